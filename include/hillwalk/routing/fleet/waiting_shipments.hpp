#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_insertion.hpp>
#include <hillwalk/routing/fleet/shipping/solution_link.hpp>
#include <hillwalk/routing/repair/absences.hpp>

#include <cstddef>
#include <optional>

namespace hillwalk::routing::detail {

// The step of `absences` for shipments whose time is limited. The work is done by a `shipping_search`, which
// lasts for the run. The solution follows it whenever fewer orders wait, and otherwise now and then.
template <class Solution>
class waiting_shipments {
public:
    static bool applies(const typename Solution::network_type& network) {
        return solution_link<Solution>::applies(network) && absences::time_binds(network);
    }

    // Returns false if it cannot go on from this solution.
    HILLWALK_NOINLINE bool step(absences& counts, Solution& solution, int vehicles, auto& random) {
        const auto& network = solution.network();
        if (!link_ || &link_->network() != &network) {
            link_.emplace(network, random());
        }
        if (!link_->knows(solution)) {
            insertion_extension<Solution>::clear_up(solution);
            // A step tries all the waiting orders, and does not look at the clock.
            if (solution.violating() > 0 || needs_hurry(solution)) {
                return false;
            }
            link_->load(solution);
            waiting_ = link_->search().waiting().size();
        }
        // The temperature is in the units of `absences`, and the prizes are in typical trips.
        constexpr double heat = 2.5;
        constexpr double first_prize = 0.6;
        constexpr double prize_for_each_absence = 0.008;
        constexpr int period = 256; // The most steps by which the solution lags.
        const double trip = network.typical_trip() * network.typical_distance_cost();
        link_->search().step({.vehicles = vehicles,
                              .temperature = heat * absences::usual_lengthening(network),
                              .first_prize = first_prize * trip,
                              .prize_for_each_absence = prize_for_each_absence * trip,
                              .most_strings = 2,
                              .longest_string = 6},
                             counts.counts());
        if (++lag_ == period || link_->search().waiting().size() < waiting_) {
            link_->store(solution);
            waiting_ = link_->search().waiting().size();
            lag_ = 0;
        }
        return true;
    }

private:
    std::optional<solution_link<Solution>> link_;
    std::size_t waiting_ = 0; // In the solution.
    int lag_ = 0;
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
        return waiting_shipments<Solution>::applies(solution.network()) &&
               run.template scratch<waiting_shipments<Solution>>().step(waiting, solution, vehicles,
                                                                        run.random());
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
