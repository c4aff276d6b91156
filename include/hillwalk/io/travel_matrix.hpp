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

/// An entry of a matrix, by its row and its column.
struct matrix_cell {
    int from = 0; ///< The row, from 0.
    int to = 0;   ///< The column, from 0.
};

/// Distances or durations as their file has them, before they are matched with the stops.
struct travel_matrix {
    std::string name{};                ///< What messages call it.
    routing::distance_table entries{}; ///< In the order of the file's rows.
    std::vector<std::string> labels{}; ///< What each row is called. Empty if the rows have no labels.
    std::string unit{};                ///< Such as "km" or "s". Empty if the file does not say.
    /// The latitude and the longitude of each row. Empty if the file does not say.
    std::vector<routing::point> degrees{};
    /// How many kilometers a routing service moved each place to reach a road, which is at its `degrees`. It
    /// is infinite where the service found none. Empty if the file does not say.
    std::vector<double> snapped{};
    /// Where the service found no road, and estimated the value from the straight line.
    std::vector<matrix_cell> estimated{};
    /// Where it wrote a negative value, which is wrong. The `entries` have missing arcs there.
    std::vector<matrix_cell> negative{};
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
