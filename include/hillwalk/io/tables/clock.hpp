#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/units.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Clock times and dates as people write them. All times here are in minutes.
namespace hillwalk::io::detail {

inline constexpr int hour = 60;
inline constexpr int half_day = 12 * hour;
inline constexpr int hours_a_day = 24;
inline constexpr int whole_day = hours_a_day * hour;

inline constexpr std::string_view weekdays =
    "MON TUE WED THU FRI SAT SUN MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY";

/// A time of day, a date, or both.
struct moment {
    std::optional<double> time{};             ///< Since midnight. "01:30+1" and "25:30" are more than a day.
    std::optional<std::array<int, 3>> date{}; ///< The day and the month in some order, and then the year.
    bool is_day_first = false;                ///< Whether that order is certain. In 5/4/2026 it is not.
    std::optional<int> zone{};                ///< How far the clock is ahead of UTC.
    bool counts_days = false;                 ///< As "01:30+1", "01:30+0" and "25:30" do.
    bool has_seconds = false;
    bool has_meridiem = false; ///< Whether it says AM or PM.
    bool has_t = false;        ///< Whether a T stands between the date and the time.

    /// The days since 1970, if the date exists. `day_first` is for one such as 5/4/2026.
    [[nodiscard]] std::optional<int> day(bool day_first) const {
        constexpr int century = 2000;
        const auto [one, other, year] = *date;
        day_first = day_first || is_day_first;
        const std::chrono::year_month_day civil = std::chrono::year(year + (year < 100 ? century : 0)) /
                                                  (day_first ? other : one) / (day_first ? one : other);
        return civil.ok() ? std::optional<int>(std::chrono::sys_days(civil).time_since_epoch().count())
                          : std::nullopt;
    }
};

/// The moment so many `seconds` after the start of 1970.
inline moment moment_after(double seconds) {
    const double minutes = std::round(seconds) / 60;
    const int days = static_cast<int>(std::floor(minutes / whole_day));
    const std::chrono::year_month_day civil{std::chrono::sys_days(std::chrono::days(days))};
    const auto count = [](auto part) { return static_cast<int>(static_cast<unsigned>(part)); };
    return {.time = minutes - (static_cast<double>(days) * whole_day),
            .date = std::array{count(civil.day()), count(civil.month()), static_cast<int>(civil.year())},
            .is_day_first = true};
}

/// Removes a whole number of `fewest` to `most` digits from `text`. Gives -1 if there is none.
inline int take_count(std::string_view& text, std::size_t fewest, std::size_t most) {
    const std::string_view digits = take_digits(text);
    return digits.size() < fewest || digits.size() > most ? -1 : static_cast<int>(*parse_number(digits));
}

/// Removes the name of a month from `text`, in capitals, and gives its number. Gives -1 if there is none.
inline int take_month(std::string_view& text) {
    constexpr std::array<std::string_view, 12> months{"JAN JANUARY JANUAR",
                                                      "FEB FEBRUARY FEBRUAR",
                                                      "MAR MARCH MRZ MARZ",
                                                      "APR APRIL",
                                                      "MAY MAI",
                                                      "JUN JUNE JUNI",
                                                      "JUL JULY JULI",
                                                      "AUG AUGUST",
                                                      "SEP SEPT SEPTEMBER",
                                                      "OCT OCTOBER OKT OKTOBER",
                                                      "NOV NOVEMBER",
                                                      "DEC DECEMBER DEZ DEZEMBER"};
    const std::string_view name = take(text, text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    const auto found = std::ranges::find_if(months, [&](auto each) { return is_among(name, each); });
    return found == months.end() ? -1 : static_cast<int>(found - months.begin()) + 1;
}

/// Removes a date from `text`, if it starts with one: 2026-05-04, 4.5.2026, 5/4/26, 04-MAY-2026 or MAY 4,
/// 2026.
inline void take_date(std::string_view& text, moment& result) {
    std::string_view rest = text;
    if (const std::size_t end = rest.find_first_of(", "); is_among(rest.substr(0, end), weekdays)) {
        take(rest, rest.find_first_not_of(", ", end));
    }
    const bool year_first = rest.find_first_not_of("0123456789") == 4;
    std::array<int, 3> parts{};
    std::array<std::string_view, 3> marks{}; // What follows each part.
    int named = -1;
    for (int part = 0; part < 3; ++part) {
        named = part < 2 && !rest.empty() && is_letter(rest[0]) ? part : named;
        const bool is_year = part == (year_first ? 0 : 2);
        parts[part] = named == part ? take_month(rest) : take_count(rest, is_year ? 2 : 1, is_year ? 4 : 2);
        marks[part] = take(rest, part < 2 ? rest.find_first_not_of("-/., ") : 0);
        if (parts[part] < 0 || (part < 2 && marks[part].empty())) {
            return;
        }
    }
    if (named >= 0 || (marks[0] == marks[1] && is_among(marks[0], "- / ."))) {
        const bool is_plain = year_first || named >= 0 || marks[0] == ".";
        std::swap(parts[0], parts[year_first ? 2 : (named == 0 ? 1 : 0)]);
        result = {.date = parts, .is_day_first = is_plain, .has_t = take_prefix(rest, "T")};
        take_prefix(rest, ",");
        text = trimmed(rest);
    }
}

/// Removes Z, UTC, UTC+2 or +02:00 from `text`.
inline std::optional<int> take_zone(std::string_view& text) {
    const bool is_named = take_prefix(text, "Z") || take_prefix(text, "UTC") || take_prefix(text, "GMT");
    std::string_view rest = text;
    const int sign = take_prefix(rest, "-") ? -1 : (take_prefix(rest, "+") ? 1 : 0);
    const int hours = take_count(rest, is_named ? 1 : 2, 4);
    const int minutes = take_prefix(rest, ":") ? take_count(rest, 2, 2) : 0;
    if (sign == 0 || hours < 0 || minutes < 0) {
        return is_named ? std::optional(0) : std::nullopt;
    }
    text = rest;
    return sign * (hours >= 100 ? (hours / 100 * hour) + (hours % 100) : (hours * hour) + minutes);
}

/// Reads 08:00, 8:00:30, 8 am, 8h30, 8.30 Uhr or 01:30+1, a date, or a date and such a time. A bare number is
/// none of these.
inline std::optional<moment> parse_moment(std::string_view cell) {
    constexpr std::size_t longest = 50;
    constexpr int most_hours = 48;
    if (std::all_of(cell.begin(), cell.end(), is_digit) || cell.size() > longest) {
        return std::nullopt;
    }
    std::string capitals = folded(cell);
    // ISO 8601 may leave out its marks: 20260504T080000Z.
    if (capitals.find_first_not_of("0123456789") == 8 && capitals[8] == 'T' && capitals.size() > 12) {
        capitals.insert(13, is_digit(capitals[13]) ? ":" : "").insert(11, ":").insert(6, "-").insert(4, "-");
    }
    std::string_view text = is_among(capitals, "NOON MIDDAY") ? "12:00" : std::string_view(capitals);
    text = text == "MIDNIGHT" ? "00:00" : text;
    moment result;
    take_date(text, result);
    if (result.date && text.empty()) {
        return result;
    }
    int hours = take_count(text, 1, 2);
    text = trimmed(text);
    bool is_marked = take_prefix(text, ":") || take_prefix(text, "H");
    text = trimmed(text);
    const bool has_minutes = (is_marked || take_prefix(text, ".")) && !text.empty() && is_digit(text[0]);
    const int minutes = has_minutes ? take_count(text, 2, 2) : 0;
    result.has_seconds = has_minutes && take_prefix(text, ":");
    const int seconds = result.has_seconds ? take_count(text, 2, 2) : 0;
    if (result.has_seconds && take_prefix(text, ".")) {
        take_digits(text);
    }
    text = trimmed(text);
    const bool is_late = take_prefix(text, "PM") || take_prefix(text, "P.M.") || take_prefix(text, "P. M.");
    result.has_meridiem =
        is_late || take_prefix(text, "AM") || take_prefix(text, "A.M.") || take_prefix(text, "A. M.");
    is_marked = take_prefix(text, "UHR") || take_prefix(text, "H") || is_marked || result.has_meridiem;
    text = trimmed(text);
    // In 08:00-12:00 the second time is no zone.
    result.zone =
        result.date || result.has_seconds || !text.starts_with('-') ? take_zone(text) : std::nullopt;
    result.counts_days = !result.date && take_prefix(text, "+");
    const int days = result.counts_days ? take_count(text, 1, 1) : 0;
    if (!text.empty() || !(is_marked || result.date) || std::min({hours, minutes, seconds, days}) < 0 ||
        hours > (result.has_meridiem ? 12 : most_hours) || std::max(minutes, seconds) >= hour) {
        return std::nullopt;
    }
    hours = result.has_meridiem ? (hours % 12) + (is_late ? 12 : 0) : hours;
    result.time = (days * whole_day) + (hours * hour) + minutes + (seconds / 60.0);
    result.counts_days = result.counts_days || *result.time > whole_day;
    return result;
}

/// Reads a bare number as a clock time: 8, 830, 0830 or 8.30.
inline std::optional<double> parse_clock_digits(std::string_view text) {
    const bool has_minutes = text.substr(0, text.find('.')).size() > 2;
    const int first = take_count(text, 1, 4);
    const int hours = has_minutes ? first / 100 : first;
    const int minutes = has_minutes ? first % 100 : (take_prefix(text, ".") ? take_count(text, 2, 2) : 0);
    const bool is_valid = first >= 0 && text.empty() && minutes >= 0 && minutes < hour && hours <= 24;
    return is_valid ? std::optional<double>((hours * hour) + minutes) : std::nullopt;
}

inline std::string two_digits(std::int64_t count) {
    return (count < 10 ? "0" : "") + std::to_string(count);
}

/// Such as +02:00. `utc` is for no offset.
inline std::string zone_name(int offset, const char* utc) {
    return offset == 0 ? utc
                       : (offset < 0 ? '-' : '+') + two_digits(std::abs(offset) / hour) + ':' +
                             two_digits(std::abs(offset) % hour);
}

/// Spells times as the user's tables do.
struct clock_style {
    std::optional<int> first_day{}; ///< The date of minute 0, in days since 1970.
    std::optional<int> zone{};
    bool has_seconds = false;
    bool has_meridiem = false;
    bool has_t = false;

    std::string operator()(double time, bool with_seconds) const {
        constexpr double latest = 1e8; // Keeps the year within what a calendar holds.
        if (!(time >= 0 && time < latest)) {
            return "never";
        }
        with_seconds = with_seconds || has_seconds;
        const std::int64_t seconds = with_seconds ? std::llround(time * 60) : std::llround(time) * 60;
        const std::int64_t days = seconds / 60 / whole_day;
        const std::int64_t hours = seconds / 60 / hour % 24;
        std::string text = has_meridiem ? std::to_string(((hours + 11) % 12) + 1) : two_digits(hours);
        text += ':' + two_digits(seconds / 60 % hour) + (with_seconds ? ':' + two_digits(seconds % 60) : "");
        text += has_meridiem ? (hours < 12 ? " AM" : " PM") : "";
        text += zone ? zone_name(*zone, "Z") : "";
        if (!first_day) {
            return days > 0 ? text + '+' + std::to_string(days) : text;
        }
        const auto [day, month, year] =
            *moment_after(60.0 * whole_day * static_cast<double>(*first_day + days)).date;
        return std::to_string(year) + '-' + two_digits(month) + '-' + two_digits(day) + (has_t ? 'T' : ' ') +
               text;
    }
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
