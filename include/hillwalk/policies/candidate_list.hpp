#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/policies/detail/kept_moves.hpp>
#include <hillwalk/policies/detail/part_chooser.hpp>
#include <hillwalk/policies/detail/uneven_union.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>

namespace hillwalk {

/// The part of a tabu search that picks the move, out of those that a candidate list shows it.
///
/// - `improving()`: an allowed move that lowers the cost has been offered.
/// - `cutoff()`: of a cost that is one number, a delta above which every move is hopeless.
/// - `weighs_frequency()`: a frequency penalty is in force, so the least delta need not win.
/// - `brief()`: the last iteration took so little time that this scan need not ask `run.interrupted()`.
template <class Chooser>
concept move_chooser = requires(const Chooser& chooser) {
    { chooser.improving() } -> std::convertible_to<bool>;
    chooser.cutoff();
    { chooser.weighs_frequency() } -> std::convertible_to<bool>;
    { chooser.brief() } -> std::convertible_to<bool>;
};

/// What a `move_chooser` does with a move. `hopeless` turns it down on a bound of its delta, and `offer`
/// takes it with its true delta. `score` only rates it: the delta with its frequency penalty, `as_number`, or
/// infinity if the move is not allowed.
template <class Chooser, class Neighborhood, class Run>
concept move_chooser_for =
    move_chooser<Chooser> &&
    requires(Chooser& chooser, const move_of<Neighborhood>& move, const cost_of<Run>& delta) {
        { std::as_const(chooser).hopeless(move, delta) } -> std::convertible_to<bool>;
        chooser.offer(move, delta);
        { std::as_const(chooser).score(move, delta) } -> std::convertible_to<double>;
    };

namespace detail {

// Says whether the scan should go on.
template <class Neighborhood, class Problem, class Chooser, class Settings = scan_settings<false>>
HILLWALK_FLAT_PART inline bool show_move(const Neighborhood& moves, const move_of<Neighborhood>& move,
                                         const Problem& problem, const solution_of<Problem>& solution,
                                         Chooser& chooser, Settings settings = {}) {
    const auto hopeless = [&](const cost_of<Problem>& bound)
                              HILLWALK_INLINE_LAMBDA { return chooser.hopeless(move, bound); };
    auto delta = delta_unless(moves, problem, solution, move, hopeless);
    if (!delta || hopeless(*delta)) [[likely]] {
        return true;
    }
    // Without these copies, clang would put every move of the scan into memory, and then be slow to read it.
    return offer_move(moves, move_of<Neighborhood>(move), cost_of<Problem>(*delta), problem, solution,
                      chooser, settings);
}

// Shows the chooser every move, with no memory of earlier iterations.
template <class Neighborhood, class Run, class Chooser>
HILLWALK_FLAT_PART HILLWALK_INLINE_CALLS void show_all(const Neighborhood& moves,
                                                       const solution_of<Run>& solution, Run& run,
                                                       Chooser& chooser, auto settings) {
    static_assert(
        enumerable_for<Neighborhood, problem_of<Run>>,
        "hillwalk: tabu search needs the neighborhood's 'for_each(problem, solution, visit) const'");
    const auto& problem = run.problem();
    // A brief last iteration promises a brief scan now, unless that iteration looked at only some of the
    // moves.
    if (!incremental_for<Neighborhood, problem_of<Run>> && chooser.brief() && !settings.until_improving &&
        !counting_problem<problem_of<Run>> && !run.limits().evaluations) {
        std::int64_t shown = 0;
        // With no call to the clock in it, the loop can keep the problem's data in registers.
        moves.for_each(problem, solution, [&](const move_of<Neighborhood>& move) HILLWALK_INLINE_LAMBDA {
            show_move(moves, move, problem, solution, chooser, settings);
            ++shown;
            return true;
        });
        run.count_evaluations(shown);
        return;
    }
    pacer pace(run);
    moves.for_each(problem, solution, [&](const move_of<Neighborhood>& move) HILLWALK_INLINE_LAMBDA {
        return show_move(moves, move, problem, solution, chooser, settings) &&
               !pace.interrupted_at(moves, move);
    });
}

} // namespace detail

/// Which moves a `full_scan` shows.
enum class scanned_moves : std::uint8_t {
    all,     ///< Every move.
    feasible ///< Only those that keep a feasible solution feasible.
};

/// The candidate list that scans the whole neighborhood in each iteration: `all_moves` or `feasible_moves`.
/// If the neighborhood is `incremental_for` the problem, only the moves that have changed are evaluated
/// again. That also holds for each such member of an `any_of`.
template <scanned_moves Which>
struct full_scan {
    /// Whether to end the scan at the first allowed move that improves, and not look on for the best one.
    bool until_improving = false;

