// Lists and `along`, against costs that are written out here, and against brute force.

#include "support/catch.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <span>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace {

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;
using numbers = std::vector<int>;
using table = std::vector<numbers>;

constexpr int stages = 3;

table random_table(int rows, int columns, int most, hw::random_source<>& random) {
    table entries(rows, numbers(columns));
    for (numbers& row : entries) {
        std::generate(row.begin(), row.end(), [&] { return random.between(0, most); });
    }
    return entries;
}

// Jobs with a little of everything. The set-ups break the triangle inequality.
struct shop {
    shop(int job_count, int line_count, int seed)
        : jobs(job_count), lines(line_count), random(seed), durations(random_table(jobs, lines, 9, random)),
          setups(random_table(jobs, jobs, 12, random)), stage_times(random_table(jobs, stages, 9, random)),
          due(random_table(1, jobs, 25, random)[0]), prices(random_table(1, jobs, 30, random)[0]),
          capacity(1 + (jobs / lines)) {
        if (jobs > 1) {
            conflicts.emplace_back(0, jobs - 1);
        }
    }

    [[nodiscard]] int tardiness(std::span<const int> order, int line) const {
        int sum = 0;
        for (int time = line, rank = 0; rank < std::ssize(order); ++rank) {
            time += (rank > 0 ? setups[order[rank - 1]][order[rank]] : 0) + durations[order[rank]][line];
            sum += std::max(0, time - due[order[rank]]);
        }
        return sum;
    }

    [[nodiscard]] int makespan(std::span<const int> order) const {
        table ends(order.size() + 1, numbers(stages + 1));
        for (std::size_t rank = 0; rank < order.size(); ++rank) {
            for (int stage = 0; stage < stages; ++stage) {
                ends[rank + 1][stage + 1] =
                    std::max(ends[rank][stage + 1], ends[rank + 1][stage]) + stage_times[order[rank]][stage];
            }
        }
        return ends.back().back();
    }

    int jobs;
    int lines;
    hw::random_source<> random;
    table durations;
    table setups;
    table stage_times;
    numbers due;
    numbers prices;
    int capacity;
    std::vector<std::pair<int, int>> conflicts;
    mutable int appends = 0;
    bool counts_appends = false;
};

struct progress {
    int time = 0;
    int last = -1;
    int late = 0;
};

auto lateness(const shop& data, auto... options) {
    const auto append = [&data](progress now, int job, int line) {
        if (data.counts_appends) {
            ++data.appends;
        }
        const int end =
            now.time + (now.last < 0 ? 0 : data.setups[now.last][job]) + data.durations[job][line];
        return progress{end, job, now.late + std::max(0, end - data.due[job])};
    };
    return hw::along{[](int line) { return progress{line}; }, append, &progress::late, options...};
}

auto bounded_lateness(const shop& data) {
    return lateness(data, hw::never_falls{}, hw::dominance{[](const progress& one, const progress& other) {
                        return one.time >= other.time;
                    }});
}

// A heavy state. Its `append` writes to a second state, and its `prepend` returns one.
auto flow(const shop& data, int error = 0) {
    const auto append = [&data](const numbers& before, numbers& after, int job) {
        if (data.counts_appends) {
            ++data.appends;
        }
        for (int stage = 0, done = 0; stage < stages; ++stage) {
            after[stage] = done = std::max(done, before[stage]) + data.stage_times[job][stage];
        }
    };
    const auto prepend = [&data](numbers tails, int job) {
        for (int stage = stages - 1, rest = 0; stage >= 0; --stage) {
            tails[stage] = rest = std::max(rest, tails[stage]) + data.stage_times[job][stage];
        }
        return tails;
    };
    const auto meet = [error](const numbers& front, const numbers& back) {
        return error + std::max({front[0] + back[0], front[1] + back[1], front[2] + back[2]});
    };
    return hw::along{numbers(stages), append, [](const numbers& ends) { return ends.back(); },
                     hw::backward{numbers(stages), prepend, meet}};
}

