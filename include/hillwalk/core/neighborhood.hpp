#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/problem.hpp>
#include <hillwalk/core/run.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>

namespace hillwalk {

/// A type that names its moves' type as `move_type`. Every neighborhood does.
template <class Neighborhood>
concept has_moves = std::copyable<typename Neighborhood::move_type>;
/// The type of a neighborhood's moves.
template <has_moves Neighborhood>
using move_of = typename Neighborhood::move_type;

/// A feature that a solution has or lacks, such as an edge of a tour. Tabu search remembers attributes, not
/// whole solutions. They are numbered from 0 to below the neighborhood's `attribute_count`.
using attribute = std::uint64_t;
/// A version number of a solution, which grows with each change to it. 0 stands for the time before the first
/// change.
using revision = std::uint64_t;

/// A function that an enumeration calls with each move or attribute. If it returns false, the enumeration may
/// skip the rest.
template <class Visitor, class Value>
concept visitor_of = std::invocable<Visitor&, const Value&>;

/// Calls a visitor with a value, and returns whether the enumeration should go on. It always should if the
/// visitor returns nothing.
template <std::destructible Value, visitor_of<Value> Visitor>
HILLWALK_FLAT_PART bool go_on(Visitor& visit, const Value& value) {
    if constexpr (std::is_void_v<std::invoke_result_t<Visitor&, const Value&>>) {
        visit(value);
        return true;
    } else {
        return visit(value);
    }
}

/// A visitor whose `limit()` tells an enumeration which moves it has no use for; see `limit_of`.
template <class Visitor>
concept visitor_with_limit = requires(Visitor& visit) {
    { visit.limit() } -> std::convertible_to<double>;
};

/// The delta from which on a visitor has no use for a move, `as_number`: its `limit()`, or infinity if it has
/// none. An enumeration may leave such moves out. The limit may fall as the visitor finds good moves, and at
/// minus infinity it wants no more.
template <std::destructible Visitor>
double limit_of([[maybe_unused]] Visitor& visit) {
    if constexpr (visitor_with_limit<Visitor>) {
        return visit.limit();
    } else {
        return HUGE_VAL;
    }
}

namespace detail {

// Gives a visitor a limit, which is a function without arguments.
template <class Visitor, class Limit>
struct limited_visitor : Visitor {
    Limit limit;
};
template <class Visitor, class Limit>
limited_visitor(Visitor, Limit) -> limited_visitor<Visitor, Limit>;

// For a visitor that passes moves on to `inner`, and so has its limit.
template <class Inner, class Visitor>
auto with_limit_of([[maybe_unused]] Inner& inner, Visitor visit) {
    if constexpr (visitor_with_limit<Inner>) {
        return limited_visitor{visit, [&inner] { return inner.limit(); }};
    } else {
        return visit;
    }
}

// Stands for any visitor in a concept.
template <class Value>
struct any_visitor {
    bool operator()(const Value& /*value*/) const { return true; }
};

} // namespace detail

/// A neighborhood: a kind of small change to a solution, called a move. A move is a plain value. `delta`
/// gives the cost after the move minus the cost before it, without making it, and `apply` makes it.
template <class Neighborhood, class Problem>
concept neighborhood_for =
    has_moves<Neighborhood> && requires(const Neighborhood& moves, const Problem& problem,
                                        solution_of<Problem>& solution, const move_of<Neighborhood>& move) {
        { moves.delta(problem, std::as_const(solution), move) } -> std::convertible_to<cost_of<Problem>>;
        moves.apply(problem, solution, move);
    };

/// A neighborhood whose `for_each` lists all its moves from a solution. Descents and tabu search need that.
template <class Neighborhood, class Problem>
concept enumerable_for =
    neighborhood_for<Neighborhood, Problem> &&
    requires(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
             detail::any_visitor<move_of<Neighborhood>> visit) { moves.for_each(problem, solution, visit); };

/// A neighborhood whose `sample` draws a random move, or nothing if this draw found none. Annealing and
/// random perturbations need that.
template <class Neighborhood, class Problem>
concept samplable_for = neighborhood_for<Neighborhood, Problem> &&
                        requires(const Neighborhood& moves, const Problem& problem,
                                 const solution_of<Problem>& solution, random_source<>& random) {
                            {
                                moves.sample(problem, solution, random)
                            } -> std::convertible_to<std::optional<move_of<Neighborhood>>>;
                        };

/// A neighborhood that declares `lists_samples = false`: `for_each` lists only the promising moves, and
/// `sample` may draw others. `testing::check` then does not look for a sampled move among the listed ones.
template <class Neighborhood>
concept partly_listed = requires { requires !Neighborhood::lists_samples; };

/// A neighborhood whose `for_each_at` lists the moves of one item, such as a customer, a variable or the
/// element at one position. A search can then aim at the items that matter. It may leave out the moves whose
/// delta is unlikely to be below the visitor's limit; see `limit_of`.
template <class Neighborhood, class Problem>
concept itemized_for =
    neighborhood_for<Neighborhood, Problem> &&
    requires(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
             detail::any_visitor<move_of<Neighborhood>> visit) {
        moves.for_each_at(problem, solution, 0, visit);
    };

/// A neighborhood whose `sample_at` draws one of the moves of an item, or nothing if this draw found none.
template <class Neighborhood, class Problem>
concept samplable_at_for = neighborhood_for<Neighborhood, Problem> &&
                           requires(const Neighborhood& moves, const Problem& problem,
                                    const solution_of<Problem>& solution, random_source<>& random) {
                               {
                                   moves.sample_at(problem, solution, 0, random)
                               } -> std::convertible_to<std::optional<move_of<Neighborhood>>>;
                           };

/// A neighborhood with several kinds of move, which its `kind` numbers from 0 in the order in which they are
/// listed. A tabu search has a tolerance for each kind. Without it, all moves are of kind 0.
template <class Neighborhood>
concept has_kinds = requires(const Neighborhood& moves, const move_of<Neighborhood>& move) {
    { moves.kind(move) } -> std::convertible_to<std::size_t>;
};

/// A neighborhood that is no more than the union of those in the tuple that its `parts` returns. A search may
/// then work on the parts in its place, as `adaptive_annealing` does.
template <class Neighborhood>
concept has_parts = requires(const Neighborhood& moves) { std::get<0>(moves.parts()); };

/// A neighborhood that declares `resumable = true`: its enumeration stays valid when the visitor applies a
/// move. A descent then goes on from there, and does not start over after each move.
template <class Neighborhood>
concept resumable_neighborhood = Neighborhood::resumable;

/// A neighborhood whose `delta` is only an estimate, as it or the problem declares with `estimates = true`.
/// Searches choose moves by the estimate, but take the cost from the solution, and a descent confirms each
/// gain.
template <class Neighborhood, class Problem>
concept estimated_for = bool(Neighborhood::estimates) || bool(Problem::estimates);

/// A neighborhood with a `delta_bound`: a lower bound on `delta` that is cheaper to compute. Searches turn
/// most moves down on the bound alone.
template <class Neighborhood, class Problem>
concept bounded_for = requires(const Neighborhood& moves, const Problem& problem,
                               const solution_of<Problem>& solution, const move_of<Neighborhood>& move) {
    { moves.delta_bound(problem, solution, move) } -> std::convertible_to<cost_of<Problem>>;
};

/// A neighborhood whose `delta` also takes a function `hopeless(bound)`, which says whether a search has no
/// use for a move whose delta is at least that. It may then give up, and return such a lower bound.
template <class Neighborhood, class Problem>
concept giving_up_for =
    requires(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
             const move_of<Neighborhood>& move, detail::any_visitor<cost_of<Problem>> hopeless) {
        { moves.delta(problem, solution, move, hopeless) } -> std::convertible_to<cost_of<Problem>>;
    };

/// A neighborhood that names the attributes that a move, not yet applied, would add to the solution and drop
/// from it. Tabu search needs that.
template <class Neighborhood, class Problem>
concept attributed_for =
    requires(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
             const move_of<Neighborhood>& move, detail::any_visitor<attribute> visit) {
        { moves.attribute_count(problem, solution) } -> std::convertible_to<attribute>;
        moves.for_each_added(problem, solution, move, visit);
        moves.for_each_dropped(problem, solution, move, visit);
    };

/// A neighborhood for path relinking. Its `for_each_step` lists moves that each bring a solution strictly
/// nearer to a guiding solution, and none once the two are the same.
template <class Neighborhood, class Problem>
concept guided_for =
    neighborhood_for<Neighborhood, Problem> &&
    requires(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
             detail::any_visitor<move_of<Neighborhood>> visit) {
        moves.for_each_step(problem, solution, solution, visit);
    };

/// Steps toward a guiding solution that have a `distance` of their own, which each of them lowers. It takes
/// the place of the problem's along a path.
template <class Neighborhood, class Problem>
concept measuring_steps_for =
    requires(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution) {
        { moves.distance(problem, solution, solution) } -> std::convertible_to<double>;
    };

namespace detail {

template <class Neighborhood, class Problem>
auto path_length([[maybe_unused]] const Neighborhood& steps, const Problem& problem,
                 const solution_of<Problem>& solution, const solution_of<Problem>& guide) {
    if constexpr (measuring_steps_for<Neighborhood, Problem>) {
        return steps.distance(problem, solution, guide);
    } else {
        return distance_between(problem, solution, guide);
    }
}

} // namespace detail

/// A neighborhood that knows which moves are new, or have another delta, since a `revision` of the solution.
/// The others need no second look. `settle` stores in the solution the revision at which a descent found no
/// improving move, and `settled` reads it.
template <class Neighborhood, class Problem>
concept incremental_for = enumerable_for<Neighborhood, Problem> &&
                          requires(const Neighborhood& moves, const Problem& problem,
                                   solution_of<Problem>& solution, const move_of<Neighborhood>& move,
                                   revision since, detail::any_visitor<move_of<Neighborhood>> visit) {
                              { problem.revision(std::as_const(solution)) } -> std::convertible_to<revision>;
                              moves.for_each_changed(problem, std::as_const(solution), since, visit);
                              {
                                  moves.changed(problem, std::as_const(solution), move, since)
                              } -> std::convertible_to<bool>;
                              {
                                  moves.settled(problem, std::as_const(solution))
                              } -> std::convertible_to<revision>;
                              moves.settle(problem, solution, since);
                          };

/// A neighborhood whose `feasible_after` tells, without applying a move, whether the solution would be
/// feasible after it. Otherwise a search that needs to know tries the move on a copy.
template <class Neighborhood, class Problem>
concept screened_for = requires(const Neighborhood& moves, const Problem& problem,
                                const solution_of<Problem>& solution, const move_of<Neighborhood>& move) {
    { moves.feasible_after(problem, solution, move) } -> std::convertible_to<bool>;
};

namespace detail {

// Whether the solution is feasible after the move. Without `feasible_after` it tries the move on a copy.
template <problem_like Problem, neighborhood_for<Problem> Neighborhood>
bool leads_to_feasible(const Neighborhood& moves, const Problem& problem,
                       const solution_of<Problem>& solution, const move_of<Neighborhood>& move) {
    if constexpr (!constrained_problem<Problem>) {
        return true;
    } else if constexpr (screened_for<Neighborhood, Problem>) {
        return moves.feasible_after(problem, solution, move);
    } else {
        auto copy = solution;
        moves.apply(problem, copy, move);
        return problem.feasible(copy);
    }
}

} // namespace detail

namespace detail {

// The move's delta, or nothing if its bound already shows it to be `hopeless`.
template <problem_like Problem, neighborhood_for<Problem> Neighborhood,
          std::predicate<cost_of<Problem>> Hopeless>
std::optional<cost_of<Problem>> delta_unless(const Neighborhood& moves, const Problem& problem,
                                             const solution_of<Problem>& solution,
                                             const move_of<Neighborhood>& move, Hopeless hopeless) {
    if constexpr (giving_up_for<Neighborhood, Problem>) {
        const cost_of<Problem> delta = moves.delta(problem, solution, move, hopeless);
        return hopeless(delta) ? std::nullopt : std::optional(delta);
    } else {
        if constexpr (bounded_for<Neighborhood, Problem>) {
            if (hopeless(moves.delta_bound(problem, solution, move))) {
                return std::nullopt;
            }
        }
        return cost_of<Problem>(moves.delta(problem, solution, move));
    }
}

} // namespace detail

/// False if the solution is feasible and the move would make it infeasible.
template <problem_like Problem, neighborhood_for<Problem> Neighborhood>
bool keeps_feasible(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
                    const move_of<Neighborhood>& move) {
    if constexpr (constrained_problem<Problem>) {
        return !problem.feasible(solution) || detail::leads_to_feasible(moves, problem, solution, move);
    } else {
        return true;
    }
}

namespace detail {

// Whether deltas must not be taken at their word: they are declared estimates, or the run has seen one fail.
template <class Neighborhood, class Run>
bool doubts_deltas(Run& run) {
    return estimated_for<Neighborhood, problem_of<Run>> || run.inexact_deltas();
}

// The true change in cost, from a copy.
template <class Neighborhood, class Run>
HILLWALK_NOINLINE cost_of<Run> tried_delta(const Neighborhood& moves, move_of<Neighborhood> move,
                                           const scored_of<Run>& current, Run& run) {
    auto copy = current.solution;
    moves.apply(run.problem(), copy, move);
    return current_cost(run.problem(), copy) - current.cost;
}

// Sets the cost after a move from the solution itself, and notes whether the delta had foretold it.
template <class Run>
HILLWALK_COLD void audit_move(cost_of<Run> delta, scored_of<Run>& current, Run& run) {
    const cost_of<Run> before = current.cost;
    current.cost = current_cost(run.problem(), current.solution);
    // A cached cost and a real one are refreshed between audits, which wipes out the errors of earlier
    // deltas.
    constexpr bool errors_stay = exact_cost<cost_of<Run>> && !caching_problem<problem_of<Run>>;
    run_access::state(run).audit.record(
        run.moves(), disagree<cost_of<Run>>(before + delta, current.cost, as_number(before)), errors_stay);
}

// A sum of real deltas drifts, loses its digits to a huge cost, and never recovers from an infinity.
template <class Cost>
bool needs_evaluation(const Cost& sum, const Cost& delta, std::int64_t moves) {
    constexpr std::int64_t moves_between_evaluations = 256;
    constexpr double most_cancellation = 1e3;
    return moves % moves_between_evaluations == 0 || is_nan(sum) ||
           std::abs(as_number(delta)) > most_cancellation * std::abs(as_number(sum));
}

} // namespace detail

/// Applies a move whose delta is known, updates the cost of `current`, and counts the move. Where
/// `HILLWALK_CHECK_MOVES` is defined, it throws `inconsistent_cost` if the delta was wrong.
template <run_like Run, neighborhood_for<problem_of<Run>> Neighborhood>
void apply_move(const Neighborhood& moves, const move_of<Neighborhood>& move, const cost_of<Run>& delta,
                scored_of<Run>& current, Run& run) {
    using problem_type = problem_of<Run>;
    constexpr bool estimated = estimated_for<Neighborhood, problem_type>;
    const auto& problem = run.problem();
    moves.apply(problem, current.solution, move);
    run.count_move();
    if constexpr (detail::checks_moves) {
        detail::check_cost<Neighborhood>(problem, current.solution, current_cost(problem, current.solution),
                                         "a move", "cached_cost");
        if (!estimated && !detail::is_forbidden(current.cost)) {
            detail::check_cost<Neighborhood>(problem, current.solution, current.cost + delta, "a move",
                                             "its delta", as_number(current.cost));
        }
    }
    if (!estimated && detail::run_access::state(run).audit.due(run.moves())) [[unlikely]] {
        detail::audit_move(delta, current, run);
    } else if constexpr (estimated || caching_problem<problem_type>) {
        current.cost = current_cost(problem, current.solution);
    } else {
        current.cost = current.cost + delta;
        if (!detail::exact_cost<cost_of<Run>> && detail::needs_evaluation(current.cost, delta, run.moves())) {
            current.cost = problem.evaluate(current.solution);
        }
    }
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
