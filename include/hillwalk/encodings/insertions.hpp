#pragma once

#include <hillwalk/encodings/detail/adjacency.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <optional>

namespace hillwalk {

/// Every `insert_move` of a permutation. An attribute is a pair of adjacent elements.
struct insertions : detail::encoded_moves<insert_move> {
    template <visitor_of<insert_move> Visitor>
    void for_each(const problem_like auto& /*problem*/, const permutation& order, Visitor visit) const {
        const int size = order.size();
        for (int from = 0; from < size; ++from) {
            for (int to = 0; to < size; ++to) {
                // One step back is the same as the predecessor's one step forward.
                if (to != from && to != from - 1 && !go_on(visit, insert_move{from, to})) {
                    return;
                }
            }
        }
    }

    std::optional<insert_move> sample(const problem_like auto& /*problem*/, const permutation& order,
                                      random_like auto& random) const {
        if (order.size() < 2) {
            return std::nullopt;
        }
        const auto [from, to] = detail::two_indices(order.size(), random);
        return to == from - 1 ? insert_move{to, from} : insert_move{from, to};
    }

    attribute attribute_count(const problem_like auto& /*problem*/, const permutation& order) const {
        return detail::adjacency_count(order);
    }

    // An element that passes only one other stays next to it, so that pair is neither added nor dropped.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const permutation& order, insert_move move,
                        Visitor visit) const {
        const int step = move.from < move.to ? 1 : -1;
        visit(detail::adjacency(order, move.from - step, move.from + step));
        visit(detail::adjacency(order, move.from, move.to + step));
        if (move.to != move.from + step) {
            visit(detail::adjacency(order, move.to, move.from));
        }
    }

    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const permutation& order, insert_move move,
                          Visitor visit) const {
        const int step = move.from < move.to ? 1 : -1;
        visit(detail::adjacency(order, move.from - step, move.from));
        visit(detail::adjacency(order, move.to, move.to + step));
        if (move.to != move.from + step) {
            visit(detail::adjacency(order, move.from, move.from + step));
        }
    }
};

} // namespace hillwalk
