// Compares four searches on CVRP files, and writes the tables, tests and plots as one web page:
//     experiment FILE... --time SECONDS --report FILE.html
#include "problems/command_line.hpp"

#include <hillwalk/cvrp.hpp>
#include <hillwalk/experiments.hpp>
#include <hillwalk/io/routes.hpp>

#include <filesystem>
#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
namespace fs = std::filesystem;

namespace {

// CVRPLIB has the best known solution beside each instance, in NAME.sol.
hw::named_instance<hw::cvrp> instance_of(fs::path file) {
    hw::named_instance instance{file.stem().string(), hw::read<hw::cvrp>(file)};
    if (fs::exists(file.replace_extension(".sol"))) {
        instance.best_known = hw::io::read_routes(hw::io::document::load(file), instance.problem.data()).cost;
    }
    return instance;
}

void compare(const examples::experiment_request& wanted) {
    std::vector<hw::named_instance<hw::cvrp>> instances;
    instances.reserve(wanted.files.size());
    for (const auto& file : wanted.files) {
        instances.push_back(instance_of(file));
    }
    const hw::vnd descend{routing::relocate{}, routing::two_opt_star{}, routing::two_opt{}, routing::swap{}};
    const hw::grasp grasp{.construct = routing::savings{}, .improve = descend};
    const hw::ils ils{.perturb =
                          hw::ruin_and_recreate{routing::string_removal{}, routing::greedy_reinsertion{}},
                      .improve = descend};
    const auto removing = [](double customers) {
        return hw::lns{.ruin = routing::string_removal{.removed = customers},
                       .recreate = routing::greedy_reinsertion{},
                       .accept = hw::metropolis{}};
    };

    hw::io::require_writable(wanted.report);
    const fs::path runs = wanted.runs.value_or(wanted.report + ".runs");
    const auto results = hw::experiment(instances,
                                        {.time = wanted.time,
                                         .iterations = wanted.iterations,
                                         .seeds = wanted.seeds,
                                         .threads = wanted.threads,
                                         .profile = true,
                                         .file = runs,
                                         .progress = &std::cerr},
                                        hw::named_search{"GRASP", grasp}, hw::named_search{"ILS", ils},
                                        hw::named_search{"LNS 5", removing(5), "removes 5 customers"},
                                        hw::named_search{"LNS 15", removing(15), "removes 15 customers"});
    hw::save_report(wanted.report, results);
    if (!wanted.runs) {
        fs::remove(runs);
    }
    std::cout << hw::gap_table(results).text() << '\n' << hw::conclusions(results);
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_experiment_command_line(argc, argv, compare);
}
