#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/term.hpp>

#include <concepts>
#include <span>

// The optional members by which a term shows its structure to other terms and to the searches.

namespace hillwalk {

/// A term whose `for_each_touched_row(cache, step, visit)` calls `visit(row, before, after)` once for each
/// row that a step may change, without taking the step. Otherwise `largest` must take each step on a copy of
/// the cache.
template <class Term, class Encoding>
concept row_listing_term_for =
    requires(const Term& term, const term_cache<Term, Encoding>& cache,
             const detail::short_step<Encoding, 1>& step,
             void (&visit)(int, double, double)) { term.for_each_touched_row(cache, step, visit); };

/// A term that amounts to the largest of some loads, so that most moves leave it as it is. `row_loads(cache)`
/// are those loads, and `largest_load(cache)` is the largest. `for_each_load_change(cache, step, visit)`
/// calls `visit(load, before, after)` for each that a step may change. `for_each_reliever(cache, values,
/// load, visit)` calls `visit(item)` for the items whose change might lower one. The searches steer by them.
template <class Term, class Encoding>
concept bottleneck_term_for = requires(const Term& term, const term_cache<Term, Encoding>& cache,
                                       const Encoding& values, const detail::short_step<Encoding, 1>& step,
                                       void (&visit)(int, double, double), void (&visit_item)(int)) {
    { term.row_loads(cache) } -> std::convertible_to<std::span<const double>>;
    { term.largest_load(cache) } -> std::convertible_to<double>;
    term.for_each_load_change(cache, step, visit);
    term.for_each_reliever(cache, values, 0, visit_item);
};

/// A term that ties each item to a few others, as the edges of a graph do: `for_each_link(visit)` calls
/// `visit(first, second)` for each two. `neighbor_groups` moves items along these links.
template <class Term>
concept linking_term = requires(const Term& term, void (&visit)(int, int)) { term.for_each_link(visit); };

/// A term on a subset in which one member can stand in for another, as it declares with `interchanges =
/// true`. The searches then rely on swaps as well as flips.
template <class Term>
concept interchanging_term = requires { requires Term::interchanges; };

/// A term whose `be_maximized()`, which need not be const, hears once that more of it is better. So it can
/// give a solution that makes no sense the worst amount in either direction.
template <class Term>
concept direction_aware_term = requires(Term& term) { term.be_maximized(); };

/// A term that counts or prices the groups in use, as it declares with `counts_groups = true`. As a
/// constraint it has the searches close whole groups. Of any other constraint, the problem tries whether
/// merging groups mends it.
template <class Term>
concept group_counting_term = requires { requires Term::counts_groups; };

namespace detail {

template <class Problem>
inline constexpr bool minimizes_bottleneck = Problem::any_part([]<class Part>() {
    using encoding = typename solution_of<Problem>::encoding_type;
    return Part::role == term_role::minimized && bottleneck_term_for<typename Part::term_type, encoding>;
});

template <class Problem>
inline constexpr bool interchanges_members =
    Problem::any_part([]<class Part>() {
        return Part::role != term_role::constraint && interchanging_term<typename Part::term_type>;
    }) ||
    (Problem::has_objective && Problem::has_constraints && Problem::all_parts([]<class Part>() {
         return Part::role != term_role::constraint || interchanging_term<typename Part::term_type>;
     }));

template <class Problem>
inline constexpr bool links_items = Problem::any_part([]<class Part>() {
    return Part::role != term_role::constraint && linking_term<typename Part::term_type>;
});

// A declared problem of one sum, on an encoding that has this move.
template <class Problem, class Move>
concept plainly_declared_with =
    declared_problem<Problem> && scalar_cost<cost_of<Problem>> && encoded_with<Problem, Move>;

} // namespace detail

/// A declared subset, assignment or order that minimizes a `bottleneck_term_for` it.
template <class Problem>
concept bottleneck_problem =
    detail::plainly_declared_with<Problem, swap_move> && detail::minimizes_bottleneck<Problem>;

/// A declared subset in which an objective is an `interchanging_term`, or else every constraint.
template <class Problem>
concept interchanging_problem =
    detail::plainly_declared_with<Problem, flip_move> && detail::interchanges_members<Problem>;

/// A declared assignment in which an objective is a `linking_term`.
template <class Problem>
concept linked_problem =
    detail::plainly_declared_with<Problem, reassign_move> && detail::links_items<Problem>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
