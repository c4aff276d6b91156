#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/matrix.hpp>
#include <hillwalk/io/tables/osrm_events.hpp>
#include <hillwalk/io/travel_matrix.hpp>

#include <optional>
#include <utility>

// This header needs nlohmann's JSON library, so no other includes it.
namespace hillwalk::io {

/// What OSRM's table service has answered. It gives the distances only if it is asked for them.
struct osrm_table {
    std::optional<travel_matrix> distances{}; ///< In the unit that the reply states, or else in meters.
    std::optional<travel_matrix> durations{}; ///< In seconds.
};

/// Reads the JSON of OSRM's table service or openrouteservice's matrix, in which `null` is a missing arc.
/// Throws `read_error`, also if the file has no matrix, or nests deeper than 16 levels.
inline osrm_table read_osrm_table(const document& source) {
    detail::osrm_events<> events(source);
    return {events.matrix(travel::distances), events.matrix(travel::durations)};
}

/// Reads a matrix as `read_matrix` does or, from JSON, as `read_osrm_table` does.
inline travel_matrix read_travel_matrix(const document& source, travel wanted,
                                        const read_options& options = {}) {
    if (!is_json(source)) {
        return read_matrix(source, wanted, options);
    }
    std::optional<travel_matrix> found = detail::osrm_events<>(source).matrix(wanted);
    if (!found) {
        throw read_error(source.name() + ": the file has no '" +
                             (wanted == travel::distances ? "distances" : "durations") +
                             "'; ask OSRM for them with annotations=duration,distance",
                         0);
    }
    return std::move(*found);
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
