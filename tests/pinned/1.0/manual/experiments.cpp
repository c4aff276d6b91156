#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>

#include <fstream>
#include <iostream>
#include <vector>

namespace hw = hillwalk;
using namespace std::chrono_literals;

const hw::lns strings{.ruin = hw::routing::string_removal{}, .recreate = hw::routing::greedy_reinsertion{}};

void observe(const hw::cvrp& problem) {
    std::ofstream file("trace.csv");
    hw::operator_statistics statistics;
    hw::solve(problem, strings, {.time = 1s}, hw::csv_trace(file, 1000), statistics);
    std::cout << statistics.table();
}

void draw(const hw::cvrp& problem) {
    std::vector<hw::io::cost_sample> history;
    const auto record = [&](const hw::new_best<hw::cvrp>& event) {
        // Of a maximized cost take its value, and of a lexicographic cost one part.
        history.push_back({event.seconds, static_cast<double>(event.cost)});
    };
    const auto result = hw::solve(problem, strings, {.time = 1s}, record);
    hw::io::save("routes.svg", hw::io::plot(problem.data(), result.solution.routes(), history));
}

void compare() {
    const std::vector instances{
        hw::named_instance{"sample", hw::read<hw::cvrp>("examples/sample.vrp"), 10750.0}};
    const auto report =
        hw::experiment(instances, {.time = 1s, .seeds = 5}, hw::named_search{"strings", strings},
                       hw::named_search{"auto", hw::recipes::routing_auto{}});
    std::cout << report.table();
    std::ofstream("runs.csv") << report.trials_csv();
}
