#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/sheet.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// What lines such as "Vehicles,3" and "Capacity: 1.2 t" say above the titles. The flags count before them.
struct sheet_settings {
    std::optional<int> vehicles{};
    std::optional<double> capacity{};
    const unit* capacity_unit = nullptr;

    sheet_settings(sheet& stops, const read_options& options, const table_options& given)
        : vehicles(options.vehicles), capacity(options.capacity) {
        const std::string_view all = stops.input().text();
        std::string_view text = all.substr(0, all.size() - stops.header().text.size());
        while (!text.empty()) {
            const std::vector<csv_cell> cells = take_csv_row(text, stops.header().separator).cells;
            for (std::size_t index = 0; index < cells.size() && !cells[0].text.starts_with('#'); ++index) {
                std::string_view value = cells[index].text;
                const std::string_view name = take(value, value.find_first_of(":="));
                take(value, 1);
                value = trimmed(value).empty() && index + 1 < cells.size() ? cells[index + 1].text
                                                                           : trimmed(value);
                if (!name.empty() && is_letter(name[0]) && !value.empty() && is_digit(value[0])) {
                    take_setting(stops, trimmed(name), value, given);
                }
            }
        }
    }

private:
    void take_setting(sheet& stops, std::string_view name, std::string_view value,
                      const table_options& given) {
        const title_reading title = read_title(name, subject::vehicles);
        const auto [number, suffix] = split_quantity(value);
        if (is_among(key_of(name),
                     "VEHICLES TRUCKS VANS NUMBEROFVEHICLES MAXVEHICLES FLEETSIZE FAHRZEUGE VEHICULES "
                     "VEHICULOS VEICULOS")) {
            vehicles = vehicles ? vehicles
                                : stops.input().whole_number(number, "the number of vehicles", 0, most_nodes);
        } else if (title.meaning == meaning::capacity && title.role == meaning::capacity) {
            if (!capacity && given.capacities.empty()) {
                capacity = stops.input().number(number, "the capacity");
                capacity_unit = suffix.empty() ? title.unit : unit_for(title, suffix);
            }
        } else if (title.is_time() || title.meaning >= meaning::most_trips) {
            stops.fail(value,
                       "% above the titles is not read; a constraint needs a column, a flag such as --speed, "
                       "or --fleet; "
                       "to plan without it, put # before the line",
                       {excerpt(name)});
        }
    }
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
