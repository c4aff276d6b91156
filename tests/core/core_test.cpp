#include "support/catch.hpp"
#include "support/toys.hpp"

#include <hillwalk/search.hpp>

#include <boost/random/linear_congruential.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <sstream>
#include <thread>
#include <vector>

namespace hw = hillwalk;
using namespace std::chrono_literals;
using support::push_right;
using support::ridge;
using support::slope;
using support::strides;

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// Goes one step to the right in each iteration.
template <class Stop = hw::budget_share>
auto march(Stop stop = {}) {
    return hw::ils{
        .perturb = push_right{}, .improve = hw::no_improvement{}, .accept = hw::always{}, .stop = stop};
}

// Notes the share of the budget at each iteration.
struct budget_probe {
    std::vector<double>* shares;

    bool accept(int /*candidate*/, const hw::standing<int>& now, auto& /*random*/) const {
        shares->push_back(now.budget_used);
        return true;
    }
};

// Each delta outlasts the time limits below, however fast the machine is.
struct slow_strides : strides {
    int* deltas;

    [[nodiscard]] int delta(const ridge& problem, int at, int to) const {
        ++*deltas;
        std::this_thread::sleep_for(3ms);
        return strides::delta(problem, at, to);
    }
};

struct flag_token {
    const bool* raised;
    [[nodiscard]] bool stop_requested() const { return *raised; }
};

} // namespace

TEST_CASE("integer costs are exact, and real ones improve only beyond rounding noise") {
    constexpr std::int64_t large = std::int64_t{1} << 60;
    CHECK(hw::improves(large - 1, large));
    CHECK_FALSE(hw::improves(3, 3));
    CHECK_FALSE(hw::improves(0.3, 0.1 + 0.2));
    CHECK(hw::improves(1e6 - 1e-3, 1e6));
    CHECK(hw::improves(1e300, infinity));
    CHECK_FALSE(hw::improves(infinity, infinity));
    CHECK_FALSE(hw::improves(std::nan(""), 1.0));
}

TEST_CASE("a maximized cost turns every comparison around") {
    const hw::maximized<int> more = 7;
    const hw::maximized<int> less = 4;
    CHECK(more < less);
    CHECK(hw::improves(more, less));
    CHECK(hw::worsening(less, more) == 3);
    CHECK(hw::as_number(more) == -7);
    CHECK((more - less).value == 3);
}

TEST_CASE("the first part of a lexicographic cost decides, and no margin forgives it") {
    using cost = hw::lexicographic<int, hw::maximized<double>>;
    CHECK(hw::improves(cost{1, 0.0}, cost{2, 99.0}));
    CHECK(hw::improves(cost{1, 5.0}, cost{1, 4.0}));
    CHECK(hw::worsening(cost{1, 4.0}, cost{1, 5.0}) == 1);
    CHECK(hw::worsening(cost{2, 99.0}, cost{1, 0.0}) == infinity);

    const support::basic_ridge<cost> problem{{{3, 9.0}, {2, 1.0}, {2, 4.0}, {2, 3.0}, {2, 8.0}, {3, 99.0}}};
    CHECK(hw::solve(problem, hw::descent{strides{}}).solution == 2);
    CHECK(hw::solve(problem, hw::tabu{strides{}}, {.iterations = 9}).solution == 4);
    CHECK(hw::solve(problem, hw::simulated_annealing{strides{}}, {.iterations = 9}).solution == 4);
}

TEST_CASE("a seed and a stream fix the draws") {
    const auto draws = [](std::uint64_t seed, std::uint64_t stream) {
        hw::random_source random(seed, stream);
        return std::vector{random.below(1000), random.below(1000), random.below(1000), random.below(1000)};
    };
    // The same on every platform and in every release.
    CHECK(draws(1, 0) == std::vector{65, 951, 125, 287});
    CHECK(draws(1, 0) != draws(2, 0));
    CHECK(draws(1, 0) != draws(1, 1));
    CHECK(draws(1, 0) != draws(1 + (std::uint64_t{1} << 32U), 0));
}

