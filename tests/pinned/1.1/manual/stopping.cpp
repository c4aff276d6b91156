#include <hillwalk/hillwalk.hpp>

#include <iostream>
#include <stop_token>
#include <thread>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
using namespace std::chrono_literals;

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");

    // Give up after 200 iterations without improvement, or after 10 seconds.
    const hw::lns impatient{.ruin = routing::string_removal{},
                            .recreate = routing::greedy_reinsertion{},
                            .stop = hw::idle_iterations{200}};
    std::cout << hw::solve(problem, impatient, {.time = 10s}).reason << '\n';

    // Cancel from another thread. The result is the best solution so far.
    const hw::lns search{.ruin = routing::string_removal{}, .recreate = routing::greedy_reinsertion{}};
    std::stop_source cancel;
    const std::jthread user([&] {
        std::this_thread::sleep_for(100ms);
        cancel.request_stop();
    });
    const auto result = hw::solve(problem, search, {.time = 60s, .stop_token = cancel.get_token()});
    std::cout << result.reason << " at " << result.cost << '\n';
    return result.reason == hw::stop_reason::requested ? 0 : 1;
}
