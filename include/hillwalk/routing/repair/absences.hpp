#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion/completion.hpp>
#include <hillwalk/routing/insertion/insertion_order.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// How a step of `absences` weighs the waiting shipments against the distance. The defaults suit dropping a
// route.
struct absence_terms {
    double heat = 1; // A factor on how much longer a step may make the routes.
    // Serving a stop earns a prize, so leaving it out costs that much. The prize grows with each step that
    // the stop has waited. Both figures are in typical trips.
    double first_prize = 0.3;
    double prize_for_each_absence = 0.004;
    bool completion_wins = true; // A step that leaves nobody out is taken, however long the routes get.
};

// Fits unassigned customers into a fixed number of routes (Christiaens and Vanden Berghe 2020). It counts how
// often each was left out, and takes any change that leaves out fewer customers, or ones that were left out
// less. So the hard ones get in, and the easy ones wait. Shipments have a rule of their own, in
// `try_by_prizes`. Violations must be forbidden in the solution.
class absences {
public:
    explicit absences(int customers) : counts_(customers + 1) {}

    // Whether steps go by `try_by_prizes`. Its invented prizes would clash with those of optional orders.
    static bool weighs_prizes(const auto& network) {
        return network.fleet().has_shipments() && !network.fleet().has_prizes() && time_binds(network);
    }

    // Forgets a part of each count.
    void fade() {
        constexpr int kept_eighths = 7;
        for (std::int64_t& count : counts_) {
            count = count * kept_eighths / 8;
        }
    }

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
            // Never dissolve a route whose first stops are fixed: the next recreation would have to open it
            // again.
            if (solution.network().has_fixed_stops(solution.route(index).type())) {
                burden.first = INT64_MAX - 1;
            }
            if (burden.second > 0 && burden < least) {
                least = burden;
                chosen = index;
            }
        }
        solution.remove({chosen, 1, solution.route(chosen).end()});
    }

    // Inserts those that fit as things stand, until the counts of those that do not reach `give_up_at`. Where
    // that would take long, it also stops when the run does.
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
    void step(Solution& solution, int vehicles, auto& run, const absence_terms& by = {}) {
        auto& random = run.random();
        const std::vector<int>& waiting = solution.unassigned();
        const int center = !waiting.empty() && random.chance(0.5)
                               ? waiting[random.below(waiting.size())]
                               : random.between(1, solution.network().customers());
        const double ceiling = solution.cost() + (by.heat * lengthening(solution.network(), random));
        solution.checkpoint();
        const bool gained = [&] {
            if constexpr (fleet_solution<Solution>) {
                if (weighs_prizes(solution.network())) {
                    return try_by_prizes(solution, center, vehicles, ceiling, by, run);
                }
            }
            return try_by_counts(solution, center, vehicles, ceiling, run);
        }();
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

private:
    static constexpr int neighbors = 30;
    static constexpr double blink = 0.01;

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

    // The same for shipments. One that is forced in by a long detour takes the time of several others. So
    // each waiting shipment costs a prize that grows with how often it was left out. That is weighed against
    // the distance as in annealing, and even a step that leaves out fewer may be refused. Without shipments
    // this did no better in tuning, which also chose the values.
    template <class Solution>
    bool try_by_prizes(Solution& solution, int center, int vehicles, double ceiling, const absence_terms& by,
                       auto& run) {
        auto& random = run.random();
        constexpr tail_crossing<string_removal> short_strings{
            .ruin = {.removed = 6, .longest = 6}, .share = 0.5, .splitting = 0};
        constexpr int near = 15;
        constexpr double far_share = 0.05; // Of the insertions, which try every route.
        // The vehicles' price is left out, or an emptied route would pay for any number of absences.
        const double vehicle = solution.network().vehicle_cost();
        const auto driving = [&] { return solution.cost() - (vehicle * solution.vehicles()); };
        // The most driving at which the step is accepted. Each order that is left out lowers it by its prize.
        double room = ceiling - (vehicle * solution.vehicles()) +
                      prizes_of(solution.unassigned(), solution.network(), by);
        short_strings.ruin_around(center, solution, random);
        insertion_extension<Solution>::clear_up(solution);
        for (const int customer : order_.draw(solution.unassigned(), solution.network().data(), random)) {
            if (solution.network().first_stop_of(customer) != customer) {
                continue;
            }
            // An insertion's cost includes the price of a new vehicle, so none is refused while one is free.
            const bool may_open = solution.vehicles() < vehicles;
            placement most = feasible_placement(solution);
            most.cost = may_open ? most.cost : std::min(most.cost, room - driving());
            finder_.blink.prepare(blink, random);
            if (!finder_.serve(solution, customer, random.chance(far_share) ? complete : near, may_open,
                               most)) {
                const int stops = solution.network().partner_of(customer) == nobody ? 1 : 2;
                room -= stops * prizes_of({&customer, 1}, solution.network(), by);
            }
            if (driving() > room || (needs_hurry(solution) && run.interrupted())) {
                break;
            }
        }
        return (by.completion_wins && solution.unassigned().empty()) || driving() <= room;
    }

    [[nodiscard]] double prizes_of(std::span<const int> customers, const auto& network,
                                   const absence_terms& by) const {
        return network.typical_trip() * network.typical_distance_cost() *
               ((by.first_prize * static_cast<double>(customers.size())) +
                (by.prize_for_each_absence * static_cast<double>(sum_of(customers))));
    }

    static bool time_binds(const auto& network) {
        return !network.data().windows.empty() || network.data().duration_limit < unlimited;
    }

    // How much longer a step may make the routes, unless it gets customers in. Where time binds,
    // routes that are left to tangle waste the room that the waiting customers need. Where only loads do, the
    // freedom packs them better. So it does on a small instance, which has less to tangle.
    static double lengthening(const auto& network, auto& random) {
        if (!time_binds(network)) {
            return unlimited;
        }
        return 60 * network.typical_trip() * network.typical_distance_cost() / network.data().customers() *
               random.exponential();
    }

    [[nodiscard]] std::int64_t sum_of(std::span<const int> customers) const {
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

#include <hillwalk/core/detail/restore_macros.inc>
