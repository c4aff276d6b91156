#include "search.hpp"

#include <vector>

namespace hw = hillwalk;

namespace {

// The van is the cheaper vehicle, but only the truck has room for the far customer's load.
bool solves_a_fleet() {
    const hw::rich_vrp problem(
        {.distances = hw::routing::distance_table::from_coordinates({{0, 0}, {3, 0}, {-10, 0}}),
         .demands = {0, 2, 9},
         .fleet = {{.capacities = {2}, .fixed_cost = 1}, {.capacities = {9}, .fixed_cost = 5}}});
    const hw::lns search{.ruin = hw::routing::string_removal{},
                         .recreate = hw::routing::greedy_reinsertion{}};
    const auto result = hw::solve(problem, search, {.iterations = 50});
    return result.feasible && result.cost == (1 + 6) + (5 + 20);
}

// Both jobs are cheapest on the first machine, which has time for one.
bool solves_a_declared_problem() {
    const std::vector<std::vector<int>> price{{2, 6}, {3, 4}};
    const hw::declared problem{
        hw::assignment(2, 2), hw::minimize("price", hw::item_costs{price}),
        hw::constraint("hours", hw::sums{hw::group_loads{std::vector{4, 3}}, hw::at_most(5)})};
    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 100});
    return result.feasible && result.cost == 2 + 4;
}

} // namespace

int main(int /*argc*/, char** argv) {
    const auto result = search_briefly(hw::read<hw::cvrp>(argv[1]));
    return result.feasible && result.iterations == 200 && solves_a_fleet() && solves_a_declared_problem() ? 0
                                                                                                          : 1;
}
