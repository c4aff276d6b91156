// Pinned: never edited after its release. A problem, neighborhoods, policies and a search of the user's own.

#include <hillwalk/search.hpp>

#include <algorithm>
#include <cassert>
#include <chrono>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <set>
#include <stdexcept>
#include <typeinfo>
#include <vector>

namespace hw = hillwalk;
using namespace std::chrono_literals;

namespace {

struct spot {
    int x = 0;
    double weight = 100;
    int saved = 0;
    hw::revision changes = 1;
    hw::revision settled = 0;
};

// The least of (x - 7)^2, where x may not be negative. It has every ability of a problem.
struct parabola {
    using solution_type = spot;
    using cost_type = double;

    static double evaluate(const spot& at) { return ((at.x - 7) * (at.x - 7)) + (at.x < 0 ? at.weight : 0); }
    static double cached_cost(const spot& at) { return evaluate(at); }
    static spot initial_solution(hw::random_like auto& random) { return {random.between(15, 20)}; }
    static bool feasible(const spot& at) { return at.x >= 0; }
    static int distance(const spot& one, const spot& other) { return std::abs(one.x - other.x); }
    static void checkpoint(spot& at) { at.saved = at.x; }
    static void commit(spot& /*at*/) {}
    static void rollback(spot& at) { go(at, at.saved); }
    static double penalty_weight(const spot& at) { return at.weight; }
    static void set_penalty_weight(spot& at, double weight) {
        at.weight = weight;
        ++at.changes;
    }
    static hw::revision revision(const spot& at) { return at.changes; }
    static void repair(spot& at, hw::run_like auto& /*run*/) { go(at, 0); }

    static void go(spot& at, int x) {
        at.x = x;
        ++at.changes;
    }
};

using run_type = hw::run_context<parabola>;
using scored = hw::scored<parabola>;

static_assert(hw::part<parabola> && hw::has_solutions<parabola> && hw::problem_like<parabola>);
static_assert(hw::constrained_problem<parabola> && hw::startable_problem<parabola> &&
              hw::metric_problem<parabola>);
static_assert(hw::caching_problem<parabola> && hw::undoable_problem<parabola> &&
              hw::penalized_problem<parabola>);
static_assert(hw::repairable_in<parabola, run_type> && hw::run_like<run_type>);
static_assert(std::same_as<hw::solution_of<parabola>, spot> && std::same_as<hw::cost_of<run_type>, double>);
static_assert(std::same_as<hw::problem_of<run_type>, parabola> &&
              std::same_as<hw::scored_of<run_type>, scored>);

// A step to either side, with every ability of a neighborhood.
struct strides {
    using move_type = int;
    static constexpr bool resumable = true;

    template <hw::visitor_of<int> Visitor>
    static void for_each(const parabola& /*problem*/, const spot& /*at*/, Visitor visit) {
        if (hw::go_on(visit, -1)) {
            visit(1);
        }
    }
    static std::optional<int> sample(const parabola& /*problem*/, const spot& /*at*/, auto& random) {
        return random.chance(0.5) ? 1 : -1;
    }
    static double delta(const parabola& /*problem*/, const spot& at, int by) {
        return parabola::evaluate({at.x + by, at.weight}) - parabola::evaluate(at);
    }
    static double delta_bound(const parabola& problem, const spot& at, int by) {
        return delta(problem, at, by) - 1;
    }
    static bool feasible_after(const parabola& /*problem*/, const spot& at, int by) { return at.x + by >= 0; }
    static void apply(const parabola& /*problem*/, spot& at, int by) { parabola::go(at, at.x + by); }

    static hw::attribute attribute_count(const parabola& /*problem*/, const spot& /*at*/) { return 64; }
    static void for_each_added(const parabola& /*problem*/, const spot& at, int by, auto visit) {
        visit(static_cast<hw::attribute>(at.x + by) % 64);
    }
    static void for_each_dropped(const parabola& /*problem*/, const spot& at, int /*by*/, auto visit) {
        visit(static_cast<hw::attribute>(at.x) % 64);
    }
    static void for_each_step(const parabola& /*problem*/, const spot& at, const spot& guide, auto visit) {
        if (at.x != guide.x) {
            visit(at.x < guide.x ? 1 : -1);
        }
    }

