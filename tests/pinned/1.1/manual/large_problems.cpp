#include <hillwalk/search.hpp>

#include <iostream>
#include <optional>
#include <vector>

namespace hw = hillwalk;

struct ring {
    struct solution_type {
        std::vector<bool> up;
        mutable hw::touch_log log{};
    };
    using cost_type = int;
    std::vector<int> bonds; // From each spin to the next.

    int item_count() const { return static_cast<int>(bonds.size()); }
    hw::touch_log& touched(const solution_type& spins) const { return spins.log; }
    int beside(int spin, int by) const { return (spin + by + item_count()) % item_count(); }
    bool differs(const solution_type& spins, int spin) const {
        return spins.up[spin] != spins.up[beside(spin, 1)];
    }

    solution_type initial_solution(auto& /*random*/) const { return {std::vector<bool>(bonds.size())}; }
    int evaluate(const solution_type& spins) const {
        int sum = 0;
        for (int spin = 0; spin < item_count(); ++spin) {
            sum += differs(spins, spin) ? bonds[spin] : 0;
        }
        return sum;
    }
};

struct flips {
    using move_type = int;
    using spins = ring::solution_type;

    int delta(const ring& problem, const spins& now, int spin) const {
        const auto change = [&](int bond) {
            return problem.differs(now, bond) ? -problem.bonds[bond] : problem.bonds[bond];
        };
        return change(problem.beside(spin, -1)) + change(spin);
    }
    void apply(const ring& problem, spins& now, int spin) const {
        now.up[spin].flip();
        for (const int by : {-1, 0, 1}) {
            now.log.touch(problem.beside(spin, by));
        }
    }
    void for_each(const ring& problem, const spins& /*now*/, auto visit) const {
        for (int spin = 0; spin < problem.item_count() && visit(spin); ++spin) {
        }
    }
    std::optional<int> sample(const ring& problem, const spins& /*now*/, auto& random) const {
        return random.below(problem.item_count());
    }

    void for_each_at(const ring& /*problem*/, const spins& /*now*/, int spin, auto visit) const {
        visit(spin);
    }
    std::optional<int> sample_near(const ring& problem, const spins& /*now*/, int spin, auto& random) const {
        return problem.beside(spin, random.between(-2, 2));
    }
};

int main() {
    hw::random_source random(1);
    ring problem;
    for (int spin = 0; spin < 200; ++spin) {
        problem.bonds.push_back(random.between(-9, 9));
    }
    static_assert(hw::itemized_for<flips, ring> && hw::samplable_near_for<flips, ring>);
    const hw::ils search{.perturb = hw::adaptive_strength{hw::random_moves{flips{}, 2}},
                         .improve = hw::descent{flips{}}};
    std::cout << hw::solve(problem, search, {.iterations = 10'000}).cost << '\n';
}
