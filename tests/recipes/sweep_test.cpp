// Runs every algorithm of the program on tiny random instances, and has `check` judge each answer. It is
// meant to run under the sanitizers. HILLWALK_SWEEP is the number of instances for each model, and
// HILLWALK_SWEEP_FROM the first seed.

#include "car_renter/support.hpp"
#include "routing/generated.hpp"
#include "routing/oddities.hpp"
#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/recipes/by_name.hpp>
#include <hillwalk/routing/why_not.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

int from_environment(const char* name, int usual) {
    const char* const text = std::getenv(name); // NOLINT(concurrency-mt-unsafe)
    return text != nullptr ? std::stoi(text) : usual;
}

void for_each_seed(auto test) {
    const int first = from_environment("HILLWALK_SWEEP_FROM", 1);
    for (int seed = first; seed < first + from_environment("HILLWALK_SWEEP", 60); ++seed) {
        INFO("seed " << seed);
        test(seed);
    }
}

/// An iteration of these is a whole search.
bool has_long_iterations(const hw::recipes::description& recipe) {
    return recipe.name.find("grasp") != std::string::npos || recipe.name == "ggvns";
}

/// Calls `test` with each algorithm's search and limits. Now and then a setting is far from its default, or
/// the run is long enough to reach the later phases of a search.
template <class Model>
void for_each_algorithm(const Model& problem, int seed, auto test) {
    hw::random_source random(seed);
    for (auto recipe : hw::recipes::built_in<Model>().entries) {
        if (recipe.name == "ggvns") {
            recipe.set("gvns-iterations", 2);
        }
        if (recipe.name == "auto" && routing::route_problem<Model> && random.chance(0.4)) {
            recipe.set("population", 25); // Or so short a run would never breed.
        }
        std::string changed;
        if (!recipe.settings.empty() && random.chance(0.25)) {
            hw::recipes::setting& setting = recipe.settings[random.below(recipe.settings.size())];
            setting.value = random.chance(0.7) ? setting.parameter.low
                                               : std::min(setting.parameter.high, 4 * setting.value);
            changed = setting.parameter.name;
        }
        const int most = (has_long_iterations(recipe) ? 3 : 30) * (random.chance(0.05) ? 15 : 1);
        const int iterations = random.between(0, most);
        CAPTURE(recipe.name, changed, iterations);
        test(recipe(problem),
             hw::solve_options<Model>{.iterations = iterations, .seed = static_cast<std::uint64_t>(seed)});
    }
}

template <class Model>
void check_answer(const Model& problem, const hw::result<Model>& found) {
    const routing::route_list routes = found.solution.routes();
    const routing::type_list types = found.solution.route_types();
    const routing::check_result verdict = routing::check(problem.data(), routes, types);
    CAPTURE(routes, types, verdict);
    CHECK(found.solution.unassigned().empty());
    CHECK(std::isfinite(found.cost));
    CHECK((found.feasible == verdict.feasible() ||
           (verdict.feasible() && fleets::has_empty_trip(problem.data(), routes))));
    if (found.feasible) {
        CHECK(found.cost ==
              Approx(verdict.cost + (verdict.vehicles * problem.vehicle_cost())).epsilon(1e-9).margin(1e-6));
    }
}

/// Most of the customers, in any order on any vehicles.
template <class Model>
hw::solution_of<Model> scrambled(const Model& problem, hw::random_source<>& random) {
    routing::route_list routes(3);
    for (int customer = 1; customer <= problem.data().customers(); ++customer) {
        auto& route = routes[random.below(routes.size())];
        if (random.chance(0.9)) {
            route.insert(route.begin() + random.below(std::ssize(route) + 1), customer);
        }
    }
    routing::type_list types(routes.size());
    std::ranges::generate(types,
                          [&] { return random.below(std::max<int>(1, std::ssize(problem.data().fleet))); });
    return problem.make_solution(routes, types);
}

template <class Model>
void sweep(const routing::instance& data, int seed) {
    std::optional<Model> problem;
    try {
        problem.emplace(data);
    } catch (const hw::unsolvable_instance& proof) {
        INFO(proof.what());
        CHECK((data.customers() > 3 || fleets::brute_force(data).least_cost() == routing::unlimited));
        return;
    }
    // On one instance in four each algorithm starts from the last one's answer, and on another from any
    // routes.
    hw::random_source<> random(seed);
    std::optional<hw::result<Model>> last;
    for_each_algorithm(*problem, seed, [&](const auto& search, hw::solve_options<Model> options) {
        const bool is_warm = last && seed % 4 == 0;
        if (is_warm) {
            options.initial = last->solution;
        } else if (seed % 4 == 1) {
            options.initial = scrambled(*problem, random);
        }
        const auto found = hw::solve(*problem, search, options);
        check_answer(*problem, found);
        CHECK(found.iterations <= *options.iterations);
        if (is_warm && last->feasible) {
            CHECK(found.feasible);
            CHECK(found.cost <= last->cost + 1e-6 + (1e-9 * last->cost));
        }
        last = found;
    });
    const auto left_out = routing::why_not(data, last->solution.routes(), last->solution.route_types());
    CHECK((!last->feasible || left_out.empty() == last->solution.skipped().empty()));
}

} // namespace

