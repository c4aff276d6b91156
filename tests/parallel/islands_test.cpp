#include "support/catch.hpp"
#include "support/ring.hpp"
#include "support/toys.hpp"

#include <hillwalk/encodings.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <functional>
#include <mutex>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

namespace hw = hillwalk;
using namespace std::chrono_literals;

namespace {

const hw::simulated_annealing annealing{.moves = support::reversal{}, .moves_per_iteration = 20};

// A solution is its own cost. It is feasible unless negative, and carries a price.
struct number_line {
    struct solution_type {
        int value = 0;
        double weight = 1;
    };
    using cost_type = int;

    static int evaluate(const solution_type& solution) { return solution.value; }
    static bool feasible(const solution_type& solution) { return solution.value >= 0; }
    static double penalty_weight(const solution_type& solution) { return solution.weight; }
    static void set_penalty_weight(solution_type& solution, double weight) { solution.weight = weight; }
    static solution_type initial_solution(hw::random_like auto& random) {
        return {random.between(1000, 1'000'000'000)};
    }
};

using point = number_line::solution_type;
using line_run = hw::run_context<number_line>;

// A loop whose every step the test writes. It has no limit of its own.
struct scripted {
    std::function<void(point& current, bool migrated, line_run& run)> step;
    hw::budget_share stop{};

    void operator()(hw::scored<number_line>& current, line_run& run) const {
        hw::loop steps(current, run, stop, INT64_MAX);
        while (steps.next()) {
            step(current.solution, steps.migrated(), run);
            current.cost = current.solution.value;
            steps.offer(current);
        }
        steps.finish();
    }
};

// Collects values from several threads.
struct notes {
    std::mutex mutex;
    std::multiset<int> values;

    void add(int value) {
        const std::scoped_lock lock(mutex);
        values.insert(value);
    }
};

scripted recording(notes& seen, hw::budget_share stop = {}) {
    return {[&seen](point& current, bool, line_run&) { seen.add(current.value); }, stop};
}

} // namespace

TEST_CASE("islands gather messages, while others migrate, have ended or have another topic") {
    const int migrations = GENERATE(0, 5);
    std::atomic<int> started = 0;
    notes counts;
    const auto search = [&](hw::scored<number_line>& current, line_run& run) {
        const int own = started++;
        const auto step = [&](point& /*now*/, bool /*migrated*/, line_run& /*same*/) {
            if (own == 3) {
                run.gather(1, {}, current);
            } else if (own < 2) {
                const hw::gathered heard = run.gather(0, {own}, current);
                const bool right =
                    heard.messages[heard.own] == std::vector{own} && heard.among_islands == (migrations > 0);
                counts.add(right ? static_cast<int>(heard.messages.size()) : 0);
            }
        };
        scripted{step}(current, run);
    };
    hw::solve(number_line{}, hw::islands{search, 4, migrations}, {.iterations = 80});
    CHECK(counts.values.size() == 40);
    CHECK(counts.values.count(migrations > 0 ? 2 : 1) == 40);
}

TEST_CASE("an island that gathers learns of a target that another has reached") {
    std::atomic<int> started = 0;
    const auto search = [&](hw::scored<number_line>& current, line_run& run) {
        if (started++ == 0) {
            current = {{5}, 5};
        } else {
            scripted{[&](point&, bool, line_run&) { run.gather(0, {}, current); }}(current, run);
        }
    };
    CHECK(hw::solve(number_line{}, hw::islands{search, 2, 9}, {.iterations = 2000, .target = 5}).iterations ==
          100);
}

TEST_CASE("one island is the search itself") {
    const support::ring problem(30);
    const auto plain = hw::solve(problem, annealing, {.iterations = 100, .seed = 5});
    const auto alone =
        hw::solve(problem, hw::islands{.search = annealing, .threads = 1}, {.iterations = 100, .seed = 5});
    CHECK(alone.solution == plain.solution);
    CHECK(alone.moves == plain.moves);
}

TEST_CASE("under an iteration limit the result depends on the seed and the thread count only") {
    const support::ring problem(40);
    auto first_stage = annealing;
    first_stage.stop = {0.37};
    const int threads = GENERATE(2, 3, 5);
    const hw::islands search{.search = hw::sequence{first_stage, annealing}, .threads = threads};
    const auto first = hw::solve(problem, search, {.iterations = 301, .seed = 3});
    CHECK(first.iterations == 301);
    CHECK(first.reason == hw::stop_reason::iterations);
    CHECK(first.cost == problem.evaluate(first.solution));

    const int target = first.cost * 3 / 2;
    const auto early = hw::solve(problem, search, {.iterations = 301, .target = target, .seed = 3});
    CHECK(early.reason == hw::stop_reason::target);
    CHECK(early.iterations < 301);
    for (int again = 0; again < 5; ++again) {
        const auto next = hw::solve(problem, search, {.iterations = 301, .seed = 3});
        CHECK(next.solution == first.solution);
        CHECK(next.moves == first.moves);
        CHECK(hw::solve(problem, search, {.iterations = 301, .target = target, .seed = 3}).moves ==
              early.moves);
    }
    CHECK(hw::solve(problem, search, {.iterations = 301, .seed = 4}).solution != first.solution);
}

TEST_CASE("islands without migration keep the best of independent starts") {
    notes seen;
    const auto result =
        hw::solve(number_line{}, hw::islands{.search = recording(seen), .threads = 4, .migrations = 0},
                  {.iterations = 40});
    CHECK(std::set(seen.values.begin(), seen.values.end()).size() == 4);
    CHECK(seen.values.count(result.cost) == 10);
    CHECK(result.cost == *seen.values.begin());
}

TEST_CASE("islands that are behind go on from the best solution") {
    notes seen;
    // The one migration falls halfway: in the second stage, or where the first ends.
    const double share = GENERATE(0.2, 0.5, 0.8);
    const hw::islands search{
        .search = hw::sequence{recording(seen, {share}), recording(seen)}, .threads = 3, .migrations = 1};
    const auto result = hw::solve(number_line{}, search, {.iterations = 30});
    CHECK(seen.values.size() == 30);
    CHECK(seen.values.count(result.cost) == 10 + 5 + 5);
}

TEST_CASE("an island that has ended still gives its solution, and holds nobody up") {
    notes seen;
    std::atomic<bool> first = true;
    const auto one_ends_early = [&](hw::scored<number_line>& current, line_run& run) {
        if (first.exchange(false)) {
            current = {{7}, 7};
        } else {
            recording(seen)(current, run);
        }
    };
    const auto result =
        hw::solve(number_line{}, hw::islands{.search = one_ends_early, .threads = 2, .migrations = 4},
                  {.iterations = 20});
    CHECK(result.cost == 7);
    CHECK(seen.values.count(7) == 8);
}

TEST_CASE("a migrant takes the price of the island that it comes to") {
    std::atomic<int> migrants = 0;
    std::atomic<int> at_their_new_price = 0;
    const scripted pricing{[&](point& current, bool migrated, line_run&) {
        migrants += migrated ? 1 : 0;
        at_their_new_price += migrated && current.weight > current.value ? 1 : 0;
        current.weight = current.value;
    }};
    hw::solve(number_line{}, hw::islands{.search = pricing, .threads = 3, .migrations = 1},
              {.iterations = 30});
    CHECK(migrants == 2);
    CHECK(at_their_new_price == 2);
}

TEST_CASE("an infeasible solution does not migrate") {
    notes seen;
    const auto infeasible = [](line_run& run) { return point{-run.random().between(1, 1'000'000)}; };
    const hw::islands search{.search = hw::sequence{infeasible, recording(seen)}, .threads = 2};
    const auto result = hw::solve(number_line{}, search, {.iterations = 40});
    CHECK_FALSE(result.feasible);
    CHECK(seen.values.count(result.cost) == 20);
}

TEST_CASE("islands start from a given solution, and leave the rest of the budget to the next search") {
    notes seen;
    notes later;
    const hw::sequence search{hw::islands{.search = recording(seen, {0.5}), .threads = 2}, recording(later)};
    const auto result = hw::solve(number_line{}, search, {.iterations = 40, .initial = point{12}});
    CHECK(result.cost == 12);
    CHECK(seen.values.count(12) == 20);
    CHECK(later.values.size() == 20);
}

TEST_CASE("one worker's end is the end of all") {
    std::atomic<int> steps = 0;
    std::function<void(point&)> at_step_100;
    const hw::islands endless{.search = scripted{[&](point& current, bool, line_run&) {
                                  if (++steps == 100) {
                                      at_step_100(current);
                                  }
                              }},
                              .threads = 3};

    SECTION("an exception") {
        at_step_100 = [](point&) { throw std::runtime_error("broken"); };
        CHECK_THROWS_WITH(hw::solve(number_line{}, endless), "broken");
    }
    SECTION("an exception while the others wait at a migration") {
        at_step_100 = [](point&) {
            std::this_thread::sleep_for(20ms);
            throw std::runtime_error("broken");
        };
        CHECK_THROWS_WITH(hw::solve(number_line{}, endless, {.iterations = 3000}), "broken");
    }
    SECTION("the target") {
        at_step_100 = [](point& current) { current.value = 1; };
        const auto result = hw::solve(number_line{}, endless, {.target = 5});
        CHECK(result.cost == 1);
        CHECK(result.reason == hw::stop_reason::target);
    }
    SECTION("a stop token") {
        struct token {
            const std::atomic<int>* steps;
            [[nodiscard]] bool stop_requested() const { return *steps >= 100; }
        };
        at_step_100 = [](point&) {};
        CHECK(hw::solve(number_line{}, endless, {.stop_token = token{&steps}}).reason ==
              hw::stop_reason::requested);
    }
    SECTION("the time limit, or the rule of an enclosing search") {
        at_step_100 = [](point&) {};
        CHECK(hw::solve(number_line{}, endless, {.time = 10ms}).reason == hw::stop_reason::time);
        const hw::multi_start outer{.improve = endless, .stop = hw::time_limit{10ms}};
        CHECK(hw::solve(number_line{}, outer).reason == hw::stop_reason::time);
    }
}

TEST_CASE("observers hear of ever better solutions, one at a time") {
    const support::ring problem(40);
    std::vector<int> costs;
    int iterations = 0;
    const auto result = hw::solve(
        problem, hw::islands{.search = annealing, .threads = 4}, {.iterations = 400},
        [&](const hw::new_best<support::ring>& event) { costs.push_back(event.cost); },
        [&](const hw::iteration_ended<support::ring>&) { ++iterations; });
    CHECK(std::ranges::adjacent_find(costs, std::less_equal{}) == costs.end());
    CHECK(costs.back() == result.cost);
    CHECK(iterations == 400);
}

TEST_CASE("islands reject settings out of range") {
    const support::ring problem(5);
    CHECK_THROWS_AS(hw::solve(problem, hw::islands{.search = annealing, .threads = 0}), hw::invalid_setting);
    CHECK_THROWS_AS(hw::solve(problem, hw::islands{.search = annealing, .migrations = -1}),
                    hw::invalid_setting);
}

TEST_CASE("islands share a limit on evaluations, and each counts its own calls of a black box") {
    std::atomic<int> calls = 0;
    const hw::black_box problem{hw::subset(200), [&](const hw::subset& chosen) {
                                    ++calls;
                                    return std::count(chosen.begin(), chosen.end(), 1);
                                }};
    const hw::islands search{hw::hill_climbing{hw::flips{}, HUGE_VAL}, 3};
    const auto result = hw::solve(problem, search, {.evaluations = 200});
    CHECK((result.evaluations == 200 && calls == 200 && result.reason == hw::stop_reason::evaluations));
    CHECK(hw::solve(problem, search, {.evaluations = 200}).solution == result.solution);
}

TEST_CASE("islands do not all begin at one initial solution") {
    // A descent from the initial solution stays there, and one from 3 or beyond ends at the optimum.
    const support::ridge problem{{1, 8, 9, 7, 6, 5, 4, 3, 2, 0}};
    const hw::descent descend{support::strides{}};
    CHECK(hw::solve(problem, hw::islands{descend, 1}).cost == 1);
    CHECK(hw::solve(problem, hw::islands{descend, 6}).cost == 0);
}
