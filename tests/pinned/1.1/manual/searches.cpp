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
