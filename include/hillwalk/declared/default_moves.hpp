#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/problem.hpp>
#include <hillwalk/declared/term_structure.hpp>
#include <hillwalk/encodings.hpp>
#include <hillwalk/search/any_of.hpp>

#include <concepts>
#include <optional>

namespace hillwalk {
namespace detail {

template <class Problem>
inline constexpr bool has_order_term =
    Problem::any_part([]<class Part>() { return sequence_term<typename Part::term_type>; });

template <class Problem>
inline constexpr bool only_order_terms =
    Problem::all_parts([]<class Part>() { return sequence_term<typename Part::term_type>; });

template <class Problem, class Encoding>
concept declared_on = declared_problem<Problem> && std::derived_from<solution_of<Problem>, Encoding>;

} // namespace detail

/// A small neighborhood for a permutation with `tour_costs` or `path_costs`: the `near_moves` that put an
/// element next to one of its `count` nearest.
template <detail::declared_on<permutation> Problem>
near_moves candidate_moves(const Problem& problem, int count = 8) {
    static_assert(detail::has_order_term<Problem>,
                  "hillwalk: the candidate_moves of a permutation need tour_costs or path_costs");
    bool symmetric = true;
    const auto for_each_order_term = [&](auto visit) {
        problem.terms().for_each([&]<class Term>(const Term& term) {
            if constexpr (sequence_term<typename Term::term_type>) {
                visit(term.term, term.factor * (Term::is_constraint ? problem.encoding().size() : 1));
            }
        });
    };
    for_each_order_term(
        [&](const auto& term, double /*factor*/) { symmetric = symmetric && term.symmetric(); });
    const auto cost = [&](int from, int to) {
        double sum = 0;
        for_each_order_term(
            [&](const auto& term, double factor) { sum += factor * term.cost_between(from, to); });
        return sum;
    };
    return {problem.encoding().size(), cost, count, symmetric};
}

/// A small neighborhood for an assignment: the `near_groups` that move each item to one of the `count` groups
/// that are best for the objective.
template <detail::declared_on<assignment> Problem>
near_groups candidate_moves(const Problem& problem, int count = 8) {
    random_source<> random;
    const auto solution = problem.initial_solution(random);
    const auto cost = [&](int item, int group) {
        return problem.terms().template delta<false>(
            solution.cache, detail::step_of(solution.plain(), reassign_move{item, group}));
    };
    return {problem.encoding(), cost, count};
}

/// The neighborhood that suits a declared problem's encoding and terms.
template <declared_problem Problem>
auto default_moves([[maybe_unused]] const Problem& problem) {
    if constexpr (detail::declared_on<Problem, subset> && !Problem::has_constraints &&
                  !interchanging_problem<Problem>) {
        return flips{};
    } else if constexpr (detail::declared_on<Problem, subset>) {
        return any_of{flips{}, swaps{}};
    } else if constexpr (detail::declared_on<Problem, assignment>) {
        return any_of{reassignments{}, swaps{}};
    } else if constexpr (detail::declared_on<Problem, reals>) {
        return any_of{nudges{}, double_nudges{}};
    } else if constexpr (detail::decoded<solution_of<Problem>>) {
        return detail::basic_moves<Problem>{};
    } else if constexpr (Problem::prefers_swaps) {
        return swaps{};
    } else if constexpr (detail::declared_on<Problem, permutation> && detail::only_order_terms<Problem>) {
        // No block passes a fixed position.
        if constexpr (fixing_problem<Problem>) {
            return any_of{candidate_moves(problem), swaps{}};
        } else {
            return candidate_moves(problem);
        }
    } else if constexpr (detail::declared_on<Problem, permutation> && detail::has_order_term<Problem>) {
        return any_of{candidate_moves(problem), insertions{}, swaps{}};
    } else {
        return any_of{insertions{}, swaps{}, reversals{}};
    }
}

/// The neighborhood of a declared problem on a `together`: every kind of move of each member.
template <declared_problem Problem>
    requires detail::joint<solution_of<Problem>>
auto default_moves(const Problem& /*problem*/) {
    return std::apply([](auto... each) { return any_of(each...); }, detail::priced_neighborhoods<Problem>{});
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
