#include "car_renter/support.hpp"
#include "routing/generated.hpp"
#include "support/catch.hpp"
#include "support/hybrid.hpp"
#include "support/tour.hpp"

#include <hillwalk/recipes/by_name.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <climits>
#include <numeric>
#include <set>
#include <typeinfo>
#include <vector>

namespace hw = hillwalk;

namespace {

/// A user's type that names its parts.
struct own_tour : support::tour {
    using tour::tour;

    static auto parts() {
        const hw::swaps moves;
        return hw::problem_parts{.construction = hw::initial_solution{},
                                 .moves = moves,
                                 .descent = hw::descent{moves},
                                 .shakes = hw::random_moves{moves},
                                 .kick = hw::random_moves{moves, 3},
                                 .steps = moves};
    }
};

int by_brute_force(const own_tour& problem) {
    std::vector<int> order(problem.cities.size);
    std::iota(order.begin(), order.end(), 0);
    int least = INT_MAX;
    for (bool more = true; more; more = std::next_permutation(order.begin() + 1, order.end())) {
        least = std::min(least, problem.evaluate(hw::permutation(order)));
    }
    return least;
}

template <class Model>
void check_hybrid_on_routes() {
    const auto data = generated::instance<Model>(7, true, 5);
    const Model problem(data);
    const auto found = hw::solve(problem, support::hybrid(problem), {.iterations = 200});
    CHECK(hw::routing::check(data, found.solution.routes()).feasible());
    CHECK(found.cost == Approx(generated::brute_force<Model>(data)));
}

} // namespace

TEST_CASE("each method solves a user's type that names its parts") {
    STATIC_REQUIRE(hw::names_its_parts<own_tour>);
    const own_tour problem(9);
    const int optimum = by_brute_force(problem);
    for (const char* name : {"grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu"}) {
        CAPTURE(name);
        CHECK(hw::solve(problem, hw::recipes::by_name(problem, name), {.iterations = 200}).cost == optimum);
    }
    CHECK_THROWS_AS(hw::recipes::by_name(problem, "lns"), hw::invalid_setting);
}

TEST_CASE("a tenure of 0 turns the tabu list off") {
    const own_tour problem(30);
    const auto cost = [&](const char* setting) {
        return hw::solve(problem, hw::recipes::by_name(problem, "tabu", {setting}), {.iterations = 300}).cost;
    };
    CHECK(cost("tenure=1") < cost("tenure=0"));
}

TEST_CASE("one hybrid of the five methods finds the optimum of four models and a user's type") {
    check_hybrid_on_routes<hw::cvrp>();
    check_hybrid_on_routes<hw::vrpspd>();
    check_hybrid_on_routes<hw::vrptw>();
    const hw::qcars trip(support::random_cars(5, 2, 1));
    CHECK(hw::solve(trip, support::hybrid(trip), {.iterations = 200}).cost == support::optimum(trip.data()));
    const own_tour own(9);
    CHECK(hw::solve(own, support::hybrid(own), {.iterations = 200}).cost == by_brute_force(own));
}

TEST_CASE("a temperature that is left out follows the unit of the cost") {
    const own_tour problem(4);
    hw::run_context run(problem, 1);
    for (const double unit : {1e-3, 1e6}) {
        auto rule = hw::metropolis{}.start(run);
        const auto share_accepted = [&](int candidates, double budget_used) {
            const hw::standing<double> now{100 * unit, 100 * unit, budget_used};
            double accepted = 0;
            for (int left = candidates; left > 0; --left) {
                rule.margin(now, run.random());
                accepted += rule.accept(101 * unit, now, run.random()) ? 1 : 0;
            }
            return accepted / candidates;
        };
        CHECK(share_accepted(51, 0) == 0);
        CHECK(share_accepted(4000, 0) == Approx(0.135).margin(0.02)); // exp(-2), at half the worsening.
        CHECK(share_accepted(4000, 1) == 0);
    }
}

TEST_CASE("a tenure that is left out grows with the problem, and one that is given does not") {
    const auto fitted = [](hw::drawn_tenure tenure, hw::attribute attributes, int items) {
        tenure.fit(attributes, items);
        return std::vector{tenure.low, tenure.high};
    };
    CHECK(fitted({}, 1'000'000, 0) == std::vector{5, 15});
    CHECK(fitted({}, 200, 20) == std::vector{5, 15});
    CHECK(fitted({}, 250'000, 1000) == std::vector{100, 300});
    CHECK(fitted({2, 4}, 250'000, 1000) == std::vector{2, 4});
}

TEST_CASE("a cross shake keeps the cost in step and the rules, and changes more as it gets stronger") {
    const auto data = generated::instance<hw::vrptw>(60, GENERATE(true, false), 3);
    const hw::vrptw problem(data);
    hw::run_context run(problem, 1);
    const auto first = hw::construct(hw::initial_solution{}, run);
    const auto change_at = [&](int strength) {
        int broken = 0;
        for (int left = 30; left > 0; --left) {
            auto shaken = first;
            hw::routing::cross_shake{}.perturb(shaken, run, strength);
            const auto verdict = hw::routing::check(data, shaken.solution.routes());
            CHECK(verdict.feasible());
            CHECK(shaken.cost == Approx(verdict.cost));
            broken += problem.distance(first.solution, shaken.solution);
        }
        return broken;
    };
    const int weak = change_at(1);
    CHECK(weak > 0);
    CHECK(change_at(5) > weak);
}

TEST_CASE("savings with a variation builds feasible solutions that differ") {
    const auto data = generated::instance<hw::cvrp>(60, true, 3);
    const hw::cvrp problem(data);
    hw::run_context run(problem, 1);
    std::set<hw::routing::route_list> seen;
    for (int left = 10; left > 0; --left) {
        const auto routes = hw::routing::savings{.variation = 1}(run).routes();
        CHECK(hw::routing::check(data, routes).feasible());
        seen.insert(routes);
    }
    CHECK(seen.size() > 5);
    CHECK_THROWS_AS(hw::routing::savings{.variation = 2}(run), hw::invalid_setting);
}

TEST_CASE("the methods on routes remove no customer, and the hybrids do") {
    const hw::cvrp problem(generated::instance<hw::cvrp>(30, true, 3));
    const auto kick = hw::parts_of(problem).kick;
    const auto kicks = [&](const char* name) {
        int count = 0;
        hw::solve(problem, hw::recipes::by_name(problem, name), {.iterations = 3},
                  [&](const hw::operator_used& event) { count += event.type == typeid(kick) ? 1 : 0; });
        return count;
    };
    for (const char* name : {"grasp", "grasp-pr", "vns", "tabu", "adaptive-tabu"}) {
        CAPTURE(name);
        CHECK(kicks(name) == 0);
    }
    for (const char* name : {"grasp-ils", "grasp-ils-pr", "ils-tabu"}) {
        CAPTURE(name);
        CHECK(kicks(name) > 0);
    }
}
