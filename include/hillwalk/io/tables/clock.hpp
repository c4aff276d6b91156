#pragma once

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
inline constexpr int whole_day = 24 * hour;

/// A time of day, a date, or both.
struct moment {
    std::optional<double> time{}; ///< Since midnight. "01:30+1" and "25:30" are more than a day.
    std::array<int, 3> date{};    ///< In the order in which it is written. All 0 if there is none.
    char date_mark = '\0';        ///< What separates the parts of the date.
    bool year_first = false;
    std::optional<int> zone{}; ///< How far the clock is ahead of UTC.
    bool has_seconds = false;
    bool has_meridiem = false; ///< Whether it says AM or PM.
    bool has_t = false;        ///< Whether a T stands between the date and the time.

    [[nodiscard]] bool has_date() const { return date_mark != '\0'; }

    /// The days since 1970, if the date exists. `day_first` is for one such as 5/4/2026.
    HILLWALK_LAZY [[nodiscard]] std::optional<int> day(bool day_first) const {
        constexpr int century = 2000;
        day_first = day_first || date_mark == '.';
        const int year = year_first ? date[0] : date[2] + (date[2] < 100 ? century : 0);
        const int month = year_first || day_first ? date[1] : date[0];
        const int of_month = year_first ? date[2] : date[day_first ? 0 : 1];
        const std::chrono::year_month_day civil = std::chrono::year(year) / month / of_month;
        return civil.ok() ? std::optional<int>(std::chrono::sys_days(civil).time_since_epoch().count())
                          : std::nullopt;
    }
};

/// Removes a whole number of `fewest` to `most` digits from `text`. Gives -1 if there is none.
HILLWALK_LAZY int take_count(std::string_view& text, std::size_t fewest, std::size_t most) {
    const std::string_view digits = take_digits(text);
    return digits.size() < fewest || digits.size() > most ? -1 : static_cast<int>(*parse_number(digits));
}

HILLWALK_LAZY bool take_prefix(std::string_view& text, std::string_view prefix) {
    return text.starts_with(prefix) && !take(text, prefix.size()).empty();
}

/// Removes a date from `text`, if it starts with one.
HILLWALK_LAZY void take_date(std::string_view& text, moment& result) {
    std::string_view rest = text;
    const bool year_first = text.find_first_not_of("0123456789") == 4;
    const int first = take_count(rest, 1, year_first ? 4 : 2);
    const std::string_view mark = take(rest, 1);
    const int second = take_count(rest, 1, 2);
    if (first < 0 || second < 0 || !is_one_of(mark, {"-", "/", "."}) || !take_prefix(rest, mark)) {
        return;
    }
    if (const int third = take_count(rest, year_first ? 1 : 2, year_first ? 2 : 4); third >= 0) {
        result = {.date = {first, second, third}, .date_mark = mark[0], .year_first = year_first};
        result.has_t = take_prefix(rest, "T");
        take_prefix(rest, ",");
        text = trimmed(rest);
    }
}

/// Removes Z or +02:00 from `text`.
HILLWALK_LAZY std::optional<int> take_zone(std::string_view& text) {
    if (take_prefix(text, "Z") || take_prefix(text, "UTC")) {
        return 0;
    }
    std::string_view rest = text;
    const int sign = take_prefix(rest, "-") ? -1 : (take_prefix(rest, "+") ? 1 : 0);
    const int hours = take_count(rest, 2, 4);
    const int minutes = take_prefix(rest, ":") ? take_count(rest, 2, 2) : 0;
    if (sign == 0 || hours < 0 || minutes < 0) {
        return std::nullopt;
    }
    text = rest;
    return sign * (hours >= 100 ? (hours / 100 * hour) + (hours % 100) : (hours * hour) + minutes);
}

