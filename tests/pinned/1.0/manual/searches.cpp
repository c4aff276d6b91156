#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

namespace hw = hillwalk;

// The longer the run, the longer the memory of its acceptance rule.
auto walk(int memory, auto stop) {
    return hw::ils{.perturb = hw::random_moves{hw::swaps{}, 3},
                   .improve = hw::descent{hw::swaps{}},
                   .accept = hw::late_acceptance{memory},
                   .stop = stop};
}
const hw::sequence fitted{walk(1, hw::iterations{10}), hw::planned{[](hw::remaining_budget left) {
                              return walk(1 + static_cast<int>(left.iterations / 100), hw::budget_share{});
                          }}};

using namespace std::chrono_literals;

const hw::swaps moves;

// Anneal for 30% of the budget. Then relink the results of short tabu searches for the rest.
const hw::tabu short_tabu{.moves = moves, .stop = hw::idle_iterations{100} || hw::time_limit{50ms}};
const hw::sequence search{hw::simulated_annealing{.moves = moves, .stop = hw::budget_share{0.3}},
                          hw::grasp{.construct = hw::initial_solution{},
                                    .improve = short_tabu,
                                    .memory = hw::elite_pool{.size = 10},
                                    .relink = hw::path_relinking{.steps = moves, .improve = short_tabu}}};
