// Any search runs on several threads once it is wrapped in `islands`.
#include <hillwalk/cvrp.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/routing.hpp>

#include <chrono>
#include <iostream>

namespace hw = hillwalk;
using namespace std::chrono_literals;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const auto search = hw::recipes::routing_auto{}(problem);

    for (const int threads : {1, 2}) {
        const auto result =
            hw::solve(problem, hw::islands{.search = search, .threads = threads}, {.time = 200ms});
        std::cout << "threads " << threads << ": cost " << result.cost << " after " << result.iterations
                  << " iterations\n";
    }
}
