#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/random.hpp>

#include <concepts>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// Anything given as a problem or placed in a slot of a search. Whether it fits depends on the other parts,
/// so that is checked when they meet, with a compile error that names what is missing.
template <class Part>
concept part = std::is_object_v<Part> && std::move_constructible<Part>;

/// An optimization problem. It names a `solution_type` and a `cost_type`, and its `evaluate` computes the
/// cost of a solution from scratch. All else is optional.
template <class Problem>
concept problem_like =
    std::copyable<typename Problem::solution_type> && cost_like<typename Problem::cost_type> &&
    requires(const Problem& problem, const typename Problem::solution_type& solution) {
        { problem.evaluate(solution) } -> std::convertible_to<typename Problem::cost_type>;
    };

/// A problem, or a run on one: anything that names a `solution_type` and a `cost_type`.
template <class Owner>
concept has_solutions = requires {
    typename Owner::solution_type;
    typename Owner::cost_type;
};
/// The type of the solutions of a problem or a run.
template <has_solutions Owner>
using solution_of = typename Owner::solution_type;
/// The type of the costs of a problem or a run.
template <has_solutions Owner>
using cost_of = typename Owner::cost_type;

/// A problem with constraints: its `feasible` says whether a solution is allowed. `evaluate` should add a
/// penalty to those that are not, to lead a search out of them.
template <class Problem>
concept constrained_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.feasible(solution) } -> std::convertible_to<bool>;
};

/// A problem whose `initial_solution` gives an improver somewhere to start when the search has no
/// construction.
template <class Problem>
concept startable_problem = requires(const Problem& problem, random_source<>& random) {
    { problem.initial_solution(random) } -> std::convertible_to<solution_of<Problem>>;
};

namespace detail {

template <class Problem>
concept measures_distance = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.distance(solution, solution) } -> std::convertible_to<int>;
};

} // namespace detail

/// A problem whose `distance` says how different two solutions are: 0 for the same, and else a positive whole
/// or real number. A `distance` member of the solution serves too. Elite pools, path relinking and
/// populations need it.
template <class Problem>
concept metric_problem =
    detail::measures_distance<Problem> || requires(const solution_of<Problem>& solution) {
        { solution.distance(solution) } -> std::convertible_to<int>;
    };

namespace detail {

template <class Number>
auto as_distance(Number amount) {
    return static_cast<std::conditional_t<std::floating_point<Number>, double, int>>(amount);
}

} // namespace detail

/// How different two solutions are. The result is a `double` if the problem's distance is a real number, and
/// else an `int`.
template <metric_problem Problem>
auto distance_between(const Problem& problem, const solution_of<Problem>& one,
                      const solution_of<Problem>& other) {
    if constexpr (detail::measures_distance<Problem>) {
        return detail::as_distance(problem.distance(one, other));
    } else {
        return detail::as_distance(one.distance(other));
    }
}

/// A problem whose solutions keep their own cost up to date, so that `cached_cost` reads it in constant time.
template <class Problem>
concept caching_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.cached_cost(solution) } -> std::convertible_to<cost_of<Problem>>;
};

/// A problem that can undo changes faster than by copying the solution. `checkpoint` marks the present state,
/// `rollback` returns to it, and `commit` keeps the changes. A solution has one checkpoint at a time.
template <class Problem>
concept undoable_problem = requires(const Problem& problem, solution_of<Problem>& solution) {
    problem.checkpoint(solution);
    problem.commit(solution);
    problem.rollback(solution);
};

/// A problem whose solutions carry a penalty weight: the price of violating a constraint, which a search may
/// change as it goes. A weight of 1 makes violations tempting, and infinity forbids them.
template <class Problem>
concept penalized_problem =
    constrained_problem<Problem> && requires(const Problem& problem, solution_of<Problem>& solution) {
        { problem.penalty_weight(std::as_const(solution)) } -> std::convertible_to<double>;
        problem.set_penalty_weight(solution, 1.0);
    };

/// A problem whose `adopt` takes over a solution that was made for other data, and computes anew whatever the
/// solution caches. `solve` does that with a warm start, its `.initial`.
template <class Problem>
concept adopting_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.adopt(solution) } -> std::convertible_to<solution_of<Problem>>;
};

/// A problem whose `typical_change` says by how much a random move usually changes the cost. Adaptive
/// annealing takes that for its highest temperature, and otherwise samples moves to find one.
template <class Problem>
concept scaled_problem = requires(const Problem& problem) {
    { problem.typical_change() } -> std::convertible_to<double>;
};

/// A problem of constraints alone, as it declares with `has_objective = false`. Any feasible solution solves
/// it, so a search may end at the first.
template <class Problem>
concept satisfaction_problem = requires { requires !Problem::has_objective; };

/// A problem whose `cost_offset` names the part of a cost that only ranks solutions, such as a huge price for
/// each vehicle. Rules that work with a percentage of the cost leave that part out.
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

} // namespace detail

/// Takes over a solution that may stem from other data: by the problem's `adopt`, or else as it is. Encodings
/// add an overload, so a template that may be read before theirs must call it without the namespace.
template <problem_like Problem>
solution_of<Problem> adopt([[maybe_unused]] const Problem& problem, const solution_of<Problem>& solution) {
    if constexpr (adopting_problem<Problem>) {
        return problem.adopt(solution);
    } else {
        return solution;
    }
}

/// A solution together with its cost. Searches pass this around, and update both at once.
template <problem_like Problem>
struct scored {
    solution_of<Problem> solution; ///< The solution, feasible or not.
    cost_of<Problem> cost;         ///< Its cost, penalties included.
};

/// The cost of a solution: the cached one if the problem keeps it, and else a full evaluation.
template <problem_like Problem>
cost_of<Problem> current_cost(const Problem& problem, const solution_of<Problem>& solution) {
    if constexpr (caching_problem<Problem>) {
        return problem.cached_cost(solution);
    } else {
        return problem.evaluate(solution);
    }
}

/// Pairs a solution with its cost.
template <problem_like Problem>
scored<Problem> score(const Problem& problem, solution_of<Problem> solution) {
    const cost_of<Problem> cost = current_cost(problem, solution);
    return {std::move(solution), cost};
}

/// Whether a solution meets the problem's constraints. One whose cost is NaN or infinitely bad counts as
/// infeasible.
template <problem_like Problem>
bool is_feasible(const Problem& problem, const scored<Problem>& candidate) {
    if constexpr (constrained_problem<Problem>) {
        return !detail::is_forbidden(candidate.cost) && problem.feasible(candidate.solution);
    } else {
        return !detail::is_forbidden(candidate.cost);
    }
}

/// Whether `candidate` ranks before `other`. A feasible solution beats an infeasible one; otherwise the cost
/// decides.
template <problem_like Problem>
bool is_better(const Problem& problem, const scored<Problem>& candidate, const scored<Problem>& other) {
    const bool feasible = is_feasible(problem, candidate);
    return feasible == is_feasible(problem, other) ? improves(candidate.cost, other.cost) : feasible;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
