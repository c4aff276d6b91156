#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/random.hpp>

#include <concepts>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// Anything given as a problem or placed in a search's slot. Whether it fits depends on the other parts, so
/// that is checked when they meet, with a sentence that names what is missing.
template <class Part>
concept part = std::is_object_v<Part> && std::move_constructible<Part>;

template <class Problem>
concept problem_like =
    std::copyable<typename Problem::solution_type> && cost_like<typename Problem::cost_type> &&
    requires(const Problem& problem, const typename Problem::solution_type& solution) {
        { problem.evaluate(solution) } -> std::convertible_to<typename Problem::cost_type>;
    };

/// Of a problem, or of a run on it.
template <class Owner>
concept has_solutions = requires {
    typename Owner::solution_type;
    typename Owner::cost_type;
};
template <has_solutions Owner>
using solution_of = typename Owner::solution_type;
template <has_solutions Owner>
using cost_of = typename Owner::cost_type;

/// Some solutions are not allowed. `evaluate` should add a penalty to those, to lead a search out of them.
template <class Problem>
concept constrained_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.feasible(solution) } -> std::convertible_to<bool>;
};

/// Gives an improver somewhere to start when the search has no construction.
template <class Problem>
concept startable_problem = requires(const Problem& problem, random_source<>& random) {
    { problem.initial_solution(random) } -> std::convertible_to<solution_of<Problem>>;
};

/// Says how different two solutions are: 0 for the same, and else a whole or a real number. Without the
/// problem's `distance`, the solution's own serves.
template <class Problem>
concept metric_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.distance(solution, solution) } -> std::convertible_to<int>;
} || requires(const solution_of<Problem>& solution) {
    { solution.distance(solution) } -> std::convertible_to<int>;
};

namespace detail {

template <class Number>
auto as_distance(Number amount) {
    return static_cast<std::conditional_t<std::floating_point<Number>, double, int>>(amount);
}

} // namespace detail

/// A `double` if the problem's distance is a real number, and else an `int`.
template <metric_problem Problem>
auto distance_between(const Problem& problem, const solution_of<Problem>& one,
                      const solution_of<Problem>& other) {
    if constexpr (requires { problem.distance(one, other); }) {
        return detail::as_distance(problem.distance(one, other));
    } else {
        return detail::as_distance(one.distance(other));
    }
}

/// Its solutions keep their own cost current, so that reading it takes constant time.
template <class Problem>
concept caching_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.cached_cost(solution) } -> std::convertible_to<cost_of<Problem>>;
};

/// Undoes changes faster than a copy would. A solution has one checkpoint at a time.
template <class Problem>
concept undoable_problem = requires(const Problem& problem, solution_of<Problem>& solution) {
    problem.checkpoint(solution);
    problem.commit(solution);
    problem.rollback(solution);
};

/// Its solutions carry the price of their violations, which a search may change. A weight of 1 makes
/// violations tempting, and infinity forbids them.
template <class Problem>
concept penalized_problem =
    constrained_problem<Problem> && requires(const Problem& problem, solution_of<Problem>& solution) {
        { problem.penalty_weight(std::as_const(solution)) } -> std::convertible_to<double>;
        problem.set_penalty_weight(solution, 1.0);
    };

/// Takes over a solution that was made for other data, and computes anew whatever the solution keeps. `solve`
/// does so with its `.initial`.
template <class Problem>
concept adopting_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.adopt(solution) } -> std::convertible_to<solution_of<Problem>>;
};

/// Names the part of a cost, `as_number`, that only ranks solutions, such as a huge price for each vehicle.
/// Rules that take shares of the cost leave it out.
template <class Problem>
concept offset_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.cost_offset(solution) } -> std::convertible_to<double>;
};

namespace detail {

template <class Problem>
double offset_of(const Problem& problem, const solution_of<Problem>& solution) {
    if constexpr (offset_problem<Problem>) {
        return problem.cost_offset(solution);
    } else {
        return 0;
    }
}

template <class Problem>
solution_of<Problem> adopted(const Problem& problem, solution_of<Problem> solution) {
    if constexpr (adopting_problem<Problem>) {
        return problem.adopt(solution);
    } else if constexpr (requires { solution.rebuilt_for(problem); }) {
        return solution.rebuilt_for(problem);
    } else {
        return solution;
    }
}

} // namespace detail

/// A solution with its cost, penalties included. Searches keep the two in step.
template <problem_like Problem>
struct scored {
    solution_of<Problem> solution;
    cost_of<Problem> cost;
};

/// The cost by the cheapest means that the problem offers.
template <problem_like Problem>
cost_of<Problem> current_cost(const Problem& problem, const solution_of<Problem>& solution) {
    if constexpr (caching_problem<Problem>) {
        return problem.cached_cost(solution);
    } else {
        return problem.evaluate(solution);
    }
}

template <problem_like Problem>
scored<Problem> score(const Problem& problem, solution_of<Problem> solution) {
    const cost_of<Problem> cost = current_cost(problem, solution);
    return {std::move(solution), cost};
}

/// A solution whose cost is NaN or infinitely bad counts as infeasible.
template <problem_like Problem>
bool is_feasible(const Problem& problem, const scored<Problem>& candidate) {
    if constexpr (constrained_problem<Problem>) {
        return !detail::is_barred(candidate.cost) && problem.feasible(candidate.solution);
    } else {
        return !detail::is_barred(candidate.cost);
    }
}

/// The order in which searches keep solutions: feasible ones first, then by cost.
template <problem_like Problem>
bool is_better(const Problem& problem, const scored<Problem>& candidate, const scored<Problem>& other) {
    const bool feasible = is_feasible(problem, candidate);
    return feasible == is_feasible(problem, other) ? improves(candidate.cost, other.cost) : feasible;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
