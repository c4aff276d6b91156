// Runs each search in the mode that compares the cost with a full evaluation after every change.

#define HILLWALK_CHECK_MOVES

#include "car_renter/support.hpp"
#include "routing/generated.hpp"
#include "support/catch.hpp"
#include "support/toys.hpp"

#include <hillwalk/routing.hpp>
#include <hillwalk/search.hpp>

namespace {

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
namespace cr = hillwalk::car_renter;
using Catch::Matchers::ContainsSubstring;
using support::ridge;
using support::strides;

struct jump {
    static void ruin(int& at, auto& run) { at = run.random().below(std::ssize(run.problem().heights)); }
    static bool recreate(int& /*at*/, auto& /*run*/, double /*ceiling*/) { return true; }
};

// Two searches that hold all the others as parts, so that few need compiling.
void run_each_search(const auto& problem, const auto& moves, const auto& steps, const auto& ruin,
                     const auto& recreate, const auto& penalty) {
    const hw::iterations briefly{8};
    const hw::descent descend{moves, hw::best_improvement{}};
    const hw::ils iterated{
        .perturb = hw::ruin_and_recreate{ruin, recreate}, .improve = descend, .stop = briefly};
    const hw::path_relinking relink{steps};
    const hw::sequence walks{
        hw::simulated_annealing{
            .moves = moves, .moves_per_iteration = 50, .penalty = penalty, .stop = briefly},
        hw::adaptive_tabu{hw::tabu{.moves = moves, .penalty = penalty, .stop = briefly}},
        hw::vns{.perturb = hw::random_moves{moves, 2, true},
                .improve = hw::vnd{moves},
                .penalty = penalty,
                .stop = briefly},
        hw::lns{.ruin = ruin, .recreate = recreate, .penalty = penalty, .stop = hw::iterations{40}}};
    const hw::sequence populations{
        hw::multi_start{.improve = iterated, .stop = hw::iterations{2}},
        hw::grasp{.construct = hw::initial_solution{},
                  .improve = iterated,
                  .memory = hw::elite_pool{},
                  .relink = relink,
                  .stop = briefly},
        hw::memetic{.improve = iterated, .recombine = relink, .size = 3, .stop = briefly}};
    const auto result = hw::solve(problem, hw::sequence{walks, populations});
    CHECK(result.feasible);
    CHECK(result.moves > 20);
    CHECK_FALSE(result.inexact_deltas);
}

struct wrong_strides : strides {
    static int delta(const ridge& problem, int at, int to) {
        return strides::delta(problem, at, to) - (to == 3);
    }
};

struct forgetful_ridge : ridge {
    static void checkpoint(int& /*at*/) {}
    static void commit(int& /*at*/) {}
    static void rollback(int& /*at*/) {}
};

struct stale_ridge : ridge {
    [[nodiscard]] int cached_cost(int /*at*/) const { return heights[0]; }
};

} // namespace

TEST_CASE("every search keeps the true cost of a generic problem") {
    run_each_search(ridge{{9, 4, 7, 12, 3, 8, 1, 6, 5, 11}, {6}}, strides{}, strides{}, jump{}, jump{},
                    hw::keep_penalty{});
}

TEST_CASE("every search keeps the true cost of routes") {
    run_each_search(hw::vrpspdtw(generated::instance<hw::vrpspdtw>(12, GENERATE(true, false), 5)),
                    hw::any_of{routing::or_opt{}, routing::two_opt_star{}}, routing::relinking_steps{},
                    routing::string_removal{}, routing::greedy_reinsertion{},
                    hw::adaptive_penalty{.period = 2});
}

TEST_CASE("every search keeps the true cost of a car renter's tour") {
    run_each_search(hw::qcars(support::random_cars(10, 3, 4, 0.1)),
                    hw::any_of{cr::two_opt{}, cr::replace_car{}}, cr::relinking_steps{}, cr::string_removal{},
                    cr::reinsertion{}, hw::adaptive_penalty{.period = 2});
}

TEST_CASE("a wrong cost is reported with its source and both values") {
    CHECK_THROWS_WITH(hw::solve(support::slope(6), hw::descent{wrong_strides{}}),
                      ContainsSubstring("wrong_strides, its delta gives a cost of 1, but evaluate gives 2"));
    const hw::lns search{jump{}, jump{}};
    CHECK_THROWS_WITH(hw::solve(forgetful_ridge{{{1, 2, 3}}}, search), ContainsSubstring("after a rollback"));
    CHECK_THROWS_WITH(hw::solve(stale_ridge{{{1, 2, 3}}}, search), ContainsSubstring("after a recreation"));
    CHECK_THROWS_AS(hw::solve(stale_ridge{{{1, 2, 3}}}, hw::tabu{strides{}}), hw::inconsistent_cost);
}
