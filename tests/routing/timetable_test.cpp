// The cheapest timetable of one route, against a trial of all whole-numbered times.

#include "support/catch.hpp"

#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/routing/workday/timetable_rule.hpp>

#include <algorithm>
#include <cstddef>
#include <random>
#include <vector>

namespace {

namespace routing = hillwalk::routing;
using routing::unlimited;

// A user's own rule of time: a second rest, and a cost of waiting.
struct own_rule {
    routing::required_rest second{};
    double waiting_cost = 0;

    void add_to(routing::vehicle_terms& terms, const routing::vehicle_type& /*type*/) const {
        if (second.duration > 0) {
            terms.rests.push_back(second);
        }
        terms.waiting_cost = waiting_cost;
    }
};

// A limit on the time from another node's service to that of customer 2.
struct ride_to_second {
    int from = routing::depot;

    void add_to(routing::stop_terms& terms, const routing::instance& /*data*/) const {
        if (terms.node == 2) {
            terms.ride_from = from;
            terms.longest_ride = 10;
        }
    }
};

template <class Terms, class... Others>
struct declares {
    void add_to(Terms, Others...) const;
};

struct not_const {
    void add_to(routing::stop_terms&, const routing::instance&);
};

struct generic {
    void add_to(auto& terms, const routing::vehicle_type&) const;
};

template <class Rule>
constexpr bool is_refused = routing::detail::loses_terms<Rule, routing::stop_terms> ||
                            routing::detail::loses_terms<Rule, routing::vehicle_terms>;

struct day {
    routing::instance data;
    own_rule own;
    std::vector<int> route;
    std::vector<int> nodes; // With the depots at its ends.

    [[nodiscard]] const routing::vehicle_type& type() const { return data.fleet[0]; }
    [[nodiscard]] bool reloads_at(std::size_t at) const {
        return nodes[at] == 0 && at > 0 && at + 1 < nodes.size();
    }
    [[nodiscard]] double travel_to(std::size_t at) const {
        return at == 0 ? 0 : data.distances(nodes[at - 1], nodes[at]) / type().speed_factor;
    }
    [[nodiscard]] double release_from(std::size_t at) const {
        double release = 0;
        for (at += nodes[at] == 0 ? 1 : 0; at < nodes.size() && nodes[at] != 0; ++at) {
            release = std::max(release, data.release_time(nodes[at]));
        }
        return release;
    }
    [[nodiscard]] std::vector<routing::required_rest> rests() const {
        std::vector<routing::required_rest> all{{type().break_window, type().break_duration}, own.second};
        std::erase_if(all, [](const routing::required_rest& rest) { return rest.duration == 0; });
        return all;
    }
};

// All times are whole numbers, and so are those of some cheapest timetable.
day random_day(unsigned seed) {
    std::mt19937 random(seed);
    const auto below = [&](unsigned limit) { return static_cast<double>(random() % limit); };
    const auto one_in = [&](unsigned many) { return random() % many == 0; };
    const int customers = static_cast<int>(one_in(6) ? 1 + below(2) : 3 + below(4));
    day made;
    routing::instance& data = made.data;
    data.distances =
        routing::distance_table::from_function(customers + 1, [&](int, int) { return 2 * below(3); });
    data.windows = {{below(3), one_in(2) ? unlimited : 40 + below(30)}};
    data.service_times = data.late_costs = data.release_times = {0};
    data.later_windows.resize(customers + 1);
    data.reload_time = below(3);
    const bool soft = one_in(3);
    const bool released = one_in(5);
    for (int customer = 1; customer <= customers; ++customer) {
        const double opens = below(6 * customer);
        data.windows.push_back({opens, opens + below(one_in(2) ? 30 : 8)});
        for (double closes = data.windows.back().latest; closes < 45 && !one_in(3);) {
            const double again = closes + below(10);
            data.later_windows[customer].push_back({again, closes = again + below(12)});
        }
        data.service_times.push_back(below(4));
        data.late_costs.push_back(soft ? below(4) : 0);
        data.release_times.push_back(released ? below(4 * customer) : 0);
        made.route.push_back(customer);
        if (customer < customers && one_in(8)) {
            made.route.push_back(0);
        }
    }
    std::vector<bool> shipped(customers + 1);
    for (int tries = one_in(3) ? 0 : 9; tries > 0 && data.shipments.size() < 3; --tries) {
        const int pickup = 1 + static_cast<int>(below(customers));
        const int delivery = 1 + static_cast<int>(below(customers));
        if (pickup < delivery && !shipped[pickup] && !shipped[delivery]) {
            shipped[pickup] = shipped[delivery] = true;
            data.shipments.push_back({pickup, delivery, {}, (3 * (delivery - pickup)) + below(8)});
        }
    }
    routing::vehicle_type& type = data.fleet.emplace_back();
    type.reload_depots = {0};
    type.start = one_in(4) ? routing::free_start : 0;
    type.end = one_in(3) ? routing::open_end : one_in(2) ? 0 : routing::back_to_start;
    type.shift = {below(4), 30 + below(20)};
    type.latest_start = one_in(3) ? type.shift.earliest + below(12) : unlimited;
    type.longest_duration = one_in(3) ? 10 + below(30) : unlimited;
    type.time_cost = one_in(2) ? below(4) : 0;
    type.speed_factor = one_in(4) ? 2 : 1;
    if (one_in(3)) {
        type.regular_duration = below(25);
        type.overtime_cost = 1 + below(4);
    }
    if (!one_in(4)) {
        const double opens = 4 + below(16);
        type.break_window = {opens, opens + below(9)};
        type.break_duration = 1 + below(5);
        const double again = type.break_window.latest + type.break_duration + below(5);
        made.own.second = {{again, again + below(5)}, one_in(4) ? 1 + below(3) : 0};
    }
    made.own.waiting_cost = one_in(8) ? 1 : 0;
    made.nodes = made.route;
    if (type.start == 0) {
        made.nodes.insert(made.nodes.begin(), 0);
    }
    if (type.last_depot() == 0) {
        made.nodes.push_back(0);
    }
    return made;
}

// Tries every departure, every start of each rest, and every start of each pickup.
class trial {
public:
    trial(const day& given, bool may_split)
        : day_(&given), may_split_(may_split), rests_(given.rests()), done_(given.nodes.size() + 1) {}

