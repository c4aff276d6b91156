#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/figure.hpp>

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>

namespace hillwalk::detail {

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
HILLWALK_NOINLINE inline std::string sentence(const char* pattern, fillings blanks = {}) {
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

} // namespace hillwalk::detail
