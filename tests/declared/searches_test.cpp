// Searches on declared problems against brute force, with the cost checked after every move.

#define HILLWALK_CHECK_MOVES

#include "../../examples/problems/compositions.hpp"
#include "support/catch.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/search.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>
#include <sstream>
#include <string>
#include <vector>

namespace {

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;
using table = examples::number_table;

table random_table(int rows, int columns, int low, int high, hw::random_source<>& random) {
    table entries(rows, std::vector<int>(columns));
    for (auto& row : entries) {
        std::ranges::generate(row, [&] { return random.between(low, high); });
    }
    return entries;
}

// The least cost over all vectors of digits.
double least_over_digits(int size, int base, const std::function<double(const std::vector<int>&)>& cost) {
    std::vector<int> digits(size);
    double least = HUGE_VAL;
    for (int place = 0; place < size;) {
        least = std::min(least, cost(digits));
        for (place = 0; place < size && ++digits[place] == base; ++place) {
            digits[place] = 0;
        }
    }
    return least;
}

double least_over_orders(std::vector<int> order, const std::function<double(const std::vector<int>&)>& cost) {
    double least = HUGE_VAL;
    do {
        least = std::min(least, cost(order));
    } while (std::next_permutation(order.begin(), order.end()));
    return least;
}

// A term of a user's own: how many items have the value 0. `error` plants a bug.
struct zeros {
    double error = 0;

    static int row_count() { return 1; }
    static double amount(const hw::assignment& values, int /*row*/) {
        return static_cast<double>(std::count(values.begin(), values.end(), 0));
    }
    static double start(const hw::assignment& values, const auto& /*rows*/) { return amount(values, 0); }
    [[nodiscard]] double delta(double /*count*/, const auto& step, const auto& rows) const {
        double sum = error;
        for (int index = 0; index < step.size(); ++index) {
            sum += (step[index].to == 0) - (step[index].from == 0);
        }
        return rows.weight(0) * sum;
    }
    void apply(double& count, const auto& step, auto& rows) const {
        const double after = count + (delta(count, step, rows) / rows.weight(0));
        rows.record(0, std::exchange(count, after), after);
    }
};

} // namespace

TEST_CASE("every composition ends feasible on an assignment, and the default one at the optimum") {
    hw::random_source random(GENERATE(1, 2));
    const table costs = random_table(8, 3, 1, 30, random);
    const table uses = random_table(8, 3, 3, 9, random);
    const double optimum = least_over_digits(8, 3, [&](const std::vector<int>& agents) {
        std::vector<int> loads(3);
        double sum = 0;
        for (int job = 0; job < 8; ++job) {
            loads[agents[job]] += uses[job][agents[job]];
            sum += costs[job][agents[job]];
        }
        return std::ranges::max(loads) <= 15 ? sum : HUGE_VAL;
    });
    const hw::declared problem{hw::assignment(8, 3), hw::minimize("cost", hw::item_costs{costs}),
                               hw::constraint("capacity", hw::sums{hw::group_loads{uses}, hw::at_most(15)})};
    for (const std::string& name : examples::declared_algorithms) {
        CAPTURE(name);
        const auto result = hw::solve(problem, examples::search_named(name, problem), {.iterations = 30});
        CHECK(result.feasible);
        CHECK(result.cost >= optimum);
        CHECK((name != "auto" || result.cost == optimum));
    }
    const auto counted = [&] {
        return hw::solve(problem, examples::search_named("auto", problem), {.evaluations = 5000});
    };
    const auto once = counted();
    CHECK((once.reason == hw::stop_reason::evaluations && once.evaluations == Approx(5000).margin(100)));
    CHECK(once.moves == counted().moves);
    CHECK_FALSE(problem.counts_groups());
    CHECK(hw::testing::check(problem, hw::focused{hw::candidate_moves(problem, 2)}));
}

