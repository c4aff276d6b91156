// Pinned: never edited after its release. Declared problems, and the encodings and searches that came with
// them.

#include <hillwalk/declared.hpp>
#include <hillwalk/declared/declared_problem.hpp>
#include <hillwalk/declared/default_moves.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/focused.hpp>
#include <hillwalk/declared/problem.hpp>
#include <hillwalk/declared/row_weights.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/terms/addends.hpp>
#include <hillwalk/declared/terms/bounds.hpp>
#include <hillwalk/declared/terms/item_costs.hpp>
#include <hillwalk/declared/terms/pairs.hpp>
#include <hillwalk/declared/terms/scopes.hpp>
#include <hillwalk/declared/terms/sums.hpp>
#include <hillwalk/declared/terms/tour_costs.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/encodings/group_ruin.hpp>
#include <hillwalk/encodings/item_by_item.hpp>
#include <hillwalk/encodings/item_ruin.hpp>
#include <hillwalk/encodings/multipermutation.hpp>
#include <hillwalk/encodings/near_groups.hpp>
#include <hillwalk/encodings/near_moves.hpp>
#include <hillwalk/encodings/nudges.hpp>
#include <hillwalk/encodings/reals.hpp>
#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/search.hpp>
#include <hillwalk/search/adaptive_annealing.hpp>
#include <hillwalk/search/race.hpp>
#include <hillwalk/testing/check.hpp>

#include <cassert>
#include <chrono>
#include <concepts>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace hw = hillwalk;
namespace testing = hillwalk::testing;

namespace {

using table = std::vector<std::vector<int>>;

// A term of the user's own, with every optional member: each item must stay out of the subset.
struct left_out {
    int items = 0;

