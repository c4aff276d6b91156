#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/distance_table.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk::io {

/// What a matrix measures.
enum class travel : std::uint8_t {
    distances, ///< How far it is.
    durations  ///< How long it takes.
};

/// Distances or durations as their file has them, before they are matched with the stops.
struct travel_matrix {
    std::string name{};                ///< What messages call it.
    routing::distance_table entries{}; ///< In the order of the file's rows.
    std::vector<std::string> labels{}; ///< What each row is called. Empty if the rows have no labels.
    std::string unit{};                ///< Such as "km" or "s". Empty if the file does not say.
    /// The latitude and the longitude of each row. Empty if the file does not say.
    std::vector<routing::point> degrees{};
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
