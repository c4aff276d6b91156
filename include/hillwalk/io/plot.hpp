#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/panels.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/models/car_renter/check.hpp>
#include <hillwalk/routing/check.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io {

/// The best cost at one moment of a run.
struct cost_sample {
    double seconds = 0; ///< The time since the run began.
    double cost = 0;    ///< The best cost at that time.
};

namespace detail {

HILLWALK_LAZY std::string finish(svg& picture, double top, std::span<const cost_sample> history) {
    std::vector<point> samples;
    for (const auto& [seconds, cost] : history) {
        if (std::isfinite(seconds) && std::isfinite(cost)) {
            samples.push_back({seconds, cost});
        }
    }
    draw_history(picture, top, samples);
    return picture.finish(top);
}

HILLWALK_LAZY std::vector<point> map_points(const routing::instance& data) {
    using enum routing::metric;
    std::vector<point> points = data.display_points.empty() ? data.distances.points() : data.display_points;
    const routing::metric metric = data.distances.metric();
    if (data.display_points.empty() && (metric == geographical || metric == great_circle)) {
        // Degrees of longitude shrink toward the poles, and start again at the date line.
        const point home = points.front();
        for (point& place : points) {
            place = {std::remainder(place.y - home.y, 360) * std::cos(routing::detail::radians(home.x)),
                     place.x};
        }
    }
    return points;
}

/// One route. Its legs at a depot have the given opacity. Where its `type` is unknown, so are its ends.
HILLWALK_LAZY void draw_route(svg& picture, const std::vector<point>& places, const routing::instance& data,
                              const std::vector<int>& route, const routing::vehicle_type* type,
                              std::string_view stroke, double opacity) {
    const double width = dot_radius(places.size()) / 2;
    std::vector<point> trip;
    std::vector<point> faint;
    const auto flush = [&](std::vector<point>& corners, double strength) {
        picture.line(corners, stroke, width, strength);
        corners.clear();
    };
    const auto pass_depot = [&](int node) {
        if (!trip.empty()) {
            faint.push_back(trip.back());
            flush(trip, 1);
        }
        faint.push_back(places[node]);
    };
    if (type != nullptr && type->start != routing::free_start) {
        pass_depot(type->start);
    }
    for (const int node : route) {
        if (data.is_customer(node)) {
            trip.push_back(places[node]);
            if (!faint.empty()) {
                faint.push_back(places[node]);
                flush(faint, opacity);
            }
        } else if (data.is_depot(node)) {
            pass_depot(node);
        }
    }
    if (type != nullptr && type->last_depot() != routing::open_end) {
        pass_depot(type->last_depot());
    }
    flush(trip.empty() ? faint : trip, trip.empty() ? opacity : 1);
}

HILLWALK_LAZY void draw_routes(svg& picture, const std::vector<point>& places, const routing::instance& data,
                               const routing::route_list& routes, const routing::type_list& types) {
    const auto serves = [&](const std::vector<int>& route) {
        return std::any_of(route.begin(), route.end(), [&](int node) { return data.is_customer(node); });
    };
    const auto count = static_cast<double>(std::count_if(routes.begin(), routes.end(), serves));
    // The legs at the depots are faint, or many routes would hide the map.
    const double opacity = count <= 1 ? 1 : std::clamp(4 * (1 + data.further_depots) / count, 0.06, 0.4);
    std::vector<std::string_view> colors(places.size(), "#BBB");
    std::size_t drawn = 0;
    for (std::size_t index = 0; index < routes.size(); ++index) {
        if (!serves(routes[index])) {
            continue;
        }
        const int type = index < types.size() ? types[index] : -static_cast<int>(data.fleet.size() > 1);
        const bool is_known = type >= 0 && type < routing::detail::count_of_types(data);
        draw_route(picture, places, data, routes[index],
                   is_known ? &routing::detail::type_at(data, type) : nullptr, color(drawn), opacity);
        for (const int node : routes[index]) {
            if (data.is_customer(node)) {
                colors[node] = color(drawn);
            }
        }
        ++drawn;
    }
    for (int customer = 1; customer <= data.customers(); ++customer) {
        picture.dot(places[customer], dot_radius(places.size()), colors[customer], id_of(data, customer));
    }
    for (int node = 0; node < data.distances.size(); ++node) {
        if (data.is_depot(node)) {
            picture.square(places[node], id_of(data, node));
        }
    }
}

HILLWALK_LAZY void draw_tour(svg& picture, double& top, const std::vector<point>& places,
                             const car_renter::itinerary& plan) {
    const double radius = dot_radius(places.size());
    std::vector<int> cars; // In the order of renting, which picks their colors.
    std::vector<std::string_view> colors(places.size(), "#BBB");
    for (std::size_t leg = 0; leg < plan.cities.size(); ++leg) {
        if (leg == 0 || plan.cars[leg] != plan.cars[leg - 1]) {
            cars.push_back(plan.cars[leg]);
        }
        colors[plan.cities[leg]] = color(cars.size() - 1);
        picture.line(places[plan.cities[leg]], places[plan.cities[(leg + 1) % plan.cities.size()]],
                     color(cars.size() - 1), 2);
    }
    for (std::size_t city = 1; city < places.size(); ++city) {
        picture.dot(places[city], radius, colors[city], "city " + std::to_string(city));
    }
    picture.square(places[car_renter::base], "city 0");
    for (std::size_t index = 0; index < cars.size(); ++index) {
        const double left = margin + (84 * static_cast<double>(index % 8));
        top += index % 8 == 0 ? 18 : 0;
        picture.line({left, top - 14}, {left + 22, top - 14}, color(index), 4);
        picture.text({left + 28, top - 10}, "car " + std::to_string(cars[index]));
    }
}

} // namespace detail

