#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/problem.hpp>

#include <algorithm>
#include <cmath>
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

// How far rounding may carry a sum of deltas away from the true cost, as a share of the costs summed.
template <class Cost>
inline constexpr double rounding_share = 1e-7;
template <>
inline constexpr double rounding_share<float> = 1e-3;
template <class Number>
inline constexpr double rounding_share<maximized<Number>> = rounding_share<Number>;
template <class First, class Second>
inline constexpr double rounding_share<lexicographic<First, Second>> = rounding_share<Second>;

// Whether two costs differ by more than rounding explains, in sums as large as `magnitude`.
template <class Cost>
bool disagree(const Cost& kept, const Cost& full, double magnitude = 0) {
    if constexpr (exact_cost<Cost>) {
        return kept != full;
    } else {
        return std::abs(worsening(kept, full)) >
               rounding_share<Cost> * std::max({1.0, std::abs(as_number(full)), std::abs(magnitude)});
    }
}

// What a run knows of its deltas. It audits ever fewer of the moves, about 20 for each tenfold of their
// number. Once one delta was wrong, it audits them all.
class delta_audit {
public:
    [[nodiscard]] bool due(std::int64_t moves) const { return moves >= next_; }
    [[nodiscard]] bool failed() const { return failed_; }

    void record(std::int64_t moves, bool wrong) {
        constexpr int thinning = 8;
        failed_ = failed_ || wrong;
        next_ = failed_ ? 0 : moves + 1 + (moves / thinning);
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
