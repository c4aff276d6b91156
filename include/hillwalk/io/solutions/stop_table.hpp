#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/csv.hpp>
#include <hillwalk/io/detail/ids.hpp>
#include <hillwalk/io/solutions/route_numbers.hpp>
#include <hillwalk/io/solutions/vehicle_labels.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The table of stops that `routes_csv` and `plan_csv` write. It names each customer twice: by number, which
// is its place in the instance's file, and by id. Users edit the ids, and only the ids outlast a new order of
// that file.
namespace hillwalk::io::detail {

/// Where each column is. The table may lack either `customer` or `id`.
struct stop_columns {
    static constexpr std::size_t absent = std::string_view::npos;

    char separator = ',';
    std::size_t route = absent;
    std::size_t stop = absent;
    std::size_t customer = absent;
    std::size_t id = absent;
    std::size_t vehicle = absent;
};

HILLWALK_LAZY std::optional<stop_columns> stop_columns_of(std::string_view line) {
    constexpr std::size_t absent = stop_columns::absent;
    line = line.substr(0, 1000);
    const char separator = find_separator(line, 1, [](std::string_view title) {
        return is_among(column_key(title), "ROUTE STOP CUSTOMER ID");
    });
    const std::vector<csv_cell> cells = take_csv_row(line, separator).cells;
    const auto position = [&](std::string_view title) {
        const auto found =
            std::ranges::find_if(cells, [&](const csv_cell& cell) { return column_key(cell.text) == title; });
        return found == cells.end() ? absent : static_cast<std::size_t>(found - cells.begin());
    };
    const stop_columns columns{separator,      position("ROUTE"),  position("STOP"), position("CUSTOMER"),
                               position("ID"), position("VEHICLE")};
    const bool is_table = columns.route != absent && columns.stop != absent &&
                          (columns.customer != absent || columns.id != absent);
    return is_table ? std::optional(columns) : std::nullopt;
}

/// Finds a customer by its id, also as `routes_csv` escapes it or as a spreadsheet saves it again.
class customer_directory {
public:
    HILLWALK_LAZY explicit customer_directory(const routing::instance& data) : data_(&data) {
        for (int customer = 1; customer <= data.customers(); ++customer) {
            exact_.emplace(written(customer), customer);
            loose_.emplace(loose_id(written(customer)), customer);
        }
    }

    /// Ids need not be unique, so a row's own `number` is tried first.
    HILLWALK_LAZY [[nodiscard]] std::optional<int> find(const std::string& id,
                                                        std::optional<int> number) const {
        const bool exists = number && *number >= 1 && *number <= data_->customers();
        if (exists && written(*number) == id) {
            return number;
        }
        if (const auto found = exact_.find(id); found != exact_.end()) {
            return found->second;
        }
        if (exists && loose_id(written(*number)) == loose_id(id)) {
            return number;
        }
        const auto [first, last] = loose_.equal_range(loose_id(id));
        return first != last && std::next(first) == last ? std::optional(first->second) : std::nullopt;
    }

    /// A depot among the stops is a reload, or one of the route's ends.
    HILLWALK_LAZY [[nodiscard]] std::optional<int> find_depot(const std::string& id) const {
        for (int further = 0; further <= data_->further_depots; ++further) {
            const int node = further == 0 ? routing::depot : data_->customers() + further;
            if (loose_id(written(node)) == loose_id(id)) {
                return node;
            }
        }
        return std::nullopt;
    }

private:
    HILLWALK_LAZY [[nodiscard]] std::string written(int customer) const {
        return data_->ids.empty() ? std::to_string(customer)
                                  : std::string(trimmed(spreadsheet_text(data_->ids[customer])));
    }

