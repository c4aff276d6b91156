#pragma once

// What a working day means, by brute force. It reads only the data members of an instance, and calls none of
// the library's logic.
//
// All times must be whole numbers, also after the division by a speed factor. The constraints then bound
// differences of times by whole numbers, so some cheapest timetable has whole times too.

#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <utility>
#include <vector>

namespace workdays {

namespace routing = hillwalk::routing;

inline constexpr double impossible = routing::unlimited;

inline int customers_of(const routing::instance& data) {
    return data.distances.size() - 1 - data.further_depots;
}

/// A visit to a depot or a customer.
struct visit {
    int node = 0;
    bool is_customer = false;
    double leg = 0;     // The travel time from the visit before.
    double stay = 0;    // The service or the reload.
    double release = 0; // The trip that begins here must not leave before.
    double late_cost = 0;
    std::vector<routing::time_window> windows{};

    /// What it costs to start the service at `time`.
    [[nodiscard]] double price_at(double time) const {
        for (const routing::time_window window : windows) {
            if (window.earliest <= time && time <= window.latest) {
                return 0;
            }
        }
        const double lateness = time - windows.back().latest;
        return late_cost > 0 && lateness > 0 ? late_cost * lateness : impossible;
    }
};

/// A route with its depots, and all that holds whenever it is driven.
struct itinerary {
    itinerary(const routing::instance& data, std::vector<int> nodes, const routing::vehicle_type& type) {
        const int last = type.end == routing::back_to_start ? type.start : type.end;
        const bool returns = last != routing::open_end && last != routing::free_start;
        if (type.start != routing::free_start) {
            nodes.insert(nodes.begin(), type.start);
        }
        if (returns) {
            nodes.push_back(last);
        }
        const auto& times = data.durations.size() > 0 ? data.durations : data.distances;
        visits.resize(nodes.size());
        std::size_t trip = 0;
        for (std::size_t index = 0; index < nodes.size(); ++index) {
            const int node = nodes[index];
            visit& here = visits[index];
            here.node = node;
            here.is_customer = node >= 1 && node <= customers_of(data);
            here.windows = {data.windows[node]};
            if (index > 0) {
                distance += data.distances(nodes[index - 1], node);
                here.leg = times(nodes[index - 1], node) / type.speed_factor;
            }
            if (here.is_customer) {
                here.stay = data.service_times[node];
                here.late_cost = data.late_costs.empty() ? 0 : data.late_costs[node];
                if (!data.later_windows.empty()) {
                    here.windows.insert(here.windows.end(), data.later_windows[node].begin(),
                                        data.later_windows[node].end());
                }
                if (!data.release_times.empty()) {
                    visits[trip].release = std::max(visits[trip].release, data.release_times[node]);
                }
            } else {
                trip = index;
                here.stay = index == 0 || index + 1 == nodes.size() ? 0 : data.reload_time;
            }
            work += here.leg + here.stay;
        }
    }

    std::vector<visit> visits;
    double distance = 0;
    double work = 0; // Travel, services and reloads.
};

inline double cost_of_duration(const routing::vehicle_type& type, double duration) {
    return (type.time_cost * duration) +
           (type.overtime_cost * std::max(0.0, duration - type.regular_duration));
}

/// Tries every departure, every wait, and every time and place for the break.
class timetables {
public:
    static constexpr int longest_ride = 12;
    static constexpr int latest_event = 40;

