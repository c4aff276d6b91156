#pragma once

#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/detail/absences.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace hillwalk::routing::detail {

// Removes the customers without which the route breaks its rules least, until it keeps them.
template <class Solution>
void shed_violation(Solution& solution, int index) {
    while (solution.route(index).violation() > 0) {
        std::pair<double, int> best{unlimited, 1};
        for (int position = 1; position < solution.route(index).end(); ++position) {
            const auto without = summary_with(solution, {index, position, position + 1}, {});
            best = std::min(best, {solution.network().violation(without), position});
        }
        solution.remove({index, best.second, best.second + 1});
    }
}

// The steps that a run's repairs have taken beyond their free ones.
struct repair_overtime {
    std::int64_t steps = 0;
};

// Under an iteration limit, all the repairs of a run share so many further steps for each iteration.
template <class Run>
bool take_overtime(Run& run) {
    constexpr int steps_per_iteration = 20;
    const auto& limit = run.limits().iterations;
    return !limit || run.template scratch<repair_overtime>().steps++ / steps_per_iteration < *limit;
}

// Leaves a complete solution within the fleet, and a feasible one unless it runs out of budget or patience.
template <class Run>
void repair(solution_of<Run>& solution, Run& run) {
    const int fleet = solution.network().data().vehicles;
    const double weight = solution.penalty_weight();
    solution.set_penalty_weight(unlimited);
    absences waiting(solution.network().customers());
    for (int index = 0; index < solution.slots(); ++index) {
        shed_violation(solution, index);
    }
    while (solution.vehicles() > fleet) {
        waiting.dissolve_route(solution);
    }
    waiting.insert_what_fits(solution, fleet, run.random());

    const std::int64_t size = std::min(solution.network().customers(), 200);
    // While the run has no feasible solution at all, nothing else is worth its time.
    const std::int64_t patience = (run.best_cost() ? 20 : 5000) * size;
    std::int64_t free_steps = 20 * size;
    std::size_t fewest = solution.unassigned().size();
    for (std::int64_t idle = 0; fewest > 0 && idle < patience && !run.interrupted_now(); ++idle) {
        if (free_steps-- <= 0 && !take_overtime(run)) {
            break;
        }
        waiting.step(solution, fleet, run.random());
        if (solution.unassigned().size() < fewest) {
            fewest = solution.unassigned().size();
            idle = 0;
        }
    }
    insert_the_rest(solution);
    solution.set_penalty_weight(weight);
}

} // namespace hillwalk::routing::detail
