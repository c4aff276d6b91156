#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/adjacency.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/permutation.hpp>

#include <algorithm>
#include <optional>

namespace hillwalk {

/// The neighborhood of a permutation, with or without repeats, in which any part is reversed: the 2-opt of a
/// tour. A tabu attribute is a pair of adjacent elements.
struct reversals : detail::encoded_moves<reverse_move> {
    /// Lists every move.
    template <visitor_of<reverse_move> Visitor>
    void for_each(const problem_like auto& problem, const detail::ordering& order, Visitor visit) const {
        const int size = order.size();
        for (int first = 0; first < size; ++first) {
            for (int last = first + 1; last < size; ++last) {
                if (!detail::go_on_if_allowed(problem, order, visit, reverse_move{first, last})) {
                    return;
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<reverse_move> sample(const problem_like auto& problem, const detail::ordering& order,
                                       random_like auto& random) const {
        if (order.size() < 2) {
            return std::nullopt;
        }
        return sample_at(problem, order, detail::drawn_item(problem, order.size(), random), random);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<reverse_move> Visitor>
    void for_each_at(const problem_like auto& problem, const detail::ordering& order, int one,
                     Visitor visit) const {
        for (int other = 0; other < order.size(); ++other) {
            if (other != one &&
                !detail::go_on_if_allowed(problem, order, visit,
                                          reverse_move{std::min(one, other), std::max(one, other)})) {
                return;
            }
        }
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<reverse_move> sample_at(const problem_like auto& problem, const detail::ordering& order,
                                          int one, random_like auto& random) const {
        if (order.size() < 2) {
            return std::nullopt;
        }
        const int other = detail::other_item(problem, order.size(), one, random);
        return detail::if_allowed(problem, order, reverse_move{std::min(one, other), std::max(one, other)});
    }

    /// How many attributes there are, for a tabu list.
    attribute attribute_count(const problem_like auto& /*problem*/, const detail::ordering& order) const {
        return detail::adjacency_count(order);
    }

    /// Lists the attributes that the move would add to the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const detail::ordering& order,
                        reverse_move move, Visitor visit) const {
        visit(detail::adjacency(order, move.first - 1, move.last));
        visit(detail::adjacency(order, move.first, move.last + 1));
    }

    /// Lists the attributes that the move would drop from the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const detail::ordering& order,
                          reverse_move move, Visitor visit) const {
        visit(detail::adjacency(order, move.first - 1, move.first));
        visit(detail::adjacency(order, move.last, move.last + 1));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
