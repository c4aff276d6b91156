// An application's loop. It picks a search by name, runs it in slices, shows the progress, and goes on from
// the last solution when the data change.
#include <hillwalk/hillwalk.hpp>

#include <chrono>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

namespace hw = hillwalk;
using namespace std::chrono_literals;

namespace {

// As they might stand in a configuration file.
const std::string algorithm = "lns";
const std::vector<std::string> settings{"removed=12"};

hw::solver<hw::cvrp> start(const hw::routing::instance& data, hw::solve_options<hw::cvrp> options) {
    const hw::cvrp problem(data);
    // It runs for as long as the application does, and has a good answer at any time.
    options.until_stopped = true;
    return {problem, hw::recipes::by_name(problem, algorithm, settings), std::move(options)};
}

} // namespace

int main() {
    auto data = hw::io::read_routing_instance(hw::io::document::load("examples/sample.vrp"));
    auto running = start(data, {});

    for (int frame = 1; frame <= 10; ++frame) {
        // Between two slices the search stands still, so the application is free to read and draw.
        running.run_for(40ms);
        if (const auto& best = running.best()) {
            std::cout << "frame " << frame << ": " << best->solution.vehicles() << " routes, distance "
                      << best->cost << " after " << running.iterations() << " iterations\n";
        }

        if (frame == 5) {
            std::cout << "A customer orders a full load\n";
            data.demands[1] = data.capacity;
            // The old routes are priced under the new data, and repaired where they no longer fit.
            running = start(data, {.initial = running.stop().solution});
        }
    }

    const auto routes = running.stop().solution.routes();
    const auto checked = hw::routing::check(data, routes);
    std::cout << checked;
    return checked.feasible() ? 0 : 1;
}
