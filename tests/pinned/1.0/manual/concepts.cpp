#include <hillwalk/search.hpp>
#include <hillwalk/testing/check.hpp>

#include <cstdlib>
#include <iostream>
#include <optional>

namespace hw = hillwalk;

// The lowest point among the whole numbers from 0 to 100.
struct parabola {
    using solution_type = int;
    using cost_type = int;
    int initial_solution(auto& random) const { return random.between(0, 100); }
    int evaluate(int x) const { return (x - 7) * (x - 7); }
    // Elite pools and relinking.
    int distance(int x, int y) const { return std::abs(x - y); }
};

struct steps {
    using move_type = int;
    static bool allowed(int x) { return 0 <= x && x <= 100; }

    void for_each(const parabola&, int x, auto visit) const {
        for (const int by : {-1, 1}) {
            if (allowed(x + by) && !visit(by)) {
                return;
            }
        }
    }
    int delta(const parabola&, int x, int by) const { return by * (2 * (x - 7) + by); }
    void apply(const parabola&, int& x, int by) const { x += by; }

    // Annealing, and the perturbations of ILS and VNS.
    std::optional<int> sample(const parabola&, int x, auto& random) const {
        const int by = random.chance(0.5) ? -1 : 1;
        return allowed(x + by) ? std::optional(by) : std::nullopt;
    }

    // Tabu search. The attribute is the value of x, so a value that was left is tabu for a while.
    hw::attribute attribute_count(const parabola&, int) const { return 101; }
    void for_each_added(const parabola&, int x, int by, auto visit) const { visit(x + by); }
    void for_each_dropped(const parabola&, int x, int, auto visit) const { visit(x); }

    // Relinking.
    void for_each_step(const parabola&, int x, int guide, auto visit) const {
        if (x != guide) {
            visit(x < guide ? 1 : -1);
        }
    }
};

int main() {
    const parabola problem;
    const steps moves;
    const auto finds_lowest = [&](const auto& search) {
        return hw::solve(problem, search, {.iterations = 200}).solution == 7;
    };
    const auto report = hw::testing::check(problem, moves);
    std::cout << report;
    const hw::grasp relinking{.construct = hw::initial_solution{},
                              .improve = hw::descent{moves},
                              .memory = hw::elite_pool{},
                              .relink = hw::path_relinking{.steps = moves, .improve = hw::descent{moves}}};
    const bool found = finds_lowest(hw::descent{moves}) && finds_lowest(hw::simulated_annealing{moves}) &&
                       finds_lowest(hw::tabu{moves}) && finds_lowest(relinking);
    return report && found ? 0 : 1;
}
