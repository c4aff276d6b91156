// The permutation flow shop, declared: flow-shop FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/compositions.hpp"
#include "problems/flow_shop_files.hpp"

#include <hillwalk/declared.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace hw = hillwalk;

namespace {

// Order the jobs, so that the last one leaves the last machine as early as can be.
examples::answer solve_shop(const hw::io::document& file, const examples::request& wanted) {
    const auto shop = examples::read_flow_shop(file);
    using times = std::vector<int>; // When each machine is done, or backward how long it has yet to go.
    const auto append = [&](const times& before, times& after, int job) {
        for (int machine = 0, done = 0; machine < std::ssize(before); ++machine) {
            after[machine] = done = std::max(done, before[machine]) + shop.durations[job][machine];
        }
    };
    const auto prepend = [&](const times& before, times& after, int job) {
        for (int machine = static_cast<int>(before.size()) - 1, rest = 0; machine >= 0; --machine) {
            after[machine] = rest = std::max(rest, before[machine]) + shop.durations[job][machine];
        }
    };
    const auto meet = [](const times& front, const times& back) {
        return std::inner_product(front.begin(), front.end(), back.begin(), 0, std::ranges::max, std::plus{});
    };
    const times none(shop.machines);
    const hw::along makespan{none, append, [](const times& ends) { return ends.back(); },
                             hw::backward{none, prepend, meet}};
    const hw::declared problem{hw::permutation(shop.jobs), hw::minimize("makespan", makespan)};
    return examples::solve_declared(problem, wanted);
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "flow-shop", examples::declared_algorithms, solve_shop);
}
