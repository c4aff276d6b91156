#include "files.hpp"

#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/io/save.hpp>
#include <hillwalk/routing/check.hpp>

#include <cmath>
#include <filesystem>
#include <functional>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include <unistd.h>

using namespace files;
using Catch::Matchers::ContainsSubstring;
using routing::route_list;
namespace fs = std::filesystem;

namespace {

/// The depot and three customers on a line, 10 apart.
routing::instance street() {
    return {.distances = routing::distance_table::from_coordinates({{0, 0}, {10, 0}, {20, 0}, {30, 0}}),
            .demands = {0, 4, 3, 3},
            .capacity = 10};
}

route_list routes_in(const std::string& text, const routing::instance& data = street()) {
    return io::read_routes({"file", text}, data).routes;
}

std::string violations(const routing::instance& data, const route_list& routes) {
    std::string all;
    for (const std::string& violation : routing::check(data, routes).violations) {
        all += (all.empty() ? "" : "; ") + violation;
    }
    return all;
}

int occurrences(const std::string& text, const std::string& piece) {
    int count = 0;
    for (auto at = text.find(piece); at != std::string::npos; at = text.find(piece, at + 1)) {
        ++count;
    }
    return count;
}

} // namespace

TEST_CASE("solutions are read in each spelling") {
    const route_list routes{{2, 1}, {3}};
    CHECK(io::routes_text({{2, 1}, {}, {3}}, 100.5) == "Route #1: 2 1\nRoute #2: 3\nCost 100.5\n");
    CHECK(routes_in(io::routes_text(routes, 100)) == routes);
    CHECK(routes_in(io::routes_csv(street(), routes)) == routes);
    CHECK(routes_in("Customer;Route;Stop\n3;2;1\n1;1;2\n2;1;1\n") == routes);
    CHECK(routes_in("Authors : A\r\nRoutes: 2\r\nSolution\r\nroute  1 : 2\t1\r\nROUTE 2: 0, 3, 0") == routes);
    CHECK(routes_in("TYPE : TOUR\nTOUR_SECTION\n1\n3\n2\n5\n6\n4\n-1\nEOF") == routes);
    CHECK(routes_in("TOUR_SECTION\n3 2 1 4") == route_list{{3, 2, 1}});
    CHECK(routes_in("Cost 0").empty());
    CHECK(io::read_routes({"file", "Route #1: 1\nCost: 20,5"}, street()).cost == 20.5);

    auto renamed = street();
    renamed.ids = {"7", "0", "55", "3"};
    CHECK(routes_in("TOUR_SECTION\n7 55 0 7 3", renamed) == routes);

    CHECK_THROWS_WITH(routes_in("Route #1: 1\nRoute #2: 2.5"),
                      ContainsSubstring("file:2: a customer is '2.5'"));
    CHECK_THROWS_WITH(routes_in("Route #1: 1\n2 3"),
                      ContainsSubstring("file:2: the row '2 3' belongs to no route"));
    CHECK_THROWS_WITH(routes_in("Route 1 2 3"), ContainsSubstring("expected a colon"));
    CHECK_THROWS_WITH(routes_in("TOUR_SECTION\n0 1"), ContainsSubstring("no node 0"));
    CHECK_THROWS_WITH(routes_in(std::string(clean)), ContainsSubstring("found no routes"));
}

