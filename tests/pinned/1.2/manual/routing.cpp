#include <hillwalk/cvrp.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const hw::lns search{.ruin = routing::sometimes{0.3, routing::string_swap{}, routing::string_removal{}},
                         .recreate = routing::greedy_reinsertion{}};
    std::cout << hw::solve(hw::read<hw::cvrp>("examples/sample.vrp"), search, {.iterations = 1000}).cost
              << '\n';
}