TEST_CASE("every algorithm gives a sound answer on a fleet") {
    for_each_seed([](int seed) { sweep<hw::rich_vrp>(oddities::generator(seed).rich(), seed); });
}

TEST_CASE("every algorithm gives a sound answer on a CVRP") {
    for_each_seed([](int seed) { sweep<hw::cvrp>(oddities::generator(seed).plain(false), seed); });
}

TEST_CASE("every algorithm gives a sound answer with pickups and windows") {
    for_each_seed([](int seed) { sweep<hw::vrpspdtw>(oddities::generator(seed).plain(true), seed); });
}

TEST_CASE("every algorithm gives a sound answer to a car renter") {
    for_each_seed([](int seed) {
        hw::random_source random(seed);
        const int cities = random.between(1, 8);
        const int cars = random.between(1, 4);
        auto data = support::random_cars(cities, cars, seed, random.chance(0.1) ? 0 : 0.1);
        data.quota = 0.25 * random.below(5);
        const hw::qcars problem(data);
        for_each_algorithm(problem, seed, [&](const auto& search, const auto& options) {
            support::check_result(problem, hw::solve(problem, search, options));
        });
    });
}

TEST_CASE("every algorithm keeps to a fleet that it has met, and repeats its answer from a seed") {
    auto data = generated::instance<hw::vrpspdtw>(20, GENERATE(true, false), 11);
    for (const auto& recipe : hw::recipes::built_in<hw::vrpspdtw>().entries) {
        if (recipe.ends_itself) {
            continue;
        }
        CAPTURE(recipe.name);
        const auto solve = [&](const routing::instance& given) {
            const hw::vrpspdtw problem(given);
            const auto found = hw::solve(problem, recipe(problem), {.iterations = 15, .seed = 3});
            check_answer(problem, found);
            CHECK(found.feasible);
            return found.solution.routes();
        };
        const auto routes = solve(data);
        CHECK(solve(data) == routes);
        routing::instance limited = data;
        limited.vehicles = static_cast<int>(routes.size());
        CHECK(solve(limited).size() <= routes.size());
        limited.objective = routing::objective::fleet;
        CHECK(solve(limited).size() <= routes.size());
    }
}

TEST_CASE("every algorithm finds a feasible plan for a fleet that is known to have one") {
    int solvable = 0;
    for (int seed = 1; seed <= 24; ++seed) {
        // Brute force knows of the small ones. Of the larger ones, any algorithm's checked plan is the proof.
        const routing::instance data = fleets::generator(seed % 2 == 0 ? 4 : 14, seed).data();
        bool has_plan = data.customers() == 4 && fleets::brute_force(data).least_cost() < routing::unlimited;
        std::string failed;
        if (const auto problem = fleets::model_of(data)) {
            for (const auto& recipe : hw::recipes::built_in<hw::rich_vrp>().entries) {
                const auto found = hw::solve(*problem, recipe(*problem),
                                             {.iterations = has_long_iterations(recipe) ? 3 : 100});
                check_answer(*problem, found);
                has_plan = has_plan || found.feasible;
                failed += found.feasible ? "" : std::string(recipe.name) + " ";
            }
        } else {
            failed = "the model";
        }
        CAPTURE(seed, failed);
        CHECK(failed.empty() == has_plan);
        solvable += has_plan ? 1 : 0;
    }
    CHECK(solvable >= 16);
}

TEST_CASE("tabu search takes a move that puts two reloads side by side") {
    const hw::rich_vrp problem(
        {.distances = routing::distance_table::from_coordinates({{0, 0}, {0, 5}, {5, 0}, {-5, 0}}),
         .demands = {0, 4, 4, 4},
         .fleet = {{.count = 2, .capacities = {5}, .reload_depots = {0}}}});
    const auto plan = problem.make_solution({{1, 0, 2, 0, 3}});
    const routing::fleet_moves moves;
    const auto check_number = [&](hw::attribute edge) { CHECK(edge < moves.attribute_count(problem, plan)); };
    moves.for_each(problem, plan, [&](const auto& move) {
        moves.for_each_added(problem, plan, move, check_number);
        moves.for_each_dropped(problem, plan, move, check_number);
    });
    const auto search = hw::recipes::by_name(problem, "tabu");
    CHECK(hw::solve(problem, search, {.iterations = 200, .initial = plan}).cost == 30);
}

TEST_CASE("k-fit follows the only arcs that there are") {
    const auto ring = [](int from, int to) { return to == (from + 1) % 4 ? 1 : routing::missing_arc; };
    const hw::rich_vrp problem({.distances = routing::distance_table::from_function(4, ring), .fleet = {{}}});
    CHECK(hw::solve(problem, hw::recipes::by_name(problem, "k-fit")).solution.routes() ==
          routing::route_list{{1, 2, 3}});
}