TEMPLATE_TEST_CASE("draws have their distributions", "", hw::default_engine, boost::random::minstd_rand) {
    constexpr int draws = 30000;
    hw::random_source<TestType> random(5);
    std::map<int, int> dice;
    std::map<std::size_t, int> weighted;
    std::map<std::vector<int>, int> orders;
    double sum = 0;
    int far_out = 0;
    for (int draw = 0; draw < draws; ++draw) {
        ++dice[random.between(-1, 1)];
        ++weighted[random.weighted(std::vector{1.0, 0.0, 3.0, 0.0})];
        std::vector order{0, 1, 2};
        random.shuffle(order);
        ++orders[order];
        const double wait = random.exponential();
        sum += wait;
        far_out += wait > 3 ? 1 : 0;
    }
    CHECK(dice.size() == 3);
    CHECK(dice[-1] == Approx(draws / 3.0).epsilon(0.03));
    CHECK(weighted.size() == 2);
    CHECK(weighted[2] == Approx(draws * 0.75).epsilon(0.02));
    CHECK(orders.size() == 6);
    CHECK(orders[{0, 1, 2}] == Approx(draws / 6.0).epsilon(0.05));
    CHECK(sum / draws == Approx(1).epsilon(0.02));
    CHECK(far_out == Approx(draws * std::exp(-3)).epsilon(0.1));
}

TEST_CASE("an exponential draw is minus the logarithm of the uniform one") {
    hw::random_source one;
    hw::random_source other;
    double error = 0;
    for (int draw = 0; draw < 10000; ++draw) {
        error = std::max(error, std::abs(one.exponential() + std::log(other.uniform())));
    }
    CHECK(error < 0.002);
}

TEST_CASE("each stop rule ends its loop, and gives its reason") {
    const auto ends = [](const auto& stop, std::int64_t iterations, hw::stop_reason reason) {
        const auto result = hw::solve(slope(10), march(stop));
        return result.iterations == iterations && result.reason == reason;
    };
    using enum hw::stop_reason;
    const bool raised = true;
    CHECK(ends(hw::iterations{4}, 4, iterations));
    CHECK(ends(hw::idle_iterations{5}, 9 + 5, idle_iterations));
    CHECK(ends(hw::target_cost{3}, 6, target));
    CHECK(ends(hw::time_limit{0s}, 0, time));
    CHECK(ends(hw::stop_requested{flag_token{&raised}}, 0, requested));
    CHECK(ends([](const hw::progress& now) { return now.iterations == 2; }, 2, rule));
    CHECK(ends(hw::iterations{20} || hw::target_cost{3}, 6, target));
    CHECK(ends(hw::target_cost{3} && hw::iterations{20}, 20, iterations));
    CHECK(ends(hw::budget_share{}, 9 + 1000, idle_iterations));
}

TEST_CASE("the run's limits end any search") {
    CHECK(hw::solve(slope(10), march(), {.iterations = 3}).solution == 3);
    CHECK(hw::solve(slope(10), march(), {.iterations = 3}).reason == hw::stop_reason::iterations);
    CHECK(hw::solve(slope(10), march(), {.target = 2}).solution == 7);
    CHECK(hw::solve(slope(10), march(), {.target = 2}).reason == hw::stop_reason::target);

    const auto timed = hw::solve(slope(10), march(), {.time = 5ms});
    CHECK(timed.reason == hw::stop_reason::time);
    CHECK(timed.seconds >= 0.005);

    bool raised = false;
    const auto stopped = hw::solve(slope(10), march(), {.time = 1h, .stop_token = flag_token{&raised}},
                                   [&](const hw::new_best<ridge>& event) { raised = event.cost == 4; });
    CHECK(stopped.reason == hw::stop_reason::requested);
    CHECK(stopped.cost == 4);

    CHECK_THROWS_AS(hw::solve(slope(10), march(), {.time = -1s}), hw::invalid_setting);
    CHECK_THROWS_AS(hw::solve(slope(10), march(), {.iterations = -1}), hw::invalid_setting);
}

TEST_CASE("a search of the user's can ask whether it is nested, and what budget is left") {
    const auto problem = slope(10);
    hw::run_context run(problem, 1, {.iterations = 10});
    auto current = hw::score(problem, 0);
    CHECK(!run.nested());
    march(hw::iterations{4})(current, run);
    CHECK(run.budget_left().iterations == 6);
    CHECK(std::abs(run.budget_left().share - 0.6) < 1e-12);
    {
        const hw::nested_scope scope(run);
        CHECK(run.nested());
        CHECK(run.budget_left().share == 0);
        march(hw::iterations{3})(current, run);
    }
    CHECK(!run.nested());
    CHECK(run.iterations() == 4);
    CHECK(run.nested_iterations() == 3);

    hw::loop steps(current, run, hw::budget_share{}, 1);
    while (steps.next()) {
        run.count_iterations(3);
    }
    CHECK(steps.iterations() == 2);
    CHECK(run.iterations() == 10);
}

