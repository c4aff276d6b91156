// Build a problem in memory, and solve it with the tuned search.
#include <hillwalk/cvrp.hpp>
#include <hillwalk/recipes/routing.hpp>

#include <iostream>

namespace hw = hillwalk;

int main() {
    // Node 0 is the depot.
    const hw::cvrp problem({.distances = hw::routing::distance_table::from_coordinates(
                                {{0, 0}, {2, 9}, {6, 7}, {8, -1}, {5, -6}, {-4, -5}, {-7, 2}, {-3, 6}}),
                            .demands = {0, 4, 3, 5, 2, 6, 3, 4},
                            .capacity = 10});

    const auto search = hw::recipes::routing_auto{}(problem);
    const auto result = hw::solve(problem, search, {.iterations = 10'000});
    if (!result.feasible) {
        std::cout << "No feasible solution was found\n";
        return 1;
    }
    for (const auto& route : result.solution.routes()) {
        for (const int customer : route) {
            std::cout << customer << ' ';
        }
        std::cout << '\n';
    }
    std::cout << "Distance " << result.cost << '\n';
}