TEST_CASE("in a table of stops the ids count") {
    auto data = street();
    data.ids = {"hub", "mill", "=inn\n\"2\"", "007"};
    std::string warnings;
    const auto stops = [&](const std::string& text) {
        warnings.clear();
        return io::read_routes({"file", text}, data, {.warn = [&](const auto& each) { warnings += each; }})
            .routes;
    };
    const std::string saved = io::routes_csv(data, {{2, 1}, {3}});
    CHECK((stops(saved) == route_list{{2, 1}, {3}} && warnings.empty()));
    CHECK(stops("route,stop,id\n1,1,007\n1,2,mill") == route_list{{3, 1}});
    CHECK(stops("route,stop,customer,id\n1,1,,007\n1,2,2,") == route_list{{3, 2}});

    SECTION("edited, or saved again by a spreadsheet") {
        CHECK(stops(edited(edited(saved, "007", "mill"), "1,\"mill", "1,\"007")) == route_list{{2, 3}, {1}});
        CHECK_THAT(warnings, ContainsSubstring("file:4: the id '007' is not that of customer 1"));
        CHECK(stops(edited(edited(saved, "\"007\"", "7"), "'", "")) == route_list{{2, 1}, {3}});
    }
    SECTION("the customers are sorted anew") {
        std::swap(data.ids[1], data.ids[2]);
        CHECK(stops(saved) == route_list{{1, 2}, {3}});
        CHECK_THROWS_WITH(stops("Route #1: 1 3\nIds #1: mill > 007"),
                          ContainsSubstring("file:2: these are not the ids"));
        CHECK(stops("Route #1: 1 3") == route_list{{1, 3}});
        CHECK((stops("Route #1: 2 3\nIds #1: mill > 007") == route_list{{2, 3}} && warnings.empty()));
    }
    SECTION("a customer has given way to another") {
        data.ids[1] = "farm";
        CHECK_FALSE(routing::check(data, stops(saved)).feasible());
        CHECK_THAT(warnings, ContainsSubstring("no customer with the id 'mill'"));
    }
    SECTION("an accent is saved apart from its letter") {
        data.ids[1] = "M\u00FChle";
        CHECK(stops(edited(saved, "mill", "Mu\u0308hle")) == route_list{{2, 1}, {3}});
        for (const auto* other : {"M\u00F6hle", "Mu\u0308hlen"}) {
            CHECK_FALSE(routing::check(data, stops(edited(saved, "mill", other))).feasible());
        }
    }
    SECTION("two customers have one id") {
        data.ids[3] = "mill";
        CHECK(stops(io::routes_csv(data, {{3, 1, 2}})) == route_list{{3, 1, 2}});
    }
    SECTION("the same customers in a file that calls them otherwise") {
        data.ids = {"1", "2", "3", "4"};
        for (const std::string& text : {saved, io::routes_csv(street(), {{2, 1}, {3}})}) {
            CHECK(stops(text) == route_list{{2, 1}, {3}});
            CHECK_THAT(warnings, ContainsSubstring("the column 'customer' counts"));
        }
    }
    SECTION("another day's orders") {
        data.ids = {"hub", "5501", "5502", "5503"};
        CHECK_THROWS_WITH(stops(saved), ContainsSubstring("delete the column 'id'"));
        CHECK(stops("route,stop,customer\n1,1,2\n1,2,1") == route_list{{2, 1}});
    }
}

TEST_CASE("check names each kind of violation") {
    auto data = street();
    CHECK(routing::check(data, {{1, 2, 3}, {}}).distance == 60);
    CHECK(routing::check(data, {{1, 2, 3}, {}}).vehicles == 1);
    CHECK(violations(data, {{1, 2, 3}}).empty());
    CHECK(violations(data, {{1, 3}}) == "customer 2 is not visited");
    CHECK(violations(data, {{1, 2, 3}, {2}}) == "customer 2 is visited 2 times");
    CHECK(violations(data, {{1, 2, 4, 3}}) ==
          "route 1 visits customer 4, but the customers are numbered 1 to 3");

    SECTION("capacity") {
        data.capacity = 9.5;
        CHECK(violations(data, {{1, 2, 3}}) ==
              "route 1 leaves the depot with a load of 10, above the capacity of 9.5");
    }
    SECTION("a load that is too large in the middle, and in one direction only") {
        data.pickups = {0, 5, 0, 0};
        data.ids = {"hub", "mill", "2", "3"};
        CHECK(violations(data, {{1, 2, 3}}) ==
              "route 1 leaves customer 1 (id mill) with a load of 11, above the capacity of 10");
        CHECK(violations(data, {{3, 2, 1}}).empty());
    }
    SECTION("windows, with waiting and service") {
        data.service_times = {99, 5, 0, 0};
        data.windows = {{0, 80}, {25, 30}, {0, 40}, {}};
        CHECK(violations(data, {{1, 2, 3}}).empty());
        data.windows[2].latest = 39.9;
        CHECK(violations(data, {{1, 2, 3}}) ==
              "route 1 reaches customer 2 at 40, after its window ends at 39.9");
        data.windows = {{0, 79}, {25, 30}, {}, {}};
        CHECK(violations(data, {{1, 2, 3}}) ==
              "route 1 reaches the depot at 80, after its window ends at 79");
    }
    SECTION("duration") {
        data.service_times = {0, 1, 1, 1};
        data.duration_limit = 62;
        CHECK(violations(data, {{1, 2, 3}}) == "route 1 has a duration of 63, above the limit of 62");
    }
    SECTION("fleet") {
        data.vehicles = 1;
        CHECK(violations(data, {{1}, {2, 3}}) == "the solution uses 2 vehicles, above the limit of 1");
    }
    SECTION("decimals that add up to the limit exactly") {
        data.demands = {0, 0.1, 0.2, 0};
        data.capacity = 0.3;
        CHECK(violations(data, {{1, 2, 3}}).empty());
    }
}

