#pragma once

#include <hillwalk/routing/detail/evaluation/insertion_order.hpp>
#include <hillwalk/routing/detail/evaluation/place_finder.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Fits unassigned customers into a fixed number of routes (Christiaens and Vanden Berghe 2020). It counts how
// often each was left out, and takes any change that leaves out fewer customers, or ones that were left out
// less. So the hard ones get in, and the easy ones wait. Violations must be forbidden in the solution.
class absences {
public:
    explicit absences(int customers) : counts_(customers + 1) {}

    // Empties the route whose customers have been the easiest to place, or else the shortest.
    template <class Solution>
    void dissolve_route(Solution& solution) const {
        std::pair<std::int64_t, int> least{INT64_MAX, 0};
        int chosen = no_route;
        for (int index = 0; index < solution.slots(); ++index) {
            std::pair<std::int64_t, int> burden{0, solution.route(index).size()};
            for (const stop& each : solution.route(index).stops()) {
                burden.first += solution.network().is_customer(each.node) ? counts_[each.node] : 0;
            }
            if constexpr (fleet_solution<Solution>) {
                // A vehicle with a beginning would be back at once.
                const vehicle& by = solution.network().fleet().vehicle_of(solution.route(index).type());
                burden.first = by.beginning.empty() ? burden.first : INT64_MAX - 1;
            }
            if (burden.second > 0 && burden < least) {
                least = burden;
                chosen = index;
            }
        }
        solution.remove({chosen, 1, solution.route(chosen).end()});
    }

    // Inserts those that fit as things stand, until the counts of those that do not reach `give_up_at`.
    template <class Solution>
    void insert_what_fits(Solution& solution, int vehicles, auto& random, std::int64_t give_up_at = INT64_MAX,
                          std::size_t or_fewer_than = 0) {
        std::int64_t left_out = 0;
        std::size_t failures = 0;
        if constexpr (fleet_solution<Solution>) {
            clear_up(solution);
        }
        for (const int customer : order_.draw(solution.unassigned(), solution.network().data(), random)) {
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
    void step(Solution& solution, int vehicles, auto& random) {
        const std::size_t count = solution.unassigned().size();
        const std::int64_t sum = sum_of(solution.unassigned());
        const int center = random.chance(0.5) ? solution.unassigned()[random.below(count)]
                                              : random.between(1, solution.network().customers());
        const double ceiling = solution.cost() + lengthening(solution.network(), random);
        solution.checkpoint();
        crossing_.ruin_around(center, solution, random);
        insert_what_fits(solution, vehicles, random, sum + 1, count);
        // Where the triangle inequality fails, a removal alone can break a rule.
        if (solution.violating() == 0 &&
            (solution.unassigned().size() < count ||
             (sum_of(solution.unassigned()) <= sum && solution.cost() <= ceiling))) {
            solution.commit();
        } else {
            solution.rollback();
        }
        for (const int customer : solution.unassigned()) {
            ++counts_[customer];
        }
    }

private:
    static constexpr int neighbors = 30;
    static constexpr double blink = 0.01;

    // How much longer a step may make the routes, unless it leaves out fewer customers. Where time binds,
    // routes that are left to tangle waste the room that the waiting customers need. Where only loads do, the
    // freedom packs them better. So it does on a small instance, which has less to tangle.
    static double lengthening(const auto& network, auto& random) {
        const instance& data = network.data();
        if (data.windows.empty() && data.duration_limit == unlimited) {
            return unlimited;
        }
        return 60 * network.typical_trip() * network.typical_distance_cost() / data.customers() *
               random.exponential();
    }

    [[nodiscard]] std::int64_t sum_of(const std::vector<int>& customers) const {
        std::int64_t sum = 0;
        for (const int customer : customers) {
            sum += counts_[customer];
        }
        return sum;
    }

    std::vector<std::int64_t> counts_;
    tail_crossing<string_removal> crossing_{.ruin = {}, .share = 0.5, .splitting = 0};
    insertion_order order_;
    place_finder finder_;
};

} // namespace hillwalk::routing::detail
