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
    const hw::reactive_alpha alpha{{0.05, 0.1, 0.25, 0.5, 1}};

    const hw::grasp textbook{.construct = routing::savings{}, .improve = descend, .alpha = alpha};

    const hw::ils short_ils{
        .perturb = hw::ruin_and_recreate{routing::string_removal{}, routing::greedy_reinsertion{}},
        .improve = descend,
        .stop = hw::iterations{50}};
    const hw::grasp strong{.construct = routing::savings{}, .improve = short_ils, .alpha = alpha};

    std::ofstream first("grasp_textbook.csv"), second("grasp_strong.csv");
    std::cout << hw::solve(problem, textbook, {.iterations = 30}, hw::csv_trace(first, 1)).cost << '\n'
              << hw::solve(problem, strong, {.iterations = 30}, hw::csv_trace(second, 1)).cost << '\n';
}
