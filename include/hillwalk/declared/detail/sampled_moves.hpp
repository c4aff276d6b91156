#pragma once

#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/fixed_items.hpp>

#include <algorithm>
#include <span>
#include <vector>

// A bounded sample of the moves of some items, so that a step's time does not grow with the square of the
// size.

namespace hillwalk::detail {

// How many moves of each kind a step looks at.
inline constexpr int looks_in_a_step = 2000;

// Calls `visit(item, looks)` for the items from a random one on, while there are looks left. Each may spend
// its share, and returns what it has spent.
void share_looks(std::span<const int> items, int looks, random_like auto& random, auto visit) {
    constexpr int most_shares = 16;
    const auto count = static_cast<int>(items.size());
    const int share = std::max(1, looks / std::clamp(count, 1, most_shares));
    for (int turn = 0, left = looks, rank = count > 0 ? random.below(count) : 0; turn < count && left > 0;
         ++turn) {
        rank = rank + 1 < count ? rank + 1 : 0;
        left -= visit(items[rank], share);
    }
}

// The flips or the reassignments of the items. An order has no move of one item alone.
template <class Problem>
void sample_single_moves(const Problem& problem, const solution_of<Problem>& solution,
                         std::span<const int> items, random_like auto& random, auto visit,
                         int all_looks = looks_in_a_step) {
    const auto offer = [&](const auto& move) {
        if (allows(problem, solution, move)) {
            visit(move);
        }
    };
    if constexpr (has_members<solution_of<Problem>>) {
        share_looks(items, all_looks, random, [&](int item, int /*looks*/) {
            offer(flip_move{item});
            return 1;
        });
    } else if constexpr (has_groups<solution_of<Problem>>) {
        share_looks(items, all_looks, random, [&](int item, int looks) {
            // Of many groups most may be empty, so most of those that are tried are the groups of other
            // items.
            constexpr int for_each_random_group = 8;
            const int groups = solution.group_count();
            const bool all = groups <= looks;
            const int count = all ? groups : looks;
            const int range = all ? groups : solution.size();
            for (int turn = 0, index = random.below(range); turn < count; ++turn) {
                index = index + 1 < range ? index + 1 : 0;
                const int group =
                    all ? index
                        : (turn % for_each_random_group == 0 ? random.below(groups) : solution[index]);
                if (group != solution[item]) {
                    offer(reassign_move{item, group});
                }
            }
            return count;
        });
    }
}

// The swaps of the items with those others that are `free` to move.
template <class Problem>
void sample_swaps(const Problem& problem, const solution_of<Problem>& solution, std::span<const int> items,
                  random_like auto& random, auto free, auto visit) {
    share_looks(items, looks_in_a_step, random, [&](int item, int looks) {
        const int size = solution.size();
        int spent = 0;
        for (int turn = 0, other = random.below(size); turn < size && spent < looks; ++turn) {
            other = other + 1 < size ? other + 1 : 0;
            if (solution[other] != solution[item] && free(other) &&
                allows(problem, solution, swap_move{item, other})) {
                ++spent;
                visit(swap_move{item, other});
            }
        }
        return std::max(1, spent);
    });
}

// Lists the suspects of a random broken row that are `free` to move.
template <class Problem>
void list_suspects(const Problem& problem, const solution_of<Problem>& solution, random_like auto& random,
                   auto free, std::vector<int>& items) {
    const auto& terms = problem.terms();
    items.clear();
    terms.with_broken_row(solution.cache, solution, random.below(terms.broken_count(solution.cache)),
                          [&](int count, auto item_at) {
                              for (int rank = 0; rank < count; ++rank) {
                                  if (const int item = item_at(rank); item != no_item && free(item)) {
                                      items.push_back(item);
                                  }
                              }
                          });
}

} // namespace hillwalk::detail