TEST_CASE("only the options that can ask for an open end bring in the rounds") {
    using options = hw::solve_options<ridge>;
    CHECK(options{.time = 1s}.time.rounds == nullptr);
    CHECK(options{.time = std::optional(1ms)}.time == 1ms);

    const auto rounds_seen = [](options given) {
        bool seen = false;
        given.target = 0;
        const auto search = [&](auto& current, auto& run) {
            seen = run.in_round();
            march()(current, run);
        };
        CHECK(hw::solve(slope(10), search, given).cost == 0);
        return seen;
    };
    const std::chrono::duration<double> forever(HUGE_VAL);
    CHECK(rounds_seen({.until_stopped = true}));
    CHECK(rounds_seen({.time = forever}));
    CHECK(!rounds_seen({.time = 3600.0s, .until_stopped = false}));

    options behind_its_back;
    behind_its_back.time.emplace(forever);
    CHECK_THROWS_AS(hw::solve(slope(10), march(), behind_its_back), hw::invalid_setting);
}

TEST_CASE("events and the result tell the time since the run began") {
    const auto slow_step = [](auto& current, auto& run) {
        hw::loop steps(current, run, hw::iterations{2}, 1);
        while (steps.next()) {
            std::this_thread::sleep_for(2ms);
            current = hw::score(run.problem(), current.solution + 1);
            steps.offer(current);
        }
    };
    double best_at = 0;
    double iteration_at = 0;
    const auto found = hw::solve(
        slope(10), slow_step, {}, [&](const hw::new_best<ridge>& event) { best_at = event.seconds; },
        [&](const hw::iteration_ended<ridge>& event) { iteration_at = event.seconds; });
    CHECK(best_at >= 0.004);
    CHECK(iteration_at >= 0.002); // As of the last reading of the clock.
    CHECK(found.seconds >= best_at);
}

TEST_CASE("a child stops at its parent's rule, and its iterations are not the run's") {
    const auto endless = march([](const hw::progress& /*now*/) { return false; });
    const auto timed = hw::solve(slope(10), hw::multi_start{.improve = endless, .stop = hw::time_limit{2ms}});
    CHECK(timed.reason == hw::stop_reason::time);
    CHECK(timed.iterations <= 1);

    const auto nested =
        hw::solve(slope(10), hw::multi_start{.improve = march(hw::iterations{7})}, {.iterations = 2});
    CHECK(nested.iterations == 2);
    CHECK(nested.solution == 7);
}

TEST_CASE("a time limit ends a search inside an iteration, and none begins without time") {
    int deltas = 0;
    const slow_strides moves{{}, &deltas};
    const auto check = [&](const auto& search) {
        deltas = 0;
        const auto cut = hw::solve(slope(1000), search, {.time = 2ms, .initial = 500});
        CHECK(cut.reason == hw::stop_reason::time);
        CHECK(cut.cost <= 499);
        // The clock is read the more seldom the quicker the steps have been, so a few may slip through.
        CHECK(deltas <= 16);

        deltas = 0;
        const auto none = hw::solve(slope(1000), search, {.time = 0s, .initial = 500});
        CHECK(none.reason == hw::stop_reason::time);
        CHECK(none.solution == 500);
        CHECK(deltas == 0);
    };
    check(hw::descent{moves});
    check(hw::vnd{moves});
    check(hw::tabu{moves});
    check(hw::simulated_annealing{moves});
    check(hw::ils{hw::random_moves{moves, 100}, hw::descent{moves}});
    check(hw::multi_start{.improve = hw::descent{moves}});
}

TEST_CASE("a limit of no iterations leaves the start as it is") {
    const hw::ils search{.perturb = push_right{}, .improve = hw::descent{strides{}}};
    CHECK(hw::solve(slope(10), search, {.iterations = 0}).solution == 0);
}

