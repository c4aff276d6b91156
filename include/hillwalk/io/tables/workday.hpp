#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/depots.hpp>
#include <hillwalk/io/tables/timeline.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// The amounts of a working day: overtime, the longest distance, the costs of being late, and the longest
// rides.
namespace hillwalk::io::detail {

/// A cost for each hour needs hours to count. One without a unit is for each unit of the tables' times.
inline void settle_time_rates(sheet& table, const timeline& times, bool has_durations) {
    for (sheet_column& column : table.columns()) {
        if (!column.is_time_rate()) {
            continue;
        }
        if (column.unit != nullptr && !has_durations) {
            table.fail(column.place, "% needs travel times: --speed, or --durations", {column.quoted});
        }
        if (column.unit != nullptr && times.measure() == nullptr) {
            table.fail(column.place, "% needs the unit of the durations: --duration-unit s, min or h",
                       {column.quoted});
        }
        // The account of the columns then says for what it is.
        column.unit =
            column.unit == nullptr && column.meaning != meaning::time_cost ? times.measure() : column.unit;
    }
}

/// A cost for each km is a thousandth of that for each meter.
inline double read_rate(const sheet& table, std::size_t row, const sheet_column* column, double otherwise,
                        const unit* wanted) {
    const std::string_view cell = table.cell(row, column);
    return means_nothing(cell) ? otherwise : converted(table.amount(cell, column, 0), wanted, column->unit);
}

/// Fails unless the distances are lengths in a known unit. `own` is the unit that the column states.
inline void require_lengths(const sheet& fleet, const sheet_column& column, std::string_view own,
                            const unit* length) {
    if (measures(length, dimension::time)) {
        fleet.fail(column.place, "% needs distances, but there are only durations; give --distances",
                   {column.quoted});
    }
    if (length == nullptr && !own.empty()) {
        fleet.fail(column.place, "% needs the unit of the distances; say --distance-unit %, or another",
                   {column.quoted, std::string(own)});
    }
}

/// The unit of a cell, or else that of its column. Null if neither has one that suits.
inline const unit* unit_in(std::string_view cell, const sheet_column& column) {
    const unit* const own = unit_for(column, split_quantity(cell).unit);
    return own != nullptr ? own : column.unit;
}

inline double read_longest_distance(sheet& fleet, std::size_t row, const unit* length) {
    constexpr double shortest_in_meters = 2000;
    const sheet_column* const column = fleet.find(meaning::longest_distance);
    const std::string_view cell = fleet.cell(row, column);
    if (means_nothing(cell) || means_unlimited(cell)) {
        return routing::unlimited;
    }
    const unit* const own = unit_in(cell, *column);
    require_lengths(fleet, *column, own == nullptr ? "" : own->name, length);
    const double limit = fleet.amount(cell, column, 0, length);
    if (limit == 0) {
        fleet.refuse_cell(cell, *column, "above 0, or empty for no limit");
    }
    if (own == nullptr && length != nullptr && length->name == "m" && limit < shortest_in_meters) {
        fleet.fail(cell, "the distances are in m, but % under % may not be; say %, with (km), (mi) or (m)",
                   {excerpt(cell), column->quoted, column->flag_in("km")});
    }
    return limit;
}

/// The type's time cost and longest duration must have been read.
inline void read_overtime(sheet& fleet, std::size_t row, const timeline& times, routing::vehicle_type& type) {
    const sheet_column* const regular = fleet.find(meaning::regular_duration);
    const sheet_column* const rate = fleet.find(meaning::overtime_cost);
    if (const std::string_view cell = fleet.cell(row, regular);
        !cell.empty() && regular->unit == nullptr && !regular->is_told &&
        has_word_among(words_of(regular->title), "AFTER AB") && cell.find(':') != std::string_view::npos) {
        fleet.fail(
            cell,
            "% under % may be a time of day, but overtime starts after a duration; write that, and say %",
            {excerpt(cell), regular->quoted, regular->flag_in("h")});
    }
    type.regular_duration = times.duration(fleet, row, regular, routing::unlimited);
    type.overtime_cost = read_rate(fleet, row, rate, 0, times.measure());
    if (type.overtime_cost == 0) {
        return;
    }
    // An "Overtime rate" may be a factor, or the whole wage. A mere "Overtime" may be hours.
    const std::vector<std::string> words = words_of(rate->title);
    if (!rate->is_told && !has_word_among(words, "COST COSTS SURCHARGE PREMIUM UBERSTUNDENZUSCHLAG") &&
        (type.time_cost > 0 || !has_word_among(words, "PER HOURLY"))) {
        fleet.fail(fleet.cell(row, rate),
                   "if % is what each hour of overtime costs on top of the time cost, say %; if it is a "
                   "factor or the whole wage, write that extra cost in its place",
                   {rate->quoted, rate->flag_in("h")});
    }
    if (regular == nullptr && type.longest_duration < routing::unlimited) {
        const sheet_column* const longest = fleet.find(meaning::longest_duration);
        fleet.warn(fleet.place(row),
                   "% is a hard limit, and there is no 'regular duration', so nothing is overtime; if "
                   "overtime starts at that limit, say %",
                   {longest->quoted, longest->flag("regular duration")});
        type.overtime_cost = 0;
    }
}

/// The windows must have been read. A cost counts only where the last window has an end.
inline void read_late_costs(sheet& stops, const node_order& order, const timeline& times,
                            routing::instance& data) {
    const sheet_column* const column = stops.find(meaning::late_cost);
    for (int node = 0; column != nullptr && node < order.nodes(); ++node) {
        const std::size_t row = order.row_of[node];
        const double cost =
            means_unlimited(stops.cell(row, column)) ? 0 : read_rate(stops, row, column, 0, times.measure());
        if (cost == 0 || data.due_time(node) == routing::unlimited) {
            continue;
        }
        if (order.is_depot(node)) {
            stops.fail(stops.place(row),
                       "a depot's hours are hard, so empty its %; for long days, give the fleet an 'overtime "
                       "cost'",
                       {column->quoted});
        }
        data.late_costs.resize(order.nodes());
        data.late_costs[node] = cost;
    }
}

/// The limit may stand in either row of a shipment, or in both. Programs write 0 in the rows that have none.
inline void read_rides(sheet& stops, const node_order& order, const timeline& times,
                       routing::instance& data) {
    const sheet_column* const column = stops.find(meaning::longest_ride);
    if (column == nullptr) {
        return;
    }
    const auto limit_at = [&](int node) {
        return times.duration(stops, order.row_of[node], column, routing::unlimited);
    };
    const auto is_stated = [](double limit) { return limit > 0 && limit < routing::unlimited; };
    std::vector<bool> is_shipped(order.nodes());
    for (routing::shipment& goods : data.shipments) {
        is_shipped[goods.pickup] = is_shipped[goods.delivery] = true;
        const double first = limit_at(goods.pickup);
        const double second = limit_at(goods.delivery);
        if (is_stated(first) && is_stated(second) && first != second) {
            stops.fail(stops.place(order.row_of[goods.delivery]),
                       "the two rows of a shipment differ under %; write the limit in one of them",
                       {column->quoted});
        }
        goods.longest_ride =
            is_stated(first) ? first : (is_stated(second) ? second : std::min(first, second));
    }
    for (int node = 0; node < order.nodes(); ++node) {
        if (!is_shipped[node] && is_stated(limit_at(node))) {
            stops.fail(
                stops.place(order.row_of[node]),
                "% limits the ride of a shipment, but the row is part of none; give its pickup and its "
                "delivery a row each, or to plan without the limit, say %",
                {column->quoted, column->flag("note")});
        }
    }
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