    /// The least cost of time, overtime and lateness.
    double cheapest(const routing::instance& data, const itinerary& route,
                    const routing::vehicle_type& type) {
        assert(data.shipments.size() <= 2 && route.visits.size() <= most_visits);
        data_ = &data;
        visits_ = route.visits.data();
        count_ = static_cast<int>(route.visits.size());
        type_ = &type;
        find_last_event();
        const visit& first = visits_[0];
        const bool duration_matters =
            type.time_cost > 0 || type.overtime_cost > 0 || type.longest_duration < impossible;
        double least = impossible;
        ++generation_;
        for (departure_ = 0; departure_ <= last_event_; ++departure_) {
            if (departure_ < type.shift.earliest || departure_ < first.release ||
                departure_ > type.latest_start || (!first.is_customer && first.price_at(departure_) > 0)) {
                continue;
            }
            generation_ += duration_matters ? 1 : 0;
            const bool needs_no_break = type.break_duration == 0 || departure_ >= type.break_window.latest;
            least = std::min(least, from({0, !first.is_customer, departure_, needs_no_break}));
        }
        return least;
    }

private:
    static constexpr int most_visits = 11;
    static constexpr int not_riding = -1;

    /// The vehicle stands at a visit, before or after the service.
    struct state {
        int index = 0;
        bool is_served = false;
        int time = 0;
        bool has_rested = false;
        std::array<int, 2> loaded{not_riding, not_riding}; // When each shipment's ride began.
    };

    struct note {
        long generation = 0;
        double cost = 0;
    };

    /// From then on nothing opens and no break can start. To cut a later wait short makes nothing worse.
    void find_last_event() {
        double last =
            std::max(type_->shift.earliest, type_->break_duration > 0 ? type_->break_window.latest : 0);
        for (int index = 0; index < count_; ++index) {
            last = std::max({last, visits_[index].release, visits_[index].windows.back().earliest});
        }
        last_event_ = static_cast<int>(last);
        assert(last_event_ <= latest_event);
    }

    /// The least cost of the rest of the day.
    double from(const state& now) { // NOLINT(misc-no-recursion)
        if (now.time > type_->shift.latest || now.time - departure_ > type_->longest_duration) {
            return impossible;
        }
        std::size_t key = (((now.index * 2) + (now.is_served ? 1 : 0)) * 2) + (now.has_rested ? 1 : 0);
        for (std::size_t goods = 0; goods < 2; ++goods) {
            const int ride = now.loaded[goods] == not_riding ? not_riding : now.time - now.loaded[goods];
            if (ride != not_riding && ride > data_->shipments[goods].longest_ride) {
                return impossible;
            }
            assert(ride <= longest_ride);
            key = (key * (longest_ride + 2)) + (ride + 1);
        }
        if (now.time > last_event_) {
            return go_on(now);
        }
        note& known = notes_[(key * (latest_event + 1)) + now.time];
        if (known.generation != generation_) {
            state later = now;
            ++later.time;
            known = {generation_, std::min(go_on(now), now.time < last_event_ ? from(later) : impossible)};
        }
        return known.cost;
    }

    /// The same if the vehicle does not wait now.
    double go_on(const state& now) { // NOLINT(misc-no-recursion)
        if (now.is_served && now.index + 1 == count_) {
            const bool lacks_break = !now.has_rested && now.time > type_->break_window.latest;
            return lacks_break ? impossible : cost_of_duration(*type_, now.time - departure_);
        }
        double least = now.is_served ? drive(now) : serve(now);
        if (may_rest(now, now.time)) {
            state rested = now;
            rested.time += static_cast<int>(type_->break_duration);
            rested.has_rested = true;
            least = std::min(least, from(rested));
        }
        return least;
    }

    [[nodiscard]] bool may_rest(const state& now, int time) const {
        return !now.has_rested && type_->break_window.earliest <= time && time <= type_->break_window.latest;
    }

    double serve(state now) { // NOLINT(misc-no-recursion)
        const visit& here = visits_[now.index];
        const double price = here.price_at(now.time);
        if (price == impossible) {
            return impossible;
        }
        now.time += static_cast<int>(here.stay);
        now.is_served = true;
        for (std::size_t index = 0; index < data_->shipments.size(); ++index) {
            const routing::shipment& goods = data_->shipments[index];
            if (here.node == goods.pickup && goods.longest_ride < impossible) {
                now.loaded[index] = now.time;
            } else if (here.node == goods.delivery) {
                now.loaded[index] = not_riding;
            }
        }
        return price + from(now);
    }

