#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/operator_statistics.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::lns search{.ruin = routing::string_removal{},
                         .recreate = routing::greedy_reinsertion{},
                         .accept = hw::metropolis{problem.typical_leg(), problem.typical_leg() / 50}};

    std::vector<hw::io::cost_sample> history;
    const auto on_new_best = [&](const hw::new_best<hw::cvrp>& event) {
        std::cout << event.seconds << " s: " << event.cost << '\n';
        // Of a maximized cost take its value, and of a lexicographic cost one part.
        history.push_back({event.seconds, static_cast<double>(event.cost)});
    };
    hw::operator_statistics statistics;
    const auto result = hw::solve(problem, search, {.iterations = 3000}, on_new_best, statistics);

    std::cout << statistics.table();
    hw::io::save("sample.svg", hw::io::plot(problem.data(), result.solution.routes(), history));
    return history.back().cost == result.cost ? 0 : 1;
}
