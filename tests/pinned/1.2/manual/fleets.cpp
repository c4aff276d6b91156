#include <hillwalk/hillwalk.hpp>

#include <algorithm>
#include <iostream>
#include <span>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

// A service starts within one of the customer's windows. No summary of constant size can tell that, so this
// rule goes along the route.
struct opening_hours {
    struct state {
        double time = 0; // When the vehicle can leave the stop, at the earliest.
        double late = 0; // By how much it has missed the stops' last windows so far.
    };
    static constexpr bool keeps_later_windows = true; // Or else the model would refuse such data.
    routing::instance data;

    explicit opening_hours(const routing::instance& instance) : data(instance) {}

    state start(int depot, const routing::vehicle& by) const {
        return {.time = std::max(by.shift.earliest, data.window(depot).earliest)};
    }
    routing::route_charge step(state& now, const routing::leg& drive, const routing::vehicle& /*by*/) const {
        const double arrival = now.time + data.travel_times().length(drive.from, drive.to);
        int window = 0;
        while (window + 1 < data.window_count(drive.to) &&
               arrival > data.window_at(drive.to, window).latest) {
            ++window;
        }
        const auto [opens, closes] = data.window_at(drive.to, window);
        now.late += std::max(0.0, arrival - closes);
        now.time = std::clamp(arrival, opens, closes) + data.service_time(drive.to);
        return {.violation = now.late / 5}; // The rest of the route can only add to it.
    }
    routing::route_charge finish(const state& end, std::span<const routing::stop> /*stops*/,
                                 const routing::vehicle& by) const {
        return {.violation = (end.late + std::max(0.0, end.time - by.shift.latest)) / 5};
    }
};

int main() {
    // Node 0 is the first depot, and 1 to 6 are the customers. Further depots come last.
    const std::vector<routing::point> points{{0, 0},  {5, 8},   {9, 2},   {12, 9},
                                             {38, 6}, {44, -5}, {20, 60}, {40, 0}};
    constexpr int east_depot = 7;
    routing::instance data{.distances = routing::distance_table::from_coordinates(points),
                           .demands = {0, 4, 3, 9, 2, 5, 1, 0},
                           .further_depots = 1,
                           .fleet = {{.name = "west van", .capacities = {8}, .most_stops = 3},
                                     {.name = "east van",
                                      .capacities = {8},
                                      .start = east_depot,
                                      .end = routing::open_end,
                                      .most_stops = 3},
                                     {.name = "truck",
                                      .capacities = {20},
                                      .fixed_cost = 30,
                                      .distance_cost = 1.5,
                                      .skills = {"lift"}}},
                           .prizes = {0, 0, 0, 0, 0, 0, 25, 0},
                           .needed_skills = {{}, {}, {}, {"lift"}, {}, {}, {}, {}}};
    data.windows.resize(points.size());
    data.later_windows.resize(points.size());
    data.windows[1] = {0, 12};
    data.later_windows[1] = {{60, 90}};

    // With the library's rules alone: hw::workday_vrp.
    const routing::rich_model<routing::most_stops_rule, opening_hours> problem(data);
    const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 500});

    const routing::route_list routes = result.solution.routes();
    const routing::type_list types = result.solution.route_types();
    for (std::size_t route = 0; route < routes.size(); ++route) {
        std::cout << data.fleet[types[route]].name << '\n';
        for (const routing::scheduled_stop& stop :
             routing::schedule(data, routes[route], types[route]).stops) {
            std::cout << "  node " << stop.node << " at " << stop.arrival << ", leaving with "
                      << stop.loads[0] << '\n';
        }
    }
    const routing::check_result verdict = routing::check(problem, routes, types);
    std::cout << verdict; // feasible: ..., unserved 1
    return verdict.feasible() && result.solution.is_skipped(6) ? 0 : 1;
}
