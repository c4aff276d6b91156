#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>

#include <concepts>
#include <cstdint>
#include <typeinfo>

namespace hillwalk {

/// The run has a better feasible solution. The reference is valid during the call only.
template <problem_like Problem>
struct new_best {
    const solution_of<Problem>& solution;
    cost_of<Problem> cost;
    double seconds;
    std::int64_t iterations;

    /// For an observer that names its event by the `decltype` of a const problem.
    template <std::same_as<const Problem> Same>
    operator new_best<Same>() const {
        return {solution, cost, seconds, iterations};
    }
};

/// An outermost search has ended an iteration.
template <problem_like Problem>
struct iteration_ended {
    cost_of<Problem> current; ///< Penalties included.
    double seconds;
    std::int64_t iterations;

    template <std::same_as<const Problem> Same>
    operator iteration_ended<Same>() const {
        return {current, seconds, iterations};
    }
};

/// A search has used one neighborhood, perturbation, ruin or recreation.
struct operator_used {
    const std::type_info& type;
    double gain; ///< How far the cost fell; negative if it rose.
    double seconds;
};

/// An observer is called with each event that it accepts. One that nobody accepts costs next to nothing.
template <class Observer, class Problem>
concept observer_for = std::invocable<Observer&, const new_best<Problem>&> ||
                       std::invocable<Observer&, const iteration_ended<Problem>&> ||
                       std::invocable<Observer&, const operator_used&>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
