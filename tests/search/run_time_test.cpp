// What is decided while the program runs: which search, and for how long.

#include "support/catch.hpp"
#include "support/tour.hpp"

#include <hillwalk/recipes/catalog.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <random>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;
using support::tour;

namespace {

using search = hw::any_search<tour>;
using plain_run = hw::run_context<tour>;
using function = std::function<void(hw::scored<tour>&, plain_run&)>;

const tour problem(14);
const hw::swaps moves;
const hw::descent descend{moves};
const hw::simulated_annealing annealing{.moves = moves, .moves_per_iteration = 10};
const hw::multi_start restarts{.improve = descend};

auto outcome(const auto& any, hw::solve_options<tour> options = {.iterations = 20}) {
    const auto result = hw::solve(problem, any, std::move(options));
    return std::pair(result.solution, result.moves);
}

struct annealing_recipe {
    static constexpr std::string_view name = "annealing";
    static constexpr std::string_view summary = "swaps";
    int tries = 10;
    double acceptance = 0.2;

    void parameters(auto visit) {
        visit({"tries", "moves in an iteration", 1, 100}, tries);
        visit({"acceptance", "at the start", 0.01, 0.9}, acceptance);
    }
    auto operator()(const tour& /*problem*/) const {
        return hw::simulated_annealing{
            .moves = moves, .start_acceptance = acceptance, .moves_per_iteration = tries};
    }
};

// What a search sees of each budget that it is given.
struct round_seen {
    std::int64_t iterations = 0;
    double first_share = 0;
    double last_share = 0;
    int first_cost = 0;
    int last_cost = 0;
};

function recording(std::vector<round_seen>& rounds) {
    return [&rounds](hw::scored<tour>& current, plain_run& run) {
        round_seen seen{run.iterations(), run.budget_used().value_or(-1), 0, current.cost};
        annealing(current, run);
        rounds.push_back({run.iterations() - seen.iterations, seen.first_share,
                          run.budget_used().value_or(-1), seen.first_cost, current.cost});
    };
}

struct token {
    std::function<bool()> raised;
    [[nodiscard]] bool stop_requested() const { return raised(); }
};

} // namespace

TEST_CASE("a search that is chosen at run time does what it does by itself") {
    using either =
        std::variant<std::remove_const_t<decltype(annealing)>, std::remove_const_t<decltype(restarts)>>;
    for (const hw::solve_options<tour>& options :
         {hw::solve_options<tour>{.iterations = 20}, {.iterations = 20, .initial = hw::permutation(14)}}) {
        CHECK(outcome(search(annealing), options) == outcome(annealing, options));
        CHECK(outcome(search(restarts), options) == outcome(restarts, options));
        CHECK(outcome(search(hw::initial_solution{}), options) == outcome(hw::initial_solution{}, options));
        CHECK(outcome(function(annealing), options) == outcome(annealing, options));
        CHECK(outcome(either(annealing), options) == outcome(annealing, options));
        CHECK(outcome(either(restarts), options) == outcome(restarts, options));
        CHECK(outcome(search(either(restarts)), options) == outcome(restarts, options));
    }
}

TEST_CASE("it fits the slots of other searches") {
    const std::variant<hw::no_improvement, hw::descent<hw::swaps>> chosen = descend;
    const std::variant<hw::initial_solution, search> construction;
    CHECK(outcome(hw::multi_start{construction, chosen}) == outcome(restarts));
    CHECK(outcome(hw::multi_start{search(hw::initial_solution{}), search(descend)}) == outcome(restarts));
    CHECK(outcome(hw::sequence{hw::vnd{chosen}, function(annealing)}) ==
          outcome(hw::sequence{descend, annealing}));
}

TEST_CASE("observers hear a search of an erased type") {
    const auto heard = [](const auto& any) {
        std::vector<double> events;
        hw::solve(
            problem, any, {.iterations = 5},
            [&](const hw::new_best<tour>& best) { events.push_back(best.cost); },
            [&](const hw::iteration_ended<tour>& ended) { events.push_back(-ended.current); },
            [&](const hw::operator_used& used) { events.push_back(used.gain + 0.5); });
        return events;
    };
    const auto events = heard(restarts);
    CHECK(std::ranges::count_if(events, [](double event) { return event < 0; }) == 5);
    CHECK(heard(search(restarts)) == events);
}

TEST_CASE("an erased improver needs a start") {
    struct startless {
        using solution_type = int;
        using cost_type = int;
        static int evaluate(int value) { return value; }
    };
    const hw::any_search<startless> nothing;
    CHECK(hw::solve(startless{}, nothing, {.initial = 3}).cost == 3);
    CHECK_THROWS_WITH(hw::solve(startless{}, nothing), ContainsSubstring("nowhere to start"));
}

