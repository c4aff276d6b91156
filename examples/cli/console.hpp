#pragma once

#include "request.hpp"

#include <hillwalk/core/figure.hpp>
#include <hillwalk/io/errors.hpp>
#include <hillwalk/io/escape.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <system_error>

// The program never sets a locale, so the C library reads and writes numbers in one way everywhere.
namespace cli {

/// One line on stderr. Whatever a file's names hold, it arrives as text.
inline void tell(std::string_view message) {
    std::fputs(("hillwalk: " + hw::io::printable(message) + "\n").c_str(), stderr);
}

inline void warn(std::string_view message) {
    tell("warning: " + std::string(message));
}

/// Writes to stdout. Throws if that fails, as on a full disk.
inline void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw hw::io::write_error("the standard output cannot be written: " +
                                  std::generic_category().message(errno));
    }
}

using hw::figure;

inline std::string fixed(double value, int decimals) {
    std::array<char, 64> digits{};
    std::snprintf(digits.data(), digits.size(), "%.*f", decimals, value);
    return digits.data();
}

/// Hides the noise that a sum of decimals gathers: 827.3000000000001 is 827.3.
inline double tidy(double cost) {
    if (cost == std::floor(cost) || std::isnan(cost)) {
        return cost;
    }
    const int whole_digits = static_cast<int>(std::floor(std::log10(std::abs(cost)))) + 1;
    return std::strtod(fixed(cost, std::clamp(12 - whole_digits, 3, 30)).c_str(), nullptr);
}

/// A finite number, or a `usage_error` that names `what`.
inline double parse_number(const std::string& text, const std::string& what) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (text.empty() || *end != '\0' || !std::isfinite(value)) {
        throw usage_error(what + " must be a number such as 2 or 0.5, not '" + text + "'");
    }
    return value;
}

} // namespace cli
