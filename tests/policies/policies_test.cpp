#include "support/catch.hpp"
#include "support/toys.hpp"

#include <hillwalk/search.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <vector>

namespace hw = hillwalk;
using support::ridge;

namespace {

struct with_run {
    ridge problem{{50, 40, 30, 20, 21, 10, 60, 70, 35, 5, 45}};
    hw::run_context<ridge> run{problem};
    hw::random_source<>& random = run.random();

    hw::scored<ridge> at(int index) const { return hw::score(problem, index); }

    // Whether the rule takes a candidate, when the search stands at `current` and has seen a best of 50.
    template <class Rule>
    bool takes(const Rule& rule, int candidate, int current = 100) {
        auto best = at(0);
        hw::loop steps(best, run, hw::iterations{10}, 10);
        hw::judge verdicts(rule, run);
        verdicts.prepare(current, steps);
        return verdicts.accepts(candidate);
    }
};

std::vector<int> solutions_of(const auto& pool) {
    std::vector<int> solutions;
    for (const auto& member : pool.members()) {
        solutions.push_back(member.solution);
    }
    return solutions;
}

std::vector<std::size_t> kept_by(const auto& restrict_list, double alpha) {
    std::vector<hw::ranked> list{{30, 0}, {10, 1}, {110, 2}, {12, 3}};
    restrict_list(list, alpha);
    std::vector<std::size_t> indices;
    indices.reserve(list.size());
    for (const auto& choice : list) {
        indices.push_back(choice.index);
    }
    return indices;
}

} // namespace

TEST_CASE_METHOD(with_run, "each acceptance rule draws its line") {
    CHECK(takes(hw::improving{}, 99));
    CHECK_FALSE(takes(hw::improving{}, 100));
    CHECK(takes(hw::not_worse{}, 100));
    CHECK_FALSE(takes(hw::not_worse{}, 101));
    CHECK(takes(hw::always{}, 1000));
    CHECK(takes(hw::threshold{0.1}, 110));
    CHECK_FALSE(takes(hw::threshold{0.1}, 111));
    CHECK(takes(hw::record_to_record{0.1}, 55, 52));
    CHECK_FALSE(takes(hw::record_to_record{0.1}, 56, 52));
    CHECK(hw::skewed{2}.accept_at_distance(105, hw::standing<int>{100, 50, 0}, 3));
    CHECK_FALSE(hw::skewed{2}.accept_at_distance(105, hw::standing<int>{100, 50, 0}, 2));
}

TEST_CASE_METHOD(with_run, "annealing accepts with Boltzmann's probability, and cools over the budget") {
    auto rule = hw::metropolis{.start_temperature = 16, .end_temperature = 1}.start(run);
    for (const auto& [budget_used, temperature] : std::map<double, double>{{0, 16}, {0.5, 4}, {1, 1}}) {
        int accepted = 0;
        for (int draw = 0; draw < 10000; ++draw) {
            accepted += rule.margin(hw::standing<int>{0, 0, budget_used}, random) >= 2 ? 1 : 0;
        }
        CHECK(accepted / 10000.0 == Approx(std::exp(-2 / temperature)).margin(0.015));
    }
    CHECK(hw::linear_schedule{}(16, 1, 0.5) == 8.5);
    CHECK(hw::geometric_schedule{}(16, 0, 0.5) == 8);
}

TEST_CASE_METHOD(with_run, "late acceptance compares with the cost of `length` iterations ago") {
    auto rule = hw::late_acceptance{.length = 2}.start(run);
    const auto accepts = [&](int candidate, int current) {
        return rule.accept(candidate, {current, 0, 0}, random);
    };
    CHECK(accepts(10, 100));
    CHECK(accepts(90, 10));
    CHECK(accepts(5, 90));
    CHECK_FALSE(accepts(91, 5));
    CHECK_FALSE(accepts(6, 5));
}

TEST_CASE("a restricted list keeps the best by count or by value") {
    using indices = std::vector<std::size_t>;
    CHECK(kept_by(hw::by_count{}, 0) == indices{1});
    CHECK(kept_by(hw::by_count{}, 0.5) == indices{1, 3});
    CHECK(kept_by(hw::by_count{}, 1).size() == 4);
    CHECK(kept_by(hw::by_value{}, 0) == indices{1});
    CHECK(kept_by(hw::by_value{}, 0.5) == indices{0, 1, 3});
    CHECK(kept_by(hw::by_value{}, 1).size() == 4);
}

TEST_CASE_METHOD(with_run, "each bias favors the best choice by its own amount") {
    const auto share_of_best = [&](const auto& bias) {
        int count = 0;
        for (int draw = 0; draw < 5000; ++draw) {
            std::vector<hw::ranked> list{{40, 0}, {10, 1}};
            const std::size_t position = bias(list, random);
            count += static_cast<int>(list[position].index);
        }
        return count / 5000.0;
    };
    CHECK(share_of_best(hw::uniform_bias{}) == Approx(0.5).margin(0.02));
    CHECK(share_of_best(hw::roulette_bias{}) == Approx(0.8).margin(0.02));
    CHECK(share_of_best(hw::rank_bias{}) == Approx(2.0 / 3).margin(0.02));
}

