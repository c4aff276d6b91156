// The job shop, with a neighborhood of its own: job-shop FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/critical_moves.hpp"
#include "problems/job_shop.hpp"
#include "problems/program.hpp"

#include <hillwalk/search.hpp>

#include <cstdint>
#include <functional>
#include <string>

namespace hw = hillwalk;
using examples::job_shop;

namespace {

std::function<void(hw::scored<job_shop>&, hw::run_context<job_shop>&)> search_named(const std::string& name) {
    const examples::critical_moves moves;
    const auto tabu_until = [&](std::int64_t idle) {
        return hw::tabu{.moves = moves, .tenure = hw::drawn_tenure{3, 9}, .stop = hw::idle_iterations{idle}};
    };
    if (name == "tabu") {
        return tabu_until(INT64_MAX);
    }
    if (name == "annealing") {
        return hw::adaptive_annealing{.moves = moves, .start_uphill_share = 0.2, .end_uphill_share = 0.02};
    }
    if (name == "grasp") {
        return hw::multi_start{.improve = tabu_until(1000)};
    }
    // A tabu search that has stalled goes back to the best solution, and leaves it in another way.
    return hw::vns{.perturb = hw::random_moves{moves, 2},
                   .improve = tabu_until(name == "auto" ? 20'000 : 1000),
                   .strongest = name == "vns" ? 10 : 1,
                   .accept = hw::not_worse{}};
}

examples::answer solve_job_shop(const hw::io::document& file, const examples::request& wanted) {
    const job_shop shop(examples::read_job_shop(file));
    const auto result = hw::solve(shop, search_named(wanted.algorithm), examples::options_for(shop, wanted));
    const hw::multipermutation sequence = shop.encode(result.solution);
    return {result.feasible, result.cost, result.iterations,
            std::vector<int>(sequence.begin(), sequence.end())};
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "job-shop",
                                      {"auto", "grasp", "vns", "ils", "tabu", "annealing"}, solve_job_shop);
}
