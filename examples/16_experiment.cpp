// Comparing searches over instances and seeds, then looking inside one of them.
#include <hillwalk/cvrp.hpp>
#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>

#include <fstream>
#include <iostream>
#include <vector>

namespace hw = hillwalk;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const auto removing = [](double customers) {
        return hw::lns{.ruin = hw::routing::string_removal{.removed = customers},
                       .recreate = hw::routing::greedy_reinsertion{},
                       .accept = hw::record_to_record{}};
    };

    // The target is what a longer run reaches, plus 1%.
    const double target = 1.01 * hw::solve(problem, removing(10), {.iterations = 10'000}).cost;
    const std::vector instances{hw::named_instance{"sample", problem, target}};
    const auto report =
        hw::experiment(instances, {.iterations = 2000, .seeds = 5}, hw::named_search{"remove 3", removing(3)},
                       hw::named_search{"remove 10", removing(10)});
    std::cout << report.table() << '\n';

    std::ofstream file("trace.csv");
    hw::operator_statistics statistics;
    hw::solve(problem, removing(10), {.iterations = 2000}, hw::csv_trace(file, 100), statistics);
    std::cout << statistics.table();
}
