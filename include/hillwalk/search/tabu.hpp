#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/policies/aspiration.hpp>
#include <hillwalk/policies/candidate_list.hpp>
#include <hillwalk/policies/controller.hpp>
#include <hillwalk/policies/elite_returns.hpp>
#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/policies/tabu_memory.hpp>
#include <hillwalk/policies/tenure.hpp>
#include <hillwalk/search/detail/return_guide.hpp>
#include <hillwalk/search/detail/tabu_chooser.hpp>

#include <cmath>
#include <cstdint>
#include <vector>

namespace hillwalk {
namespace detail {

struct no_control {
    void control(tabu_controls& /*controls*/, double /*cost*/, bool /*new_best*/, auto& /*random*/) const {}
};

// The finalizer of SplitMix64. Folded by xor over the changed attributes, it fingerprints a solution.
inline std::uint64_t scrambled(std::uint64_t value) {
    value = ((value + 1) ^ (value >> 30U)) * 0xBF58476D1CE4E5B9U;
    value = (value ^ (value >> 27U)) * 0x94D049BB133111EBU;
    return value ^ (value >> 31U);
}

} // namespace detail

template <part Search, part Controller>
struct adaptive_tabu;

/// Tabu search (Glover 1986). Each iteration takes the best move that is not tabu, even if that worsens the
/// cost. Undoing the move is then tabu for a number of iterations, the tenure, so the search does not fall
/// straight back into the local optimum that it left. If every move is tabu, it takes the best of them.
template <part Neighborhood, part Tenure = drawn_tenure, part Memory = attribute_memory,
          part Aspiration = best_aspiration, part Candidates = all_moves, part Penalty = keep_penalty,
          stop_rule Stop = budget_share, part Returns = no_returns>
struct tabu {
    /// The neighborhood. It must name its moves' attributes; see `attributed_for`.
    Neighborhood moves;
    /// For how many iterations a change stays tabu: `fixed_tenure`, `drawn_tenure` or `reactive_tenure`.
    Tenure tenure{};
    /// How many of a move's attributes may be tabu before the move is. There is one entry for each
    /// neighborhood of an `any_of`, and the last also serves those after it. Empty means 0.
    std::vector<int> tolerances{};
    /// The tabu list.
    Memory memory{};
    /// When a tabu move is allowed after all.
    Aspiration aspiration{};
    /// Which moves an iteration looks at: `all_moves`, `sampled_moves`, `feasible_moves` or `queued_moves`.
    Candidates candidates{};
    /// Steers the search away from attributes that it has often had. It is off by default.
    frequency_penalty frequency{};
    /// How the price of violating a constraint changes. By default it does not.
    Penalty penalty{};
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};
    /// With `elite_returns`, the search goes back to a good solution when a walk has found nothing better.
    Returns returns{};

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 2000;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        run_under(detail::no_control{}, current, run);
    }

private:
    template <part, part>
    friend struct adaptive_tabu;

    // The same search, with a controller that changes its settings as it goes.
    template <tabu_controller Controller, run_like Run>
    void run_under(Controller controller, scored_of<Run>& current, Run& run) const {
        static_assert(detail::require_neighborhood<Neighborhood, problem_of<Run>>());
        static_assert(
            attributed_for<Neighborhood, problem_of<Run>>,
            "hillwalk: tabu search needs the neighborhood's 'attribute_count', 'for_each_added' and "
            "'for_each_dropped'");
        static_assert(tabu_memory<state_of<Memory, Run>>,
                      "hillwalk: the .memory slot of a tabu search needs 'reset', 'record' and 'is_tabu'");
        static_assert(tenure_policy<state_of<Tenure, Run>>,
                      "hillwalk: the .tenure slot needs a policy, such as hillwalk::fixed_tenure{10}");
        static_assert(aspiration_for<Aspiration, cost_of<Run>>,
                      "hillwalk: the .aspiration slot needs 'bool operator()(candidate, best) const'");
        auto tenures = start(tenure, run);
        auto recent = start(memory, run);
        recent.reset(moves.attribute_count(run.problem(), current.solution));
        tabu_controls controls{tolerances.empty() ? std::vector{0} : tolerances, frequency};
        double began_at = -1;
        std::uint64_t fingerprint = 1;
        bool turned_back = false;
        std::vector<attribute_change> changes;

        detail::return_guide<Returns, Run> guide(returns, run);
        guide.gained(current, true);
        pricing prices(penalty, current, run);
        loop steps(current, run, stop, patience);
        while (steps.next()) {
            detail::check_setting(controls.frequency.weight == 0 || frequency_memory<decltype(recent)>,
                                  "tabu: frequency penalties need a memory with 'frequency'");
            if (steps.migrated()) {
                guide.gained(current, true);
            }
            const std::int64_t iteration = steps.iterations();
            const bool brief = run.seconds() - began_at < 1e-3;
            began_at = run.seconds();
            const detail::tabu_situation<cost_of<Run>> now{guide.cost_to_beat(steps), iteration,
                                                           iteration == 0 || turned_back || steps.migrated(),
                                                           brief};
            const auto chosen = observed<Neighborhood>(
                current.solution, run, [&] { return choose(recent, controls, now, current, run); });
            if (!chosen || run.interrupted()) {
                break;
            }
            list_changes(chosen->move, current.solution, run, changes);
            apply_move(moves, chosen->move, chosen->delta, current, run);

            for (const attribute_change& change : changes) {
                fingerprint ^= detail::scrambled(change.attribute);
            }
            if constexpr (observing_tenure<decltype(tenures), solution_of<Run>>) {
                tenures.observe(current.solution);
            }
            const double length = controls.tenure_scale * tenures.next(fingerprint, run.random());
            for (const attribute_change& change : changes) {
                recent.record({change.attribute, change.added, iteration, static_cast<int>(length)});
            }
            const bool gained = guide.gained(current, steps.offer(current));
            // A new walk is no stagnation, so the controller hears of it as of a gain.
            controller.control(controls,
                               as_number(current.cost) - detail::offset_of(run.problem(), current.solution),
                               gained || turned_back, run.random());
            prices.update(current, steps, controls.penalty_scale);
            turned_back = guide.turn_back(current, steps, prices);
        }
        steps.finish();
        prices.restore(current);
    }

    // Compiled apart, so that the chooser can stay in registers.
    template <class Recent, class Run>
    HILLWALK_NOINLINE auto choose(const Recent& recent, const tabu_controls& controls,
                                  const detail::tabu_situation<cost_of<Run>>& now,
                                  const scored_of<Run>& current, Run& run) const {
        detail::tabu_chooser<Neighborhood, Recent, Aspiration, Run> chooser(moves, recent, aspiration,
                                                                            controls, current, now, run);
        candidates.scan(moves, current.solution, run, chooser, now.fresh);
        return chooser.chosen();
    }

    template <class Move, class Run>
    void list_changes(const Move& move, const solution_of<Run>& solution, Run& run,
                      std::vector<attribute_change>& changes) const {
        const auto note = [&](bool added) {
            return [&changes, added](attribute key) {
                changes.push_back({key, added, 0, 0});
                return true;
            };
        };
        changes.clear();
        moves.for_each_dropped(run.problem(), solution, move, note(false));
        moves.for_each_added(run.problem(), solution, move, note(true));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
