#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/routing.hpp>

namespace hw = hillwalk;
using namespace std::chrono_literals;

auto solve_on_four_threads(const hw::cvrp& problem) {
    const auto search = hw::recipes::routing_auto{}(problem);
    return hw::solve(problem, hw::islands{.search = search, .threads = 4}, {.time = 10s});
}
