#include <hillwalk/cvrp.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::lns anneal{.ruin = routing::pooling{routing::string_removal{}},
                         .recreate = routing::greedy_reinsertion{},
                         .accept = routing::cooling_acceptance(problem, 2),
                         .stop = hw::budget_share{0.7}};
    const hw::sequence search{anneal, routing::set_partitioning{.count_nested = true}};

    std::cout << hw::solve(problem, search, {.iterations = 20000}).cost << '\n';
}
