#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/item_ruin.hpp>
#include <hillwalk/encodings/reassignments.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

namespace hillwalk {
namespace detail {

struct empty_groups {
    std::vector<int> list;
};

} // namespace detail

/// A ruin for an assignment in which a group costs something as soon as it is used, such as a facility or a
/// bin. No move of one item pays for opening such a group, or gains by closing it. So this ruin closes a
/// whole group, opens one, or does both, as the drop, add and interchange moves of facility location do. A
/// `greedy_recreation` follows it.
struct group_ruin {
    /// Closes or opens a random group, and notes for the recreation which items have moved.
    template <run_like Run>
    void ruin(solution_of<Run>& groups, Run& run) const {
        static_assert(std::derived_from<solution_of<Run>, assignment>,
                      "hillwalk: group_ruin needs an assignment");
        if (groups.size() == 0 || groups.group_count() < 2) {
            return;
        }
        enum kind : std::uint8_t { drop, add, interchange, kinds };
        const int drawn = run.random().below(int{kinds});
        const int item = detail::drawn_item(run.problem(), groups.size(), run.random());
        const int group = groups[item];
        if (drawn != drop) {
            const bool was_feasible = holds(groups, run);
            const int opened = empty_group_for(item, groups, run);
            for (int other = 0; other < groups.size(); ++other) {
                if (other == item || (drawn == interchange && groups[other] == group)) {
                    unsettle(groups, {other, opened}, run);
                }
            }
            attract(opened, groups, run);
            // Where no further group is allowed, the new one takes the place of the one that is missed least.
            if (drawn == add && was_feasible && !holds(groups, run)) {
                disperse(least_missed(opened, groups, run), groups, run);
            }
        } else {
            disperse(group, groups, run);
        }
    }

private:
    template <class Run>
    static bool holds([[maybe_unused]] const solution_of<Run>& groups, [[maybe_unused]] Run& run) {
        if constexpr (constrained_problem<problem_of<Run>>) {
            return run.problem().feasible(groups);
        } else {
            return true;
        }
    }

    template <class Run>
    static cost_of<Run> delta(const solution_of<Run>& groups, reassign_move move, Run& run) {
        // A delta only guides a choice here, so any value will do once no further call is allowed.
        if (counting_problem<problem_of<Run>> && run.interrupted()) {
            return {};
        }
        run.count_evaluations(1);
        return reassignments{}.delta(run.problem(), groups, move);
    }

    template <class Run>
    static void unsettle(solution_of<Run>& groups, reassign_move move, Run& run) {
        if (allows(run.problem(), groups, move)) {
            reassignments{}.apply(run.problem(), groups, move);
            run.template scratch<detail::unsettled_items>().names.push_back(move.item);
        }
    }

    // The best for the item of a few empty groups that are drawn at random, or any other if none is empty.
    template <class Run>
    static int empty_group_for(int item, const solution_of<Run>& groups, Run& run) {
        constexpr int most_draws = 8;
        std::vector<int>& empty = run.template scratch<detail::empty_groups>().list;
        empty.resize(groups.group_count());
        std::iota(empty.begin(), empty.end(), 0);
        for (const int group : groups) {
            empty[group] = -1;
        }
        std::erase(empty, -1);
        if (empty.empty()) {
            return detail::other_index(groups.group_count(), groups[item], run.random());
        }
        const auto draw = [&] { return empty[run.random().below(empty.size())]; };
        int best = draw();
        for (int left = run.random().below(most_draws); left > 0; --left) {
            const int group = draw();
            best = delta(groups, {item, group}, run) < delta(groups, {item, best}, run) ? group : best;
        }
        return best;
    }

    // Of the groups in use but `kept`, the one whose items lose least in all by going to others in use.
    template <class Run>
    static int least_missed(int kept, const solution_of<Run>& groups, Run& run) {
        std::vector<std::optional<cost_of<Run>>> losses(groups.group_count());
        for (const int group : groups) {
            losses[group].emplace();
        }
        for (int item = 0; item < groups.size() && !run.interrupted(); ++item) {
            std::optional<cost_of<Run>> least;
            for (int group = 0; groups[item] != kept && group < groups.group_count(); ++group) {
                if (losses[group] && group != groups[item]) {
                    const cost_of<Run> change = delta(groups, {item, group}, run);
                    least = least && *least < change ? *least : change;
                }
            }
            losses[groups[item]] = *losses[groups[item]] + least.value_or(cost_of<Run>{});
        }
        int best = kept;
        for (int group = 0; group < groups.group_count(); ++group) {
            if (losses[group] && group != kept && (best == kept || *losses[group] < *losses[best])) {
                best = group;
            }
        }
        return best;
    }

    // Each item that is better off in the group goes there.
    template <class Run>
    static void attract(int group, solution_of<Run>& groups, Run& run) {
        int item = run.random().below(groups.size());
        for (int left = groups.size(); left > 0 && !run.interrupted(); --left) {
            item = item + 1 < groups.size() ? item + 1 : 0;
            if (groups[item] != group && delta(groups, {item, group}, run) < cost_of<Run>{}) {
                unsettle(groups, {item, group}, run);
            }
        }
    }

    // Each item of the group goes to the best other one.
    template <class Run>
    static void disperse(int group, solution_of<Run>& groups, Run& run) {
        for (int item = 0; item < groups.size(); ++item) {
            if (groups[item] != group || run.interrupted()) {
                continue;
            }
            std::optional<reassign_move> best;
            cost_of<Run> least{};
            reassignments{}.for_each_at(run.problem(), groups, item, [&](reassign_move move) {
                if (const cost_of<Run> change = delta(groups, move, run); !best || change < least) {
                    best = move;
                    least = change;
                }
            });
            if (best) {
                unsettle(groups, *best, run);
            }
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
