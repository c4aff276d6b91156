#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/declared/detail/bottleneck_walk.hpp>
#include <hillwalk/declared/focused.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/encodings/local_descent.hpp>
#include <hillwalk/search/detail/wrapped_moves.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <variant>

// The parts for an objective on the `largest` row. Most moves leave it as it is, so these look at the rows.

namespace hillwalk {
namespace detail {

// What a move does to the loads, beside its change in cost.
struct load_effect {
    int ties = 0;         // How many more loads would be as large as the largest is now.
    double sum = 0;       // What the loads would gain in all, times the term's factor.
    int loads = 0;        // How many there are.
    bool exceeds = false; // One would be larger than the largest is now.
};

template <class Problem, class Move>
load_effect effect_on_loads(const Problem& problem, const solution_of<Problem>& solution, const Move& move) {
    if constexpr (is_variant<Move>) {
        return std::visit([&](const auto& inner) { return effect_on_loads(problem, solution, inner); }, move);
    } else {
        load_effect added;
        with_bottleneck(problem, solution, [&](const auto& term, const auto& own) {
            added.loads = static_cast<int>(term.term.row_loads(own.cache).size());
            const double most = term.term.largest_load(own.cache);
            term.term.for_each_load_change(
                own.cache, step_of(solution.plain(), move), [&](int /*load*/, double before, double after) {
                    added.ties += (after >= most ? 1 : 0) - (before >= most ? 1 : 0);
                    added.exceeds = added.exceeds || after > most;
                    added.sum += term.factor * (after - before);
                });
        });
        return added;
    }
}

} // namespace detail

/// Aims a neighborhood at the largest row of a declared problem's `largest` objective. It lists the moves of
/// the items that might lower that row, and of those in broken rows. With further objectives it lists all
/// moves.
///
/// Its delta is an estimate. It adds a share of what all rows would gain, since room in the others is what
/// later moves need, and a trifle for each further row that would be as large as the largest.
template <has_moves Neighborhood>
class at_bottleneck : public detail::wrapped_neighborhood<Neighborhood> {
public:
    /// One move, as a plain value.
    using move_type = move_of<Neighborhood>;
    /// An enumeration must start over after a move, since another row may then be the largest.
    static constexpr bool resumable = false;
    /// `sample` also draws moves that `for_each` does not list.
    static constexpr bool lists_samples = false;
    /// Its delta breaks ties; see `estimated_for`.
    static constexpr bool estimates = true;

    /// Takes a neighborhood that lists the moves of one item; see `itemized_for`.
    explicit at_bottleneck(Neighborhood moves) : at_bottleneck::wrapped_moves(std::move(moves)) {}

    /// Lists the moves.
    template <declared_problem Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        problem.refresh(solution);
        bool more = true;
        const auto list_at = [&](int item) {
            if (more) {
                this->wrapped().for_each_at(problem, solution, item, [&](const move_type& move) {
                    return more = more && go_on(visit, move);
                });
            }
            return more;
        };
        bool alone = true;
        detail::split_objectives(
            problem, solution, [](const auto& /*term*/, const auto& /*own*/) {},
            [&](const auto& /*term*/, const auto& /*own*/) { alone = false; });
        if (!alone) {
            this->wrapped().for_each(problem, solution, visit);
            return;
        }
        detail::for_each_conflicting(problem, solution, list_at);
        detail::with_bottleneck(problem, solution, [&](const auto& term, const auto& own) {
            if (const auto loads = term.term.row_loads(own.cache); !loads.empty()) {
                const auto top =
                    static_cast<int>(std::max_element(loads.begin(), loads.end()) - loads.begin());
                term.term.for_each_reliever(own.cache, solution.plain(), top, list_at);
            }
        });
    }

