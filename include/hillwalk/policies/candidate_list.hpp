#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/policies/detail/kept_moves.hpp>

#include <cstdint>
#include <optional>

namespace hillwalk {

/// The part of a tabu search that picks the move, out of those that a candidate list shows it. `hopeless`
/// turns a move down on a bound of its delta, and `offer` takes a move with its true delta. `improving` says
/// whether an allowed move that lowers the cost has been offered.
template <class Chooser>
concept move_chooser = requires(const Chooser& chooser) {
    { chooser.improving() } -> std::convertible_to<bool>;
};

namespace detail {

// Says whether the scan should go on.
template <class Neighborhood, class Problem, class Chooser, class Settings = scan_settings<false>>
inline bool show_move(const Neighborhood& moves, const move_of<Neighborhood>& move, const Problem& problem,
                      const solution_of<Problem>& solution, Chooser& chooser, Settings settings = {}) {
    const auto hopeless = [&](const cost_of<Problem>& bound) { return chooser.hopeless(move, bound); };
    auto delta = delta_unless(moves, problem, solution, move, hopeless);
    if (!delta || hopeless(*delta)) [[likely]] {
        return true;
    }
    return offer_move(moves, move, *delta, problem, solution, chooser, settings);
}

// Shows the chooser every move, with no memory of earlier iterations.
template <class Neighborhood, class Run, class Chooser>
void show_all(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              auto settings) {
    static_assert(
        enumerable_for<Neighborhood, problem_of<Run>>,
        "hillwalk: tabu search needs the neighborhood's 'for_each(problem, solution, visit) const'");
    const auto& problem = run.problem();
    // An incremental neighborhood's last iteration may have been brief only because it was not scanned whole.
    if (!incremental_for<Neighborhood, problem_of<Run>> && chooser.brief() && !settings.until_improving &&
        !counting_problem<problem_of<Run>> && !run.limits().evaluations) {
        std::int64_t shown = 0;
        // With no call to the clock in it, the loop can keep the problem's data in registers.
        moves.for_each(problem, solution, [&](const move_of<Neighborhood>& move) {
            show_move(moves, move, problem, solution, chooser, settings);
            ++shown;
            return true;
        });
        run.count_evaluations(shown);
        return;
    }
    pacer pace(run);
    moves.for_each(problem, solution, [&](const move_of<Neighborhood>& move) {
        return show_move(moves, move, problem, solution, chooser, settings) &&
               !pace.interrupted_at(moves, move);
    });
}

} // namespace detail

/// The candidate list that shows a tabu search the whole neighborhood in each iteration. If the neighborhood
/// is `incremental_for` the problem, only the moves that have changed are evaluated again.
struct all_moves {
    /// Whether to end the scan at the first allowed move that improves, and not look on for the best one.
    bool until_improving = false;

    /// Shows the chooser the moves of one iteration. `fresh` is false if the solution is that of the last
    /// call with one move applied, so that what was learned then still holds.
    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              [[maybe_unused]] bool fresh) const {
        const detail::scan_settings<false> settings{until_improving};
        if constexpr (incremental_for<Neighborhood, problem_of<Run>>) {
            run.template scratch<detail::kept_moves<Neighborhood, Run>>().scan(moves, solution, run, chooser,
                                                                               fresh, settings);
        } else {
            detail::show_all(moves, solution, run, chooser, settings);
        }
    }
};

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