TEST_CASE("where a group has a price, whole groups are opened and closed") {
    const auto sites = [](const table& distances, const std::vector<int>& sizes, int price, int capacity) {
        return hw::declared{hw::assignment(sizes.size(), distances[0].size()),
                            hw::minimize("travel", hw::item_costs{distances}),
                            hw::minimize("open", hw::sums{hw::group_loads{sizes},
                                                          [=](double load) { return load > 0 ? price : 0; }}),
                            hw::constraint("room", hw::sums{hw::group_loads{sizes}, hw::at_most(capacity)})};
    };
    hw::random_source random(GENERATE(1, 2));

    SECTION("facilities that cost far more than any one customer saves") {
        constexpr int price = 400;
        const table distances = random_table(40, 8, 1, 100, random);
        const double optimum = least_over_digits(8, 2, [&](const std::vector<int>& open) {
            double sum = price * static_cast<double>(std::ranges::count(open, 1));
            for (const auto& from_customer : distances) {
                double nearest = HUGE_VAL;
                for (int site = 0; site < 8; ++site) {
                    nearest = std::min<double>(nearest, open[site] == 1 ? from_customer[site] : HUGE_VAL);
                }
                sum += nearest;
            }
            return sum;
        });
        const auto problem = sites(distances, std::vector(40, 1), price, 40);
        const auto search = hw::default_search(problem);
        CHECK_THAT(search.description, ContainsSubstring("opens and closes groups"));
        CHECK(hw::solve(problem, hw::lns{hw::group_ruin{}, hw::greedy_recreation{}}, {.iterations = 300})
                  .cost == optimum);
    }
    SECTION("bins that three items each fill to the brim") {
        std::vector<int> sizes;
        for (int bin = 0; bin < 6; ++bin) {
            const int first = random.between(26, 37);
            const int second = random.between(26, 37);
            sizes.insert(sizes.end(), {first, second, 100 - first - second});
        }
        const auto problem = sites(table(18, std::vector(18, 0)), sizes, 1, 100);
        const auto result = hw::solve(problem, hw::weighting{}, {.iterations = 100, .target = 6});
        CHECK((result.feasible && result.cost == 6));
    }
}

TEST_CASE("a limit on the groups in use is kept, and the best groups are found") {
    hw::random_source random(GENERATE(1, 2));
    constexpr int sites = 9;
    const table distances = random_table(45, sites, 1, 100, random);
    const double optimum = least_over_digits(sites, 2, [&](const std::vector<int>& open) {
        double sum = std::ranges::count(open, 1) <= 3 ? 0 : HUGE_VAL;
        for (const auto& from_customer : distances) {
            double nearest = HUGE_VAL;
            for (int site = 0; site < sites; ++site) {
                nearest = std::min<double>(nearest, open[site] == 1 ? from_customer[site] : HUGE_VAL);
            }
            sum += nearest;
        }
        return sum;
    });
    const auto too_many = [](std::span<const int> chosen) {
        std::vector<int> used(sites);
        for (const int site : chosen) {
            used[site] = 1;
        }
        return std::max(0, std::accumulate(used.begin(), used.end(), 0) - 3);
    };
    const hw::declared problem{hw::assignment(45, sites), hw::minimize("travel", hw::item_costs{distances}),
                               hw::constraint("sites", hw::scopes{too_many})};
    CHECK(hw::solve(problem, hw::no_improvement{}).feasible);
    const auto result =
        hw::solve(problem, hw::default_search(problem), {.iterations = 500, .target = optimum});
    CHECK(result.feasible);
    CHECK(result.cost == optimum);
}

TEST_CASE("a huge price does not drown the small costs") {
    // Each day has five shifts for three people. The last value leaves a shift open.
    constexpr int days = 4;
    constexpr int open = 3;
    hw::random_source random(1);
    const table wishes = random_table(5 * days, open, 1, 50, random);
    const double price = GENERATE(1e4, 1e9);
    const auto cost = [&](int shift, int who) { return who == open ? price : wishes[shift][who]; };
    double optimum = 0;
    for (int day = 0; day < days; ++day) {
        optimum += least_over_orders({0, 1, 2, open, open}, [&](const std::vector<int>& people) {
            double sum = 0;
            for (int shift = 0; shift < 5; ++shift) {
                sum += cost((5 * day) + shift, people[shift]);
            }
            return sum;
        });
    }
    const auto works = [](int shift, int who, auto add) {
        if (who != open) {
            add((shift / 5 * open) + who);
        }
    };
    const hw::declared problem{
        hw::assignment(5 * days, open + 1), hw::minimize("cost", hw::item_costs{cost}),
        hw::constraint("one a day", hw::sums{hw::contributions{days * open, works}, hw::at_most(1)})};
    CHECK(problem.scales().size() == 2);
    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 20});
    CHECK((result.feasible && result.cost == optimum));
}

TEST_CASE("a constraint of many rows finds its weight as a whole") {
    constexpr int items = 200;
    const hw::declared problem{
        hw::subset(items), hw::maximize("value", hw::item_costs{std::vector(items, 1)}),
        hw::constraint("conflicts", hw::pairs{hw::all_pairs(items), std::logical_and{}})};
    hw::run_context run(problem);
    auto current =
        hw::scored<std::remove_const_t<decltype(problem)>>{problem.make_solution(hw::subset(items)), 0};
    auto best = current;
    auto weights = hw::row_weights{}.start(run);
    // Each iteration ends with another row broken.
    problem.apply(current.solution, hw::flip_move{0});
    std::vector<double> prices_of_last_row; // Which is never broken.
    for (int item = 1; item < items - 1; ++item) {
        problem.apply(current.solution, hw::flip_move{item});
        weights.reweigh(current, best, 1);
        CHECK(current.cost.value == Approx(problem.evaluate(current.solution).value));
        problem.apply(current.solution, hw::flip_move{item});
        prices_of_last_row.push_back(1 - problem.delta(current.solution, hw::flip_move{items - 1}).value);
    }
    CHECK(prices_of_last_row.back() > 100 * prices_of_last_row.front());
}

