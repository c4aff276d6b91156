#pragma once

#include "expectations.hpp"
#include "table_targets.hpp"

#include <hillwalk/io/car_renter.hpp>
#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/io/routes.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>
#include <string_view>

// What must hold for each reader on any bytes: it throws `read_error` with a printable message, or gives data
// that the rest of the library can use. Anything else leaves a target as another exception.
namespace fuzz {

inline void routing_instance(const hw::io::document& source) {
    hw::io::read_options options{.warn = expect_printable};
    // Tables need a capacity, and other files take it in place of their own.
    if (hw::io::detect_format(source) == hw::io::format::table || source.text().size() % 8 == 0) {
        options.capacity = 10;
    }
    const hw::routing::instance data = hw::io::read_routing_instance(source, options);
    hw::routing::route_list routes(1, std::vector<int>(data.customers()));
    std::iota(routes[0].begin(), routes[0].end(), 1);
    const hw::routing::type_list types{0};
    const hw::routing::check_result verdict = hw::routing::check(data, routes, types);
    expect(verdict.distance >= 0, "a distance that is no number");
    expect(std::isfinite(verdict.distance) || !verdict.feasible(), "a solution that uses a missing arc");
    expect(hw::io::read_routes({"input", hw::io::routes_csv(data, routes)}, data).routes ==
               (data.customers() > 0 ? routes : hw::routing::route_list{}),
           "an id that breaks the table of stops");
    const std::string text = hw::io::solution_text(data, {routes, 0, types});
    expect(data.customers() == 0 || hw::io::read_routes({"input", text}, data).routes[0] == routes[0],
           "ids that break the numbers of a solution file");
    expect_drawable(hw::io::plot(data, routes, {}, types));
    try {
        hw::routing::require_solvable(data);
    } catch (const hw::unsolvable_instance&) {
        expect(!verdict.feasible(), "a solution to an instance that was called unsolvable");
    }
}

inline void routes_of_a_fleet(const hw::io::document& source) {
    static const hw::routing::instance data{
        .distances = hw::routing::distance_table::from_coordinates(
            {{0, 0}, {1, 5}, {4, 2}, {-3, 3}, {-2, -6}, {5, -1}}),
        .ids = {"1", "3", "4", "5", "6", "2"},
        .further_depots = 1,
        .fleet = {{.count = 2, .reload_depots = {0, 5}},
                  {.count = 2, .start = 5, .end = hw::routing::open_end}}};
    const hw::io::routes_file read = hw::io::read_routes(source, data, {.warn = expect_printable});
    expect_drawable(hw::io::plot(data, read.routes, {}, read.types));
    if (const auto verdict = hw::routing::check(data, read.routes, read.types); verdict.feasible()) {
        const auto again = hw::io::read_routes({"input", hw::io::solution_text(data, read)}, data);
        expect(hw::routing::check(data, again.routes, again.types).feasible(),
               "a solution that is lost when it is written");
    }
}

inline void routes(const hw::io::document& source) {
    static const hw::routing::instance data{.distances = hw::routing::distance_table::from_coordinates(
                                                {{0, 0}, {1, 5}, {4, 2}, {-3, 3}, {-2, -6}, {5, -1}, {7, 7}}),
                                            .demands = {0, 1, 2, 3, 4, 5, 6},
                                            .capacity = 15};
    hw::routing::route_list read = hw::io::read_routes(source, data, {.warn = expect_printable}).routes;
    expect_drawable(hw::io::plot(data, read));
    for (auto& route : read) {
        std::erase(route, hw::routing::depot);
    }
    std::erase_if(read, [](const auto& route) { return route.empty(); });
    expect(hw::io::read_routes({"input", hw::io::routes_text(read, 0)}, data).routes == read,
           "routes that change when they are written and read");
    routes_of_a_fleet(source);
}

inline void car_renter_instance(const hw::io::document& source) {
    const auto data = hw::io::read_car_renter_instance(source, {.warn = expect_printable});
    hw::car_renter::itinerary plan{std::vector<int>(data.cities()), std::vector<int>(data.cities())};
    std::iota(plan.cities.begin(), plan.cities.end(), 0);
    const hw::car_renter::check_result verdict = hw::car_renter::check(data, plan);
    expect(verdict.feasible() && std::isfinite(verdict.cost), "a tour of all cities that is no solution");
    expect_drawable(hw::io::plot(data, plan));
}

inline void itinerary(const hw::io::document& source) {
    const hw::car_renter::cost_matrix costs(5, [](int from, int to) { return from + (2 * to); });
    const hw::car_renter::instance data{.cars = {{costs, costs}, {costs}},
                                        .display_points = {{0, 0}, {1, 5}, {4, 2}, {-3, 3}, {-2, -6}}};
    const auto plan = hw::io::read_itinerary(source, {.warn = expect_printable}).itinerary;
    expect_drawable(hw::io::plot(data, plan));
    expect(hw::io::read_itinerary({"input", hw::io::itinerary_text(plan, 0)}).itinerary == plan,
           "a tour that changes when it is written and read");
}

struct target {
    std::string_view name; ///< Also that of its folder in seeds/.
    void (*read)(const hw::io::document&);

    /// Says whether the reader took the bytes.
    [[nodiscard]] bool accepts(const std::string& bytes) const {
        try {
            read({"input", bytes});
            return true;
        } catch (const hw::io::read_error& error) {
            expect_printable(error.what());
            return false;
        }
    }
};

inline constexpr std::array targets{target{"routing_instance", routing_instance},
                                    target{"routes", routes},
                                    target{"car_renter_instance", car_renter_instance},
                                    target{"itinerary", itinerary},
                                    target{"tables", tables},
                                    target{"matrix", matrix},
                                    target{"osrm", osrm}};

} // namespace fuzz
