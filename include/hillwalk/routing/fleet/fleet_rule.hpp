#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/fleet/fleet_assembly.hpp>
#include <hillwalk/routing/fleet/fleet_data.hpp>
#include <hillwalk/routing/fleet/fleet_parts.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <string>
#include <vector>

namespace hillwalk::routing {

/// Gives a model vehicle types, depots, prizes and shipments, and keeps each vehicle to what it may do: serve
/// the customers for which it has the skills, begin as it must, and reload where and as often as it may.
/// The headers that this one includes specialize the kit's extension points for every model with this rule.
class fleet_rule {
public:
    /// The most kinds of vehicles that may differ in whom they can serve, or where they can reload.
    static constexpr std::size_t most_permits = 256;

    /// What a segment of visits demands of a vehicle.
    struct summary {
        /// The permits that do not cover all its stops. A permit is the set of the nodes at which a type may
        /// stop.
        std::bitset<most_permits> refused{};
        int owner = detail::no_type; ///< The only type that may drive it, if there is one.
        int faults = 0;              ///< Empty trips, and legs that tear a beginning apart.
        int reloads = 0;
        int first_customer = detail::nobody;
        bool starts_at_depot = false;
        bool ends_at_depot = false;
    };

    /// Takes the vehicle types from the instance. Throws `invalid_instance` if more than 256 differ.
    HILLWALK_LAZY explicit fleet_rule(const instance& data)
        : visits_(data.distances.size()), must_follow_(visits_.size(), detail::nobody) {
        const std::vector<int> owners = detail::owners_of(data);
        for (int node = 0; node < data.distances.size(); ++node) {
            summary& visit = visits_[node];
            visit.starts_at_depot = visit.ends_at_depot = data.is_depot(node);
            visit.first_customer = data.is_depot(node) ? detail::nobody : node;
            visit.owner = owners[node];
        }
        std::vector<std::vector<bool>> permits;
        for (const vehicle_type& type : vehicle_types(data)) {
            permit_of_.push_back(permit_for(data, type, permits));
            for (std::size_t rank = 1; rank < type.beginning.size(); ++rank) {
                must_follow_[type.beginning[rank]] = type.beginning[rank - 1];
            }
            order_matters_ = order_matters_ || !type.beginning.empty() || !type.reload_depots.empty();
        }
        order_matters_ = order_matters_ || !data.shipments.empty();
        idle_ = !order_matters_;
        for (int customer = 1; customer <= data.customers(); ++customer) {
            idle_ = idle_ && visits_[customer].refused.none();
        }
    }

    /// The demands of one stop. A route may start and end at any depot.
    [[nodiscard]] summary visit(int node) const {
        summary visit = visits_[node];
        if (visit.starts_at_depot) {
            visit.refused.reset();
        }
        return visit;
    }

    /// The demands of a reload at a depot.
    [[nodiscard]] summary reload(int node) const {
        summary visit = visits_[node];
        visit.reloads = 1;
        return visit;
    }

    /// The demands of two segments in a row.
    [[nodiscard]] summary join(const summary& first, const leg& between, const summary& second) const {
        if (!order_matters_) {
            return {.refused = first.refused | second.refused};
        }
        const bool empty_trip = first.ends_at_depot && second.starts_at_depot;
        const int wanted = must_follow_[between.to];
        const bool torn = wanted != detail::nobody && wanted != between.from;
        // A number that is no type stands for two different owners.
        const bool rivals =
            std::min(first.owner, second.owner) != detail::no_type && first.owner != second.owner;
        return {.refused = first.refused | second.refused,
                .owner = rivals ? unlimited_vehicles : std::max(first.owner, second.owner),
                .faults = first.faults + second.faults + (empty_trip ? 1 : 0) + (torn ? 1 : 0),
                .reloads = first.reloads + second.reloads,
                .first_customer =
                    first.first_customer != detail::nobody ? first.first_customer : second.first_customer,
                .starts_at_depot = first.starts_at_depot,
                .ends_at_depot = second.ends_at_depot};
    }

    /// Is 0 if the vehicle may drive the route, and otherwise far more than a customer too many.
    [[nodiscard]] double violation(const summary& route, double /*distance*/, const vehicle& by) const {
        int faults = route.refused[permit_of_[by.type]] ? 1 : 0;
        if (order_matters_) {
            const bool begins_wrongly =
                route.owner != detail::no_type &&
                (route.owner != by.type || route.first_customer != by.beginning.front());
            const bool reloads_for_nothing = route.ends_at_depot && by.last_depot() < 0;
            faults += route.faults + (begins_wrongly ? 1 : 0) + (reloads_for_nothing ? 1 : 0) +
                      std::max(0, route.reloads + 1 - by.most_trips);
        }
        return faults * detail::outright;
    }

    /// A lower bound on the violation with one more visit, wherever that goes.
    [[nodiscard]] double violation_bound(const summary& route, const summary& added,
                                         const vehicle& by) const {
        const std::size_t permit = permit_of_[by.type];
        return route.refused[permit] || added.refused[permit] ? detail::outright : 0;
    }

    /// Whether there are beginnings, reloads or shipments; see `order_free_rule`.
    [[nodiscard]] bool order_matters() const { return order_matters_; }
    /// Whether there are none of those, and every vehicle may serve everyone; see `sometimes_idle_rule`.
    [[nodiscard]] bool is_idle() const { return idle_; }

private:
    // The number of a type's permit, which is added to `permits` if it is new.
    HILLWALK_LAZY std::size_t permit_for(const instance& data, const vehicle_type& type,
                                         std::vector<std::vector<bool>>& permits) {
        std::vector<bool> stops = servable_by(data, type);
        for (int node = 0; node < data.distances.size(); ++node) {
            stops[node] = stops[node] && !data.is_depot(node);
        }
        for (const int node : type.reload_depots) {
            stops[node] = true;
        }
        const auto permit =
            static_cast<std::size_t>(std::find(permits.begin(), permits.end(), stops) - permits.begin());
        if (permit == most_permits) {
            throw invalid_instance("more than " + std::to_string(most_permits) +
                                   " vehicle types differ in whom they may serve or where they may reload");
        }
        if (permit == permits.size()) {
            for (int node = 0; node < data.distances.size(); ++node) {
                visits_[node].refused[permit] = !stops[node];
            }
            permits.push_back(std::move(stops));
        }
        return permit;
    }

    std::vector<summary> visits_;
    std::vector<int> must_follow_; // In a beginning, the customer before each.
    std::vector<std::size_t> permit_of_;
    bool order_matters_ = false;
    bool idle_ = false;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
