#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <optional>

namespace hillwalk {

/// The neighborhood of an assignment in which one item moves to any other group. A tabu attribute is an
/// item's being in a group.
struct reassignments : detail::encoded_moves<reassign_move> {
    /// Lists every move.
    template <visitor_of<reassign_move> Visitor>
    void for_each(const problem_like auto& problem, const assignment& groups, Visitor visit) const {
        detail::for_each_by_item(*this, problem, groups, visit);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<reassign_move> Visitor>
    void for_each_at(const problem_like auto& /*problem*/, const assignment& groups, int item,
                     Visitor visit) const {
        for (int group = 0, count = groups.group_count(); group < count; ++group) {
            if (group != groups[item] && !go_on(visit, reassign_move{item, group})) {
                return;
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<reassign_move> sample(const problem_like auto& problem, const assignment& groups,
                                        random_like auto& random) const {
        return groups.size() > 0 ? sample_at(problem, groups, random.below(groups.size()), random)
                                 : std::nullopt;
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<reassign_move> sample_at(const problem_like auto& /*problem*/, const assignment& groups,
                                           int item, random_like auto& random) const {
        if (groups.group_count() < 2) {
            return std::nullopt;
        }
        return reassign_move{item, detail::other_index(groups.group_count(), groups[item], random)};
    }

    /// Lists the moves that bring the solution nearer to a guiding solution, for path relinking.
    template <visitor_of<reassign_move> Visitor>
    void for_each_step(const problem_like auto& /*problem*/, const assignment& groups,
                       const assignment& guide, Visitor visit) const {
        for (int item = 0; item < groups.size(); ++item) {
            if (groups[item] != guide[item] && !go_on(visit, reassign_move{item, guide[item]})) {
                return;
            }
        }
    }

    /// How many attributes there are, for a tabu list.
    attribute attribute_count(const problem_like auto& /*problem*/, const assignment& groups) const {
        return detail::placement_count(groups);
    }

    /// Lists the attributes that the move would add to the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const assignment& groups, reassign_move move,
                        Visitor visit) const {
        visit(detail::placement(groups, move.item, move.group));
    }

    /// Lists the attributes that the move would drop from the solution.
    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const assignment& groups, reassign_move move,
                          Visitor visit) const {
        visit(detail::placement(groups, move.item, groups[move.item]));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
