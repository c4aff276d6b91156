#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/figure.hpp>
#include <hillwalk/declared/term.hpp>

#include <algorithm>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// A term adds up many rows, so its amounts are printed with fewer digits, which hide the rounding errors.
inline constexpr int shown_digits = 12;

} // namespace detail

/// One row of a constraint that a solution violates.
struct broken_row {
    int row;             ///< The row's number in its term, from 0.
    double amount;       ///< By how much it is violated.
    std::string details; ///< What is wrong, in the term's words. It may be empty.
};

/// What one objective or constraint makes of a solution.
struct term_value {
    /// The name that the term was declared with.
    std::string name;
    /// Whether it is minimized, maximized or a constraint.
    term_role role;
    /// For an objective, the sum of its amounts times its factor. For a constraint, the sum of its
    /// violations.
    double value;
    /// The rows that are violated. Empty for an objective.
    std::vector<broken_row> broken;
    /// The `level` that an objective stands in, from 0. It is 0 where there are no levels.
    int level = 0;
};

/// What each term of a declared problem makes of a solution, computed from scratch. It prints itself.
struct explanation {
    std::vector<term_value>
        terms; ///< Each objective and constraint, in the order of their declaration, and then each fixing.
    /// The sum on each `level`, the first being the one that decides. Empty if the problem has no levels.
    std::vector<double> levels{};

    /// Whether no row of any constraint is violated.
    [[nodiscard]] bool feasible() const {
        return std::all_of(terms.begin(), terms.end(),
                           [](const term_value& term) { return term.broken.empty(); });
    }

    /// The term of this name. Throws `std::out_of_range` if there is none.
    const term_value& operator[](std::string_view name) const {
        for (const term_value& term : terms) {
            if (term.name == name) {
                return term;
            }
        }
        throw std::out_of_range("the problem has no term \"" + std::string(name) + '"');
    }

    friend std::ostream& operator<<(std::ostream& out, const explanation& all) {
        int level = -1;
        for (const term_value& term : all.terms) {
            if (!all.levels.empty() && term.role != term_role::constraint) {
                if (std::exchange(level, term.level) != term.level) {
                    out << "level " << level << ": " << figure(all.levels[level], detail::shown_digits)
                        << '\n';
                }
                out << "  ";
            }
            out << term.name << ": ";
            if (term.role != term_role::constraint) {
                out << figure(term.value, detail::shown_digits) << '\n';
            } else if (term.broken.empty()) {
                out << "holds\n";
            } else {
                out << "broken by " << figure(term.value, detail::shown_digits) << '\n';
            }
            for (const auto& [row, amount, details] : term.broken) {
                out << "  row " << row << " by " << figure(amount, detail::shown_digits)
                    << (details.empty() ? "" : ": ") << details << '\n';
            }
        }
        return out;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