    static bool changed(const parabola& /*problem*/, const spot& at, int /*by*/, hw::revision since) {
        return at.changes > since;
    }
    static void for_each_changed(const parabola& problem, const spot& at, hw::revision since, auto visit) {
        if (at.changes > since) {
            for_each(problem, at, visit);
        }
    }
    static hw::revision settled(const parabola& /*problem*/, const spot& at) { return at.settled; }
    static void settle(const parabola& /*problem*/, spot& at, hw::revision when) { at.settled = when; }
};

template <class Moves>
concept fully_able = hw::has_moves<Moves> && hw::neighborhood_for<Moves, parabola> &&
                     hw::enumerable_for<Moves, parabola> && hw::samplable_for<Moves, parabola> &&
                     hw::resumable_neighborhood<Moves> && hw::bounded_for<Moves, parabola> &&
                     hw::attributed_for<Moves, parabola> && hw::guided_for<Moves, parabola> &&
                     hw::incremental_for<Moves, parabola> && hw::screened_for<Moves, parabola>;

static_assert(fully_able<strides> && fully_able<hw::any_of<strides, strides>>);
static_assert(std::same_as<hw::move_of<strides>, int>);

struct strides_without_delta {
    using move_type = int;
    static void for_each(const parabola& problem, const spot& at, auto visit) {
        strides::for_each(problem, at, visit);
    }
    static void apply(const parabola& problem, spot& at, int by) { strides::apply(problem, at, by); }
};

struct push {
    static void perturb(auto& current, auto& run, int strength) {
        parabola::go(current.solution,
                     current.solution.x + (run.random().chance(0.5) ? strength : -strength));
        current.cost = hw::current_cost(run.problem(), current.solution);
    }
};

struct push_left {
    static void ruin(spot& at, auto& /*run*/) { parabola::go(at, at.x - 2); }
};

struct push_back {
    static bool recreate(spot& at, auto& run, double ceiling) {
        parabola::go(at, at.x + run.random().between(1, 3));
        return parabola::evaluate(at) <= ceiling;
    }
};

// Picks x in one step.
struct pick {
    struct builder {
        using element_type = int;
        std::optional<int> x;

        void for_each_element(auto visit) const {
            for (int each = 0; each < 20 && !x; ++each) {
                visit(each, parabola::evaluate({each}));
            }
        }
        void add(int element) { x = element; }
        [[nodiscard]] spot finish() const { return {x.value_or(0)}; }
    };
    static builder begin(auto& /*run*/) { return {}; }
};

struct midpoint {
    static std::optional<scored> combine(const scored& one, const scored& other, auto& run) {
        return hw::score(run.problem(), {(one.solution.x + other.solution.x) / 2});
    }
};

struct any_gain {
    static bool pass(const strides& moves, scored& current, auto& run) {
        const double before = current.cost;
        for (const int by : {-1, 1}) {
            const double delta = strides::delta(run.problem(), current.solution, by);
            if (delta < 0 && hw::keeps_feasible(moves, run.problem(), current.solution, by)) {
                hw::apply_move(moves, by, delta, current, run);
            }
        }
        return current.cost < before;
    }
};

static_assert(hw::perturbation_for<push, run_type> && hw::ruin_for<push_left, run_type> &&
              hw::recreation_for<push_back, run_type>);
static_assert(hw::builder_for<pick::builder, run_type> && hw::greedy_form_for<pick, run_type>);
static_assert(hw::recombination_for<midpoint, run_type> && hw::pivot_for<any_gain, strides, run_type>);

struct near_the_best {
    static bool accept(double candidate, const hw::standing<double>& now, auto& /*random*/) {
        return candidate <= std::max(now.current, now.best + 1 - now.budget_used);
    }
};

struct slack {
    static double margin(const hw::standing<double>& /*now*/, auto& /*random*/) { return 0.5; }
};

struct close_and_no_worse {
    static bool accept_at_distance(double candidate, const hw::standing<double>& now, int distance) {
        return candidate <= now.current && distance < 50;
    }
};

struct last_dropped {
    hw::attribute_change last{.attribute = 0, .added = false, .iteration = -9, .tenure = 0};

