#pragma once

#include <hillwalk/core/detail/sentence.hpp>
#include <hillwalk/io/detail/words.hpp>

#include <array>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

inline std::string_view take_digits(std::string_view& text) {
    return take_while(text, is_digit);
}

/// Says whether the sign was a minus.
inline bool take_sign(std::string_view& text) {
    constexpr std::string_view typeset_minus = "\xE2\x88\x92";
    if (text.starts_with(typeset_minus)) {
        text.remove_prefix(typeset_minus.size());
        return true;
    }
    return (text.starts_with('-') || text.starts_with('+')) && take(text, 1) == "-";
}

/// The double nearest to `digits` times ten to the `exponent`. libc++ 19 has no `from_chars` for doubles.
HILLWALK_NOINLINE inline double scaled(const std::string& digits, std::int64_t exponent) {
    constexpr std::array<double, 16> powers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    if (digits.size() <= 15 && exponent <= 0 && exponent >= -15) {
        // Both operands are exact, so the quotient is rounded once.
        std::int64_t whole = 0;
        for (const char digit : digits) {
            whole = (whole * 10) + (digit - '0');
        }
        return static_cast<double>(whole) / powers[static_cast<std::size_t>(-exponent)];
    }
    // With no decimal mark in the text, the locale has no say.
    return std::strtod(hillwalk::detail::sentence("%e%", {digits, exponent}).c_str(), nullptr);
}

/// Reads all of `text` with `mark` before its decimals. The other mark, a blank or an apostrophe may group
/// the thousands. A number too large for a double is infinite.
HILLWALK_NOINLINE inline std::optional<double> parse_number(std::string_view text, char mark = '.') {
    const bool negative = take_sign(text);
    std::string digits(take_digits(text));
    const char grouping = text.empty() ? mark : text.front();
    if (grouping != mark && std::string_view(".,' ").find(grouping) != std::string_view::npos) {
        if (digits.empty() || digits.size() > 3 || digits.front() == '0') {
            return std::nullopt;
        }
        while (text.starts_with(grouping)) {
            text.remove_prefix(1);
            const std::string_view group = take_digits(text);
            if (group.size() != 3) {
                return std::nullopt;
            }
            digits += group;
        }
    }
    std::int64_t exponent = 0;
    if (text.starts_with(mark)) {
        text.remove_prefix(1);
        const std::string_view decimals = take_digits(text);
        digits += decimals;
        exponent = -static_cast<std::int64_t>(decimals.size());
    }
    if (text.starts_with('e') || text.starts_with('E')) {
        text.remove_prefix(1);
        const bool small = take_sign(text);
        const std::string_view power = take_digits(text);
        if (power.empty() || power.size() > 9) {
            return std::nullopt;
        }
        exponent += (small ? -1 : 1) * static_cast<std::int64_t>(scaled(std::string(power), 0));
    }
    if (digits.empty() || !text.empty()) {
        return std::nullopt;
    }
    const double size = scaled(digits, exponent);
    return negative ? 0 - size : size;
}

HILLWALK_NOINLINE inline bool is_number(std::string_view text) {
    return parse_number(text, '.') || parse_number(text, ',');
}

/// Whether `word` is how some language prints infinity.
HILLWALK_NOINLINE inline bool is_infinity(std::string_view word) {
    take(word, word.starts_with('+') ? 1 : 0);
    return !word.empty() && !is_digit(word.front()) &&
           is_among(upper_case(word), "INF INFINITY \xE2\x88\x9E");
}

/// Whether `line` starts as a row of data does.
inline bool starts_with_value(std::string_view line) {
    return is_number(first_word(line)) || is_infinity(first_word(line));
}

inline bool is_row_of_numbers(std::string_view line) {
    std::string_view word = take_word(line);
    while (is_number(word) && !line.empty()) {
        word = take_word(line);
    }
    return is_number(word);
}

/// What the numbers of a file show about its decimal mark: 1,5 and 1.5 show it, 1,500 and 1.500 do not.
struct decimal_evidence {
    bool point = false;
    bool comma = false;

    HILLWALK_NOINLINE void note(std::string_view word) {
        const bool with_point = parse_number(word, '.').has_value();
        const bool with_comma = parse_number(word, ',').has_value();
        point = point || (with_point && !with_comma);
        comma = comma || (with_comma && !with_point);
    }
};

} // namespace hillwalk::io::detail
