#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/list_moves.hpp>
#include <hillwalk/encodings/order_steps.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk {

/// `relocations` that also lead from one solution on `lists` to another, for path relinking. In each list, a
/// longest subsequence that the two have in common stays, and each step moves one more item into it.
struct relocation_steps : relocations {
    /// How many items have yet to move.
    static int distance(const problem_like auto& /*problem*/, const lists& all, const lists& guide) {
        int count = all.size();
        for (int list = 0; list <= all.list_count(); ++list) {
            count -= static_cast<int>(staying(all, guide, list).size());
        }
        return count;
    }

    /// Lists the moves that bring the solution nearer to a guiding solution.
    template <visitor_of<relocate_move> Visitor>
    void for_each_step(const problem_like auto& problem, const encoded auto& all, const lists& guide,
                       Visitor visit) const {
        for (int list = 0; list <= all.list_count(); ++list) {
            const std::vector<int> stay = staying(all, guide, list);
            auto next = stay.begin();
            int gap = 0; // Behind the last item that stays.
            for (const int item : guide.list(list)) {
                if (next != stay.end() && *next == item) {
                    gap = list < all.list_count() ? all.rank_of(*next) + 1 : 0;
                    ++next;
                    continue;
                }
                const relocate_move move{item, list,
                                         all[item] == list && all.rank_of(item) < gap ? gap - 1 : gap};
                if (allows(problem, all, move) && !go_on(visit, move)) {
                    return;
                }
            }
        }
    }

private:
    // In the guide's order.
    static std::vector<int> staying(const lists& all, const lists& guide, int list) {
        std::vector<int> common;
        std::vector<int> ranks;
        for (const int item : guide.list(list)) {
            if (all[item] == list) {
                common.push_back(item);
                ranks.push_back(all.rank_of(item));
            }
        }
        if (list == all.list_count()) {
            return common;
        }
        std::vector<int> items = detail::longest_rise(ranks);
        for (int& each : items) {
            each = common[each];
        }
        return items;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