    /// The estimate of the move's worth.
    template <declared_problem Problem>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_type& move) const {
        constexpr double trifle = 1e-6;
        constexpr double few_loads = 20; // Among more, the room in each matters less.
        const detail::load_effect effect = detail::effect_on_loads(problem, solution, move);
        const double sum =
            as_number(this->wrapped().delta(problem, solution, move)) +
            (trifle * problem.typical_change() * effect.ties) +
            (std::isfinite(effect.sum) ? effect.sum * std::min(1.0, few_loads / std::max(1, effect.loads))
                                       : 0);
        return std::same_as<cost_of<Problem>, double> ? sum : -sum;
    }

    /// A bound would ignore the ties.
    void delta_bound() const = delete;
    /// A scan of only what has changed would bypass the aim.
    void for_each_changed() const = delete;
};

/// A descent for a declared problem with a `largest` objective. A move counts as a gain if it lowers the
/// cost, or keeps it and leaves fewer rows as large as the largest. So it crosses the plateau on which
/// several rows tie. Of a few such moves it takes that which adds least to all rows, and so leaves most room
/// for the next.
template <part Neighborhood>
struct bottleneck_descent {
    Neighborhood moves; ///< The neighborhood. It must list the moves of one item; see `itemized_for`.

    /// Improves `current` until there is no such move, or the run is interrupted.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::descend_without_losing_best(current, run, [&] {
            observed<Neighborhood>(current.solution, run, [&] {
                while (!run.interrupted_now() && improve(current, run)) {
                }
            });
        });
    }

private:
    template <class Run>
    bool improve(scored_of<Run>& current, Run& run) const {
        const auto& problem = run.problem();
        constexpr int most_gains = 200;
        std::optional<detail::chosen_move<Neighborhood, cost_of<Run>>> found;
        double least = HUGE_VAL;
        int gains = 0;
        detail::pacer pace(run);
        at_bottleneck{moves}.for_each(problem, current.solution, [&](const move_of<Neighborhood>& move) {
            if (pace.interrupted_at(moves, move)) {
                return false;
            }
            const cost_of<Run> delta = moves.delta(problem, current.solution, move);
            const bool lowers = detail::lowers(current.cost, delta);
            if (lowers || delta == cost_of<Run>{}) {
                // Another objective may pay for a rise of the largest row. The way back would then count as a
                // gain too.
                if (const auto effect = detail::effect_on_loads(problem, current.solution, move);
                    lowers || (effect.ties < 0 && !effect.exceeds)) {
                    ++gains;
                    if (!found || effect.sum < least) {
                        found = {move, delta};
                        least = effect.sum;
                    }
                }
            }
            return gains < most_gains;
        });
        if (found) {
            apply_move(moves, found->move, found->delta, current, run);
        }
        return found.has_value();
    }
};

/// The search for a declared subset, assignment or permutation with a `largest` objective. It asks of every
/// row to stay below the best value so far, and treats those that do not as `weighting` treats broken rows:
/// it draws one, makes the flip, reassignment or swap of its items that leaves the least weighted excess, and
/// adds weight to each row that is still too large.
template <stop_rule Stop = budget_share>
struct bottleneck_search {
    Stop stop{}; ///< When to stop. By default, when the run's budget is spent; see `budget_share`.

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 500;
    /// The moves of the search that count as one iteration.
    static constexpr int steps_per_iteration = 20;

    /// Runs the search from `current`, and leaves the best solution there.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(bottleneck_problem<problem_of<Run>>,
                      "hillwalk: bottleneck_search needs a declared problem without levels that minimizes a "
                      "largest row");
        const auto& problem = run.problem();
        loop steps(current, run, stop, patience);
        detail::bottleneck_walk walk(current.solution, run);
        while (current.solution.size() > 0 && steps.next()) {
            for (int left = steps_per_iteration; left > 0 && !run.interrupted_now(); --left) {
                walk.step(is_feasible(problem, steps.best()) ? as_number(steps.best().cost) : HUGE_VAL);
                current.cost = problem.cost_with_violation(
                    current.solution, problem.terms().plain_violation(current.solution.cache));
                steps.offer(current);
            }
        }
        steps.finish();
        detail::level_weights(problem, current.solution);
        current.cost = problem.cached_cost(current.solution);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
