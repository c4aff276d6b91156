#include <hillwalk/cvrp.hpp>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::any_of moves{routing::relocate{}, routing::swap{}, routing::two_opt{}, routing::two_opt_star{}};
    const hw::vnd descend{routing::relocate{}, routing::two_opt_star{}, routing::two_opt{}, routing::swap{}};
    const hw::ruin_and_recreate kick{routing::string_removal{}, routing::greedy_reinsertion{}};

    const hw::vns vns{.perturb = kick, .improve = descend, .strongest = 3, .stop = hw::idle_iterations{100}};
    const hw::tabu tabu{.moves = moves, .stop = hw::idle_iterations{20}};
    const hw::ils ils{.perturb = kick, .improve = descend, .stop = hw::iterations{100}};
    const hw::grasp hybrid{.construct = routing::savings{},
                           .improve = hw::sequence{vns, tabu},
                           .memory = hw::elite_pool{.size = 5},
                           .relink = hw::path_relinking{.steps = routing::relinking_steps{}, .improve = ils}};

    const auto result = hw::solve(problem, hybrid, {.time = std::chrono::seconds(1), .seed = 1});
    std::cout << result.solution.vehicles() << " routes, distance " << result.cost << '\n';
}