    const routing::instance* data_;
    std::map<std::string, int> exact_;
    std::multimap<std::string, int> loose_;
};

struct stop_row {
    std::string_view place{};
    int route = 0;
    double stop = 0; ///< A stop that is put in between two others may be 2.5.
    std::optional<int> number{};
    std::string id{};           ///< Empty if the row has none.
    std::optional<int> named{}; ///< The customer that has this id.
    csv_cell vehicle{};
};

HILLWALK_LAZY std::vector<stop_row> read_stop_rows(const reader& input, std::string_view text,
                                                   const stop_columns& columns,
                                                   const routing::instance& data) {
    const customer_directory directory(data);
    std::vector<stop_row> rows;
    while (!text.empty()) {
        const csv_row row = take_csv_row(text, columns.separator);
        const auto cell = [&](std::size_t position) {
            return position < row.cells.size() ? row.cells[position] : csv_cell{row.place};
        };
        // A plan lists the stops that are left out without a route.
        if (row.well_quoted && cell(columns.route).text.empty() && cell(columns.stop).text.empty()) {
            continue;
        }
        const std::string_view number = cell(columns.customer).text;
        const std::string id = cell(columns.id).unquoted();
        // Where a break falls follows from the stops. A customer called so has a number in one of the
        // columns.
        if (row.well_quoted && number.empty() && upper_case(id) == "BREAK" &&
            (cell(columns.stop).text.empty() || !directory.find(id, std::nullopt))) {
            continue;
        }
        if ((number.empty() && id.empty()) || !row.well_quoted) {
            input.fail(row.place, "expected a route, a stop and a customer");
        }
        stop_row& added = rows.emplace_back(
            stop_row{.place = row.place,
                     .route = input.whole_number(cell(columns.route).text, "a route", 0, most_nodes),
                     .stop = input.number(cell(columns.stop).text, "a stop", 0, most_nodes),
                     .number = number.empty() ? std::nullopt : std::optional(customer_number(input, number)),
                     .id = id,
                     .vehicle = cell(columns.vehicle)});
        added.named = id.empty() ? added.number : directory.find(id, added.number);
        if (!id.empty() && (added.number == 0 || (!added.number && !added.named))) {
            const std::optional<int> depot = directory.find_depot(id);
            added.named = depot ? depot : added.named;
            added.number = depot ? depot : added.number;
        }
    }
    return rows;
}

/// Whether the table was written for the same customers in another file, which calls them otherwise. Then no
/// id is known, or the ids merely count the customers from another start.
HILLWALK_LAZY bool has_foreign_ids(const std::vector<stop_row>& rows, int customers) {
    const auto is_known = [](const stop_row& row) { return row.named.has_value(); };
    const auto is_numbered = [](const stop_row& row) { return row.number.has_value(); };
    if (std::ranges::all_of(rows, is_known) || !std::ranges::all_of(rows, is_numbered)) {
        return false;
    }
    const auto counts_from = [&](int first) {
        return std::ranges::all_of(rows, [&](const stop_row& row) {
            return parse_number(row.id) == row.number.value_or(0) - 1.0 + first;
        });
    };
    return std::ranges::none_of(rows, is_known) ||
           (std::ssize(rows) == customers && (counts_from(1) || counts_from(2)));
}

/// The rows of a route that name a vehicle must agree.
HILLWALK_LAZY int vehicle_of_route(const reader& input, const routing::instance& data,
                                   const std::map<double, const stop_row*>& stops) {
    const stop_row* naming = stops.begin()->second;
    for (const auto& [stop, row] : stops) {
        naming = naming->vehicle.text.empty() ? row : naming;
        if (!row->vehicle.text.empty() && row->vehicle.text != naming->vehicle.text) {
            input.fail(
                row->place,
                "route % names both % and %; write one vehicle in all of its rows, or leave the others empty",
                {row->route, excerpt(naming->vehicle.text), excerpt(row->vehicle.text)});
        }
    }
    const std::string label = naming->vehicle.unquoted();
    const std::optional<int> vehicle = labeled_vehicle(data, label);
    if (!vehicle) {
        input.fail(naming->place,
                   label.empty() ? "route % names no vehicle"
                                 : "route % names the vehicle %, which the fleet does not have",
                   {naming->route, excerpt(label)});
    }
    return *vehicle;
}

/// A row whose id the instance lacks visits a node past the last one, which `routing::check` reports.
HILLWALK_LAZY routes_file read_stop_table(reader& input, std::string_view text, const stop_columns& columns,
                                          const routing::instance& data) {
    const std::vector<stop_row> rows = read_stop_rows(input, text, columns, data);
    const auto disagrees = [](const stop_row& row) {
        return row.number && row.named && row.number != row.named;
    };
    const bool by_number = has_foreign_ids(rows, data.customers());
    // Where the instance only counts its nodes, the numbers are all there is. Other ids mean other customers.
    for (int customer = 1; by_number && !data.ids.empty() && customer <= data.customers(); ++customer) {
        if (parse_number(data.ids[customer]) != parse_number(data.ids[1]).value_or(-1) + customer - 1 ||
            data.ids[1].size() > 1) {
            input.fail({}, "the ids are not those of the instance; if the column 'customer' has its numbers, "
                           "delete the column 'id'");
        }
    }
    if (by_number) {
        input.warn({}, "the instance only numbers its customers, so the column 'customer' counts");
    } else if (const auto row = std::ranges::find_if(rows, disagrees); row != rows.end()) {
        input.warn(row->place, "the id " + excerpt(row->id) + " is not that of customer " +
                                   std::to_string(row->number.value_or(0)) + "; throughout, the ids count");
    }

    std::map<int, std::map<double, const stop_row*>> routes;
    for (const stop_row& row : rows) {
        if (!(by_number ? row.number : row.named)) {
            input.warn(row.place, "the instance has no customer with the id " + excerpt(row.id));
        }
        if (!routes[row.route].emplace(row.stop, &row).second) {
            input.fail(row.place, sentence("route % has two stops numbered %; one in between may be %",
                                           {row.route, row.stop, row.stop + 0.5}));
        }
    }
    routes_file result;
    const bool has_vehicles = data.fleet.size() > 1 && columns.vehicle != stop_columns::absent;
    for (const auto& [route, stops] : routes) {
        result.routes.emplace_back();
        for (const auto& [stop, row] : stops) {
            result.routes.back().push_back(
                (by_number ? row->number : row->named).value_or(data.distances.size()));
        }
        if (has_vehicles) {
            result.vehicles.push_back(vehicle_of_route(input, data, stops));
            result.types.push_back(routing::type_of_vehicle(data, result.vehicles.back()).value_or(0));
        }
        drop_end_depots(data, has_vehicles ? result.types.back() : 0, result.routes.back());
    }
    return result;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
