#include <hillwalk/declared.hpp>
#include <hillwalk/io/gantt.hpp>
#include <hillwalk/io/save.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

namespace hw = hillwalk;

constexpr int jobs = 7;
constexpr int machines = 2;
const std::vector<std::vector<int>> duration{{4, 6}, {7, 5}, {3, 3}, {8, 9}, {5, 4}, {6, 8}, {2, 5}};
const std::vector due{6, 9, 8, 18, 12, 15, 10};
const std::vector color{0, 1, 0, 1, 1, 0, 0};

int setup(int last, int job) {
    return last >= 0 && color[last] != color[job] ? 3 : 0;
}

// What the jobs so far on one machine amount to.
struct state {
    int time = 0, last = -1, late = 0;
};

state append(state now, int job, int machine) {
    const int end = now.time + setup(now.last, job) + duration[job][machine];
    return {end, job, now.late + std::max(0, end - due[job])};
}

hw::lists parallel_machines() {
    const hw::declared problem{hw::lists(jobs, machines),
                               hw::minimize("lateness", hw::along{state{}, append, &state::late})};

    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 200});
    std::cout << result.solution << '\n' << problem.explain(result.solution);
    return result.solution;
}

void flow_shops() {
    constexpr int stages = 3;
    const std::vector<std::vector<int>> time{{5, 9, 2}, {8, 3, 7}, {2, 6, 9}, {7, 7, 3},
                                             {4, 2, 8}, {9, 5, 4}, {3, 8, 6}};
    using times = std::vector<int>;

    // When each stage is done with the jobs so far.
    const auto append_job = [&](const times& before, times& after, int job) {
        for (int stage = 0, done = 0; stage < stages; ++stage) {
            after[stage] = done = std::max(done, before[stage]) + time[job][stage];
        }
    };
    // How long it takes from when each stage begins with the later jobs until all is done.
    const auto prepend_job = [&](const times& before, times& after, int job) {
        for (int stage = stages - 1, rest = 0; stage >= 0; --stage) {
            after[stage] = rest = std::max(rest, before[stage]) + time[job][stage];
        }
    };
    const auto meet = [](const times& front, const times& back) {
        int longest = 0;
        for (int stage = 0; stage < stages; ++stage) {
            longest = std::max(longest, front[stage] + back[stage]);
        }
        return longest;
    };
    const hw::along makespan{times(stages), append_job, [](const times& ends) { return ends.back(); },
                             hw::backward{times(stages), prepend_job, meet}};

    const hw::declared one{hw::permutation(time.size()), hw::minimize("makespan", makespan)};
    const hw::declared two{hw::lists(time.size(), 2), hw::minimize("makespan", hw::largest{makespan})};
    std::cout << hw::solve(one, hw::default_search(one), {.iterations = 200}).cost << " in one factory, and "
              << hw::solve(two, hw::default_search(two), {.iterations = 200}).cost << " in two\n";
    if (const auto report = hw::testing::check(two); !report) {
        std::cout << report;
    }
}

void order_acceptance() {
    const std::vector revenue{5, 9, 4, 12, 7, 8, 3};
    const auto is_no_earlier = [](const state& one, const state& other) { return one.time >= other.time; };
    const hw::declared problem{
        hw::lists(jobs, machines, hw::optional_items), hw::minimize("lost revenue", hw::left_out{revenue}),
        hw::constraint("in time", hw::along{state{}, append, &state::late, hw::never_falls{},
                                            hw::dominance{is_no_earlier}}),
        hw::constraint("able", hw::item_costs{[](int job, int machine) { return job == 3 && machine != 0; }}),
        hw::constraint("slots", hw::sums{hw::group_loads{1}, hw::at_most(3)})};

    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 500});
    std::cout << problem.explain(result.solution);
    std::cout
        << problem.explain(hw::lists(jobs, {{0, 1, 2}, {3}}, hw::optional_items))["in time"].broken[0].details
        << '\n';
}

void composed() {
    const hw::declared problem{hw::lists(jobs, machines),
                               hw::minimize("end", hw::largest{hw::along{state{}, append, &state::time}})};
    const hw::lns ruins{.ruin = hw::order_ruin{.most = 4}, .recreate = hw::order_recreation{}};
    std::cout << hw::solve(problem, ruins, {.iterations = 200}).cost << ' '
              << hw::solve(problem, hw::recipes::by_name(problem, "tabu"), {.iterations = 200}).cost << '\n';
}

void draw(const hw::lists& plan) {
    std::vector<hw::io::gantt_bar> bars;
    for (int machine = 0; machine < plan.list_count(); ++machine) {
        state now;
        for (const int job : plan.list(machine)) {
            now = append(now, job, machine);
            const double end = now.time;
            bars.push_back({.row = machine,
                            .start = end - duration[job][machine],
                            .end = end,
                            .name = "job " + std::to_string(job),
                            .group = color[job]});
        }
    }
    hw::io::save("machines.svg", hw::io::gantt({"lathe", "mill"}, bars));
}

int main() {
    draw(parallel_machines());
    flow_shops();
    order_acceptance();
    composed();
}
