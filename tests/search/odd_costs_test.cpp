// Searches on costs that are infinite, huge, noisy or only estimated, and on starts that are unfit.

#include "support/catch.hpp"
#include "support/toys.hpp"

#include <hillwalk/encodings.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <set>
#include <utility>
#include <vector>

namespace {

namespace hw = hillwalk;
using support::ridge;
using support::strides;

// One item, which costs 1 if it is chosen.
struct counted_item {
    using solution_type = hw::subset;
    using cost_type = int;
    int* evaluations;

    static hw::subset initial_solution(auto& /*random*/) { return hw::subset(1); }
    [[nodiscard]] int evaluate(const hw::subset& chosen) const {
        ++*evaluations;
        return chosen[0];
    }
    static int delta(const hw::subset& chosen, hw::flip_move /*move*/) { return 1 - (2 * chosen[0]); }
};

// Choose at least `wanted` of 40 items, at the least price. Item i costs i + 1.
struct shopping {
    struct basket {
        int count = 0;
        int price = 0;
        double weight = 1000;
    };
    using solution_type = hw::cached<hw::subset, basket>;
    using cost_type = double;
    int wanted = 5;
    int markup = 1;
    std::vector<double>* weights_set = nullptr;

    [[nodiscard]] double cost(const basket& held) const {
        return held.price + (held.weight * std::max(0, wanted - held.count));
    }
    [[nodiscard]] basket after(const solution_type& chosen, int item) const {
        const int sign = chosen.contains(item) ? -1 : 1;
        return {chosen.cache.count + sign, chosen.cache.price + (sign * markup * (item + 1)),
                chosen.cache.weight};
    }

    static solution_type initial_solution(auto& /*random*/) { return {hw::subset(40), {}}; }
    [[nodiscard]] double evaluate(const solution_type& chosen) const { return cost(chosen.cache); }
    [[nodiscard]] bool feasible(const solution_type& chosen) const { return chosen.cache.count >= wanted; }
    [[nodiscard]] double delta(const solution_type& chosen, hw::flip_move move) const {
        return cost(after(chosen, move.item)) - cost(chosen.cache);
    }
    void apply(solution_type& chosen, hw::flip_move move) const {
        chosen.cache = after(chosen, move.item);
        chosen.apply_to_encoding(move);
    }
    static double penalty_weight(const solution_type& chosen) { return chosen.cache.weight; }
    void set_penalty_weight(solution_type& chosen, double weight) const {
        chosen.cache.weight = weight;
        if (weights_set != nullptr) {
            weights_set->push_back(weight);
        }
    }
};

// Takes every move for a gain of 1.
template <bool Declared>
struct optimistic_strides : strides {
    static constexpr bool estimates = Declared;
    static int delta(const ridge& /*problem*/, int /*at*/, int /*to*/) { return -1; }
};

// A ridge whose heights include a million for each vehicle.
struct fleet_ridge : ridge {
    static double cost_offset(int /*at*/) { return 1e6; }
};

struct real_ridge : ridge {
    static double distance(int one, int other) { return std::abs(one - other) / 64.0; }
};

struct shift {
    int by;
    int* uses;

    void ruin(int& at, auto& /*run*/) const {
        ++*uses;
        at = std::clamp(at + by, 0, 1999);
    }
};

struct leave_as_is {
    static bool recreate(int& /*at*/, auto& /*run*/, double /*ceiling*/) { return true; }
};

struct cost_listener {
    std::vector<double>* heard;

