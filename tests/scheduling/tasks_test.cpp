#include "scheduling/oracle.hpp"
#include "support/catch.hpp"

#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/scheduling.hpp>
#include <hillwalk/scheduling/gantt.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;

namespace {

double mode_price(const hw::tasks& plan, int task) {
    return plan.mode(task);
}

auto with_all_terms(const hw::workload& work, const oracle::factors& factors) {
    return hw::declared{hw::tasks(work),
                        hw::minimize("makespan", hw::makespan{}, factors[0]),
                        hw::minimize("tardiness", hw::tardiness{}, factors[1]),
                        hw::minimize("tardy", hw::tardy_count{}, factors[2]),
                        hw::minimize("completion", hw::completion_time{}, factors[3]),
                        hw::minimize("lateness", hw::largest_lateness{}, factors[4]),
                        hw::minimize("set-ups", hw::setup_time{}, factors[5]),
                        hw::minimize("modes", hw::schedule_costs{work.tasks.size(), &mode_price}, factors[6]),
                        hw::constraint("deadlines", hw::deadlines{})};
}

// The makespan, or else the largest lateness.
auto with_paths(const hw::workload& work, bool to_due = false) {
    return hw::declared{hw::tasks(work), hw::minimize("makespan", hw::makespan{}, to_due ? 0 : 1),
                        hw::minimize("lateness", hw::largest_lateness{}, to_due ? 1 : 0)};
}

oracle::factors path_factors(bool to_due) {
    return to_due ? oracle::factors{0, 0, 0, 0, 1} : oracle::factors{1};
}

oracle::factors random_factors(hw::random_source<>& random) {
    oracle::factors factors{};
    for (int left = random.between(1, 3); left > 0; --left) {
        factors[random.below(factors.size())] = random.between(1, 3);
    }
    return factors;
}

// Fails unless the schedule keeps the rules.
oracle::placements checked(const hw::workload& work, const hw::tasks& plan, bool feasible) {
    oracle::placements all;
    for (int task = 0; task < plan.size(); ++task) {
        if (plan.machine(task) == hw::no_machine) {
            all.push_back({task, plan.mode(task), plan.start(task)});
        }
    }
    for (int machine = 0; machine < work.machines; ++machine) {
        for (const int task : plan.sequence(machine)) {
            all.push_back({task, plan.mode(task), plan.start(task)});
        }
    }
    REQUIRE(all.size() == work.tasks.size());
    std::string faults;
    for (std::size_t index = 0; index < all.size(); ++index) {
        faults += oracle::fault_at(work, all, index, feasible);
    }
    INFO(plan);
    REQUIRE(faults.empty());
    return all;
}

std::vector<hw::ticks> starts_of(const hw::tasks& plan) {
    std::vector<hw::ticks> starts(plan.size());
    for (int task = 0; task < plan.size(); ++task) {
        starts[task] = plan.start(task);
    }
    return starts;
}

} // namespace

