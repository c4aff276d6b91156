#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/adjacency.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <optional>

// The moves that `screened_annealing` draws, and what it can tell of one without evaluating it.

namespace hillwalk::detail {

struct order_change {
    enum class kind : std::uint8_t { insertion, short_block, long_block, swap, reversal };

    kind what;
    int from; // In a swap or a reversal, the lower position.
    int to;   // Where a block begins after the move.
    int length;

    // For any kind but a swap.
    [[nodiscard]] block_move as_block_move() const {
        if (what == kind::reversal) {
            return as_blocks(reverse_move{from, to});
        }
        return from < to ? block_move{from, from + length, to + length, false, false}
                         : block_move{to, from, from + length, false, false};
    }
};

// Half of the moves go anywhere. For the others each doubling of the distance is equally likely, since in a
// good schedule an element seldom belongs far from where it is. The order has at least two elements.
std::optional<order_change> draw_change(const ordering& order, random_like auto& random) {
    using kind = order_change::kind;
    constexpr double swaps = 0.27;
    constexpr double reversals = 0.1;
    constexpr double blocks = 0.18;
    constexpr int longest_block = 8;
    const int size = order.size();
    order_change change{kind::insertion, random.below(size), 0, 1};
    if (const double drawn = random.uniform(); drawn < swaps + reversals) {
        change.what = drawn < swaps ? kind::swap : kind::reversal;
    } else if (drawn < swaps + reversals + blocks) {
        change.length = 2 + random.below(1 + random.below(longest_block));
        change.what = change.length > 3 ? kind::long_block : kind::short_block;
    }
    if (const int way = random.below(4); way < 2) {
        const int least = 1 << random.below(std::bit_width(static_cast<unsigned>(size - 1)));
        const int distance = least + random.below(least);
        change.to = change.from + (way == 0 ? distance : -distance);
    } else {
        change.to = random.below(size);
    }
    if (change.to < 0 || std::max(change.from, change.to) + change.length > size ||
        order[change.from] == order[change.to]) {
        return std::nullopt;
    }
    if (change.what >= kind::swap && change.from > change.to) {
        std::swap(change.from, change.to);
    }
    return change;
}

// The features of a change, for a `linear_surrogate`. Some say what a solution costs: which element follows
// which, and in which tenth of the order each stands. The others say where changes have lately done harm, as
// on a critical path, and how far one may go.
struct change_features {
    const ordering& order;
    const order_change& change;

    void operator()(auto visit) const {
        const auto what = static_cast<int>(change.what);
        const int from = change.from;
        const int to = change.to;
        const bool swaps = change.what == order_change::kind::swap;
        const bool reverses = change.what == order_change::kind::reversal;
        const auto add = [&](group of, int one, int other, double amount) {
            constexpr attribute spread = 1021; // A prime, which keeps different pairs apart.
            visit((((static_cast<attribute>(one) * spread) + other) * group_count) + of, amount);
        };
        // A reversal turns all the pairs within it, and so pays only where their direction matters little.
        const auto pair = [&](int before, int after, double amount) {
            const int one = element(before);
            const int other = element(after);
            if (reverses) {
                add(neighbors, std::min(one, other), std::max(one, other), amount);
            } else {
                add(successors, one, other, amount);
            }
        };
        const auto cut = [&](int before, int after) { pair(before, after, -1); };
        const auto join = [&](int before, int after) { pair(before, after, 1); };
        if (swaps) {
            const bool adjacent = to == from + 1;
            cut(from - 1, from);
            cut(from, from + 1);
            cut(to, to + 1);
            join(from - 1, to);
            join(to, adjacent ? from : from + 1);
            join(from, to + 1);
            if (!adjacent) {
                cut(to - 1, to);
                join(to - 1, from);
            }
        } else {
            for_each_cut(change.as_block_move(), cut);
            for_each_seam(change.as_block_move(), join);
        }

        const int leaves = 20 * from / order.size(); // In twentieths.
        const int enters = 20 * to / order.size();
        if (!reverses && leaves / 2 != enters / 2) {
            add(tenths, order[from], enters / 2, 1);
            add(tenths, order[from], leaves / 2, -1);
            if (swaps) {
                add(tenths, order[to], leaves / 2, 1);
                add(tenths, order[to], enters / 2, -1);
            }
        }
        const int ends = swaps ? 1 : (reverses ? 2 : 0);
        add(distances, what, static_cast<int>(std::bit_width(static_cast<unsigned>(std::abs(from - to)))), 1);
        add(regions, (3 * leaves) + ends, enters, 1);
        add(positions, 2 * ends, from, 1);
        add(positions, (2 * ends) + 1, to, 1);
    }

private:
    enum group : std::uint8_t { successors, neighbors, tenths, distances, regions, positions, group_count };

    // Both ends count as one more element.
    [[nodiscard]] int element(int position) const {
        return position < 0 || position >= order.size() ? order.value_count() : order[position];
    }
};

} // namespace hillwalk::detail
