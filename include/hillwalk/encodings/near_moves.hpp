#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/adjacency.hpp>
#include <hillwalk/encodings/detail/shortlists.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/permutation.hpp>

#include <algorithm>
#include <optional>

namespace hillwalk {

/// A neighborhood on neighbor lists, for a permutation whose cost lies between adjacent elements, such as a
/// tour. Each move puts an element next to one of its nearest: by a reversal (2-opt), or by moving a block
/// there (Or-opt). A tabu attribute is a pair of adjacent elements.
class near_moves : public detail::encoded_moves<block_move> {
public:
    /// It lists blocks of up to three elements, and also draws longer ones.
    static constexpr bool lists_samples = false;

    /// Keeps for each of the elements the `count` others to which `cost(element, other)` is least. Where the
    /// costs are not `symmetric`, no move reverses anything.
    template <pair_score Cost>
    near_moves(int elements, Cost cost, int count = 8, bool symmetric = true)
        : nearest_(elements, elements, count, cost, true), symmetric_(symmetric) {}

    /// Lists every move.
    template <visitor_of<block_move> Visitor>
    void for_each(const problem_like auto& problem, const permutation& order, Visitor visit) const {
        detail::for_each_by_item(*this, problem, order, visit);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<block_move> Visitor>
    void for_each_at(const problem_like auto& problem, const permutation& order, int position,
                     Visitor visit) const {
        const auto offer = [&](const std::optional<block_move>& move) {
            return !move || detail::go_on_if_allowed(problem, order, visit, *move);
        };
        for (int rank = 0; rank < nearest_.length(); ++rank) {
            // It is looked up for each move, because the visitor may have made the last one.
            const auto nearby = [&] { return order.position_of(nearest_.at(order[position], rank)); };
            for (int side = 1; side >= (symmetric_ ? -1 : 1); side -= 2) {
                if (symmetric_ && !offer(reversal(position, nearby(), side))) {
                    return;
                }
                for (int reach = symmetric_ ? 1 - longest_listed : 0; reach < longest_listed; ++reach) {
                    if (!offer(relocation(order, position, side, nearby(), nearby() + reach))) {
                        return;
                    }
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<block_move> sample(const problem_like auto& problem, const permutation& order,
                                     random_like auto& random) const {
        return order.size() > 0
                   ? sample_at(problem, order, detail::drawn_item(problem, order.size(), random), random)
                   : std::nullopt;
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<block_move> sample_at(const problem_like auto& problem, const permutation& order,
                                        int position, random_like auto& random) const {
        const std::optional<block_move> move = draw(order, position, random);
        return move && allows(problem, order, *move) ? move : std::nullopt;
    }

    /// How many attributes there are, for a tabu list.
    attribute attribute_count(const problem_like auto& /*problem*/, const permutation& order) const {
        return detail::adjacency_count(order);
    }

    /// Lists the attributes that the move would add to the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const permutation& order,
                        const block_move& move, Visitor visit) const {
        detail::for_each_seam(move, [&](int one, int other) { visit(detail::adjacency(order, one, other)); });
    }

    /// Lists the attributes that the move would drop from the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const permutation& order,
                          const block_move& move, Visitor visit) const {
        detail::for_each_cut(move, [&](int one, int other) { visit(detail::adjacency(order, one, other)); });
    }

private:
    static constexpr int longest_listed = 3;
    // One sample in so many takes any element for near, or clusters that no list leaves would never regroup.
    static constexpr int far_odds = 32;

    std::optional<block_move> draw(const permutation& order, int position, random_like auto& random) const {
        if (nearest_.length() == 0) {
            return std::nullopt;
        }
        // One draw makes all the small choices, because it costs as much as a delta.
        int choices = random.below(2 * 2 * 3 * far_odds * longest_listed);
        const auto choose = [&](int count) { return std::exchange(choices, choices / count) % count; };
        const int side = choose(2) == 0 || !symmetric_ ? 1 : -1;
        const int way = choose(2) == 0 || !symmetric_ ? 1 : -1;
        const int kind = choose(3);
        const int nearby = choose(far_odds) == 0 ? detail::other_index(order.size(), position, random)
                                                 : order.position_of(nearest_.drawn(order[position], random));
        if (kind == 0 && symmetric_) {
            return reversal(position, nearby, side);
        }
        if (kind == 1 || nearby - way < 0 || nearby - way >= order.size()) {
            return relocation(order, position, side, nearby, nearby + (way * choose(longest_listed)));
        }
        // The block is as long as it takes for the gap that it leaves to close between near elements too.
        const int last = order.position_of(nearest_.drawn(order[nearby - way], random)) - way;
        return (last - nearby) * way >= 0 ? relocation(order, position, side, nearby, last) : std::nullopt;
    }

    // Joins two positions, and cuts each from the neighbor on this side of it.
    static std::optional<block_move> reversal(int one, int other, int side) {
        const int shift = side > 0 ? 1 : 0;
        const int first = std::min(one, other) + shift;
        const int end = std::max(one, other) + shift;
        return end - first > 1 ? std::optional(block_move{first, end, end, true, false}) : std::nullopt;
    }

    // Moves the block from `nearby` to `other_end` to this side of `position`, with `nearby` next to it.
    static std::optional<block_move> relocation(const permutation& order, int position, int side, int nearby,
                                                int other_end) {
        const int gap = position + (side > 0 ? 1 : 0);
        const int first = std::min(nearby, other_end);
        const int end = std::max(nearby, other_end) + 1;
        if (first < 0 || end > order.size() || (first <= gap && gap <= end)) {
            return std::nullopt;
        }
        const bool reversed = (other_end - nearby) * side < 0;
        return gap < first ? block_move{gap, first, end, false, reversed}
                           : block_move{first, end, gap, reversed, false};
    }

    detail::shortlists nearest_;
    bool symmetric_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
