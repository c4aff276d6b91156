#include <hillwalk/experiments.hpp>
#include <hillwalk/hillwalk.hpp>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using namespace std::chrono_literals;

int main() {
    std::vector<hw::named_instance<hw::cvrp>> instances; // Variants of the sample stand in for your files.
    for (int capacity = 100; capacity < 260; capacity += 20) {
        instances.push_back({"capacity " + std::to_string(capacity),
                             hw::read<hw::cvrp>("examples/sample.vrp", {.capacity = capacity})});
    }
    const hw::vnd descend{routing::relocate{}, routing::two_opt_star{}, routing::two_opt{}, routing::swap{}};
    const hw::ruin_and_recreate kick{routing::string_removal{}, routing::greedy_reinsertion{}};
    const hw::ils ils{.perturb = kick, .improve = descend};
    const hw::grasp grasp{.construct = routing::savings{}, .improve = descend};
    const hw::grasp grasp_ils{.construct = routing::savings{}, .improve = ils};

    const hw::experiment_options options{.seeds = 3,
                                         .processor_time = 20ms,
                                         .threads = hw::all_cores,
                                         .profile = true,
                                         .file = "runs.txt",
                                         .progress = &std::cerr};
    const auto results =
        hw::experiment(instances, options, hw::named_search{"ILS(VND)", ils},
                       hw::named_search{"GRASP(VND)", grasp}, hw::named_search{"GRASP(ILS)", grasp_ils});
    hw::save_report("report.html", results);
    std::cout << hw::gap_table(results).text() << hw::conclusions(results);
}
