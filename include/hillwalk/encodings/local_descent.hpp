#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/policies/pivot.hpp>
#include <hillwalk/search/detail/best_guard.hpp>
#include <hillwalk/search/detail/started_perturbation.hpp>

#include <optional>
#include <utility>

namespace hillwalk {

/// Starts the touch log of an encoding, and then runs a perturbation. The `local_descent` that follows looks
/// only at what has changed.
template <part Perturbation>
struct logged {
    Perturbation wrapped; ///< Any perturbation, such as `random_moves`.

    /// What it keeps during one search, as `start` returns it.
    template <part Started>
    struct state {
        Started wrapped;

        template <run_like Run>
        void perturb(scored_of<Run>& current, Run& run, int strength) {
            current.solution.touched().restart();
            wrapped.perturb(current, run, strength);
        }

        void reward(outcome result) { detail::reward(wrapped, result); }
    };

    /// Returns the working state for one search, in which the perturbation is started too.
    template <run_like Run>
        requires encoded<solution_of<Run>>
    auto start(Run& run) const {
        using started = decltype(detail::start_perturbation(wrapped, run));
        return state<started>{detail::start_perturbation(wrapped, run)};
    }

    /// Perturbs once, with a state that is then forgotten.
    template <run_like Run>
        requires encoded<solution_of<Run>>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        start(run).perturb(current, run, strength);
    }
};

namespace detail {

// Starts the log with every item in it. They are in a cyclic order from a random one, so that none is
// favored.
void touch_all(const encoded auto& solution, random_like auto& random) {
    touch_log& log = solution.touched();
    log.restart();
    const int size = solution.size();
    for (int turn = 0, first = size > 0 ? random.below(size) : 0; turn < size; ++turn) {
        log.touch((first + turn) % size);
    }
}

} // namespace detail

/// A descent with don't-look bits, for any problem on an encoding (Bentley 1992). It takes the best improving
/// move of one item after the other. After a `logged` perturbation it looks only at the items that have
/// changed, and at those that its own moves change, so its time does not depend on the others. Otherwise it
/// ends at a local optimum of the whole neighborhood.
template <part Neighborhood>
struct local_descent {
    Neighborhood moves; ///< The neighborhood. It must list the moves of one item; see `itemized_for`.

    /// Improves `current` until no item that it looks at has an improving move, or the run is interrupted.
    template <run_like Run>
        requires encoded<solution_of<Run>>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(itemized_for<Neighborhood, problem_of<Run>>,
                      "hillwalk: local_descent needs the neighborhood's 'for_each_at'");
        const auto pass = [&] {
            return observed<Neighborhood>(current.solution, run,
                                          [&] { return improve_touched(current, run); });
        };
        detail::descend_without_losing_best(current, run, [&] {
            if (current.solution.touched().recording()) {
                pass();
                return;
            }
            do {
                detail::touch_all(current.solution, run.random());
            } while (pass());
            current.solution.touched().stop();
        });
    }

private:
    template <class Run>
    bool improve_touched(scored_of<Run>& current, Run& run) const {
        bool improved = false;
        while (const std::optional<int> name = current.solution.touched().next_for(*this)) {
            if (run.interrupted()) {
                break;
            }
            auto best =
                best_move(std::as_const(current.solution), detail::index_named(current.solution, *name), run);
            if (best && detail::lowers(current.cost, best->delta) &&
                detail::confirm_gain(moves, best->move, best->delta, current, run)) {
                apply_move(moves, best->move, best->delta, current, run);
                improved = true;
            }
        }
        return improved;
    }

    template <class Run>
    auto best_move(const solution_of<Run>& solution, int index, Run& run) const {
        std::optional<detail::chosen_move<Neighborhood, cost_of<Run>>> best;
        cost_of<Run> least{};
        const auto no_better = [&](const cost_of<Run>& delta) { return !(delta < least); };
        const auto& problem = run.problem();
        detail::pacer pace(run);
        moves.for_each_at(problem, solution, index, [&](const move_of<Neighborhood>& move) {
            if (pace.interrupted_at(moves, move)) {
                return false;
            }
            if (const auto delta = detail::delta_unless(moves, problem, solution, move, no_better);
                delta && !no_better(*delta)) {
                least = *delta;
                best = {move, least};
            }
            return true;
        });
        return best;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
