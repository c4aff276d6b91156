#include "car_renter/support.hpp"
#include "support/instances.hpp"

#include <hillwalk/io/car_renter.hpp>

#include <fstream>
#include <iterator>
#include <set>
#include <sstream>
#include <string>

namespace hw = hillwalk;
namespace cr = hw::car_renter;
using Catch::Matchers::ContainsSubstring;

namespace {

using sentences = std::vector<std::string>;

cr::instance three_cities() {
    return {
        .cars = {{.legs = {{0, 1, 2}, {3, 0, 4}, {5, 6, 0}}, .fees = {{7, 10, 20}, {30, 0, 40}, {50, 60, 0}}},
                 {.legs = {{0, 100, 200}, {300, 0, 400}, {500, 600, 0}}}}};
}

// What the attributes stand for, read off a whole tour.
std::set<hw::attribute> attributes_of(const hw::qcars& problem, const cr::tour& trip) {
    const int count = problem.cities();
    std::set<hw::attribute> found;
    for (int at = 0; at < trip.size(); ++at) {
        const int from = trip.city(at);
        const int to = trip.city(at + 1);
        found.insert(from == 0 || to == 0 ? (from * count) + to
                                          : (std::min(from, to) * count) + std::max(from, to));
        found.insert(((count + trip.car(at)) * count) + from);
    }
    return found;
}

// Says what is wrong with a move, if anything.
template <class Neighborhood, class Move>
std::string fault_of(const hw::qcars& problem, const cr::tour& before, const Neighborhood& moves,
                     const Move& move) {
    cr::tour after = before;
    moves.apply(problem, after, move);
    if (after == before || problem.make_solution(after.itinerary()) != after) {
        return "it changes nothing, or its result is not a tour";
    }
    const auto verdict = cr::check(problem.data(), after.itinerary());
    const double cost = verdict.cost + problem.penalty(verdict.bonus, before.penalty_weight());
    if (std::abs(problem.cached_cost(before) + moves.delta(problem, before, move) - cost) > 1e-9 ||
        std::abs(problem.cached_cost(after) - cost) > 1e-9) {
        return "wrong cost";
    }
    if (moves.feasible_after(problem, before, move) != verdict.feasible()) {
        return "wrong feasibility";
    }
    auto attributes = attributes_of(problem, before);
    bool exact = true;
    moves.for_each_added(problem, before, move, [&](hw::attribute key) {
        exact = attributes.insert(key).second && key < moves.attribute_count(problem, before) && exact;
    });
    moves.for_each_dropped(problem, before, move,
                           [&](hw::attribute key) { exact = attributes.erase(key) == 1 && exact; });
    return exact && attributes == attributes_of(problem, after) ? "" : "wrong attributes";
}

template <class Neighborhood>
void check_moves(const char* name, const Neighborhood& moves) {
    INFO(name);
    hw::random_source random(7);
    std::set<std::string> faults;
    int listed = 0;
    int sampled = 0;
    for (int round = 0; round < 45; ++round) {
        const hw::qcars problem(
            support::random_cars(1 + (round % 9), 1 + (round % 4), round, round % 5 == 0 ? 0.1 : 1));
        cr::tour trip = support::random_tour(problem, random);
        trip.set_penalty_weight(round % 2 == 0 ? 1.5 : HUGE_VAL);
        moves.for_each(problem, trip, [&](const auto& move) {
            faults.insert(fault_of(problem, trip, moves, move));
            ++listed;
        });
        for (int step = 0; step < 10; ++step) {
            if (const auto move = moves.sample(problem, trip, random)) {
                faults.insert(fault_of(problem, trip, moves, *move));
                moves.apply(problem, trip, *move);
                ++sampled;
            }
        }
    }
    CHECK(faults == std::set<std::string>{""});
    CHECK(std::min(listed, sampled) > 10);
}

cr::instance parsed(const std::string& text, const hw::io::read_options& options = {}) {
    return hw::io::read_car_renter_instance(hw::io::document("a.car", text), options);
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

const std::string vector_file = "NAME : tiny\nTYPE : CaRS\nDIMENSION : 3\nCARS_NUMBER : 1\n"
                                "EDGE_WEIGHT_TYPE : EUC_2D\nEDGE_WEIGHT_FORMAT : VECTOR\n"
                                "NODE_COORD_SECTION\n0 0 0 5\n1 3 4 6\n2 0 7.9 7\n"
                                "EDGE_WEIGHT_SECTION\n0\n 1 2 4\nRETURN_RATE_SECTION\n0\n 1 10 100\nEOF";

std::vector<int> numbers_in(const std::string& text) {
    std::istringstream words(text);
    return {std::istream_iterator<int>(words), {}};
}

} // namespace

TEST_CASE("check adds up legs and fees, and names each violation") {
    cr::instance data = three_cities();
    CHECK(cr::check(data, {{0, 1, 2}, {0, 0, 0}}).cost == 1 + 4 + 5 + 7);
    CHECK(cr::check(data, {{0, 2, 1}, {1, 0, 0}}).cost == 200 + 6 + 3 + 50);
    CHECK(cr::check(data, {{0, 2, 1}, {1, 0, 0}}).feasible());
    CHECK(cr::check(data, {{0, 1, 2}, {0, 1, 0}}).violations == sentences{"car 0 is rented 2 times"});
    CHECK(cr::check(data, {{1, 0, 1}, {0, 0, 0}}).violations == sentences{"the tour does not start at city 0",
                                                                          "city 1 is visited 2 times",
                                                                          "city 2 is not visited"});
    CHECK(cr::check(data, {{0, 1, 2, 3}, {0, 2, 0}}).violations ==
          sentences{"the tour has 4 legs, but 3 of them are given a car",
                    "there is no city 3: they are numbered 0 to 2",
                    "there is no car 2: they are numbered 0 to 1"});
    CHECK_FALSE(cr::check(data, {}).feasible());
    data.bonuses = {1, 8, 2};
    CHECK(cr::check(data, {{0, 1}, {0, 0}}).feasible());
    CHECK(cr::check(data, {{0, 2}, {0, 0}}).violations ==
          sentences{"the tour collects a bonus of 3, below the quota of 9"});
}

TEST_CASE("the quota is not lost to rounding") {
    cr::instance data = three_cities();
    data.bonuses = {7, 43, 50};
    for (int percent = 0; percent <= 100; ++percent) {
        data.quota = percent / 100.0;
        CHECK(cr::required_bonus(data) == percent);
    }
    data.bonuses = {0.1, 0.7, 0.2};
    data.quota = 0.8;
    CHECK(cr::check(data, {{0, 1}, {0, 0}}).feasible());
}

TEST_CASE("invalid data is refused with its cause") {
    const auto refusal = [](auto change) {
        cr::instance data = three_cities();
        change(data);
        return hw::qcars(data).cities();
    };
    CHECK_THROWS_WITH(refusal([](auto& data) { data.cars.clear(); }),
                      ContainsSubstring("number of cars is 0"));
    CHECK_THROWS_WITH(refusal([](auto& data) { data.cars.resize(65, data.cars[0]); }),
                      ContainsSubstring("and 64"));
    CHECK_THROWS_WITH(refusal([](auto& data) { data.cars[1].legs(0, 2) = NAN; }),
                      ContainsSubstring("car 1 from city 0 to city 2"));
    CHECK_THROWS_WITH(refusal([](auto& data) { data.cars[0].fees(1, 1) = -1; }),
                      ContainsSubstring("fee of car 0"));
    CHECK_THROWS_WITH(refusal([](auto& data) { data.cars[1].legs = {{0, 1}, {1, 0}}; }),
                      ContainsSubstring("cover 2 cities"));
    CHECK_THROWS_WITH(refusal([](auto& data) { data.bonuses = {1, HUGE_VAL, 1}; }),
                      ContainsSubstring("city 1"));
    CHECK_THROWS_WITH(refusal([](auto& data) { data.quota = 80; }), ContainsSubstring("quota is 80"));
    CHECK_THROWS_AS((cr::cost_matrix{{0, 1}, {1}}), hw::invalid_instance);
    CHECK(refusal([](auto& data) { data.cars[0].legs(1, 1) = HUGE_VAL; }) == 3);
}

TEST_CASE("every move's delta, feasibility and attributes agree with a full recomputation") {
    check_moves("add_city", cr::add_city{});
    check_moves("drop_city", cr::drop_city{});
    check_moves("replace_city", cr::replace_city{});
    check_moves("move_city", cr::move_city{});
    check_moves("move_path", cr::move_path{});
    check_moves("two_opt", cr::two_opt{});
    check_moves("full_two_opt", cr::full_two_opt{});
    check_moves("move_change", cr::move_change{});
    check_moves("add_car", cr::add_car{});
    check_moves("drop_car", cr::drop_car{});
    check_moves("replace_car", cr::replace_car{});
    check_moves("move_stretch", cr::move_stretch{});
    check_moves("reverse_tour", cr::reverse_tour{});
}

TEST_CASE("with every city near, two_opt lists every reversal") {
    const hw::qcars problem(support::random_cars(7, 1, 3));
    const cr::tour trip = problem.make_solution({{0, 3, 1, 6, 2, 5, 4}, {}});
    std::set<std::pair<int, int>> reversals;
    cr::two_opt{}.for_each(problem, trip,
                           [&](cr::detail::reversal move) { reversals.emplace(move.first, move.last); });
    CHECK(reversals.size() == 6 * 5 / 2);
}

TEST_CASE("best_cars equals brute force") {
    hw::random_source random(3);
    for (int round = 0; round < 25; ++round) {
        cr::instance data = support::random_cars(5, 2 + (round % 3), round);
        data.quota = 0;
        const hw::qcars problem(data);
        const cr::tour start = support::random_tour(problem, random);
        const auto result = hw::solve(problem, cr::best_cars{}, {.initial = start});
        support::check_result(problem, result);
        CHECK(result.cost == support::best_cost_of_cycle(data, start.itinerary().cities));
    }
}

TEST_CASE("each relinking step brings the guide nearer, and the path ends there") {
    hw::random_source random(5);
    for (int round = 0; round < 150; ++round) {
        const hw::qcars problem(support::random_cars(1 + (round % 10), 3, round));
        cr::tour trip = support::random_tour(problem, random);
        const cr::tour guide = support::random_tour(problem, random);
        while (trip != guide) {
            std::vector<cr::detail::relinking_step> steps;
            cr::relinking_steps::for_each_step(problem, trip, guide,
                                               [&](const auto& step) { steps.push_back(step); });
            REQUIRE_FALSE(steps.empty());
            const auto& step = steps[random.below(steps.size())];
            REQUIRE(fault_of(problem, trip, cr::relinking_steps{}, step).empty());
            const int before = problem.distance(trip, guide);
            cr::relinking_steps::apply(problem, trip, step);
            REQUIRE(problem.distance(guide, trip) < before);
        }
        CHECK(problem.distance(trip, guide) == 0);
    }
}

TEST_CASE("the insertion builder's remembered places are the cheapest") {
    const hw::qcars problem(support::random_cars(25, 3, 1));
    const cr::tour trip = problem.make_solution({{0, 1, 2}, {2, 0, 1}});
    cr::detail::insertion_builder kept(problem, trip);
    const auto scores = [](const cr::detail::insertion_builder& builder) {
        std::vector<std::pair<int, double>> found;
        builder.for_each_element([&](int city, double score) { found.emplace_back(city, score); });
        return found;
    };
    while (kept.add_best()) {
        CHECK(scores(kept) == scores(cr::detail::insertion_builder(problem, kept.partial())));
    }
    CHECK(problem.feasible(kept.partial()));
}

TEST_CASE("any plan is mended, and a search repairs its quota") {
    const hw::qcars problem(support::random_cars(8, 3, 2));
    CHECK(problem.make_solution({{4, 0, 2, 9, 2, 5, 6}, {1, 2, 0, 0, 0, 2}}).itinerary() ==
          cr::itinerary{{0, 2, 5, 6, 4}, {2, 0, 0, 0, 1}});
    CHECK(problem.make_solution({}).itinerary() == cr::itinerary{{0}, {0}});
    const cr::tour partial = problem.make_solution({{3}, {1}});
    CHECK_FALSE(problem.feasible(partial));
    CHECK(problem.deserialize(hw::qcars::serialize(partial)) == partial);
    support::check_result(problem, hw::solve(problem, hw::no_improvement{}, {.initial = partial}));
}

TEST_CASE("the vector form gives the legs and fees of its formulas") {
    const cr::instance data = parsed(vector_file);
    CHECK(data.name == "tiny");
    CHECK(data.bonuses == std::vector<double>{5, 6, 7});
    CHECK(data.cars[0].legs == cr::cost_matrix{{0, 5 + 2, 7 + 4}, {5 + 2, 0, 4 + 5}, {7 + 4, 4 + 5, 0}});
    CHECK(data.cars[0].fees == cr::cost_matrix{{0, 26, 206}, {62, 0, 260}, {602, 620, 0}});
    CHECK(cr::required_bonus(data) == 15);
    CHECK(cr::required_bonus(parsed(vector_file, {.quota = 0.5})) == 9);
    CHECK(parsed(replaced(replaced(vector_file, "7.9", "7,9"), "TYPE : CaRS", "a title\r\ntype: cars")) ==
          data);
}

TEST_CASE("instances and solutions are read back as they were written") {
    cr::instance data = hw::qcars(support::random_cars(4, 2, 1, 0.1)).data();
    data.name = "fractions";
    data.cars[1].legs(2, 3) = 2e9 + 0.5;
    CHECK(parsed(hw::io::car_renter_instance_text(data)) == data);
    CHECK(parsed(hw::io::car_renter_instance_text(parsed(vector_file))) == parsed(vector_file));

    const cr::itinerary plan{{0, 2, 1}, {1, 1, 0}};
    CHECK(hw::io::itinerary_text(plan, 42.5) == "Cities: 0 2 1\nCars: 1 1 0\nCost: 42.5\n");
    const auto read = [](const std::string& text) { return hw::io::read_itinerary({"a.sol", text}); };
    CHECK(read(hw::io::itinerary_text(plan, 42.5)).itinerary == plan);
    CHECK(read(hw::io::itinerary_text(plan, 42.5)).cost == 42.5);
    CHECK(read("cars 1 1 0\r\nCITIES :\r\n0 2\r\n1").itinerary == plan);
    CHECK_THROWS_WITH(read("Cities: 0 x 1"), ContainsSubstring("a.sol:1: a city is"));
    CHECK_THROWS_WITH(read("Cities: 0\nCities: 1"), ContainsSubstring("given twice"));
    CHECK_THROWS_WITH(read("Route #1: 1 2"), ContainsSubstring("no line such as"));
}

TEST_CASE("the options of vehicle routing are refused") {
    CHECK_THROWS_WITH(parsed(vector_file, {.rounding = hw::routing::rounding::none}),
                      ContainsSubstring("'rounding'"));
    CHECK_THROWS_WITH(parsed(vector_file, {.objective = hw::routing::objective::fleet}),
                      ContainsSubstring("'objective'"));
    CHECK_THROWS_WITH(parsed(vector_file, {.vehicles = 2}), ContainsSubstring("'vehicles'"));
    CHECK_THROWS_WITH(parsed(vector_file, {.capacity = 9}), ContainsSubstring("'capacity'"));
}

TEST_CASE("a faulty file is refused with its line and its cause") {
    const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
        {"DIMENSION : 3", "DIMENSION : 2000000000", "a.car:3: DIMENSION is"},
        {"DIMENSION : 3", "DIMENSION : 2000", "holds 3 rows, but the header promises 2000"},
        {"3\nCARS_NUMBER : 1", "2000\nCARS_NUMBER : 60", "cars times cities squared"},
        {"CARS_NUMBER : 1", "CARS_NUMBER : 2", "a.car:11: EDGE_WEIGHT_SECTION holds 4 values"},
        {"CARS_NUMBER : 1\n", "", "has no CARS_NUMBER"},
        {"EUC_2D", "GEO", "must be EXPLICIT or EUC_2D"},
        {"VECTOR", "LOWER_ROW", "must be VECTOR"},
        {"CaRS", "CVRP", "TYPE : CaRS"},
        {"1 3 4 6", "1 3 4", "a.car:9: expected 4 values"},
        {"1 3 4 6", "2 3 4 6", "expected city 1"},
        {"1 3 4 6", "1 3 4 -6", "a bonus is"},
        {" 1 2 4", " 1 nan 4", "a.car:13: a weight is"},
        {"0\n 1 10", "1\n 1 10", "expected car 0"},
        {"EOF", "BONUS_SATISFACTION_SECTION\n1 2 3", "given twice"},
        {"EOF", "TIME_WINDOW_SECTION\n1 2 3", "not supported"},
    }));
    CHECK_THROWS_WITH(parsed(replaced(vector_file, from, to)), ContainsSubstring(message));
}

