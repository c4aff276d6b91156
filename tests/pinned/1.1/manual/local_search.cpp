#include <hillwalk/hillwalk.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::vnd descend{routing::relocate{}, routing::two_opt{}, routing::two_opt_star{}};

    const auto before = hw::solve(problem, hw::greedy{routing::nearest_neighbor{}}, {});
    const auto after = hw::solve(problem, descend, {.initial = before.solution});

    std::cout << "from " << before.cost << " to " << after.cost << " in " << after.moves << " moves\n";
    hw::io::save("descent_before.svg", hw::io::plot(problem.data(), before.solution.routes()));
    hw::io::save("descent_after.svg", hw::io::plot(problem.data(), after.solution.routes()));
    return after.cost < before.cost ? 0 : 1;
}
