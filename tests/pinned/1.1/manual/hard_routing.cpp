#include <hillwalk/hillwalk.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    std::vector<routing::point> points; // A grid of 20 by 20, whose shortest tour is 400.
    for (double x = 0; x < 20; ++x) {
        for (double y = 0; y < 20; ++y) {
            points.push_back({x, y});
        }
    }
    const hw::cvrp tour({.distances = routing::distance_table::from_coordinates(points), .vehicles = 1});
    std::cout << hw::solve(tour, routing::chained_lin_kernighan{}, {.iterations = 1000}).cost << '\n';
}

const auto one_way =
    routing::distance_table::from_matrix({{0, 1, routing::missing_arc}, {5, 0, 1}, {1, 5, 0}});
