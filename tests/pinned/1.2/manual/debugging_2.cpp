#include <hillwalk/encodings.hpp>
#include <hillwalk/testing/check_hooks.hpp>

#include <iostream>

namespace hw = hillwalk;

// Choose at most two of four items.
struct packing {
    using solution_type = hw::subset;
    using cost_type = int;

    static int count(const hw::subset& chosen) { return chosen[0] + chosen[1] + chosen[2] + chosen[3]; }
    hw::subset initial_solution(auto& /*random*/) const { return hw::subset(4); }
    int evaluate(const hw::subset& chosen) const { return -count(chosen); }
    bool feasible(const hw::subset& chosen) const { return count(chosen) <= 2; }
    int delta(const hw::subset& chosen, hw::flip_move move) const {
        return chosen.contains(move.item) ? 1 : -1;
    }

    // Wrong: the first is not const, and the second is misspelled.
    int delta_bound(const hw::subset& /*chosen*/, hw::flip_move /*move*/) { return -1; }
    bool feasibleAfter(const hw::subset& chosen, hw::flip_move move) const {
        return count(chosen) - delta(chosen, move) <= 2;
    }
};

int main() {
    const auto report = hw::testing::check_hooks(packing{}, hw::flips{});
    std::cout << report;
    return report.near_misses.size() == 2 ? 0 : 1;
}