    /// A wait on the way is as good as one before the leg or after it, so only the break splits a leg here.
    double drive(const state& now) { // NOLINT(misc-no-recursion)
        if (now.time < visits_[now.index].release) {
            return impossible;
        }
        const int leg = static_cast<int>(visits_[now.index + 1].leg);
        assert(leg == visits_[now.index + 1].leg);
        state next{now.index + 1, false, now.time + leg, now.has_rested, now.loaded};
        double least = from(next);
        next.time += static_cast<int>(type_->break_duration);
        next.has_rested = true;
        for (int driven = 1; driven < leg; ++driven) {
            least = may_rest(now, now.time + driven) ? std::min(least, from(next)) : least;
        }
        return least;
    }

    const routing::instance* data_ = nullptr;
    const visit* visits_ = nullptr;
    int count_ = 0;
    const routing::vehicle_type* type_ = nullptr;
    int last_event_ = 0;
    int departure_ = 0;
    long generation_ = 0; // The notes of earlier ones are void.
    std::vector<note> notes_ = std::vector<note>(std::size_t{most_visits} * 4 * (longest_ride + 2) *
                                                 (longest_ride + 2) * (latest_event + 1));
};

inline bool keeps_capacity(const routing::instance& data, const itinerary& route, double capacity) {
    const std::vector<visit>& visits = route.visits;
    double depot_goods = 0;
    double shipped = 0;
    for (std::size_t index = 0; index < visits.size(); ++index) {
        const visit& here = visits[index];
        if (index == 0 || !here.is_customer) {
            depot_goods = 0;
            for (std::size_t next = here.is_customer ? 0 : index + 1;
                 next < visits.size() && visits[next].is_customer; ++next) {
                depot_goods += data.demands[visits[next].node];
            }
            if (depot_goods + shipped > capacity) {
                return false;
            }
        }
        depot_goods += data.pickups[here.node] - data.demands[here.node];
        for (const routing::shipment& goods : data.shipments) {
            shipped += here.node == goods.pickup ? goods.amounts[0] : 0;
            shipped -= here.node == goods.delivery ? goods.amounts[0] : 0;
        }
        if (depot_goods + shipped > capacity) {
            return false;
        }
    }
    return true;
}

/// The least cost of a route that has a customer.
inline double cost_of_route(const routing::instance& data, const std::vector<int>& nodes, int type_index) {
    static timetables times;
    const routing::vehicle_type& type = data.fleet[type_index];
    int stops = 0;
    for (const int node : nodes) {
        const bool is_customer = node >= 1 && node <= customers_of(data);
        stops += is_customer ? 1 : 0;
        if (is_customer ? std::ranges::count(type.barred_customers, node) > 0
                        : std::ranges::count(type.reload_depots, node) == 0) {
            return impossible;
        }
    }
    for (const routing::shipment& goods : data.shipments) {
        const auto pickup = std::ranges::find(nodes, goods.pickup);
        const auto delivery = std::ranges::find(nodes, goods.delivery);
        if (delivery < pickup || (pickup < delivery && delivery == nodes.end())) {
            return impossible;
        }
    }
    if (stops > type.most_stops || std::ssize(nodes) - stops >= type.most_trips ||
        std::ranges::mismatch(type.beginning, nodes).in1 != type.beginning.end()) {
        return impossible;
    }
    const itinerary route(data, nodes, type);
    if (route.distance + route.work == impossible || route.distance > type.longest_distance ||
        route.work > data.duration_limit || !keeps_capacity(data, route, type.capacities[0])) {
        return impossible;
    }
    return type.fixed_cost + (type.distance_cost * route.distance) + times.cheapest(data, route, type);
}

/// A route of one type, and the customers that it serves as a bit for each.
struct candidate {
    std::vector<int> nodes{};
    int type = 0;
    unsigned served = 0;
};

/// Every route with whole shipments in order, and with each choice of reloads between two customers.
inline std::vector<candidate> all_routes(const routing::instance& data) {
    std::vector<candidate> open(data.fleet.size());
    for (int type = 0; type < std::ssize(data.fleet); ++type) {
        open[type].type = type;
    }
    std::vector<candidate> whole;
    while (!open.empty()) {
        const candidate route = std::move(open.back());
        open.pop_back();
        const auto serves = [&](int customer) { return ((route.served >> customer) & 1U) != 0; };
        unsigned blocked = route.served;
        bool is_whole = route.served != 0;
        for (const routing::shipment& goods : data.shipments) {
            blocked |= serves(goods.pickup) ? 0 : 1U << goods.delivery;
            is_whole = is_whole && serves(goods.pickup) == serves(goods.delivery);
        }
        const std::vector<int>& reloads = data.fleet[route.type].reload_depots;
        for (int customer = 1; customer <= customers_of(data); ++customer) {
            const std::size_t choices = ((blocked >> customer) & 1U) != 0 ? 0
                                        : route.served == 0               ? 1
                                                                          : reloads.size() + 1;
            for (std::size_t choice = 0; choice < choices; ++choice) {
                candidate& longer = open.emplace_back(route);
                if (choice > 0) {
                    longer.nodes.push_back(reloads[choice - 1]);
                }
                longer.nodes.push_back(customer);
                longer.served |= 1U << customer;
            }
        }
        if (is_whole) {
            whole.push_back(route);
        }
    }
    return whole;
}

/// The prizes of the customers that are not `served`.
inline double cost_of_absent(const routing::instance& data, unsigned served) {
    double cost = 0;
    for (int customer = 1; customer <= customers_of(data); ++customer) {
        double both = data.prizes[customer];
        for (const routing::shipment& goods : data.shipments) {
            both += customer == goods.pickup ? data.prizes[goods.delivery] : 0;
            both += customer == goods.delivery ? data.prizes[goods.pickup] : 0;
        }
        if (((served >> customer) & 1U) == 0) {
            cost += both > 0 ? data.prizes[customer] : impossible;
        }
    }
    return cost;
}

/// The cheapest way to put routes together.
class optimum {
public:
    optimum(const routing::instance& data, const std::vector<candidate>& all)
        : data_(&data), used_(data.fleet.size()) {
        for (const candidate& route : all) {
            if (const double price = cost_of_route(data, route.nodes, route.type); price < impossible) {
                feasible_.push_back(
                    {&route, price, itinerary(data, route.nodes, data.fleet[route.type]).distance});
            }
        }
        choose(0, 0, 0, 0);
    }

