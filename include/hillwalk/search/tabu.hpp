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
#include <hillwalk/search/detail/missing_part.hpp>
#include <hillwalk/search/detail/tabu_chooser.hpp>
#include <hillwalk/search/detail/tabu_list.hpp>
#include <hillwalk/search/detail/tabu_walk.hpp>

#include <cmath>
#include <vector>

namespace hillwalk {
namespace detail {

struct no_control {
    void control(tabu_controls& /*controls*/, double /*cost*/, bool /*new_best*/, auto& /*random*/) const {}
};

} // namespace detail

template <part Search, part Controller>
struct adaptive_tabu;

/// Tabu search (Glover 1986). Each iteration takes the best move that is not tabu, even if that worsens the
/// cost. Undoing the move is then tabu for a number of iterations, the tenure, so the search does not fall
/// straight back into the local optimum that it left. If every move is tabu, it takes the best of them.
template <part Neighborhood = detail::missing_part, part Tenure = drawn_tenure,
          part Memory = attribute_memory, part Aspiration = best_aspiration, part Candidates = all_moves,
          part Penalty = keep_penalty, stop_rule Stop = budget_share, part Returns = no_returns>
struct tabu {
    static_assert(detail::is_given<Neighborhood>,
                  "hillwalk: tabu needs its .moves slot filled with a neighborhood");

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
    /// A factor on each tenure, at least 0. With 0 nothing is tabu.
    double tenure_scale = 1;

    /// Under the default stop rule, a search that is nested, or whose run has no budget, ends after this many
    /// iterations without a new best.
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
        static_assert(detail::require_attributes<Neighborhood, problem_of<Run>>());
        static_assert(aspiration_for<Aspiration, cost_of<Run>>,
                      "hillwalk: the .aspiration slot needs 'bool operator()(candidate, best) const'");
        detail::check_setting(tenure_scale >= 0, "tabu: the tenure scale must not be negative");
        const auto& problem = run.problem();
        detail::tabu_list list(memory, tenure, moves.attribute_count(problem, current.solution), run);
        tabu_controls controls{tolerances.empty() ? std::vector{0} : tolerances, frequency, tenure_scale};
        detail::tabu_walk<Returns, Run> walk(returns, current, run);
        pricing prices(penalty, current, run);
        loop steps(current, run, stop, patience);

        while (steps.next()) {
            const auto now = walk.situation(current, steps);
            const bool moved = observed<Neighborhood>(current.solution, run, [&] {
                const auto chosen = best_allowed_move(list.memory(), controls, now, current, run);
                if (!chosen || run.interrupted()) {
                    return false;
                }
                list.note_attributes(moves, chosen->move, current.solution);
                apply_move(moves, chosen->move, chosen->delta, current, run);
                return true;
            });
            if (!moved) {
                break;
            }
            list.forbid_undoing(current.solution, now.iteration, controls.tenure_scale);

            const bool progress = walk.makes_progress(current, steps.offer(current));
            controller.control(controls,
                               as_number(current.cost) - detail::offset_of(problem, current.solution),
                               progress, run.random());
            prices.update(current, steps, controls.penalty_scale);
            walk.return_if_due(current, steps, prices);
        }
        steps.finish();
        prices.restore(current);
    }

    // Compiled apart, so that the chooser can stay in registers.
    template <class Recent, class Run>
    HILLWALK_NOINLINE HILLWALK_INLINE_CALLS auto
    best_allowed_move(const Recent& recent, const tabu_controls& controls,
                      const detail::tabu_situation<cost_of<Run>>& now, const scored_of<Run>& current,
                      Run& run) const {
        detail::check_setting(controls.frequency.weight == 0 || frequency_memory<Recent>,
                              "tabu: frequency penalties need a memory with 'frequency'");
        detail::tabu_chooser<Neighborhood, Recent, Aspiration, Run> chooser(moves, recent, aspiration,
                                                                            controls, current, now, run);
        candidates.scan(moves, current.solution, run, chooser, now.fresh);
        return chooser.chosen();
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
