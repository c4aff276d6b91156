#include <hillwalk/hillwalk.hpp>

#include <iostream>

namespace hw = hillwalk;
using namespace std::chrono_literals;

hw::result<hw::cvrp> solve_and_show(const hw::cvrp& problem, const hw::any_search<hw::cvrp>& search) {
    hw::solver running(problem, search, {.time = 60s, .seed = 1});
    while (!running.done()) {
        running.run_for(50ms);
        if (const auto& best = running.best()) {
            std::cout << running.seconds() << " s: " << best->cost << '\n';
        }
    }
    return running.stop();
}

auto solve_until_stopped(const hw::cvrp& problem, const hw::any_search<hw::cvrp>& search,
                         hw::stop_token_like auto token) {
    return hw::solve(problem, search, {.stop_token = token, .until_stopped = true});
}

hw::any_search<hw::cvrp> local_search(bool thorough) {
    const hw::routing::relocate moves;
    if (thorough) {
        return hw::descent{moves, hw::best_improvement{}};
    }
    return hw::descent{moves};
}

auto restarts(bool thorough) {
    return hw::multi_start{.construct = hw::greedy{hw::routing::savings{}, 0.1},
                           .improve = local_search(thorough)};
}

hw::any_search<hw::cvrp> configured(const hw::cvrp& problem, const std::string& name,
                                    const std::vector<std::string>& settings) {
    const hw::recipes::catalog<hw::cvrp> offered{{hw::recipes::routing_lns{}, hw::recipes::routing_vnd{}}};
    return offered.search(problem, name, settings);
}

// my_model.hpp
#include <hillwalk/cvrp.hpp>

using my_model = hillwalk::routing::model<hillwalk::routing::capacity_rule>; // Or hillwalk::cvrp itself.
HILLWALK_EXTERN_MODEL(my_model);
