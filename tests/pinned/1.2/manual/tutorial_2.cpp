#include <hillwalk/cvrp.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::ils search{.perturb = hw::random_moves{routing::swap{}, 3},
                         .improve = hw::vnd{routing::relocate{}, routing::two_opt{}, routing::two_opt_star{}},
                         .accept = hw::late_acceptance{.length = 50},
                         .stop = hw::idle_iterations{100}};

    const auto result = hw::solve(problem, search, {.seed = 1});
    std::cout << "distance " << result.cost << " after " << result.iterations << " iterations\n";
}
