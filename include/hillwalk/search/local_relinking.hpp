#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/search/detail/missing_part.hpp>
#include <hillwalk/search/ils.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {

namespace detail {

// One short path toward the guide, as a perturbation. It begins at a random item that differs from the guide,
// and always takes the best step among the items that it has just touched.
template <class Steps, class Solution>
struct guided_kick {
    const Steps* steps;
    const Solution* guide;
    int shortest;
    int longest;

    static constexpr bool in_place = true;

    template <class Run>
    void perturb(scored_of<Run>& current, Run& run, int /*strength*/) const {
        constexpr int most_draws = 50;
        constexpr std::ptrdiff_t recent = 12; // Items: about those of the last three steps.
        const auto& problem = run.problem();
        const cost_of<Run> before = current.cost;
        std::optional<move_of<Steps>> best;
        cost_of<Run> least{};
        const auto try_item = [&](int item) {
            steps->for_each_step_at(
                problem, std::as_const(current.solution), *guide, item, [&](const move_of<Steps>& move) {
                    const cost_of<Run> delta = steps->delta(problem, current.solution, move);
                    if (!best || delta < least) {
                        best = move;
                        least = delta;
                    }
                    return true;
                });
        };
        for (int draw = 0; draw < most_draws && !best; ++draw) {
            try_item(run.random().below(problem.item_count()));
        }
        for (int left = run.random().between(shortest, longest); best;) {
            apply_move(*steps, *std::exchange(best, std::nullopt), least, current, run);
            if (--left == 0 || improves(current.cost, before)) {
                return;
            }
            const std::vector<int>& touched = problem.touched(current.solution).items();
            std::for_each(touched.end() - std::min(recent, std::ssize(touched)), touched.end(), try_item);
        }
    }
};

} // namespace detail

/// Path relinking for large problems. Two good solutions differ in many places that have little to do with
/// each other, and each is the better one in some of them. One long path would change all those places at
/// once. So this walks many short paths from the better solution toward the other, each within one place. It
/// improves the end of each, looking only where that has changed, and goes on from there if the acceptance
/// rule agrees.
template <part Steps = detail::missing_part, part Improver = no_improvement, part Acceptance = not_worse,
          part Penalty = keep_penalty, part Polish = no_improvement>
struct local_relinking {
    static_assert(
        detail::is_given<Steps>,
        "hillwalk: local_relinking needs its .steps slot filled with the moves toward a guiding solution");

    /// The moves toward the guiding solution; see `locally_guided_for`.
    Steps steps;
    /// The local search for the end of each path.
    Improver improve{};
    /// How many paths to walk for each unit of distance between the two solutions. Above 0.
    double paths = 1;
    /// The most steps in a path, at least 1. Each path's length is drawn, and it ends early at a gain.
    int longest = 10;
    /// Narrows the range of the lengths at both ends, by this share of `longest`. From 0 to below 0.5.
    double margin = 0;
    /// Decides whether to go on from the improved end of a path.
    Acceptance accept{};
    /// How the price of violating a constraint changes. By default it does not.
    Penalty penalty{};
    /// Improves the result as a whole, if that beats both solutions. It may take far longer than `improve`.
    Polish polish{};

    /// Relinks two solutions, and returns the result if it beats both. Throws `invalid_setting` for a setting
    /// outside its range.
    template <run_like Run>
    std::optional<scored_of<Run>> combine(const scored_of<Run>& one, const scored_of<Run>& other,
                                          Run& run) const {
        static_assert(
            locally_guided_for<Steps, problem_of<Run>> && metric_problem<problem_of<Run>>,
            "hillwalk: local_relinking needs the problem's 'distance', 'touched' and 'item_count', and "
            "the neighborhood's 'for_each_step_at(problem, solution, guide, item, visit) const'");
        detail::check_setting(paths > 0 && longest >= 1 && margin >= 0 && margin < 0.5,
                              "local_relinking needs paths > 0, longest >= 1 and 0 <= margin < 0.5");
        const auto spared = static_cast<int>(margin * longest);
        const bool one_leads = is_better(run.problem(), one, other);
        const scored_of<Run>& origin = one_leads ? one : other;
        const auto count = static_cast<std::int64_t>(
            std::ceil(paths * distance_between(run.problem(), one.solution, other.solution)));
        const nested_scope scope(run);
        scored_of<Run> child = origin;
        detail::guided_kick<Steps, solution_of<Run>> kick{&steps, &(one_leads ? other : one).solution,
                                                          1 + spared, longest - spared};
        ils<decltype(kick), Improver, Acceptance, Penalty, iterations>{
            kick, improve, accept, penalty, {count}}(child, run);
        if (!is_better(run.problem(), child, origin)) {
            return std::nullopt;
        }
        improve_with(polish, child, run);
        return child;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