    void prepare(const hw::subset& shape) { items = shape.size(); }
    [[nodiscard]] int row_count() const { return items; }
    static double amount(const hw::subset& values, int row) { return values[row]; }
    static int start(const hw::subset& /*values*/, const auto& /*ledger*/) { return 0; }
    static double delta(int /*cache*/, const auto& step, const auto& ledger) {
        double sum = 0;
        for (int index = 0; index < step.size(); ++index) {
            const hw::change<hw::value_of<hw::subset>> each = step[index];
            sum += ledger.weight(each.item) * (each.to - each.from);
        }
        return sum;
    }
    static void apply(int& /*cache*/, const auto& step, auto& ledger) {
        for (int index = 0; index < step.size(); ++index) {
            const int item = step[index].item;
            ledger.record(item, step.before(item), step.after(item));
        }
    }
    static void reweigh(int& /*cache*/, const hw::subset& /*values*/, int /*row*/, double /*gain*/) {}
    static int suspect_count(int /*row*/) { return 1; }
    static int suspect(int /*cache*/, const hw::subset& values, int row, int /*rank*/) {
        return values.contains(row) ? row : hw::no_item;
    }
    static std::string describe(const hw::subset& /*values*/, int /*row*/) { return "it is in"; }
};

static_assert(hw::term_for<left_out, hw::subset> && hw::sum_rule<hw::bounds>);
static_assert(hw::pair_list<std::vector<std::pair<int, int>>> && hw::pair_score<std::plus<>>);
static_assert(hw::budgeted_search<hw::weighting<>> && hw::weighting<>::steps_per_iteration > 0);

void own_term() {
    const hw::named_term<left_out, hw::term_role::constraint> named = hw::constraint("out", left_out{});
    static_assert(hw::declared_part<std::remove_const_t<decltype(named)>> &&
                  std::same_as<decltype(named)::term_type, left_out>);
    assert(named.name == "out" && named.term.items == 0 && named.factor == 1 &&
           named.role == hw::term_role::constraint);
    const hw::declared problem{hw::subset(3), named};
    const testing::report found = testing::check(
        problem, hw::flips{},
        testing::check_options<std::remove_const_t<decltype(problem)>>{.time = std::chrono::hours(1)});
    assert(found && !found.tried.empty() && !found.out_of_time);

    const hw::explanation told = problem.explain(hw::subset({0, 1, 0}));
    const hw::term_value& term = told.terms.at(0);
    const hw::broken_row& broken = term.broken.at(0);
    assert(!told.feasible() && term.name == "out" && term.value == 1 &&
           term.role == hw::term_role::constraint);
    assert(broken.row == 1 && broken.amount == 1 && broken.details == "it is in");
}

void terms() {
    const hw::item_pair ends{.first = 0, .second = 2, .factor = 3};
    const hw::bounds range = hw::between(0, 2);
    const hw::contributions count{.rows = 1,
                                  .function = [](int /*item*/, int value, auto add) { add(0, value); }};
    const hw::declared problem{
        hw::subset(3),
        hw::minimize("pair", hw::pairs{{ends}, std::equal_to{}}),
        hw::minimize("path", hw::path_costs{std::not_equal_to{}}, 10),
        hw::maximize("scope", hw::scopes{table{{0}}, [](std::span<const int> values) { return values[0]; }}),
        hw::constraint("matrix", hw::sums{hw::coefficients{.matrix = table{{1, 1, 1}}},
                                          hw::bounds{.low = range.low, .high = range.high}}),
        hw::constraint("count", hw::sums{count, hw::exactly(2)})};
    assert(problem.evaluate(hw::subset({1, 0, 1})) == 3 + 20 - 1);
    assert(problem.explain(hw::subset(3))["scope"].role == hw::term_role::maximized);
    assert(problem.explain(hw::subset(3))["pair"].role == hw::term_role::minimized);
    assert(hw::all_pairs(4).size() == 6 && hw::all_pairs(2, table{{0, 1}, {1, 0}}).size() == 2);
    assert(hw::at_least(1).low[0] == 1);
}

void searches() {
    const hw::declared problem{
        hw::assignment(3, 2), hw::minimize("cost", hw::item_costs{table{{1, 5}, {1, 3}, {1, 4}}}),
        hw::constraint("load", hw::sums{hw::group_loads{.sizes = std::vector{1, 1, 1}}, hw::at_most(2)})};
    using problem_type = std::remove_const_t<decltype(problem)>;
    static_assert(hw::declared_problem<problem_type> && problem_type::has_constraints &&
                  problem_type::has_objective);
    static_assert(hw::itemized_for<hw::near_groups, problem_type> &&
                  hw::enumerable_for<decltype(hw::default_moves(problem)), problem_type>);
    const auto start = problem.make_solution(problem.shape());
    assert(problem.deserialize(problem.serialize(start)) == start && problem.typical_change() > 0);

    const hw::near_groups moves = hw::candidate_moves(problem, 2);
    const hw::row_weights weights{.first_step = 0.1, .least_step = 0.01, .fall = 5};
    const hw::adaptive_annealing anneal{.moves = hw::focused{moves, 0.5},
                                        .start_uphill_share = 0.1,
                                        .end_uphill_share = 0.01,
                                        .longest = 10,
                                        .hottest = 3,
                                        .moves_per_iteration = 20,
                                        .penalty = weights,
                                        .stop = hw::budget_share{}};
    const hw::chosen_search chosen{.search =
                                       hw::race{.first = hw::weighting{}, .second = anneal, .trial = 0.2},
                                   .description = "a race"};
    assert(hw::solve(problem, chosen, {.iterations = 50}).cost == 5);

    const hw::tabu tabu{.moves = hw::focused{moves},
                        .tenure = hw::conflict_tenure{.spread = 2, .per_item = 0.5},
                        .stop = hw::iterations{5}};
    const hw::sequence generic{
        hw::greedy{hw::item_by_item{}}, tabu,
        hw::lns{hw::item_ruin{.most = 2}, hw::greedy_recreation{.blink = 0.2, .noise = 0.1}}};
    assert(hw::solve(problem, generic, {.iterations = 100}).cost == 5);
    assert(
        hw::solve(problem, hw::lns{hw::group_ruin{}, hw::greedy_recreation{}}, {.iterations = 10}).feasible);
}

void encodings() {
    hw::random_source random;
    hw::multipermutation jobs(2, 2);
    jobs.apply(
        hw::block_move{.first = 0, .middle = 1, .end = 4, .reverse_left = false, .reverse_right = true});
    assert(jobs == hw::multipermutation({1, 1, 0, 0}) && jobs.randomized(random).size() == 4);

    hw::reals point(2, -1, 1);
    point.apply(hw::set_two_move{.first = hw::set_move{.item = 0, .value = 1}, .second = {1, 0.5}});
    assert(point.low(0) == -1 && point.high(1) == 1 && point.end() - point.begin() == point.size());
    assert(point.order() == hw::permutation({1, 0}) && point.randomized(random).distance(point) > 0);
}

void moves_of_one_item() {
    hw::random_source random;
    const auto count_at = [&](const auto& moves, const auto& values) {
        const hw::black_box problem{values, [](const auto& /*values*/) { return 0; }};
        int count = 0;
        moves.for_each_at(problem, problem.initial_solution(random), 0,
                          [&](const auto& /*move*/) { return ++count > 0; });
        static_cast<void>(moves.sample_at(problem, problem.initial_solution(random), 0, random));
        return count;
    };
    const hw::permutation order(4);
    assert(count_at(hw::flips{}, hw::subset(2)) == 1 &&
           count_at(hw::reassignments{}, hw::assignment(2, 3)) == 2);
    assert(count_at(hw::any_of{hw::swaps{}, hw::insertions{}, hw::reversals{}}, order) == 9);
    assert(count_at(hw::near_moves(4, std::plus{}, 3, true), order) > 0 &&
           count_at(hw::nudges{}, hw::reals(2)) > 0);
    assert(count_at(hw::near_groups(hw::assignment(2, 3), std::plus{}, 3), hw::assignment(2, 3)) == 2);
    static_assert(!hw::nudges::lists_samples && !hw::near_moves::lists_samples &&
                  !hw::focused<hw::flips>::lists_samples);
    static_assert(hw::has_moves<hw::double_nudges> && hw::term_for<hw::tour_costs<table>, hw::permutation>);
}

} // namespace

int main() {
    own_term();
    terms();
    searches();
    encodings();
    moves_of_one_item();
}
