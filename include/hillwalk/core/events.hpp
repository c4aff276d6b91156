#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>

#include <concepts>
#include <cstdint>
#include <typeinfo>

namespace hillwalk {

/// The event that tells an observer (a callback) that the run has found a feasible solution better than any
/// before.
template <problem_like Problem>
struct new_best {
    /// The new best solution. The reference is valid during the call only, so copy what you want to keep.
    const solution_of<Problem>& solution;
    /// Its cost.
    cost_of<Problem> cost;
    /// The time since the run began.
    double seconds;
    /// The iterations of the run so far.
    std::int64_t iterations;

    /// Converts the event for an observer that names it by the `decltype` of a const problem.
    template <std::same_as<const Problem> Same>
    operator new_best<Same>() const {
        return {solution, cost, seconds, iterations};
    }
};

/// The event that tells an observer that an iteration has ended. Searches that are nested in another do not
/// send it.
template <problem_like Problem>
struct iteration_ended {
    cost_of<Problem> current; ///< The cost of the current solution, penalties included.
    double seconds;           ///< The time since the run began.
    std::int64_t iterations;  ///< The iterations of the run so far, this one included.

    template <std::same_as<const Problem> Same>
    operator iteration_ended<Same>() const {
        return {current, seconds, iterations};
    }
};

/// The event that tells an observer that a search has used one neighborhood, perturbation, ruin or
/// recreation.
struct operator_used {
    const std::type_info& type; ///< The operator's C++ type.
    double gain;                ///< How far the cost fell; negative if it rose.
    double seconds;             ///< How long this use took.
};

/// A callback that follows a run. It is called with each event that it accepts: `new_best`, `iteration_ended`
/// or `operator_used`. An event that no observer accepts costs next to nothing.
template <class Observer, class Problem>
concept observer_for = std::invocable<Observer&, const new_best<Problem>&> ||
                       std::invocable<Observer&, const iteration_ended<Problem>&> ||
                       std::invocable<Observer&, const operator_used&>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
