#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/instance.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

namespace hillwalk::routing::detail {

/// Fifteen digits hide the noise in a sum of decimals. The locale plays no part.
HILLWALK_LAZY std::string figure(double value) {
    std::array<char, 32> digits{};
    const auto written =
        std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::general, 15);
    return {digits.data(), written.ptr};
}

/// `value` with three decimals, or as many as it takes to show that it is above `limit`.
HILLWALK_LAZY double shown_above(double value, double limit) {
    for (const double scale : {1e3, 1e6, 1e9}) {
        if (const double shown = std::round(value * scale) / scale; shown > limit) {
            return shown;
        }
    }
    return value;
}

HILLWALK_LAZY std::string figure_above(double value, double limit) {
    return figure(shown_above(value, limit));
}

/// A number or some words, which fill a blank in a `sentence`.
struct filling {
    filling(const char* text) : words(text) {}
    filling(const std::string& text) : words(text.c_str()) {}
    filling(double value) : number(value) {}
    filling(std::integral auto value) : number(static_cast<double>(value)) {}

    const char* words = nullptr;
    double number = 0;
};

using fillings = std::initializer_list<filling>;

/// `pattern`, with each % replaced by the next filling. Every program holds all these messages, and a chain
/// of + for each would take several times as long to compile.
HILLWALK_LAZY HILLWALK_NOINLINE std::string sentence(const char* pattern, fillings blanks = {}) {
    std::string text;
    const filling* next = blanks.begin();
    for (const char letter : std::string_view(pattern)) {
        if (letter != '%' || next == blanks.end()) {
            text += letter;
            continue;
        }
        text += next->words != nullptr ? next->words : figure(next->number);
        ++next;
    }
    return text;
}

template <class Error>
[[noreturn]] HILLWALK_COLD void refuse(const char* pattern, fillings blanks = {}) {
    throw Error(sentence(pattern, blanks));
}

/// A time that is too late, and its limit.
struct lateness {
    std::string time;
    std::string limit;

    /// They are spelled by the instance's clock, if it has one, and so that they differ.
    HILLWALK_LAZY HILLWALK_COLD lateness(const instance& data, double late, double latest) {
        const bool with_seconds = data.clock && data.clock(late, false) == data.clock(latest, false);
        time = data.clock ? data.clock(late, with_seconds) : figure_above(late, latest);
        limit = data.clock ? data.clock(latest, with_seconds) : figure(latest);
    }
};

HILLWALK_LAZY HILLWALK_NOINLINE std::string node_name(const instance& data, int node) {
    if (node == depot && data.further_depots == 0) {
        return "the depot";
    }
    const char* kind = data.is_depot(node) ? "depot" : "customer";
    if (static_cast<std::size_t>(node) < data.ids.size() && data.ids[node] != figure(node)) {
        return sentence("% % (id %)", {kind, node, data.ids[node]});
    }
    return sentence("% %", {kind, node});
}

HILLWALK_LAZY HILLWALK_NOINLINE std::string type_name(const instance& data, int type) {
    const std::string& name = data.fleet[type].name;
    return sentence(name.empty() ? "vehicle type %" : "vehicle type % (%)", {type, name});
}

/// `what`, such as "demand", and the kind of load that it is of, unless that is the first.
HILLWALK_LAZY HILLWALK_NOINLINE std::string load_name(const instance& data, int kind, const char* what) {
    if (kind == 0) {
        return what;
    }
    const std::string& name = data.further_loads[kind - 1].name;
    return name.empty() ? sentence("% (kind %)", {what, kind}) : sentence("% (%)", {what, name});
}

} // namespace hillwalk::routing::detail
