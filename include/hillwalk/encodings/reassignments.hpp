#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/detail/shortlists.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <optional>
#include <utility>

namespace hillwalk {

namespace detail {

// Lets each item move to any group.
struct all_groups {
    static int count(const assignment& groups) { return groups.group_count(); }
    static int at(int /*item*/, int rank) { return rank; }
    static int drawn(const assignment& groups, int item, random_like auto& random) {
        return groups.group_count() > 1 ? other_index(groups.group_count(), groups[item], random)
                                        : groups[item];
    }
};

// Lets each item move to the groups on its list.
struct listed_groups {
    shortlists lists;

    [[nodiscard]] int count(const assignment& /*groups*/) const { return lists.length(); }
    [[nodiscard]] int at(int item, int rank) const { return lists.at(item, rank); }
    int drawn(const assignment& /*groups*/, int item, random_like auto& random) const {
        return lists.drawn(item, random);
    }
};

// The moves of one item to another of the groups that `Targets` offers it.
template <class Targets>
class reassignments_to : public encoded_moves<reassign_move> {
public:
    reassignments_to() = default;
    explicit reassignments_to(Targets targets) : targets_(std::move(targets)) {}

    /// Lists every move.
    template <visitor_of<reassign_move> Visitor>
    void for_each(const problem_like auto& problem, const assignment& groups, Visitor visit) const {
        detail::for_each_by_item(*this, problem, groups, visit);
    }

    /// Lists the moves that change one item, or the element at one position.
    template <visitor_of<reassign_move> Visitor>
    void for_each_at(const problem_like auto& problem, const assignment& groups, int item,
                     Visitor visit) const {
        for (int rank = 0, count = targets_.count(groups); rank < count; ++rank) {
            const int group = targets_.at(item, rank);
            if (group != groups[item] &&
                !go_on_if_allowed(problem, groups, visit, reassign_move{item, group})) {
                return;
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<reassign_move> sample(const problem_like auto& problem, const assignment& groups,
                                        random_like auto& random) const {
        return groups.size() > 0
                   ? sample_at(problem, groups, drawn_item(problem, groups.size(), random), random)
                   : std::nullopt;
    }

    /// Draws one of the moves that change an item, or the element at a position.
    std::optional<reassign_move> sample_at(const problem_like auto& problem, const assignment& groups,
                                           int item, random_like auto& random) const {
        const int group = targets_.drawn(groups, item, random);
        return group != groups[item] ? if_allowed(problem, groups, reassign_move{item, group}) : std::nullopt;
    }

    /// Lists the moves that bring the solution nearer to a guiding solution, for path relinking.
    template <visitor_of<reassign_move> Visitor>
    void for_each_step(const problem_like auto& problem, const assignment& groups, const assignment& guide,
                       Visitor visit) const {
        for (int item = 0; item < groups.size(); ++item) {
            if (groups[item] != guide[item] &&
                !go_on_if_allowed(problem, groups, visit, reassign_move{item, guide[item]})) {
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

private:
    [[no_unique_address]] Targets targets_;
};

} // namespace detail

/// The neighborhood of an assignment in which one item moves to any other group. A tabu attribute is an
/// item's being in a group.
struct reassignments : detail::reassignments_to<detail::all_groups> {};

/// The `reassignments` of each item to one of its cheapest groups: a candidate list for an assignment to many
/// groups.
class near_groups : public detail::reassignments_to<detail::listed_groups> {
public:
    /// Keeps for each item of the encoding the `count` groups for which `cost(item, group)` is least.
    template <pair_score Cost>
    near_groups(const assignment& encoding, Cost cost, int count = 8)
        : reassignments_to(
              detail::listed_groups{{encoding.size(), encoding.group_count(), count, cost, false}}) {}
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