TEST_CASE_METHOD(with_run, "reactive alpha shifts to the value that pays") {
    auto alphas = hw::reactive_alpha{.values = {0.1, 0.5, 0.9}}.start(run);
    int good = 0;
    for (int draw = 0; draw < 1000; ++draw) {
        const bool pays = alphas.next(random) == 0.5;
        alphas.record(pays ? 10 : 20);
        good += pays ? 1 : 0;
    }
    CHECK(good / 1000.0 == Approx(20.0 / 22).margin(0.03));
}

TEST_CASE_METHOD(with_run, "the elite pool admits by quality and distance") {
    problem.forbidden = {9};
    auto pool = hw::elite_pool{.size = 3, .least_distance = 2}.start(run);
    CHECK(pool.pick(at(3), random) == nullptr);
    CHECK(pool.offer(at(3)));
    CHECK(pool.pick(at(3), random) == nullptr);
    CHECK_FALSE(pool.offer(at(4))); // Nearly the same, and worse.
    CHECK_FALSE(pool.offer(at(9))); // Infeasible.
    CHECK(pool.offer(at(0)));
    CHECK(pool.offer(at(1))); // Nearly the same, and better.
    CHECK(solutions_of(pool) == std::vector{3, 1});
    CHECK(pool.offer(at(10)));
    CHECK_FALSE(pool.offer(at(7))); // Worse than all of a full pool.
    CHECK(pool.offer(at(5)));       // It replaces the nearest worse member, not the worst.
    CHECK(solutions_of(pool) == std::vector{5, 1, 10});
    for (int draw = 0; draw < 20; ++draw) {
        CHECK(pool.pick(at(1), random)->solution != 1);
    }
}

TEST_CASE_METHOD(with_run, "a dropped attribute is tabu for exactly its tenure") {
    const hw::attribute count = GENERATE(hw::attribute{10}, hw::attribute{1} << 40U);
    const bool protect_added = GENERATE(false, true);
    auto memory = hw::attribute_memory{protect_added}.start(run);
    memory.reset(count);
    memory.record({.attribute = count - 1, .added = false, .iteration = 4, .tenure = 3});
    memory.record({.attribute = 2, .added = true, .iteration = 4, .tenure = 3});
    CHECK(memory.is_tabu(count - 1, true, 7));
    CHECK_FALSE(memory.is_tabu(count - 1, true, 8));
    CHECK_FALSE(memory.is_tabu(3, true, 5));
    CHECK(memory.is_tabu(2, false, 7) == protect_added);
    // Of the ten solutions up to iteration 9, each attribute was in five.
    CHECK(memory.frequency(count - 1, false, 9) == 0.5);
    CHECK(memory.frequency(2, true, 9) == 0.5);
}

TEST_CASE_METHOD(with_run, "a reactive tenure grows in a cycle, and shrinks outside") {
    auto tenure = hw::reactive_tenure{.low = 2, .high = 30, .calm_iterations = 5}.start(run);
    int length = tenure.next(1, random);
    CHECK(length == 2);
    for (std::uint64_t step = 0; step < 30; ++step) {
        length = tenure.next(1 + (step % 2), random);
    }
    CHECK(length == 30);
    for (std::uint64_t fresh = 10; fresh < 200; ++fresh) {
        length = tenure.next(fresh, random);
    }
    CHECK(length == 2);
}

TEST_CASE_METHOD(with_run, "the controller reacts to a scripted trajectory") {
    auto controller =
        hw::trajectory_controller{.stage = 2, .penalty_factor = 4, .frequency_weight = 3}.start(run);
    hw::tabu_controls controls{.tolerances = {1}};
    const auto stage_at = [&](double cost, bool new_best = false) {
        controller.control(controls, cost, new_best, random);
        controller.control(controls, cost, false, random);
        return std::vector<double>{static_cast<double>(controls.tolerances[0]), controls.tenure_scale,
                                   controls.penalty_scale, controls.frequency.weight};
    };
    const std::vector<double> usual{1, 1, 1, 0};
    CHECK(stage_at(100) == usual);
    CHECK(stage_at(90) == usual);
    CHECK(stage_at(90) == std::vector<double>{0, 2, 0.25, 3});
    CHECK(stage_at(90) == std::vector<double>{0, 2, 0.25, 6});
    CHECK(stage_at(95) == std::vector<double>{2, 0.5, 4, 0});
    CHECK(stage_at(95, true) == usual);
}

TEST_CASE_METHOD(with_run, "the penalty rises while too few solutions are feasible, and then falls") {
    auto penalty =
        hw::adaptive_penalty{.feasible_share = 0.5, .period = 2, .factor = 2, .start_weight = 1}.start(run);
    std::vector<double> weights;
    for (const bool feasible : {false, false, false, false, true, true}) {
        weights.push_back(penalty.weight_after(feasible, 0));
    }
    CHECK(weights == std::vector<double>{1, 2, 2, 4, 4, 2});
}

