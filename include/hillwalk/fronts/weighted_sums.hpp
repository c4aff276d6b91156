#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/fronts/detail/front_builder.hpp>
#include <hillwalk/fronts/front_run.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>

namespace hillwalk {
namespace detail {

// Whether a bound leaves the type of the weighted problem as it is, so that one search serves both.
template <class Problem>
concept bounds_alike = requires(const Problem& problem, const per_objective<cost_of<Problem>>& numbers) {
    { problem.weighted(numbers, numbers) } -> std::same_as<decltype(problem.weighted(numbers))>;
};

// Chooses one region of the front after another, and has a single-objective search work on each.
template <class Search, class Run>
class region_solver {
    using problem_type = original_problem<Run>;
    using numbers = per_objective<cost_of<problem_type>>;
    static constexpr std::int64_t count = cost_of<problem_type>::count;

public:
    // So many end a search that has no budget.
    static constexpr std::int64_t usual_sums = 60;

    region_solver(const Search& search, std::int64_t first_evaluations, front_builder<Run>& front)
        : search_(search), first_evaluations_(first_evaluations), front_(front),
          turn_(front.run().random().uniform()) {
        check_setting(first_evaluations >= 1, "the first weighted sum needs at least 1 evaluation");
    }

    // Whether both ends and the middle of the front have been tried.
    [[nodiscard]] bool has_outline() const { return front_.state().sums > count; }

    void solve_next() {
        auto& state = front_.state();
        const std::int64_t before = front_.run().evaluations();
        const auto extent = front_.extent();
        numbers limits{};
        limits.fill(HUGE_VAL);
        numbers weights = shares(state.sums);
        const bool is_end = std::ranges::max(weights) == 1;
        if (bounds_alike<problem_type> && count == 2 && has_outline() && !is_end && state.sums % 3 != 0 &&
            extent.best[1] < extent.worst[1]) {
            constexpr double tie_break = 0.01;
            limits[1] = std::lerp(extent.best[1], extent.worst[1], weights[0]);
            weights = {1, tie_break};
        }
        const numbers even = extent.even_weights();
        for (std::size_t index = 0; index < weights.size(); ++index) {
            weights[index] *= even[index];
        }
        if constexpr (bounds_alike<problem_type>) {
            run_on(front_.problem().weighted(weights, limits), best_member(weights, limits));
        } else {
            run_on(front_.weighted(weights), best_member(weights, limits));
        }
        ++state.sums;
        state.sum_effort +=
            static_cast<double>(std::max<std::int64_t>(1, front_.run().evaluations() - before));
    }

private:
    // Each objective's share in a sum. The ends of the front come first, and again ever more rarely.
    numbers shares(std::int64_t sum) {
        numbers drawn{};
        const auto root = 2 * static_cast<std::int64_t>(std::sqrt(static_cast<double>(sum) / 4));
        if (const std::int64_t rank = sum - (root * root); rank < count && root != 2) {
            drawn[rank] = 1;
        } else if (sum <= count) {
            drawn.fill(1.0 / count);
        } else if constexpr (count == 2) {
            // Steps of the golden ratio leave no large gap, however many there are.
            turn_ = std::fmod(turn_ + std::numbers::phi, 1);
            drawn = {turn_, 1 - turn_};
        } else {
            // These are uniform among the shares that add up to 1.
            double total = 0;
            for (double& each : drawn) {
                total += each = front_.run().random().exponential();
            }
            for (double& each : drawn) {
                each /= total;
            }
        }
        return drawn;
    }

    [[nodiscard]] const solution_of<problem_type>* best_member(const numbers& weights,
                                                               const numbers& limits) const {
        const solution_of<problem_type>* best = nullptr;
        double least = HUGE_VAL;
        for (const auto& member : front_.archive().members()) {
            const numbers values = as_numbers(member.cost);
            if (const double sum = dot_product(weights, values); sum < least && is_no_worse(values, limits)) {
                least = sum;
                best = &member.solution;
            }
        }
        return best;
    }

    template <class Weighted>
    void run_on(const Weighted& sum, const solution_of<problem_type>* start) {
        // A longer run thus has both more sums and longer ones.
        constexpr double growth = 1.5;
        constexpr double most = 1e18;
        const auto evaluations = static_cast<std::int64_t>(
            std::min(most, static_cast<double>(first_evaluations_) *
                               std::pow(static_cast<double>(1 + front_.state().sums), growth)));
        if constexpr (std::invocable<const Search&, const Weighted&>) {
            front_.solve_sum(sum, search_(sum), start, evaluations);
        } else {
            front_.solve_sum(sum, search_, start, evaluations);
        }
    }

    const Search& search_;
    std::int64_t first_evaluations_;
    front_builder<Run>& front_;
    double turn_;
};

} // namespace detail

/// Finds a front with any single-objective search. Each iteration solves one `weighted_sum`, from the member
/// of the archive that is best for it, and offers the archive every new best solution on the way. The ends of
/// the front come first. The later weights are spread evenly over the ranges that the objectives have in the
/// archive, so their units do not matter. On routes, most sums have a bound too.
template <part Search = detail::missing_part, stop_rule Stop = budget_share>
struct weighted_sums {
    static_assert(detail::is_given<Search>, "hillwalk: weighted_sums needs its .search slot filled with a "
                                            "single-objective search, or a recipe");

    /// A search, or a recipe or function that makes one for a weighted problem.
    Search search;
    /// The evaluations for the first sum, at least 1. The n-th gets n to the power of 1.5 times as many.
    std::int64_t evaluations = 1000;
    /// The archive.
    pareto_archive memory{};
    /// When to stop. By default, when the run's budget is spent, or without one after 60 sums.
    Stop stop{};

    /// Runs the search from an empty archive.
    template <front_run Run>
    solution_of<Run> operator()(Run& run) const {
        return detail::from_empty_archive(*this, run);
    }

    /// Adds to the archive in `current`. Throws `invalid_setting` for a setting outside its range.
    template <front_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        const bool endless = detail::has_no_end<Stop>(run);
        detail::front_builder<Run> front(current, run, memory);
        detail::region_solver<Search, Run> regions(search, evaluations, front);
        loop steps(current, run, stop, regions.usual_sums);
        while (front.next(steps) && !(endless && steps.iterations() >= regions.usual_sums)) {
            regions.solve_next();
        }
    }
};

namespace detail {

// Its parts work on other problems than the run's.
template <part Search, stop_rule Stop, class Run, misfit Role>
struct first_misfit<weighted_sums<Search, Stop>, Run, Role> : finding<void, misfit::none> {};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
