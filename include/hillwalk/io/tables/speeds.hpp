#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/travel.hpp>
#include <hillwalk/io/tables/workday.hpp>

#include <cstddef>
#include <string>
#include <string_view>

// A vehicle's own speed, as a factor or as a distance for each hour.
namespace hillwalk::io::detail {

/// In the unit `length` for each hour. It is 0 if the row has none.
inline double read_speed(sheet& fleet, std::size_t row, const unit* length) {
    constexpr double largest_factor = 3;
    const sheet_column* const column = fleet.find(meaning::speed);
    const std::string_view cell = fleet.cell(row, column);
    if (means_nothing(cell)) {
        return 0;
    }
    const unit* const own = unit_in(cell, *column);
    require_lengths(fleet, *column, own == nullptr ? "" : (own->name == "mph" ? "mi" : "km"), length);
    const double speed = fleet.amount(cell, column, 0, own);
    if (speed == 0) {
        fleet.refuse_cell(cell, *column, "above 0");
    }
    if (own == nullptr && speed <= largest_factor && !column->is_told) {
        fleet.fail(cell, "% under % may be a factor or a distance for each hour; say %, or %",
                   {excerpt(cell), column->quoted, column->flag("speed factor"), column->flag_in()});
    }
    return own == nullptr ? speed_in(speed, length) : converted(speed, own, length);
}

/// Where no flag gives the travel times, they are those of the first vehicle.
inline void settle_speeds(sheet& fleet, travel_reader& travel) {
    const sheet_column* const column = fleet.find(meaning::speed);
    if (column == nullptr || travel.speed()) {
        return;
    }
    if (travel.has_times()) {
        fleet.fail(
            column->place,
            "% does not say how a vehicle's times differ from --durations; give a 'speed factor' in its "
            "place, or to plan without it, say %",
            {column->quoted, column->flag("note")});
    }
    for (std::size_t row = 0; row < fleet.rows(); ++row) {
        if (read_speed(fleet, row, travel.length_unit()) == 0) {
            fleet.fail(fleet.place(row),
                       "the row has no %; write one, or give one for all such rows with --speed",
                       {column->quoted});
        }
    }
    travel.set_speed(read_speed(fleet, 0, travel.length_unit()));
}

/// Reads 0.8 or 80%, or compares the row's speed with that of the travel times.
inline double read_speed_factor(sheet& fleet, std::size_t row, const travel_reader& travel) {
    constexpr double least_percentage = 20;
    if (const double speed = read_speed(fleet, row, travel.length_unit()); speed > 0) {
        return speed / *travel.speed();
    }
    const sheet_column* const column = fleet.find(meaning::speed_factor);
    const std::string_view cell = fleet.cell(row, column);
    if (means_nothing(cell)) {
        return 1;
    }
    const bool is_percentage = cell.ends_with('%') || column->title.find('%') != std::string::npos;
    const double factor =
        fleet.amount(trimmed(cell.substr(0, cell.size() - (cell.ends_with('%') ? 1 : 0))), column, 0);
    if (!is_percentage && factor >= least_percentage && !column->is_told) {
        fleet.fail(cell,
                   "% under % may be a percentage; if it is, write % after it; if it is a factor, say %",
                   {excerpt(cell), column->quoted, "%", column->flag_in()});
    }
    return is_percentage ? factor / 100 : factor;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
