#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/csv_trace.hpp>

#include <fstream>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::vnd descend{routing::relocate{12}, routing::two_opt_star{12}, routing::two_opt{12},
                          routing::swap{12}};

    const hw::memetic search{.construct = hw::greedy{.form = routing::savings{}, .alpha = 0.3},
                             .improve = descend,
                             .recombine = routing::route_exchange{},
                             .size = 10,
                             .improve_children = false};

    std::ofstream trace("populations.csv");
    std::cout << hw::solve(problem, search, {.iterations = 60}, hw::csv_trace(trace, 1)).cost << '\n';
}
