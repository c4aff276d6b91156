#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/csv_trace.hpp>

#include <fstream>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const double edge = problem.typical_leg();
    const hw::metropolis cooling{.start_temperature = edge, .end_temperature = edge / 50};

    const hw::roulette_selector roulette;
    const hw::lns alns{
        .ruin = hw::adaptive{roulette, routing::string_removal{}, routing::radial_removal{},
                             routing::random_removal{}},
        .recreate = hw::adaptive{roulette, routing::greedy_reinsertion{}, routing::regret_reinsertion{}},
        .accept = cooling};

    const hw::lns sisr{
        .ruin = routing::string_removal{}, .recreate = routing::greedy_reinsertion{}, .accept = cooling};

    std::ofstream first("lns_alns.csv"), second("lns_sisr.csv");
    std::cout << hw::solve(problem, alns, {.iterations = 3000}, hw::csv_trace(first, 10)).cost << '\n'
              << hw::solve(problem, sisr, {.iterations = 3000}, hw::csv_trace(second, 10)).cost << '\n';
}
