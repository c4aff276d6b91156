#pragma once

#include <hillwalk/encodings/detail/adjacency.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <algorithm>
#include <optional>

namespace hillwalk {

/// Every `reverse_move` of a permutation: the 2-opt of a tour. An attribute is a pair of adjacent elements.
struct reversals : detail::encoded_moves<reverse_move> {
    template <visitor_of<reverse_move> Visitor>
    void for_each(const problem_like auto& /*problem*/, const permutation& order, Visitor visit) const {
        const int size = order.size();
        for (int first = 0; first < size; ++first) {
            for (int last = first + 1; last < size; ++last) {
                if (!go_on(visit, reverse_move{first, last})) {
                    return;
                }
            }
        }
    }

    std::optional<reverse_move> sample(const problem_like auto& /*problem*/, const permutation& order,
                                       random_like auto& random) const {
        if (order.size() < 2) {
            return std::nullopt;
        }
        const auto [one, other] = detail::two_indices(order.size(), random);
        return reverse_move{std::min(one, other), std::max(one, other)};
    }

    attribute attribute_count(const problem_like auto& /*problem*/, const permutation& order) const {
        return detail::adjacency_count(order);
    }

    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const permutation& order, reverse_move move,
                        Visitor visit) const {
        visit(detail::adjacency(order, move.first - 1, move.last));
        visit(detail::adjacency(order, move.first, move.last + 1));
    }

    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const permutation& order, reverse_move move,
                          Visitor visit) const {
        visit(detail::adjacency(order, move.first - 1, move.first));
        visit(detail::adjacency(order, move.last, move.last + 1));
    }
};

} // namespace hillwalk
