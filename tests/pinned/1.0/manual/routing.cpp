#include <hillwalk/hillwalk.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <algorithm>
#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

// A route serves at most two hazardous customers.
struct hazard_rule {
    using summary = int;
    static constexpr bool order_free = true;
    std::vector<int> hazardous; // 1 or 0 for each node.

    int visit(int node) const { return hazardous[node]; }
    static int join(int first, const routing::leg& /*between*/, int second) { return first + second; }
    static double violation(int hazards, double /*distance*/) { return std::max(0, hazards - 2); }
};

int main() {
    const std::vector<routing::point> points{{0, 0}, {10, 0}, {12, 3}, {11, 6}, {-4, 8}};
    const routing::instance data{.distances = routing::distance_table::from_coordinates(points),
                                 .demands = {0, 2, 3, 1, 4},
                                 .capacity = 8};
    using model = routing::model<routing::capacity_rule, routing::duration_rule, hazard_rule>;
    const model problem(data, hazard_rule{{0, 1, 1, 1, 0}});
    std::cout << hw::testing::check_rules(problem);

    const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 200});
    std::cout << routing::check(problem, result.solution.routes());
    std::cout << routing::check(problem, {{1, 2, 3}, {4}}); // route 1 breaks the model's rule 3 by 1
    return result.feasible ? 0 : 1;
}

const hw::memetic bred{.construct = hw::greedy{.form = routing::savings{}, .alpha = 0.3},
                       .improve = hw::vnd{routing::relocate{}, routing::two_opt{}, routing::two_opt_star{}},
                       .recombine = routing::route_exchange{},
                       .improve_children = false};
