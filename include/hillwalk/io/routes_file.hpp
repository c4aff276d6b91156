#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <optional>
#include <vector>

namespace hillwalk::io {

/// What a routing solution file holds.
struct routes_file {
    routing::route_list routes{}; ///< The routes. `routing::check` says whether they are a solution.
    std::optional<double> cost{}; ///< The cost that the file claims, if it states one.
    /// The vehicle type of each route. It is empty if the instance has no fleet, or the file names no
    /// vehicles.
    routing::type_list types{};
    /// The vehicle of each route, from 0, as `routing::first_vehicle` numbers them. It is empty if the file
    /// names none.
    std::vector<int> vehicles{};
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
