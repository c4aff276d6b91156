#include <hillwalk/cvrp.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::vnd descend{routing::relocate{}, routing::two_opt{}, routing::two_opt_star{}};

    const auto result = hw::solve(problem, descend, {});
    std::cout << result.solution.vehicles() << " routes, distance " << result.cost << '\n';
}
