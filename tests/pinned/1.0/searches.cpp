// Pinned: never edited after its release. Every search and policy, on the encodings.

#include <hillwalk/encodings.hpp>
#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/search.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <cassert>
#include <chrono>
#include <concepts>
#include <optional>
#include <sstream>
#include <string>
#include <variant>
#include <vector>

namespace hw = hillwalk;
using namespace std::chrono_literals;

namespace {

// Ascending order costs 0, and any other has a swap that gains.
struct sorting {
    using solution_type = hw::permutation;
    using cost_type = int;

    static hw::permutation initial_solution(auto& random) { return hw::permutation(5).randomized(random); }
    static int evaluate(const hw::permutation& order) {
        int sum = 0;
        for (int position = 0; position < order.size(); ++position) {
            sum += (order[position] - position) * (order[position] - position);
        }
        return sum;
    }
    static int delta(const hw::permutation& order, hw::swap_move move) {
        return 2 * (order[move.first] - order[move.second]) * (move.first - move.second);
    }
};

using run_type = hw::run_context<sorting>;

const hw::swaps moves;
const hw::descent descend{.moves = moves, .pivot = hw::first_improvement{}};
const hw::random_moves shake{.moves = moves, .count = 2, .allow_infeasible = false};

std::string printed(const auto& value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

void sorts(const auto& search) {
    const auto result = hw::solve(sorting{}, search, {.iterations = 50});
    assert(result.cost == 0 && result.solution == hw::permutation(5));
}

void searches() {
    sorts(hw::vnd{moves, descend}.with_pivot(hw::best_improvement{}).in_random_order());
    sorts(hw::ils{.perturb = shake,
                  .improve = descend,
                  .accept = hw::late_acceptance{.length = 5},
                  .penalty = hw::keep_penalty{},
                  .stop = hw::budget_share{}});
    sorts(hw::vns{.perturb = hw::ladder{shake, hw::in_turn{.first = shake,
                                                           .second = hw::drawn_strength{.perturbation = shake,
                                                                                        .low = 1,
                                                                                        .high = 2}}},
                  .improve = descend,
                  .strongest = 3,
                  .change = hw::sequential_change{},
                  .accept = hw::skewed{.weight = 0.5},
                  .penalty = hw::keep_penalty{},
                  .stop = hw::budget_share{}});
    sorts(hw::simulated_annealing{.moves = moves,
                                  .start_temperature = 1,
                                  .end_temperature = std::nullopt,
                                  .start_acceptance = 0.3,
                                  .end_acceptance = 0.01,
                                  .moves_per_iteration = 20,
                                  .schedule = hw::geometric_schedule{},
                                  .penalty = hw::keep_penalty{},
                                  .stop = hw::budget_share{}});
    const hw::multi_start restarts{
        .construct = hw::initial_solution{}, .improve = descend, .stop = hw::iterations{2}};
    sorts(hw::sequence{restarts, hw::no_improvement{}, hw::repeat{.search = restarts}});
    sorts(hw::drawn_once{.low = 1, .high = 2, .make = [](double /*drawn*/) { return descend; }});
    sorts(hw::memetic{.construct = hw::same_start{},
                      .improve = descend,
                      .recombine = hw::path_relinking{.steps = moves},
                      .size = 3,
                      .founding = 0.5,
                      .diversity = 0.2,
                      .renewal = 10,
                      .improve_children = true,
                      .count_nested = false,
                      .stop = hw::budget_share{}});
    const auto plan = [](hw::remaining_budget left) {
        assert(left.share == 1 && left.iterations == 50);
        return descend;
    };
    static_assert(hw::search_plan<decltype(plan)>);
    sorts(hw::planned{.plan = plan});
    sorts(hw::planned{[&](hw::remaining_budget left) {
        return std::variant<hw::no_improvement, decltype(plan(left))>(plan(left));
    }});
    sorts(hw::islands{.search = restarts, .threads = std::min(2, hw::hardware_threads()), .migrations = 1});
    sorts(hw::default_search(sorting{}, moves));
    static_assert(hw::improver_for<decltype(hw::default_search(sorting{})), run_type>);
    static_assert(decltype(restarts)::patience > 0);
}

void tabu_searches() {
    const hw::tabu search{.moves = moves,
                          .tenure = hw::drawn_tenure{.low = 1, .high = 3},
                          .tolerances = {1},
                          .memory = hw::attribute_memory{.protect_added = true},
                          .aspiration = hw::best_aspiration{},
                          .candidates = hw::all_moves{.until_improving = false},
                          .frequency = hw::frequency_penalty{.weight = 0.1, .least_share = 0.5},
                          .penalty = hw::keep_penalty{},
                          .stop = hw::budget_share{}};
    const hw::horizon spell{.shortest = 5, .longest = 8, .band = 0.01, .kinds = 1, .modulus = 0};
    sorts(hw::adaptive_tabu{.search = search,
                            .controller = hw::trajectory_controller{.stage = 5,
                                                                    .band = 0.01,
                                                                    .tightening = 1,
                                                                    .tenure_factor = 2,
                                                                    .penalty_factor = 1,
                                                                    .frequency_weight = 0}});
    sorts(
        hw::adaptive_tabu{search, hw::adaptive_horizon{.horizon = spell, .tightening = 1, .relaxation = 1}});
    sorts(hw::adaptive_tabu{
        search, hw::semi_adaptive_horizon{
                    .horizon = spell, .ascent = 1.2, .relaxation = 1, .rest = 1, .frequency = {}}});
    sorts(hw::tabu{.moves = moves,
                   .tenure = hw::reactive_tenure{.low = 1, .high = 3, .factor = 1.5, .calm_iterations = 5},
                   .candidates = hw::sampled_moves{.count = 50}});
    sorts(hw::tabu{.moves = hw::only_improving{.moves = moves},
                   .tenure = hw::fixed_tenure{.length = 0},
                   .aspiration = hw::no_aspiration{},
                   .candidates = hw::feasible_moves{.until_improving = true}});
}

void relinking() {
    const hw::path_relinking relink{.steps = moves,
                                    .improve = descend,
                                    .direction = hw::path_direction::mixed,
                                    .length = 1,
                                    .margin = 0.1,
                                    .alpha = 0.5};
    for (const hw::relink_when when :
         {hw::relink_when::during, hw::relink_when::after, hw::relink_when::pairs}) {
        sorts(hw::grasp{.construct = hw::initial_solution{},
                        .improve = descend,
                        .memory = hw::elite_pool{.size = 3, .least_distance = 2},
                        .relink = relink,
                        .when = when,
                        .alpha = hw::drawn_alpha{},
                        .list = hw::by_count{},
                        .bias = hw::uniform_bias{},
                        .stop = hw::iterations{5}});
    }
    sorts(hw::grasp{hw::initial_solution{}, descend, hw::no_memory{}, hw::no_relinking{}});

    const sorting problem;
    run_type run(problem);
    const auto better = hw::score(problem, hw::permutation(5));
    const auto worse = hw::score(problem, hw::permutation({1, 0, 3, 2, 4}));
    assert(relink.combine(better, worse, run)->cost == 0);
    for (const hw::path_direction direction : {hw::path_direction::forward, hw::path_direction::backward}) {
        int last = -1;
        hw::path_relinking{.steps = moves, .direction = direction}.walk(
            better, worse, run, [&](const hw::scored<sorting>& point, double covered) {
                last = point.cost;
                return covered < 1;
            });
        assert(last == (direction == hw::path_direction::forward ? 0 : 4));
    }
}

void policies() {
    const sorting problem;
    run_type run(problem);
    auto& random = run.random();
    const hw::standing<int> now{.current = 100, .best = 90, .budget_used = 0};
    assert(hw::improving{}.accept(99, now, random) && hw::always{}.accept(999, now, random));
    assert(hw::not_worse{}.margin(now, random) == 0);
    assert((hw::threshold{.start_share = 0.5, .end_share = 0}.margin(now, random) == 50));
    assert((hw::record_to_record{.start_share = 0.5, .end_share = 0}.margin(now, random) == 35));
    const hw::metropolis cold{
        .start_temperature = 0, .end_temperature = 0, .schedule = hw::linear_schedule{}};
    assert(hw::start(cold, run).margin(now, random) == 0 && hw::linear_schedule{}(4, 2, 0.5) == 3);

    assert(hw::cyclic_change{}.next(2, 3, true, random) == 3 &&
           hw::pipe_change{}.next(2, 3, true, random) == 2);
    assert(hw::random_change{}.next(1, 1, true, random) == 1);
    assert(hw::fixed_alpha{.value = 0.5}.next(random) == 0.5);
    assert((hw::drawn_alpha{.low = 0.5, .high = 0.5}.next(random) == 0.5));
    assert(hw::start(hw::reactive_alpha{.values = {0.5}, .preference = 2}, run).next(random) == 0.5);

    const hw::adaptive_penalty adapting{
        .feasible_share = 0.5, .period = 1, .factor = 2, .start_weight = 4, .least_weight = 1};
    assert(hw::start(adapting, run).weight_after(false, 0) == 8);
    const hw::rising_penalty rising{.start_weight = 4, .steepness = 1, .forbid_from = 0.5};
    assert(hw::start(rising, run).weight_after(true, 0) == 4);

    const hw::rewards rewards = hw::default_rewards;
    assert(hw::start(hw::roulette_selector{.reaction = 0.1, .least_weight = 0.1, .rewards = rewards}, run)
               .choose(3, random) < 3);
    assert(hw::start(hw::bandit_selector{.exploration = 1, .rewards = {0, 0, 1, 2}}, run).choose(3, random) <
           3);
}

void encodings() {
    static_assert(hw::encoded<hw::subset> && std::same_as<hw::permutation::encoding_type, hw::permutation>);
    hw::random_source random;
    hw::permutation order(4);
    order.apply(hw::swap_move{.first = 0, .second = 1});
    order.apply(hw::insert_move{.from = 0, .to = 3});
    order.apply(hw::reverse_move{.first = 0, .last = 1});
    assert(order == hw::permutation({2, 0, 3, 1}) && order.position_of(3) == 2 && order.value_count() == 4);
    assert(std::vector(order.begin(), order.end()).back() == 1 && order.distance(hw::permutation(4)) == 4);
    assert(order.randomized(random).size() == 4 && printed(order) == "2 0 3 1");

    hw::subset chosen(std::vector{1, 0, 0});
    chosen.apply(hw::flip_move{.item = 2});
    assert(chosen.contains(2) && chosen.total(std::vector{1, 2, 4}) == 5 &&
           chosen.randomized(random).size() == 3);

    hw::assignment groups(3, 2);
    groups.apply(hw::reassign_move{.item = 1, .group = 1});
    assert(groups == hw::assignment({0, 1, 0}, 2) && groups.randomized(random).group_count() == 2);
}

// As many items as possible, with their number kept beside the subset.
struct gathering {
    using solution_type = hw::cached<hw::subset, int>;
    using cost_type = hw::maximized<int>;

    static solution_type initial_solution(auto& /*random*/) { return {hw::subset(4), 0}; }
    static cost_type evaluate(const hw::subset& chosen) { return chosen.total(std::vector{1, 1, 1, 1}); }
    static cost_type delta(const hw::subset& chosen, hw::flip_move move) {
        return chosen.contains(move.item) ? -1 : 1;
    }
    static void apply(solution_type& chosen, hw::flip_move move) {
        chosen.cache += delta(chosen, move).value;
        chosen.apply_to_encoding(move);
    }
};

void neighborhoods() {
    assert(hw::solve(gathering{}, hw::descent{hw::flips{}}).solution.cache == 4);

    const hw::black_box orders{hw::permutation(3), &sorting::evaluate};
    const hw::any_of either{hw::insertions{}, hw::reversals{}};
    static_assert(hw::attributed_for<decltype(either), decltype(orders)> &&
                  hw::samplable_for<decltype(either), decltype(orders)>);
    assert(hw::solve(orders, hw::descent{either}).cost == 0);
    assert(either.kind(hw::reverse_move{0, 1}) == 1);

    const hw::black_box bins{
        hw::assignment(3, 2),
        [](const hw::assignment& groups) { return groups[0] + groups[1] + (1 - groups[2]); },
        [](const hw::assignment& groups) { return groups[2] == 1; }};
    static_assert(hw::guided_for<hw::reassignments, decltype(bins)> &&
                  hw::screened_for<hw::reassignments, decltype(bins)>);
    assert(hw::solve(bins, hw::descent{hw::reassignments{}}).solution == hw::assignment({0, 0, 1}, 2));
}

void checks() {
    namespace testing = hillwalk::testing;
    const testing::check_options<sorting> options{.initial = hw::permutation(5),
                                                  .walks = 1,
                                                  .steps = 5,
                                                  .moves_per_step = 3,
                                                  .samples_are_listed = true,
                                                  .seed = 2};
    testing::report found = testing::check(sorting{}, moves, options);
    assert(found && found.checks > 0 && !printed(found).empty());
    found.expect(false, "own", [] { return "why"; });
    assert(!found && found.property == "own" && found.details == "why");
}

void observers() {
    std::ostringstream trace;
    hw::operator_statistics statistics;
    hw::solve(sorting{}, descend, {.initial = hw::permutation({1, 0, 2, 3, 4})}, hw::csv_trace(trace, 1),
              statistics);
    assert(trace.str().starts_with("seconds,iterations,best,current"));
    const hw::operator_statistics::row& row = statistics.rows().at(0);
    assert(row.calls >= 1 && row.improvements == 1 && row.gain == 2 && row.seconds >= 0);
    assert(statistics.table().find(row.name) != std::string::npos);
    assert(statistics.csv().starts_with("operator,calls,improvements,gain,seconds"));
}

void experiments() {
    const std::vector instances{hw::named_instance<sorting>{.name = "five", .problem = {}, .target = 0},
                                hw::named_instance{"again", sorting{}}};
    const hw::experiment_options options{
        .time = 1h, .iterations = 5, .seeds = 2, .first_seed = 7, .stop_at_target = true};
    const hw::experiment_report<int> report =
        hw::experiment(instances, options, hw::named_search{.name = "descent", .search = descend});
    const hw::series<int>& row = report.rows.at(0);
    assert(row.instance == "five" && row.search == "descent" && row.feasible_runs() == 2 &&
           row.reached_target() == 2);
    assert(row.target == 0 && !report.rows.at(1).target);
    assert(row.best() == 0 && row.mean() == 0 && row.deviation() == 0 && row.seconds_to_target());
    const hw::trial<int>& last = row.trials.at(1);
    assert(last.seed == 8 && last.cost == 0 && last.iterations <= 5 &&
           last.seconds_to_target <= last.seconds);
    assert(report.table().find("again") != std::string::npos);
    assert(report.csv().starts_with(
        "instance,search,runs,feasible,best,mean,deviation,reached_target,seconds_to_target"));
    assert(report.trials_csv().starts_with("instance,search,seed,cost,iterations,seconds,seconds_to_target"));
}

} // namespace

int main() {
    searches();
    tabu_searches();
    relinking();
    policies();
    encodings();
    neighborhoods();
    checks();
    observers();
    experiments();
}
