#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/permutation.hpp>
#include <hillwalk/encodings/subset.hpp>

#include <algorithm>
#include <concepts>
#include <optional>

namespace hillwalk {

/// The swap neighborhood of a permutation, with or without repeats, a subset or an assignment: two indices
/// exchange their different values. A tabu attribute is a value's being at an index.
///
/// Swaps keep the size of a subset and of each group. So in path relinking they reach the guiding solution
/// only if it has the same sizes.
struct swaps : detail::encoded_moves<swap_move> {
    /// Lists every move.
    template <encoded Solution, visitor_of<swap_move> Visitor>
    void for_each(const problem_like auto& problem, const Solution& solution, Visitor visit) const {
        constexpr bool is_subset = std::derived_from<Solution, subset>;
        constexpr bool all_differ = std::derived_from<Solution, permutation>;
        const int size = solution.size();
        for (int first = 0; first < size; ++first) {
            for (int second = is_subset ? 0 : first + 1; second < size; ++second) {
                if ((is_subset && solution[first] == 0) || is_fixed(problem, first)) {
                    break;
                }
                if ((all_differ || solution[first] != solution[second]) &&
                    !detail::go_on_if_allowed(problem, solution, visit, swap_move{first, second})) {
                    return;
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    template <encoded Solution>
    std::optional<swap_move> sample(const problem_like auto& problem, const Solution& solution,
                                    random_like auto& random) const {
        return solution.size() > 1 ? sample_at(problem, solution,
                                               detail::drawn_item(problem, solution.size(), random), random)
                                   : std::nullopt;
    }

    /// Lists the moves that change one item, or the element at one position.
    template <encoded Solution, visitor_of<swap_move> Visitor>
    void for_each_at(const problem_like auto& problem, const Solution& solution, int first,
                     Visitor visit) const {
        for (int second = 0; second < solution.size(); ++second) {
            if (solution[first] != solution[second] &&
                !detail::go_on_if_allowed(problem, solution, visit, ordered(solution, first, second))) {
                return;
            }
        }
    }

    /// Draws one of the moves that change an item, or the element at a position.
    template <encoded Solution>
    std::optional<swap_move> sample_at(const problem_like auto& problem, const Solution& solution, int first,
                                       random_like auto& random) const {
        const int size = solution.size();
        if (size < 2) {
            return std::nullopt;
        }
        int second = detail::other_item(problem, size, first, random);
        // Where one value prevails, a partner with another takes many draws.
        for (int draws = 0; solution[first] == solution[second]; ++draws) {
            if (draws == size) {
                return std::nullopt;
            }
            second = detail::drawn_item(problem, size, random);
        }
        return detail::if_allowed(problem, solution, ordered(solution, first, second));
    }

    /// Lists the swaps that give an index the guiding solution's value, and take it from one that should not
    /// have it.
    template <encoded Solution, visitor_of<swap_move> Visitor>
    void for_each_step(const problem_like auto& problem, const Solution& solution, const Solution& guide,
                       Visitor visit) const {
        // A swap that mends both of its indices is listed from the lower one.
        const auto offer = [&](int index, int source) {
            return (source < index && solution[index] == guide[source]) ||
                   detail::go_on_if_allowed(problem, solution, visit, ordered(solution, index, source));
        };
        for (int index = 0; index < solution.size(); ++index) {
            if (solution[index] == guide[index]) {
                continue;
            }
            if constexpr (std::derived_from<Solution, permutation>) {
                if (!offer(index, solution.position_of(guide[index]))) {
                    return;
                }
            } else {
                for (int source = 0; source < solution.size(); ++source) {
                    const bool misplaced =
                        solution[source] == guide[index] && solution[source] != guide[source];
                    if (misplaced && !offer(index, source)) {
                        return;
                    }
                }
            }
        }
    }

    /// How many attributes there are, for a tabu list.
    attribute attribute_count(const problem_like auto& /*problem*/, const encoded auto& solution) const {
        return detail::placement_count(solution);
    }

    /// Lists the attributes that the move would add to the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const encoded auto& solution, swap_move move,
                        Visitor visit) const {
        visit(detail::placement(solution, move.first, solution[move.second]));
        visit(detail::placement(solution, move.second, solution[move.first]));
    }

    /// Lists the attributes that the move would drop from the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const encoded auto& solution, swap_move move,
                          Visitor visit) const {
        visit(detail::placement(solution, move.first, solution[move.first]));
        visit(detail::placement(solution, move.second, solution[move.second]));
    }

private:
    template <class Solution>
    static swap_move ordered(const Solution& solution, int one, int other) {
        const bool in_order = std::derived_from<Solution, subset> ? solution[one] == 1 : one < other;
        return in_order ? swap_move{one, other} : swap_move{other, one};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
