#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/insertion/completion.hpp>
#include <hillwalk/routing/repair/absences.hpp>
#include <hillwalk/routing/repair/squeeze.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk::routing::detail {

// Until a route keeps its rules, removes the customer whose removal leaves the least violation. That takes
// quadratic time, so on a long route it stops when the run does.
template <class Solution>
void shed_violation(Solution& solution, int index, auto& run) {
    constexpr int long_route = 100;
    while (solution.route(index).violation() > 0 &&
           (solution.route(index).size() <= long_route || !run.interrupted_now())) {
        std::pair<double, int> best{unlimited, 1};
        for (int position = 1; position < solution.route(index).end(); ++position) {
            const auto without = summary_with(solution, {index, position, position + 1}, {});
            // A stop whose place the instance prescribes is removed last, since the next recreation would
            // have to put it back. A CVRP has none.
            const bool fixed =
                repair_extension<Solution>::is_fixed(solution, solution.route(index)[position]);
            const double violation = fixed ? unlimited : solution.network().violation(without);
            best = std::min(best, {violation, position});
        }
        solution.remove({index, best.second, best.second + 1});
        insertion_extension<Solution>::clear_up(solution, index);
    }
}

// A repair's steps are not iterations, so an iteration limit alone would not bound them. Each repair may take
// some steps for free. This counts the further steps, the overtime, of all the repairs of a run.
struct repair_overtime {
    std::int64_t steps = 0;
};

// Under an iteration limit, the further steps are limited too, in proportion to it. Returns whether one is
// left, and takes it.
template <class Run>
bool take_overtime(Run& run) {
    constexpr int steps_per_iteration = 20;
    const auto& limit = run.limits().iterations;
    return !limit || run.template scratch<repair_overtime>().steps++ / steps_per_iteration < *limit;
}

// A copy in which the unassigned customers are inserted at a mild price for violations, and so near their
// neighbors.
template <class Solution>
Solution completed_nearby(Solution solution) {
    solution.set_penalty_weight(1);
    insert_the_rest(solution);
    return solution;
}

// Tries to make the solution feasible, by two searches that take turns. `absences` keeps the routes feasible
// and lets customers wait unassigned until there is room, which suits time windows. `squeeze` serves everyone
// and then removes the violations, which suits loads that just fit. In a sparse graph, which has forbidden
// arcs, only the second works, since taking a customer out may leave such an arc in its route.
template <class Run>
void find_room(solution_of<Run>& solution, absences& waiting, Run& run) {
    const auto& network = solution.network();
    const bool sparse = network.sparse();
    const bool prefers_waiting = !sparse && (!network.data().windows.empty() ||
                                             insertion_extension<solution_of<Run>>::places_several(solution));
    const std::int64_t size = std::min(network.customers(), 200);
    // The patience is the number of steps without progress after which the repair gives up. It is far higher
    // while the run has no feasible solution at all, since nothing else is then worth the time.
    const std::int64_t most_patience = prefers_waiting ? 5000 : sparse ? 300 : 1500;
    const std::int64_t patience = (run.best_cost() ? 20 : most_patience) * size;
    const std::int64_t moves_for_each_step =
        prefers_waiting ? 20 : 500 * std::max(1, network.customers() / 200);
    // The squeeze's haste, or how fast it raises its penalties, grows with each turn. If the loads are the
    // only constraint, `absences` ignores the distance. So it joins in only after a few turns, once the haste
    // has reached this.
    constexpr double haste_to_wait = 4;
    constexpr double haste_growth = 1.3; // With each turn.
    constexpr double most_haste = 50;    // Beyond it the squeeze only thrashes, and so begins anew.
    const double first_haste = prefers_waiting ? 10 : 1;

    std::optional<squeeze<solution_of<Run>>> squeezing;
    std::int64_t free_steps = 20 * size;
    std::int64_t turn = size;
    double haste = first_haste;
    bool may_wait = prefers_waiting;
    std::size_t fewest = solution.unassigned().size();
    for (std::int64_t idle = 0, steps = 1; !solution.feasible() && idle < patience && !run.interrupted_now();
         ++idle, ++steps) {
        if (free_steps-- <= 0 && !take_overtime(run)) {
            break;
        }
        if (may_wait && !solution.unassigned().empty()) {
            waiting.step(solution, network.most_vehicles(), run);
        }
        if (solution.unassigned().size() < fewest) {
            fewest = solution.unassigned().size();
            idle = 0;
        }
        if (steps >= turn && !solution.feasible() && !run.interrupted_now()) {
            if (prefers_waiting || !squeezing) {
                squeezing.emplace(completed_nearby(solution));
            }
            squeezing->go_on(std::exchange(steps, 0) * moves_for_each_step, haste, run);
            if (auto served = squeezing->result();
                served.feasible() || (sparse && served.cost() < solution.cost())) {
                solution = std::move(served);
            }
            turn += 1 + (turn / 4);
            haste *= haste_growth;
            may_wait = may_wait || (!sparse && haste > haste_to_wait);
            if (haste > most_haste) {
                haste = first_haste;
                squeezing.reset();
            }
        }
    }
}

// The repair as a whole. It removes customers until every route keeps its rules and the vehicles suffice,
// inserts those that fit elsewhere, and calls `find_room` for the others. It leaves a complete solution with
// no more routes than vehicles, and a feasible one unless it runs out of budget or patience.
template <class Run>
HILLWALK_NOINLINE void repair(solution_of<Run>& solution, Run& run) {
    const double weight = solution.penalty_weight();
    solution.set_penalty_weight(unlimited);
    const auto& network = solution.network();
    const int most_vehicles = network.most_vehicles();
    absences waiting(network.customers());
    const auto make_room = [&] {
        for (int index = 0; index < solution.slot_count() && !network.sparse(); ++index) {
            shed_violation(solution, index, run);
        }
        while (solution.vehicles() > most_vehicles) {
            waiting.dissolve_route(solution);
        }
    };
    make_room();
    // Where the instance prescribes the places of some stops, `clear_up` puts those back, which may push
    // their route beyond a limit again. In a CVRP it does nothing.
    insertion_extension<solution_of<Run>>::clear_up(solution);
    make_room();
    waiting.insert_what_fits(solution, most_vehicles, run);
    if (network.sparse()) {
        insert_the_rest(solution);
    }

    if (!solution.feasible()) {
        find_room(solution, waiting, run);
    }
    insert_the_rest(solution);
    solution.set_penalty_weight(weight);
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
