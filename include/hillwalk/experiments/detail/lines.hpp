#pragma once

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/experiments/detail/borrowed.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>

// The lines of an experiment's file: fields between tabs, of which the last is a checksum of the others.
namespace hillwalk::experiments::detail {

// The 32-bit FNV-1a hash, in decimal.
inline std::string checksum(std::string_view text) {
    std::uint32_t hash = 2166136261U;
    for (const char byte : text) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
    }
    return std::to_string(hash);
}

// Writes each byte that `is_special`, and the percent sign, as in a URL.
inline std::string percent_encoded(std::string_view text, bool (*is_special)(unsigned char)) {
    std::string encoded;
    for (const char letter : text) {
        if (const auto byte = static_cast<unsigned char>(letter); byte == '%' || is_special(byte)) {
            encoded += {'%', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
        } else {
            encoded += letter;
        }
    }
    return encoded;
}

template <class Value>
inline constexpr bool is_maximized = false;
template <class Number>
inline constexpr bool is_maximized<maximized<Number>> = true;
template <class Value>
inline constexpr bool is_lexicographic = false;
template <class First, class Second>
inline constexpr bool is_lexicographic<lexicographic<First, Second>> = true;

// How a cost is stored, so that it is not read as a cost of another kind.
template <class Cost>
std::string kind_of_cost() {
    if constexpr (number<Cost>) {
        return std::integral<Cost> ? "whole" : "real";
    } else if constexpr (is_maximized<Cost>) {
        return "maximized " + kind_of_cost<decltype(Cost::value)>();
    } else if constexpr (is_lexicographic<Cost>) {
        return kind_of_cost<decltype(Cost::first)>() + '/' + kind_of_cost<decltype(Cost::second)>();
    } else {
        check_setting(std::is_trivially_copyable_v<Cost>,
                      "experiment: a cost type of your own must be trivially copyable to be saved in a file");
        return std::to_string(sizeof(Cost)) + " bytes";
    }
}

class line_writer {
public:
    template <class... Values>
    explicit line_writer(const Values&... values) {
        add_all(values...);
    }

    template <class... Values>
    void add_all(const Values&... values) {
        (add(values), ...);
    }

    // A number keeps all its digits, a cost has a field for each level, and an optional begins with 0 or 1.
    template <class Value>
    void add(const Value& value) {
        if constexpr (std::is_convertible_v<Value, std::string_view>) {
            text_ += percent_encoded(value, [](unsigned char each) { return each < ' '; }) + '\t';
        } else if constexpr (std::is_integral_v<Value>) {
            add(std::to_string(value));
        } else if constexpr (std::is_floating_point_v<Value>) {
            std::ostringstream digits;
            digits.imbue(std::locale::classic());
            digits.precision(std::numeric_limits<Value>::max_digits10);
            digits << value;
            add(digits.str());
        } else if constexpr (is_maximized<Value>) {
            add(value.value);
        } else if constexpr (is_lexicographic<Value>) {
            add(value.first);
            add(value.second);
        } else if constexpr (std::is_trivially_copyable_v<Value>) {
            const std::string_view bytes(reinterpret_cast<const char*>(&value), sizeof(Value));
            text_ += percent_encoded(bytes, [](unsigned char /*byte*/) { return true; }) + '\t';
        }
    }

    template <class Value>
    void add(const std::optional<Value>& value) {
        add(value ? 1 : 0);
        if (value) {
            add(*value);
        }
    }

    [[nodiscard]] std::string line() const { return text_ + checksum(text_) + '\n'; }

private:
    std::string text_;
};

// Reads what a `line_writer` wrote. Once a field is missing or malformed, `sound` is false.
class line_reader {
public:
    explicit line_reader(std::string_view line)
        : rest_(line.substr(0, line.rfind('\t') + 1)), sound_(line.substr(rest_.size()) == checksum(rest_)) {}

    [[nodiscard]] bool sound() const { return sound_; }
    [[nodiscard]] bool has_more() const { return sound_ && !rest_.empty(); }

    template <class... Values>
    void read(Values&... values) {
        (take(values), ...);
    }

private:
    template <class Value>
    void take(Value& value) {
        if constexpr (std::same_as<Value, std::string>) {
            value = field();
        } else if constexpr (std::is_integral_v<Value>) {
            const std::string text = field();
            const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
            sound_ = sound_ && error == std::errc{} && end == text.data() + text.size();
        } else if constexpr (std::is_floating_point_v<Value>) {
            value = static_cast<Value>(real(field()));
        } else if constexpr (is_maximized<Value>) {
            take(value.value);
        } else if constexpr (is_lexicographic<Value>) {
            read(value.first, value.second);
        } else if constexpr (std::is_trivially_copyable_v<Value>) {
            const std::string bytes = field();
            sound_ = sound_ && bytes.size() == sizeof(Value);
            if (sound_) {
                std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof(Value));
            }
        }
    }

    template <class Value>
    void take(std::optional<Value>& value) {
        if (field() == "1") {
            take(value.emplace());
        }
    }

    long double real(const std::string& text) {
        if (text.ends_with("inf")) {
            return std::numeric_limits<long double>::infinity() * (text.starts_with('-') ? -1 : 1);
        }
        std::istringstream digits(text);
        digits.imbue(std::locale::classic());
        long double value = 0;
        sound_ = sound_ && digits >> value && digits.eof();
        return value;
    }

    std::string field() {
        sound_ = has_more();
        const std::string_view encoded = rest_.substr(0, rest_.find('\t'));
        rest_.remove_prefix(std::min(rest_.size(), encoded.size() + 1));
        std::string text;
        for (std::size_t at = 0; at < encoded.size(); ++at) {
            auto byte = static_cast<unsigned char>(encoded[at]);
            if (byte == '%' && at + 2 < encoded.size()) {
                std::from_chars(encoded.data() + at + 1, encoded.data() + at + 3, byte, 16);
                at += 2;
            }
            text += static_cast<char>(byte);
        }
        return text;
    }

    std::string_view rest_;
    bool sound_;
};

} // namespace hillwalk::experiments::detail
