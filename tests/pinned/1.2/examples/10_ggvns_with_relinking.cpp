// A hybrid: Almeida's GGVNS, which remembers its best solutions and relinks each new one with one of them.
// The paper has no time windows; the model brings them, and the search is none the wiser. It prints its
// result beside its parent's, each after the same number of constructions.
//
// The instance is made here. For a file, call hw::read<hw::vrpspdtw>(path).

#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/vrpspdtw.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

// Customers in a square around the depot, each with a delivery, a pickup and a window.
hw::vrpspdtw random_day(int customers) {
    hw::random_source random(1);
    routing::instance data{.demands = {0}, .pickups = {0}, .windows = {{0, 600}}, .capacity = 80};
    std::vector<routing::point> points{{50, 50}};
    for (int customer = 1; customer <= customers; ++customer) {
        const double opens = random.between(0, 350);
        points.push_back({random.uniform(0, 100), random.uniform(0, 100)});
        data.demands.push_back(random.between(1, 20));
        data.pickups.push_back(random.between(1, 20));
        data.windows.push_back({opens, opens + 120});
    }
    data.distances = routing::distance_table::from_coordinates(points);
    return hw::vrpspdtw(data);
}

} // namespace

int main() {
    const hw::vrpspdtw problem = random_day(25);

    // Far shorter than in the paper, and with its drawn bonus fixed.
    const hw::recipes::ggvns paper{.iterations = 4, .gvns_iterations = 1, .lambda = 0.4, .lambda_width = 0};
    const auto hybrid = hw::grasp{
        .construct = routing::random_seeds{routing::cheapest_insertion{.depot_bonus = paper.lambda}},
        .improve = paper.improver(problem),
        .memory = hw::elite_pool{.size = 5},
        .relink = hw::path_relinking{.steps = routing::relinking_steps{},
                                     .improve = paper.improver(problem),
                                     .margin = 0.2},
        .stop = hw::iterations{paper.iterations}};

    const auto before = hw::solve(problem, paper(problem));
    const auto after = hw::solve(problem, hybrid);
    std::cout << "ggvns:          " << before.cost << " after " << before.moves << " moves\n"
              << "with relinking: " << after.cost << " after " << after.moves << " moves\n";
    return before && after ? 0 : 1;
}
