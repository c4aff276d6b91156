#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/insertion/completion.hpp>
#include <hillwalk/routing/insertion/insertion_order.hpp>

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

    /// Inserts all unassigned customers, or returns false once the cost is sure to exceed the `ceiling`,
    /// which is the highest cost that the search would accept. Throws `invalid_setting` for a setting outside
    /// its range.
    template <route_run Run>
    HILLWALK_NOINLINE bool recreate(solution_of<Run>& solution, Run& run, double ceiling) const {
        hillwalk::detail::check_setting(blink >= 0 && blink < 1 && neighbors >= 0,
                                        "greedy_reinsertion needs 0 <= blink < 1, and 0 or more neighbors");
        return detail::insertion_extension<solution_of<Run>>::recreate(
            solution, ceiling, run.random(),
            [&](double most, double eagerness) { return insert_all(solution, run, most, eagerness); });
    }

private:
    static constexpr int many_customers = 2000;

    struct buffers {
        detail::insertion_order order;
        detail::place_finder finder;
    };

    // `eagerness` matters only where customers are optional, and so not in a CVRP; see `insertion_extension`.
    template <class Run>
    bool insert_all(solution_of<Run>& solution, Run& run, double ceiling, double eagerness) const {
        // The customers still to come can only add to the cost, unless they may bypass a missing arc.
        const bool may_fall = solution.network().sparse();
        auto& [order, finder] = run.template scratch<buffers>();
        // The clock is read only if the recreation may take long enough to overrun a time limit. If time is
        // up, `insert_the_rest` finishes quickly, unless the search has set a ceiling and so can do without a
        // result.
        const bool is_slow = detail::needs_hurry(solution) ||
                             (detail::insertion_extension<solution_of<Run>>::places_several(solution) &&
                              run.problem().data().customers() > many_customers);
        for (const int customer : order.draw(solution.unassigned(), run.problem().data(), run.random())) {
            if (is_slow && run.interrupted_now()) {
                if (ceiling < unlimited) {
                    return false;
                }
                break;
            }
            const placement most{may_fall ? unlimited
                                          : ceiling - solution.committed_cost() + allowance(ceiling)};
            finder.blink.prepare(blink, run.random());
            if (!finder.serve(solution, customer, neighbors, solution.may_open_route(), most, eagerness) &&
                ceiling < unlimited) {
                return false;
            }
        }
        detail::insert_the_rest(solution);
        return true;
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
