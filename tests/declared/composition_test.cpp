// Fixed items, levels and `together`, against brute force. One type of problem has all three, since each type
// takes long to compile.

#include "support/catch.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <numeric>
#include <span>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>

namespace hw = hillwalk;

namespace {

using table = std::vector<std::vector<int>>;
using plan = hw::together<hw::lists, hw::assignment>;
using goals = std::array<std::int64_t, 3>;

table random_table(int rows, int columns, int most, hw::random_source<>& random) {
    table all(rows, std::vector<int>(columns));
    for (std::vector<int>& row : all) {
        std::ranges::generate(row, [&] { return random.between(1, most); });
    }
    return all;
}

// Jobs on two machines, each in one of two modes. The goals are lateness, then gains, then the span of the
// first machine. All are whole numbers, which the declared problem multiplies by a unit for each level.
struct shop {
    static constexpr int jobs = 5;
    static constexpr int most_fast = 3;

    explicit shop(hw::random_source<>& random)
        : durations(random_table(jobs, 2, 4, random)), gains(random_table(jobs, 2, 3, random)),
          due(random_table(1, jobs, 7, random)[0]) {}

    [[nodiscard]] int span(const plan& both) const {
        int time = 0;
        for (const int job : both.get<0>().list(0)) {
            time += durations[job][both.get<1>()[job]];
        }
        return time;
    }

    // Less is better in each.
    [[nodiscard]] goals goals_of(const plan& both) const {
        const auto& [machines, modes] = both.members();
        goals found{0, 0, span(both)};
        for (int machine = 0; machine < 2; ++machine) {
            int time = 0;
            for (const int job : machines.list(machine)) {
                time += durations[job][modes[job]] + machine;
                found[0] += std::max(0, time - due[job]);
                found[1] -= gains[job][modes[job]];
            }
        }
        return found;
    }

    // Job 0 comes first on machine 1, job 1 stays on machine 0, and job 2 has mode 1.
    static bool keeps_fixings(const plan& both) {
        const auto& [machines, modes] = both.members();
        return machines[0] == 1 && machines.rank_of(0) == 0 && machines[1] == 0 && modes[2] == 1;
    }

    [[nodiscard]] goals optimum() const {
        goals best{INT64_MAX, 0, 0};
        std::vector<int> order(jobs);
        std::iota(order.begin(), order.end(), 0);
        do {
            for (int cut = 0; cut <= jobs; ++cut) {
                const hw::lists machines(
                    table{{order.begin(), order.begin() + cut}, {order.begin() + cut, order.end()}});
                for (int fast = 0; fast < 1 << jobs && machines[0] == 1 && machines[1] == 0; ++fast) {
                    std::vector<int> modes(jobs);
                    std::ranges::generate(modes, [&, job = 0]() mutable { return (fast >> job++) & 1; });
                    const plan both(machines, hw::assignment(modes, 2));
                    if (keeps_fixings(both) && std::ranges::count(modes, 1) <= most_fast) {
                        best = std::min(best, goals_of(both));
                    }
                }
            }
        } while (std::next_permutation(order.begin(), order.end()));
        return best;
    }

    table durations;
    table gains;
    std::vector<int> due;
};

struct machine_state {
    int time = 0;
    double late = 0;
};

auto declare(const shop& data, const std::array<double, 3>& units) {
    const auto append = [&data, unit = units[0]](machine_state now, int job, int mode, int machine) {
        now.time += data.durations[job][mode] + machine;
        now.late += unit * std::max(0, now.time - data.due[job]);
        return now;
    };
    const auto gain = [&data, unit = units[1]](int job, int mode) { return unit * data.gains[job][mode]; };
    return hw::declared{
        plan(hw::lists(shop::jobs, 2), hw::assignment(shop::jobs, 2)),
        hw::level{hw::minimize(
            "late", hw::on<0>(hw::along{machine_state{}, hw::reading<1>(append), &machine_state::late}))},
        hw::on<0>(hw::fix("started", {{0, 1, 0}, {1, 0}})),
        hw::level{hw::maximize("gains", hw::on<1>(hw::item_costs{gain}))},
        hw::constraint("fast", hw::on<1>(hw::sums{hw::group_loads{1},
                                                  hw::at_most(std::vector{shop::jobs, shop::most_fast})})),
        hw::level{hw::minimize(
            "span", [&data](const plan& both) { return data.span(both); }, units[2])},
        hw::on<1>(hw::fix("agreed", std::map<int, int>{{2, 1}}))};
}

const std::vector<std::array<double, 3>> all_units{
    {1, 1, 1}, {0.1, 0.7, 1e9}, {1e-17, 1e12 / 3, 0.3}, {1e13, 1e-9, 1}};

std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const hw::invalid_instance& error) {
        return error.what();
    }
    return "nothing";
}

