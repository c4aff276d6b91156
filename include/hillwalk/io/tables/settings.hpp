#pragma once

#include <hillwalk/io/tables/loads.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// What lines such as "Vehicles,3" and "Capacity: 1.2 t" say above the titles. The flags count before them.
struct sheet_settings {
    std::optional<int> vehicles{};
    plain_capacity capacity{};

    HILLWALK_LAZY sheet_settings(sheet& stops, const read_options& options, const table_options& given)
        : vehicles(options.vehicles), capacity{options.capacity} {
        const std::string_view all = stops.input().text();
        std::string_view text = all.substr(0, all.size() - stops.header().text.size());
        while (!text.empty()) {
            const std::vector<csv_cell> cells = take_csv_row(text, stops.header().separator).cells;
            for (std::size_t index = 0; index < cells.size(); ++index) {
                std::string_view value = cells[index].text;
                const std::string_view name = take(value, value.find_first_of(":="));
                take(value, 1);
                value = trimmed(value).empty() && index + 1 < cells.size() ? cells[index + 1].text
                                                                           : trimmed(value);
                if (!name.starts_with('#') && !name.empty() && is_letter(name[0]) &&
                    is_number(split_quantity(value).number)) {
                    take_setting(stops, trimmed(name), value, given);
                }
            }
        }
    }

private:
    HILLWALK_LAZY void take_setting(sheet& stops, std::string_view name, std::string_view value,
                                    const table_options& given) {
        const title_reading title = read_title(name, subject::vehicles);
        const auto [number, suffix] = split_quantity(value);
        const std::vector<std::string> words = words_of(name);
        const char* flag = nullptr;
        if (is_among(joined(words),
                     "VEHICLES TRUCKS VANS NUMBEROFVEHICLES MAXVEHICLES FLEETSIZE FAHRZEUGE VEHICULES "
                     "VEHICULOS VEICULOS")) {
            flag = vehicles ? "--vehicles" : (given.fleet ? "--fleet" : nullptr);
            vehicles = flag != nullptr
                           ? vehicles
                           : stops.input().whole_number(number, "the number of vehicles", 0, most_nodes);
        } else if (title.meaning == meaning::capacity && title.certainty == certainty::known) {
            flag = capacity.value || !given.capacities.empty() ? "--capacity"
                                                               : (given.fleet ? "--fleet" : nullptr);
            const unit* const measure = load_kind_of(unit_of(suffix)).empty() ? title.unit : unit_of(suffix);
            capacity = flag != nullptr
                           ? capacity
                           : plain_capacity{stops.input().number(number, "the capacity"), measure};
        } else if (title.meaning > meaning::address || has_word_among(words, constraint_words)) {
            stops.warn(
                value,
                "ignored % above the titles; a constraint needs a column, a flag such as --speed, or --fleet",
                {excerpt(name)});
            return;
        } else {
            return;
        }
        stops.warn(value,
                   flag != nullptr ? "ignored % = % above the titles, since % is given"
                                   : "took % = % from above the titles",
                   {excerpt(name), printable(value), flag != nullptr ? flag : ""});
    }
};

} // namespace hillwalk::io::detail
