#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/routing/diagnosis/timetable_faults.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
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
        longest_ = std::max(longest_, plan.distance);
        for (int kind = 0; kind < data_->load_kinds(); ++kind) {
            check_load(plan, kind, capacity_for(*data_, type, kind));
        }
        check_times(plan, route, type);
        check_length(plan, route, type);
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
        if (data_->longest_route_cost > 0) {
            result_.cost += data_->longest_route_cost * longest_;
        }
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
        // After a free start, no row shows what the vehicle brings to its first customer.
        double brought = 0;
        for (auto stop = plan.stops.begin(); stop != plan.stops.end() && data_->is_customer(stop->node);
             ++stop) {
            brought += data_->demand_of(kind, stop->node);
        }
        if (brought > fullest->loads[kind]) {
            if (exceeds(brought, capacity)) {
                note("route % starts with a % of %, above the capacity of %",
                     {route_, load_name(*data_, kind, "load"), shown_above(brought, capacity), capacity});
            }
        } else if (exceeds(fullest->loads[kind], capacity)) {
            note("route % leaves % with a % of %, above the capacity of %",
                 {route_, name(fullest->node), load_name(*data_, kind, "load"),
                  shown_above(fullest->loads[kind], capacity), capacity});
        }
    }

    void check_times(const route_schedule& plan, const std::vector<int>& route, const vehicle_type& type) {
        const timetable_faults<> faults(*data_, shipment_at_, plan, type);
        const char* hint = "";
        // A break may make a stop late long after it, and then the stop's own times do not show the cause.
        if (!faults.found().empty() && type.break_duration > 0) {
            vehicle_type tireless = type;
            tireless.break_duration = 0;
            const route_schedule unbroken = drive(*data_, shipment_at_, route, tireless);
            if (timetable_faults<>(*data_, shipment_at_, unbroken, tireless).found().empty()) {
                hint = "; without the break it would keep all its times";
            }
        }
        for (const std::string& fault : faults.found()) {
            note("route % %%", {route_, fault, std::exchange(hint, "")});
        }
    }

    /// The limits that hold whenever the route is driven.
    void check_length(const route_schedule& plan, const std::vector<int>& route, const vehicle_type& type) {
        double travel = 0;
        for (std::size_t index = 1; index < plan.stops.size(); ++index) {
            const double leg = time_to_drive(*data_, plan.stops[index - 1].node, plan.stops[index].node);
            travel += leg == missing_arc ? 0 : leg / type.speed_factor;
        }
        double service = 0;
        int customers = 0;
        for (const int node : route) {
            service += data_->is_depot(node) ? data_->reload_time : data_->service_time(node);
            customers += data_->is_depot(node) ? 0 : 1;
        }
        check_limit("route % has a duration of %, above the limit of %", travel + service,
                    data_->duration_limit);
        check_limit("route % makes % stops, above its vehicle's limit of %", customers, type.most_stops);
        if (plan.distance != missing_arc) {
            check_limit("route % has a distance of %, above its vehicle's longest distance of %",
                        plan.distance, type.longest_distance);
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
    double longest_ = 0; ///< The greatest distance of a route.
    Result result_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