/// Reads 08:00, 8:00:30, 8 am, 8h30, 8.30 Uhr or 01:30+1, a date, or a date and such a time. A bare number is
/// none of these.
HILLWALK_LAZY std::optional<moment> parse_moment(std::string_view cell) {
    constexpr std::size_t longest = 40;
    constexpr int most_hours = 48;
    if (std::all_of(cell.begin(), cell.end(), is_digit) || cell.size() > longest) {
        return std::nullopt;
    }
    const std::string capitals = upper_case(cell);
    std::string_view text = is_among(capitals, "NOON MIDDAY") ? "12:00" : std::string_view(capitals);
    text = text == "MIDNIGHT" ? "00:00" : text;
    moment result;
    take_date(text, result);
    if (result.has_date() && text.empty()) {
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
    result.zone = result.has_date() ? take_zone(text) : std::nullopt;
    const int days = !result.has_date() && take_prefix(text, "+") ? take_count(text, 1, 1) : 0;
    if (!text.empty() || !(is_marked || result.has_date()) || std::min({hours, minutes, seconds, days}) < 0 ||
        hours > (result.has_meridiem ? 12 : most_hours) || std::max(minutes, seconds) >= hour) {
        return std::nullopt;
    }
    hours = result.has_meridiem ? (hours % 12) + (is_late ? 12 : 0) : hours;
    result.time = (days * whole_day) + (hours * hour) + minutes + (seconds / 60.0);
    return result;
}

/// Reads a bare number as a clock time: 8, 830, 0830 or 8.30.
HILLWALK_LAZY std::optional<double> parse_clock_digits(std::string_view text) {
    const bool has_minutes = text.substr(0, text.find('.')).size() > 2;
    const int first = take_count(text, 1, 4);
    const int hours = has_minutes ? first / 100 : first;
    const int minutes = has_minutes ? first % 100 : (take_prefix(text, ".") ? take_count(text, 2, 2) : 0);
    const bool is_valid = first >= 0 && text.empty() && minutes >= 0 && minutes < hour && hours <= 24;
    return is_valid ? std::optional<double>((hours * hour) + minutes) : std::nullopt;
}

/// The two ends of a window, as pieces of its cell. An empty one is no bound.
struct window_text {
    std::string_view earliest{};
    std::string_view latest{};
};

/// Takes apart a cell such as "08:00-12:00", "8 to 11 am" or "before 12:00".
HILLWALK_LAZY std::optional<window_text> split_window(std::string_view cell) {
    constexpr std::size_t longest = 90;
    if (cell.size() > longest) {
        return std::nullopt;
    }
    if (means_nothing(cell) || is_among(key_of(cell), "ANY ANYTIME ALLDAY 24PER7 24H GANZTAGS GANZTAGIG")) {
        return window_text{};
    }
    if (cell.size() > 2 && cell.find_first_of("[(") == 0 && cell.find_first_of("])") == cell.size() - 1) {
        cell = trimmed(cell.substr(1, cell.size() - 2));
    }
    const auto is_end = [](std::string_view text) { return is_number(text) || parse_moment(text); };
    std::string_view rest = cell;
    const std::string word = folded(trimmed(take(rest, rest.find_first_of("0123456789"))));
    if (is_end(rest) && is_among(word, "< <= BEFORE BY UNTIL TILL BIS VOR AVANT HASTA ATE ENTRO TOT")) {
        return window_text{{}, rest};
    }
    if (is_among(word, "> >= AFTER FROM AB NACH VON APRES DE DESDE DAS DALLE VAN VANAF")) {
        if (is_end(rest)) {
            return window_text{rest, {}};
        }
        cell = rest;
    }
    const std::string capitals = upper_case(cell);
    for (const std::string_view mark :
         {" - ", "\xE2\x80\x93", "\xE2\x80\x94", " TO ", " BIS ", " A ", " \xC3\xA0 ", " \xC3\xA0S ", " TOT ",
          " ALLE ", "..", "~", "/", "-", ";", ", ", " ", ","}) {
        for (auto at = capitals.find(mark); at != std::string::npos; at = capitals.find(mark, at + 1)) {
            const window_text ends{trimmed(cell.substr(0, at)), trimmed(cell.substr(at + mark.size()))};
            // "2026-05-04 08:00" and "8,5" are one time each.
            const bool is_one_time = (mark == " " || mark == ",") && is_end(cell);
            if (!is_one_time && (is_end(ends.earliest) || ends.earliest.empty()) &&
                (is_end(ends.latest) || ends.latest.empty())) {
                return ends;
            }
        }
    }
    return std::nullopt;
}

/// Spells times as the user's tables do.
struct clock_style {
    std::optional<int> first_day{}; ///< The date of minute 0, in days since 1970.
    std::optional<int> zone{};
    bool has_seconds = false;
    bool has_meridiem = false;
    bool has_t = false;

    HILLWALK_LAZY std::string operator()(double time, bool with_seconds) const {
        constexpr double latest = 1e8; // Keeps the year within what a calendar holds.
        if (!(time >= 0 && time < latest)) {
            return "never";
        }
        const auto two = [](std::int64_t count) { return (count < 10 ? "0" : "") + std::to_string(count); };
        with_seconds = with_seconds || has_seconds;
        const std::int64_t seconds = with_seconds ? std::llround(time * 60) : std::llround(time) * 60;
        const std::int64_t days = seconds / 60 / whole_day;
        const std::int64_t hours = seconds / 60 / hour % 24;
        std::string text = has_meridiem ? std::to_string(((hours + 11) % 12) + 1) : two(hours);
        text += ':' + two(seconds / 60 % hour) + (with_seconds ? ':' + two(seconds % 60) : "");
        text += has_meridiem ? (hours < 12 ? " AM" : " PM") : "";
        if (!first_day) {
            return days > 0 ? text + '+' + std::to_string(days) : text;
        }
        const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(*first_day + days))};
        text = std::to_string(static_cast<int>(date.year())) + '-' +
               two(static_cast<unsigned>(date.month())) + '-' + two(static_cast<unsigned>(date.day())) +
               (has_t ? 'T' : ' ') + text;
        if (!zone || *zone == 0) {
            return zone ? text + 'Z' : text;
        }
        return text + (*zone < 0 ? '-' : '+') + two(std::abs(*zone) / hour) + ':' +
               two(std::abs(*zone) % hour);
    }
};

} // namespace hillwalk::io::detail
