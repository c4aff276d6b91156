#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/fleet/detail/short_list.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// The capacity constraint of a fleet. On every leg, each kind of load must fit the route's vehicle. The load
/// is the demands that the trip has still to deliver, the pickups that it has made, and the shipments on
/// board.
class load_rule {
public:
    /// The most kinds of load.
    static constexpr int most_kinds = 6;

    /// One kind of load on a segment of visits, counting the segment's own goods only. Reloads cut it into
    /// trips, of which the first and the last go on outside the segment. Without a reload, those two are one.
    struct profile {
        double demand;     ///< Of the first trip.
        double pickup;     ///< Of the last trip.
        double shipped;    ///< The shipments that are loaded, less those that are unloaded.
        double first_peak; ///< The highest load on the first trip.
        double last_peak;  ///< The highest load on the last trip.
        double inner_peak; ///< The highest load on the trips between them, plus the others' overloads.
    };

    /// The profile of each kind. The first stands apart, so that a model with one kind has no loop to run.
    struct summary {
        profile first{};
        bool reloads = false;
        detail::short_list<profile, most_kinds - 1> further{};
    };
    /// Tells a model that this rule enforces the instance's capacity.
    static constexpr bool keeps_capacity = true;
    /// Tells a model that this rule counts the instance's pickups.
    static constexpr bool keeps_pickups = true;
    /// Tells a model that this rule heeds each vehicle's capacities, further loads, shipments and reloads.
    static constexpr bool keeps_vehicle_loads = true;

    /// Takes the loads and the capacities from the instance. Throws `invalid_instance` for more than
    /// `most_kinds`.
    HILLWALK_LAZY explicit load_rule(const instance& data)
        : kinds_(data.load_kinds()),
          visits_(static_cast<std::size_t>(data.distances.size()) * kinds_, profile{0, 0, 0, 0, 0, no_peak}) {
        if (kinds_ > most_kinds) {
            throw invalid_instance("the instance has " + std::to_string(kinds_) +
                                   " kinds of load, and the limit is " + std::to_string(most_kinds));
        }
        // A shipment from outside a segment adds to its trips, so their overloads are not known in advance.
        trip_capacities_.assign(kinds_, data.shipments.empty() ? 0 : -no_peak);
        for (const vehicle_type& type : vehicle_types(data)) {
            for (int kind = 0; kind < kinds_; ++kind) {
                capacities_.push_back(detail::lenient(type.capacities[kind]));
                if (!type.reload_depots.empty()) {
                    trip_capacities_[kind] = std::max(trip_capacities_[kind], capacities_.back());
                }
            }
            order_matters_ = order_matters_ || !type.reload_depots.empty();
        }
        for (int kind = 0; kind < kinds_; ++kind) {
            list_visits(data, kind);
        }
    }

    /// The loads of one node.
    [[nodiscard]] summary visit(int node) const {
        summary loads{visits_[index(node, 0)]};
        for (int kind = 1; kind < kinds_; ++kind) {
            loads.further.push_back(visits_[index(node, kind)]);
        }
        return loads;
    }

    /// The summary of a reload, which ends one trip and begins another.
    [[nodiscard]] summary reload(int node) const {
        summary loads = visit(node);
        loads.reloads = true;
        return loads;
    }

    /// The loads of two segments in a row.
    [[nodiscard]] summary join(const summary& first, const leg& /*between*/, const summary& second) const {
        summary loads{joined(0, first.first, first.reloads, second.first, second.reloads),
                      first.reloads || second.reloads};
        if (first.further.size() > 0) {
            join_further(first, second, loads);
        }
        return loads;
    }

    /// By how much a route's peak loads exceed its vehicle's capacities, in multiples of a customer's mean
    /// load.
    [[nodiscard]] double violation(const summary& route, double /*distance*/, const vehicle& by) const {
        if (demands_only_) {
            return excess(route.first.demand, by.type);
        }
        double sum = overload(route.first, route.reloads, by, 0);
        for (int kind = 1; kind < kinds_; ++kind) {
            sum += overload(route.further[kind - 1], route.reloads, by, kind);
        }
        return sum;
    }

    /// A lower bound on the violation with one more visit, wherever that goes.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added,
                                         const vehicle& by) const {
        if (demands_only_) {
            return excess(route.first.demand + added.first.demand, by.type);
        }
        if (route.reloads) {
            return 0;
        }
        double sum = excess(least_peak(route.first, added.first), by, 0);
        for (int kind = 1; kind < kinds_; ++kind) {
            sum += excess(least_peak(route.further[kind - 1], added.further[kind - 1]), by, kind);
        }
        return sum;
    }

    /// Whether a load can both rise and fall on a route; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_matters_; }

