#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/depots.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

// What the table of stops says of the vehicles that may serve each stop.
namespace hillwalk::io::detail {

/// Each type gets a list of the stops that `column` keeps it from.
inline void require_room_for_assignments(const sheet& stops, const sheet_column* column, std::size_t types) {
    if (column != nullptr && types * stops.rows() > most_table_cells) {
        stops.fail(column->place, "stops times vehicle types are more than the limit of %",
                   {most_table_cells});
    }
}

/// A plan calls the second van "Van #2". Where a stop does so too, each van becomes a type of its own. Gives
/// the fleet's row for each type.
inline std::vector<std::size_t> split_named_types(sheet& stops, std::vector<routing::vehicle_type>& fleet) {
    const sheet_column* const column = stops.find(meaning::vehicle);
    std::set<std::string> numbered;
    for (std::size_t row = 0; row < stops.rows(); ++row) {
        for (const std::string& name : items_of(stops.text(row, column), list_separators)) {
            if (const std::size_t mark = name.rfind(" #"); mark != std::string::npos) {
                numbered.insert(loose_id(name.substr(0, mark)));
            }
        }
    }
    std::vector<routing::vehicle_type> types;
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < fleet.size(); ++row) {
        const routing::vehicle_type& type = fleet[row];
        const bool is_split = type.count > 1 && types.size() + type.count <= most_fleet_rows &&
                              numbered.contains(loose_id(type.name));
        for (int number = 1; number <= (is_split ? type.count : 1); ++number) {
            types.push_back(type);
            types.back().name += is_split ? " #" + std::to_string(number) : "";
            types.back().count = is_split ? 1 : type.count;
            rows.push_back(row);
        }
    }
    fleet = std::move(types);
    return rows;
}

/// The column 'vehicle' keeps the other vehicles from a stop, and with a 'position' it begins a route.
inline void assign_vehicles(sheet& stops, sheet& fleet, const std::vector<std::size_t>& fleet_rows,
                            const node_order& order, routing::instance& data) {
    const sheet_column* const column = stops.find(meaning::vehicle);
    const sheet_column* const position = stops.find(meaning::position);
    const std::size_t count = data.fleet.size();
    require_room_for_assignments(stops, column, count);
    std::multimap<std::string, std::size_t> types;
    for (std::size_t type = 0; type < count; ++type) {
        types.emplace(loose_id(data.fleet[type].name), type);
        for (const sheet_column& each : fleet.columns()) {
            if (each.meaning == meaning::name || each.meaning == meaning::type) {
                types.emplace(loose_id(fleet.text(fleet_rows[type], &each)), type);
            }
        }
    }
    std::vector<std::map<double, int>> first_stops(count);
    for (int customer = 1; column != nullptr && customer <= order.customers(); ++customer) {
        const std::size_t row = order.row_of[customer];
        const std::string cell = stops.text(row, column);
        const bool is_free = means_nothing(cell) || means_unlimited(cell);
        std::vector<bool> is_allowed(count, is_free);
        const bool is_one = types.contains(loose_id(cell));
        for (const std::string& name :
             is_free ? std::vector<std::string>() : items_of(cell, is_one ? "" : list_separators)) {
            if (!types.contains(loose_id(name))) {
                stops.refuse_cell(stops.cell(row, column), *column, "the names of vehicles of the fleet");
            }
            for (auto [each, last] = types.equal_range(loose_id(name)); each != last; ++each) {
                is_allowed[each->second] = true;
            }
        }
        for (std::size_t type = 0; type < count; ++type) {
            if (!is_allowed[type]) {
                data.fleet[type].barred_customers.push_back(customer);
            }
        }
        if (const double place = stops.amount(stops.cell(row, position), position, -1); place >= 0) {
            const auto type = std::find(is_allowed.begin(), is_allowed.end(), true) - is_allowed.begin();
            if (std::count(is_allowed.begin(), is_allowed.end(), true) != 1 ||
                !first_stops[type].emplace(place, customer).second) {
                stops.fail(stops.place(row), "a stop with a % needs one vehicle, and a position of its own",
                           {position->quoted});
            }
        }
    }
    for (std::size_t type = 0; type < count; ++type) {
        for (const auto& [place, customer] : first_stops[type]) {
            data.fleet[type].beginning.push_back(customer);
        }
    }
}

/// The column 'home depot' keeps the vehicles that start elsewhere from a stop.
inline void assign_depots(sheet& stops, stop_directory& names, const node_order& order,
                          routing::instance& data) {
    const sheet_column* const column = stops.find(meaning::start);
    require_room_for_assignments(stops, column, data.fleet.size());
    for (int customer = 1; column != nullptr && customer <= order.customers(); ++customer) {
        const std::string cell = stops.text(order.row_of[customer], column);
        const std::vector<std::size_t> rows =
            cell.empty() ? std::vector<std::size_t>() : names.rows_called(cell);
        if (rows.size() != 1 || !order.is_depot(order.node_of[rows[0]])) {
            if (means_no(cell) || means_unlimited(cell)) {
                continue;
            }
            stops.refuse_cell(stops.cell(order.row_of[customer], column), *column,
                              "the id or name of a depot");
        }
        for (routing::vehicle_type& type : data.fleet) {
            if (type.start != order.node_of[rows[0]]) {
                type.barred_customers.push_back(customer);
            }
        }
    }
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