    /// Shows the chooser the moves of one iteration. `fresh` is false if the solution is that of the last
    /// call with one move applied, so that what was learned then still holds.
    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              [[maybe_unused]] bool fresh) const {
        constexpr bool feasible_only = Which == scanned_moves::feasible;
        const detail::scan_settings<feasible_only> settings{until_improving};
        if constexpr (incremental_for<Neighborhood, problem_of<Run>>) {
            auto& kept = run.template scratch<detail::kept_moves<Neighborhood, Run, Chooser>>();
            if constexpr (feasible_only) {
                // Under frequency penalties any move may be the best, so all the infeasible ones would be
                // kept too.
                if (chooser.weighs_frequency()) {
                    kept.forget();
                    detail::show_all(moves, solution, run, chooser, settings);
                    return;
                }
            }
            kept.scan(moves, solution, run, chooser, fresh, settings);
        } else if constexpr (detail::uneven_union_for<Neighborhood, problem_of<Run>>) {
            scan_parts<0>(moves, solution, run, chooser, fresh);
        } else {
            detail::show_all(moves, solution, run, chooser, settings);
        }
    }

private:
    template <std::size_t Index, class Neighborhood, class Run, class Chooser>
    void scan_parts(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
                    bool fresh) const {
        detail::part_chooser<Chooser, move_of<Neighborhood>, Index> of_part{chooser};
        scan(std::get<Index>(moves.parts()), solution, run, of_part, fresh);
        if constexpr (Index + 1 < std::variant_size_v<move_of<Neighborhood>>) {
            // A member that misses a scan could not be told that what it has kept is stale.
            if (fresh || !(until_improving && chooser.improving())) {
                scan_parts<Index + 1>(moves, solution, run, chooser, fresh);
            }
        }
    }
};

/// The default candidate list, which shows a tabu search every move.
using all_moves = full_scan<scanned_moves::all>;

/// The candidate list for a tabu search that never leaves the feasible solutions. Where every feasible move
/// is tabu, it takes one of those, and not an infeasible one.
using feasible_moves = full_scan<scanned_moves::feasible>;

/// The candidate list that shows a tabu search a new random sample of moves in each iteration, for
/// neighborhoods too large to scan.
struct sampled_moves {
    int count = 100; ///< The moves in a sample, at least 1. More make an iteration slower and greedier.

    /// Shows the chooser one sample. Throws `invalid_setting` for a count below 1.
    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              bool /*fresh*/) const {
        static_assert(
            samplable_for<Neighborhood, problem_of<Run>>,
            "hillwalk: sampled_moves needs the neighborhood's 'sample(problem, solution, random) const'");
        detail::check_setting(count > 0, "sampled_moves: the count must be at least 1");
        // Draws may come up empty; the search ends only if very many in a row do.
        constexpr int patience = 1000;
        for (int found = 0, missed = 0; found < count && missed < patience && !run.interrupted();) {
            const std::optional<move_of<Neighborhood>> move =
                moves.sample(run.problem(), solution, run.random());
            missed = move ? 0 : missed + 1;
            if (move) {
                ++found;
                detail::show_move(moves, *move, run.problem(), solution, chooser);
                run.count_evaluations(1);
            }
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