TEST_CASE("the published solutions have their stated costs") {
    const auto [name, ending, count] =
        GENERATE(table<std::string, std::string, int>({{"qcars", ".pcar", 60}, {"cars", ".car", 6}}));
    const auto folder = support::instances(name);
    if (!folder) {
        return;
    }
    std::ifstream file(*folder / "solutions.csv");
    std::string line;
    std::getline(file, line);
    int rows = 0;
    for (; std::getline(file, line); ++rows) {
        std::istringstream row(line);
        sentences cells(5);
        for (std::string& cell : cells) {
            std::getline(row, cell, ',');
        }
        INFO(cells[0]);
        const auto problem = hw::read<hw::qcars>(*folder / (cells[0] + ending));
        const cr::itinerary plan{numbers_in(cells[3]), numbers_in(cells[4])};
        CHECK(cr::check(problem.data(), plan).feasible());
        CHECK(cr::check(problem.data(), plan).cost == std::stod(cells[1]));
        CHECK(problem.evaluate(problem.make_solution(plan)) == std::stod(cells[1]));
    }
    CHECK(rows == count);
}

TEST_CASE("a start that was made for other data is priced anew and repaired") {
    auto few = support::random_cars(9, 4, 1);
    few.quota = 0.3;
    const hw::qcars other(few);
    const auto start = hw::solve(other, hw::no_improvement{}).solution;
    for (const int cities : {5, 9, 14}) {
        const hw::qcars problem(support::random_cars(cities, 2, 2, 10));
        support::check_result(problem, hw::solve(problem, hw::no_improvement{}, {.initial = start}));
    }
}
