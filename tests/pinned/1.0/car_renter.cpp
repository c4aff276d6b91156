// Pinned: never edited after its release. The car renter's model, parts and recipes.

#include <hillwalk/models/qcars.hpp>
#include <hillwalk/recipes/car_renter.hpp>
#include <hillwalk/search.hpp>

#include <cassert>
#include <optional>
#include <string_view>
#include <tuple>
#include <vector>

namespace cr = hillwalk::car_renter;
namespace hw = hillwalk;
namespace recipes = hillwalk::recipes;

namespace {

using run_type = hw::run_context<hw::qcars>;

// The optimum of 9 drives 0, 1, 2 with car 0 and home with car 1, and leaves city 3 out.
cr::instance valley() {
    const auto fee = [](int from, int to) { return from == to ? 0 : 2; };
    static_assert(cr::pair_cost<decltype(fee)>);
    const cr::car first{.legs = {{0, 2, 9, 9}, {9, 0, 2, 9}, {9, 9, 0, 9}, {9, 9, 9, 0}}, .fees = {}};
    const cr::car second{{{0, 9, 9, 8}, {9, 0, 9, 8}, {3, 9, 0, 8}, {8, 8, 8, 0}}, cr::cost_matrix(4, fee)};
    return {.name = "valley",
            .cars = {first, second},
            .bonuses = {10, 40, 40, 10},
            .quota = 0.8,
            .display_points = {cr::point{.x = 0, .y = 0}, {1, 0}, {1, 1}, {0, 1}}};
}

const cr::itinerary best_plan{.cities = {cr::base, 1, 2}, .cars = {0, 0, 1}};

void instances() {
    const cr::instance data = valley();
    cr::validate(data);
    assert(data.cities() == 4 && data.bonus(1) == 40 && data.quota_share() == 0.8 &&
           cr::required_bonus(data) == 80);
    const cr::cost_matrix& fees = data.cars[1].fees;
    assert(fees.size() == 4 && fees(2, 0) == 2 && data == valley());
    static_assert(cr::most_cities >= 2500 && cr::most_cars >= 64 && cr::most_entries >= 25'000'000 &&
                  cr::largest_amount >= 1e12);

    const cr::check_result checked = cr::check(data, best_plan);
    assert(checked.feasible() && checked.violations.empty() && checked.cost == 9 && checked.bonus == 90);
    assert(cr::check(hw::qcars(data), best_plan).cost == 9);
}

void networks(const cr::network& map) {
    assert(map.data().name == "valley" && map.cities() == 4 && map.cars() == 2 && map.leg(1, 2, 0) == 3 &&
           map.fee(1, 2, 0) == 2);
    assert(map.bonus(3) == 10 && map.required_bonus() == 80 && !map.needs_every_city() &&
           map.typical_leg() > 0);
    assert(map.near_count(2) == 2 && map.near(0, 0, 0) != 0 && map.penalty(80, 1) == 0 &&
           map.penalty(70, 1) > 0);
}

void tours(const hw::qcars& problem) {
    cr::tour trip = problem.make_solution(best_plan);
    assert(trip.itinerary() == best_plan && trip.cost() == 9 && trip.bonus() == 90 &&
           problem.evaluate(trip) == 9);
    assert(trip.size() == 3 && trip.city(1) == 1 && trip.car(2) == 1 && trip.successor(2) == cr::base);
    assert(trip.position(3) == cr::tour::absent && trip.outside() == std::vector{3} &&
           trip.outside_count() == 1);
    assert(trip.stretch_count() == 2 && trip.stretch_at(2) == 1 && trip.rents(1));
    const cr::stretch& home = trip.stretches().back();
    assert(home.first == 2 && home.last == 3 && home.car == 1);
    assert(problem.deserialize(problem.serialize(trip)) == trip && problem.distance(trip, trip) == 0);

    const std::vector stops{cr::stop{.city = 0, .car = 0}, trip[1]};
    trip.assign(problem, stops);
    trip.set_penalty_weight(2);
    assert(trip == cr::tour(problem, stops) && !problem.feasible(trip) && trip.penalty_weight() == 2);
    static_assert(hw::penalized_problem<hw::qcars> && hw::caching_problem<hw::qcars> &&
                  hw::repairable_in<hw::qcars, run_type>);
}

// Each of a layout's calls: the last stop gives way to a city from outside.
struct new_ending {
    int city;

