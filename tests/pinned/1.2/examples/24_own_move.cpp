// A routing move of one's own, the one in cyclic_exchange.hpp: checked, and then in a VND and in a tabu
// search.
#include "cyclic_exchange.hpp"

#include <hillwalk/cvrp.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/testing/check.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::any_of moves{routing::relocate{}, routing::swap{}, routing::two_opt_star{}, cyclic_exchange{}};
    const auto alone = hw::testing::check(problem, cyclic_exchange{});
    // In the union, the check also compares its numbering of edges with that of the others.
    const auto together = hw::testing::check(problem, moves);
    std::cout << "Alone, the move " << alone << "Beside the others, it " << together;

    const hw::vnd descent{routing::relocate{}, routing::swap{}, routing::two_opt_star{}, cyclic_exchange{}};
    const auto descended = hw::solve(problem, descent);
    std::cout << "VND: " << routing::check(problem, descended.solution.routes());

    const auto searched = hw::solve(problem, hw::tabu{.moves = moves}, {.iterations = 500});
    std::cout << "Tabu search: " << routing::check(problem, searched.solution.routes());
    return alone && together && descended && searched ? 0 : 1;
}
