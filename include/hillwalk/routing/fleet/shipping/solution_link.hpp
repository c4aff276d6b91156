#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/shipping/shipping_search.hpp>
#include <hillwalk/routing/fleet/vehicle_choice.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// Joins a `shipping_search` to a model: it has the model price routes, and copies them between the search and
// a solution. Only this much is compiled for each model.
template <class Solution>
class solution_link {
public:
    using network_type = typename Solution::network_type;

    // The relaxation has no reloads and no missing arcs, and the prizes that the search invents would clash
    // with those of optional orders.
    static bool applies(const network_type& network) {
        const fleet_data& fleet = network.fleet();
        return fleet.has_shipments() && !fleet.has_prizes() && !fleet.has_reloads() && !network.sparse();
    }

    // The network must outlive it.
    solution_link(const network_type& network, std::uint64_t seed)
        : pricing_{&network}, search_(network.data(), network.fleet(), network.neighbors(), pricing_, seed) {}

    [[nodiscard]] const network_type& network() const { return *pricing_.network; }
    shipping_search& search() { return search_; }

    // Whether a solution is as `load` found it, or `store` left it.
    [[nodiscard]] bool knows(const Solution& solution) const { return fingerprint(solution) == known_; }

    // No route may break a rule, or hold half of a shipment.
    HILLWALK_NOINLINE void load(const Solution& solution) {
        search_.start_from(solution.routes(), solution.route_types());
        known_ = fingerprint(solution);
    }

    // Changes only the routes that differ.
    HILLWALK_NOINLINE void store(Solution& solution) {
        const shipping_plan& plan = search_.plan();
        std::vector<bool> is_there(plan.slots());
        for (int index = 0; index < solution.slot_count(); ++index) {
            const auto& route = solution.route(index);
            if (route.empty()) {
                continue;
            }
            const int twin = plan.route_of(route[1]);
            bool same =
                twin != no_route && plan[twin].end() == route.end() && plan[twin].type() == route.type();
            for (int position = 1; same && position < route.end(); ++position) {
                same = plan[twin][position].node == route[position];
            }
            if (same) {
                is_there[twin] = true;
            } else {
                solution.remove({index, 1, route.end()});
            }
        }
        std::vector<int> stops;
        for (int index = 0; index < plan.slots(); ++index) {
            if (!is_there[index]) {
                plan[index].list_stops(stops);
                open_route(solution, stops, plan[index].type());
            }
        }
        known_ = fingerprint(solution);
    }

private:
    struct pricing {
        const network_type* network;

        double operator()(std::span<const int> stops, int type) const {
            const auto total = network->total_of(stops, type);
            return network->violation(total) > 0 ? unlimited : total.distance + network->extra_cost(total);
        }
    };

    static std::uint64_t fingerprint(const Solution& solution) {
        std::uint64_t sum = 1;
        for (int index = 0; index < solution.slot_count(); ++index) {
            sum += solution.route(index).contents().history;
        }
        return sum;
    }

    pricing pricing_;
    shipping_search search_;
    std::uint64_t known_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