// Every kind of term that fits lists. The gain makes it pay to take optional items in.
auto everything(const shop& data, hw::item_policy policy) {
    const auto gain = [&data](int job, int line) {
        return data.prices.at(job) + data.durations[job].at(line);
    };
    return hw::declared{hw::lists(data.jobs, data.lines, policy),
                        hw::minimize("makespan", hw::largest{flow(data)}, 2),
                        hw::maximize("gain", hw::item_costs{gain}),
                        hw::minimize("set-ups", hw::path_costs{data.setups}),
                        hw::minimize("lateness", bounded_lateness(data)),
                        hw::constraint("capacity", hw::sums{hw::group_loads{1}, hw::at_most(data.capacity)}),
                        hw::constraint("apart", hw::pairs{data.conflicts, std::equal_to{}})};
}

// The objective of `everything`, and whether its constraints hold.
std::pair<double, bool> judged(const shop& data, const table& lines) {
    int sum = 0;
    int longest = 0;
    bool holds = true;
    for (int line = 0; line < data.lines; ++line) {
        const numbers& order = lines[line];
        longest = std::max(longest, data.makespan(order));
        sum += data.tardiness(order, line);
        for (std::size_t rank = 0; rank < order.size(); ++rank) {
            sum += (rank > 0 ? data.setups[order[rank - 1]][order[rank]] : 0) - data.prices[order[rank]] -
                   data.durations[order[rank]][line];
        }
        const auto has = [&](int job) { return std::count(order.begin(), order.end(), job) > 0; };
        holds =
            holds && std::ssize(order) <= data.capacity && !(data.jobs > 1 && has(0) && has(data.jobs - 1));
    }
    return {sum + (2 * longest), holds};
}

auto acceptance(const shop& data) {
    return hw::declared{hw::lists(data.jobs, data.lines, hw::optional_items),
                        hw::minimize("lost", hw::left_out{data.prices}),
                        hw::constraint("in time", bounded_lateness(data))};
}

auto flow_shop(const shop& data) {
    return hw::declared{hw::permutation(data.jobs), hw::minimize("makespan", flow(data), 3),
                        hw::minimize("lateness", bounded_lateness(data))};
}

// The least cost over all ways to put the jobs from `job` on into the lines.
double least_cost(table& lines, int job, int jobs, bool optional,
                  const std::function<double(const table&)>& cost) {
    if (job == jobs) {
        return cost(lines);
    }
    double least = optional ? least_cost(lines, job + 1, jobs, optional, cost) : HUGE_VAL;
    for (numbers& line : lines) {
        for (int position = 0; position <= std::ssize(line); ++position) {
            line.insert(line.begin() + position, job);
            least = std::min(least, least_cost(lines, job + 1, jobs, optional, cost));
            line.erase(line.begin() + position);
        }
    }
    return least;
}

double optimum(const shop& data, bool optional, const std::function<double(const table&)>& cost) {
    table lines(data.lines);
    return least_cost(lines, 0, data.jobs, optional, cost);
}

template <class Problem>
hw::any_search<Problem> search_named(const Problem& problem, const std::string& name) {
    return name == "auto" ? hw::any_search<Problem>(hw::default_search(problem))
                          : hw::recipes::by_name(problem, name);
}

constexpr std::array policies{hw::item_policy::all, hw::optional_items};

} // namespace