    void control(hw::tabu_controls& /*controls*/, double cost, bool /*new_best*/, auto& /*random*/) const {
        heard->push_back(cost);
    }
};

// A row of dials from 0 to 5, with two goals. The first is the number of dials at an odd value, plus 20. The
// second is their distance from 4. A move changes the first goal more often than not.
std::pair<int, int> dial_goals(const hw::assignment& dials) {
    std::pair goals{20, 0};
    for (const int dial : dials) {
        goals.first += dial % 2;
        goals.second += std::abs(dial - 4);
    }
    return goals;
}

// The mean of the current cost in the last tenth of 100 iterations.
template <class Problem>
double late_cost(const Problem& problem, const auto& search, std::uint64_t seed) {
    double sum = 0;
    hw::solve(
        problem, search, {.iterations = 100, .seed = seed},
        [&](const hw::iteration_ended<Problem>& event) { sum += event.iterations > 90 ? event.current : 0; });
    return sum / 10;
}

} // namespace

TEST_CASE("a barrier of any height leaves annealing and tabu search their way to the optimum") {
    const double barrier = GENERATE(1e6, 1e9, 1e300, HUGE_VAL);
    const std::uint64_t seed = GENERATE(1, 2, 3);
    const hw::black_box problem{hw::assignment(12, 6), [&](const hw::assignment& groups) {
                                    double sum = 0;
                                    for (const int group : groups) {
                                        sum += std::abs(group - 4);
                                    }
                                    return groups[0] == 4 && groups[1] >= 3 ? sum : barrier;
                                }};
    const hw::reassignments moves;
    CAPTURE(barrier, seed);
    CHECK(late_cost(problem, hw::simulated_annealing{.moves = moves, .moves_per_iteration = 100}, seed) < 2);
    CHECK(hw::solve(problem, hw::tabu{moves}, {.iterations = 200, .seed = seed}).cost == 0);
}

TEST_CASE("annealing and acceptance rules let the first level of a ranked cost worsen") {
    using cost = hw::lexicographic<int, int>;
    const support::basic_ridge<cost> problem{{{1000, 5}, {1003, 0}, {1001, 9}, {990, 7}, {990, 8}, {990, 6}}};
    const auto end_of = [&](const auto& search) {
        return hw::solve(problem, search, {.iterations = 200}).solution;
    };
    CHECK(end_of(hw::simulated_annealing{.moves = strides{}, .moves_per_iteration = 20}) == 5);
    CHECK(end_of(hw::simulated_annealing{strides{}, 5.0, 0.5}) == 5);
    CHECK(end_of(hw::adaptive_annealing{.moves = strides{}, .moves_per_iteration = 20}) == 5);
    const auto walk = [&](auto accept) {
        return end_of(hw::ils{support::push_right{}, hw::no_improvement{}, accept});
    };
    CHECK(walk(hw::not_worse{}) == 0);
    CHECK(walk(hw::metropolis{5, 0.5}) == 5);
    CHECK(walk(hw::threshold{0.2}) == 5);
    CHECK(walk(hw::record_to_record{0.2}) == 5);
    CHECK(walk(hw::skewed{4}) == 5);
}

TEST_CASE("a temperature for the last level does not melt a small first one") {
    using cost = hw::lexicographic<int, int>;
    std::vector<int> trail;
    const support::basic_ridge<cost> problem{{{3, 500}, {3, 550}, {4, 100}}, {}, &trail};
    hw::solve(problem, hw::simulated_annealing{strides{}, 100.0, 100.0}, {.iterations = 2});
    CHECK(std::set(trail.begin(), trail.end()) == std::set{0, 1});
}

