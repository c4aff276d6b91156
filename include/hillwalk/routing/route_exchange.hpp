#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/acceptance.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/route_exchange/mending.hpp>
#include <hillwalk/routing/route_exchange/route_choice.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>
#include <hillwalk/search/lns.hpp>

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk::routing {

/// A crossover for routes, after the selective route exchange (SREX) of Nagata and Kobayashi (2010). A few
/// routes of the second parent replace those of the first that serve about the same customers. A brief large
/// neighborhood search with annealing then mends the child, near what has changed only.
struct route_exchange {
    /// The most routes to take from the second parent, at least 1.
    int most_routes = 12;
    /// The destroy operator of the mending.
    tail_crossing<string_removal> ruin{};
    /// Its repair operator, which also inserts the customers that the exchange left out.
    greedy_reinsertion recreate{};
    /// How violations get dearer during the mending.
    rising_penalty penalty{};
    /// The iterations of the mending for each customer that has a new neighbor. At least 0.
    double effort = 12;
    /// The first temperature of the mending, as a multiple of the model's `typical_leg`. At least 0.
    double start_temperature = 0.1;
    /// Its last temperature, likewise.
    double end_temperature = 0.035;
    /// A child that costs so many typical legs more than its parent is given up. At least 0. The margin
    /// shrinks as the mending goes on.
    double margin = 16;
    /// Whether the mending shows its routes to the run's `route_pool`.
    bool pooling = false;

    /// Returns the child if it is feasible and beats `parent`. Throws `invalid_setting` for a setting outside
    /// its range.
    template <route_run Run>
    std::optional<scored_of<Run>> combine(const scored_of<Run>& parent, const scored_of<Run>& mate,
                                          Run& run) const {
        hillwalk::detail::check_setting(most_routes >= 1 && effort >= 0 && start_temperature >= 0 &&
                                            end_temperature >= 0 && margin >= 0,
                                        "route_exchange needs at least 1 route, and no negative setting");
        auto& work = run.template scratch<workspace<Run>>();
        if (!parent.solution.unassigned().empty() || !mate.solution.unassigned().empty() ||
            !work.choice.draw(parent.solution, mate.solution, most_routes, run.random()) ||
            work.tried_before(work.choice.fingerprint(parent.solution, mate.solution), run.random())) {
            return std::nullopt;
        }
        work.buffers.child.solution = parent.solution;
        work.choice.apply(work.buffers.child.solution, mate.solution, run.random());
        if (!mend(work, parent.solution, run)) {
            return std::nullopt;
        }
        work.buffers.best.solution.set_penalty_weight(parent.solution.penalty_weight());
        return score(run.problem(), work.buffers.best.solution);
    }

private:
    // What is kept from one child to the next.
    template <class Run>
    struct workspace {
        detail::route_choice choice;
        detail::mending_buffers<Run> buffers;
        double leg = 0;
        std::vector<std::uint64_t> tried = std::vector<std::uint64_t>(1U << 16U);

        // A settled population makes the same few children again and again. One in twenty gets another try.
        bool tried_before(std::uint64_t fingerprint, auto& random) {
            return std::exchange(tried[fingerprint >> 48U], fingerprint) == fingerprint &&
                   random.chance(0.95);
        }
    };

    // Completes and improves the child. Says whether it was ever feasible and better than the parent.
    template <class Run>
    bool mend(workspace<Run>& work, const solution_of<Run>& parent, Run& run) const {
        const double leg = work.leg = work.leg > 0 ? work.leg : run.problem().typical_leg();
        solution_of<Run>& child = work.buffers.child.solution;
        detail::mending_loop<Run> steps(work.buffers, parent, penalty, margin * leg, run);
        const double ceiling = steps.to_beat() + (margin * leg);
        if (!recreate.recreate(child, run, ceiling) || child.cost() > ceiling || !steps.begin(effort)) {
            return false;
        }
        route_pool* const pool = pooling ? &run.template scratch<route_pool>() : nullptr;
        const lns search{.ruin = detail::mending_ruin<Run>{&steps, ruin, pool},
                         .recreate = recreate,
                         .accept = metropolis{start_temperature * leg, end_temperature * leg}};
        search.run_in([&]() -> auto& { return steps; }, work.buffers.child, run);
        return steps.succeeded();
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
