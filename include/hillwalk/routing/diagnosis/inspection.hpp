#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::routing::detail {

/// The work of `check`: it is shown the routes one by one, and notes each constraint that they break. It is a
/// template so that only the programs that check something compile it.
template <class Result>
class inspection {
public:
    explicit inspection(const instance& data)
        : data_(&data), shipment_at_(shipment_positions(data)), visits_(data.distances.size(), 0),
          route_of_(visits_), position_of_(visits_), used_(count_of_types(data), 0), barred_(used_.size()) {}

    void add_route(const std::vector<int>& listed, int type_index) {
        ++route_;
        if (type_index < 0 || type_index >= count_of_types(*data_)) {
            note("route % has no vehicle of the fleet: its type is %, and the types are numbered 0 to %",
                 {route_, type_index, count_of_types(*data_) - 1});
            return;
        }
        const vehicle_type& type = type_at(*data_, type_index);
        const std::vector<int> route = known_nodes(listed);
        const route_schedule plan = drive(*data_, shipment_at_, route, type);
        if (plan.stops.empty()) {
            return;
        }
        ++result_.vehicles;
        ++used_[type_index];
        result_.distance += plan.distance;
        result_.cost += plan.cost;
        for (int kind = 0; kind < data_->load_kinds(); ++kind) {
            check_load(plan, kind, capacity_for(*data_, type, kind));
        }
        check_legs(plan);
        check_durations(plan, route, type);
        check_permissions(route, type_index);
        if (data_->backhauls != backhauls::anywhere) {
            check_backhauls(route);
        }
        if (std::mismatch(type.beginning.begin(), type.beginning.end(), route.begin(), route.end()).first !=
            type.beginning.end()) {
            note("route % does not start with the beginning of %", {route_, type_name(*data_, type_index)});
        }
    }

    /// What one route breaks, each as the rest of a sentence about it. This spoils the `verdict`.
    std::vector<std::string> faults_of(const std::vector<int>& route, int type_index) {
        route_ = 0;
        result_.violations.clear();
        add_route(route, type_index);
        for (std::string& violation : result_.violations) {
            violation.erase(0, std::string_view("route 1 ").size());
        }
        return result_.violations;
    }

    /// Whether a customer is among a type's `barred_customers`, which may be nearly all that there are.
    bool is_barred(int type, int customer) {
        const std::vector<int>& listed = type_at(*data_, type).barred_customers;
        if (!listed.empty() && barred_[type].empty()) {
            barred_[type].resize(visits_.size());
            for (const int each : listed) {
                barred_[type][each] = true;
            }
        }
        return !listed.empty() && barred_[type][customer];
    }

    /// What is known once all the routes are in.
    Result verdict() {
        check_visits();
        for (const shipment& goods : data_->shipments) {
            check_shipment(goods);
        }
        for (int type = 0; type < std::ssize(data_->fleet); ++type) {
            if (used_[type] > data_->fleet[type].count) {
                note("% drives % routes, above its count of %",
                     {type_name(*data_, type), used_[type], data_->fleet[type].count});
            }
            if (used_[type] == 0 && !data_->fleet[type].beginning.empty()) {
                note("% has a beginning, but no route", {type_name(*data_, type)});
            }
        }
        if (result_.vehicles > data_->vehicles) {
            note("the solution uses % vehicles, above the limit of %", {result_.vehicles, data_->vehicles});
        }
        return result_;
    }

private:
    void note(const char* pattern, fillings blanks) {
        result_.violations.push_back(sentence(pattern, blanks));
    }

    [[nodiscard]] std::string name(int node) const { return node_name(*data_, node); }

    /// The route without the nodes that cannot be visited. Without a fleet there are no reloads.
    std::vector<int> known_nodes(const std::vector<int>& listed) {
        std::vector<int> route;
        for (const int node : listed) {
            if (data_->is_customer(node) || (data_->is_depot(node) && !data_->fleet.empty())) {
                ++visits_[node];
                route_of_[node] = route_;
                position_of_[node] = static_cast<int>(route.size());
                route.push_back(node);
            } else {
                note("route % visits customer %, but the customers are numbered 1 to %",
                     {route_, node, data_->customers()});
            }
        }
        return route;
    }

    /// Reports the fullest leg only: one overload would otherwise be named at every stop.
    void check_load(const route_schedule& plan, int kind, double capacity) {
        const scheduled_stop* fullest = plan.stops.data();
        for (const scheduled_stop& stop : plan.stops) {
            fullest = stop.loads[kind] > fullest->loads[kind] ? &stop : fullest;
        }
        if (exceeds(fullest->loads[kind], capacity)) {
            note("route % leaves % with a % of %, above the capacity of %",
                 {route_, name(fullest->node), load_name(*data_, kind, "load"),
                  shown_above(fullest->loads[kind], capacity), capacity});
        }
    }

    void check_legs(const route_schedule& plan) {
        double waited_until = wait_for_goods(plan, 0);
        for (std::size_t index = 0; index < plan.stops.size(); ++index) {
            const scheduled_stop& stop = plan.stops[index];
            const double latest = data_->window(stop.node).latest;
            if (index > 0 && time_to_drive(*data_, plan.stops[index - 1].node, stop.node) == missing_arc) {
                note("route % drives from % to %, but that arc is missing",
                     {route_, name(plan.stops[index - 1].node), name(stop.node)});
            } else if (exceeds(stop.arrival, latest)) {
                const lateness late(*data_, stop.arrival, latest);
                note(index == 0 ? "route % cannot leave % before %, after its window ends at %%"
                                : "route % reaches % at %, after its window ends at %%",
                     {route_, name(stop.node), late.time, late.limit, awaited_goods(waited_until)});
            }
            waited_until = data_->is_depot(stop.node) ? wait_for_goods(plan, index) : waited_until;
        }
    }

