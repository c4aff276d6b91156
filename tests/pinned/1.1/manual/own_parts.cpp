#include <hillwalk/hillwalk.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

// Old bachelor acceptance (after Hu, Kahng and Tsao 1995): each rejection makes it less choosy.
struct old_bachelor {
    double step;
    double threshold = 0;

    bool accept(double candidate, const hw::standing<double>& now, auto& /*random*/) {
        const bool accepted = candidate < now.current + threshold;
        threshold = accepted ? 0 : threshold + step * (1 - now.budget_used);
        return accepted;
    }
};

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::lns search{.ruin = routing::string_removal{},
                         .recreate = routing::greedy_reinsertion{},
                         .accept = old_bachelor{.step = problem.typical_leg() / 10}};
    std::cout << hw::solve(problem, search, {.iterations = 1000}).cost << '\n';
}
