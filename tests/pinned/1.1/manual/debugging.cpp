#include <hillwalk/encodings.hpp>
#include <hillwalk/testing/check.hpp>

#include <iostream>

namespace hw = hillwalk;

// A row of lamps costs 1 for each two neighbors that are both on.
struct lamps {
    using solution_type = hw::subset;
    using cost_type = int;
    static constexpr int count = 6;

    hw::subset initial_solution(auto& random) const { return hw::subset(count).randomized(random); }

    int evaluate(const hw::subset& on) const {
        int pairs = 0;
        for (int lamp = 1; lamp < count; ++lamp) {
            pairs += on[lamp - 1] * on[lamp];
        }
        return pairs;
    }

    // Wrong: it takes the row for a ring.
    int delta(const hw::subset& on, hw::flip_move move) const {
        const int neighbors = on[(move.item + count - 1) % count] + on[(move.item + 1) % count];
        return on.contains(move.item) ? -neighbors : neighbors;
    }
};

int main() {
    const auto report = hw::testing::check(lamps{}, hw::flips{});
    std::cout << report;
    return report.property == "delta" ? 0 : 1;
}