template <class Encoding>
auto with_fixed(const Encoding& encoding, const std::vector<hw::fixed_item>& items) {
    return hw::declared{encoding, hw::fix("kept", items)};
}

// Three groups, of which the last takes so many items at most.
auto with_few_in_last(const std::vector<std::vector<double>>& costs, int most) {
    const auto items = static_cast<int>(costs.size());
    return hw::declared{
        hw::assignment(items, 3), hw::minimize("costs", hw::item_costs{costs}),
        hw::constraint("few", hw::sums{hw::group_loads{1}, hw::at_most(std::vector{items, items, most})})};
}

struct no_fixed_items {
    using solution_type = int;
    using cost_type = int;
    static int evaluate(int /*solution*/) { return 0; }
};

// Whatever is drawn or listed keeps the fixed items, and no move that does is missing.
template <class Encoding, class... Neighborhoods>
void check_fixing(const Encoding& encoding, const std::vector<hw::fixed_item>& items,
                  Neighborhoods... moves) {
    const auto problem = with_fixed(encoding, items);
    const no_fixed_items unfixed;
    const auto holds = [&](const Encoding& values) {
        return std::ranges::all_of(
            items, [&](const hw::fixed_item& each) { return values[each.item] == each.value; });
    };
    const auto holds_after = [&](Encoding values, const auto& move) {
        values.apply(move);
        return holds(values);
    };
    hw::random_source random;
    auto solution = problem.initial_solution(random);
    const auto walk = [&](const auto& kind) {
        int listed = 0;
        kind.for_each(problem, solution,
                      [&](const auto& move) { listed += holds_after(solution, move) ? 1 : 1000; });
        kind.for_each(unfixed, solution.plain(),
                      [&](const auto& move) { listed -= holds_after(solution, move) ? 1 : 0; });
        CHECK(listed == 0);
        if (const auto move = kind.sample(problem, solution, random)) {
            REQUIRE(holds_after(solution, *move));
            problem.apply(solution, *move);
        }
    };
    for (int round = 0; round < 30; ++round) {
        (walk(moves), ...);
        CHECK(problem.make_solution(solution).plain() == solution.plain());
        CHECK(holds(problem.make_solution(encoding.randomized(random))));
    }
}

} // namespace

TEST_CASE("moves and warm starts keep fixed items on every encoding") {
    check_fixing(hw::subset(7), {{1, 1}, {4, 0}}, hw::flips{}, hw::swaps{});
    check_fixing(hw::assignment(7, 3), {{0, 2}, {5, 1}}, hw::reassignments{}, hw::swaps{});
    check_fixing(hw::permutation(7), {{0, 4}, {3, 0}}, hw::insertions{}, hw::swaps{}, hw::reversals{});
    check_fixing(hw::multipermutation(3, 3), {{0, 2}, {4, 2}, {5, 0}}, hw::insertions{}, hw::swaps{});
    check_fixing(hw::reals(3, -1, 1), {{1, 0.25}}, hw::nudges{});
    check_fixing(hw::permutation(2), {{0, 1}, {1, 0}}, hw::insertions{}, hw::swaps{}, hw::reversals{});
}

TEST_CASE("a warm start keeps the sequence of the elements that are not fixed") {
    const auto problem = with_fixed(hw::permutation(5), {{0, 3}, {2, 0}});
    CHECK(problem.make_solution(hw::permutation({4, 0, 2, 1, 3})).plain() ==
          hw::permutation({3, 4, 0, 2, 1}));
}

