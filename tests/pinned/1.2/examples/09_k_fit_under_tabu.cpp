// A hybrid of two papers: k-fit builds the routes, and the adaptive tabu search HTSA improves them in the
// place of its own start. It prints its result beside those of its two parents.
//
// The instance is made here. For a file, call hw::read<hw::cvrp>(path).

#include <hillwalk/cvrp.hpp>
#include <hillwalk/recipes/papers.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

// Customers in a square, around the depot.
hw::cvrp random_instance(int customers) {
    hw::random_source random(1);
    routing::instance data{.demands = {0}, .capacity = 80};
    std::vector<routing::point> points{{50, 50}};
    for (int customer = 1; customer <= customers; ++customer) {
        points.push_back({random.uniform(0, 100), random.uniform(0, 100)});
        data.demands.push_back(random.between(1, 20));
    }
    data.distances = routing::distance_table::from_coordinates(points);
    return hw::cvrp(data);
}

} // namespace

int main() {
    const hw::cvrp problem = random_instance(30);

    const auto k_fit = hw::recipes::k_fit{}(problem);
    const auto htsa = hw::recipes::htsa{}(problem);
    const auto hybrid = hw::sequence{k_fit, hw::recipes::htsa{}.improver(problem)};

    const auto clustered = hw::solve(problem, k_fit);
    const auto searched = hw::solve(problem, htsa, {.iterations = 200});
    const auto both = hw::solve(problem, hybrid, {.iterations = 200});
    std::cout << "k-fit:            " << clustered.cost << '\n'
              << "htsa:             " << searched.cost << '\n'
              << "k-fit under htsa: " << both.cost << '\n';
    return both && both.cost <= clustered.cost ? 0 : 1;
}
