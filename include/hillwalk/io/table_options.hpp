#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/travel_matrix.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace hillwalk::io {

// A table past one of these limits is refused before anything is allocated for it.

/// The most columns that a table of stops or of vehicles may have.
inline constexpr std::size_t most_table_columns = 1000;
/// The most rows times columns that a table of stops may have. Its rows are at most `most_nodes`.
inline constexpr std::size_t most_table_cells = 20'000'000;
/// The most rows that a table of vehicles may have.
inline constexpr std::size_t most_fleet_rows = 10'000;

/// Says what a column holds, where its title does not.
struct column_meaning {
    std::string title{};   ///< Its title, in the table of stops or of vehicles.
    std::string meaning{}; ///< Such as "demand", "service (h)" or "note".
};

/// How much of one kind of load a vehicle may carry.
struct load_capacity {
    std::string title{}; ///< The title of the load's column, or its kind, such as "weight".
    double capacity = 0; ///< In the unit of that column.
};

/// What belongs to a table of stops, and what the planner knows better than the tables.
struct table_options {
    /// A table with a row for each vehicle type.
    std::optional<document> fleet{};
    /// The distances. Without them they come from the stops' coordinates, or else they are the `durations`.
    std::optional<travel_matrix> distances{};
    /// The travel times.
    std::optional<travel_matrix> durations{};
    /// The distance for each hour, above 0, in place of `durations`.
    std::optional<double> speed{};
    /// The ids or names of the depots.
    std::vector<std::string> depots{};
    /// The columns whose titles do not tell their meaning or their unit.
    std::vector<column_meaning> columns{};
    /// The capacities, where there are several kinds of load and the fleet does not give them.
    std::vector<load_capacity> capacities{};
    /// "km", "m" or "mi": the unit of the distances in the plan, and of those that state none.
    std::string distance_unit{};
    /// "s", "min" or "h": the unit of `durations` that state none.
    std::string duration_unit{};
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