TEST_CASE("a wrong fixing is refused by name") {
    const auto cause = [](const auto& encoding, const std::vector<hw::fixed_item>& items) {
        const std::string message = refusal([&] {
            hw::detail::fixings<std::remove_cvref_t<decltype(encoding)>>(encoding, hw::fix("kept", items));
        });
        CHECK(message.starts_with("the fixing \"kept\": "));
        return message.substr(message.find(' ', 12) + 1);
    };
    const hw::assignment groups(3, 2);
    CHECK(cause(groups, {{3, 0}}) == "item 3 is not between 0 and 2");
    CHECK(cause(groups, {{1, 2}}) ==
          "item 1 cannot be fixed to 2, which is not a whole number between 0 and 1");
    CHECK(cause(groups, {{1, 0.5}}).starts_with("item 1 cannot be fixed to 0.5"));
    CHECK(cause(groups, {{1, 0}, {1, 0}, {1, 1}}) ==
          "item 1 cannot be fixed to 1, since it is fixed to 0 already");
    CHECK(cause(groups, {{1, 0, 0}}).starts_with("item 1 is given a position"));
    CHECK(cause(hw::permutation(3), {{0, 2}, {1, 2}}).ends_with("that element is fixed elsewhere already"));
    CHECK(cause(hw::reals(2), {{0, 1.5}}).ends_with("not between 0 and 1"));
    const hw::lists machines(4, 2);
    CHECK(cause(machines, {{0, 2}}) == "item 0 cannot be fixed to list 2, since the lists are 0 to 1");
    CHECK(cause(machines, {{0, 1, 0}, {2, 1, 0}}).ends_with("since item 0 is fixed there already"));
    CHECK(cause(machines, {{0, 1, 0}, {2, 1, 2}})
              .ends_with("since no item is fixed to the position before it"));
    CHECK(cause(plan(machines, groups), {{0, 1}}).starts_with("it must be put on one member"));
}

TEST_CASE("a part that changes a fixed item is refused, and explain names it") {
    const auto problem = with_fixed(hw::assignment(3, 2), {{1, 1}});
    auto solution = problem.make_solution(problem.encoding());
    const std::string fault = "the fixing \"kept\": item 1 has 0, but is fixed to 1";
    CHECK(refusal([&] { problem.apply(solution, hw::reassign_move{1, 0}); }).starts_with(fault));
    CHECK(solution[1] == 1);
    solution = problem.encoding();
    CHECK(refusal([&] { problem.refresh(solution); }).starts_with(fault));
    CHECK(problem.explain(solution)["kept"].value == 1);
    CHECK(!problem.explain(solution).feasible());
}

TEST_CASE("levels rank solutions exactly after any number of moves, whatever their units") {
    const auto units = GENERATE(from_range(all_units));
    CAPTURE(units[0]);
    hw::random_source random(7);
    const shop data(random);
    const auto problem = declare(data, units);
    const auto moves = hw::default_moves(problem);
    auto solution = problem.initial_solution(random);
    std::map<goals, decltype(problem)::cost_type> seen;
    int faults = 0;
    for (int step = 0; step < 10'000; ++step) {
        const auto move = moves.sample(problem, solution, random);
        if (!move) {
            continue;
        }
        const auto foretold = problem.cached_cost(solution) + moves.delta(problem, solution, *move);
        moves.apply(problem, solution, *move);
        const auto cost = problem.cached_cost(solution);
        faults += shop::keeps_fixings(solution) && cost == foretold ? 0 : 1;
        if (problem.feasible(solution)) {
            // It ties with its equal, and ranks between its neighbors in the true order.
            const auto place = seen.emplace(data.goals_of(solution), cost).first;
            faults += hw::improves(cost, place->second) || hw::improves(place->second, cost) ? 1 : 0;
            faults += place == seen.begin() || hw::improves(std::prev(place)->second, cost) ? 0 : 1;
            faults += std::next(place) == seen.end() || hw::improves(cost, std::next(place)->second) ? 0 : 1;
        }
    }
    CHECK(faults == 0);
    CHECK(seen.size() > 50);
}

