#include "car_renter/support.hpp"

#include <hillwalk/recipes/car_renter.hpp>

#include <chrono>
#include <map>
#include <set>
#include <tuple>

namespace hw = hillwalk;
namespace cr = hw::car_renter;

namespace {

template <class Visitor>
void for_each_recipe(Visitor visit) {
    const auto named = [&](auto recipe) {
        static_assert(hw::recipe_for<decltype(recipe), hw::qcars>);
        INFO(recipe.name);
        visit(recipe);
    };
    std::apply([&](auto... recipes) { (named(recipes), ...); },
               std::tuple_cat(hw::recipes::car_renter_recipes{}, hw::recipes::car_renter_paper_recipes{}));
}

// Asks for a stop at its first reading, which a run makes before it constructs.
struct stopped {
    static bool stop_requested() { return true; }
};

// Cities on a line at the given places. Car 0 pays the distance, car 1 twice that, and there are no fees.
hw::qcars on_a_line(const std::vector<int>& places, int cars, std::vector<double> bonuses = {},
                    double quota = 1) {
    cr::instance data{.bonuses = std::move(bonuses), .quota = quota};
    for (int car = 0; car < cars; ++car) {
        const auto leg = [&](int from, int to) { return (car + 1) * std::abs(places[from] - places[to]); };
        data.cars.push_back({.legs = {static_cast<int>(places.size()), leg}});
    }
    return hw::qcars(data);
}

template <class Improver>
cr::itinerary improved(const hw::qcars& problem, const Improver& improver, const cr::itinerary& start) {
    return hw::solve(problem, improver, {.initial = problem.make_solution(start)}).solution.itinerary();
}

} // namespace

TEST_CASE("every recipe gives a checked answer, and the same again from the same seed") {
    cr::instance every_city = support::random_cars(12, 2, 2, 0.1);
    every_city.bonuses.clear();
    for (const hw::qcars& problem : {hw::qcars(support::random_cars(12, 3, 1)), hw::qcars(every_city)}) {
        for_each_recipe([&](auto recipe) {
            const auto result = hw::solve(problem, recipe(problem), {.iterations = 8, .seed = 3});
            support::check_result(problem, result);
            CHECK(result.iterations <= 8);
            CHECK(hw::solve(problem, recipe(problem), {.iterations = 8, .seed = 3}).solution ==
                  result.solution);
            CHECK(hw::solve(problem, recipe(problem), {.iterations = 2, .initial = result.solution}).cost <=
                  result.cost);
        });
    }
}

TEST_CASE("every recipe copes with instances at the edges") {
    std::vector<cr::instance> cases{support::random_cars(1, 1, 1),    support::random_cars(1, 3, 1),
                                    support::random_cars(2, 3, 1),    support::random_cars(6, 64, 1),
                                    support::random_cars(5, 2, 1, 0), support::random_cars(6, 2, 1, 1e10),
                                    support::random_cars(5, 2, 1)};
    cases.back().quota = 0;
    for (const cr::instance& data : cases) {
        const hw::qcars problem(data);
        for_each_recipe([&](auto recipe) {
            support::check_result(problem, hw::solve(problem, recipe(problem), {.iterations = 2}));
        });
    }
}

TEST_CASE("every recipe takes the ends of its parameters' ranges") {
    const hw::qcars problem(support::random_cars(5, 2, 1));
    for_each_recipe([&](auto recipe) {
        for (const bool high : {false, true}) {
            recipe.parameters([&]<class Number>(const hw::parameter& range, Number& value) {
                value = static_cast<Number>(high ? range.high : range.low);
            });
            support::check_result(problem, hw::solve(problem, recipe(problem), {.iterations = 2}));
        }
    });
}

TEST_CASE("with no time at all, every recipe stops at once with a feasible answer") {
    const hw::qcars problem(support::random_cars(80, 3, 1));
    for_each_recipe([&](auto recipe) {
        const auto timed = hw::solve(problem, recipe(problem), {.time = std::chrono::seconds(0)});
        support::check_result(problem, timed);
        CHECK(timed.reason == hw::stop_reason::time);
        CHECK(timed.moves == 0);
        const auto asked = hw::solve(problem, recipe(problem),
                                     {.stop_token = stopped{}, .initial = problem.make_solution({})});
        support::check_result(problem, asked);
        CHECK(asked.iterations == 0);
    });
}

TEST_CASE("every recipe that iterates finds the optimum of tiny instances") {
    for (int seed = 1; seed <= 3; ++seed) {
        const hw::qcars problem(support::random_cars(5, 2 + (seed % 2), seed));
        const double optimum = support::optimum(problem.data());
        std::apply(
            [&](auto... recipes) {
                const auto reaches = [&](auto recipe) {
                    INFO(recipe.name);
                    const double cost =
                        hw::solve(problem, recipe(problem), {.iterations = 2000, .target = optimum}).cost;
                    CHECK((recipe.name == "vnd" ? cost >= optimum : cost == optimum));
                };
                (reaches(recipes), ...);
            },
            hw::recipes::car_renter_recipes{});
    }
}

TEST_CASE("a tabu search is not trapped by turning a symmetric tour round") {
    hw::random_source random(1);
    cr::cost_matrix legs(12, [&](int, int) { return random.below(1000); });
    const hw::qcars problem(
        {.cars = {{.legs = {12, [&](int from, int to) { return legs(from, to) + legs(to, from); }}}}});
    std::set<double> costs;
    hw::solve(problem, hw::recipes::car_renter_tabu{}(problem), {.iterations = 60},
              [&](const hw::iteration_ended<hw::qcars>& event) { costs.insert(event.current); });
    CHECK(costs.size() > 20);
}

