#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/hillwalk.hpp>

#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

void compare(const std::filesystem::path& file, const hw::experiment_options& options) {
    const auto problem = hw::read<hw::cvrp>(file);
    const hw::vnd descend{routing::relocate{12}, routing::two_opt_star{12}, routing::two_opt{12},
                          routing::swap{12}};
    const hw::any_of moves{routing::relocate{10}, routing::swap{10}, routing::two_opt{10},
                           routing::two_opt_star{10}};
    const hw::ruin_and_recreate kick{routing::string_removal{}, routing::greedy_reinsertion{}};
    const hw::adaptive_penalty penalty{.period = 50, .least_weight = 0.3};
    const hw::metropolis cooling{problem.typical_leg(), problem.typical_leg() / 30};
    const int customers = problem.data().customers();

    // An any_search hides a search's type, so the GRASP around it is compiled only once.
    using search = hw::any_search<hw::cvrp>;
    const search short_ils =
        hw::ils{.perturb = kick, .improve = descend, .penalty = penalty, .stop = hw::iterations{customers}};
    const search short_tabu = hw::tabu{.moves = moves, .stop = hw::idle_iterations{100}};
    const auto grasp = [&](const search& improver) -> search {
        return hw::grasp{.construct = routing::savings{}, .improve = improver};
    };
    const auto relinked = [&](const search& improver) -> search {
        return hw::grasp{.construct = routing::savings{},
                         .improve = improver,
                         .memory = hw::elite_pool{.size = 1},
                         .relink =
                             hw::local_relinking{.steps = routing::relinking_steps{}, .improve = descend}};
    };
    const search ils = hw::ils{.perturb = kick, .improve = descend, .accept = cooling, .penalty = penalty};
    const search memetic = hw::memetic{.construct = hw::greedy{.form = routing::savings{}, .alpha = 0.3},
                                       .improve = short_ils,
                                       .recombine = routing::route_exchange{},
                                       .improve_children = false};

    using entry = hw::named_search<search>;
    const std::vector instances{hw::named_instance{file.stem().string(), problem}};
    std::cout << hw::experiment(
                     instances, options, entry{"GRASP(VND)", grasp(descend)},
                     entry{"GRASP(tabu)", grasp(short_tabu)}, entry{"GRASP(ILS)", grasp(short_ils)},
                     entry{"GRASP(VND)+PR", relinked(descend)}, entry{"GRASP(tabu)+PR", relinked(short_tabu)},
                     entry{"GRASP(ILS)+PR", relinked(short_ils)}, entry{"memetic(ILS)", memetic},
                     entry{"ILS", ils})
                     .table();
}

// The arguments are the seconds for each run, and the files.
int main(int count, char** arguments) {
    if (count < 3) {
        compare("examples/sample.vrp", {.time = std::chrono::milliseconds(50), .seeds = 1});
    }
    for (int index = 2; index < count; ++index) {
        compare(arguments[index],
                {.time = std::chrono::duration<double>(std::stod(arguments[1])), .seeds = 3});
    }
}
