// A routing problem of one's own: the rules of the CVRP and the one in fuel_rule.hpp, under the tuned search.
#include "fuel_rule.hpp"

#include <hillwalk/cvrp.hpp>
#include <hillwalk/recipes/routing.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <iostream>

namespace hw = hillwalk;
using fuel_problem = hw::routing::model<hw::routing::capacity_rule, hw::routing::duration_rule, fuel_rule>;

int main() {
    const auto problem = hw::read<fuel_problem>("examples/sample.vrp");
    std::cout << "The rules " << hw::testing::check_rules(problem);

    const auto result = hw::solve(problem, hw::recipes::routing_auto{}(problem), {.iterations = 50'000});
    std::cout << result.solution.vehicles() << " routes cost " << result.cost << ", of which "
              << result.cost - result.solution.distance() << " is fuel\n";
    const auto checked = hw::routing::check(problem, result.solution.routes());
    std::cout << checked;
    return checked.feasible() ? 0 : 1;
}