TEST_CASE("searches in sequence divide the budget, and each sees its own part go from 0 to 1") {
    std::vector<double> shares;
    const auto probe = [&](double fraction) {
        return hw::ils{.perturb = push_right{},
                       .improve = hw::no_improvement{},
                       .accept = budget_probe{&shares},
                       .stop = hw::budget_share{fraction}};
    };
    CHECK(hw::solve(slope(10), hw::sequence{probe(0.5), probe(1)}, {.iterations = 8}).iterations == 8);
    CHECK(shares == std::vector{0.0, 0.25, 0.5, 0.75, 0.0, 0.25, 0.5, 0.75});
}

TEST_CASE("observers hear of each feasible best, each iteration and each operator") {
    std::vector<int> bests;
    std::vector<int> currents;
    double gain = 0;
    const ridge problem{.heights = {9, 7, 8, 1, 5}, .forbidden = {3}};
    hw::solve(
        problem, march(), {.iterations = 4},
        [&](const hw::new_best<ridge>& event) { bests.push_back(event.solution); },
        [&](const hw::iteration_ended<ridge>& event) { currents.push_back(event.current); },
        [&](const hw::operator_used& event) { gain += event.type == typeid(push_right) ? event.gain : 0; });
    CHECK(bests == std::vector{0, 1, 4});
    CHECK(currents == std::vector{7, 8, 1, 5});
    CHECK(gain == 9 - 5);
}

TEST_CASE("the result is the best feasible solution, or says that there is none") {
    const auto found =
        hw::solve(ridge{.heights = {9, 4, 1, 6}, .forbidden = {2}}, march(), {.iterations = 3});
    CHECK(found);
    CHECK(found.solution == 1);
    CHECK(found.cost == 4);

    const auto missed =
        hw::solve(ridge{.heights = {9, 4, 6}, .forbidden = {0, 1, 2}}, march(), {.iterations = 3});
    CHECK_FALSE(missed);
    CHECK(missed.solution == 1);

    const auto descended = hw::solve(slope(10), hw::descent{strides{}});
    CHECK(descended.moves == 9);
    CHECK(descended.reason == hw::stop_reason::finished);
}

TEST_CASE("a search goes on from a given start, and never returns worse") {
    const ridge problem{{5, 9, 3, 1, 9}};
    CHECK(hw::solve(problem, hw::descent{strides{}}).solution == 0);
    CHECK(hw::solve(problem, hw::descent{strides{}}, {.initial = 2}).solution == 3);
    CHECK(hw::solve(problem, hw::initial_solution{}, {.initial = 2}).solution == 2);
    CHECK(hw::solve(problem, hw::initial_solution{}, {.initial = 4}).solution == 0);
}

TEST_CASE("a descent into cheap violations does not lose the only feasible solution") {
    const ridge problem{.heights = {5, 1}, .forbidden = {1}};
    CHECK(hw::solve(problem, hw::multi_start{.improve = hw::descent{strides{}}}).feasible);
    CHECK(hw::solve(problem, hw::sequence{hw::initial_solution{}, hw::vnd{strides{}}}).feasible);
}

TEST_CASE("a descent leaves an infinite cost") {
    const support::basic_ridge<double> problem{{infinity, 3, 2, infinity}};
    CHECK(hw::solve(problem, hw::descent{strides{}}).cost == 2);
    CHECK(hw::solve(problem, hw::descent{strides{}, hw::best_improvement{}}).cost == 2);
}

TEST_CASE("a sum of real deltas does not drift") {
    const support::basic_ridge<double> problem{{0.1, 1e15}};
    hw::run_context run(problem);
    auto current = hw::score(problem, 0);
    hw::random_moves{.moves = strides{}, .count = 256}.perturb(current, run, 1);
    CHECK(current.solution == 0);
    CHECK(current.cost == 0.1);
}

TEST_CASE("costs and stop reasons print themselves") {
    std::ostringstream out;
    out << hw::lexicographic<int, hw::maximized<double>>{3, 2.5} << ' ' << hw::stop_reason::idle_iterations;
    CHECK(out.str() == "3/2.5 idle_iterations");
}

TEST_CASE("an observer may name its event by a const problem") {
    const ridge problem{.heights = {9, 7, 8, 1, 5, 6}};
    int best = -1;
    int ended = 0;
    const auto result = hw::solve(
        problem, march(), {.iterations = 5},
        [&](const hw::new_best<decltype(problem)>& event) { best = event.solution; },
        [&](const hw::iteration_ended<decltype(problem)>& /*event*/) { ++ended; });
    CHECK(best == result.solution);
    CHECK(ended == 5);
}
