#include <hillwalk/hillwalk.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const std::vector<routing::point> points{{0, 0},   {10, 0},  {11, 0},  {-5, 9},
                                             {-5, 10}, {-5, -9}, {-5, -10}};
    const hw::cvrp problem({.distances = routing::distance_table::from_coordinates(points),
                            .demands = {0, 1, 1, 1, 1, 1, 1},
                            .capacity = 2});
    auto solution = problem.make_solution({{1, 4}, {3, 6}, {5, 2}});

    const auto second_of = [](int route) { return routing::stretch{route, 2, 3}; };
    const std::vector<routing::splice> cycle{
        {second_of(0), {second_of(2)}}, {second_of(1), {second_of(0)}}, {second_of(2), {second_of(1)}}};
    if (!routing::may_splice(solution, cycle)) {
        return 1;
    }
    std::cout << "The cost of " << solution.cost() << " changes by "
              << routing::effect_of_splices(solution, cycle).delta << '\n';
    routing::apply_splices(solution, cycle);
    return solution.routes() == routing::route_list{{1, 2}, {3, 4}, {5, 6}} ? 0 : 1;
}