TEST_CASE("lists hold each item once, and refuse what does not") {
    hw::lists all(table{{3, 0}, {}, {1, 2, 4}});
    all.apply(hw::relocate_move{2, 1, 0});
    all.apply(hw::swap_move{3, 4});
    all.apply(hw::segment_move{{2, 0, 2}, {0, 1, 2}, true});
    CHECK((std::ostringstream() << all).str() == "[4 3 1] [2] [0]");
    CHECK(numbers(all.begin(), all.end()) == numbers{2, 0, 1, 0, 0});
    CHECK(all.deserialize(all.serialize()) == all);
    CHECK(hw::lists(5, 2).fitted(all).contents() == table{{4, 3, 1, 0}, {2}});

    const hw::lists some(4, table{{2}, {0}}, hw::optional_items);
    CHECK(numbers(some.begin(), some.end()) == numbers{1, 2, 0, 2});
    CHECK(hw::lists(4, 2).fitted(some).contents() == table{{2}, {0, 1, 3}});
    CHECK(hw::lists(4, 3, hw::optional_items).fitted(some).left_out().size() == 2);

    CHECK_THROWS_WITH(hw::lists(table{{0, 1}, {1}}), ContainsSubstring("1 twice"));
    CHECK_THROWS_WITH(hw::lists(table{{0, 2}}), ContainsSubstring("not between 0 and 1"));
    CHECK_THROWS_WITH(hw::lists(2, table{{0}}, hw::item_policy::all), ContainsSubstring("no list holds 1"));
    CHECK_THROWS_AS(hw::lists(3, 0), hw::invalid_instance);
    CHECK_THROWS_AS(all.deserialize({9, 1}), hw::invalid_instance);
}

TEST_CASE("every move on lists changes the cost by its delta, and logs and names what it changes") {
    for (int seed = 0; seed < 24; ++seed) {
        const shop data(1 + (seed % 8), 1 + (seed % 3), seed);
        const auto problem = everything(data, policies[seed / 12]);
        CAPTURE(seed);
        const auto report = hw::testing::check(problem, {.walks = 1, .steps = 8, .moves_per_step = 8});
        INFO(report);
        CHECK(report);

        // What an item follows: another item, the start of a list, or nothing if it is left out.
        const auto links = [](const hw::lists& all) {
            std::set<hw::attribute> found;
            for (int item = 0; item < all.size(); ++item) {
                const bool first = all[item] == all.list_count() || all.rank_of(item) == 0;
                found.insert(((first ? all.size() + all[item] : all.list(all[item])[all.rank_of(item) - 1]) *
                              all.size()) +
                             item);
            }
            return found;
        };
        hw::random_source<> random(seed);
        const auto moves = hw::default_moves(problem);
        auto solution = problem.initial_solution(random);
        for (int step = 0; step < 150; ++step) {
            const auto move = moves.sample(problem, solution, random);
            if (!move) {
                continue;
            }
            const auto before = links(solution);
            auto foretold = before;
            moves.for_each_dropped(problem, solution, *move,
                                   [&](hw::attribute key) { CHECK(foretold.erase(key) == 1); });
            moves.for_each_added(problem, solution, *move, [&](hw::attribute key) { foretold.insert(key); });
            const double cost = problem.cached_cost(solution) + moves.delta(problem, solution, *move);
            solution.touched().restart();
            moves.apply(problem, solution, *move);

            CHECK(links(solution) == foretold);
            for (const hw::attribute key : foretold) {
                CHECK((before.contains(key) ||
                       std::ranges::count(solution.touched().items(), key % data.jobs) > 0));
            }
            const auto [objective, holds] = judged(data, solution.contents());
            CHECK(problem.cached_cost(solution) == cost);
            CHECK(problem.feasible(solution) == holds);
            CHECK((cost == objective || !holds));
            CHECK(solution.plain() == problem.deserialize(problem.serialize(solution)).plain());
        }
    }
}

TEST_CASE("a delta that gives up returns a true lower bound that is hopeless") {
    const auto examine = [](const auto& problem, int seed) {
        hw::random_source<> random(seed);
        const auto moves = hw::default_moves(problem);
        auto solution = problem.initial_solution(random);
        int given_up = 0;
        for (int step = 0; step < 6; ++step) {
            moves.for_each(problem, solution, [&](const auto& move) {
                auto moved = solution.plain();
                std::visit([&](const auto& held) { moved.apply(held); }, move);
                const double truth = problem.evaluate(moved) - problem.evaluate(solution);
                const double limit = random.between(-10, 10);
                const double told =
                    moves.delta(problem, solution, move, [&](double bound) { return bound > limit; });
                REQUIRE((told == truth || (limit < told && told < truth)));
                given_up += told < truth ? 1 : 0;
            });
            if (const auto move = moves.sample(problem, solution, random)) {
                moves.apply(problem, solution, *move);
            }
        }
        return given_up;
    };
    std::array<int, 3> given_up{};
    for (int seed = 0; seed < 4; ++seed) {
        const shop data(8, 1 + (seed % 2), seed);
        given_up[0] += examine(everything(data, policies[seed / 2]), seed);
        given_up[1] += examine(acceptance(data), seed);
        given_up[2] += examine(flow_shop(data), seed);
    }
    CHECK(std::ranges::min(given_up) > 0);
}