    /// The release time for which the trip from the depot `stops[first]` has waited, or 0 if it has not.
    [[nodiscard]] double wait_for_goods(const route_schedule& plan, std::size_t first) const {
        const double release = trip_release(*data_, plan.stops, first);
        return release == plan.stops[first].departure ? release : 0;
    }

    /// A stop may be late only because its trip could not leave earlier, which the route does not show.
    [[nodiscard]] std::string awaited_goods(double release) const {
        return release > 0 ? sentence("; the trip must wait for goods that are released at %",
                                      {lateness(*data_, 0, release).limit})
                           : "";
    }

    void check_durations(const route_schedule& plan, const std::vector<int>& route,
                         const vehicle_type& type) {
        double travel = 0;
        for (std::size_t index = 1; index < plan.stops.size(); ++index) {
            const double leg = time_to_drive(*data_, plan.stops[index - 1].node, plan.stops[index].node);
            travel += leg == missing_arc ? 0 : leg;
        }
        double service = 0;
        for (const int node : route) {
            service += data_->is_depot(node) ? data_->reload_time : data_->service_time(node);
        }
        check_limit("route % has a duration of %, above the limit of %", travel + service,
                    data_->duration_limit);
        if (exceeds(plan.stops.back().departure, type.shift.latest)) {
            const lateness late(*data_, plan.stops.back().departure, type.shift.latest);
            note("route % ends at %, after its shift ends at %", {route_, late.time, late.limit});
        }
        // The duration is a difference of two times, and is no more exact than they are.
        if (exceeds(plan.stops.back().departure, plan.stops.front().departure + type.longest_duration)) {
            check_limit("route % lasts % from its departure to its end, above its vehicle's limit of %",
                        plan.duration, type.longest_duration);
        }
    }

    void check_limit(const char* pattern, double value, double limit) {
        if (exceeds(value, limit)) {
            note(pattern, {route_, shown_above(value, limit), limit});
        }
    }

    void check_permissions(const std::vector<int>& route, int type_index) {
        const vehicle_type& type = type_at(*data_, type_index);
        int trips = 1;
        for (const int node : route) {
            if (data_->is_depot(node)) {
                ++trips;
                if (!is_among(type.reload_depots, node)) {
                    note("route % reloads at %, where its vehicle may not", {route_, name(node)});
                }
            } else if (!has_skills_for(*data_, type, node)) {
                note("route % serves %, who needs a skill that its vehicle lacks", {route_, name(node)});
            } else if (is_barred(type_index, node)) {
                note("route % serves %, who is barred to its vehicle", {route_, name(node)});
            }
        }
        check_limit("route % makes % trips, above its vehicle's limit of %", trips, type.most_trips);
    }

    void check_backhauls(const std::vector<int>& route) {
        int backhaul = depot;
        bool delivers = false;
        for (const int node : route) {
            if (has_any_demand(*data_, node) && backhaul != depot) {
                note("route % delivers to % after the backhaul at %", {route_, name(node), name(backhaul)});
                return;
            }
            delivers = delivers || has_any_demand(*data_, node);
            backhaul = has_any_pickup(*data_, node) ? node : backhaul;
        }
        if (backhaul != depot && !delivers && data_->backhauls == backhauls::last_never_alone) {
            note("route % has backhauls, but no delivery", {route_});
        }
    }

    void check_visits() {
        std::vector<int> is_required(visits_.size(), 0);
        for (const int customer : required_customers(*data_)) {
            is_required[customer] = 1;
        }
        for (int customer = 1; customer <= data_->customers(); ++customer) {
            if (visits_[customer] == 0 && is_required[customer] == 0) {
                result_.unserved.push_back(customer);
                result_.cost += data_->prize(customer);
            } else if (visits_[customer] != 1) {
                note(visits_[customer] == 0 ? "% is not visited" : "% is visited % times",
                     {name(customer), visits_[customer]});
            }
        }
    }

    void check_shipment(const shipment& goods) {
        const int first = route_of_[goods.pickup];
        const int second = route_of_[goods.delivery];
        const char* fault = nullptr;
        if (first == 0 && second != 0) {
            fault = "the shipment from % to % is delivered, but never picked up";
        } else if (first != 0 && second == 0) {
            fault = "the shipment from % to % is picked up, but never delivered";
        } else if (first != second) {
            fault = "the shipment from % to % is split between routes % and %";
        } else if (position_of_[goods.delivery] < position_of_[goods.pickup]) {
            fault = "the shipment from % to % is delivered before its pickup in route %";
        }
        if (fault != nullptr) {
            note(fault, {name(goods.pickup), name(goods.delivery), first, second});
        }
    }

    const instance* data_;
    std::vector<int> shipment_at_;
    std::vector<int> visits_;
    std::vector<int> route_of_; ///< Counted from 1, as in the messages. It is 0 for a node in no route.
    std::vector<int> position_of_;
    std::vector<int> used_;
    std::vector<std::vector<bool>> barred_; ///< For each type and node. A type's is filled on first use.
    int route_ = 0;
    Result result_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