TEST_CASE("every method finds the best plan on levels, with fixed items and two members") {
    const int seed = GENERATE(0, 1, 2, 3);
    hw::random_source random(seed + 1);
    const shop data(random);
    const auto problem = declare(data, all_units[seed]);
    const goals optimum = data.optimum();
    const auto check = [&](const auto& result) {
        CHECK(result.feasible);
        CHECK(shop::keeps_fixings(result.solution));
        CHECK(data.goals_of(result.solution) == optimum);
        CHECK(!result.inexact_deltas);
    };
    for (const char* name : {"grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu"}) {
        CAPTURE(seed, name);
        check(hw::solve(problem, hw::recipes::by_name(problem, name), {.iterations = 60}));
    }
    const auto search = hw::default_search(problem);
    const auto result = hw::solve(problem, search, {.iterations = 20, .initial = problem.encoding()});
    check(result);
    CHECK(result.iterations == 20);
    if (seed > 0) {
        return;
    }
    check(hw::solve(problem, hw::islands{search, 2}, {.iterations = 20}));
    CHECK(hw::solve(problem, search, {.evaluations = 5000}).evaluations < 5100);
    CHECK(hw::solve(problem, search, {.iterations = 1000, .target = result.cost}).reason ==
          hw::stop_reason::target);
    CHECK(problem.deserialize(problem.serialize(result.solution)).plain() == result.solution.plain());
    const auto report = hw::testing::check(problem, {.walks = 1});
    INFO(report);
    CHECK(report);
}

TEST_CASE("a forbidding price leaves no trace on a level once it is gone") {
    const double forbidden = GENERATE(1e9 / 3, 1e15 / 3, 1e30, HUGE_VAL);
    const std::vector<std::vector<double>> first{
        {forbidden, 0.1, 0.3}, {forbidden, 0.2, 0}, {forbidden, 0, 1e-6}};
    const std::vector<std::vector<double>> second{{0, 5, 1}, {0, 5, 1}, {0, 5, 0}};
    const hw::declared problem{hw::assignment(3, 3), hw::level{hw::minimize("first", hw::item_costs{first})},
                               hw::level{hw::minimize("second", hw::item_costs{second})}};
    auto solution = problem.make_solution(problem.encoding());
    const auto cost_at = [&](const std::vector<int>& groups) {
        for (int item = 0; item < 3; ++item) {
            problem.apply(solution, hw::reassign_move{item, 0});
            problem.apply(solution, hw::reassign_move{item, groups[item]});
        }
        return problem.cached_cost(solution);
    };
    // 0.1 + 0.2 ties with 0.3, so the second level decides. A millionth more is no tie.
    CHECK(cost_at({1, 1, 1}).first == cost_at({2, 2, 1}).first);
    CHECK(hw::improves(cost_at({2, 2, 1}), cost_at({1, 1, 1})));
    CHECK(hw::improves(cost_at({1, 1, 1}), cost_at({2, 2, 2})));
}

TEST_CASE("a forbidding price leaves no trace on a plain cost once it is gone") {
    const double forbidden = GENERATE(1e12 / 3, 1e14, 1e30);
    const auto problem = with_few_in_last(std::vector(3, std::vector{0.1, forbidden, 0.3}), 3);
    auto solution = problem.make_solution(problem.encoding());
    problem.apply(solution, hw::reassign_move{1, 1});
    problem.apply(solution, hw::reassign_move{0, 2});
    problem.apply(solution, hw::reassign_move{1, 2});
    CHECK(std::abs(problem.cached_cost(solution) - 0.7) < 1e-12);
}

TEST_CASE("a forbidding addend neither loosens a bound nor leaves a trace on a sum") {
    const double forbidden = GENERATE(1e12, 1e15 / 3, 1e30);
    const double unit = GENERATE(0.1, 1);
    const hw::group_loads loads{std::vector{unit, 2 * unit, unit, forbidden}};
    const hw::declared problem{
        hw::assignment(4, 2),
        hw::constraint("full", hw::sums{loads, hw::at_most(std::vector{HUGE_VAL, 3 * unit})})};
    auto solution = problem.make_solution(hw::assignment({1, 1, 1, 0}, 2));
    for (const int group : {0, 1}) {
        problem.apply(solution, hw::reassign_move{3, 1});
        problem.apply(solution, hw::reassign_move{2, group});
        problem.apply(solution, hw::reassign_move{3, 0});
        CHECK(problem.feasible(solution) == (group == 0));
        CHECK(problem.explain(solution).feasible() == (group == 0));
    }
    hw::sums plain{loads};
    plain.prepare(problem.encoding());
    CHECK(plain.amount(hw::assignment({1, 0, 0, 0}, 2), 1) == unit);
}

