#include <hillwalk/hillwalk.hpp>

#include <algorithm>
#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

struct short_van_rounds {
    using summary = int; // The number of customers.
    static constexpr bool order_free = true;
    int customers;

    explicit short_van_rounds(const routing::instance& data) : customers(data.customers()) {}
    int visit(int node) const { return node >= 1 && node <= customers ? 1 : 0; }
    static int join(int first, const routing::leg& /*between*/, int second) { return first + second; }
    static double violation(int stops, double /*distance*/, const routing::vehicle& by) {
        return by.name == "truck" ? 0 : std::max(0, stops - 3);
    }
};

int main() {
    // Node 0 is the first depot, and 1 to 6 are the customers. Further depots come last.
    const std::vector<routing::point> points{{0, 0},  {5, 8},   {9, 2},   {12, 9},
                                             {38, 6}, {44, -5}, {20, 60}, {40, 0}};
    constexpr int east_depot = 7;
    const routing::instance data{
        .distances = routing::distance_table::from_coordinates(points),
        .demands = {0, 4, 3, 9, 2, 5, 1, 0},
        .further_depots = 1,
        .fleet = {{.name = "west van", .capacities = {8}},
                  {.name = "east van", .capacities = {8}, .start = east_depot, .end = routing::open_end},
                  {.name = "truck",
                   .capacities = {20},
                   .fixed_cost = 30,
                   .distance_cost = 1.5,
                   .skills = {"lift"}}},
        .prizes = {0, 0, 0, 0, 0, 0, 25, 0},
        .needed_skills = {{}, {}, {}, {"lift"}, {}, {}, {}, {}}};

    const routing::rich_model<short_van_rounds> problem(data); // With no rule of your own: hw::rich_vrp.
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
    std::cout << routing::check(problem, routes, types); // feasible: ..., unserved 1
    return result.feasible && result.solution.is_skipped(6) ? 0 : 1;
}
