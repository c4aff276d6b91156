#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/declared_problem.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/lists.hpp>
#include <hillwalk/encodings/permutation.hpp>

#include <concepts>

// The optional members by which a term on orders helps the searches. `along` has them.

namespace hillwalk {

/// A term whose `hide(cache, values, list, count, rows)` leaves the last `count` items of a list out of
/// account, and records the rows that change. Until it is told otherwise, no step touches those items. So a
/// recreation prices its insertions as if the items that are still to come were gone.
template <class Term, class Encoding>
concept hiding_term_for =
    requires(const Term& term, term_cache<Term, Encoding>& cache, const Encoding& values,
             detail::constraint_rows& rows) { term.hide(cache, values, 0, 0, rows); };

/// A term that amounts to what one of the `lists` does, which `largest_list(cache)` names. The searches work
/// mostly on that list.
template <class Term, class Encoding>
concept list_ranking_term_for = std::derived_from<Encoding, lists> &&
                                requires(const Term& term, const term_cache<Term, Encoding>& cache) {
                                    { term.largest_list(cache) } -> std::convertible_to<int>;
                                };

/// A term that prices all the places of an item in one pass, as it declares with `meets = true`. A swap
/// within a list is then slow in comparison, and `order_descent` does without.
template <class Term>
concept meeting_term = requires { requires Term::meets; };

namespace detail {

template <class Problem>
using order_type = typename solution_of<Problem>::encoding_type;

template <class Problem>
inline constexpr bool is_on_lists = std::derived_from<solution_of<Problem>, lists>;

template <class Problem>
constexpr bool has_hiding_term() {
    return Problem::any_part(
        []<class Part>() { return hiding_term_for<typename Part::term_type, order_type<Problem>>; });
}

template <class Problem>
constexpr bool has_largest_list() {
    return Problem::any_part([]<class Part>() {
        return Part::role == term_role::minimized &&
               list_ranking_term_for<typename Part::term_type, order_type<Problem>>;
    });
}

template <class Problem>
constexpr bool prices_all_places_at_once() {
    return Problem::all_parts([]<class Part>() {
        return meeting_term<typename Part::term_type> || local_term<typename Part::term_type> ||
               !opaque_term<typename Part::term_type>;
    });
}

// The items of the list that counts in the problem's first objective of that kind, if it has one.
template <class Problem>
std::span<const int> largest_list_of([[maybe_unused]] const Problem& problem,
                                     [[maybe_unused]] const solution_of<Problem>& solution) {
    std::span<const int> items;
    if constexpr (has_largest_list<Problem>()) {
        problem.refresh(solution);
        problem.terms().template for_each_of<false>(
            solution.cache, [&]<class Term>(const Term& term, const auto& own) {
                if constexpr (list_ranking_term_for<typename Term::term_type, order_type<Problem>>) {
                    if (items.empty() && term.factor > 0 && solution.size() > 0) {
                        items = solution.list(term.term.largest_list(own.cache));
                    }
                }
            });
    }
    return items;
}

} // namespace detail

/// A declared problem on `lists`, or on a permutation with an `along`.
template <class Problem>
concept order_problem =
    declared_problem<Problem> &&
    (detail::is_on_lists<Problem> ||
     (std::derived_from<solution_of<Problem>, permutation> && detail::has_hiding_term<Problem>()));

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
