#pragma once

#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <optional>

namespace hillwalk {

/// Every `reassign_move` of an assignment. An attribute is an item's being in a group.
struct reassignments : detail::encoded_moves<reassign_move> {
    template <visitor_of<reassign_move> Visitor>
    void for_each(const problem_like auto& /*problem*/, const assignment& groups, Visitor visit) const {
        for (int item = 0; item < groups.size(); ++item) {
            for (int group = 0; group < groups.group_count(); ++group) {
                if (group != groups[item] && !go_on(visit, reassign_move{item, group})) {
                    return;
                }
            }
        }
    }

    std::optional<reassign_move> sample(const problem_like auto& /*problem*/, const assignment& groups,
                                        random_like auto& random) const {
        if (groups.size() == 0 || groups.group_count() < 2) {
            return std::nullopt;
        }
        const int item = random.below(groups.size());
        const int group = random.below(groups.group_count() - 1);
        return reassign_move{item, group + (group >= groups[item] ? 1 : 0)};
    }

    template <visitor_of<reassign_move> Visitor>
    void for_each_step(const problem_like auto& /*problem*/, const assignment& groups,
                       const assignment& guide, Visitor visit) const {
        for (int item = 0; item < groups.size(); ++item) {
            if (groups[item] != guide[item] && !go_on(visit, reassign_move{item, guide[item]})) {
                return;
            }
        }
    }

    attribute attribute_count(const problem_like auto& /*problem*/, const assignment& groups) const {
        return detail::placement_count(groups);
    }

    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const assignment& groups, reassign_move move,
                        Visitor visit) const {
        visit(detail::placement(groups, move.item, move.group));
    }

    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const assignment& groups, reassign_move move,
                          Visitor visit) const {
        visit(detail::placement(groups, move.item, groups[move.item]));
    }
};

} // namespace hillwalk
