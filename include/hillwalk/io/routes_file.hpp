#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <optional>

namespace hillwalk::io {

/// What a routing solution file holds.
struct routes_file {
    routing::route_list routes{}; ///< The routes. `routing::check` says whether they are a solution.
    std::optional<double> cost{}; ///< The cost that the file claims, if it states one.
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