    double least_cost() {
        const routing::vehicle_type& type = day_->type();
        const double first = std::max({type.shift.earliest, day_->release_from(0),
                                       type.start == 0 ? day_->data.windows[0].earliest : 0});
        for (int time = static_cast<int>(first); time <= std::min(horizon, type.latest_start); ++time) {
            departure_ = time;
            choose_rest(0, unlimited);
        }
        return least_;
    }

private:
    static constexpr double horizon = 50; // No shift ends later.

    void choose_rest(std::size_t index, double end_by) {
        if (index == rests_.size()) {
            end_by_ =
                std::min({end_by, day_->type().shift.latest, departure_ + day_->type().longest_duration});
            go_to(0, departure_, 0, 0);
            return;
        }
        const auto [window, duration] = rests_[index];
        choose_rest(index + 1, departure_ >= window.latest ? end_by : std::min(end_by, window.latest));
        for (int start = static_cast<int>(std::max(window.earliest, departure_)); start <= window.latest;
             ++start) {
            taken_.push_back({1.0 * start, start + duration});
            choose_rest(index + 1, end_by);
            taken_.pop_back();
        }
    }

    [[nodiscard]] bool is_resting(double from, double to) const {
        return std::ranges::any_of(taken_,
                                   [&](auto rest) { return rest.earliest < to && from < rest.latest; });
    }

    void go_to(std::size_t at, double time, double busy, double cost) {
        const routing::instance& data = day_->data;
        while (!may_split_ && day_->travel_to(at) > 0 && is_resting(time, time + day_->travel_to(at))) {
            ++time;
        }
        for (int left = static_cast<int>(day_->travel_to(at)); left > 0; ++time) {
            left -= is_resting(time, time + 1) ? 0 : 1;
        }
        const int node = day_->nodes[at];
        const bool is_last = at + 1 == day_->nodes.size();
        const double service = day_->reloads_at(at) ? data.reload_time : data.service_time(node);
        busy += day_->travel_to(at) + service;
        bool is_pickup = false;
        double latest = end_by_ - service;
        for (const routing::shipment& goods : data.shipments) {
            is_pickup = is_pickup || goods.pickup == node;
            latest =
                goods.delivery == node ? std::min(latest, done_[goods.pickup] + goods.longest_ride) : latest;
        }
        for (; time <= latest; ++time) {
            bool is_open = data.late_cost(node) > 0 && time > data.due_time(node);
            for (int index = 0; index < data.window_count(node); ++index) {
                const auto [opens, closes] = data.window_at(node, index);
                is_open = is_open || (opens <= time && time <= closes);
            }
            if (!is_open || is_resting(time, is_last ? unlimited : time + service)) {
                continue;
            }
            done_[node] = time + service;
            const double late =
                node == 0 ? 0 : data.late_cost(node) * std::max(0.0, time - data.due_time(node));
            if (is_last) {
                least_ = std::min(least_, cost + late + pay(done_[node] - departure_, busy));
            } else {
                go_to(at + 1, std::max(done_[node], node == 0 ? day_->release_from(at) : 0), busy,
                      cost + late);
            }
            if (!is_pickup) {
                return;
            }
        }
    }