TEST_CASE("an invalid instance is refused with the cause") {
    const auto refusal = [](const std::function<void(routing::instance&)>& damage, const std::string& cause) {
        auto data = street();
        damage(data);
        CHECK_THROWS_WITH(routing::validate(data), ContainsSubstring(cause));
    };
    refusal([](auto& data) { data.distances = {}; }, "no distances");
    refusal([](auto& data) { data.demands.pop_back(); }, "3 demands for 4 nodes");
    refusal([](auto& data) { data.demands[2] = -1; }, "the demand of customer 2 is -1");
    refusal([](auto& data) { data.pickups = {0, std::nan(""), 0, 0}; }, "the pickup of customer 1 is nan");
    refusal([](auto& data) { data.service_times = {0, 0, 0, routing::unlimited}; },
            "service time of customer 3 is inf");
    refusal([](auto& data) { data.capacity = std::nan(""); }, "the capacity is nan");
    refusal([](auto& data) { data.windows = {{}, {5, 4}, {}, {}}; }, "ends at 4, before it starts at 5");
}

TEST_CASE("where no solution can exist, the customer or the sum is named") {
    const auto proof = [](const std::function<void(routing::instance&)>& change) -> std::string {
        auto data = street();
        change(data);
        try {
            routing::require_solvable(data);
        } catch (const hillwalk::unsolvable_instance& error) {
            return error.what();
        }
        return "none";
    };
    CHECK(proof([](auto& data) { data.vehicles = 1; }) == "none");
    CHECK(proof([](auto& data) { data.vehicles = 0; }) == "there are customers, but no vehicles");
    CHECK(proof([](auto& data) { data.demands[2] = 11; }) ==
          "customer 2 has a demand of 11, above the capacity of 10");
    CHECK(proof([](auto& data) { data.pickups = {0, 0, 0, 12}; }) ==
          "customer 3 has a pickup of 12, above the capacity of 10");
    CHECK(proof([](auto& data) {
              data.vehicles = 1;
              data.capacity = 9;
          }) == "the total demand of 10 is more than 1 vehicle with a capacity of 9 can take");
    CHECK_THAT(proof([](auto& data) {
                   data.vehicles = 2;
                   data.capacity = 5.5;
               }),
               ContainsSubstring("3 customers have a demand above half the capacity"));
    CHECK(proof([](auto& data) { data.windows = {{}, {}, {0, 19}, {}}; }) ==
          "customer 2 cannot be reached before 20, and its window ends at 19");
    CHECK_THAT(proof([](auto& data) { data.windows = {{0, 59}, {}, {}, {}}; }),
               ContainsSubstring("the depot closes at 59"));
    CHECK_THAT(proof([](auto& data) { data.duration_limit = 59; }),
               ContainsSubstring("customer 3 needs a route of duration 60"));
    // Rounding makes 1.4 + 1.4 shorter than 2.8.
    CHECK(proof([](auto& data) {
              data.distances = routing::distance_table::from_coordinates({{0, 0}, {1.4, 0}, {2.8, 0}, {0, 0}},
                                                                         routing::rounding::nearest);
              data.duration_limit = 4;
          }) == "none");
    // The direct trip is too slow, but the one by way of customer 1 is not.
    CHECK(proof([](auto& data) {
              data.distances = routing::distance_table::from_matrix(
                  {{0, 1, 50, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 9, 0}});
              data.windows = {{}, {}, {0, 2}, {}};
          }) == "none");
}