    void lay(const cr::tour& trip, cr::layout auto& out) const {
        const int last = trip.size() - 1;
        out.keep(0, last - 1);
        out.drive(last - 1, last - 1, trip.car(last - 1));
        out.reverse(last - 1, last, trip.car(last - 1));
        out.drop(last);
        out.add(city, trip.car(last));
    }
};

struct new_endings : cr::indexed_moves<new_endings, new_ending> {
    static cr::move_index extents(const cr::network& /*map*/, const cr::tour& trip) {
        return {trip.size() > 2 ? trip.outside_count() : 0, 1, 1};
    }
    static std::optional<new_ending> at(const cr::network& /*map*/, const cr::tour& trip,
                                        cr::move_index index) {
        return new_ending{trip.outside()[index[0]]};
    }
};

template <class... Neighborhoods>
constexpr bool fully_able =
    ((hw::enumerable_for<Neighborhoods, hw::qcars> && hw::samplable_for<Neighborhoods, hw::qcars> &&
      hw::attributed_for<Neighborhoods, hw::qcars> && hw::screened_for<Neighborhoods, hw::qcars>) &&
     ...);

void finishes(const hw::qcars& problem, const auto& search, const cr::itinerary& start) {
    assert(hw::solve(problem, search, {.iterations = 200, .initial = problem.make_solution(start)}).cost ==
           9);
}

void neighborhoods(const hw::qcars& problem) {
    static_assert(cr::laid_move<new_ending> && hw::neighborhood_for<cr::laid_moves<new_ending>, hw::qcars>);
    static_assert(fully_able<new_endings, cr::drop_city, cr::replace_city, cr::full_two_opt, cr::move_change,
                             cr::add_car, cr::drop_car, cr::replace_car, cr::move_stretch, cr::reverse_tour>);
    static_assert(fully_able<decltype(cr::add_city(false)), decltype(cr::move_city(8, 3)),
                             decltype(cr::move_path(8)), decltype(cr::two_opt(8))>);
    static_assert(
        fully_able<decltype(cr::city_moves()), decltype(cr::car_moves()), decltype(cr::every_move(8))>);
    static_assert(hw::guided_for<cr::relinking_steps, hw::qcars> &&
                  hw::improver_for<decltype(cr::full_descent(8)), run_type>);

    cr::tour trip = problem.make_solution({{0, 1, 3}, {0, 0, 1}});
    trip.set_penalty_weight(0);
    assert(new_endings::delta(problem, trip, {2}) == -12);
    new_endings::apply(problem, trip, {2});
    assert(trip.itinerary() == best_plan);
}

void parts(const hw::qcars& problem) {
    const cr::itinerary one_car{{0, 1, 2}, {0, 0, 0}};
    finishes(problem, cr::best_cars{}, one_car);
    finishes(problem, cr::best_move{.moves = cr::add_car{}}, one_car);
    finishes(problem, cr::drop_least_bonus{}, {{0, 1, 2, 3}, {0, 0, 1, 1}});
    static_assert(hw::improver_for<decltype(cr::six_searches()), run_type>);

    const hw::adaptive ruins{hw::roulette_selector{}, cr::random_removal{.most = 2},
                             cr::string_removal{.most = 2}, cr::car_removal{.most = 2}};
    finishes(problem,
             hw::lns{cr::every_ruin(2, 0.1), cr::reinsertion{.choices = 2, .blink = 0.1, .cars_chance = 1}},
             one_car);
    static_assert(hw::ruin_for<hw::state_of<decltype(ruins), run_type>, run_type>);

    run_type run(problem);
    assert(problem.feasible(hw::greedy{cr::cheapest_insertion{}}(run)));
    assert(problem.feasible(hw::greedy{cr::path_construction{.looks_ahead = true}}(run)));
    const auto best = hw::score(problem, problem.make_solution(best_plan));
    assert(
        cr::overwrite_stops{}.combine(best, hw::score(problem, problem.make_solution(one_car)), run)->cost ==
        9);
    auto pool = hw::start(cr::best_pool{.size = 2}, run);
    assert(pool.offer(best) && !pool.offer(best) && pool.members().size() == 1);
}

// The program's pin runs each recipe. Here each must give a search, and list its settings within their
// ranges.
template <hw::recipe_for<hw::qcars> Recipe>
void is_recipe(std::string_view name, Recipe recipe) {
    recipe.parameters(
        [](const hw::parameter& about, auto& value) { assert(about.low <= value && value <= about.high); });
    assert(Recipe::name == name);
}

void tuned_recipes(const hw::qcars& problem) {
    const recipes::car_renter_tabu tabu{.tenure = 2, .tolerance = 1, .neighbors = 5};
    const recipes::car_renter_annealing anneal{
        .start_temperature = 1, .end_temperature = 0.1, .cycles = 2, .neighbors = 5};
    static_assert(hw::improver_for<decltype(tabu.improver(problem)), run_type>);
    static_assert(hw::improver_for<decltype(anneal.improver(problem, hw::budget_share{0.5})), run_type>);
    is_recipe("tabu", tabu);
    is_recipe("annealing", anneal);
    is_recipe("auto", recipes::car_renter_auto{.anneal = anneal, .restarts = 1, .polish = 0.1, .removed = 5});
    is_recipe("adaptive-tabu",
              recipes::car_renter_adaptive_tabu{
                  .plain = tabu, .stage = 5, .band = 0.1, .frequency = 1, .tenure_factor = 2});
    is_recipe("vnd", recipes::car_renter_vnd{.neighbors = 5});
    is_recipe("grasp", recipes::car_renter_grasp{.neighbors = 5});
    is_recipe("grasp-pr", recipes::car_renter_grasp_relinking{.neighbors = 5, .elite = 3, .margin = 0.1});
    is_recipe("vns", recipes::car_renter_vns{.strongest = 3, .moves = 2, .neighbors = 5});
    is_recipe("ils", recipes::car_renter_ils{.removed = 5, .temperature = 1, .neighbors = 5});
    is_recipe("lns", recipes::car_renter_lns{.removed = 5, .temperature = 1, .reaction = 0.1});
    static_assert(std::tuple_size_v<recipes::car_renter_recipes> >= 10);
}

void published_recipes() {
    const recipes::qcars_grasp plain{.alpha = 0.5, .iterations = 5};
    is_recipe("qcars-grasp", plain);
    is_recipe("qcars-grasp-pr", recipes::qcars_grasp_relinking{.plain = plain, .elite = 3});
    is_recipe("qcars-2p", recipes::qcars_2p{.plain = {.alpha = 0.5}, .elite = 3});
    is_recipe("qcars-2p-roulette", recipes::qcars_2p_roulette{.plain = {.alpha = 0.5}, .elite = 3});
    static_assert(std::tuple_size_v<recipes::car_renter_paper_recipes> >= 4);
}

} // namespace

int main() {
    const hw::qcars problem(valley());
    instances();
    networks(problem);
    tours(problem);
    neighborhoods(problem);
    parts(problem);
    tuned_recipes(problem);
    published_recipes();
}
