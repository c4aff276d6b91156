#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/routing/insertion/place_finder.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// Now and then, in place of another ruin, changes which vehicles drive: it dissolves a route, begins one, or
/// gives one another vehicle. Reinsertion alone seldom does that, since the first customer to move would have
/// to pay for a whole vehicle, and only the last would save one. In a model without a fleet it is the inner
/// ruin.
template <part Ruin>
struct fleet_changes {
    /// The ruin that is used otherwise, and also around each such change if it has `ruin_around`.
    Ruin ruin;
    /// The share of the ruins that make such a change, from 0 to 1. With one vehicle type it is a quarter of
    /// that.
    double share = 0.04;

    /// Whether a rollback can undo its work, as it can if that holds for the inner ruin; see
    /// `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// What it keeps during one search, as `start` returns it.
    template <route_run Run>
    struct state {
        state_of<Ruin, Run> inner;
        fleet_changes settings;

        void ruin(solution_of<Run>& solution, Run& run) {
            if constexpr (fleet_solution<solution_of<Run>>) {
                if (solution.network().customers() > 0 &&
                    run.random().chance(settings.share_for(solution.network().fleet()))) {
                    settings.change(run.random().between(1, solution.network().customers()), solution,
                                    run.random());
                    return;
                }
            }
            inner.ruin(solution, run);
        }
        void reward(outcome result) { hillwalk::detail::reward(inner, result); }
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a share outside its range.
    template <route_run Run>
    state<Run> start(Run& run) const {
        hillwalk::detail::check_setting(share >= 0 && share <= 1, "fleet_changes needs a share from 0 to 1");
        return {hillwalk::start(ruin, run), *this};
    }

private:
    static constexpr double new_route_share = 0.25;  // Of the changes.
    static constexpr double dissolving_share = 0.33; // Of the others.

    // With one type there is no vehicle to change, and a route is far easier to lose than to get back.
    [[nodiscard]] double share_for(const detail::fleet_data& fleet) const {
        constexpr double with_one_type = 0.25;
        return fleet.types() > 1 ? share : with_one_type * share;
    }

    template <class Solution>
    HILLWALK_NOINLINE void change(int center, Solution& solution, auto& random) const {
        const int index = solution.route_of(center);
        const int types = solution.network().fleet().types();
        if (index == no_route || random.chance(new_route_share)) {
            begin_route(center, solution, random);
        } else if (types == 1 || random.chance(dissolving_share)) {
            solution.remove({index, 1, solution.route(index).end()});
            ruin_near(center, solution, random);
        } else {
            change_vehicle(center, random.below(types), solution, random);
        }
    }

    void ruin_near(int center, auto& solution, auto& random) const {
        if constexpr (requires { ruin.ruin_around(center, solution, random); }) {
            ruin.ruin_around(center, solution, random);
        }
    }

    // The customers near the new route become unassigned, the skipped ones too, so that they may join it.
    template <class Solution>
    void begin_route(int center, Solution& solution, auto& random) const {
        const auto& network = solution.network();
        ruin_near(center, solution, random);
        solution.remove(center);
        for (const int customer :
             network.neighbors().nearest(center, random.below(neighbor_lists::longest))) {
            if (solution.is_skipped(customer)) {
                solution.remove(customer);
            }
        }
        detail::clear_up(solution);
        if (solution.route_of(center) == no_route) {
            const int first = detail::first_stop_of(network.fleet(), center);
            const auto found =
                detail::best_in_slot(solution, first, solution.spare(), feasible_placement(solution));
            if (found.found()) {
                detail::carry_out(solution, first, found);
                solution.mark_gap(found.at);
            }
        }
    }

    // If no vehicle of the type is free, a route that has one gives it up: a near one, or else any.
    template <class Solution>
    void change_vehicle(int center, int type, Solution& solution, auto& random) const {
        const int index = solution.route_of(center);
        const int own = solution.route(index).type();
        int other = no_route;
        const auto consider = [&](int next) {
            if (other == no_route && next != no_route && !solution.route(next).empty() &&
                solution.route(next).type() == type) {
                other = next;
            }
        };
        constexpr double near_share = 0.7;
        const bool nearby = random.chance(near_share);
        if (!solution.has_free(type) || nearby) {
            for (const int customer :
                 solution.network().neighbors().nearest(center, nearby ? neighbor_lists::longest : 0)) {
                consider(solution.route_of(customer));
            }
        }
        for (int step = 0, first = random.below(solution.slots());
             !solution.has_free(type) && step < solution.slots(); ++step) {
            consider((first + step) % solution.slots());
        }
        if (other != no_route || solution.has_free(type)) {
            solution.set_type(index, type);
            if (other != no_route) {
                solution.set_type(other, own);
                make_fit(other, solution, random);
            }
            make_fit(index, solution, random);
        }
        ruin_near(center, solution, random);
    }

    // Removes the customers that it may not serve, and then others from one end, until the route suits its
    // vehicle.
    static void make_fit(int index, auto& solution, auto& random) {
        const bool from_front = random.chance(0.5);
        solution.mark_gap({index, 1});
        const auto& network = solution.network();
        const auto alone = network.departure(solution.route(index).type());
        for (int position = solution.route(index).size(); position >= 1; --position) {
            if (network.violation_bound(alone, network.visit(solution.route(index)[position])) > 0) {
                solution.remove({index, position, position + 1});
            }
        }
        while (solution.route(index).violation() > 0) {
            const int position = from_front ? 1 : solution.route(index).size();
            solution.remove({index, position, position + 1});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
