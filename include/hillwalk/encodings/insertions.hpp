#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/adjacency.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/permutation.hpp>

#include <optional>

namespace hillwalk {

/// The insertion neighborhood of a permutation, with or without repeats: one element moves to another
/// position. A tabu attribute is a pair of adjacent elements.
struct insertions : detail::encoded_moves<insert_move> {
    /// Lists every move.
    template <visitor_of<insert_move> Visitor>
    void for_each(const problem_like auto& problem, const detail::ordering& order, Visitor visit) const {
        const int size = order.size();
        for (int from = 0; from < size; ++from) {
            for (int to = 0; to < size; ++to) {
                // One step back is the same as the predecessor's one step forward.
                if (to != from && to != from - 1 &&
                    !detail::go_on_if_allowed(problem, order, visit, insert_move{from, to})) {
                    return;
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<insert_move> sample(const problem_like auto& problem, const detail::ordering& order,
                                      random_like auto& random) const {
        if (order.size() < 2) {
            return std::nullopt;
        }
        return sample_at(problem, order, detail::drawn_item(problem, order.size(), random), random);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<insert_move> Visitor>
    void for_each_at(const problem_like auto& problem, const detail::ordering& order, int from,
                     Visitor visit) const {
        for (int to = 0; to < order.size(); ++to) {
            if (to != from && !detail::go_on_if_allowed(problem, order, visit, listed(from, to))) {
                return;
            }
        }
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<insert_move> sample_at(const problem_like auto& problem, const detail::ordering& order,
                                         int from, random_like auto& random) const {
        if (order.size() < 2) {
            return std::nullopt;
        }
        return detail::if_allowed(problem, order,
                                  listed(from, detail::other_item(problem, order.size(), from, random)));
    }

    /// How many attributes there are, for a tabu list.
    attribute attribute_count(const problem_like auto& /*problem*/, const detail::ordering& order) const {
        return detail::adjacency_count(order);
    }

    /// Lists the attributes that the move would add. An element that passes only one other stays next to it,
    /// so that pair is neither added nor dropped.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const detail::ordering& order, insert_move move,
                        Visitor visit) const {
        const int step = move.from < move.to ? 1 : -1;
        visit(detail::adjacency(order, move.from - step, move.from + step));
        visit(detail::adjacency(order, move.from, move.to + step));
        if (move.to != move.from + step) {
            visit(detail::adjacency(order, move.to, move.from));
        }
    }

    /// Lists the attributes that the move would drop from the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const detail::ordering& order,
                          insert_move move, Visitor visit) const {
        const int step = move.from < move.to ? 1 : -1;
        visit(detail::adjacency(order, move.from - step, move.from));
        visit(detail::adjacency(order, move.to, move.to + step));
        if (move.to != move.from + step) {
            visit(detail::adjacency(order, move.from, move.from + step));
        }
    }

private:
    static insert_move listed(int from, int to) {
        return to == from - 1 ? insert_move{to, from} : insert_move{from, to};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
