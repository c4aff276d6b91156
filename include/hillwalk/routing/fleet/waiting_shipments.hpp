#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_insertion.hpp>
#include <hillwalk/routing/repair/absences.hpp>

#include <algorithm>
#include <span>

namespace hillwalk::routing::detail {

// How a step of `waiting_shipments` weighs the waiting shipments against the distance. The defaults suit
// dropping a route.
struct absence_terms {
    double heat = 1; // A factor on how much longer a step may make the routes.
    // Serving a stop earns a prize, so leaving it out costs that much. The prize grows with each step that
    // the stop has waited. Both figures are in typical trips.
    double first_prize = 0.3;
    double prize_for_each_absence = 0.004;
    bool completion_wins = true; // A step that leaves nobody out is taken, however long the routes get.
};

// The step of `absences` for shipments whose time is limited. One that is forced in by a long detour takes
// the time of several others. So each waiting shipment costs a prize that grows with how often it was left
// out. That is weighed against the distance as in annealing, and even a step that leaves out fewer may be
// refused.
template <class Solution>
struct waiting_shipments {
    // The prizes that it invents would clash with those of optional orders.
    static bool applies(const typename Solution::network_type& network) {
        return network.fleet().has_shipments() && !network.fleet().has_prizes() &&
               absences::time_binds(network);
    }

    static void step(absences& counts, Solution& solution, int vehicles, auto& run, const absence_terms& by) {
        counts.step_by(solution, by.heat, run, [&](int center, double ceiling) {
            return try_by_prizes(counts, solution, center, vehicles, ceiling, by, run);
        });
    }

private:
    static bool try_by_prizes(absences& counts, Solution& solution, int center, int vehicles, double ceiling,
                              const absence_terms& by, auto& run) {
        auto& random = run.random();
        constexpr tail_crossing<string_removal> short_strings{
            .ruin = {.removed = 6, .longest = 6}, .share = 0.5, .splitting = 0};
        constexpr int near = 15;
        constexpr double far_share = 0.05; // Of the insertions, which try every route.
        // The vehicles' price is left out, or an emptied route would pay for any number of absences.
        const double vehicle = solution.network().vehicle_cost();
        const auto driving = [&] { return solution.cost() - (vehicle * solution.vehicles()); };
        // The most driving at which the step is accepted. Each order that is left out lowers it by its prize.
        double most_driving = ceiling - (vehicle * solution.vehicles()) +
                              prizes_of(counts, solution.unassigned(), solution.network(), by);
        short_strings.ruin_around(center, solution, random);
        insertion_extension<Solution>::clear_up(solution);
        for (const int customer : counts.in_drawn_order(solution, random)) {
            if (solution.network().first_stop_of(customer) != customer) {
                continue;
            }
            // An insertion's cost includes the price of a new vehicle, so none is refused while one is free.
            const bool may_open = solution.vehicles() < vehicles;
            placement most = feasible_placement(solution);
            most.cost = may_open ? most.cost : std::min(most.cost, most_driving - driving());
            counts.prepare_blink(random);
            if (!counts.serve(solution, customer, random.chance(far_share) ? complete : near, may_open,
                              most)) {
                const int stops = solution.network().partner_of(customer) == nobody ? 1 : 2;
                most_driving -= stops * prizes_of(counts, {&customer, 1}, solution.network(), by);
            }
            if (driving() > most_driving || (needs_hurry(solution) && run.interrupted())) {
                break;
            }
        }
        return (by.completion_wins && solution.unassigned().empty()) || driving() <= most_driving;
    }

    static double prizes_of(const absences& counts, std::span<const int> customers, const auto& network,
                            const absence_terms& by) {
        return network.typical_trip() * network.typical_distance_cost() *
               ((by.first_prize * static_cast<double>(customers.size())) +
                (by.prize_for_each_absence * static_cast<double>(counts.sum_of(customers))));
    }
};

template <fleet_solution Solution>
struct repair_extension<Solution> {
    // The stops of a vehicle's `beginning` are fixed.
    static bool is_fixed(const Solution& solution, int stop) {
        return solution.network().fleet().order_of(stop).begins != no_type;
    }
    static bool has_fixed_stops(const Solution& solution, int index) {
        return !solution.network().fleet().vehicle_of(solution.route(index).type()).beginning.empty();
    }

    static bool step(absences& waiting, Solution& solution, int vehicles, auto& run) {
        const bool applies = waiting_shipments<Solution>::applies(solution.network());
        if (applies) {
            waiting_shipments<Solution>::step(waiting, solution, vehicles, run, {});
        }
        return applies;
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