    [[nodiscard]] double pay(double duration, double busy) const {
        for (const auto [start, end] : taken_) {
            busy += end - start;
        }
        const routing::vehicle_type& type = day_->type();
        return (type.time_cost * duration) + (day_->own.waiting_cost * (duration - busy)) +
               (type.overtime_cost * std::max(0.0, duration - type.regular_duration));
    }

    const day* day_;
    bool may_split_;
    std::vector<routing::required_rest> rests_;
    std::vector<routing::time_window> taken_;
    std::vector<double> done_; // For each node.
    double departure_ = 0;
    double end_by_ = 0;
    double least_ = unlimited;
};

// Prices the route as a model does, and checks each lower bound on the way.
routing::route_charge charge_of(const day& given) {
    const routing::timetable_rule rule(given.data, given.own);
    const routing::vehicle by{given.type(), 0};
    std::vector<routing::stop> stops{{given.nodes[0], 0}};
    auto summary = rule.visit(given.nodes[0]);
    auto state = rule.start(given.nodes[0], by);
    std::vector<routing::route_charge> bounds;
    for (std::size_t at = 1; at < given.nodes.size(); ++at) {
        const int node = given.nodes[at];
        const routing::leg drive{given.nodes[at - 1], node, given.data.distances(given.nodes[at - 1], node)};
        stops.push_back({node, drive.distance});
        summary = rule.join(summary, drive, given.reloads_at(at) ? rule.reload(node) : rule.visit(node));
        bounds.push_back(rule.step(state, drive, by));
        bounds.push_back({rule.leg_bound(drive), 0});
    }
    bounds.push_back({rule.violation(summary, 0, by), rule.cost(summary, 0, by)});
    const routing::route_charge exact = rule.needs_walk() ? rule.finish(state, stops, by) : bounds.back();
    REQUIRE(std::ranges::all_of(bounds, [&](const routing::route_charge& bound) {
        return bound.violation <= exact.violation + 1e-6 && bound.cost <= exact.cost + 1e-6;
    }));
    return exact;
}

// Whether a plan's rests lie in their windows, and leave the time for each leg and service.
bool is_drivable(const day& given, const routing::route_schedule& plan) {
    std::vector<routing::scheduled_break> rests = plan.further_rests;
    if (plan.rest) {
        rests.push_back(*plan.rest);
    }
    bool holds = true;
    for (const routing::required_rest& required : given.rests()) {
        const routing::time_window& window = required.window;
        const auto is_it = [&](const routing::scheduled_break& rest) {
            return window.earliest <= rest.start && rest.start <= window.latest &&
                   rest.end == rest.start + required.duration;
        };
        holds = holds && (plan.stops.front().arrival >= window.latest ||
                          plan.stops.back().departure <= window.latest || std::ranges::any_of(rests, is_it));
    }
    for (std::size_t at = 1; at < plan.stops.size(); ++at) {
        holds = holds && plan.stops[at - 1].departure + given.travel_to(at) <= plan.stops[at].arrival &&
                plan.stops[at].arrival <= plan.stops[at].start;
    }
    for (const routing::scheduled_break& rest : rests) {
        const double travel = given.travel_to(rest.after + 1);
        const routing::scheduled_stop& before = plan.stops[std::max(rest.after, 0)];
        const double free = rest.after < 0                 ? before.arrival
                            : given.reloads_at(rest.after) ? before.start + given.data.reload_time
                                                           : before.departure;
        holds = holds && free + (rest.driven * travel) <= rest.start + 1e-9 &&
                rest.end + ((1 - rest.driven) * travel) <= plan.stops[rest.after + 1].start + 1e-9;
    }
    return holds;
}

} // namespace

