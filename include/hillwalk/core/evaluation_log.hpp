#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>

#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk {

/// Where a problem tells one run of the calls of its cost function; see `counting_problem`.
template <std::movable Solution, cost_like Cost>
class evaluation_log {
public:
    /// Counts a call that gave this cost. True asks the problem to `keep` the solution if it is feasible.
    bool count(const Cost& cost) {
        ++calls_;
        return keeping_ && (best_ ? cost < best_->second : !detail::is_forbidden(cost));
    }

    /// Takes the best feasible solution that has been evaluated, with its cost.
    void keep(Solution solution, const Cost& cost) { best_.emplace(std::move(solution), cost); }

    /// The calls so far.
    [[nodiscard]] std::int64_t calls() const { return calls_; }

    /// From now on, keeps the best solution that is evaluated.
    void start_keeping() {
        keeping_ = true;
        best_.reset();
    }

    /// Ends that, and returns the solution with its cost, if there was a feasible one.
    std::optional<std::pair<Solution, Cost>> stop_keeping() {
        keeping_ = false;
        return std::exchange(best_, std::nullopt);
    }

private:
    std::int64_t calls_ = 0;
    bool keeping_ = false;
    std::optional<std::pair<Solution, Cost>> best_;
};

/// A problem that counts its own evaluations, as a `black_box` does. Its `logging_to(log)` returns the same
/// problem, which may refer to this one, and which tells the log of every call of its cost function. A run
/// works on that, and counts nothing else as an evaluation.
template <class Problem>
concept counting_problem =
    requires(const Problem& problem,
             evaluation_log<typename Problem::solution_type, typename Problem::cost_type>& log) {
        { problem.logging_to(log) } -> std::same_as<Problem>;
    };

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
