#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/subset.hpp>

#include <optional>

namespace hillwalk {

/// The 1-flip neighborhood of a subset: one item enters or leaves. A tabu attribute is an item's being in, or
/// its being out.
struct flips : detail::encoded_moves<flip_move> {
    /// Lists every move.
    template <visitor_of<flip_move> Visitor>
    void for_each(const problem_like auto& problem, const subset& chosen, Visitor visit) const {
        const int size = chosen.size();
        for (int item = 0; item < size && detail::go_on_if_allowed(problem, chosen, visit, flip_move{item});
             ++item) {
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<flip_move> sample(const problem_like auto& problem, const subset& chosen,
                                    random_like auto& random) const {
        if (chosen.size() == 0) {
            return std::nullopt;
        }
        return sample_at(problem, chosen, detail::drawn_item(problem, chosen.size(), random), random);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<flip_move> Visitor>
    void for_each_at(const problem_like auto& problem, const subset& chosen, int item, Visitor visit) const {
        detail::go_on_if_allowed(problem, chosen, visit, flip_move{item});
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<flip_move> sample_at(const problem_like auto& problem, const subset& chosen, int item,
                                       random_like auto& /*random*/) const {
        return detail::if_allowed(problem, chosen, flip_move{item});
    }

    /// Lists the moves that bring the solution nearer to a guiding solution, for path relinking.
    template <visitor_of<flip_move> Visitor>
    void for_each_step(const problem_like auto& problem, const subset& chosen, const subset& guide,
                       Visitor visit) const {
        for (int item = 0; item < chosen.size(); ++item) {
            if (chosen[item] != guide[item] &&
                !detail::go_on_if_allowed(problem, chosen, visit, flip_move{item})) {
                return;
            }
        }
    }

    /// How many attributes there are, for a tabu list.
    attribute attribute_count(const problem_like auto& /*problem*/, const subset& chosen) const {
        return detail::placement_count(chosen);
    }

    /// Lists the attributes that the move would add to the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const subset& chosen, flip_move move,
                        Visitor visit) const {
        visit(detail::placement(chosen, move.item, 1 - chosen[move.item]));
    }

    /// Lists the attributes that the move would drop from the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const subset& chosen, flip_move move,
                          Visitor visit) const {
        visit(detail::placement(chosen, move.item, chosen[move.item]));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
