#include <hillwalk/hillwalk.hpp>

#include <fstream>
#include <iostream>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    const hw::vnd descend{routing::relocate{12}, routing::two_opt_star{12}, routing::two_opt{12},
                          routing::swap{12}};
    const hw::path_relinking one_path{.steps = routing::relinking_steps{}, .improve = descend, .margin = 0.2};
    const hw::local_relinking short_paths{.steps = routing::relinking_steps{}, .improve = descend};

    // A part can be called by itself, given a run.
    hw::run_context run(problem, 1);
    const auto local_optimum = [&] {
        auto current = hw::construct(hw::greedy{.form = routing::savings{}, .alpha = 0.5}, run);
        descend(current, run);
        return current;
    };
    const auto one = local_optimum();
    const auto other = local_optimum();
    std::ofstream path("relinking_path.csv");
    path << "covered,distance,improved\n";
    one_path.walk(one, other, run, [&](auto point, double covered) {
        path << covered << ',' << point.solution.distance() << ',';
        hw::repair(point, run);
        descend(point, run);
        path << point.cost << '\n';
        return true;
    });

    const auto grasp_with = [&](auto relinker) {
        const hw::grasp search{.construct = routing::savings{},
                               .improve = descend,
                               .memory = hw::elite_pool{.size = 5, .least_distance = 10},
                               .relink = relinker};
        return hw::solve(problem, search, {.iterations = 15}).cost;
    };
    std::cout << "one path: " << grasp_with(one_path) << "\nshort paths: " << grasp_with(short_paths) << '\n';
}