TEST_CASE("a route's charge and its schedule are those of its cheapest timetable") {
    constexpr unsigned days = 2000;
    unsigned feasible = 0;
    for (unsigned seed = 0; seed < days; ++seed) {
        CAPTURE(seed);
        const day given = random_day(seed);
        const double least = trial(given, true).least_cost();
        const routing::route_charge charge = charge_of(given);
        const routing::route_schedule plan = routing::schedule_with(given.data, given.route, 0, given.own);
        REQUIRE((charge.violation == 0) == (least < unlimited));
        if (least < unlimited) {
            ++feasible;
            REQUIRE(charge.cost == Approx(least).margin(1e-6));
            REQUIRE(plan.cost - plan.distance == Approx(least).margin(1e-6));
            REQUIRE(is_drivable(given, plan));
            if (plan.rest && plan.rest->driven > 0 && plan.rest->driven < 1) {
                REQUIRE(trial(given, false).least_cost() > least);
            }
        }
    }
    CHECK(feasible > days / 4);
    CHECK(feasible < 3 * days / 4);
}

TEST_CASE("a break splits a leg only where that saves cost") {
    routing::instance data{.distances = routing::distance_table::from_matrix({{0, 10}, {10, 0}}),
                           .fleet = {{.break_window = {4, 6}, .break_duration = 3, .latest_start = 0}}};
    routing::route_schedule plan = routing::schedule(data, {1});
    REQUIRE(plan.rest);
    CHECK(plan.rest->driven == 0);
    CHECK(plan.stops[1].arrival == 17);

    data.fleet[0].time_cost = 1;
    plan = routing::schedule(data, {1});
    REQUIRE(plan.rest);
    CHECK(plan.rest->driven == Approx(0.4));
    CHECK(plan.stops[1].arrival == 13);

    // It would be shorter to leave at 6 and take no break, but no cheaper.
    data.fleet[0] = {.break_window = {4, 6}, .break_duration = 3};
    CHECK(routing::schedule(data, {1}).rest);
}

TEST_CASE("a rule of time must state terms that make sense") {
    const routing::instance data{.distances = routing::distance_table::from_matrix({{0, 10}, {10, 0}}),
                                 .fleet = {{.break_window = {4, 6}, .break_duration = 3}}};
    CHECK_THROWS_WITH(routing::timetable_rule(data, own_rule{{{8, 12}, 1}}), Catch::Contains("overlap"));
    CHECK_THROWS_WITH(routing::timetable_rule(data, own_rule{{{20, unlimited}, 1}}),
                      Catch::Contains("closes"));
    CHECK_THROWS_WITH(routing::timetable_rule(data, own_rule{{}, -1}), Catch::Contains("waiting cost"));
}

TEST_CASE("a ride counts from another customer") {
    const routing::instance data{
        .distances = routing::distance_table::from_matrix({{0, 10, 10}, {10, 0, 10}, {10, 10, 0}}),
        .windows = {{}, {}, {50, 60}},
        .fleet = {{.latest_start = 0}}};
    CHECK(routing::schedule_with(data, {1, 2}, 0, ride_to_second{1}).stops[1].start == 40);
    for (const int from : {-1, 0, 2, 3}) {
        CHECK_THROWS_WITH(routing::timetable_rule(data, ride_to_second{from}), Catch::Contains("ride_from"));
    }
}

TEST_CASE("an add_to that would have no effect does not compile") {
    using routing::instance, routing::stop_terms, routing::vehicle_terms, routing::vehicle_type;
    STATIC_REQUIRE(!is_refused<declares<stop_terms&, const instance&>>);
    STATIC_REQUIRE(!is_refused<declares<vehicle_terms&, const vehicle_type&>>);
    STATIC_REQUIRE(!is_refused<routing::break_rule>);
    STATIC_REQUIRE(!is_refused<generic>);
    STATIC_REQUIRE(is_refused<not_const>);
    STATIC_REQUIRE(is_refused<declares<stop_terms, const instance&>>);
    STATIC_REQUIRE(is_refused<declares<stop_terms&>>);
    STATIC_REQUIRE(is_refused<declares<stop_terms&, instance&>>);
    STATIC_REQUIRE(is_refused<declares<vehicle_terms&, const instance&>>);
    STATIC_REQUIRE(is_refused<declares<vehicle_terms&, const vehicle_type&, const instance&>>);
}