    static void reset(hw::attribute /*count*/) {}
    void record(const hw::attribute_change& change) { last = change.added ? last : change; }
    [[nodiscard]] bool is_tabu(hw::attribute key, bool adding, std::int64_t iteration) const {
        return adding && key == last.attribute && iteration <= last.iteration + last.tenure;
    }
    static double frequency(hw::attribute /*key*/, bool /*present*/, std::int64_t /*iteration*/) { return 0; }
};

struct short_tenure {
    static int next(std::uint64_t /*fingerprint*/, auto& /*random*/) { return 2; }
};

struct both_sides {
    static void scan(const strides& /*moves*/, const spot& at, auto& run, hw::move_chooser auto& chooser,
                     bool /*fresh*/) {
        for (const int by : {-1, 1}) {
            if (!chooser.improving() && !chooser.hopeless(by, strides::delta_bound(run.problem(), at, by))) {
                chooser.offer(by, strides::delta(run.problem(), at, by));
            }
        }
    }
};

struct strict_after_gain {
    static void control(hw::tabu_controls& controls, double /*cost*/, bool new_best, auto& /*random*/) {
        controls = {
            .tolerances = {0}, .frequency = {}, .tenure_scale = new_best ? 2.0 : 1.0, .penalty_scale = 1};
    }
};

struct doubling_penalty {
    struct state {
        static double weight_after(bool feasible, double /*budget_used*/) { return feasible ? 100 : 200; }
    };
    static state start(auto& /*run*/) { return {}; }
};

struct toggling_change {
    static int next(int strength, int strongest, bool /*accepted*/, auto& /*random*/) {
        return strength == 1 ? strongest : 1;
    }
};

struct small_alpha {
    static double next(auto& /*random*/) { return 0.1; }
    static void record(double cost) { assert(cost >= 0); }
};

struct latest_elite {
    std::vector<scored> kept;

    bool offer(const scored& candidate) {
        kept = {candidate};
        return false;
    }
    const scored* pick(const scored& /*candidate*/, auto& /*random*/) const {
        return kept.empty() ? nullptr : kept.data();
    }
    [[nodiscard]] const std::vector<scored>& members() const { return kept; }
};

struct first_option {
    static std::size_t choose(std::size_t /*count*/, auto& /*random*/) { return 0; }
    static void reward(std::size_t option, hw::outcome result) {
        assert(option == 0 && std::set({hw::outcome::rejected, hw::outcome::accepted, hw::outcome::improved,
                                        hw::outcome::new_best})
                                  .contains(result));
    }
};

struct fifty_iterations {
    static constexpr bool combines = true;