    double cost = impossible;
    routing::route_list routes;
    routing::type_list types;

private:
    struct priced {
        const candidate* route;
        double cost;
        double distance;
    };

    void choose(std::size_t first, unsigned served, double sum, double longest) { // NOLINT(misc-no-recursion)
        double whole = sum + (data_->longest_route_cost * longest) + cost_of_absent(*data_, served);
        for (std::size_t type = 0; type < used_.size(); ++type) {
            whole = used_[type] == 0 && !data_->fleet[type].beginning.empty() ? impossible : whole;
        }
        if (whole < cost) {
            cost = whole;
            routes.clear();
            types.clear();
            for (const candidate* route : chosen_) {
                routes.push_back(route->nodes);
                types.push_back(route->type);
            }
        }
        for (std::size_t next = first; next < feasible_.size() && std::ssize(chosen_) < data_->vehicles;
             ++next) {
            const auto& [route, price, distance] = feasible_[next];
            if ((route->served & served) == 0 && used_[route->type] < data_->fleet[route->type].count &&
                sum + price < cost) {
                ++used_[route->type];
                chosen_.push_back(route);
                choose(next + 1, served | route->served, sum + price, std::max(longest, distance));
                chosen_.pop_back();
                --used_[route->type];
            }
        }
    }

    const routing::instance* data_;
    std::vector<int> used_;
    std::vector<priced> feasible_;
    std::vector<const candidate*> chosen_;
};

} // namespace workdays