TEST_CASE("a goal is optimized beside another that outweighs it by any factor") {
    const double factor = GENERATE(1e2, 1e5, 1e9);
    const hw::black_box problem{hw::assignment(40, 6), [&](const hw::assignment& dials) {
                                    const auto [first, second] = dial_goals(dials);
                                    return (factor * first) + second;
                                }};
    const auto goals_of = [&](const auto& search, int iterations) {
        return dial_goals(hw::solve(problem, search, {.iterations = iterations}).solution);
    };
    const hw::reassignments moves;
    const auto walk = [&](auto accept) {
        return goals_of(hw::ils{hw::random_moves{moves}, hw::no_improvement{}, accept}, 20'000);
    };
    CAPTURE(factor);
    CHECK(goals_of(hw::simulated_annealing{.moves = moves, .moves_per_iteration = 200}, 100) ==
          std::pair{20, 0});
    CHECK(goals_of(hw::adaptive_annealing{.moves = moves, .moves_per_iteration = 200}, 100) ==
          std::pair{20, 0});
    CHECK(walk(hw::threshold{0.001}) == std::pair{20, 0});
    CHECK(walk(hw::record_to_record{0.001}) == std::pair{20, 0});
}

TEST_CASE("greedy choices follow a ranked cost") {
    using cost = hw::lexicographic<int, hw::lexicographic<int, hw::maximized<double>>>;
    const std::vector<cost> ascending{{-2, {900, 0}}, {-1, {-900, 0}}, {0, {0, 7}},
                                      {0, {0, 6}},    {0, {1, 1e9}},   {1, {-5000, 0}}};
    for (std::size_t index = 1; index < ascending.size(); ++index) {
        CHECK(hw::as_score(ascending[index - 1]) < hw::as_score(ascending[index]));
    }
    CHECK(hw::first_difference(ascending[3], ascending[2]).level == 2);
    CHECK(hw::first_difference(ascending[3], ascending[2]).amount == 1);

    std::vector<hw::ranked> list{{0, 0}, {1, 1}, {9, 2}, {10, 3}, {1e6, 4}};
    hw::by_value{}(list, 0.5);
    CHECK(list.size() == 2);
}

TEST_CASE("a solution is repriced at the weight that the current one has") {
    const shopping problem;
    hw::run_context run(problem);
    auto current = hw::score(problem, shopping::initial_solution(run.random()));
    auto other = current;
    const hw::pricing prices(hw::adaptive_penalty{.start_weight = 7}, current, run);
    prices.reprice(other);
    CHECK(current.cost == 35);
    CHECK(other.cost == 35);
}

TEST_CASE("the penalties of an infeasible start do not set the temperature") {
    CHECK(late_cost(shopping{}, hw::simulated_annealing{.moves = hw::flips{}, .moves_per_iteration = 200},
                    1) < 25);
}

TEST_CASE("an infinite cost is not feasible, and a VNS wanders out of it") {
    const support::basic_ridge<double> problem{{HUGE_VAL, HUGE_VAL, HUGE_VAL, 3}};
    CHECK_FALSE(hw::solve(problem, hw::descent{strides{}}).feasible);
    CHECK(hw::solve(problem, hw::vns{.perturb = support::push_right{}, .strongest = 1}).cost == 3);
}

TEST_CASE("an infinite score does not widen a restricted list") {
    std::vector<hw::ranked> list{{-2, 0}, {-1, 1}, {8, 2}, {HUGE_VAL, 3}};
    hw::random_source random;
    for (int draw = 0; draw < 50; ++draw) {
        CHECK(hw::roulette_bias{}(list, random) != 3);
    }
    hw::by_value{}(list, 0.5);
    CHECK(list.size() == 2);
}

TEST_CASE("a penalty starts at its start weight, and forbids without a NaN") {
    std::vector<double> weights;
    const shopping problem{.weights_set = &weights};
    const hw::tabu search{.moves = hw::flips{}, .penalty = hw::rising_penalty{.start_weight = 3}};
    const auto result =
        hw::solve(problem, search, {.iterations = 200},
                  [](const hw::iteration_ended<shopping>& event) { REQUIRE(std::isfinite(event.current)); });
    CHECK(result.cost == 15);
    CHECK(std::ranges::max(weights) >= 1e9);

    weights.clear();
    hw::solve(problem, hw::tabu{.moves = hw::flips{}, .penalty = hw::adaptive_penalty{.start_weight = 7}},
              {.iterations = 0});
    CHECK(weights == std::vector<double>{7, 1000});
}

TEST_CASE("a start with a cache from other data is priced anew") {
    const auto cheap = hw::solve(shopping{}, hw::tabu{hw::flips{}}, {.iterations = 50});
    const auto dear = hw::solve(shopping{.markup = 3}, hw::no_improvement{}, {.initial = cheap.solution});
    CHECK(cheap.cost == 15);
    CHECK(dear.cost == 45);
    CHECK(dear.solution == cheap.solution);
}

TEMPLATE_TEST_CASE_SIG("an estimate never becomes the cost", "", ((bool Declared), Declared), true, false) {
    std::vector<int> trail;
    const ridge problem{{9, 7, 8, 12, 3, 20}, {}, &trail};
    const optimistic_strides<Declared> moves;
    const auto walked =
        hw::solve(problem, hw::tabu{moves}, {.iterations = 30}, [&](const hw::iteration_ended<ridge>& event) {
            CHECK(event.current == problem.evaluate(trail.back()));
        });
    CHECK(walked.cost == 3);
    CHECK(walked.inexact_deltas == !Declared);
    CHECK(hw::solve(problem, hw::descent{moves}).solution == 1);
    CHECK(hw::solve(problem, hw::descent{hw::any_of{moves}, hw::best_improvement{}}).solution == 1);
    CHECK_FALSE(hw::solve(problem, hw::tabu{strides{}}, {.iterations = 30}).inexact_deltas);
}

TEST_CASE("a few evaluations find one wrong delta among many") {
    constexpr int moves = 10'000;
    const int wrong_at = GENERATE(-1, 0, 100, 4'000);
    int evaluations = 0;
    const counted_item problem{&evaluations};
    const auto flip_again_and_again = [&](auto& current, auto& run) {
        for (int move = 0; move < moves; ++move) {
            const int delta = counted_item::delta(current.solution, {0}) + (move == wrong_at ? 1 : 0);
            hw::apply_move(hw::flips{}, hw::flip_move{0}, delta, current, run);
        }
    };
    CHECK(hw::solve(problem, flip_again_and_again).inexact_deltas == (wrong_at >= 0));
    if (wrong_at < 0) {
        CHECK(evaluations < 20);
    }
}

TEST_CASE("a VNS does not take rounding noise for a change") {
    std::vector<int> strengths;
    const support::basic_ridge<double> problem{{0.3, 0.1 + 0.2}};
    hw::solve(problem, hw::vns{.perturb = support::push_right{&strengths}, .accept = hw::not_worse{}},
              {.iterations = 4});
    CHECK(strengths == std::vector{1, 2, 3, 4});
}

TEST_CASE("shares of the cost leave its offset out") {
    const fleet_ridge problem{{{1'000'100, 1'000'150, 1'000'000}}};
    const auto best_with = [&](auto accept) {
        const hw::ils search{
            .perturb = support::push_right{}, .improve = hw::no_improvement{}, .accept = accept};
        return hw::solve(problem, search, {.iterations = 5}).solution;
    };
    CHECK(best_with(hw::threshold{0.4, 0.4}) == 0);
    CHECK(best_with(hw::threshold{0.6, 0.6}) == 2);
    CHECK(best_with(hw::record_to_record{0.4, 0.4}) == 0);
    CHECK(best_with(hw::record_to_record{0.6, 0.6}) == 2);

    std::vector<double> heard;
    hw::solve(problem, hw::adaptive_tabu{hw::tabu{strides{}}, cost_listener{&heard}}, {.iterations = 2});
    CHECK(heard == std::vector<double>{150, 0});
}

TEST_CASE("a reactive alpha avoids the value that yields nothing, and is not blinded by a huge cost") {
    const ridge problem{{0}};
    hw::run_context run(problem);
    auto alphas = hw::reactive_alpha{.values = {0, 0.25, 0.5, 1}}.start(run);
    std::multiset<double> drawn;
    for (int draw = 0; draw < 1000; ++draw) {
        const double alpha = *drawn.insert(alphas.next(run.random()));
        if (alpha < 1) {
            alphas.record(alpha == 0.5 ? 1e9 : 10 + alpha);
        }
    }
    CHECK(drawn.count(0) > 2 * drawn.count(0.25));
    CHECK(drawn.count(0.25) > drawn.count(0.5));
    CHECK(drawn.count(0.5) > drawn.count(1));
}

TEST_CASE("distances may be real numbers") {
    const real_ridge problem{{{5, 9, 9, 1, 9, 6}}};
    hw::run_context run(problem);
    const auto at = [&](int index) { return hw::score(problem, index); };
    CHECK(hw::path_relinking{strides{}}.combine(at(0), at(5), run).value().solution == 3);

    auto pool = hw::elite_pool{}.start(run);
    CHECK((pool.offer(at(0)) && pool.offer(at(1)) && !pool.offer(at(1))));
    CHECK(pool.pick(at(0), run.random())->solution == 1);
    auto choosy = hw::elite_pool{.least_real_distance = 0.03}.start(run);
    CHECK((choosy.offer(at(0)) && !choosy.offer(at(1)) && choosy.offer(at(2))));
}

TEST_CASE("a path that would end within its margin is refused") {
    const ridge problem = support::slope(10);
    hw::run_context run(problem);
    hw::path_relinking relink{.steps = strides{}, .length = 0.2, .margin = 0.3};
    const auto combine = [&] { return relink.combine(hw::score(problem, 0), hw::score(problem, 9), run); };
    CHECK_THROWS_AS(combine(), hw::invalid_setting);
    relink.length = 0.4;
    CHECK(combine().has_value());
    relink.direction = hw::path_direction::mixed;
    CHECK_THROWS_AS(combine(), hw::invalid_setting);
}

TEST_CASE("an adaptive ruin learns inside any perturbation") {
    int good = 0;
    int bad = 0;
    const hw::ruin_and_recreate learner{
        hw::adaptive{hw::roulette_selector{.reaction = 0.5}, shift{1, &good}, shift{-1, &bad}},
        leave_as_is{}};
    const auto learns = [&](const auto& perturbation) {
        good = bad = 0;
        hw::solve(support::slope(2000), hw::ils{perturbation, hw::no_improvement{}}, {.iterations = 500});
        return good > 10 * bad;
    };
    CHECK(learns(learner));
    CHECK(learns(hw::drawn_strength{learner, 1, 1}));
    CHECK(learns(hw::in_turn{hw::random_moves{strides{}, 0}, learner}));
    CHECK(learns(hw::ladder{learner, support::push_right{}}));
}

TEST_CASE("the clock is read soon after a scan goes on to another neighborhood") {
    // Without a time limit to race, the test counts the moves seen between two readings of the clock.
    struct counted_moves {
        using move_type = int;
        std::vector<double>* readings;
        const hw::run_context<ridge>* run;

        void for_each(const ridge& /*problem*/, int /*at*/, const std::function<bool(int)>& visit) const {
            for (int move = 0; move < 1500 && visit(move); ++move) {
            }
        }
        [[nodiscard]] int delta(const ridge& /*problem*/, int /*at*/, int /*move*/) const {
            readings->push_back(run->seconds());
            return 1;
        }
        static void apply(const ridge& /*problem*/, int& /*at*/, int /*move*/) {}
    };
    const ridge problem{{0}};
    hw::run_context run(problem);
    auto current = hw::score(problem, 0);
    std::vector<double> readings;
    const counted_moves moves{&readings, &run};
    hw::vnd{moves, hw::any_of{moves, moves}}(current, run);
    REQUIRE(readings.size() == 4500);
    CHECK(readings[1510] > readings[1499]);
    CHECK(readings[3010] > readings[2999]);
}

TEST_CASE("all bits of a seed count") {
    std::set<std::uint64_t> openings;
    // With 32 bits of state, about five pairs of so many seeds would share a stream.
    constexpr std::uint64_t seeds = 200'000;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        hw::random_source random(seed % 2 == 0 ? seed : seed << 32U);
        const std::uint64_t first = random.engine()();
        openings.insert((first << 32U) | random.engine()());
    }
    CHECK(openings.size() == seeds);
}
