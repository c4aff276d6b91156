#pragma once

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

/// Fails for a --column that no table has taken.
HILLWALK_LAZY void require_told_columns(const std::vector<sheet*>& sheets,
                                        const std::vector<column_meaning>& told) {
    for (const column_meaning& each : told) {
        std::vector<std::string> titles;
        const sheet* owner = nullptr;
        bool is_taken = false;
        for (sheet* const table : sheets) {
            for (const sheet_column& column : table->columns()) {
                titles.push_back(column.quoted);
                if (is_called(column.title, each.title)) {
                    const title_reading said = read_told_meaning(column.title, each.meaning, table->about());
                    const bool is_load = entry_for(said.meaning, table->about()).content == content::load;
                    const title_parts parts(each.meaning);
                    const bool has_odd_unit =
                        !parts.aside.empty()
                            ? !is_load
                            : parts.all == parts.words && !parts.unit.empty() && said.unit == nullptr;
                    owner = table;
                    is_taken = is_taken || (said.meaning != meaning::unknown && !has_odd_unit);
                }
            }
        }
        if (owner == nullptr) {
            sheets[0]->fail({}, "--column names %, but the columns are %",
                            {excerpt(each.title), some_of(titles, 30)});
        }
        if (!is_taken) {
            std::vector<std::string> names;
            for (const meaning_entry& entry : meanings_of(owner->about())) {
                names.emplace_back(entry.name);
            }
            owner->fail(
                {},
                "--column gives % the meaning %, but the meanings are %; a unit such as (kg), (min) or "
                "(clock) may follow",
                {excerpt(each.title), excerpt(each.meaning), joined(names, ", ")});
        }
    }
}

/// The meaning that an unknown column may have, by its title or its values. Null if it looks like a note.
HILLWALK_LAZY const char* suspected_meaning(const sheet& table, const sheet_column& column) {
    const bool of_stops = table.about() == subject::stops;
    const auto is_flag = [](std::string_view cell) { return means_yes(cell) || means_no(cell); };
    if (table.all_cells(column, [](std::string_view) { return false; })) {
        return nullptr;
    }
    if (table.all_cells(column, [](auto cell) { return parse_moment(cell) || parse_duration(cell); })) {
        if (has_word_among(words_of(column.title), earliest_titles)) {
            return of_stops ? "earliest" : "shift start";
        }
        return of_stops ? "latest" : "shift end";
    }
    if (table.all_cells(column, [](auto cell) { return is_quantity(cell); })) {
        const title_parts title(column.title);
        if (has_word_among(title.words, time_words) || measures(unit_of(title.unit), dimension::time)) {
            return of_stops ? "service" : "longest duration";
        }
        const bool is_other = has_word_among(title.words, constraint_words) ||
                              load_kind_of(unit_of(title.unit)).empty() != title.unit.empty();
        return is_other ? "MEANING" : (of_stops ? "demand" : "capacity");
    }
    if (table.all_cells(column, [](auto cell) { return split_window(cell).has_value(); })) {
        return of_stops ? "window" : "shift";
    }
    if (table.all_cells(column, is_flag)) {
        return "skills";
    }
    return has_word_among(words_of(column.title), constraint_words) ? "MEANING" : nullptr;
}

HILLWALK_LAZY void warn_of_unused_columns(sheet& table) {
    std::vector<std::string> unknown;
    for (sheet_column& column : table.columns()) {
        if (column.meaning != meaning::unknown) {
            continue;
        }
        const bool is_known = read_title(column.title, table.about()).meaning > meaning::address;
        if (const char* const suspect = suspected_meaning(table, column);
            (suspect != nullptr || is_known) && !column.title.empty()) {
            table.warn(
                column.place,
                "the column % looks like a constraint, but is not used; say what it holds, as in %, or say %",
                {column.quoted, column.flag(suspect != nullptr ? suspect : "MEANING"), column.flag("note")});
        } else if (!column.title.empty()) {
            unknown.push_back(column.quoted);
        }
    }
    if (!unknown.empty()) {
        table.warn(table.header().text, "took % for notes; a constraint needs --column TITLE=MEANING",
                   {some_of(unknown, 30)});
    }
}

/// Such as "'Open' is earliest (clock), 'Weight' is demand (kg); notes: 'Phone'".
HILLWALK_LAZY std::string account_of_columns(sheet& table, const sheet_column* id) {
    std::vector<std::string> used;
    std::vector<std::string> notes;
    for (const sheet_column& column : table.columns()) {
        const bool is_note = column.meaning <= meaning::address && &column != id &&
                             (table.about() == subject::stops || column.meaning != meaning::name);
        if (is_note && column.meaning != meaning::ignored && !column.title.empty()) {
            notes.push_back(column.quoted);
        } else if (!is_note) {
            const bool is_rate =
                column.meaning == meaning::distance_cost || column.meaning == meaning::time_cost;
            const std::string measure =
                column.unit == nullptr ? ""
                                       : (is_rate ? " (per " : " (") + std::string(column.unit->name) + ')';
            const std::string role = (&column == id ? "id" : table.name_of(column)) + measure;
            used.push_back(lower_case(column.title) == role ? role : column.quoted + " is " + role);
        }
    }
    return joined(used, ", ") + (notes.empty() ? "" : "; notes: " + some_of(notes, 12));
}

/// Such as "'Weight' up to 1000, 'Pallets' up to the fleet's 'Places'".
HILLWALK_LAZY std::string account_of_loads(const std::vector<load_source>& loads) {
    std::vector<std::string> limits;
    limits.reserve(loads.size());
    for (const load_source& load : loads) {
        limits.push_back(load.limit != nullptr
                             ? sentence("% up to the fleet's %", {load.column().quoted, load.limit->quoted})
                             : sentence("% up to %", {load.column().quoted, *load.capacity}));
    }
    return loads.empty() ? "" : "; each carries " + joined(limits, ", ");
}

HILLWALK_LAZY std::string account_of_instance(const routing::instance& data) {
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

/// All that the user wrote of each stop, but for what a plan has anyway.
HILLWALK_LAZY std::vector<carried_column> carried_columns(sheet& stops, const node_order& order) {
    std::vector<carried_column> carried;
    for (const sheet_column& column : stops.columns()) {
        const bool is_place = column.meaning >= meaning::x && column.meaning <= meaning::coordinates;
        if (is_place || column.meaning == meaning::ignored || column.meaning == meaning::depot ||
            column.title.empty() || (column.meaning == meaning::id && upper_case(column.title) == "ID")) {
            continue;
        }
        carried.push_back({column.title});
        for (const std::size_t row : order.row_of) {
            carried.back().cells.push_back(stops.text(row, &column));
        }
    }
    return carried;
}

} // namespace hillwalk::io::detail
