#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/csv_trace.hpp>

#include <fstream>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::any_of moves{routing::relocate{10}, routing::swap{10}, routing::two_opt{10},
                           routing::two_opt_star{10}};

    const hw::tabu textbook{.moves = moves, .tenure = hw::drawn_tenure{10, 30}};

    const double edge = problem.typical_leg();
    const hw::ruin_and_recreate kick{routing::string_removal{}, routing::greedy_reinsertion{}};
    const hw::tabu walks{
        .moves = moves,
        .tenure = hw::drawn_tenure{3, 9},
        .candidates = hw::queued_moves{.refresh = 1, .local = true},
        .penalty = hw::adaptive_penalty{.period = 1, .factor = 1.03, .least_weight = 0.3},
        .returns = hw::elite_returns{
            .after = 10, .depth = 0, .accept = hw::metropolis{edge, edge / 20}, .perturb = kick}};
    const hw::trajectory_controller controller{.stage = 4, .tightening = 0, .frequency_weight = edge / 20};
    const hw::adaptive_tabu strong{walks, controller};

    std::ofstream first("tabu_textbook.csv"), second("tabu_strong.csv");
    std::cout << hw::solve(problem, textbook, {.iterations = 600}, hw::csv_trace(first, 2)).cost << '\n'
              << hw::solve(problem, strong, {.iterations = 6000}, hw::csv_trace(second, 15)).cost << '\n';
}