TEST_CASE("without a promise, along never gives up on an amount that may fall") {
    const numbers sizes{9, -9, 4, -4, 7, -7};
    const auto append = [&](std::array<int, 2> now, int item) {
        return std::array{now[0] + 1, now[1] + (now[0] * sizes[item])};
    };
    const auto amount = [](const std::array<int, 2>& now) { return now[1]; };
    const hw::declared problem{hw::multipermutation(6, 2),
                               hw::minimize("moment", hw::along{std::array{0, 0}, append, amount})};
    const auto report = hw::testing::check(problem, {.walks = 1, .steps = 10});
    INFO(report);
    CHECK(report);

    hw::along falling{std::array{0, 0}, append, amount, hw::never_falls{}};
    CHECK_THROWS_WITH(falling.prepare(hw::permutation(6)), ContainsSubstring("lowers the amount"));
}

TEST_CASE("a wrong option of along is refused when the problem is made") {
    const shop data(8, 2, 1);
    CHECK_THROWS_WITH(flow(data, 1).prepare(hw::lists(8, 2)), ContainsSubstring("meet gives"));
    auto backwards = lateness(data, hw::dominance{[](const progress& one, const progress& other) {
                                  return one.time <= other.time;
                              }});
    CHECK_THROWS_WITH(backwards.prepare(hw::lists(8, 2)), ContainsSubstring("dominance"));
    CHECK_THROWS_WITH(hw::left_out{1}.prepare(hw::lists(8, 2)), ContainsSubstring("optional_items"));
}

TEST_CASE("the smooth maximum has deltas that add up, and bounds that hold") {
    const shop data(12, 4, 5);
    const auto problem = everything(data, hw::item_policy::all);
    const hw::smoothed moves{hw::relocations{}};
    hw::random_source<> random;
    auto solution = problem.initial_solution(random);
    int on_plateaus = 0;
    for (int step = 0; step < 300; ++step) {
        if (const auto move = moves.sample(problem, solution, random)) {
            const hw::relocate_move back{move->item, solution[move->item], solution.rank_of(move->item)};
            const double delta = moves.delta(problem, solution, *move);
            CHECK(moves.delta(problem, solution, *move, [](double /*bound*/) { return true; }) <=
                  delta + 1e-6);
            on_plateaus += delta != problem.delta(solution, *move) ? 1 : 0;
            moves.apply(problem, solution, *move);
            CHECK(std::abs(delta + moves.delta(problem, solution, back)) < 1e-4);
        }
    }
    CHECK(on_plateaus > 100);
}

TEST_CASE("all places of an item cost a few passes, and no list is folded that a move leaves alone") {
    shop data(200, 1, 1);
    data.counts_appends = true;
    auto term = flow(data);
    const hw::declared one{hw::permutation(200), hw::minimize("makespan", term)};
    const auto order = one.make_solution(hw::permutation(200));
    data.appends = 0;
    hw::insertions{}.for_each_at(one, order, 70,
                                 [&](hw::insert_move move) { std::ignore = one.delta(order, move); });
    CHECK(data.appends <= 2 * 200 + 5);

    shop wide(200, 50, 1);
    wide.counts_appends = true;
    const auto many = acceptance(wide);
    auto solution = many.make_solution(hw::lists(200, 50));
    wide.appends = 0;
    many.apply(solution, hw::relocate_move{solution.list(3)[2], 7, 4});
    CHECK(wide.appends == 2);
}

