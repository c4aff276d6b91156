#include <hillwalk/hillwalk.hpp>

#include <cstdint>
#include <iostream>

namespace hw = hillwalk;

auto hybrid(const auto& problem) {
    const auto parts = hw::parts_of(problem);
    const auto kicks = [=](auto stop) {
        return hw::ils{.perturb = parts.kick,
                       .improve = parts.descent,
                       .accept = parts.acceptance,
                       .penalty = parts.penalty,
                       .stop = stop};
    };
    const hw::vns shakes{.perturb = parts.shakes,
                         .improve = parts.descent,
                         .accept = hw::not_worse{},
                         .stop = hw::idle_iterations{20}};
    const hw::adaptive_tabu walk{hw::tabu{.moves = parts.moves,
                                          .tenure = parts.tenure,
                                          .candidates = parts.candidates,
                                          .penalty = parts.oscillation,
                                          .stop = hw::idle_iterations{20}},
                                 parts.controller};
    const auto starts = [=](hw::remaining_budget left) {
        const auto length = static_cast<std::int64_t>(left.iterations / 30);
        return hw::grasp{.construct = parts.construction,
                         .improve = hw::sequence{kicks(hw::iterations{1 + length}), shakes, walk},
                         .memory = hw::elite_pool{.size = 3, .least_distance = parts.least_distance},
                         .relink = hw::path_relinking{parts.steps, parts.descent},
                         .alpha = parts.alpha,
                         .stop = hw::budget_share{0.5}};
    };
    return hw::sequence{parts.opening, kicks(hw::budget_share{0.02}), hw::planned{starts},
                        kicks(hw::budget_share{})};
}

int main() {
    const auto problem = hw::read<hw::cvrp>("examples/sample.vrp");
    std::cout << hw::solve(problem, hybrid(problem), {.iterations = 500}).cost << '\n';
}
