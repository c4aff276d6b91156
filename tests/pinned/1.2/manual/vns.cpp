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

    const hw::vns textbook{.perturb = hw::random_moves{routing::swap{}, 2},
                           .improve = descend,
                           .strongest = 8,
                           .accept = hw::improving{}};

    const double edge = problem.typical_leg();
    const hw::vns strong{.perturb = routing::cross_shake{},
                         .improve = descend,
                         .strongest = 2,
                         .accept = hw::metropolis{.start_temperature = edge, .end_temperature = edge / 30},
                         .penalty = hw::adaptive_penalty{.period = 50, .least_weight = 0.3}};

    std::ofstream first("vns_textbook.csv"), second("vns_strong.csv");
    std::cout << hw::solve(problem, textbook, {.iterations = 1500}, hw::csv_trace(first, 5)).cost << '\n'
              << hw::solve(problem, strong, {.iterations = 1500}, hw::csv_trace(second, 5)).cost << '\n';
}
