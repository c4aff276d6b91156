#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/term.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk {
namespace detail {

// A number as a person would write it: whole ones in full, and others without their rounding errors.
inline std::string figure(double number) {
    std::array<char, 32> digits{};
    const int length = std::snprintf(digits.data(), digits.size(), "%.12g", number);
    return {digits.data(), static_cast<std::size_t>(length)};
}

} // namespace detail

struct broken_row {
    int row;
    double amount;
    std::string details; ///< In the term's words. It may be empty.
};

struct term_value {
    std::string name;
    term_role role;
    double value; ///< An objective's amounts times its factor, or a constraint's amounts without any weight.
    std::vector<broken_row> broken;
};

/// What each term of a declared problem makes of a solution, computed from scratch. It prints itself.
struct explanation {
    std::vector<term_value> terms;

    [[nodiscard]] bool feasible() const {
        return std::all_of(terms.begin(), terms.end(),
                           [](const term_value& term) { return term.broken.empty(); });
    }

    /// Throws `std::out_of_range` if no term has the name.
    const term_value& operator[](std::string_view name) const {
        for (const term_value& term : terms) {
            if (term.name == name) {
                return term;
            }
        }
        throw std::out_of_range("the problem has no term \"" + std::string(name) + '"');
    }

    friend std::ostream& operator<<(std::ostream& out, const explanation& all) {
        for (const term_value& term : all.terms) {
            out << term.name << ": ";
            if (term.role != term_role::constraint) {
                out << detail::figure(term.value) << '\n';
            } else if (term.broken.empty()) {
                out << "holds\n";
            } else {
                out << "broken by " << detail::figure(term.value) << '\n';
            }
            for (const auto& [row, amount, details] : term.broken) {
                out << "  row " << row << " by " << detail::figure(amount) << (details.empty() ? "" : ": ")
                    << details << '\n';
            }
        }
        return out;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