TEST_CASE("a start that is far from feasible is repaired with a few tries for each item") {
    constexpr int items = 3000;
    const auto problem = with_few_in_last(std::vector(items, std::vector{2.0, 3.0, 1.0}), items / 2);
    auto solution = problem.make_solution(hw::assignment(std::vector(items, 2), 3));
    hw::run_context run(problem);
    problem.repair(solution, run);
    CHECK(std::ranges::count(solution, 2) == items / 2);
    CHECK(run.evaluations() < 30 * items);
}

TEST_CASE("a method crosses a plateau of the first level, against the pull of the second") {
    // A team counts only once it is whole, and each member has a price.
    const table teams{{0, 1, 2, 3, 4}, {5, 6, 7, 8, 9}, {10, 11, 12, 13, 14}};
    const auto is_short = [](std::span<const int> in) { return std::ranges::count(in, 0) > 0; };
    const hw::declared problem{hw::subset(17), hw::level{hw::minimize("short", hw::scopes{teams, is_short})},
                               hw::level{hw::minimize("price", hw::item_costs{std::vector(17, 1)})}};
    const hw::recipes::detail::method_for<hw::recipes::vns_recipe, std::remove_const_t<decltype(problem)>>
        vns{{.strongest = 1}};
    const auto result = hw::solve(problem, vns(problem), {.iterations = 3000, .initial = problem.encoding()});
    CHECK(hw::as_numbers(result.cost) == std::array{0.0, 15.0});
}

TEST_CASE("a problem of constraints alone on the sums of groups has a descent") {
    const hw::declared problem{
        hw::assignment(4, 2),
        hw::constraint("even", hw::sums{hw::group_loads{std::vector{1, 2, 3, 4}}, hw::exactly(5)})};
    hw::run_context run(problem);
    auto current = hw::score(problem, problem.make_solution(problem.encoding()));
    hw::parts_of(problem).descent(current, run);
    CHECK(problem.feasible(current.solution));
}

TEST_CASE("explain shows each level") {
    hw::random_source random(1);
    shop data(random);
    data.durations.assign(shop::jobs, {2, 1});
    data.gains.assign(shop::jobs, {1, 3});
    data.due.assign(shop::jobs, 3);
    const auto problem = declare(data, {1, 1, 0.5});
    const plan both(hw::lists(table{{1, 2, 3}, {4, 0}}), hw::assignment({0, 0, 1, 0, 0}, 2));
    std::ostringstream text;
    text << both << '\n' << problem.explain(both);
    CHECK(text.str() ==
          "[1 2 3] [4 0] | 0 0 1 0 0\n"
          "level 0: 5\n  late: 5\nlevel 1: 7\n  gains: 7\nfast: holds\nlevel 2: 2.5\n  span: 2.5\n"
          "started: broken by 1\n"
          "  row 0 by 1: item 0 is in list 1 at position 1, but is fixed to list 1 at position 0\n"
          "agreed: holds\n");
    CHECK(problem.weighted({2, 1, 0}).explain(both)["late"].value == 10);
    CHECK_THROWS_AS(problem.weighted({1, -1, 0}), hw::invalid_setting);
}

TEST_CASE("a black box takes a together") {
    using mixed = hw::together<hw::permutation, hw::reals>;
    const hw::black_box problem{mixed(hw::permutation(4), hw::reals(1, -2, 2)), [](const mixed& both) {
                                    const auto& [order, point] = both.members();
                                    return order.distance(hw::permutation({2, 0, 3, 1})) +
                                           std::abs(point[0] - order[3]) / 8;
                                }};
    hw::run_context run(problem);
    auto result = hw::score(problem, problem.initial_solution(run.random()));
    hw::descent{hw::any_of{hw::on<0>(hw::swaps{}), hw::on<1>(hw::nudges{})}}(result, run);
    CHECK(result.solution.get<0>() == hw::permutation({2, 0, 3, 1}));
    CHECK(result.cost < 1e-6);
    auto numbers = problem.serialize(result.solution);
    CHECK(problem.deserialize(numbers).plain() == result.solution.plain());
    numbers.pop_back();
    CHECK(refusal([&] { (void)problem.deserialize(numbers); }) == "the numbers end within member 1");
}
