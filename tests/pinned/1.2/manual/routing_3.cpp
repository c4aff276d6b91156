#include <hillwalk/hillwalk.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

// It costs 5 for each stop that the busiest driver has more than the least busy.
struct even_stops_rule {
    using summary = int;
    static constexpr bool order_free = true;

    static int visit(int node) { return node == routing::depot ? 0 : 1; }
    static int join(int first, const routing::leg& /*between*/, int second) { return first + second; }
    static double workload(int stops, double /*distance*/) { return stops; }
    static double balance_cost(double most, double fewest) { return 5 * (most - fewest); }
};

int main() {
    const std::vector<routing::point> points{{0, 0}, {10, 0}, {12, 3}, {11, 6}, {3, 9}, {-4, 8}, {-6, 2}};
    const routing::instance data{.distances = routing::distance_table::from_coordinates(points),
                                 .vehicles = 2};
    using model = routing::model<routing::longest_route_rule, even_stops_rule>;
    const model problem(data, routing::longest_route_rule(3));

    const hw::lns search{.ruin = routing::random_removal{1, 4}, .recreate = routing::greedy_reinsertion{}};
    const auto result = hw::solve(problem, search, {.iterations = 200});
    std::cout << result.solution.vehicles() << " routes drive " << result.solution.distance()
              << ", and their balance costs " << result.solution.balance_cost() << '\n';
    return result.solution.vehicles() == 2 ? 0 : 1;
}
