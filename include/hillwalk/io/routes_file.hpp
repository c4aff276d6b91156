#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <optional>

namespace hillwalk::io {

/// A solution file's content.
struct routes_file {
    routing::route_list routes{}; ///< `routing::check` says whether they are a solution.
    std::optional<double> cost{}; ///< What the file claims.
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
