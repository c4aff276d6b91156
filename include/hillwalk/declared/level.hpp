#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/declared/term.hpp>

#include <cmath>
#include <ostream>
#include <tuple>
#include <utility>

namespace hillwalk {

/// Objectives that add up to one of a declared problem's ranked goals. A solution that is better on an
/// earlier level is the better one, whatever the later levels say.
///
///     const declared roster{shape, level{minimize("open", ...)}, level{minimize("wishes", ...), ...}};
template <declared_part... Objectives>
struct level {
    static_assert(sizeof...(Objectives) > 0, "hillwalk: a level needs at least one objective");
    static_assert(((Objectives::role != term_role::constraint) && ...),
                  "hillwalk: a level holds objectives only. Put the constraint beside the levels, or "
                  "'minimize' its term");

    /// `maximized` if every objective is, and else `minimized`, where gains count as negative.
    static constexpr term_role role =
        ((Objectives::role == term_role::maximized) && ...) ? term_role::maximized : term_role::minimized;

    std::tuple<Objectives...> terms; ///< The objectives.

    /// Takes what `minimize` and `maximize` return.
    explicit level(Objectives... objectives) : terms(std::move(objectives)...) {}
};

/// The cost on one `level`. It knows how far rounding may have carried it, and ties with any value within
/// that reach, however large or small the amounts are. A plain number converts to it.
template <term_role Role>
struct level_cost {
    double value = 0; ///< The sum of the level's objectives, as the problem states them.
    double error = 0; ///< A bound on its rounding error.

    constexpr level_cost() = default;
    /// Converts a plain number, which is exact unless an error is given.
    constexpr level_cost(double amount, double rounding = 0) : value(amount), error(rounding) {}

    friend constexpr level_cost operator+(level_cost left, level_cost right) {
        return {left.value + right.value, left.error + right.error};
    }
    friend constexpr level_cost operator-(level_cost left, level_cost right) {
        return {left.value - right.value, left.error + right.error};
    }
    friend constexpr bool operator==(level_cost left, level_cost right) {
        return left.value == right.value || std::abs(left.value - right.value) <= left.error + right.error;
    }
    friend constexpr bool operator<(level_cost left, level_cost right) { return improves(left, right); }

    friend constexpr double as_number(level_cost cost) {
        return Role == term_role::maximized ? -cost.value : cost.value;
    }
    friend constexpr bool improves(level_cost cost, level_cost other) {
        return as_number(other) - as_number(cost) > cost.error + other.error;
    }
    friend constexpr double worsening(level_cost cost, level_cost other) {
        return cost == other ? 0 : as_number(cost) - as_number(other);
    }

    friend std::ostream& operator<<(std::ostream& out, level_cost cost) { return out << cost.value; }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
