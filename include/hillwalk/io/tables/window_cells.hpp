#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/clock.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Cells that hold one window, or several.
namespace hillwalk::io::detail {

/// The two ends of a window, as pieces of its cell. An empty one is no bound.
struct window_text {
    std::string_view earliest{};
    std::string_view latest{};

    [[nodiscard]] static bool is_bound(std::string_view end) {
        return !means_nothing(end) && !means_unlimited(end);
    }
    [[nodiscard]] bool is_empty() const { return !is_bound(earliest) && !is_bound(latest); }
};

/// Takes apart a cell such as "08:00-12:00", "8 to 11 am" or "before 12:00".
inline std::optional<window_text> split_window(std::string_view cell) {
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

/// In "8.00-12.30 Uhr" the last word makes clock times of all the numbers.
inline bool ends_with_clock_word(std::string_view cell) {
    return upper_case(cell).ends_with("UHR");
}

/// The windows between the `mark`s of a cell. Empty unless each piece is one.
inline std::vector<window_text> windows_between(std::string_view cell, std::string_view capitals,
                                                std::string_view mark) {
    constexpr std::string_view padding = " \t\r\n[]()";
    std::vector<window_text> windows;
    for (std::size_t first = 0; first < cell.size();) {
        const std::size_t last = std::min(capitals.find(mark, first), cell.size());
        std::string_view piece = cell.substr(first, last - first);
        first = last + mark.size();
        take(piece, piece.find_first_not_of(padding));
        piece = piece.substr(0, piece.find_last_not_of(padding) + 1);
        if (piece.empty()) {
            continue;
        }
        const std::optional<window_text> ends = split_window(piece);
        // 2026-05-04T08:00-05:00 is one time, in a zone.
        const moment whole = parse_moment(piece).value_or(moment{});
        if (!ends || ends->is_empty() || (whole.zone && (whole.has_t || whole.has_seconds))) {
            return {};
        }
        windows.push_back(*ends);
    }
    return windows;
}

/// Takes apart a cell such as "08:00-12:00; 14:00-18:00", or one with a single window. Empty if it is
/// neither.
inline std::vector<window_text> split_windows(std::string_view cell) {
    const std::optional<window_text> single = split_window(cell);
    const std::string capitals = upper_case(cell);
    for (const std::string_view mark : {";", "\n", "|", "&", " AND ", " OR ", " UND ", " ET ", " Y ", " E ",
                                        " EN ", " + ", "],", "),", ", ", ",", "/", " "}) {
        if (capitals.find(mark) == std::string::npos) {
            continue;
        }
        if (auto windows = windows_between(cell, capitals, mark); windows.size() > (single ? 1U : 0U)) {
            return windows;
        }
    }
    return single ? std::vector{*single} : std::vector<window_text>();
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
