#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/routing/lin_kernighan/route_tour.hpp>

#include <cmath>
#include <vector>

namespace hillwalk::routing {

/// Shortens each route by the variable-depth search of Lin and Kernighan (1973). It chains reversals and
/// moves of stretches of any length, and so finds gains that need several moves at once. On asymmetric
/// distances it reverses nothing (Kanellakis and Papadimitriou 1980).
///
/// It is an improver, and may be a stage of a `vnd`. It looks for shorter orders only, and keeps one only if
/// the route's cost, with the penalties of its rules, falls too. It leaves alone a route with a shipment or a
/// reload.
struct lin_kernighan {
    /// A step may link a stop to one of its so many nearest, or to as many in other directions. At least 1.
    int neighbors = 5;
    int depth = 10; ///< The most steps in a chain, each a 2-opt or a 3-opt move. At least 1.

    /// Improves each route until no chain shortens it. Throws `invalid_setting` unless both settings are at
    /// least 1.
    template <route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        for (int index = 0; index < current.solution.slot_count(); ++index) {
            if (current.solution.route(index).size() >= 2 && detail::is_plain_tour(current.solution, index)) {
                detail::route_tour route(current.solution, index, neighbors, depth);
                route.descend(run);
                route.store();
            }
        }
        current.cost = current_cost(run.problem(), current.solution);
        run.report(current);
    }
};

/// Chained Lin-Kernighan: an iterated local search within the routes (Martin, Otto and Felten 1991). An
/// iteration kicks one route with a double bridge, and descends by `lin_kernighan` from the eight stops that
/// the kick touched. So it takes about the same time on a route of any length. No customer changes its route.
template <stop_rule Stop = budget_share>
struct chained_lin_kernighan {
    /// The settings of the descent after each kick.
    lin_kernighan descent{};
    /// Routes with fewer customers are left alone. At least 3.
    int fewest_customers = 8;
    /// The first temperature for accepting a longer route, as a multiple of the model's `typical_leg`. At
    /// least 0. It falls to 0 over the budget.
    double temperature = 0.1;
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 2000;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        hillwalk::detail::check_setting(
            fewest_customers >= 3 && temperature >= 0,
            "chained_lin_kernighan needs fewest_customers >= 3 and temperature >= 0");
        loop steps(current, run, stop, patience);
        std::vector<detail::route_tour<solution_of<Run>>> routes;
        std::vector<int> route_of_stop; // A draw from it favors the long routes.
        const auto publish = [&] {
            for (auto& route : routes) {
                route.store();
            }
            current.cost = current_cost(run.problem(), current.solution);
            steps.offer(current);
        };
        // The kicks compare distances, and not costs.
        const double leg = run.problem().typical_leg() / run.problem().network().typical_distance_cost();
        for (bool first = true; (first || !routes.empty()) && steps.next(); first = false) {
            if (first || steps.migrated()) {
                routes.clear();
                route_of_stop.clear();
                for (int index = 0; index < current.solution.slot_count(); ++index) {
                    if (const int size = current.solution.route(index).size();
                        size >= fewest_customers && detail::is_plain_tour(current.solution, index)) {
                        route_of_stop.insert(route_of_stop.end(), size, static_cast<int>(routes.size()));
                        routes.emplace_back(current.solution, index, descent.neighbors, descent.depth)
                            .descend(run);
                    }
                }
                publish();
                continue;
            }
            const double margin = temperature * leg * (1 - steps.budget_used()) * run.random().exponential();
            routes[route_of_stop[run.random().below(route_of_stop.size())]].kick(margin, run);
            // Writing a route back takes time in proportion to its length, so it waits for as many kicks.
            if (steps.iterations() % (1 + (std::ssize(route_of_stop) / stops_for_each_kick)) == 0) {
                publish();
            }
        }
        // After a migration in the last iteration, the routes are those of a solution that is gone.
        if (!steps.migrated()) {
            publish();
        }
        steps.finish();
    }

private:
    static constexpr int stops_for_each_kick = 32;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
