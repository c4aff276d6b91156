#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/stop.hpp>
#include <hillwalk/fronts/archive.hpp>
#include <hillwalk/fronts/hypervolume.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk {

/// A problem whose `objective_names` gives a name for each objective, for tables and plots.
template <class Problem>
concept names_its_objectives = requires(const Problem& problem) {
    { problem.objective_names() } -> std::convertible_to<std::vector<std::string>>;
};

/// What `solve_front` has found, and what that took. It is a range of its points, and converts to true if
/// there is one.
template <front_problem Problem>
struct front_result {
    /// A solution with its objectives.
    using point_type = front_point<solution_of<Problem>, cost_of<Problem>>;

    /// Feasible solutions of which none dominates another, from the best to the worst in the first objective.
    /// It is empty if none was found.
    std::vector<point_type> points;
    /// What tables and plots call each objective: the problem's names, or else "objective 0" and so on.
    std::vector<std::string> names;
    /// The iterations of the outermost searches.
    std::int64_t iterations = 0;
    /// The evaluations that were made, as the limit on them counts them.
    std::int64_t evaluations = 0;
    /// The wall-clock time of the run.
    double seconds = 0;
    /// Why the run ended.
    stop_reason reason = stop_reason::finished;

    /// The first point.
    [[nodiscard]] auto begin() const { return points.begin(); }
    /// The end of the points.
    [[nodiscard]] auto end() const { return points.end(); }
    /// The number of points.
    [[nodiscard]] std::size_t size() const { return points.size(); }
    /// One of the points.
    [[nodiscard]] const point_type& operator[](std::size_t index) const { return points[index]; }
    explicit operator bool() const { return !points.empty(); }

    /// The cost of each point.
    [[nodiscard]] std::vector<cost_of<Problem>> costs() const { return each(&point_type::cost); }
    /// The solution of each point, as for a warm start.
    [[nodiscard]] std::vector<solution_of<Problem>> solutions() const { return each(&point_type::solution); }

    /// A point a little worse than all: each objective's worst value, and a tenth of its range more. Where it
    /// has no range, that is 1 more.
    [[nodiscard]] std::vector<double> reference_point() const {
        detail::bounding_box<cost_of<Problem>::count> all;
        for (const point_type& point : points) {
            all.add(as_numbers(point.cost));
        }
        std::vector<double> reference(all.best.size());
        for (std::size_t index = 0; index < reference.size() && !points.empty(); ++index) {
            const double range = all.worst[index] - all.best[index];
            reference[index] = (cost_of<Problem>::maximizes[index] ? -1 : 1) *
                               (all.worst[index] + (range > 0 ? range / 10 : 1));
        }
        return reference;
    }

    /// The `hypervolume` as far as a reference point. Fronts compare only under the same one.
    [[nodiscard]] double hypervolume(const std::vector<double>& reference) const {
        return hillwalk::hypervolume(costs(), reference);
    }
    /// The same as far as this front's own `reference_point`.
    [[nodiscard]] double hypervolume() const { return hypervolume(reference_point()); }

private:
    template <class Member>
    [[nodiscard]] std::vector<Member> each(Member point_type::* member) const {
        std::vector<Member> all;
        all.reserve(points.size());
        for (const point_type& point : points) {
            all.push_back(point.*member);
        }
        return all;
    }
};

namespace detail {

template <class Problem>
void check_names(const std::vector<std::string>& names) {
    if (names.size() != cost_of<Problem>::count) {
        throw invalid_setting(
            wrong_count("the names of the objectives", names.size(), cost_of<Problem>::count));
    }
}

template <class Problem>
std::vector<std::string> names_of_objectives([[maybe_unused]] const Problem& problem) {
    if constexpr (names_its_objectives<Problem>) {
        return problem.objective_names();
    } else {
        std::vector<std::string> names(cost_of<Problem>::count, "objective ");
        for (std::size_t index = 0; index < names.size(); ++index) {
            names[index] += std::to_string(index);
        }
        return names;
    }
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
