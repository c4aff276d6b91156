#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// How a solution file numbers the nodes and the vehicles of a fleet.

#include <hillwalk/io/detail/reader.hpp>
#include <hillwalk/io/routes_file.hpp>
#include <hillwalk/routing/detail/messages.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <iterator>
#include <limits>
#include <map>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace hillwalk::io::detail {

inline int customer_number(const reader& input, std::string_view word) {
    return input.whole_number(word, "a customer", 0, std::numeric_limits<int>::max());
}

/// Each node's number in a solution file. It is the node itself, but for published files with several depots,
/// which count all nodes from 0 by their ids: with four depots in front, the first customer is 4.
HILLWALK_LAZY std::vector<int> published_numbers(const routing::instance& data) {
    const int size = data.distances.size();
    std::vector<int> own(size);
    std::iota(own.begin(), own.end(), 0);
    if (data.further_depots == 0 || data.ids.empty()) {
        return own;
    }
    std::vector<int> numbers(size);
    for (int node = 0; node < size; ++node) {
        const std::string& id = data.ids[node];
        const auto [end, error] = std::from_chars(id.data(), id.data() + id.size(), numbers[node]);
        if (error != std::errc() || end != id.data() + id.size() || numbers[node] < 0) {
            return own;
        }
    }
    const auto least = std::min_element(numbers.begin(), numbers.end());
    const int first = *least;
    // A 0 in a route is a reload, so no customer may get that number.
    bool fits = first <= 1 && data.is_depot(static_cast<int>(least - numbers.begin()));
    std::vector<int> uses(size, 0);
    for (int& number : numbers) {
        number -= first;
        fits = fits && number < size && uses[number]++ == 0;
    }
    return fits ? numbers : own;
}

/// Turns the numbers of a solution file into nodes. Those past the last stay, for `check` to report.
HILLWALK_LAZY void number_as_nodes(const routing::instance& data, routing::route_list& routes) {
    const std::vector<int> numbers = published_numbers(data);
    std::vector<int> nodes(numbers.size());
    for (int node = 0; node < std::ssize(numbers); ++node) {
        nodes[numbers[node]] = node;
    }
    for (std::vector<int>& route : routes) {
        for (int& stop : route) {
            stop = stop < std::ssize(nodes) ? nodes[stop] : stop;
        }
    }
}

/// Gives each route the type of its vehicle. One that the fleet lacks gets the type past the last, which
/// `check` reports. Where all vehicles are alike, any number will do.
inline void assign_types(reader& input, const routing::instance& data, routes_file& file) {
    for (std::size_t index = 0; index < file.routes.size() && !data.fleet.empty(); ++index) {
        const std::optional<int> type =
            data.fleet.size() == 1 ? 0 : routing::type_of_vehicle(data, file.vehicles[index]);
        const bool is_lost = !type && !file.routes[index].empty();
        if (is_lost) {
            input.warn({}, sentence("there is a route for vehicle #%, which the fleet does not have",
                                    {file.vehicles[index] + 1.0}));
        }
        file.types.push_back(is_lost ? static_cast<int>(data.fleet.size()) : type.value_or(0));
    }
}

/// For each route that is not empty, its vehicle and its position. Alike vehicles are used from the first on.
HILLWALK_LAZY std::multimap<int, std::size_t> routes_by_vehicle(const routing::instance& data,
                                                                const routes_file& file) {
    const bool are_alike = data.fleet.size() <= 1;
    const bool are_named = !are_alike && file.vehicles.size() == file.routes.size();
    routing::type_list types;
    for (std::size_t index = 0; index < file.routes.size() && !are_named; ++index) {
        const int type = are_alike || index >= file.types.size() ? -1 : file.types[index];
        if (!are_alike && (type < 0 || type >= std::ssize(data.fleet))) {
            routing::detail::refuse<std::invalid_argument>("route % needs a type of the fleet", {index + 1});
        }
        if (!are_alike && !file.routes[index].empty()) {
            types.push_back(type);
        }
    }
    const std::vector<int> assigned = routing::route_vehicles(data, types);
    std::multimap<int, std::size_t> routes;
    for (std::size_t index = 0; index < file.routes.size(); ++index) {
        if (file.routes[index].empty()) {
            continue;
        }
        const int next = are_alike || are_named ? static_cast<int>(routes.size()) : assigned[routes.size()];
        routes.emplace(are_named ? file.vehicles[index] : next, index);
    }
    return routes;
}

/// Some tools write the depots at both ends of a route, or a 0 for either.
inline void drop_end_depots(const routing::instance& data, int type_index, std::vector<int>& route) {
    if (type_index >= routing::detail::count_of_types(data)) {
        return;
    }
    const routing::vehicle_type& type = routing::detail::type_at(data, type_index);
    const auto stands_for = [&](int stop, int end) {
        return stop == end ||
               (stop == routing::depot && !routing::detail::is_among(type.reload_depots, stop));
    };
    if (!route.empty() && stands_for(route.back(), type.last_depot())) {
        route.pop_back();
    }
    if (!route.empty() && stands_for(route.front(), type.start)) {
        route.erase(route.begin());
    }
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
