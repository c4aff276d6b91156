#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

#include <cassert>
#include <limits>
#include <utility>

namespace hillwalk {

/// The perturbation that applies random moves of a neighborhood, whatever they cost. While a search keeps a
/// `touch_log`, each move is drawn near the ones before it.
template <part Neighborhood = detail::missing_part>
struct random_moves {
    static_assert(detail::is_given<Neighborhood>,
                  "hillwalk: random_moves needs its .moves slot filled with a neighborhood");

    Neighborhood moves;            ///< The neighborhood from which it draws.
    int count = 1;                 ///< The moves for each unit of strength, at least 0.
    bool allow_infeasible = false; ///< Whether a move may make a feasible solution infeasible.

    /// It only applies moves, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Applies `count` times `strength` moves, or fewer if it finds too few. Throws `invalid_setting` for a
    /// negative count.
    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        static_assert(detail::require_neighborhood<Neighborhood, problem_of<Run>>());
        static_assert(
            samplable_for<Neighborhood, problem_of<Run>>,
            "hillwalk: random_moves needs the neighborhood's 'sample(problem, solution, random) const'");
        detail::check_setting(count >= 0, "random_moves: the count must not be negative");
        assert(strength >= 0 && "a perturbation's strength must not be negative");
        // Draws fail where a neighborhood is empty or the constraints are tight.
        constexpr int tries_for_each_move = 50;
        int left = count * strength;
        for (int tries = left * tries_for_each_move; left > 0 && tries > 0 && !run.interrupted(); --tries) {
            const std::optional<move_of<Neighborhood>> move = draw(current.solution, run);
            if (move && (allow_infeasible || keeps_feasible(moves, run.problem(), current.solution, *move))) {
                apply_move(moves, *move, moves.delta(run.problem(), current.solution, *move), current, run);
                --left;
            }
        }
    }

private:
    // Draws near the earlier moves where it can. Moves that are scattered over a large solution are judged
    // together, so a gain in one place would be rejected along with the harm in the others.
    template <class Run>
    std::optional<move_of<Neighborhood>> draw(const solution_of<Run>& solution, Run& run) const {
        if constexpr (samplable_near_for<Neighborhood, problem_of<Run>>) {
            const touch_log& log = run.problem().touched(solution);
            if (log.recording() && !log.items().empty()) {
                const int item = log.items()[run.random().below(log.items().size())];
                return moves.sample_near(run.problem(), solution, item, run.random());
            }
        }
        return moves.sample(run.problem(), solution, run.random());
    }
};

/// The perturbation that removes a part of the solution and rebuilds it, as one iteration of an `lns` does.
template <part Ruin = detail::missing_part, part Recreation = detail::missing_part>
struct ruin_and_recreate {
    static_assert(detail::is_given<Ruin>, "hillwalk: ruin_and_recreate needs its .ruin slot filled with an "
                                          "operator that takes a part of a solution away");
    static_assert(detail::is_given<Recreation>, "hillwalk: ruin_and_recreate needs its .recreate slot filled "
                                                "with an operator that completes a ruined solution");

    Ruin ruin;           ///< The destroy operator. It is applied once for each unit of strength.
    Recreation recreate; ///< The repair operator.

    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin> && edits_in_place<Recreation>;

    /// What it keeps during one search, as `start` returns it.
    template <run_like Run>
    struct state {
        state_of<Ruin, Run> ruining;
        state_of<Recreation, Run> recreating;

        void perturb(scored_of<Run>& current, Run& run, int strength) {
            assert(strength >= 0 && "a perturbation's strength must not be negative");
            for (int round = 0; round < strength; ++round) {
                ruining.ruin(current.solution, run);
            }
            recreating.recreate(current.solution, run, std::numeric_limits<double>::infinity());
            current.cost = current_cost(run.problem(), current.solution);
        }
        void reward(outcome result) {
            detail::reward(ruining, result);
            detail::reward(recreating, result);
        }
    };

    /// Returns the working state for one search, in which the parts are started too.
    template <run_like Run>
    state<Run> start(Run& run) const {
        return {hillwalk::start(ruin, run), hillwalk::start(recreate, run)};
    }

    /// Ruins and recreates once, with a state that is then forgotten.
    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        start(run).perturb(current, run, strength);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