TEST_CASE("a recipe is found by its name, and takes settings as text") {
    const hw::recipes::catalog<tour> offered{{annealing_recipe{.tries = 3}}};
    CHECK(outcome(offered.search(problem, "annealing")) == outcome(annealing_recipe{3}(problem)));
    CHECK(outcome(offered.search(problem, "annealing", {"tries=7", "acceptance = 0.5 "})) ==
          outcome(annealing_recipe{7, 0.5}(problem)));

    CHECK_THROWS_WITH(offered.at("Aneal"),
                      ContainsSubstring("no algorithm 'Aneal'; did you mean 'annealing'?"));
    CHECK_THROWS_WITH(offered.at("xyz"), ContainsSubstring("no algorithm 'xyz'. The choices are: ") &&
                                             ContainsSubstring("annealing"));
    const auto [setting, message] = GENERATE(
        table<const char*, const char*>({{"tris=2", "no parameter 'tris'; did you mean 'tries'?"},
                                         {"tries", "NAME=VALUE"},
                                         {"tries=", "not ''"},
                                         {"tries=2.5", "tries must be a whole number from 1 to 100, not 2.5"},
                                         {"tries=101", "from 1 to 100, not 101"},
                                         {"acceptance=0,5", "not '0,5'"},
                                         {"acceptance=nan", "must be a number from 0.01 to 0.9"}}));
    CHECK_THROWS_WITH(offered.search(problem, "annealing", {setting}), ContainsSubstring(message));
}

TEST_CASE("until it is stopped, a search gets ever longer budgets, each from its best solution") {
    std::vector<round_seen> rounds;
    const auto result = hw::solve(problem, recording(rounds), {.iterations = 1600, .until_stopped = true});
    std::vector<std::int64_t> lengths;
    for (const round_seen& round : rounds) {
        CHECK((round.first_share == 0 && round.last_share == 1));
        CHECK((lengths.empty() || round.first_cost == rounds[lengths.size() - 1].last_cost));
        lengths.push_back(round.iterations);
    }
    CHECK(lengths == std::vector<std::int64_t>{100, 100, 200, 400, 800});
    CHECK((result.cost == rounds.back().last_cost && result.reason == hw::stop_reason::iterations));
}

TEST_CASE("a token or a target ends such a run, and a token alone does not prolong one") {
    std::vector<round_seen> rounds;
    const token after_two{[&] { return rounds.size() >= 2; }};
    CHECK(hw::solve(problem, recording(rounds), {.stop_token = after_two}).reason ==
          hw::stop_reason::idle_iterations);
    rounds.clear();
    const std::chrono::duration<double> for_ever(HUGE_VAL);
    const auto stopped = hw::solve(problem, recording(rounds), {.time = for_ever, .stop_token = after_two});
    CHECK((stopped.reason == hw::stop_reason::requested && rounds.size() >= 2));

    // This search ends by its own rule, far from the target, and so is run again and again.
    const function one_start = hw::sequence{hw::multi_start{.improve = descend, .stop = hw::iterations{2}}};
    const int target = hw::solve(problem, restarts, {.iterations = 50}).cost;
    REQUIRE(hw::solve(problem, one_start).cost > target);
    CHECK(hw::solve(problem, one_start, {.target = target, .until_stopped = true}).reason ==
          hw::stop_reason::target);

    CHECK(hw::solve(problem, descend, {.until_stopped = true}).reason == hw::stop_reason::finished);
    CHECK(
        hw::solve(problem, annealing, {.time = std::chrono::milliseconds(1), .until_stopped = true}).reason ==
        hw::stop_reason::time);
}

TEST_CASE("an anytime search has rounds before its long run only") {
    std::vector<round_seen> rounds;
    const hw::anytime early{.search = recording(rounds), .share = 0.25, .long_iterations = 1600};
    CHECK(outcome(early, {.iterations = 1599}) == outcome(annealing, {.iterations = 1599}));

    rounds.clear();
    const auto result = hw::solve(problem, early, {.iterations = 1600});
    REQUIRE(rounds.size() == 4);
    CHECK((rounds[2].iterations == 200 && rounds[3].iterations == 1200 && rounds[3].first_share == 0));
    CHECK(rounds[3].first_cost == rounds[0].first_cost);
    CHECK(result.cost == std::min(rounds[2].last_cost, rounds[3].last_cost));

    CHECK_THROWS_AS(outcome(hw::anytime{recording(rounds), 1.0}), hw::invalid_setting);
}

TEST_CASE("the random source serves the standard library") {
    STATIC_REQUIRE(std::uniform_random_bit_generator<hw::random_source<>>);
    // This engine has fewer than 32 bits, and the source must still give them all.
    hw::random_source<std::minstd_rand> random(3);
    std::uniform_real_distribution<double> uniform;
    double sum = 0;
    for (int draw = 0; draw < 10'000; ++draw) {
        sum += uniform(random);
    }
    CHECK(sum / 10'000 == Approx(0.5).margin(0.01));
}
