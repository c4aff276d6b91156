#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/numbers.hpp>
#include <hillwalk/io/tables/spelling.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

/// What a unit measures. A `clock` is no unit, but stands where one would: it says how times are spelled.
enum class dimension : std::uint8_t { none, mass, volume, length, time, speed, clock };

struct unit {
    std::string_view name{};
    detail::dimension dimension = dimension::none;
    double size = 1; ///< In kilograms, liters, meters, seconds, or meters an hour.
    std::string_view spellings{};
};

inline constexpr std::array known_units{
    unit{"kg", dimension::mass, 1, "KG KGS KILO KILOS KILOGRAM KILOGRAMS KILOGRAMM KILOGRAMMES"},
    unit{"t", dimension::mass, 1000, "T TONNE TONNES TONNEN TON TONS TONELADAS"},
    unit{"g", dimension::mass, 0.001, "G GRAM GRAMS GRAMM"},
    unit{"lb", dimension::mass, 0.45359237, "LB LBS POUND POUNDS"},
    unit{"l", dimension::volume, 1, "L LTR LITER LITERS LITRE LITRES LITROS LITRI DM3"},
    unit{"m3", dimension::volume, 1000, "M3 CBM CUBICMETERS CUBICMETRES"},
    unit{"ft3", dimension::volume, 28.316846592, "FT3 CUFT CUBICFEET"},
    unit{"gal", dimension::volume, 3.785411784, "GAL GALLON GALLONS"},
    unit{"km", dimension::length, 1000,
         "KM KMS KILOMETER KILOMETERS KILOMETRE KILOMETRES KILOMETRO KILOMETROS"},
    unit{"m", dimension::length, 1, "M METER METERS METRE METRES METROS METRI"},
    unit{"mi", dimension::length, 1609.344, "MI MILE MILES"},
    unit{"s", dimension::time, 1, "S SEC SECS SECOND SECONDS SEK SEKUNDEN SECONDES SEG SEGUNDOS SECONDI"},
    unit{"min", dimension::time, 60, "MIN MINS M MN MINUTE MINUTES MINUTEN MINUTOS MINUTI"},
    unit{"h", dimension::time, 3600,
         "H HR HRS HOUR HOURS STD STUNDE STUNDEN HEURE HEURES HORA HORAS ORE UUR HOURLY STUNDENSATZ"},
    unit{"d", dimension::time, 86400, "D DAYS TAGE JOURS DIAS"},
    unit{"km/h", dimension::speed, 1000, "KMPERH KMH KPH KMPH"},
    unit{"mph", dimension::speed, 1609.344, "MPH MIPERH"},
    unit{"clock", dimension::clock, 60, "CLOCK HHMM HMM HHMMSS UHR 24H YYYYMMDD YYYYMMDDHHMM"},
    unit{"unix", dimension::clock, 60, "UNIX EPOCH"},
    unit{"spreadsheet", dimension::clock, 60, "SPREADSHEET EXCEL"},
    unit{"mm:ss", dimension::clock, 60, "MMSS"},
    unit{"dmy", dimension::clock, 60, "DMY DDPERMMPERYYYY DDMMYYYY"},
    unit{"mdy", dimension::clock, 60, "MDY MMPERDDPERYYYY"}};

/// The unit that `text` spells, or null. An "m" is a meter, unless a time is `expected`.
inline const unit* unit_of(std::string_view text, dimension expected = dimension::none) {
    const std::string key = key_of(text);
    const unit* found = nullptr;
    for (const unit& each : known_units) {
        if ((found == nullptr || each.dimension == expected) && is_among(key, each.spellings)) {
            found = &each;
        }
    }
    return found;
}

inline bool measures(const unit* given, dimension wanted) {
    return given != nullptr && given->dimension == wanted;
}

/// Where either unit is unknown, the two are taken to be the same.
inline double converted(double value, const unit* from, const unit* to) {
    return from == nullptr || to == nullptr || from == to ? value : value * from->size / to->size;
}

/// The value of a cell under either decimal mark, or 0. It is good enough to judge what a column holds.
inline double rough_number(std::string_view text) {
    return parse_number(text, '.').value_or(parse_number(text, ',').value_or(0));
}

/// A cell such as "1,5 t" or "$ 20", taken apart.
struct quantity_text {
    std::string_view number{};
    std::string_view unit{}; ///< What follows the number. A currency counts as nothing.
};

inline quantity_text split_quantity(std::string_view cell) {
    constexpr std::string_view currencies =
        "$ R$ \xE2\x82\xAC \xC2\xA3 \xC2\xA5 EUR USD GBP CHF BRL PLN ZL KR";
    constexpr std::string_view in_number = "0123456789.,' +-";
    const std::size_t start = cell.find_first_of("0123456789");
    if (start == std::string_view::npos || cell.find_first_not_of(in_number) == std::string_view::npos) {
        return {cell};
    }
    if (is_among(folded(trimmed(cell.substr(0, start))), currencies)) {
        take(cell, start);
    }
    if (is_number(cell)) {
        return {cell};
    }
    std::string_view rest = cell;
    const std::string_view number = trimmed(take(rest, rest.find_first_not_of(in_number)));
    if (!is_number(number)) {
        return {cell};
    }
    return {number, is_among(folded(rest), currencies) ? std::string_view() : rest};
}

/// Whether a cell is a number, with a unit or a currency at most.
inline bool is_quantity(std::string_view cell) {
    const auto [number, suffix] = split_quantity(cell);
    return is_number(number) && (suffix.empty() || unit_of(suffix) != nullptr);
}

/// The seconds in a duration of several parts: 1:30, 0:15:30, 1h30, "1 h 30 min", or ISO 8601's PT1H30M.
inline std::optional<double> parse_duration(std::string_view text, bool starts_with_minutes = false) {
    constexpr double sexagesimal = 60;
    const bool is_iso = take_prefix(text, "PT") || take_prefix(text, "P0DT");
    double size = starts_with_minutes ? sexagesimal : sexagesimal * sexagesimal;
    double seconds = 0;
    int parts = 0;
    for (; !text.empty(); ++parts, size /= sexagesimal) {
        const std::optional<double> count =
            parse_number(is_iso ? take(text, text.find_first_of("HMS")) : take_digits(text));
        const std::string_view mark = trimmed(take(text, text.find_first_of("0123456789")));
        if (is_iso || (!mark.empty() && mark != ":")) {
            const unit* const given = unit_of(mark, dimension::time);
            size = measures(given, dimension::time) && given->size <= size ? given->size : 0;
        }
        if (!count || *count < 0 || size < 1 || (parts > 0 && *count >= sexagesimal && !is_iso)) {
            return std::nullopt;
        }
        seconds += *count * size;
    }
    return parts > (is_iso ? 0 : 1) ? std::optional(seconds) : std::nullopt;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
