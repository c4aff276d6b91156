#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion/completion.hpp>
#include <hillwalk/routing/insertion/insertion_order.hpp>
#include <hillwalk/routing/repair/repair_extension.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Fits unassigned customers into a fixed number of routes by ruin and recreate, as the fleet minimization of
// SISR does (Christiaens and Vanden Berghe 2020). It counts each customer's absences: how often it was left
// out. It accepts a change that leaves out fewer customers, or ones with fewer absences. So those that are
// hard to place get in, and the easy ones wait. Violations must be forbidden in the solution.
class absences {
public:
    explicit absences(int customers) : counts_(customers + 1) {}

    // Empties the route whose customers have the fewest absences in all, since they have been the easiest to
    // place. Of several such routes, it takes the one with the fewest stops.
    template <class Solution>
    void dissolve_route(Solution& solution) const {
        std::pair<std::int64_t, int> least{INT64_MAX, 0};
        int chosen = no_route;
        for (int index = 0; index < solution.slot_count(); ++index) {
            std::pair<std::int64_t, int> burden{0, solution.route(index).size()};
            for (const stop& each : solution.route(index).stops()) {
                burden.first += solution.network().is_customer(each.node) ? counts_[each.node] : 0;
            }
            // A route whose first stops the instance prescribes is the last choice, since the next recreation
            // would have to open it again. A CVRP has none.
            if (repair_extension<Solution>::has_fixed_stops(solution, index)) {
                burden.first = INT64_MAX - 1;
            }
            if (burden.second > 0 && burden < least) {
                least = burden;
                chosen = index;
            }
        }
        solution.remove({chosen, 1, solution.route(chosen).end()});
    }

    // Inserts the unassigned customers that fit without breaking a rule. It gives up once at least
    // `or_fewer_than` have not fitted and their absences add up to `give_up_at`, since `try_by_counts` would
    // then reject the result. Where the work would take long, it also stops when the run does.
    template <class Solution>
    void insert_what_fits(Solution& solution, int vehicles, auto& run, std::int64_t give_up_at = INT64_MAX,
                          std::size_t or_fewer_than = 0) {
        auto& random = run.random();
        std::int64_t left_out = 0;
        std::size_t failures = 0;
        insertion_extension<Solution>::clear_up(solution);
        for (const int customer : order_.draw(solution.unassigned(), solution.network().data(), random)) {
            if (needs_hurry(solution) && run.interrupted()) {
                return;
            }
            finder_.blink.prepare(blink, random);
            if (finder_.serve(solution, customer, neighbors, solution.vehicles() < vehicles,
                              feasible_placement(solution))) {
                continue;
            }
            left_out += counts_[customer];
            if (++failures >= or_fewer_than && left_out >= give_up_at) {
                return;
            }
        }
    }

    // One ruin and recreation.
    template <class Solution>
    void step(Solution& solution, int vehicles, auto& run) {
        if (repair_extension<Solution>::step(*this, solution, vehicles, run)) {
            return;
        }
        auto& random = run.random();
        const std::vector<int>& waiting = solution.unassigned();
        const int center = !waiting.empty() && random.chance(0.5)
                               ? waiting[random.below(waiting.size())]
                               : random.between(1, solution.network().customers());
        const double ceiling = solution.cost() + lengthening(solution.network(), random);
        solution.checkpoint();
        const bool gained = try_by_counts(solution, center, vehicles, ceiling, run);
        // Where the triangle inequality fails, a removal alone can break a rule.
        if (gained && solution.violating() == 0) {
            solution.commit();
        } else {
            solution.rollback();
        }
        for (const int customer : solution.unassigned()) {
            ++counts_[customer];
        }
    }

    // Each customer's absences, for the step of a `repair_extension`.
    std::span<std::int64_t> counts() { return counts_; }

    static bool time_binds(const auto& network) {
        return !network.data().windows.empty() || network.data().duration_limit < unlimited;
    }

    // The mean of `lengthening` where time binds.
    static double usual_lengthening(const auto& network) {
        return 60 * network.typical_trip() * network.typical_distance_cost() / network.data().customers();
    }

private:
    static constexpr int neighbors = 30;
    static constexpr double blink = 0.01;

    // How often these customers were left out.
    [[nodiscard]] std::int64_t sum_of(std::span<const int> customers) const {
        std::int64_t sum = 0;
        for (const int customer : customers) {
            sum += counts_[customer];
        }
        return sum;
    }

    // Ruins and recreates, and says whether fewer customers wait, or ones that have waited less.
    template <class Solution>
    bool try_by_counts(Solution& solution, int center, int vehicles, double ceiling, auto& run) {
        const std::size_t count = solution.unassigned().size();
        const std::int64_t sum = sum_of(solution.unassigned());
        crossing_.ruin_around(center, solution, run.random());
        insert_what_fits(solution, vehicles, run, sum + 1, count);
        return solution.unassigned().size() < count ||
               (sum_of(solution.unassigned()) <= sum && solution.cost() <= ceiling);
    }

    // How much longer a step may make the routes, unless it gets customers in. Under windows or a duration
    // limit, long routes waste the time that the waiting customers need, so the allowance is small, and
    // smaller the more customers there are. Where only loads bind, the distance does not matter.
    static double lengthening(const auto& network, auto& random) {
        return time_binds(network) ? usual_lengthening(network) * random.exponential() : unlimited;
    }

    std::vector<std::int64_t> counts_;
    tail_crossing<string_removal> crossing_{.ruin = {}, .share = 0.5, .splitting = 0};
    insertion_order order_;
    place_finder finder_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
