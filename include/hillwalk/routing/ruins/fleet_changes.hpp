#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_insertion.hpp>
#include <hillwalk/routing/insertion/place_finder.hpp>
#include <hillwalk/routing/ruins/sometimes.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// A ruin that changes which vehicles drive: it dissolves a route, opens one, or gives one another vehicle.
/// Reinsertion alone seldom does that, since the first customer to move would have to pay for a whole
/// vehicle, and only the last would save one. Give it a share of the iterations with `sometimes`.
template <part Ruin = string_removal>
struct fleet_ruin {
    /// Ruins the routes around each change, if it can; see `centered_ruin_for`.
    Ruin nearby{};

    /// Whether a rollback can undo its work, as it can if that holds for `nearby`; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// Makes one such change at a random customer. In a model without a fleet it returns false instead.
    template <route_run Run>
    bool ruin([[maybe_unused]] solution_of<Run>& solution, [[maybe_unused]] Run& run) const {
        if constexpr (fleet_solution<solution_of<Run>>) {
            if (solution.network().customers() > 0) {
                change(run.random().between(1, solution.network().customers()), solution, run.random());
                return true;
            }
        }
        return false;
    }

private:
    static constexpr double new_route_share = 0.25;  // Of the changes.
    static constexpr double dissolving_share = 0.33; // Of the others.

    template <class Solution>
    HILLWALK_NOINLINE void change(int center, Solution& solution, auto& random) const {
        const int index = solution.route_of(center);
        const int types = solution.network().fleet().types();
        if (index == no_route || random.chance(new_route_share)) {
            open_route_at(center, solution, random);
        } else if (types == 1 || random.chance(dissolving_share)) {
            solution.remove({index, 1, solution.route(index).end()});
            ruin_near(center, solution, random);
        } else {
            change_vehicle(center, random.below(types), solution, random);
        }
    }

    template <class Solution, class Random>
    void ruin_near(int center, Solution& solution, Random& random) const {
        if constexpr (centered_ruin_for<Ruin, Solution, Random>) {
            nearby.ruin_around(center, solution, random);
        }
    }

    // The customers near the new route become unassigned, the skipped ones too, so that they may join it.
    template <class Solution>
    void open_route_at(int center, Solution& solution, auto& random) const {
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
        const bool look_near = random.chance(near_share);
        if (!solution.has_free(type) || look_near) {
            for (const int customer :
                 solution.network().neighbors().nearest(center, look_near ? neighbor_lists::longest : 0)) {
                consider(solution.route_of(customer));
            }
        }
        for (int step = 0, first = random.below(solution.slot_count());
             !solution.has_free(type) && step < solution.slot_count(); ++step) {
            consider((first + step) % solution.slot_count());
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

/// Short for `sometimes{share, fleet_ruin{ruin}, ruin}`. In a model without a fleet it is just `ruin`.
template <part Ruin>
struct fleet_changes {
    /// The usual ruin.
    Ruin ruin;
    /// The share of the iterations that change the fleet instead, from 0 to 1. With one vehicle type it is a
    /// quarter of that.
    double share = 0.04;

    /// Whether a rollback can undo its work, as it can if that holds for `ruin`; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// Returns the working state for one search. Throws `invalid_setting` for a share outside its range.
    template <route_run Run>
    auto start(Run& run) const {
        hillwalk::detail::check_setting(share >= 0 && share <= 1, "fleet_changes needs a share from 0 to 1");
        double factor = 0;
        if constexpr (fleet_solution<solution_of<Run>>) {
            // With one type there is no vehicle to change, and a route is far easier to lose than to get
            // back.
            constexpr double with_one_type = 0.25;
            factor = run.problem().network().fleet().types() > 1 ? 1 : with_one_type;
        }
        return typename sometimes<fleet_ruin<Ruin>, Ruin>::template state<Run>(factor * share, {ruin}, ruin,
                                                                               run);
    }

    /// Has `ruin` work around a customer, if it can; see `centered_ruin_for`.
    template <route_solution Solution, random_like Random>
        requires centered_ruin_for<Ruin, Solution, Random>
    void ruin_around(int center, Solution& solution, Random& random) const {
        ruin.ruin_around(center, solution, random);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
