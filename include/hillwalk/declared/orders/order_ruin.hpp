#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/declared/orders/detail/waiting_items.hpp>
#include <hillwalk/encodings/item_ruin.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace hillwalk {

/// The ruin for an `order_problem`, to be followed by an `order_recreation`. It chooses a few items, and
/// leaves it to the recreation to take them out, so that no solution ever lacks an item. Where the largest
/// list counts, half of them are from that.
struct order_ruin {
    int fewest = 2; ///< The fewest items in one ruin, at least 1.
    int most = 6;   ///< The most, at least `fewest`. The number is drawn uniformly.
    /// The chance that the items stand in one or two runs of consecutive positions, from 0 to 1.
    double run_share = 0.25;

    /// Notes the items for the recreation. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
        requires order_problem<problem_of<Run>>
    void ruin(solution_of<Run>& solution, Run& run) const {
        detail::check_setting(1 <= fewest && fewest <= most && run_share >= 0 && run_share <= 1,
                              "order_ruin needs 1 <= fewest <= most, and a run_share from 0 to 1");
        auto& random = run.random();
        std::vector<int>& items = run.template scratch<detail::unsettled_items>().names;
        const auto largest = detail::largest_list_of(run.problem(), solution);
        const int count = std::min(solution.size(), random.between(fewest, most));
        const bool in_runs = random.chance(run_share);
        for (int taken = 0; taken < count;) {
            const bool first_half = 2 * taken < count;
            const auto favored =
                first_half ? favored_items(largest, solution, random) : std::span<const int>();
            const int seed =
                !favored.empty()
                    ? favored[random.below(favored.size())]
                    : detail::name_at(solution, detail::drawn_item(run.problem(), solution.size(), random));
            const auto list = detail::list_of(solution, detail::list_holding(solution, seed));
            const int wanted = !in_runs ? 1
                                        : (detail::list_count_of(solution) > 1 && first_half ? (count + 1) / 2
                                                                                             : count - taken);
            const int length = std::min(wanted, static_cast<int>(list.size()));
            const int first =
                std::min(detail::rank_in(solution, seed), static_cast<int>(list.size()) - length);
            items.insert(items.end(), list.begin() + first, list.begin() + first + length);
            taken += length;
        }
    }

private:
    // Where most items are left out, a ruin among all would seldom make room for one.
    static std::span<const int> favored_items(std::span<const int> largest, const auto& solution,
                                              random_like auto& random) {
        return largest.empty() && detail::leaves_items_out(solution)
                   ? detail::list_of(solution, random.below(detail::list_count_of(solution)))
                   : largest;
    }
};

/// The recreation that follows an `order_ruin`. It takes the chosen items out, and puts one after the other,
/// in a random order, in the place where it costs least (Ruiz and Stützle 2007). An optional item stays out
/// if that is cheaper.
struct order_recreation {
    /// Rebuilds the solution. It never gives up at the ceiling, since an item may also lower the cost.
    template <run_like Run>
        requires order_problem<problem_of<Run>>
    bool recreate(solution_of<Run>& solution, Run& run, double /*ceiling*/) const {
        const auto& problem = run.problem();
        std::vector<int>& items = run.template scratch<detail::unsettled_items>().names;
        std::sort(items.begin(), items.end());
        items.erase(std::unique(items.begin(), items.end()), items.end());
        run.random().shuffle(items);

        auto& waiting = run.template scratch<detail::waiting_items>();
        waiting.start_over(solution);
        for (const int item : items) {
            if (!is_fixed(problem, detail::index_named(solution, item))) {
                waiting.take_out(problem, solution, item, run.random());
            }
        }
        items.clear();
        while (!waiting.empty() && !run.interrupted()) {
            const int item = waiting.next(problem, solution);
            if (const auto best = detail::best_place(solution, item, waiting.hidden(), run); best.move) {
                problem.apply(solution, *best.move);
            }
        }
        waiting.finish(problem, solution);
        return true;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