TEST_CASE("a knapsack is filled to its optimum, also from a start for a larger one") {
    hw::random_source random(GENERATE(1, 2, 3));
    const table data = random_table(2, 12, 5, 40, random);
    const auto knapsack = [&](int capacity) {
        return hw::declared{hw::subset(12), hw::maximize("value", hw::item_costs{data[0]}),
                            hw::constraint("weight", hw::sums{data[1], hw::at_most(capacity)})};
    };
    const double optimum = -least_over_digits(12, 2, [&](const std::vector<int>& flags) {
        return hw::subset(flags).total(data[1]) <= 100 ? -hw::subset(flags).total(data[0]) : 0;
    });
    const auto problem = knapsack(100);
    const auto full = hw::solve(knapsack(1000), hw::greedy{hw::item_by_item{}}).solution;
    CHECK(std::ranges::count(full, 1) == 12);
    CHECK(hw::solve(problem, hw::weighting{}, {.iterations = 10, .initial = full}).cost.value == optimum);
    CHECK(hw::solve(problem, hw::lns{hw::item_ruin{}, hw::greedy_recreation{0.3}}, {.iterations = 2000})
              .cost.value == optimum);
    CHECK_THROWS_AS(hw::solve(problem, hw::weighting{}, {.initial = hw::subset(5)}), hw::invalid_instance);
}

TEST_CASE("a recreation learns the prices that a penalty hides") {
    // Item 0 covers all four rows for 50. Each other item covers one row for 1.
    const auto uncovered = [](const hw::subset& chosen) {
        return chosen.contains(0) ? 0 : 4 - static_cast<int>(std::ranges::count(chosen, 1));
    };
    const hw::black_box cover{hw::subset(5),
                              [&](const hw::subset& chosen) {
                                  return chosen.total(std::vector{50, 1, 1, 1, 1}) +
                                         (1000 * uncovered(chosen));
                              },
                              [&](const hw::subset& chosen) { return uncovered(chosen) == 0; }};
    const hw::lns refill{hw::item_ruin{}, hw::greedy_recreation{.blink = 0, .noise = 0}};
    CHECK(hw::solve(cover, refill, {.iterations = 5, .initial = hw::subset({1, 0, 0, 0, 0})}).cost == 4);
}

TEST_CASE("a problem of constraints alone ends once it is solved, or says which rows are broken") {
    const auto clique = [](int vertices, int colors) {
        return hw::declared{hw::assignment(vertices, colors),
                            hw::constraint("differ", hw::pairs{hw::all_pairs(vertices), std::equal_to{}})};
    };
    const auto search = hw::default_search(clique(0, 1));
    CHECK_THAT(search.description, ContainsSubstring("tabu"));
    for (const int vertices : {0, 1, 6}) {
        const auto result = hw::solve(clique(vertices, 6), search, {.iterations = 1000});
        CHECK((result.feasible && result.iterations == 0));
    }
    const auto result = hw::solve(clique(6, 5), search, {.iterations = 50});
    CHECK_FALSE(result.feasible);
    CHECK(clique(6, 5).explain(result.solution)["differ"].broken.size() == 1);
    CHECK_FALSE(hw::solve(clique(3, 1), search, {.iterations = 50}).feasible);
}

TEST_CASE("a tour finds its optimum with candidate lists, also one way round and among missing arcs") {
    hw::random_source random(GENERATE(1, 2));
    const table lengths = random_table(8, 8, 1, 50, random);
    const bool symmetric = GENERATE(true, false);
    const auto length = [&](int from, int to) {
        const int drawn = symmetric && from > to ? lengths[to][from] : lengths[from][to];
        return drawn > 40 ? HUGE_VAL : drawn;
    };
    const double optimum = least_over_orders({0, 1, 2, 3, 4, 5, 6, 7}, [&](const std::vector<int>& order) {
        double sum = 0;
        for (int at = 0; at < 8; ++at) {
            sum += length(order[at], order[(at + 1) % 8]);
        }
        return sum;
    });
    using arcs = std::function<double(int, int)>;
    const hw::declared problem{
        hw::permutation(8), hw::minimize("length", hw::tour_costs{arcs([&](int from, int to) {
                                             return std::min(length(from, to), 50.0);
                                         })}),
        hw::constraint("arcs",
                       hw::tour_costs{arcs([&](int from, int to) { return std::isinf(length(from, to)); })})};
    CHECK(hw::solve(problem, hw::default_search(problem), {.iterations = 50}).cost == optimum);
    const auto found = hw::testing::check(problem, hw::candidate_moves(problem, 4));
    INFO(found);
    CHECK(found);
}

