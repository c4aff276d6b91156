#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/search/detail/missing_part.hpp>
#include <hillwalk/search/detail/population.hpp>
#include <hillwalk/search/fresh_starts.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk {

/// In the `.construct` slot of a memetic search: each member of the first population begins as the solution
/// that the search was given, and only a random improver makes them differ.
struct same_start {};

/// A memetic algorithm: a genetic algorithm whose individuals are improved by local search (Moscato 1989). It
/// first builds a population, and then recombines random pairs.
///
/// A child replaces its first parent if it is better, and keeps its distance from the better members. That
/// distance falls to nothing over the budget (Segura and others 2016), while the population shrinks to two.
/// An iteration makes one member of the first population, or one child.
template <part Construction = initial_solution, part Improver = no_improvement,
          part Recombination = detail::missing_part, stop_rule Stop = budget_share>
struct memetic {
    /// Builds each new member but the first, which is the given solution. One that repeats itself is varied;
    /// see `fresh_starts`.
    Construction construct{};
    /// The local search, or any other improver, for new members and children.
    Improver improve{};
    /// The crossover; see `recombination_for`.
    Recombination recombine{};
    /// The size of the first population, at least 2.
    int size = 10;
    /// After this share of the budget, from 0 to 1, it builds no more of the first population.
    double founding = 0.5;
    /// The distance to keep at first, as a share of the mean one in the first population. At least 0.
    double diversity = 0.4;
    /// After so many failed children in a row, a newly built solution replaces the worst member. At least 1.
    int renewal = 100;
    /// Whether to repair and improve each child. Turn it off for a recombination that does so itself.
    bool improve_children = true;
    /// Whether the iterations of its parts count as the run's too.
    bool count_nested = false;
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 200;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(recombination_for<Recombination, Run>,
                      "hillwalk: the .recombine slot needs 'std::optional<scored<Problem>> combine(const "
                      "scored<Problem>& one, const scored<Problem>& other, auto& run) const'");
        static_assert(
            metric_problem<problem_of<Run>>,
            "hillwalk: a memetic search needs the problem's 'int distance(solution, solution) const'");
        detail::check_setting(size >= 2 && founding >= 0 && founding <= 1 && diversity >= 0 && renewal >= 1,
                              "memetic needs size >= 2, 0 <= founding <= 1, diversity >= 0 and renewal >= 1");
        const bool counts = count_nested && !run.nested();
        auto build = builder(current, run);
        detail::population members(run.problem());
        std::optional<course> plan;
        int failures = 0;
        loop steps(current, run, stop, patience);
        while (steps.next()) {
            const std::int64_t before = run.nested_iterations();
            const double used = steps.budget_used();
            if (!plan && members.size() >= (used < founding ? size : 2)) {
                plan = course{used, members.size(), diversity * members.spread()};
            }
            if (steps.migrated()) {
                members.add(current);
            } else if (!plan || failures >= renewal) {
                if (members.size() > 0) {
                    build(current);
                }
                improve_with(improve, current, run);
                if (std::exchange(failures, 0) > 0) {
                    members.drop_worst();
                }
                members.add(current);
                steps.offer(current);
            } else if (breed(members, plan->least_distance(used), current, run)) {
                steps.offer(current);
                failures = 0;
            } else {
                ++failures;
            }
            if (plan && members.size() > plan->size(used)) {
                members.drop_worst();
            }
            if (counts) {
                run.count_iterations(run.nested_iterations() - before);
            }
        }
        steps.finish();
    }

private:
    // How the population narrows once it is complete.
    struct course {
        double begin;
        int first_size;
        double first_distance;

        [[nodiscard]] double left(double used) const { return (1 - used) / std::max(1e-9, 1 - begin); }
        [[nodiscard]] int size(double used) const {
            return std::min(first_size, 2 + static_cast<int>((first_size - 1) * left(used)));
        }
        // It reaches 0 when a tenth of the course is left, so that the search ends by refining its best.
        [[nodiscard]] double least_distance(double used) const {
            return first_distance * (left(used) - 0.1) / 0.9;
        }
    };

    // A function that replaces a solution by the start of a new member.
    template <class Run>
    auto builder(const scored_of<Run>& given, [[maybe_unused]] Run& run) const {
        if constexpr (std::same_as<Construction, same_start>) {
            return [given](scored_of<Run>& member) { member = given; };
        } else {
            return [starts = fresh_starts(construct, improve, given, run)](scored_of<Run>& member) mutable {
                starts.next(member);
            };
        }
    }

    template <class Members, class Run>
    bool breed(Members& members, double least_distance, scored_of<Run>& admitted, Run& run) const {
        const int parent = run.random().below(members.size());
        const int mate = (parent + 1 + run.random().below(members.size() - 1)) % members.size();
        auto child = detail::child_of(recombine, members[parent], members[mate], run);
        if (child && improve_children) {
            repair(*child, run);
            improve_with(improve, *child, run);
        }
        if (!child || !members.replace(parent, *child, least_distance)) {
            return false;
        }
        admitted = std::move(*child);
        return true;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
