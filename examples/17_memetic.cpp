// A memetic search with a crossover of one's own: jobs go to machines, each of which has a capacity.
#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <array>
#include <iostream>
#include <optional>

namespace hw = hillwalk;

constexpr int jobs = 40;
constexpr int machines = 5;
constexpr int capacity = 70;

// The quicker a machine does a job, the more it charges.
int hours(int job, int machine) {
    return 5 + (((job * 7) + (machine * machine * job) + (machine * 11)) % 17);
}
int charge(int job, int machine) {
    return 40 - hours(job, machine) + ((job * (machine + 3)) % 7);
}

int overtime(const hw::assignment& plan) {
    std::array<int, machines> loads{};
    for (int job = 0; job < jobs; ++job) {
        loads[plan[job]] += hours(job, plan[job]);
    }
    int sum = 0;
    for (const int load : loads) {
        sum += std::max(0, load - capacity);
    }
    return sum;
}

int penalized_charges(const hw::assignment& plan) {
    int sum = 3 * overtime(plan);
    for (int job = 0; job < jobs; ++job) {
        sum += charge(job, plan[job]);
    }
    return sum;
}

// Each job gets its machine from either parent.
struct uniform_crossover {
    template <hw::run_like Run>
    std::optional<hw::scored_of<Run>> combine(const hw::scored_of<Run>& one, const hw::scored_of<Run>& other,
                                              Run& run) const {
        auto child = one.solution;
        for (int job = 0; job < jobs; ++job) {
            if (run.random().chance(0.5)) {
                // Through the neighborhood, which also updates what a solution has cached.
                hw::reassignments{}.apply(run.problem(), child, {job, other.solution[job]});
            }
        }
        return hw::score(run.problem(), child);
    }
};

int main() {
    const hw::black_box problem{hw::assignment(jobs, machines), penalized_charges,
                                [](const hw::assignment& plan) { return overtime(plan) == 0; }};
    // It improves each member of the first population, and each child. A nested search needs a stop rule of
    // its own.
    const hw::tabu brief_tabu{.moves = hw::any_of{hw::reassignments{}, hw::swaps{}},
                              .stop = hw::idle_iterations{30}};
    const hw::memetic search{.improve = brief_tabu, .recombine = uniform_crossover{}, .size = 6};

    const auto result = hw::solve(problem, search, {.iterations = 40});
    std::cout << "charges " << result.cost << " with " << result.solution << '\n';
    return result.feasible ? 0 : 1;
}