TEST_CASE("reals reach a constrained minimum, and serve as random keys") {
    // The point nearest to (3, 3, 3) whose coordinates sum to 6 at most.
    const hw::declared bowl{
        hw::reals(3, -5, 5),
        hw::minimize("distance", hw::item_costs{[](int, double x) { return (x - 3) * (x - 3); }}),
        hw::constraint("sum", hw::sums{std::vector{1, 1, 1}, hw::at_most(6)})};
    const auto result = hw::solve(bowl, hw::default_search(bowl), {.iterations = 100});
    CHECK(result.feasible);
    CHECK(result.cost == Approx(3).margin(0.01));

    const hw::permutation wanted({3, 0, 4, 1, 2});
    const hw::black_box keys{hw::reals(5),
                             [&](const hw::reals& key) { return key.order().distance(wanted); }};
    CHECK(hw::solve(keys, hw::default_search(keys), {.iterations = 10}).solution.order() == wanted);
    CHECK(hw::testing::check(keys, hw::nudges{}));
    CHECK_THROWS_AS(hw::reals(2, 1, 0), hw::invalid_instance);
}

TEST_CASE("a job shop reaches its optimum as a black box on a permutation with repeats") {
    hw::random_source random(GENERATE(1, 2, 3));
    // Some operations take no time, and some jobs come back to a machine.
    const auto machine_of = random_table(1, 9, 0, 2, random)[0];
    const auto duration_of = random_table(1, 9, 0, 6, random)[0];
    const auto makespan = [&](const auto& jobs) {
        std::vector<int> done(3);
        std::vector<int> job_free(3);
        std::vector<int> machine_free(3);
        for (const int job : jobs) {
            const int operation = (3 * job) + done[job]++;
            int& machine = machine_free[machine_of[operation]];
            machine = job_free[job] = std::max(machine, job_free[job]) + duration_of[operation];
        }
        return std::ranges::max(job_free);
    };
    const double optimum = least_over_orders({0, 0, 0, 1, 1, 1, 2, 2, 2}, makespan);
    const hw::black_box box{hw::multipermutation(3, 3), makespan};
    CHECK(hw::solve(box, hw::adaptive_annealing{hw::insertions{}}, {.iterations = 3}).cost == optimum);
}

TEST_CASE("the checker names a term that is wrong, and says what it tried") {
    const auto problem_with = [](double error) {
        return hw::declared{hw::assignment(6, 3), hw::constraint("no zeros", zeros{error})};
    };
    const auto sound = hw::testing::check(problem_with(0));
    std::ostringstream text;
    text << sound;
    CHECK_THAT(text.str(),
               ContainsSubstring("passed") && ContainsSubstring("term (") && ContainsSubstring("delta ("));
    CHECK(hw::solve(problem_with(0), hw::no_improvement{}).feasible);

    const auto found = hw::testing::check(problem_with(2));
    CHECK(found.property == "term");
    CHECK_THAT(found.details, ContainsSubstring("\"no zeros\": delta gives"));
    const auto hurried = hw::testing::check(problem_with(0), {.time = std::chrono::seconds(0)});
    CHECK((hurried && hurried.out_of_time && hurried.checks < sound.checks));
}

TEST_CASE("a race gives the rest of the budget to the search that did better") {
    const hw::black_box problem{hw::subset(200), [](const hw::subset& chosen) {
                                    return -static_cast<int>(std::count(chosen.begin(), chosen.end(), 1));
                                }};
    struct counted {
        int* iterations;
        bool works;
        hw::budget_share stop{};

        void operator()(hw::scored<std::remove_const_t<decltype(problem)>>& current,
                        hw::run_context<std::remove_const_t<decltype(problem)>>& run) const {
            hw::loop steps(current, run, stop, 1);
            for (; steps.next(); ++*iterations) {
                if (works) {
                    hw::first_improvement{}.pass(hw::flips{}, current, run);
                }
            }
        }
    };
    int idle = 0;
    int busy = 0;
    hw::solve(problem, hw::race{counted{&idle, false}, counted{&busy, true}}, {.iterations = 1000});
    CHECK(idle == Approx(100).margin(3));
    CHECK(idle + busy == 1000);
}