TEST_CASE_METHOD(with_run, "a penalty weight that is left out is measured, in any unit") {
    for (const double unit : {1e-6, 1.0, 1e7}) {
        CAPTURE(unit);
        auto penalty = hw::adaptive_penalty{}.start(run);
        double weight = penalty.start_weight();
        // A violation gains up to 10 units, so that 3 in 10 do not pay at a price of 3.
        for (int left = 100; left > 0; --left) {
            weight = penalty.weight_after(random.uniform(0, 10 * unit) < weight, 0);
        }
        CHECK((weight > unit && weight < 9 * unit));
    }
}

TEMPLATE_TEST_CASE("a selector learns which option pays, and still tries the others", "",
                   hw::roulette_selector, hw::bandit_selector) {
    with_run fixture;
    auto selector = TestType{}.start(fixture.run);
    std::vector<int> uses(3);
    for (int round = 0; round < 3000; ++round) {
        const std::size_t option = selector.choose(3, fixture.random);
        selector.reward(option, option == 1 ? hw::outcome::improved : hw::outcome::rejected);
        ++uses[option];
    }
    CHECK(uses[1] > 2000);
    CHECK(uses[0] > 1);
    CHECK(uses[2] > 1);
}

TEST_CASE_METHOD(with_run, "each neighborhood change has its own answer to a success") {
    CHECK(hw::sequential_change{}.next(2, 4, true, random) == 1);
    CHECK(hw::pipe_change{}.next(2, 4, true, random) == 2);
    CHECK(hw::cyclic_change{}.next(2, 4, true, random) == 3);
    CHECK(hw::sequential_change{}.next(4, 4, false, random) == 1);
}

TEST_CASE_METHOD(with_run, "a setting out of its range is refused") {
    CHECK_THROWS_AS(hw::metropolis{.start_temperature = -1}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::late_acceptance{0}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::threshold{.end_share = -1}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::record_to_record{-1}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::skewed{-1}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::rising_penalty{.forbid_from = -1}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::budget_share{30}(hw::progress{}), hw::invalid_setting);
    CHECK_THROWS_AS(hw::fixed_alpha{1.5}.next(random), hw::invalid_setting);
    CHECK_THROWS_AS(hw::reactive_alpha{.values = {}}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::elite_pool{.size = 0}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::drawn_tenure{.low = 99}.next(0, random), hw::invalid_setting);
    CHECK_THROWS_AS(hw::adaptive_penalty{.period = 0}.start(run), hw::invalid_setting);
    CHECK_THROWS_AS(hw::trajectory_controller{.stage = 0}.start(run), hw::invalid_setting);
}

TEST_CASE_METHOD(with_run, "a rising penalty grows over the budget, and then forbids") {
    auto penalty = hw::rising_penalty{.start_weight = 2, .steepness = 3, .forbid_from = 0.8}.start(run);
    CHECK(penalty.weight_after(true, 0) == 2);
    CHECK(penalty.weight_after(true, 0.4) == Approx(2 * std::exp(3)));
    CHECK(std::isinf(penalty.weight_after(true, 0.8)));
}

TEST_CASE("a cooling starts late in a short budget, and ends early in a long one") {
    const hw::cooling_length rule{.shortest = 400, .longest = 1000};
    // After 10 iterations of 110, the 100 that are left are a quarter of the shortest cooling.
    CHECK(rule.share({.iterations = 10, .budget_used = 10.0 / 110}) == Approx(0.5));
    CHECK(rule.share({.iterations = 10, .budget_used = 0.001}) == Approx(0.01));
    CHECK(!rule({.iterations = 999, .budget_used = 0.1}));
    CHECK(rule({.iterations = 1000, .budget_used = 0.1}));
    CHECK(rule({.iterations = 400}));
}

TEST_CASE_METHOD(with_run, "a repeated search uses the whole budget, and runs once without one") {
    const hw::repeat search{hw::tabu{.moves = support::strides{}, .stop = hw::iterations{3}}};
    const auto result = hw::solve(problem, search, {.iterations = 10});
    CHECK(result.iterations == 10);
    CHECK(result.cost == 10);
    CHECK(hw::solve(problem, search).cost == 20);
}

TEST_CASE("a tabu search does not idle on a move that changes no attribute") {
    struct with_standstill : support::strides {
        void for_each(const ridge& problem, int at, const std::function<bool(int)>& visit) const {
            visit(at);
            strides::for_each(problem, at, visit);
        }
        static void for_each_added(const ridge& /*problem*/, int at, int to,
                                   const std::function<bool(hw::attribute)>& visit) {
            if (to != at) {
                visit(to);
            }
        }
        static void for_each_dropped(const ridge& problem, int at, int to,
                                     const std::function<bool(hw::attribute)>& visit) {
            for_each_added(problem, to, at, visit);
        }
    };
    CHECK(hw::solve(ridge{{5, 6, 7, 1}}, hw::tabu{with_standstill{}}, {.iterations = 5}).cost == 1);
}