TEST_CASE("a ruin and its recreation, a construction and a descent leave whole solutions with true costs") {
    const auto examine = [](const auto& problem, int seed) {
        hw::run_context run(problem, seed);
        auto current = hw::score(problem, hw::greedy{hw::order_insertion{}, 0.1}(run));
        for (int round = 0; round < 10; ++round) {
            CHECK(current.cost == problem.evaluate(current.solution));
            hw::ruin_and_recreate{hw::order_ruin{}, hw::order_recreation{}}.perturb(current, run, 2);
        }
        const double before = current.cost;
        hw::order_descent{}(current, run);
        CHECK(current.cost <= before);
        CHECK(current.cost == problem.evaluate(current.solution));
        return current.solution;
    };
    for (int seed = 0; seed < 10; ++seed) {
        const shop data(seed, 1 + (seed % 3), seed);
        examine(everything(data, policies[seed % 2]), seed);
        const auto problem = flow_shop(data);
        const auto order = examine(problem, seed);
        hw::insertions{}.for_each(problem, order,
                                  [&](hw::insert_move move) { CHECK(problem.delta(order, move) >= 0); });
    }
}

TEST_CASE("relocation steps lead to the guide, one item at a time") {
    for (int seed = 0; seed < 20; ++seed) {
        const shop data(9, 1 + (seed % 3), seed);
        const auto problem = everything(data, policies[seed % 2]);
        hw::random_source<> random(seed);
        auto solution = problem.initial_solution(random);
        const auto guide = problem.initial_solution(random);
        const hw::relocation_steps steps;
        for (int left = hw::relocation_steps::distance(problem, solution, guide); left > 0; --left) {
            std::vector<hw::relocate_move> found;
            steps.for_each_step(problem, solution, guide,
                                [&](hw::relocate_move move) { found.push_back(move); });
            REQUIRE(std::ssize(found) == left);
            problem.apply(solution, found[random.below(found.size())]);
        }
        CHECK(solution.plain() == guide.plain());
    }
}

TEST_CASE("every search finds the optimum of tiny problems on lists") {
    for (int seed = 0; seed < 6; ++seed) {
        const shop data(seed == 0 ? 0 : 5, 2 + (seed % 2), seed);
        const bool optional = seed >= 3;
        const auto problem = everything(data, policies[optional ? 1 : 0]);
        const double least = optimum(data, optional, [&](const table& lines) {
            const auto [objective, holds] = judged(data, lines);
            return holds ? objective : HUGE_VAL;
        });
        for (const char* name : {"auto", "grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu"}) {
            CAPTURE(seed, name);
            const auto result =
                hw::solve(problem, search_named(problem, name), {.iterations = 500, .target = least});
            CHECK(judged(data, result.solution.contents()) == std::pair{least, true});
            CHECK(result.cost == least);
        }
    }
}

TEST_CASE("the default search finds the optimum of tiny flow shops and of tiny choices of orders") {
    for (int seed = 0; seed < 5; ++seed) {
        CAPTURE(seed);
        const shop data(6, 1, seed);
        const auto flowing = flow_shop(data);
        const double shortest = optimum(data, false, [&](const table& lines) {
            return (3 * data.makespan(lines[0])) + data.tardiness(lines[0], 0);
        });
        CHECK(hw::solve(flowing, hw::default_search(flowing), {.iterations = 200, .target = shortest}).cost ==
              shortest);

        const auto choosing = acceptance(data);
        const double least = optimum(data, true, [&](const table& lines) {
            int lost = std::accumulate(data.prices.begin(), data.prices.end(), 0);
            for (const int job : lines[0]) {
                lost -= data.prices[job];
            }
            return data.tardiness(lines[0], 0) == 0 ? lost : HUGE_VAL;
        });
        const auto result =
            hw::solve(choosing, hw::default_search(choosing), {.iterations = 200, .target = least});
        CHECK((result.feasible && result.cost == least));
    }
}

