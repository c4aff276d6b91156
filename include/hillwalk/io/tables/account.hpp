#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/tables/loads.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// Telling the user what became of each column.
namespace hillwalk::io::detail {

/// Such as "'Open' is earliest (clock), 'Weight' is demand (kg); notes: 'Phone'".
inline std::string account_of_columns(sheet& table, const sheet_column* id) {
    std::vector<std::string> used;
    std::vector<std::string> notes;
    for (const sheet_column& column : table.columns()) {
        const bool is_note = column.meaning <= meaning::address && &column != id;
        if (is_note && column.meaning != meaning::ignored && !column.title.empty()) {
            notes.push_back(column.quoted);
        } else if (!is_note) {
            const bool is_rate = column.meaning == meaning::distance_cost || column.is_time_rate();
            const std::string measure =
                column.unit == nullptr ? ""
                                       : (is_rate ? " (per " : " (") + std::string(column.unit->name) + ')';
            const std::string role =
                (&column == id && table.about() == subject::stops ? "id" : std::string(column.name)) +
                column.suffix() + measure;
            used.push_back(lower_case(column.title) == role ? role : column.quoted + " is " + role);
        }
    }
    return joined(used, ", ") + (notes.empty() ? "" : "; notes: " + some_of(notes, 12));
}

/// Such as "'Weight' up to 1000, 'Pallets' up to the fleet's 'Places'".
inline std::string account_of_loads(const std::vector<load_source>& loads) {
    std::vector<std::string> limits;
    limits.reserve(loads.size());
    for (const load_source& load : loads) {
        limits.push_back(load.limit != nullptr
                             ? sentence("% up to the fleet's %", {load.column().quoted, load.limit->quoted})
                             : sentence("% up to %", {load.column().quoted, *load.capacity}));
    }
    return loads.empty() ? "" : "; each carries " + joined(limits, ", ");
}

inline std::string account_of_instance(const routing::instance& data) {
    std::vector<std::string> depots;
    int optional = 0;
    for (int node = 0; node < data.distances.size(); ++node) {
        optional += data.prize(node) > 0 ? 1 : 0;
        if (data.is_depot(node)) {
            depots.push_back(excerpt(data.ids[node]));
        }
    }
    bool is_unlimited = data.fleet.empty();
    std::vector<std::string> types;
    for (const routing::vehicle_type& type : data.fleet) {
        is_unlimited = is_unlimited || type.count == routing::unlimited_vehicles;
        types.push_back((type.count == routing::unlimited_vehicles ? "any" : std::to_string(type.count)) +
                        (type.name.empty() ? "" : " of " + excerpt(type.name)));
    }
    const int vehicles = routing::most_vehicles(data);
    return counted(data.customers(), "stop") + (optional > 0 ? sentence(" (% optional)", {optional}) : "") +
           (data.shipments.empty() ? "" : ", " + counted(data.shipments.size(), "shipment")) + ", " +
           counted(depots.size(), "depot") + " (" + some_of(depots) + "), " +
           (is_unlimited && data.vehicles == routing::unlimited_vehicles ? "any number of vehicles"
                                                                         : counted(vehicles, "vehicle")) +
           (types.empty() || data.fleet[0].name.empty() || data.fleet[0].name == data.ids[0]
                ? ""
                : " (" + some_of(types) + ')');
}

/// All that the user wrote in these `rows`, but for the column `shown`, which a plan has anyway.
inline std::vector<carried_column> carried_columns(sheet& table, const std::vector<std::size_t>& rows,
                                                   const sheet_column* shown) {
    std::vector<carried_column> carried;
    for (const sheet_column& column : table.columns()) {
        const bool is_degrees = column.meaning >= meaning::latitude && column.meaning <= meaning::coordinates;
        const bool is_mark = column.meaning == meaning::depot && table.about() == subject::stops;
        if (is_degrees || is_mark || &column == shown || column.meaning == meaning::ignored ||
            column.title.empty()) {
            continue;
        }
        carried.push_back({column.title});
        for (const std::size_t row : rows) {
            carried.back().cells.push_back(table.text(row, &column));
        }
    }
    return carried;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