TEST_CASE("the paper's construction at alpha 0 drives to the nearest city until the quota holds") {
    const hw::qcars problem = on_a_line({0, 9, -4, 2, 5}, 1, {1, 1, 1, 1, 1}, 0.8);
    const auto result = hw::solve(problem, hw::greedy{cr::path_construction{}});
    CHECK(result.solution.itinerary().cities == std::vector{0, 3, 4, 1});
}

TEST_CASE("the paper's construction changes cars at a drawn city, and keeps the last car") {
    const hw::qcars problem = on_a_line({0, 1, 2, 3, 4}, 2);
    std::set<std::vector<int>> seen;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        seen.insert(hw::solve(problem, hw::greedy{cr::path_construction{}}, {.seed = seed})
                        .solution.itinerary()
                        .cars);
    }
    // Either car first, and a change in city 1, 2 or 3. In city 4 the quota holds, and the tour closes.
    CHECK(seen == std::set<std::vector<int>>{{0, 1, 1, 1, 1},
                                             {0, 0, 1, 1, 1},
                                             {0, 0, 0, 1, 1},
                                             {0, 0, 0, 0, 0},
                                             {1, 0, 0, 0, 0},
                                             {1, 1, 0, 0, 0},
                                             {1, 1, 1, 0, 0},
                                             {1, 1, 1, 1, 1}});
}

TEST_CASE("2-Potential lists nine paths for each city and car") {
    const hw::qcars problem = on_a_line({0, 1, 3, 7, 15, 31, 63}, 2);
    hw::run_context run(problem);
    std::map<int, std::multiset<double>> scores;
    cr::path_construction{.looks_ahead = true}.begin(run).for_each_element(
        [&](int city, double score) { scores[city].insert(score); });
    // From 1 on to 3, 7 or 15. From 3 to 7, 15, 31; from 7 to 3, 15, 31; from 15 to 7, 3, 31.
    CHECK(scores[1] ==
          std::multiset<double>{7, 15, 31, 11, 15, 31, 23, 27, 31, 14, 30, 62, 22, 30, 62, 46, 54, 62});
    CHECK(scores.size() == 6);
    CHECK(scores[6].size() == 18);
}

TEST_CASE("drop_least_bonus drops by bonus, not by saving, while the quota holds") {
    const hw::qcars problem = on_a_line({0, 1, 5, 9, 20}, 1, {0, 1, 2, 3, 4}, 0.7);
    CHECK(improved(problem, cr::drop_least_bonus{}, {{0, 3, 1, 4, 2}, {}}).cities == std::vector{0, 3, 4, 2});
    CHECK(improved(problem, cr::drop_least_bonus{}, {{0, 3, 2, 4, 1}, {}}).cities == std::vector{0, 3, 4});
}

TEST_CASE("reverse_tour keeps each leg's car, and best_move takes one move only") {
    const hw::qcars problem = on_a_line({0, 1, 2, 3}, 3);
    cr::tour trip = problem.make_solution({{0, 1, 2, 3}, {0, 1, 1, 2}});
    cr::detail::apply_laid(problem, trip, cr::detail::turnaround{});
    CHECK(trip.itinerary() == cr::itinerary{{0, 3, 2, 1}, {2, 1, 1, 0}});
    // Car 0 saves 6 on the last leg and 3 on the others. Car 2 is then free, but stays unused.
    CHECK(improved(problem, cr::best_move{cr::replace_car{}}, {{0, 1, 2, 3}, {1, 1, 1, 2}}).cars ==
          std::vector{1, 1, 1, 0});
}

TEST_CASE("overwrite_stops gives the best repaired tour on the way") {
    const hw::qcars problem = on_a_line({0, 1, 2, 3, 4}, 1, {0, 1, 1, 1, 1}, 0.5);
    hw::run_context run(problem);
    const auto tour_of = [&](const std::vector<int>& cities) {
        return hw::score(problem, problem.make_solution({cities, {}}));
    };
    // 0 4 2 becomes 0 1 2, at a cost of 4, and then 0 1 3, at 6.
    CHECK(cr::overwrite_stops{}.combine(tour_of({0, 1, 3}), tour_of({0, 4, 2}), run)->cost == 4);
    // 0 4 1 becomes 0 1 1. The repair drops the repeated city, and inserts the cheapest, which is 2.
    CHECK(cr::overwrite_stops{}.combine(tour_of({0, 1, 3}), tour_of({0, 4, 1}), run)->cost == 4);
    CHECK_FALSE(cr::overwrite_stops{}.combine(tour_of({0, 1, 3}), tour_of({0, 1, 3}), run));

    auto pool = cr::best_pool{2}.start(run);
    CHECK(pool.offer(tour_of({0, 1, 4})));
    CHECK(pool.offer(tour_of({0, 1, 2})));
    CHECK_FALSE(pool.offer(tour_of({0, 1, 2})));
    CHECK(pool.offer(tour_of({0, 1, 3})));
    CHECK_FALSE(pool.offer(tour_of({0, 2, 4})));
    CHECK(pool.members().front().cost == 4);
    CHECK(pool.members().back().cost == 6);
}