/// The cost over time as an SVG picture, for any problem.
HILLWALK_LAZY HILLWALK_NOINLINE std::string plot(std::string_view title,
                                                 std::span<const cost_sample> history) {
    detail::svg picture;
    double top = 0;
    detail::draw_heading(picture, top, title,
                         history.empty() ? "" : "cost " + detail::two_decimals(history.back().cost));
    return detail::finish(picture, top, history);
}

/// The routes, where the instance has coordinates, and below them the cost over time, if it is given.
/// Depots are squares, and customers that are left out are gray. A fleet of several types needs the `types`.
HILLWALK_LAZY HILLWALK_NOINLINE std::string plot(const routing::instance& data,
                                                 const routing::route_list& routes,
                                                 std::span<const cost_sample> history = {},
                                                 const routing::type_list& types = {}) {
    const routing::check_result verdict = routing::check(data, routes, types);
    detail::svg picture;
    double top = 0;
    std::string facts = detail::sentence(
        "%% route%, distance %", {verdict.feasible() ? "" : "INFEASIBLE, ", verdict.vehicles,
                                  verdict.vehicles == 1 ? "" : "s", detail::two_decimals(verdict.distance)});
    if (verdict.cost != verdict.distance) {
        facts += ", cost " + detail::two_decimals(verdict.cost);
    }
    if (!verdict.unserved.empty()) {
        facts += detail::sentence(", % unserved", {verdict.unserved.size()});
    }
    detail::draw_heading(picture, top, data.name, facts);
    if (const auto points = detail::map_points(data); !points.empty()) {
        detail::draw_routes(picture, detail::lay_out(points, top), data, routes, types);
    }
    return detail::finish(picture, top, history);
}

/// The same for a car renter's tour, colored by car. Cities that it leaves out are gray.
HILLWALK_LAZY HILLWALK_NOINLINE std::string plot(const car_renter::instance& data,
                                                 const car_renter::itinerary& plan,
                                                 std::span<const cost_sample> history = {}) {
    const car_renter::check_result verdict = car_renter::check(data, plan);
    detail::svg picture;
    double top = 0;
    detail::draw_heading(picture, top, data.name,
                         (verdict.feasible() ? "cost " : "INFEASIBLE, cost ") +
                             detail::two_decimals(verdict.cost));
    const auto exists = [&](int city) { return city >= 0 && city < data.cities(); };
    if (!data.display_points.empty() && plan.cars.size() == plan.cities.size() &&
        std::ranges::all_of(plan.cities, exists)) {
        detail::draw_tour(picture, top, detail::lay_out(data.display_points, top), plan);
    }
    return detail::finish(picture, top, history);
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
