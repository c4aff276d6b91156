#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/policies/detail/uneven_union.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>

namespace hillwalk {

/// A pivoting rule: which improving move a descent takes. Its `pass` looks through a neighborhood once,
/// applies what it chooses, and returns whether the cost fell.
template <class Pivot, class Neighborhood, class Run>
concept pivot_for =
    requires(const Pivot& pivot, const Neighborhood& moves, scored_of<Run>& current, Run& run) {
        { pivot.pass(moves, current, run) } -> std::same_as<bool>;
    };

namespace detail {

template <class Neighborhood, class Problem>
constexpr bool require_enumerable() {
    static_assert(require_neighborhood<Neighborhood, Problem>());
    static_assert(enumerable_for<Neighborhood, Problem>,
                  "hillwalk: a descent needs the neighborhood's 'for_each(problem, solution, visit) const'");
    return true;
}

// A delta of minus infinity leads away from an infinite cost, although their sum is NaN.
template <class Cost>
bool lowers(const Cost& cost, const Cost& delta) {
    if (!(delta < Cost{})) {
        return false;
    }
    const Cost after = cost + delta;
    return improves(after, cost) || (is_nan(after) && !is_nan(cost));
}

// Puts the true delta in an estimate's place, and says whether it is still a gain. A descent that trusted
// estimates could circle for ever.
template <class Neighborhood, class Run>
bool confirm_gain(const Neighborhood& moves, const move_of<Neighborhood>& move, cost_of<Run>& delta,
                  const scored_of<Run>& current, Run& run) {
    if (!doubts_deltas<Neighborhood>(run)) {
        return true;
    }
    delta = tried_delta(moves, move, current, run);
    return lowers(current.cost, delta);
}

// The limit of a visitor that wants only deltas below this one.
template <class Cost>
double limit_at(const Cost& delta) {
    return scalar_cost<Cost> ? as_number(delta) : HUGE_VAL;
}

// Visits the moves whose delta may be below `least`. `complete` says whether the visitor has left no
// improving move unapplied, in which case the next scan can skip the parts that stay as they are.
template <class Neighborhood, class Run, class Visitor, class Complete>
void scan_unsettled(const Neighborhood& moves, scored_of<Run>& current, Run& run, pacer<Run>& pace,
                    const cost_of<Run>& least, Visitor visit, Complete complete) {
    const auto& problem = run.problem();
    // The visitor may be shown no move for a long time, so its limit too minds the clock.
    const limited_visitor limited{visit, [&] { return pace.interrupted() ? -HUGE_VAL : limit_at(least); }};
    if constexpr (incremental_for<Neighborhood, problem_of<Run>>) {
        const revision before = problem.revision(current.solution);
        const revision since = moves.settled(problem, current.solution);
        if (since != before) {
            moves.for_each_changed(problem, std::as_const(current.solution), since, limited);
        }
        if (complete() && !run.interrupted()) {
            moves.settle(problem, current.solution, before);
        }
    } else {
        moves.for_each(problem, std::as_const(current.solution), limited);
    }
}

template <class Neighborhood, class Cost>
struct chosen_move {
    move_of<Neighborhood> move;
    Cost delta;
};

// Takes the best improving move of each touched item, and goes on with the items that those moves touch.
template <class Neighborhood, class Run>
HILLWALK_NOINLINE bool improve_touched(const Neighborhood& moves, scored_of<Run>& current, Run& run) {
    using cost_type = cost_of<Run>;
    const auto& problem = run.problem();
    bool improved = false;
    while (const std::optional<int> item = problem.touched(current.solution).next_for(moves)) {
        if (run.interrupted()) {
            break;
        }
        std::optional<move_of<Neighborhood>> best;
        cost_type least{};
        std::int64_t tried = 0;
        const auto consider = [&](const move_of<Neighborhood>& move) {
            ++tried;
            if (const cost_type delta = moves.delta(problem, current.solution, move); delta < least) {
                least = delta;
                best = move;
            }
            return true;
        };
        moves.for_each_at(problem, std::as_const(current.solution), *item,
                          limited_visitor{consider, [&] { return limit_at(least); }});
        run.count_evaluations(tried);
        if (best && lowers(current.cost, least) && confirm_gain(moves, *best, least, current, run)) {
            apply_move(moves, *best, least, current, run);
            improved = true;
        }
    }
    return improved;
}

} // namespace detail

/// The pivoting rule that takes an improving move as soon as it is seen. A resumable neighborhood is then
/// scanned on from there. While a search keeps a `touch_log`, it looks at the touched items only, and takes
/// the best move of each.
struct first_improvement {
    /// It only applies moves, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Scans the neighborhood and applies what improves. Returns whether any move did.
    template <part Neighborhood, run_like Run>
    bool pass(const Neighborhood& moves, scored_of<Run>& current, Run& run) const {
        static_assert(detail::require_enumerable<Neighborhood, problem_of<Run>>());
        if constexpr (itemized_for<Neighborhood, problem_of<Run>> && tracked_problem<problem_of<Run>>) {
            if (detail::is_focused(run.problem(), current.solution)) {
                return detail::improve_touched(moves, current, run);
            }
        }
        if constexpr (detail::uneven_union_for<Neighborhood, problem_of<Run>>) {
            bool improved = false;
            // As in a scan of the whole, the pass ends at a gain from which it cannot resume.
            const auto goes_on = [&]<class Member>(const Member& member) {
                const bool gained = pass(member, current, run);
                improved = improved || gained;
                return !gained || resumable_neighborhood<Member>;
            };
            std::apply([&](const auto&... members) { static_cast<void>((goes_on(members) && ...)); },
                       moves.parts());
            return improved;
        } else {
            return scan(moves, current, run);
        }
    }

private:
    template <class Neighborhood, class Run>
    HILLWALK_NOINLINE static bool scan(const Neighborhood& moves, scored_of<Run>& current, Run& run) {
        using cost_type = cost_of<Run>;
        constexpr bool resumable = resumable_neighborhood<Neighborhood>;
        const auto no_gain = [&](const cost_type& delta) { return !detail::lowers(current.cost, delta); };
        bool improved = false;
        std::optional<detail::chosen_move<Neighborhood, cost_type>> pending;
        detail::pacer pace(run);
        const auto visit = [&](const move_of<Neighborhood>& move) {
            if (pending || pace.interrupted_at(moves, move)) {
                return false;
            }
            auto delta = detail::delta_unless(moves, run.problem(), current.solution, move, no_gain);
            if (!delta || no_gain(*delta) || !detail::confirm_gain(moves, move, *delta, current, run)) {
                return true;
            }
            improved = true;
            if constexpr (resumable) {
                apply_move(moves, move, *delta, current, run);
            } else {
                pending = {move, *delta};
            }
            return resumable;
        };
        detail::scan_unsettled(moves, current, run, pace, cost_type{}, visit, [&] { return !pending; });
        if (pending) {
            apply_move(moves, pending->move, pending->delta, current, run);
        }
        return improved;
    }
};

/// The pivoting rule of steepest descent: it takes the best move of the whole neighborhood.
struct best_improvement {
    /// It only applies moves, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Scans the neighborhood and applies its best move, if that improves. Returns whether it did.
    template <part Neighborhood, run_like Run>
    bool pass(const Neighborhood& moves, scored_of<Run>& current, Run& run) const {
        static_assert(detail::require_enumerable<Neighborhood, problem_of<Run>>());
        cost_of<Run> best_delta{};
        const auto best = best_below(best_delta, moves, current, run);
        if (best) {
            apply_move(moves, *best, best_delta, current, run);
        }
        return best.has_value();
    }

private:
    // The best improving move whose delta is below `best_delta`, which it then lowers to that.
    template <class Neighborhood, class Run>
        requires detail::uneven_union_for<Neighborhood, problem_of<Run>>
    static std::optional<move_of<Neighborhood>>
    best_below(cost_of<Run>& best_delta, const Neighborhood& moves, scored_of<Run>& current, Run& run) {
        std::optional<move_of<Neighborhood>> best;
        const auto try_member = [&]<std::size_t Index>(std::in_place_index_t<Index> index) {
            if (const auto move = best_below(best_delta, std::get<Index>(moves.parts()), current, run)) {
                best.emplace(index, *move);
            }
        };
        [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            (try_member(std::in_place_index<Index>), ...);
        }(std::make_index_sequence<std::variant_size_v<move_of<Neighborhood>>>{});
        return best;
    }

    template <class Neighborhood, class Run>
    static std::optional<move_of<Neighborhood>>
    best_below(cost_of<Run>& best_delta, const Neighborhood& moves, scored_of<Run>& current, Run& run) {
        using cost_type = cost_of<Run>;
        std::optional<move_of<Neighborhood>> best;
        const auto no_better = [&](const cost_type& delta) { return !(delta < best_delta); };
        detail::pacer pace(run);
        const auto visit = [&](const move_of<Neighborhood>& move) {
            if (pace.interrupted_at(moves, move)) {
                return false;
            }
            auto delta = detail::delta_unless(moves, run.problem(), current.solution, move, no_better);
            if (delta && !no_better(*delta) && detail::lowers(current.cost, *delta) &&
                detail::confirm_gain(moves, move, *delta, current, run) && !no_better(*delta)) {
                best = move;
                best_delta = *delta;
            }
            return true;
        };
        detail::scan_unsettled(moves, current, run, pace, best_delta, visit,
                               [&] { return best_delta == cost_type{}; });
        return best;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
