// The iterated local search by regions, alone and on islands that share its solution.

#include "routing/fleets.hpp"
#include "routing/generated.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/routing/regional_ils.hpp>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

routing::route_list sorted(routing::route_list routes) {
    std::ranges::sort(routes);
    return routes;
}

// It requests a stop once its flag is set.
struct flag_token {
    const std::atomic<bool>* flag;
    [[nodiscard]] bool stop_requested() const { return *flag; }
};

const routing::regional_ils<> brief{.size = 2};

} // namespace

TEST_CASE("changes to different routes are joined, and of two that overlap the first holds") {
    const auto data = generated::instance<hw::cvrp>(9, true, 1);
    routing::detail::joint_changes changes(data, {{{1, 2}, {3, 4}, {5, 6}, {7}, {8}}, {0, 0, 0, 0, 0}});
    // The first two routes swap a customer, and 7 is left out.
    changes.add({{{1, 3}, {2, 4}, {5, 6}, {8}}, {0, 0, 0, 0}});
    // Its change to the second route comes too late. It also splits a route, and serves 9.
    changes.add({{{1, 2}, {4, 3}, {5}, {6, 0, 9}, {7}, {8}}, {0, 0, 0, 0, 0, 0}});
    // Another way to serve 9 comes too late, but not another vehicle for 8.
    changes.add({{{1, 2}, {3, 4}, {5, 6}, {7}, {9}, {8}}, {0, 0, 0, 0, 0, 1}});

    std::vector<int> message;
    changes.result().write_to(message);
    routing::detail::typed_routes joined;
    joined.read_from(message);
    CHECK(joined.routes == routing::route_list{{1, 3}, {2, 4}, {5}, {6, 0, 9}, {8}});
    CHECK(joined.types == routing::type_list{0, 0, 0, 0, 1});
}

TEST_CASE("islands that have changed different routes all go on with every change") {
    using run_type = hw::run_context<hw::cvrp>;
    using team_type = routing::detail::teamwork<run_type>;
    const hw::cvrp problem({.distances = generated::instance<hw::cvrp>(6, true, 1).distances});
    std::atomic<int> started = 0;
    std::vector<routing::route_list> ends(3);
    const auto reverse_one = [&](hw::scored<hw::cvrp>& current, run_type& run) {
        const int own = started++;
        team_type team(2, run);
        team.meet(team_type::news::replaced, current, current);
        routing::route_list routes = sorted(current.solution.routes());
        std::ranges::reverse(routes[own]);
        current = hw::score(problem, problem.make_solution(routes));
        team.meet(team_type::news::changed, current, current);
        ends[own] = sorted(current.solution.routes());
    };
    hw::solve(problem, hw::islands{reverse_one, 3},
              {.iterations = 1, .initial = problem.make_solution({{1, 2}, {3, 4}, {5, 6}})});
    CHECK(ends == std::vector(3, routing::route_list{{2, 1}, {4, 3}, {6, 5}}));
}

TEST_CASE("the search by regions") {
    const int threads = GENERATE(1, 3);
    CAPTURE(threads);

    SECTION("improves, prices its result rightly, and takes the same way again") {
        const bool symmetric = GENERATE(true, false);
        const hw::vrpspdtw problem(generated::instance<hw::vrpspdtw>(40, symmetric, 5));
        const auto solve = [&] { return hw::solve(problem, hw::islands{brief, threads}, {.iterations = 9}); };
        const auto result = solve();
        hw::random_source unused;
        CHECK(result.cost < problem.initial_solution(unused).cost());
        CHECK(routing::check(problem, result.solution.routes()).feasible());
        CHECK(result.solution.cost() == Approx(generated::price(problem, result.solution.routes(), 0)));
        CHECK(result.solution.routes() == solve().solution.routes());
    }

    SECTION("keeps every rule of a fleet") {
        int feasible = 0;
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            CAPTURE(seed);
            if (const auto problem = fleets::model_of(fleets::generator(14, seed).data())) {
                const auto result =
                    hw::solve(*problem, hw::islands{brief, threads}, {.iterations = 3 * threads});
                const auto& plan = result.solution;
                CHECK(plan.cost() == Approx(problem->evaluate(plan)));
                if (result.feasible) {
                    ++feasible;
                    CHECK(routing::check(problem->data(), plan.routes(), plan.route_types()).feasible());
                }
            }
        }
        CHECK(feasible > 4);
    }

    SECTION("ends when it is asked to") {
        const hw::vrpspdtw problem(generated::instance<hw::vrpspdtw>(40, true, 5));
        std::atomic<bool> stop = false;
        hw::limits<double> limits{.iterations = INT64_MAX / 2, .stop_token = flag_token{&stop}};
        auto observer = [&](const hw::iteration_ended<hw::vrpspdtw>& /*event*/) { stop = true; };
        hw::run_context<hw::vrpspdtw, hw::default_engine, decltype(observer)> observed(problem, 1, limits,
                                                                                       observer);
        hw::run_context<hw::vrpspdtw>& run = observed;
        CHECK(hw::islands{brief, threads}(run).feasible());
        CHECK(run.reason() == hw::stop_reason::requested);
    }
}

TEST_CASE("the search by regions refuses an empty region") {
    const hw::vrpspdtw problem(generated::instance<hw::vrpspdtw>(5, true, 5));
    CHECK_THROWS_AS(hw::solve(problem, hw::islands{routing::regional_ils{.size = 0}, 1}),
                    hw::invalid_setting);
}
