// The flow shop with set-up times, declared: setup-flow-shop FILE [--algorithm NAME] [--time SECONDS]
// [--json]
#include "problems/compositions.hpp"
#include "problems/flow_shop_files.hpp"

#include <hillwalk/declared.hpp>

#include <algorithm>
#include <vector>

namespace hw = hillwalk;

namespace {

struct state {
    std::vector<int> times; // When each machine is done, or backward how long it has yet to go.
    int job;                // The last job, or backward the first.
};

// Order the jobs, so that the last one ends as early as can be. A machine is set up while it waits for a job.
examples::answer solve_shop(const hw::io::document& file, const examples::request& wanted) {
    const auto shop = examples::read_setup_flow_shop(file);
    const int machines = shop.machines;
    const auto append = [&shop, machines](const state& before, state& after, int job) {
        const int* setup = shop.setups_between(before.job, after.job = job);
        for (int at = 0, done = 0, end = machines; at < end; ++at) {
            after.times[at] = done = std::max(done, before.times[at] + setup[at]) + shop.durations[job][at];
        }
    };
    const auto prepend = [&shop, machines](const state& before, state& after, int job) {
        const int* setup = shop.setups_between(after.job = job, before.job);
        for (int at = machines - 1, rest = 0; at >= 0; --at) {
            after.times[at] = rest = std::max(rest, before.times[at] + setup[at]) + shop.durations[job][at];
        }
    };
    const auto meet = [&shop, machines](const state& front, const state& back) {
        const int* setup = shop.setups_between(front.job, back.job);
        int longest = 0;
        for (int at = 0; at < machines; ++at) {
            longest = std::max(longest, front.times[at] + setup[at] + back.times[at]);
        }
        return longest;
    };
    const state none{std::vector<int>(machines), shop.jobs};
    const hw::along makespan{none, append, [](const state& all) { return all.times.back(); },
                             hw::backward{none, prepend, meet}};
    const hw::declared problem{hw::permutation(shop.jobs), hw::minimize("makespan", makespan)};
    return examples::solve_declared(problem, wanted);
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "setup-flow-shop", examples::declared_algorithms,
                                      solve_shop);
}
