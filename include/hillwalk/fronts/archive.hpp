#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/fronts/detail/boxed_points.hpp>
#include <hillwalk/fronts/detail/staircase.hpp>
#include <hillwalk/fronts/objectives.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {

/// The memory of a search for a front: the solutions that no other dominates, one for each cost.
struct pareto_archive {
    /// The most solutions to keep, at least one for each objective. By default there is no bound. A full
    /// archive of two objectives drops the point that adds least to the hypervolume. With more, it drops the
    /// one that another comes nearest to dominating. The best point of each objective always stays.
    std::optional<int> capacity{};
};

/// A solution with its objectives.
template <std::movable Solution, several_objectives Cost>
struct front_point {
    Solution solution; ///< A feasible solution.
    Cost cost;         ///< Its objectives.
};

/// What a `pareto_archive` holds. It also serves by itself, to filter any solutions. With two objectives an
/// offer takes logarithmic time, and as much again for each member that it displaces. Real objectives that
/// differ only by rounding noise count as equal.
template <std::movable Solution, several_objectives Cost>
class pareto_set {
public:
    /// A member.
    using point_type = front_point<Solution, Cost>;

    /// Starts empty. Throws `invalid_setting` for a capacity below the number of objectives.
    explicit pareto_set(pareto_archive settings = {})
        : settings_(settings), index_(settings.capacity.has_value()) {
        detail::check_setting(!settings.capacity || std::cmp_greater_equal(*settings.capacity, Cost::count),
                              "pareto_archive: the capacity must be at least the number of objectives");
    }

    /// Whether no member is as good in every objective. False for a cost that is infinitely bad. Throws
    /// `invalid_instance` for a NaN.
    [[nodiscard]] bool admits(const Cost& cost) const {
        return detail::is_allowed(cost) && !index_.covers(detail::blurred(cost, 1));
    }

    /// Takes the solution if it `admits` its cost, and drops the members that it dominates. Returns whether
    /// it is a member then, which in a full archive it may not be.
    bool offer(Solution solution, const Cost& cost) {
        if (!admits(cost)) {
            return false;
        }
        covered_.clear();
        index_.list_covered(detail::blurred(cost, -1), covered_);
        for (const auto& each : covered_) {
            drop(each);
        }
        const auto added = as_numbers(cost);
        members_.push_back({std::move(solution), cost});
        index_.insert(added, static_cast<int>(size()) - 1);
        if (settings_.capacity && std::cmp_greater(size(), *settings_.capacity)) {
            const auto least = index_.least_useful();
            drop(least);
            return least != added;
        }
        return true;
    }

    /// The member with exactly this cost, or null. The next offer may move it.
    [[nodiscard]] const point_type* find(const Cost& cost) const {
        const int position = index_.position_of(as_numbers(cost));
        return position < 0 ? nullptr : &members_[position];
    }

    /// The members, in no particular order.
    [[nodiscard]] const std::vector<point_type>& members() const { return members_; }

    /// A copy of the members, from the best to the worst in the first objective.
    [[nodiscard]] std::vector<point_type> sorted() const {
        std::vector<point_type> copy = members_;
        std::ranges::sort(copy, std::less{}, &point_type::cost);
        return copy;
    }

    /// The number of members.
    [[nodiscard]] std::size_t size() const { return members_.size(); }
    /// Whether there is no member.
    [[nodiscard]] bool empty() const { return members_.empty(); }

private:
    void drop(const per_objective<Cost>& gone) {
        const int position = index_.position_of(gone);
        index_.erase(gone);
        if (position + 1 < std::ssize(members_)) {
            members_[position] = std::move(members_.back());
            index_.renumber(as_numbers(members_[position].cost), position);
        }
        members_.pop_back();
    }

    pareto_archive settings_;
    std::vector<point_type> members_;
    std::conditional_t<Cost::count == 2, detail::staircase, detail::boxed_points<Cost::count>> index_;
    std::vector<per_objective<Cost>> covered_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
