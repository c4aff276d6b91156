#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_solution.hpp>
#include <hillwalk/routing/ruins/ruin_extension.hpp>

#include <algorithm>

namespace hillwalk::routing::detail {

// A string removal spares the stops at hubs, since their shipments may lead far from its center. It also
// gives the skipped customers nearby another chance to be inserted.
template <fleet_solution Solution>
struct ruin_extension<Solution> {
    static constexpr bool works_without_routes = true; // All customers may be skipped.

    // All the stops at a hub are near each other, wherever their shipments go, so the shipment's other stop
    // makes a better center.
    static int center_for(const Solution& solution, int customer) {
        return is_removable(solution, customer) ? customer : solution.network().partner_of(customer);
    }

    static bool is_removable(const Solution& solution, int customer) {
        return solution.network().hub_of(customer) == 0;
    }
    static int removable_customers(const Solution& solution) {
        return solution.network().customers() - solution.network().hub_stops();
    }

    // A route that comes back to a hub counts as several trips, each identified by the stop at a hub with
    // which it begins.
    static int trip_of(const Solution& solution, int customer) {
        if (solution.network().hub_stops() > 0) {
            const auto [index, position] = solution.place_of(customer);
            for (int before = position - 1; before >= 1; --before) {
                if (const int stop = solution.route(index)[before]; !is_removable(solution, stop)) {
                    return -stop;
                }
            }
        }
        return solution.route_of(customer);
    }

    static void begin(Solution& solution, int center, double removed, auto& random) {
        constexpr double reach = 4; // In multiples of `removed`: how far to look for skipped customers.
        if (solution.network().fleet().has_prizes()) {
            const auto unassign = [&](int customer) {
                if (solution.is_skipped(customer)) {
                    solution.remove(customer);
                }
            };
            unassign(center);
            const int count = static_cast<int>(random.uniform(0, reach * removed));
            std::ranges::for_each(solution.network().neighbors().nearest(center, count), unassign);
        }
    }

    static void remove(Solution& solution, stretch part) {
        for (int position = part.last - 1; solution.network().hub_stops() > 0 && position >= part.first;
             --position) {
            if (!is_removable(solution, solution.route(part.route)[position])) {
                if (position + 1 < part.last) {
                    solution.remove({part.route, position + 1, part.last});
                }
                part.last = position;
            }
        }
        if (!part.empty()) {
            solution.remove(part);
        }
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
