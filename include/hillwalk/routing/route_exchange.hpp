#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/routing/detail/route_choice.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>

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

    /// Returns the child if it is feasible and beats `parent`. Throws `invalid_setting` for a setting outside
    /// its range.
    template <route_run Run>
    std::optional<scored_of<Run>> combine(const scored_of<Run>& parent, const scored_of<Run>& mate,
                                          Run& run) const {
        hillwalk::detail::check_setting(most_routes >= 1 && effort >= 0 && start_temperature >= 0 &&
                                            end_temperature >= 0 && margin >= 0,
                                        "route_exchange needs at least 1 route, and no negative setting");
        auto& work = run.template scratch<workspace<solution_of<Run>>>();
        if (!parent.solution.unassigned().empty() || !mate.solution.unassigned().empty() ||
            !work.choice.draw(parent.solution, mate.solution, most_routes, run.random()) ||
            work.tried_before(work.choice.fingerprint(parent.solution, mate.solution), run.random())) {
            return std::nullopt;
        }
        work.child = parent.solution;
        work.choice.apply(work.child, mate.solution, run.random());
        if (!mend(work, parent.solution, run)) {
            return std::nullopt;
        }
        work.best.set_penalty_weight(parent.solution.penalty_weight());
        return score(run.problem(), work.best);
    }

private:
    static constexpr int stages = 16;

    template <class Solution>
    struct workspace {
        detail::route_choice choice;
        Solution child;
        Solution best;
        double leg = 0;
        std::vector<int> focus;
        std::vector<std::uint64_t> tried = std::vector<std::uint64_t>(1U << 16U);

        // A settled population makes the same few children again and again. One in twenty gets another try.
        bool tried_before(std::uint64_t fingerprint, auto& random) {
            return std::exchange(tried[fingerprint >> 48U], fingerprint) == fingerprint &&
                   random.chance(0.95);
        }

        // Lists the customers that have a new neighbor, or whose route breaks a rule.
        bool find_changes(const Solution& parent) {
            focus.clear();
            for (int index = 0; index < child.slots(); ++index) {
                const auto& route = child.route(index);
                if (index < parent.slots() &&
                    route.contents().history == parent.route(index).contents().history) {
                    continue;
                }
                for (int position = 1; position < route.end(); ++position) {
                    if (route.violation() > 0 || detail::broken_at(parent, child, route[position]) > 0) {
                        focus.push_back(route[position]);
                    }
                }
            }
            return !focus.empty();
        }
    };

    template <class Solution, class Run>
    bool mend(workspace<Solution>& work, const Solution& parent, Run& run) const {
        Solution& child = work.child;
        const double leg = work.leg = work.leg > 0 ? work.leg : run.problem().typical_leg();
        const double to_beat = parent.feasible() ? parent.cost() : unlimited;
        double least = to_beat;
        const auto keep_if_best = [&] {
            if (child.feasible() && (least == unlimited || improves(child.cost(), least))) {
                least = child.cost();
                work.best = child;
            }
        };
        auto prices = penalty.start(run);
        child.set_penalty_weight(prices.weight_after(true, 0));
        const double ceiling = to_beat + (margin * leg);
        if (!recreate.recreate(child, run, ceiling) || child.cost() > ceiling || !work.find_changes(parent)) {
            return false;
        }
        keep_if_best();
        const int steps = 1 + static_cast<int>(effort * static_cast<double>(work.focus.size() + 2) / stages);
        for (int stage = 0; stage < stages; ++stage) {
            const double done = stage / (stages - 1.0);
            const double temperature = leg * geometric_schedule{}(start_temperature, end_temperature, done);
            child.set_penalty_weight(prices.weight_after(child.feasible(), done));
            for (int step = 0; step < steps && !run.interrupted(); ++step) {
                if (anneal_at(work.focus[run.random().below(work.focus.size())], temperature, child, run)) {
                    keep_if_best();
                }
            }
            // The first stage undoes the worst of the damage, and so halves the margin.
            if (child.cost() > to_beat + (margin * leg * (1 - done) * (1 - done) / 2) ||
                !work.find_changes(parent)) {
                break;
            }
        }
        return least < to_beat;
    }

    template <class Solution, class Run>
    bool anneal_at(int center, double temperature, Solution& child, Run& run) const {
        ++hillwalk::detail::run_access::nested_iterations(run);
        const double ceiling = child.cost() + (temperature * run.random().exponential());
        child.checkpoint();
        ruin.ruin_around(center, child, run.random());
        const bool accepted = recreate.recreate(child, run, ceiling) && child.cost() <= ceiling;
        if (accepted) {
            child.commit();
        } else {
            child.rollback();
        }
        return accepted;
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
