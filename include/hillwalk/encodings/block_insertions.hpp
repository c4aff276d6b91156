#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/adjacency.hpp>
#include <hillwalk/encodings/detail/order_draws.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <algorithm>
#include <optional>

namespace hillwalk {

/// The neighborhood of a permutation, with or without repeats, that moves a block of consecutive elements to
/// another position (Or-opt). It lists the blocks of two or three, and also draws longer ones and reversals.
struct block_insertions : detail::encoded_moves<block_move> {
    /// `sample` also draws moves that `for_each` does not list.
    static constexpr bool lists_samples = false;

    /// Lists the moves.
    template <visitor_of<block_move> Visitor>
    void for_each(const problem_like auto& problem, const encoded auto& order, Visitor visit) const {
        detail::for_each_by_item(*this, problem, order, visit);
    }

    /// Lists the moves of the blocks that begin at a position.
    template <visitor_of<block_move> Visitor>
    void for_each_at(const problem_like auto& problem, const encoded auto& order, int first,
                     Visitor visit) const {
        constexpr int longest = 3;
        for (int end = first + 2; end <= std::min(order.size(), first + longest); ++end) {
            for (int gap = 0; gap <= order.size(); ++gap) {
                if (const auto move = shifted(first, end, gap);
                    move && allows(problem, order, *move) && !go_on(visit, *move)) {
                    return;
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<block_move> sample(const problem_like auto& problem, const encoded auto& order,
                                     random_like auto& random) const {
        return order.size() > 0 ? sample_at(problem, order, random.below(order.size()), random)
                                : std::nullopt;
    }

    /// Draws one of the moves of a block that begins at a position.
    std::optional<block_move> sample_at(const problem_like auto& problem, const encoded auto& order,
                                        int first, random_like auto& random) const {
        constexpr int reversal_in = 8;
        const int gap = detail::drawn_position(order.size() + 1, first, random);
        const int end = std::max(first + 1, gap);
        const std::optional<block_move> move =
            random.below(reversal_in) == 0
                ? block_move{std::min(first, gap), end, end, true, false}
                : shifted(first, std::min(order.size(), first + 1 + detail::drawn_length(random)), gap);
        return move && move->end - move->first > 1 && allows(problem, order, *move) ? move : std::nullopt;
    }

private:
    static std::optional<block_move> shifted(int first, int end, int gap) {
        if (gap < first) {
            return block_move{gap, first, end, false, false};
        }
        return gap > end ? std::optional(block_move{first, end, gap, false, false}) : std::nullopt;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
