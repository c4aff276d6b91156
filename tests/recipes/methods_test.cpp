#include "support/catch.hpp"
#include "support/tour.hpp"

#include <hillwalk/recipes/by_name.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <climits>
#include <numeric>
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