TEST_CASE("the default search reaches the optimum of tiny workloads that mix all features") {
    int infeasible = 0;
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        hw::random_source random(seed);
        const hw::workload work = oracle::random_workload(random.between(1, 5), true, random);
        const oracle::factors factors = random_factors(random);
        const double optimum = oracle::optimum(work, factors);
        const auto problem = with_all_terms(work, factors);
        const auto result = hw::solve(
            problem, hw::default_search(problem),
            {.target = std::isinf(optimum) ? 0 : optimum, .evaluations = std::isinf(optimum) ? 500 : 50'000});
        const oracle::placements found = checked(work, result.solution, result.feasible);
        CHECK(result.feasible == std::isfinite(optimum));
        CHECK(problem.explain(result.solution).feasible() == result.feasible);
        if (result.feasible) {
            CHECK(result.cost == optimum);
            CHECK(oracle::cost_of(work, found, factors) == optimum);
        }
        infeasible += result.feasible ? 0 : 1;
    }
    CHECK(infeasible > 0);
}

TEST_CASE("the default search reaches the least makespan or lateness of tiny workloads") {
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        hw::random_source random(seed);
        const hw::workload work = oracle::random_workload(5, false, random);
        const double optimum = oracle::optimum(work, path_factors(seed % 2 == 1));
        const auto problem = with_paths(work, seed % 2 == 1);
        const auto result =
            hw::solve(problem, hw::default_search(problem), {.target = optimum, .evaluations = 50'000});
        CHECK(oracle::cost_of(work, checked(work, result.solution, true), path_factors(seed % 2 == 1)) ==
              optimum);
    }
}

TEST_CASE("every move leads to a valid schedule, with the times that a new computation gives") {
    for (int seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        hw::random_source random(seed);
        const hw::workload work = oracle::random_workload(14, true, random);
        const oracle::factors factors = random_factors(random);
        const auto problem = with_all_terms(work, factors);
        auto plan = problem.initial_solution(random);
        for (int step = 0; step < 30; ++step) {
            if (step % 10 == 9) {
                plan.justify([](int /*task*/) { return INT64_MAX; });
            } else if (const auto move = hw::task_moves{}.sample(problem, plan, random)) {
                problem.apply(plan, *move);
            }
            const oracle::placements found = checked(work, plan, problem.feasible(plan));
            REQUIRE(starts_of(problem.deserialize(problem.serialize(plan))) == starts_of(plan));
            REQUIRE((!problem.feasible(plan) ||
                     problem.cached_cost(plan) == oracle::cost_of(work, found, factors)));
        }
        const auto report = hw::testing::check(problem, {.walks = 1, .steps = 4, .moves_per_step = 4});
        INFO(report);
        CHECK(report);
    }
}

TEST_CASE("largest takes the rows of a term on tasks") {
    hw::workload work{.machines = 1};
    work.add({.duration = 4, .machine = 0, .due = 3, .weight = 5});
    work.add({.duration = 2, .machine = 0, .due = 3, .weight = 2});
    const hw::declared problem{hw::tasks(work), hw::minimize("worst", hw::largest{hw::tardiness{}})};
    auto plan = problem.make_solution(problem.encoding().following({0, 4}));
    CHECK(problem.cached_cost(plan) == 6);
    CHECK(problem.delta(plan, hw::task_move{1, 0, 0}) == 9);
    problem.apply(plan, hw::task_move{1, 0, 0});
    CHECK(problem.cached_cost(plan) == 15);
}

TEST_CASE("critical moves keep the longest paths up to date, and passes never lengthen a plain project") {
    int estimated = 0;
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        hw::random_source random(seed);
        const hw::workload work = oracle::random_workload(14, false, random);
        const auto problem = with_paths(work, seed % 2 == 1);
        auto plan = problem.initial_solution(random);
        const auto listed = [&](const hw::tasks& from) {
            std::vector<hw::critical_moves::move_type> moves;
            hw::critical_moves::for_each(problem, from, [&](const auto& move) { moves.push_back(move); });
            return moves;
        };
        for (int step = 0; step < 15 && !listed(plan).empty(); ++step) {
            // A copy computes its paths from scratch.
            const auto moves = listed(plan);
            REQUIRE(
                std::ranges::equal(moves, listed(hw::tasks(plan)), [](const auto& one, const auto& other) {
                    return one.change == other.change && one.estimate == other.estimate;
                }));
            estimated += moves.front().estimate ? 1 : 0;
            hw::critical_moves::apply(problem, plan, moves[random.below(moves.size())]);
            REQUIRE(problem.cached_cost(plan) ==
                    oracle::cost_of(work, checked(work, plan, true), path_factors(seed % 2 == 1)));
        }
        const hw::ticks before = plan.makespan();
        plan.justify([&](int task) { return work.tasks[task].start ? 0 : INT64_MAX; });
        CHECK((work.setup || plan.makespan() <= before));
    }
    CHECK(estimated > 100);
}

TEST_CASE("each method by name reaches the optimum, alone and on islands") {
    const std::string name = GENERATE("grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu");
    for (int seed = 0; seed < 6; ++seed) {
        CAPTURE(name, seed);
        hw::random_source random(seed);
        const hw::workload work = oracle::random_workload(4, false, random);
        const oracle::factors factors{1, 1};
        const double optimum = oracle::optimum(work, factors);
        const auto problem = with_all_terms(work, factors);
        const hw::islands search{.search = hw::recipes::by_name(problem, name), .threads = 1 + (seed % 2)};
        const auto result = hw::solve(problem, search, {.iterations = 200, .target = optimum});
        CHECK(oracle::cost_of(work, checked(work, result.solution, true), factors) == optimum);
    }
}

TEST_CASE("a warm start keeps a schedule, also under new data") {
    for (int seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        hw::random_source random(seed);
        hw::workload work = oracle::random_workload(12, false, random);
        const auto old = with_paths(work).initial_solution(random);
        const auto same = with_paths(work);
        CHECK(same.make_solution(old).makespan() <= old.makespan());
        // Starts do not tell the order of tasks without a duration, on which set-ups depend.
        CHECK((work.setup ||
               same.encoding().following(starts_of(old), {}, old.modes()).makespan() <= old.makespan()));
        CHECK_THROWS_WITH(same.explain(old), ContainsSubstring("make_solution"));

        const hw::workload other = oracle::random_workload(12, false, random);
        const auto changed = with_paths(other);
        checked(other,
                hw::solve(changed, hw::default_search(changed), {.iterations = 1, .initial = old}).solution,
                true);
        work.tasks.pop_back();
        CHECK_THROWS_WITH(with_paths(work).make_solution(old), ContainsSubstring("12 tasks, and not 11"));
    }
}

TEST_CASE("many resources, large capacities and long times are kept apart") {
    hw::random_source random(1);
    hw::workload work{.machines = 40};
    for (int resource = 0; resource < 30; ++resource) {
        work.capacities.push_back(resource % 3 == 0 ? INT32_MAX : 1 + resource);
    }
    for (int task = 0; task < 120; ++task) {
        work.add({.duration = 1'000'000'007LL * random.between(1, 9), .machine = random.below(40)});
        for (int resource = random.below(10); resource < 30; resource += random.between(1, 19)) {
            work.tasks[task].uses.push_back({resource, 1 + random.below(work.capacities[resource])});
        }
    }
    const auto problem = with_paths(work);
    checked(work, hw::solve(problem, hw::default_search(problem), {.iterations = 5}).solution, true);

    const auto empty = with_paths({});
    CHECK(hw::solve(empty, hw::default_search(empty), {.iterations = 5}).cost == 0);
}

TEST_CASE("bad data are refused by name") {
    const auto refused = [](const std::vector<hw::task>& tasks, const std::string& words) {
        const hw::workload work{
            .machines = 2,
            .capacities = {2},
            .tasks = tasks,
            .setup = [](int machine, int /*from*/, int /*to*/) { return machine == 0 ? 1 : -1; },
            .machine_names = {"saw", "drill"},
            .resource_names = {"crew"}};
        CHECK_THROWS_WITH(with_paths(work), ContainsSubstring(words));
    };
    refused({{.name = "a", .duration = 1, .after = {1}},
             {.name = "b", .duration = 1, .after = {2}},
             {.name = "c", .duration = 1, .after = {1}}},
            R"(cycle: task "b" waits for task "c", which waits for task "b")");
    refused({{.duration = 1, .after = {0}}}, "cycle: task 0 waits for task 0");
    refused({{.name = "a"}}, R"(task "a" cannot run)");
    refused({{.duration = 1, .uses = {{0, 2}, {0, 1}}}},
            R"(task 0 cannot run: it needs 3 of resource "crew")");
    refused({{.machine = 1, .modes = {{0, 1}}}}, "fixed to a machine on which it has no mode");
    refused({{.duration = 1, .modes = {{0, 1}}}}, "both a duration and modes");
    refused({{.duration = -1}}, "a duration of -1");
    refused({{.modes = {{2, 1}}}}, "names machine 2");
    refused({{.duration = 1, .uses = {{1, 1}}}}, "names resource 1");
    refused({{.duration = 1, .after = {1}}}, "names task 1");
    refused({{.duration = 1, .weight = NAN}}, "weight");
    refused({{.duration = 2}, {.duration = 1, .after = {{0, hw::lag{-3}}}}}, "could start before task 0");
    refused({{.duration = 1, .machine = 1}, {.duration = 1, .machine = 1}},
            R"(set-up of -1 on machine "drill")");
    refused({{.duration = 1, .release = 3, .start = 2}}, "a fixed start of 2");
    refused({{.duration = 2, .machine = 0, .start = 0}, {.duration = 1, .machine = 0, .start = 2}},
            R"(machine "saw" is not ready)");
    refused({{.duration = 2, .uses = {{0, 2}}, .start = 0}, {.duration = 1, .uses = {{0, 1}}, .start = 1}},
            "too little of");
    refused({{.duration = 2, .start = 0}, {.duration = 1, .after = {0}, .start = 1}},
            "must wait for the fixed task 0");
    refused({{.duration = 1, .deadline = 5}}, "task 0 has a deadline, so the problem needs");
    refused({{.duration = 1}, {.duration = 1, .after = {0}, .start = 5}}, "task 1 has a fixed start");

    hw::tasks plan({.tasks = {{.duration = 1}, {.duration = 1, .after = {0}}}});
    CHECK_THROWS_WITH(plan.rearrange({1, 0}, {0, 0}), ContainsSubstring("task 1 comes before"));
    CHECK_THROWS_WITH(plan.rearrange({0, 0}, {0, 0}), ContainsSubstring("each task once"));
    CHECK_THROWS_WITH(plan.rearrange({0, 1}, {0, 1}), ContainsSubstring("cannot run in mode 1"));
}

TEST_CASE("an explanation names the task that misses its deadline") {
    const auto problem = with_all_terms({.tasks = {{.name = "paint", .duration = 7, .deadline = 5}}}, {1});
    const hw::explanation found = problem.explain(problem.encoding());
    REQUIRE(found["deadlines"].broken.size() == 1);
    CHECK(found["deadlines"].value == 2);
    CHECK(found["deadlines"].broken[0].details == R"(task "paint" ends at 7, and must end by 5)");
}

TEST_CASE("a Gantt chart has a bar for each task and set-up, and names stay text") {
    const hw::tasks plan(
        {.machines = 1,
         .tasks = {{.name = "<b>&", .duration = 4, .machine = 0}, {.duration = 2}, {.duration = 3}},
         .first_setup = [](int /*machine*/, int /*task*/) { return 1; },
         .machine_names = {"\"saw\""}});
    const std::string picture = hw::io::gantt(plan);
    CHECK_THAT(picture, ContainsSubstring("<title>&#60;b&#62;&#38;: 1 to 5</title>") &&
                            ContainsSubstring("&#38;: 0 to 1</title>") &&
                            ContainsSubstring(">&#34;saw&#34;</text>") && !ContainsSubstring("<b>"));
    const auto height_of = [&](const std::string& title) {
        const std::size_t at = picture.rfind(" y=", picture.find("<title>" + title));
        return std::stod(picture.substr(at + 4));
    };
    // Tasks that overlap do not hide each other.
    CHECK(std::abs(height_of("1: 0 to 2") - height_of("2: 0 to 3")) >= 19);
    CHECK_THAT(hw::io::gantt(std::vector<std::string>{}, {}), !ContainsSubstring("nan"));
    CHECK_THROWS_AS(hw::io::gantt({"a"}, {{.row = 1}}), hw::invalid_setting);
    CHECK_THROWS_AS(hw::io::gantt({"a"}, {{.start = 2, .end = 1}}), hw::invalid_setting);
}
