// The program's tests run every recipe on every model. This one runs them under the sanitizers.

#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/routing.hpp>

#include <tuple>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

TEMPLATE_LIST_TEST_CASE("a routing recipe", "", hw::recipes::routing_recipes) {
    CAPTURE(TestType::name);
    const auto solve = [](const routing::instance& data) {
        const hw::vrpspdtw problem(data);
        const auto result = hw::solve(problem, TestType{}(problem), {.iterations = 15, .seed = 3});
        const auto verdict = routing::check(data, result.solution.routes());
        CHECK(result.feasible);
        CHECK(verdict.feasible());
        CHECK(result.cost == Approx(verdict.distance + (verdict.vehicles * problem.vehicle_cost())));
        return result.solution.routes();
    };

    SECTION("gives a feasible answer, and the same again from the same seed") {
        auto data = generated::instance<hw::vrpspdtw>(20, GENERATE(true, false), 11);
        const auto routes = solve(data);
        CHECK(solve(data) == routes);
        data.vehicles = static_cast<int>(routes.size());
        CHECK(solve(data).size() <= routes.size());
        data.objective = routing::objective::fleet;
        CHECK(solve(data).size() <= routes.size());
    }

    SECTION("takes the smallest instances, and one whose customers share a spot") {
        for (const int customers : {0, 1, 2}) {
            CHECK(solve(generated::instance<hw::vrpspdtw>(customers, true, 1)).empty() == (customers == 0));
        }
        CHECK(!solve({.distances = routing::distance_table::from_coordinates(std::vector<routing::point>(6)),
                      .capacity = 0})
                   .empty());
    }
}
