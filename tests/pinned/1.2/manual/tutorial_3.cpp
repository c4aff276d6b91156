#include <hillwalk/cvrp.hpp>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const auto search =
        hw::grasp{.construct = routing::savings{},
                  .improve = hw::ils{
                      .perturb = hw::random_moves{routing::swap{}, 3},
                      .improve = hw::vnd{routing::relocate{}, routing::two_opt{}, routing::two_opt_star{}},
                      .accept = hw::late_acceptance{.length = 50},
                      .stop = hw::idle_iterations{100}}};
    const auto result = hw::solve(problem, search, {.time = std::chrono::seconds(1), .seed = 1});
    std::cout << result.solution.vehicles() << " routes, distance " << result.cost << '\n';
}