    hw::verdict operator()(const hw::progress_with<double>& now) const {
        return now.iterations >= 50 && now.best ? hw::verdict(hw::stop_reason::rule) : std::nullopt;
    }
    static double share(const hw::progress& now) { return static_cast<double>(now.iterations) / 50; }
};

static_assert(hw::deciding_acceptance<near_the_best, double> && hw::margin_acceptance<slack, double>);
static_assert(hw::distance_acceptance<close_and_no_worse, double> && hw::acceptance_for<slack, double>);
static_assert(hw::tabu_memory<last_dropped> && hw::frequency_memory<last_dropped> &&
              hw::tenure_policy<short_tenure>);
static_assert(hw::tabu_controller<strict_after_gain> &&
              hw::penalty_policy<hw::state_of<doubling_penalty, run_type>>);
static_assert(hw::neighborhood_change<toggling_change> && hw::alpha_policy<small_alpha>);
static_assert(hw::elite_memory_for<latest_elite, parabola> && hw::adaptive_selector<first_option>);
static_assert(hw::stop_rule<fifty_iterations> && hw::stop_rule_for<fifty_iterations, double>);
static_assert(hw::measured_stop_rule<fifty_iterations> && hw::combinable_stop_rule<fifty_iterations>);

// A search of one's own, from the pieces that the library's are made of.
struct wander {
    template <hw::run_like Run>
    void operator()(hw::scored_of<Run>& current, Run& run) const {
        auto shake = hw::start(push{}, run);
        hw::judge verdicts(hw::not_worse{}, run);
        hw::pricing prices(doubling_penalty{}, current, run);
        hw::undo changes(run.problem(), current.solution);
        hw::loop steps(current, run, hw::iterations{200}, 10);
        static_assert(hw::loop_like<decltype(steps)>);
        while (steps.next()) {
            assert(steps.iterations() < 200 && steps.budget_used() < 1 && !steps.migrated());
            const double before = current.cost;
            assert(verdicts.prepare(before, steps) == before);
            changes.checkpoint();
            hw::observed<push>(current.solution, run, [&] { shake.perturb(current, run, 1); });
            if (verdicts.accepts(current.cost)) {
                changes.commit();
            } else {
                changes.rollback();
                current.cost = before;
            }
            if (steps.would_keep(current.cost) && steps.offer(current)) {
                assert(steps.best().cost == current.cost);
            }
            prices.update(current, steps);
        }
        steps.finish();
        prices.restore(current);
    }
};

static_assert(hw::improver_for<wander, run_type> && hw::search_for<wander, run_type>);
static_assert(hw::construction_for<hw::initial_solution, run_type>);

void finds_the_optimum(const auto& search) {
    assert(hw::solve(parabola{}, search, {.iterations = 300}).solution.x == 7);
}

void own_parts_fit_the_slots() {
    const auto aspires = [](double candidate, double best) { return candidate < best; };
    const auto cools = [](double start, double end, double budget_used) {
        return budget_used < 0.5 ? start : end;
    };
    const auto keeps_three = [](std::vector<hw::ranked>& choices, double /*alpha*/) {
        std::sort(choices.begin(), choices.end());
        choices.resize(3, {.score = 0, .index = 0});
    };
    const auto takes_first = [](std::vector<hw::ranked>& /*choices*/, auto& /*random*/) {
        return std::size_t{0};
    };
    static_assert(hw::aspiration_for<decltype(aspires), double> && hw::cooling_schedule<decltype(cools)>);
    static_assert(hw::list_restriction<decltype(keeps_three)> && hw::list_bias<decltype(takes_first)>);

    const hw::descent descend{.moves = strides{}, .pivot = any_gain{}};
    finds_the_optimum(wander{});
    finds_the_optimum(hw::descent{hw::copy_and_evaluate{strides_without_delta{}}});
    finds_the_optimum(hw::ils{push{}, descend, close_and_no_worse{}, doubling_penalty{}, fifty_iterations{}});
    finds_the_optimum(hw::vns{.perturb = push{}, .change = toggling_change{}, .accept = near_the_best{}});
    finds_the_optimum(hw::lns{hw::adaptive{first_option{}, push_left{}}, push_back{}, slack{}});
    finds_the_optimum(
        hw::simulated_annealing{.moves = strides{}, .moves_per_iteration = 5, .schedule = cools});
    finds_the_optimum(hw::adaptive_tabu{hw::tabu{.moves = strides{},
                                                 .tenure = short_tenure{},
                                                 .memory = last_dropped{},
                                                 .aspiration = aspires,
                                                 .candidates = both_sides{}},
                                        strict_after_gain{}});
    finds_the_optimum(hw::grasp{.construct = pick{},
                                .memory = latest_elite{},
                                .relink = midpoint{},
                                .alpha = small_alpha{},
                                .list = keeps_three,
                                .bias = takes_first});
    finds_the_optimum(
        hw::greedy{.form = pick{}, .alpha = 0, .list = hw::by_value{}, .bias = hw::rank_bias{.power = 2}});
    finds_the_optimum(hw::greedy{pick{}, 0, hw::by_count{}, hw::roulette_bias{}});
}

void costs() {
    static_assert(hw::number<int> && hw::cost_like<double> && hw::cost_like<hw::maximized<int>>);
    assert(hw::improves(1, 2) && hw::worsening(5, 2) == 3 && hw::as_number(4) == 4);
    const hw::maximized<int> more = 5;
    assert(more.value == 5 && more < hw::maximized<int>(3) && hw::as_number(more + more) == -10);
    const hw::lexicographic<int, double> goals{.first = 1, .second = 9};
    assert(hw::improves(goals, {2, 0}) && hw::worsening(goals, {1, 7}) == 2 && (goals - goals).second == 0);
}

void draws() {
    static_assert(hw::random_engine<hw::default_engine> && hw::indexed_sequence<std::vector<int>>);
    hw::random_source<hw::default_engine> random(7, 1);
    assert(random.engine()() == hw::random_source<>(7, 1).engine()());
    assert(random.below(1) == 0 && random.between(3, 3) == 3 && random.chance(1) && random.exponential() > 0);
    assert(random.uniform() < 1 && random.uniform(2, 3) > 2 && random.weighted(std::vector{0.0, 1.0}) == 1);
    std::vector values{1, 2, 3};
    random.shuffle(values);
    assert(std::ranges::is_permutation(values, std::vector{1, 2, 3}));
}

void a_run_by_hand() {
    const parabola problem;
    int heard = 0;
    auto listen = [&](const hw::operator_used& event) {
        heard += event.type == typeid(push) && event.gain == 2 && event.seconds == 0 ? 1 : 0;
    };
    static_assert(hw::observer_for<decltype(listen), parabola>);
    using context = hw::run_context<parabola, hw::default_engine, decltype(listen)>;
    static_assert(context::observes<hw::operator_used> && std::same_as<context::problem_type, parabola>);
    static_assert(std::same_as<context::solution_type, spot> && std::same_as<context::cost_type, double>);

    const hw::limits<double> bounds{
        .time = std::nullopt, .iterations = 10, .target = 0, .stop_requested = [] { return false; }};
    context run(problem, 1, bounds, listen);
    run.emit(hw::operator_used{typeid(push), 2, 0});
    run.count_move();
    run.scratch<std::vector<int>>().push_back(1);
    assert(heard == 1 && run.moves() == 1 && run.scratch<std::vector<int>>().size() == 1);
    assert(&run.problem() == &problem && run.limits().iterations == 10 && run.budget_used() == 0);
    assert(!run.interrupted() && run.seconds() >= 0 && run.random().below(1) == 0);

    hw::scored<parabola> current{.solution = {-1}, .cost = 164};
    const scored built = hw::construct(hw::initial_solution{}, run);
    assert(!hw::is_feasible(problem, current) && hw::is_better(problem, built, current));
    hw::repair(current, run);
    assert(current.cost == 49 && hw::distance_between(problem, current.solution, spot{3}) == 3);
    {
        const hw::nested_scope scope(run);
        hw::improve_with(wander{}, current, run);
    }
    run.report(current);
    assert(run.iterations() == 0 && run.best_cost() == 0 && run.interrupted_now());
    assert(run.reason() == hw::stop_reason::target);
}

struct raised_token {
    static bool stop_requested() { return true; }
};

void options_and_results() {
    static_assert(hw::stop_token_like<raised_token>);
    const hw::solve_options<parabola> options{
        .time = 1h, .iterations = 5, .target = -1, .stop_token = {}, .seed = 3, .initial = spot{7}};
    int events = 0;
    const auto best = [&](const hw::new_best<parabola>& event) {
        events +=
            event.solution.x == 7 && event.cost == 0 && event.seconds >= 0 && event.iterations == 0 ? 100 : 0;
    };
    const auto ended = [&](const hw::iteration_ended<parabola>& event) {
        events += event.current == 0 && event.seconds >= 0 && event.iterations > 0 ? 1 : 0;
    };
    const hw::result<parabola> result =
        hw::solve<hw::default_engine>(parabola{}, wander{}, options, best, ended);
    assert(result && result.feasible && result.solution.x == 7 && result.cost == 0 && events == 105);
    assert(result.iterations == 5 && result.moves == 0 && result.seconds >= 0);
    assert(result.reason == hw::stop_reason::iterations && hw::to_string(result.reason) == "iterations");

    assert(hw::solve(parabola{}, wander{}, {.time = 0s}).reason == hw::stop_reason::time);
    assert(hw::solve(parabola{}, wander{}, {.stop_token = raised_token{}}).reason ==
           hw::stop_reason::requested);
    bool refused = false;
    try {
        hw::solve(parabola{}, wander{}, {.iterations = -1});
    } catch (const hw::invalid_setting&) {
        refused = true;
    }
    assert(refused);
    static_assert(std::derived_from<hw::invalid_setting, std::invalid_argument>);
    static_assert(std::derived_from<hw::unsolvable_instance, hw::invalid_instance>);
}

void stop_rules() {
    const hw::progress so_far{
        .iterations = 10, .idle_iterations = 4, .seconds = 2, .budget_used = 0.5, .patience = 9};
    const hw::progress_with<double> now{so_far, 3.0};
    assert(hw::iterations{.count = 10}(now) == hw::stop_reason::iterations &&
           hw::iterations{20}.share(now) == 0.5);
    assert(hw::idle_iterations{.count = 4}(now) == hw::stop_reason::idle_iterations);
    assert(hw::time_limit{.time = 1s}(now) == hw::stop_reason::time);
    assert(hw::target_cost{.cost = 3.0}(now) == hw::stop_reason::target);
    assert(hw::stop_requested{.token = raised_token{}}(now) == hw::stop_reason::requested);
    assert(hw::budget_share{.fraction = 0.4}(now) == hw::stop_reason::finished);
    assert((hw::cooling_length{.shortest = 2, .longest = 10}(now)));
    assert((hw::iterations{10} || fifty_iterations{})(now) &&
           !(hw::iterations{10} && fifty_iterations{})(now));
}

} // namespace

int main() {
    own_parts_fit_the_slots();
    costs();
    draws();
    a_run_by_hand();
    options_and_results();
    stop_rules();
}
