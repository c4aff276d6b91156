// Pinned: never edited after its release. The optional members that a user's problem and parts may have.

#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/models/qcars.hpp>
#include <hillwalk/search.hpp>

#include <cassert>
#include <cmath>
#include <concepts>
#include <stdexcept>

namespace hw = hillwalk;

namespace {

// The whole number nearest to 7, from 0 up, at a fixed price of 1,000.
struct nearest {
    using solution_type = int;
    using cost_type = int;
    static int initial_solution(auto& /*random*/) { return 0; }
    static int evaluate(int x) { return 1000 + std::abs(x - 7); }
    static int adopt(int x) { return std::max(0, x); }
    static double cost_offset(int /*x*/) { return 1000; }
    static double distance(int x, int y) { return std::abs(x - y) / 10.0; }
};

struct hopeful_step {
    using move_type = int;
    static constexpr bool estimates = true;
    static void for_each(const nearest& /*problem*/, int /*x*/, auto visit) { visit(1); }
    static int delta(const nearest& /*problem*/, int /*x*/, int /*by*/) { return -1; }
    static void apply(const nearest& /*problem*/, int& x, int by) { x += by; }
};

struct counting_push {
    int* gains;

    struct state {
        int* gains;
        static void perturb(hw::scored<nearest>& current, auto& run, int strength) {
            current = hw::score(run.problem(), current.solution + strength);
        }
        void reward(hw::outcome outcome) const { *gains += outcome == hw::outcome::new_best ? 1 : 0; }
    };
    state start(auto& /*run*/) const { return {gains}; }
};

static_assert(hw::adopting_problem<nearest> && hw::offset_problem<nearest>);
static_assert(hw::estimated_for<hopeful_step, nearest>);
static_assert(hw::any_of<hopeful_step>::estimates && hw::only_improving<hopeful_step>::estimates);
static_assert(hw::stateful_perturbation_for<counting_push, hw::run_context<nearest>>);
static_assert(std::derived_from<hw::inconsistent_cost, std::logic_error>);

void optional_members() {
    const nearest problem;
    assert(hw::solve(problem, hw::no_improvement{}, {.initial = -5}).solution == 0);
    const hw::result<nearest> result = hw::solve(problem, hw::descent{hopeful_step{}});
    assert(result.solution == 7 && !result.inexact_deltas);

    int gains = 0;
    hw::solve(problem, hw::ils{counting_push{&gains}, hw::no_improvement{}}, {.iterations = 20});
    assert(gains == 7);

    hw::run_context run(problem);
    const hw::standing<int> now{
        .current = 1010, .best = 1004, .budget_used = 0, .current_offset = 1000, .best_offset = 1000};
    assert((hw::threshold{0.5, 0.5}.margin(now, run.random()) == 5));

    auto start = hw::score(problem, 3);
    const hw::loop steps(start, run, hw::iterations{1}, 1);
    assert(steps.current().solution == 3);
    auto pool = hw::elite_pool{.least_real_distance = 0.15}.start(run);
    assert(pool.offer(start) && !pool.offer(hw::score(problem, 2)));
}

void adopted_tour() {
    const hw::qcars cheap({.cars = {{.legs = {{0, 1}, {1, 0}}}}});
    const hw::qcars dear({.cars = {{.legs = {{0, 5}, {5, 0}}}}});
    assert(dear.adopt(cheap.make_solution({{0, 1}, {0, 0}})).cost() == 10);
}

} // namespace

int main() {
    optional_members();
    adopted_tour();
}