TEST_CASE("a file is replaced in one step") {
    const fs::path folder = fs::temp_directory_path() / ("hillwalk-save-" + std::to_string(::getpid()));
    fs::create_directories(folder);
    const fs::path file = folder / "answer";
    io::require_writable(file);
    CHECK(fs::is_empty(folder));

    io::save(file, "old and long");
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink("answer", folder / "link");
    io::require_writable(file);
    CHECK(io::document::load(file).text() == "old and long");
    io::save(folder / "link", "new");
    CHECK(io::document::load(file).text() == "new");
    CHECK(fs::is_symlink(folder / "link"));
    CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    CHECK(std::distance(fs::directory_iterator(folder), {}) == 2);

    CHECK_THROWS_AS(io::require_writable(folder), io::write_error);
    CHECK_THROWS_WITH(io::save(folder / "none" / "answer", ""),
                      ContainsSubstring("No such file or directory"));
    CHECK_THROWS_WITH(io::document::load(folder / "none"),
                      ContainsSubstring("none: cannot be read: No such file"));
    CHECK_THROWS_WITH(io::document::load(folder), ContainsSubstring("a folder"));
    fs::resize_file(file, io::most_file_bytes + 1);
    CHECK_THROWS_WITH(io::document::load(file), ContainsSubstring("limit of 1 GiB"));
    fs::remove_all(folder);
}

TEST_CASE("names stay text in a picture and in a table") {
    auto data = street();
    data.name = "<script>&\x1B";
    data.ids = {"hub", "=1+1", "a\"b,c", "</title>"};
    CHECK(io::routes_csv(data, {{1, 2}}) == "route,stop,customer,id\n1,1,1,\"'=1+1\"\n1,2,2,\"a\"\"b,c\"\n");
    const std::string picture = io::plot(data, {{1, 2, 3}});
    CHECK_THAT(picture, ContainsSubstring(">&#60;script&#62;&#38;\\u001b<"));
    CHECK_THAT(picture, ContainsSubstring("<title>&#60;/title&#62;</title>"));
}

TEST_CASE("a picture shows the routes, the cars and the cost over time") {
    const std::vector<io::cost_sample> history{{0.01, 120}, {0.1, 100}, {1, 80}};
    const std::string both = io::plot(street(), {{1}, {2, 3}}, history);
    CHECK_THAT(both, ContainsSubstring("2 routes, distance 80") && ContainsSubstring(">0.1 s<"));
    CHECK_THAT(both, ContainsSubstring("points=\"472,52 696,52 \"")); // From customer 2 to customer 3.
    CHECK(occurrences(both, "<circle") == 4);
    CHECK_THAT(io::plot(street(), {{1, 9}}),
               ContainsSubstring("INFEASIBLE") && !ContainsSubstring("best cost"));

    const routing::instance roads{.distances = routing::distance_table::from_matrix({{0, 1}, {2, 0}})};
    CHECK(occurrences(io::plot(roads, {{1}}, history), "<circle") == 1);
    CHECK_THAT(io::plot("flat", std::vector<io::cost_sample>{{0, 0}}), !ContainsSubstring("nan"));

    const hillwalk::car_renter::cost_matrix legs(3, [](int, int) { return 1; });
    const hillwalk::car_renter::instance cars{.cars = {{legs}, {legs}},
                                              .display_points = {{0, 0}, {1, 0}, {1, 1}}};
    const std::string tour = io::plot(cars, {.cities = {0, 1, 2}, .cars = {1, 1, 0}});
    CHECK_THAT(tour, ContainsSubstring(">car 1<") && ContainsSubstring(">car 0<"));
    CHECK(occurrences(tour, "stroke=\"#332288\"") == 3); // Two legs and the legend.
    CHECK(occurrences(tour, "stroke=\"#CC6677\"") == 2);
}
