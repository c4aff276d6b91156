// Compose a search from parts, and watch it improve.
#include <hillwalk/cvrp.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");

    // Change one part at a time: accept hw::not_worse{}, or add routing::or_opt{} to the descent.
    const auto search =
        hw::ils{.perturb = hw::random_moves{routing::swap{}, 3},
                .improve = hw::vnd{routing::relocate{}, routing::two_opt{}, routing::two_opt_star{}},
                .accept = hw::late_acceptance{.length = 50},
                .stop = hw::idle_iterations{300}};

    const auto show = [](const hw::new_best<hw::cvrp>& event) {
        std::cout << "iteration " << event.iterations << ": " << event.cost << '\n';
    };
    const auto result = hw::solve(problem, search, {.seed = 1}, show);
    std::cout << "Stopped by " << to_string(result.reason) << " at " << result.cost << '\n';
    return result.feasible ? 0 : 1;
}
