#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/hillwalk.hpp>

#include <cmath>
#include <fstream>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using namespace std::chrono_literals;

// If neither algorithm is better, each difference might as well have had the other sign.
// The p-value is the share of such reassignments whose sum lies as far from 0 as the one observed.
double p_value(const std::vector<double>& differences) {
    constexpr int draws = 20'000;
    const double observed = std::abs(std::accumulate(differences.begin(), differences.end(), 0.0));
    hw::random_source random(1);
    int as_far = 0;
    for (int draw = 0; draw < draws; ++draw) {
        double sum = 0;
        for (const double difference : differences) {
            sum += random.chance(0.5) ? difference : -difference;
        }
        as_far += std::abs(sum) >= observed ? 1 : 0;
    }
    return (as_far + 1.0) / (draws + 1.0);
}

int main() {
    // Variants of the sample stand in for your own files.
    std::vector<hw::named_instance<hw::cvrp>> instances;
    for (int capacity = 100; capacity < 260; capacity += 20) {
        instances.push_back({"capacity " + std::to_string(capacity),
                             hw::read<hw::cvrp>("examples/sample.vrp", {.capacity = capacity})});
    }
    const hw::vnd descend{routing::relocate{}, routing::two_opt_star{}, routing::two_opt{}, routing::swap{}};
    const hw::grasp grasp{.construct = routing::savings{}, .improve = descend};
    const hw::ils ils{.perturb =
                          hw::ruin_and_recreate{routing::string_removal{}, routing::greedy_reinsertion{}},
                      .improve = descend};

    const auto report = hw::experiment(instances, {.time = 20ms, .seeds = 3},
                                       hw::named_search{"GRASP", grasp}, hw::named_search{"ILS", ils});
    std::cout << report.table();
    std::ofstream("runs.csv") << report.trials_csv();

    // The rows are ordered by instance, and then by search. Percentages give each instance the same weight.
    std::vector<double> differences;
    for (std::size_t row = 0; row < report.rows.size(); row += 2) {
        differences.push_back(100 *
                              (report.rows[row].mean().value() / report.rows[row + 1].mean().value() - 1));
    }
    std::cout << "The first costs "
              << std::accumulate(differences.begin(), differences.end(), 0.0) / differences.size()
              << "% more than the second, with p = " << p_value(differences) << '\n';
}