private:
    static constexpr double no_peak = -1e300; // Finite, for `positive_part`.

    [[nodiscard]] std::size_t index(int row, int kind) const {
        return (static_cast<std::size_t>(row) * kinds_) + kind;
    }

    void list_visits(const instance& data, int kind) {
        for (const shipment& each : data.shipments) {
            const double amount = kind < std::ssize(each.amounts) ? each.amounts[kind] : 0;
            visits_[index(each.pickup, kind)].shipped = amount;
            visits_[index(each.delivery, kind)].shipped = -amount;
        }
        bool rises = !data.shipments.empty();
        bool falls = rises;
        for (int customer = 1; customer <= data.customers(); ++customer) {
            profile& visit = visits_[index(customer, kind)];
            visit.demand = data.demand_of(kind, customer);
            visit.pickup = data.pickup_of(kind, customer);
            visit.first_peak = visit.last_peak = std::max(visit.demand, visit.pickup + visit.shipped);
            rises = rises || visit.pickup > 0;
            falls = falls || visit.demand > 0;
        }
        order_matters_ = order_matters_ || (rises && falls);
        demands_only_ = kinds_ == 1 && !rises && !order_matters_;
        per_unit_.push_back(1 / detail::typical(data, [&](int customer) {
                                return visits_[index(customer, kind)].first_peak;
                            }));
    }

    // The first segment's last trip and the second's first become one. On it, the second's demands ride
    // through the first, and the first's pickups and shipments through the second.
    [[nodiscard]] profile joined(int kind, const profile& first, bool first_reloads, const profile& second,
                                 bool second_reloads) const {
        if (demands_only_) {
            const double demand = first.demand + second.demand;
            return {demand, 0, 0, demand, demand, no_peak};
        }
        const double peak =
            std::max(first.last_peak + second.demand, first.pickup + first.shipped + second.first_peak);
        profile both{first.demand + second.demand,
                     first.pickup + second.pickup,
                     first.shipped + second.shipped,
                     peak,
                     peak,
                     no_peak};
        if (first_reloads) {
            both.demand = first.demand;
            both.first_peak = first.first_peak;
            both.inner_peak = first.inner_peak;
        }
        if (second_reloads) {
            both.pickup = second.pickup;
            both.last_peak = first.shipped + second.last_peak;
            both.inner_peak =
                peak_of_both(kind, peak_of_both(kind, both.inner_peak, first_reloads ? peak : no_peak),
                             first.shipped + second.inner_peak);
        }
        return both;
    }

    // If only the worst trip counted, a route could overload all its other trips for nothing. So what the
    // lower peak is too high for any vehicle is added to the higher.
    [[nodiscard]] double peak_of_both(int kind, double one, double other) const {
        return std::max(one, other) + detail::positive_part(std::min(one, other) - trip_capacities_[kind]);
    }

    HILLWALK_NOINLINE void join_further(const summary& first, const summary& second, summary& loads) const {
        for (int kind = 0; kind < first.further.size(); ++kind) {
            loads.further.push_back(
                joined(kind + 1, first.further[kind], first.reloads, second.further[kind], second.reloads));
        }
    }

    static double least_peak(const profile& route, const profile& added) {
        return std::max(route.demand + added.demand,
                        route.pickup + added.pickup + route.shipped + std::min(0.0, added.shipped));
    }

    [[nodiscard]] double excess(double load, const vehicle& by, int kind) const {
        return detail::positive_part(load - capacities_[index(by.type, kind)]) * per_unit_[kind];
    }

    // The same where there is one kind.
    [[nodiscard]] double excess(double load, int type) const {
        return detail::positive_part(load - capacities_[type]) * per_unit_.front();
    }

    [[nodiscard]] double overload(const profile& route, bool reloads, const vehicle& by, int kind) const {
        const double first = excess(route.first_peak, by, kind);
        return reloads ? first + excess(route.inner_peak, by, kind) + excess(route.last_peak, by, kind)
                       : first;
    }

    int kinds_;
    std::vector<profile> visits_;         // For each node, each kind.
    std::vector<double> capacities_;      // For each type, each kind.
    std::vector<double> trip_capacities_; // For each kind, the largest of a vehicle that may reload.
    std::vector<double> per_unit_;
    bool order_matters_ = false;
    bool demands_only_ = false; // Of one kind, and without reloads. A route's peak load is then its demand.
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