TEST_CASE("with constraints alone, the default search ends at the first feasible order") {
    // Only the reverse order keeps every deadline.
    constexpr int jobs = 30;
    const auto append = [](progress now, int job) {
        return progress{now.time + 1, job, now.late + std::max(0, now.time + 1 - (jobs - job))};
    };
    const hw::declared problem{hw::permutation(jobs),
                               hw::constraint("in time", hw::along{progress{}, append, &progress::late})};
    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 100'000});
    CHECK(std::is_sorted(result.solution.begin(), result.solution.end(), std::greater{}));
    CHECK(result.iterations < 100);
}

TEST_CASE("many optional items under a constraint start feasible, and stay so") {
    const shop data(300, 2, 3);
    const auto problem = acceptance(data);
    const auto result = hw::solve(problem, hw::default_search(problem), {.evaluations = 2000});
    CHECK(result.feasible);
    CHECK(result.solution.left_out().size() < 300);
}

TEST_CASE("lists start warm, run on islands, and are explained") {
    const shop data(12, 3, 2);
    const auto problem = everything(data, hw::item_policy::all);
    const auto search = search_named(problem, "ils");
    const auto first = hw::solve(problem, search, {.iterations = 30});
    CHECK(hw::solve(problem, search, {.iterations = 1, .seed = 9, .initial = first.solution.plain()}).cost <=
          first.cost);

    const auto fewer = hw::solve(problem, search, {.iterations = 5, .initial = hw::lists(12, 5)});
    CHECK(judged(data, fewer.solution.contents()) == std::pair{fewer.cost, true});
    CHECK_THROWS_WITH(problem.explain(hw::lists(12, 5)), ContainsSubstring("5 lists"));

    const auto shared = hw::solve(problem, hw::islands{.search = search, .threads = 2}, {.iterations = 20});
    CHECK(judged(data, shared.solution.contents()) == std::pair{shared.cost, true});

    const hw::lists late(12, table{{0, 1, 2, 3, 4, 5}, {}, {}}, hw::optional_items);
    const auto told = acceptance(data).explain(late);
    CHECK(told["in time"].value == data.tardiness(late.list(0), 0));
    CHECK(told["in time"].broken.at(0).details == "the list holds 0 1 2 3 4 5");
    const hw::declared kept_out{late, hw::minimize("lost", hw::left_out{1}),
                                hw::fix("kept", {{0, 3}, {7, 1}})};
    const auto broken = kept_out.explain(late)["kept"].broken;
    CHECK(broken.at(0).details == "item 0 is in list 0, but is fixed as left out");
    CHECK(broken.at(1).details == "item 7 is left out, but is fixed to list 1");
}

TEST_CASE("restarting_ils leaves a plateau that no kick does, and keeps its best solution") {
    struct plateau {
        using solution_type = int;
        using cost_type = int;
        static int evaluate(int place) { return place == 7 ? 0 : 1; }
        static int initial_solution(hw::random_source<>& random) { return random.below(10); }
    };
    struct no_kick {
        static void perturb(hw::scored<plateau>& /*current*/, hw::run_context<plateau>& /*run*/,
                            int /*strength*/) {}
    };
    const auto cost_after = [](int returns) {
        const hw::restarting_ils search{
            .perturb = no_kick{}, .improve = hw::no_improvement{}, .returns = returns};
        return hw::solve(plateau{}, search, {.iterations = 500, .initial = 0}).cost;
    };
    CHECK(cost_after(5) == 0);
    CHECK(cost_after(1000) == 1);
}

TEST_CASE("adaptive_metropolis takes the share of worse candidates that it is asked to, on any scale") {
    hw::random_source<> random;
    for (const double scale : {1e-3, 1e6}) {
        hw::adaptive_metropolis::state rule(0.1, 0.1);
        int taken = 0;
        for (int turn = 0; turn < 5000; ++turn) {
            taken += rule.accept(scale * (1 + random.exponential()), hw::standing<double>{0, 0, 0.5}, random)
                         ? 1
                         : 0;
        }
        CHECK(std::abs(taken - 500) < 75);
    }
}
