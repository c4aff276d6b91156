#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/reals.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace hillwalk {
namespace detail {

// The finest step is the range halved this many times.
inline constexpr int most_halvings = 30;

// A share of a range. Every order of magnitude has its chance, so that no step size needs tuning. The coarse
// ones, which lead to other valleys, have the best.
inline double drawn_step_size(random_like auto& random) {
    const double depth = random.uniform();
    return std::exp2(-most_halvings * depth * depth);
}

inline set_move nudged(const reals& point, int item, double share) {
    const double low = point.low(item);
    const double high = point.high(item);
    return {item, std::clamp(point[item] + (share * (high - low)), low, high)};
}

// The attribute "this item has risen", or has fallen.
inline attribute heading(const reals& point, set_move move, bool undone) {
    return (2 * static_cast<attribute>(move.item)) + ((move.value > point[move.item]) != undone ? 1 : 0);
}

} // namespace detail

/// The neighborhood that moves one of the `reals` up or down, by steps of every size from its whole range to
/// a billionth of it. A tabu attribute is an item's direction, so tabu search forbids turning back.
struct nudges : detail::encoded_moves<set_move> {
    /// It lists steps of a half, a quarter and so on, and draws any step between them too.
    static constexpr bool lists_samples = false;

    /// Lists every move.
    template <visitor_of<set_move> Visitor>
    void for_each(const problem_like auto& problem, const reals& point, Visitor visit) const {
        detail::for_each_by_item(*this, problem, point, visit);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<set_move> Visitor>
    void for_each_at(const problem_like auto& problem, const reals& point, int item, Visitor visit) const {
        for (int halvings = 1; halvings <= detail::most_halvings; ++halvings) {
            for (const double sign : {1.0, -1.0}) {
                const set_move move = detail::nudged(point, item, std::ldexp(sign, -halvings));
                if (move.value != point[item] && !detail::go_on_if_allowed(problem, point, visit, move)) {
                    return;
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<set_move> sample(const problem_like auto& problem, const reals& point,
                                   random_like auto& random) const {
        return point.size() > 0
                   ? sample_at(problem, point, detail::drawn_item(problem, point.size(), random), random)
                   : std::nullopt;
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<set_move> sample_at(const problem_like auto& problem, const reals& point, int item,
                                      random_like auto& random) const {
        const double size = detail::drawn_step_size(random);
        const set_move move = detail::nudged(point, item, size * random.uniform(-1, 1));
        return move.value != point[item] ? detail::if_allowed(problem, point, move) : std::nullopt;
    }

    /// Lists the moves that bring the solution nearer to a guiding solution, for path relinking.
    template <visitor_of<set_move> Visitor>
    void for_each_step(const problem_like auto& problem, const reals& point, const reals& guide,
                       Visitor visit) const {
        for (int item = 0; item < point.size(); ++item) {
            if (point[item] != guide[item] &&
                !detail::go_on_if_allowed(problem, point, visit, set_move{item, guide[item]})) {
                return;
            }
        }
    }

    /// How many attributes there are, for a tabu list.
    attribute attribute_count(const problem_like auto& /*problem*/, const reals& point) const {
        return 2 * static_cast<attribute>(point.size());
    }

    /// Lists the attributes that the move would add to the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const reals& point, set_move move,
                        Visitor visit) const {
        visit(detail::heading(point, move, false));
    }

    /// Lists the attributes that the move would drop from the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const reals& point, set_move move,
                          Visitor visit) const {
        visit(detail::heading(point, move, true));
    }
};

/// The neighborhood that moves two of the `reals` at once, and so can follow a slanting valley or the edge of
/// a constraint. Its moves can only be sampled.
struct double_nudges : detail::encoded_moves<set_two_move> {
    /// Draws a random move, or nothing if this draw found none.
    std::optional<set_two_move> sample(const problem_like auto& problem, const reals& point,
                                       random_like auto& random) const {
        return point.size() > 0
                   ? sample_at(problem, point, detail::drawn_item(problem, point.size(), random), random)
                   : std::nullopt;
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<set_two_move> sample_at(const problem_like auto& problem, const reals& point, int item,
                                          random_like auto& random) const {
        if (point.size() < 2) {
            return std::nullopt;
        }
        const int other = detail::other_item(problem, point.size(), item, random);
        const double size = detail::drawn_step_size(random);
        const set_move first = detail::nudged(point, item, size * random.uniform(-1, 1));
        const set_move second = detail::nudged(point, other, size * random.uniform(-1, 1));
        return detail::if_allowed(problem, point, set_two_move{first, second});
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
