#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/csv_trace.hpp>

#include <fstream>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::any_of moves{routing::relocate{}, routing::swap{}, routing::two_opt{}, routing::two_opt_star{}};

    const hw::simulated_annealing textbook{.moves = moves};
    const hw::simulated_annealing strong{
        .moves = moves, .start_acceptance = 0.1, .end_acceptance = 0.003, .penalty = hw::rising_penalty{}};

    std::ofstream first("annealing_textbook.csv"), second("annealing_strong.csv");
    std::cout << hw::solve(problem, textbook, {.iterations = 400}, hw::csv_trace(first, 1)).cost << '\n'
              << hw::solve(problem, strong, {.iterations = 400}, hw::csv_trace(second, 1)).cost << '\n';
}
