#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/detail/evaluation/insertion_order.hpp>
#include <hillwalk/routing/detail/evaluation/place_finder.hpp>

namespace hillwalk::routing {

/// The recreation of SISR, greedy insertion with blinks (Christiaens and Vanden Berghe 2020). It sorts the
/// unassigned customers by a criterion that it draws, such as demand or distance from the depot, and inserts
/// each at its cheapest place.
struct greedy_reinsertion {
    /// The chance to overlook a place, from 0 to below 1. A little of it varies the results.
    double blink = 0.01;
    /// Besides the ruined routes, it tries the places next to so many nearest customers, or all places if
    /// `complete`.
    int neighbors = 40;

    /// It only edits the solution, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Inserts all unassigned customers, or returns false once the cost is sure to exceed the ceiling. Throws
    /// `invalid_setting` for a setting outside its range.
    template <route_run Run>
    bool recreate(solution_of<Run>& solution, Run& run, double ceiling) const {
        hillwalk::detail::check_setting(blink >= 0 && blink < 1 && neighbors >= 0,
                                        "greedy_reinsertion needs 0 <= blink < 1, and 0 or more neighbors");
        auto& [order, finder] = run.template scratch<buffers>();
        for (const int customer : order.draw(solution.unassigned(), run.problem().data(), run.random())) {
            // The customers still to come can only add to the cost, unless they may bypass a barred arc.
            const placement most{
                solution.network().sparse() ? unlimited : ceiling - solution.cost() + allowance(ceiling)};
            finder.blink.prepare(blink, run.random());
            const placement best =
                finder.find(solution, customer, neighbors, solution.may_open_route(), most);
            if (best.found()) {
                solution.insert(customer, best.at);
            } else if (ceiling < unlimited) {
                return false;
            }
        }
        detail::insert_the_rest(solution);
        return true;
    }

private:
    struct buffers {
        detail::insertion_order order;
        detail::place_finder finder;
    };
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
