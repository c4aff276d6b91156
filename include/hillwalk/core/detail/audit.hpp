#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/problem.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <string>
#include <typeinfo>

#ifdef HILLWALK_CHECK_MOVES
#include <boost/core/demangle.hpp>

#include <sstream>
#endif

// Compares the cost that a search keeps with a full evaluation: now and then in every run, and after every
// change where HILLWALK_CHECK_MOVES is defined.
namespace hillwalk::detail {

template <class Cost>
inline constexpr bool single_precision = std::same_as<Cost, float>;
template <class Number>
inline constexpr bool single_precision<maximized<Number>> = single_precision<Number>;
template <class First, class Second>
inline constexpr bool single_precision<lexicographic<First, Second>> = single_precision<Second>;

// Whether two costs differ by more than rounding explains, in sums as large as `magnitude`. The default
// `share` of those sums is how far rounding may carry a long sum of deltas away from the true cost.
template <class Cost>
bool disagree(const Cost& kept, const Cost& full, double magnitude = 0,
              double share = single_precision<Cost> ? 1e-3 : 1e-7) {
    if constexpr (exact_cost<Cost>) {
        return kept != full;
    } else if constexpr (level_count<Cost> > 1) {
        return disagree(kept.first, full.first, 0, share) ||
               disagree(kept.second, full.second, magnitude, share);
    } else {
        return std::abs(worsening(kept, full)) >
               share * std::max({1.0, std::abs(as_number(full)), std::abs(magnitude)});
    }
}

// What a run knows of its deltas. It audits ever fewer of the moves, until one delta was wrong. From then on
// it audits them all.
class delta_audit {
public:
    [[nodiscard]] bool due(std::int64_t moves) const { return moves >= next_; }
    [[nodiscard]] bool failed() const { return failed_; }

    // Usually there are about 20 audits for each tenfold of the moves. Where `errors_stay` in the kept cost,
    // one audit checks all moves since the last, and one for each doubling is enough.
    void record(std::int64_t moves, bool wrong, bool errors_stay = false) {
        constexpr int thinning = 8;
        failed_ = failed_ || wrong;
        next_ = failed_ ? 0 : moves + 1 + (errors_stay ? moves : moves / thinning);
    }

private:
    std::int64_t next_ = 0;
    bool failed_ = false;
};

#ifdef HILLWALK_CHECK_MOVES

inline constexpr bool checks_moves = true;

// `Culprit` has just made a `change`, after which `source` gives the cost as `kept`.
template <class Culprit, class Problem>
void check_cost(const Problem& problem, const solution_of<Problem>& solution, const cost_of<Problem>& kept,
                const char* change, const char* source, double magnitude = 0) {
    const cost_of<Problem> full = problem.evaluate(solution);
    if (disagree(kept, full, magnitude)) {
        std::ostringstream message;
        const auto write = [&](const auto& cost) {
            if constexpr (requires { message << cost; }) {
                message << cost;
            } else {
                message << as_number(cost);
            }
        };
        message.precision(std::numeric_limits<double>::digits10);
        message << "after " << change << " of " << boost::core::demangle(typeid(Culprit).name()) << ", "
                << source << " gives a cost of ";
        write(kept);
        message << ", but evaluate gives ";
        write(full);
        throw inconsistent_cost(message.str());
    }
}

#else

inline constexpr bool checks_moves = false;

template <class Culprit>
void check_cost(const auto&... /*ignored*/) {}

#endif

} // namespace hillwalk::detail
