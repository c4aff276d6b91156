#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/acceptance.hpp>
#include <hillwalk/routing/bundles.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/regions/teamwork.hpp>
#include <hillwalk/routing/route_exchange/mending.hpp>
#include <hillwalk/search/lns.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace hillwalk::routing {

/// An iterated local search for large instances, which works on one small region at a time. A kick ruins and
/// recreates some routes there. A brief annealing then mends them, only where they differ from the current
/// solution, and the result is accepted as in simulated annealing. So it walks from one local optimum to
/// another, over barriers that a cold annealing would not cross, while all other places stay as they are.
///
/// Under `islands` or `mpi_islands`, all islands work on one solution, each in regions of its own, and join
/// their changes after each iteration. An iteration is some dozens of kicks in each of a few regions.
template <part Kick = tail_crossing<string_removal>, stop_rule Stop = budget_share>
struct regional_ils {
    /// The ruin of a kick; see `centered_ruin_for`.
    Kick kick = default_kick();
    /// The first temperature at which mended kicks are accepted, as a multiple of the model's `typical_leg`.
    /// At least 0.
    double start_temperature = 0.7;
    /// The last one, likewise.
    double end_temperature = 0.05;
    /// The customers in a region, at least 1. A region is a customer and the nearest of its neighbor list.
    int size = 40;
    /// The destroy operator of the mending.
    tail_crossing<string_removal> ruin{.ruin = {.removed = 8.5, .longest = 7}, .share = 0.4};
    /// The repair operator of the kick and of the mending.
    greedy_reinsertion recreate{.neighbors = 11};
    /// The first price of violations in a mending, as a multiple of the `tempting_weight`. Above 0.
    double penalty = 1;
    /// The iterations of a mending for each customer that has a new neighbor. At least 0.
    double effort = 10;
    /// A kick that costs so many typical legs more than would be accepted is given up. At least 0. The margin
    /// shrinks as the mending goes on.
    double margin = 10;
    /// Whether the iterations of the mendings count as the run's too.
    bool count_nested = false;
    /// Whether the mendings show their routes to the run's `route_pool`.
    bool pooling = false;
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 100;

    /// Runs the search from `current`, and leaves the best solution there. An infeasible start is repaired
    /// first, and the search ends at once if that fails. Throws `invalid_setting` for a setting outside its
    /// range.
    template <route_run Run>
    HILLWALK_NOINLINE void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(
            centered_ruin_for<Kick, solution_of<Run>, std::remove_reference_t<decltype(run.random())>>,
            "hillwalk: the .kick slot needs 'void ruin_around(customer, solution, random) const'");
        hillwalk::detail::check_setting(size >= 1 && penalty > 0 && start_temperature >= 0 &&
                                            end_temperature >= 0 && effort >= 0 && margin >= 0,
                                        "regional_ils needs size >= 1, penalty > 0, and no negative setting");
        repair(current, run);
        if (!current.solution.feasible() || run.problem().data().customers() == 0) {
            return;
        }
        using news = typename detail::teamwork<Run>::news;
        const bool counts = count_nested && !run.nested();
        workspace<Run> work{.leg = run.problem().typical_leg(),
                            .prices = {penalty * tempting_weight(run.problem())}};
        detail::teamwork team(size, run);
        loop steps(current, run, stop, patience);
        for (news done = news::replaced; steps.next();) {
            team.meet(steps.migrated() ? news::replaced : done, steps.best(), current);
            steps.offer(current);
            done = news::nothing;
            const std::int64_t before = run.nested_iterations();
            const double temperature =
                work.leg * geometric_schedule{}(start_temperature, end_temperature, steps.budget_used());
            for (const int center : team.centers(current.solution)) {
                const auto near = run.problem().network().neighbors().nearest(center, size - 1);
                // Equal work in each region keeps the islands from waiting for one another.
                const std::int64_t last = run.nested_iterations() + (region_effort * (std::ssize(near) + 1));
                while (run.nested_iterations() < last && !run.interrupted()) {
                    const std::size_t drawn = run.random().below(near.size() + 1);
                    if (try_kick(drawn < near.size() ? near[drawn] : center, temperature, work, current,
                                 run)) {
                        steps.offer(current);
                        done = news::changed;
                    }
                }
            }
            run.count_evaluations(run.nested_iterations() - before);
            if (counts) {
                run.count_iterations(run.nested_iterations() - before);
            }
        }
        steps.finish();
    }

private:
    static constexpr int region_effort = 150; // The iterations of mending, for each customer of a region.
    static constexpr int kick_effort = 4;     // A kick takes about as long as so many of them.
    // The temperatures of a mending, in typical legs. It is so cool that it seldom strays from the kick.
    static constexpr double mending_start = 0.12;
    static constexpr double mending_end = 0.04;

    template <class Run>
    struct workspace {
        double leg;
        rising_penalty prices;
        detail::mending_buffers<Run> buffers{};
    };

    static Kick default_kick() {
        if constexpr (std::same_as<Kick, tail_crossing<string_removal>>) {
            return {.ruin = {.removed = 14, .longest = 10}};
        } else {
            return {};
        }
    }

    // Says whether it has replaced `current`.
    template <class Run>
    bool try_kick(int customer, double temperature, workspace<Run>& work, scored_of<Run>& current,
                  Run& run) const {
        for (int count = 0; count < kick_effort; ++count) {
            run.count_nested_iteration();
        }
        solution_of<Run>& kicked = work.buffers.child.solution;
        kicked = current.solution;
        // The worsening that will be accepted is drawn first, so that a hopeless mending can end early.
        detail::mending_loop<Run> steps(work.buffers, current.solution, work.prices, margin * work.leg, run,
                                        temperature * run.random().exponential());
        kick.ruin_around(customer, kicked, run.random());
        const double ceiling = steps.to_beat() + (margin * work.leg);
        if (!recreate.recreate(kicked, run, ceiling) || kicked.cost() > ceiling || !steps.begin(effort)) {
            return false;
        }
        route_pool* const pool = pooling ? &run.template scratch<route_pool>() : nullptr;
        const lns mend{.ruin = detail::mending_ruin<Run>{&steps, ruin, pool},
                       .recreate = recreate,
                       .accept = metropolis{mending_start * work.leg, mending_end * work.leg}};
        mend.run_in([&]() -> auto& { return steps; }, work.buffers.child, run);
        // Most mendings that succeed have only undone the kick.
        if (!steps.succeeded() || !(improves(work.buffers.best.cost, current.cost) ||
                                    improves(current.cost, work.buffers.best.cost))) {
            return false;
        }
        const double weight = current.solution.penalty_weight();
        current.solution = work.buffers.best.solution;
        current.solution.set_penalty_weight(weight);
        current.cost = current_cost(run.problem(), current.solution);
        return true;
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
