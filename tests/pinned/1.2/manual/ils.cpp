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

    const hw::ils textbook{
        .perturb = hw::random_moves{routing::swap{}, 3}, .improve = descend, .accept = hw::not_worse{}};

    const hw::ruin_and_recreate kick{routing::string_removal{.removed = 7}, routing::greedy_reinsertion{}};
    const double edge = problem.typical_leg();
    const hw::ils strong{.perturb = hw::adaptive_strength{.perturbation = kick, .strongest = 3},
                         .improve = descend,
                         .accept = hw::metropolis{.start_temperature = edge, .end_temperature = edge / 30},
                         .penalty = hw::adaptive_penalty{.period = 50, .least_weight = 0.3}};

    std::ofstream first("ils_textbook.csv"), second("ils_strong.csv");
    std::cout << hw::solve(problem, textbook, {.iterations = 1500}, hw::csv_trace(first, 5)).cost << '\n'
              << hw::solve(problem, strong, {.iterations = 1500}, hw::csv_trace(second, 5)).cost << '\n';
}
