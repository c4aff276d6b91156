#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/run.hpp>
#include <hillwalk/scheduling/detail/eager_order.hpp>
#include <hillwalk/scheduling/task_moves.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {

/// The two-point crossover of schedules (Hartmann 1998). The child begins as its first parent does, takes the
/// next tasks in the order and the modes of the second, and the rest in those of the first. Two tasks that
/// come in the same order in both parents do so in the child, but for a mutation.
struct schedule_crossover {
    /// The chance of one of the `task_moves` in the child.
    double mutation = 0.25;
    /// With scarce resources, the chance that tasks which can start early then overtake those which
    /// would leave resources idle.
    double eagerness = 0.25;

    /// Returns a child, or nothing if there are fewer than two tasks.
    template <run_like Run>
        requires scheduling_problem<problem_of<Run>>
    std::optional<scored_of<Run>> combine(const scored_of<Run>& one, const scored_of<Run>& other,
                                          Run& run) const {
        const int size = one.solution.size();
        if (size < 2) {
            return std::nullopt;
        }
        constexpr double shortest_stretch = 0.1;
        constexpr double longest_stretch = 0.6;
        auto& random = run.random();
        const int length =
            1 + static_cast<int>((size - 1) * random.uniform(shortest_stretch, longest_stretch));
        // The stretch may reach beyond either end, so that the first and last tasks change as often as the
        // others.
        const int first = random.between(-length / 2, size - (length / 2));
        std::vector<int> order;
        order.reserve(size);
        std::vector<int> modes(size, -1);
        const auto take = [&](const tasks& parent, const std::vector<int>& list, int until) {
            for (auto task = list.begin(); std::ssize(order) < std::min(size, until); ++task) {
                if (modes[*task] < 0) {
                    modes[*task] = parent.mode(*task);
                    order.push_back(*task);
                }
            }
        };
        const std::vector<int> own_list = by_start(one.solution);
        take(one.solution, own_list, first);
        take(other.solution, by_start(other.solution), first + length);
        take(one.solution, own_list, size);
        if (one.solution.network().has_resources && random.chance(eagerness)) {
            // From a sixty-fourth of the mean time between two starts to the whole of it.
            const double slope =
                static_cast<double>(one.solution.makespan()) / size * std::exp2(random.uniform(-6, 0));
            run.template scratch<detail::eager_order>().reorder(one.solution.network(), order, modes, slope);
        }
        scored_of<Run> child = one;
        child.solution.rearrange(order, modes);
        if (random.chance(mutation)) {
            if (const auto move = task_moves{}.sample(run.problem(), child.solution, random)) {
                child.solution.apply(*move);
            }
        }
        child.cost = current_cost(run.problem(), child.solution);
        run.count_evaluations(1);
        return child;
    }

private:
    // A stretch of the list should be a stretch of time. With scarce resources, a `justification` sees to
    // that.
    static std::vector<int> by_start(const tasks& plan) {
        std::vector<int> list = plan.order();
        const detail::task_network& network = plan.network();
        // A pinned task may start before a predecessor that is late.
        if (!network.has_resources && (network.pinned.empty() || !network.has_overlaps)) {
            std::sort(list.begin(), list.end(), [&](int one, int other) {
                return std::pair(plan.start(one), plan.place(one)) <
                       std::pair(plan.start(other), plan.place(other));
            });
        }
        return list;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
