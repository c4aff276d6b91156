// The routing parts that release 1.1 added.

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/recipes/car_renter/adaptive_tabu.hpp>
#include <hillwalk/recipes/car_renter/annealing.hpp>
#include <hillwalk/recipes/car_renter/grasp.hpp>
#include <hillwalk/recipes/car_renter/grasp_relinking.hpp>
#include <hillwalk/recipes/car_renter/ils.hpp>
#include <hillwalk/recipes/car_renter/lns.hpp>
#include <hillwalk/recipes/car_renter/tabu.hpp>
#include <hillwalk/recipes/car_renter/vnd.hpp>
#include <hillwalk/recipes/car_renter/vns.hpp>
#include <hillwalk/recipes/papers/full_scans/exhaustive.hpp>
#include <hillwalk/recipes/papers/full_scans/interchange.hpp>
#include <hillwalk/recipes/papers/full_scans/two_legs.hpp>
#include <hillwalk/recipes/papers/ggvns/intensification.hpp>
#include <hillwalk/recipes/papers/ggvns/random_seeds.hpp>
#include <hillwalk/recipes/papers/k_fit/assignment.hpp>
#include <hillwalk/recipes/papers/k_fit/fitted_clusters.hpp>
#include <hillwalk/recipes/papers/k_fit/fitting.hpp>
#include <hillwalk/recipes/papers/k_fit/medians.hpp>
#include <hillwalk/recipes/routing/adaptive_tabu.hpp>
#include <hillwalk/recipes/routing/annealing.hpp>
#include <hillwalk/recipes/routing/grasp.hpp>
#include <hillwalk/recipes/routing/grasp_relinking.hpp>
#include <hillwalk/recipes/routing/ils.hpp>
#include <hillwalk/recipes/routing/lns.hpp>
#include <hillwalk/recipes/routing/tabu.hpp>
#include <hillwalk/recipes/routing/vnd.hpp>
#include <hillwalk/recipes/routing/vns.hpp>
#include <hillwalk/routing/lin_kernighan.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/ruins/long_leg_exchange.hpp>
#include <hillwalk/routing/ruins/random_removal.hpp>
#include <hillwalk/routing/ruins/string_exchange.hpp>
#include <hillwalk/search/lns.hpp>

#include <cassert>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

void missing_arcs() {
    const auto table =
        routing::distance_table::from_matrix({{0, 1, routing::missing_arc}, {5, 0, 1}, {1, 5, 0}});
    assert(!table.has_arc(0, 2) && table.length(0, 2) == table.missing_length() && table.length(0, 1) == 1);
    const hw::cvrp problem({.distances = table});
    const hw::cvrp::network_type& network = problem.network();
    assert(network.sparse());
    const routing::model<routing::capacity_rule, routing::duration_rule>& model = problem;
    const auto adopted = model.adopt(hw::cvrp({.distances = table, .capacity = 1}).make_solution({{1, 2}}));
    assert(adopted.cost() == 3 && model.cost_offset(adopted) == 0);
}

void long_routes() {
    const hw::cvrp square(
        {.distances = routing::distance_table::from_coordinates({{0, 0}, {4, 3}, {4, 0}, {0, 3}, {2, 0}})});
    const auto start = square.make_solution({{1, 2, 3, 4}});
    const routing::lin_kernighan descent{.neighbors = 5, .depth = 10};
    assert(hw::solve(square, descent, {.initial = start}).cost == 14);
    const routing::chained_lin_kernighan chained{
        .descent = descent, .fewest_customers = 3, .temperature = 0, .stop = hw::iterations{20}};
    assert(hw::solve(square, chained, {.initial = start}).cost == 14);
    const hw::lns towns{
        .ruin = routing::long_leg_exchange{.ruin = routing::string_exchange{.ruin = routing::random_removal{},
                                                                            .share = 0.5,
                                                                            .neighbors = 20},
                                           .long_leg = 3,
                                           .share = 0.1},
        .recreate = routing::greedy_reinsertion{},
        .stop = hw::cooling_length{.fraction = 0.5}};
    assert(hw::solve(square, towns, {.iterations = 200, .initial = start}).cost == 14);
    const routing::fleet_minimization fewest{.stop = hw::budget_share{}, .give_up_after = 0.2};
    assert(hw::solve(square, fewest, {.iterations = 10, .initial = start}).solution.vehicles() == 1);
}

} // namespace

int main() {
    missing_arcs();
    long_routes();
}
