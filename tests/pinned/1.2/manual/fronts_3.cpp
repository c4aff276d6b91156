#include <hillwalk/cvrp.hpp>
#include <hillwalk/fronts/routes.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const routing::route_trade_off problem(hw::read<hw::cvrp>("examples/sample.vrp"),
                                           routing::longest_route{});
    for (const auto& [plan, cost] :
         hw::solve_front(problem, hw::default_front_search(problem), {.iterations = 8})) {
        std::cout << plan.vehicles() << " routes drive " << cost[0] << ", and the longest " << cost[1]
                  << '\n';
    }
}
