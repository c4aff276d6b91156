#include <hillwalk/hillwalk.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const hw::lns search{.ruin = routing::string_removal{}, .recreate = routing::greedy_reinsertion{}};
    const auto yesterday = hw::read<hw::cvrp>("examples/sample.vrp");
    const auto plan = hw::solve(yesterday, search, {.iterations = 500});

    routing::instance data = yesterday.data();
    data.demands[7] += 20;
    const hw::cvrp today(data);
    const auto revised = hw::solve(today, search, {.iterations = 100, .initial = plan.solution});

    std::cout << plan.cost << " yesterday, and " << revised.cost << " today\n";
    return revised.feasible ? 0 : 1;
}
