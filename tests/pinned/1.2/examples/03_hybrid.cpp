// Any search can be a part of another: a GRASP that improves by tabu search and relinks its elite.
#include <hillwalk/cvrp.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const auto moves = hw::any_of{routing::relocate{.neighbors = 10}, routing::two_opt_star{.neighbors = 10}};
    const auto descend = hw::descent{moves};

    const auto plain = hw::grasp{.construct = routing::savings{}, .improve = descend};
    const auto hybrid =
        hw::grasp{.construct = routing::savings{},
                  .improve = hw::tabu{.moves = moves, .stop = hw::idle_iterations{100}},
                  .memory = hw::elite_pool{.size = 5},
                  .relink = hw::path_relinking{.steps = routing::relinking_steps{}, .improve = descend}};

    // The limit counts the iterations of the outermost search, here the GRASP's.
    const auto before = hw::solve(problem, plain, {.iterations = 20});
    const auto after = hw::solve(problem, hybrid, {.iterations = 20});
    std::cout << "GRASP: " << before.cost << "\nwith tabu search and relinking: " << after.cost << '\n';
    return before.feasible && after.feasible ? 0 : 1;
}
