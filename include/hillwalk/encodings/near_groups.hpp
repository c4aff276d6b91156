#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/shortlists.hpp>
#include <hillwalk/encodings/reassignments.hpp>

#include <optional>

namespace hillwalk {

/// A small neighborhood for an assignment to many groups: the `reassignments` of each item to one of its
/// cheapest groups.
class near_groups : public reassignments {
public:
    /// Keeps for each item the `count` groups for which `cost(item, group)` is least.
    template <pair_score Cost>
    near_groups(const assignment& shape, Cost cost, int count = 8)
        : cheapest_(shape.size(), shape.group_count(), count, cost, false) {}

    /// Lists every move.
    template <visitor_of<reassign_move> Visitor>
    void for_each(const problem_like auto& problem, const assignment& groups, Visitor visit) const {
        detail::for_each_by_item(*this, problem, groups, visit);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<reassign_move> Visitor>
    void for_each_at(const problem_like auto& /*problem*/, const assignment& groups, int item,
                     Visitor visit) const {
        for (int rank = 0; rank < cheapest_.length(); ++rank) {
            const int group = cheapest_.at(item, rank);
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
        const int group = cheapest_.drawn(item, random);
        return group != groups[item] ? std::optional(reassign_move{item, group}) : std::nullopt;
    }

private:
    detail::shortlists cheapest_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
