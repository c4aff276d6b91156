#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/insertion/completion.hpp>

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <vector>

namespace hillwalk::routing {

/// Regret-k insertion (Potvin and Rousseau 1993). It inserts first the customer that would lose most by
/// missing its best route. That regret is the sum of what each of its k best routes costs more than the best.
struct regret_reinsertion {
    int depth = 2; ///< The k of regret-k, at least 2. More looks further ahead.

    /// It only edits the solution, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Inserts all unassigned customers, or returns false once the cost exceeds the ceiling. Throws
    /// `invalid_setting` for a depth below 2.
    template <route_run Run>
    bool recreate(solution_of<Run>& solution, Run& run, double ceiling) const {
        hillwalk::detail::check_setting(depth >= 2, "regret_reinsertion: the depth must be at least 2");
        return detail::insertion_extension<solution_of<Run>>::recreate(
            solution, ceiling, [&](double most) { return insert_all(solution, run, most); });
    }

private:
    template <class Placement>
    struct option {
        int customer = 0;
        std::vector<Placement> by_route;
        Placement best;
        double regret = 0;

        [[nodiscard]] std::tuple<double, double, int> urgency() const {
            return {regret, -best.cost, customer};
        }
    };

    template <class Placement>
    struct buffers {
        std::vector<option<Placement>> options;
        std::vector<Placement> sorted;
    };

    template <class Run>
    bool insert_all(solution_of<Run>& solution, Run& run, double ceiling) const {
        using extension = detail::insertion_extension<solution_of<Run>>;
        auto& [options, sorted] = run.template scratch<buffers<detail::placement_of<solution_of<Run>>>>();
        options.resize(std::max(options.size(), solution.unassigned().size()));
        std::size_t left = 0;
        for (const int customer : solution.unassigned()) {
            if (extension::stops_of(solution, customer).front() != customer) {
                continue;
            }
            options[left].customer = customer;
            options[left++].by_route.clear();
        }
        for (int changed = no_route; left > 0 && !run.interrupted_now(); --left) {
            std::size_t chosen = 0;
            for (std::size_t index = 0; index < left; ++index) {
                update(options[index], solution, changed, sorted);
                chosen = options[index].urgency() > options[chosen].urgency() ? index : chosen;
            }
            const auto best = options[chosen].best;
            if (solution.committed_cost() + best.cost > ceiling + allowance(ceiling)) {
                return false;
            }
            if (best.found()) {
                extension::carry_out(solution, options[chosen].customer, best);
            } else if (best.cost < unlimited) {
                extension::skip(solution, options[chosen].customer);
            }
            changed = best.at.route;
            std::swap(options[chosen], options[left - 1]);
        }
        detail::insert_the_rest(solution);
        return true;
    }

    template <class Solution, class Placement>
    void update(option<Placement>& entry, const Solution& solution, int changed,
                std::vector<Placement>& sorted) const {
        using extension = detail::insertion_extension<Solution>;
        const auto known = std::ssize(entry.by_route);
        entry.by_route.resize(solution.slot_count());
        sorted.clear();
        for (int index = 0; index < solution.slot_count(); ++index) {
            Placement& place_here = entry.by_route[index];
            // Under a balancing rule, an insertion changes the prices in the other routes too.
            if (index >= known || index == changed || detail::is_balanced<Solution> ||
                solution.route(index).empty() || !extension::is_possible(solution, place_here)) {
                place_here = detail::best_in_slot(solution, entry.customer, index);
            }
            if (place_here.found()) {
                sorted.push_back(place_here);
            }
        }
        // To be skipped is one more choice, which has no place.
        if (const double skipping = extension::price_of_skipping(solution, entry.customer);
            skipping < unlimited) {
            sorted.push_back(Placement{placement{skipping}});
        }
        const auto counted = std::min<std::ptrdiff_t>(depth, std::ssize(sorted));
        std::partial_sort(sorted.begin(), sorted.begin() + counted, sorted.end(),
                          [](const placement& left, const placement& right) {
                              return std::tie(left.cost, left.at) < std::tie(right.cost, right.at);
                          });
        entry.best = sorted.empty() ? Placement{} : sorted.front();
        entry.regret = 0;
        for (std::ptrdiff_t rank = 1; rank < counted; ++rank) {
            entry.regret += sorted[rank].cost - entry.best.cost;
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
