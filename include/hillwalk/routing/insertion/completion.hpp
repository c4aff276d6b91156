#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Completes a solution without looking at the clock, and so in about linear time whatever the instance. A
// model's first solution is made like this, and so is the answer of a run whose time is up.

#include <hillwalk/routing/insertion/place_finder.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace hillwalk::routing::detail {

// Inserts customers with a bounded amount of work for each. It looks only at a few places, and leaves long
// routes alone if it can, since a change in the middle of a route takes time in proportion to its length.
template <class Solution>
class hurried_insertion {
public:
    explicit hurried_insertion(Solution& solution) : solution_(solution) {}

    void insert_all() {
        while (!solution_.unassigned().empty()) {
            serve(next_customer());
        }
    }

private:
    using extension = insertion_extension<Solution>;

    static constexpr int long_route = 100; // In stops.
    static constexpr int route_end = 24;   // The last stops of a long route, among which it may still insert.
    static constexpr int other_tries = 8;  // Routes that are tried for a customer that fits nowhere near.
    static constexpr double dear_route = 10; // In trips from the depot to a typical customer.

    // It walks from neighbor to neighbor, so that the end of the latest route is a good place for the next.
    [[nodiscard]] int next_customer() const {
        if (last_stop_ != depot) {
            for (const int other : solution_.network().neighbors().nearest(last_stop_)) {
                if (solution_.is_unassigned(other) &&
                    extension::stops_of(solution_, other).front() == other) {
                    return other;
                }
            }
        }
        return extension::stops_of(solution_, solution_.unassigned().back()).front();
    }

    // In a CVRP `stops` is the customer alone, and every customer is `required`. Other models may have
    // shipments, with two stops each, and optional customers, which are skipped if that costs less.
    void serve(int customer) {
        const auto stops = extension::stops_of(solution_, customer);
        last_stop_ = stops.back();
        const double skipping = extension::price_of_skipping(solution_, customer);
        const bool required = skipping == unlimited;
        const placement most{std::min(skipping, feasible_placement(solution_).cost)};
        list_near_routes(stops);
        auto best = cheapest(customer, most, route_end);
        // The latest route was passed over above if it is long. It is tried only if nothing else was found,
        // or if that is dear, as a new route with a high fixed cost is.
        const auto& network = solution_.network();
        if (!best.found() ||
            best.cost > dear_route * network.typical_trip() * network.typical_distance_cost()) {
            routes_.clear();
            list(last_route_, true);
            if (const auto longer = cheapest(customer, {best.cost}, route_end); longer.found()) {
                best = longer;
            }
        }
        if (!best.found() && required) {
            list_other_routes();
            best = cheapest(customer, most, route_end);
        }
        if (!best.found() && required) {
            // It breaks a rule wherever it goes, and no bound would shorten the search for the least harm.
            best = cheapest(customer, {}, 0);
        }
        if (best.found()) {
            extension::carry_out(solution_, customer, best);
            last_route_ = best.at.route;
        } else if (required) {
            solution_.insert(customer, {solution_.spare(), 1});
            for (int next = 1; next < std::ssize(stops); ++next) {
                solution_.insert(stops[next], {solution_.route_of(customer), next + 1});
            }
        } else {
            extension::skip(solution_, customer);
        }
    }

    void list_near_routes(const auto& stops) {
        // The larger the instance, the fewer neighbors' routes there is time for.
        const int neighbors = std::clamp(300'000 / solution_.network().customers(), 6, 20);
        routes_.clear();
        list(last_route_, false);
        for (const int stop : stops) {
            for (const int other : solution_.network().neighbors().nearest(stop, neighbors)) {
                list(solution_.route_of(other), false);
            }
        }
    }

    // Each call goes on where the last one ended, so that every route has its turn.
    void list_other_routes() {
        routes_.clear();
        for (int left = std::min(other_tries, solution_.slot_count()); left > 0; --left) {
            turn_ = (turn_ + 1) % solution_.slot_count();
            list(turn_, true);
        }
    }

    void list(int index, bool even_if_long) {
        if (index != no_route && !solution_.route(index).empty() &&
            (even_if_long || solution_.route(index).size() <= long_route) &&
            std::ranges::find(routes_, index) == routes_.end()) {
            routes_.push_back(index);
        }
    }

    // The cheapest place in the listed routes or in a new one. In a long route it tries only the places
    // within `reach` stops of the end. With a `reach` of 0 it tries only the end of each route.
    HILLWALK_NOINLINE placement_of<Solution> cheapest(int customer, placement most, int reach) const {
        blinker never;
        return extension::search(solution_, customer, most, never, [&](auto& search) {
            for (const int index : routes_) {
                const auto& route = solution_.route(index);
                const int first = route.size() <= long_route && reach > 0 ? 1 : route.end() - reach;
                search.try_places({index, first, route.end() + 1});
            }
            if (solution_.may_open_route()) {
                search.try_alone(solution_.spare());
            }
        });
    }

    Solution& solution_;
    std::vector<int> routes_;
    int last_stop_ = depot;
    int last_route_ = no_route;
    int turn_ = 0;
};

// Whether it would take too long to look at every place for each unassigned customer.
template <class Solution>
bool needs_hurry(const Solution& solution) {
    constexpr std::int64_t most_places = 10'000'000;
    // The work for each place is greater once rules must be broken, since few places can then be ruled out by
    // their detour. It is greater still for shipments, whose two stops have many combinations of places.
    const int effort =
        solution.violating() == 0 ? 1 : (insertion_extension<Solution>::places_several(solution) ? 100 : 5);
    return std::ssize(solution.unassigned()) * std::int64_t{solution.network().customers()} * effort >
           most_places;
}

// Inserts every unassigned customer, whatever it costs. In a model with optional customers, it may skip those
// instead.
template <class Solution>
HILLWALK_NOINLINE void insert_the_rest(Solution& solution) {
    constexpr int neighbors = 40;
    if (solution.unassigned().empty()) {
        return;
    }
    insertion_extension<Solution>::clear_up(solution);
    place_finder finder;
    while (!solution.unassigned().empty() && !needs_hurry(solution)) {
        finder.serve_anyhow(solution, solution.unassigned().back(), neighbors);
    }
    hurried_insertion(solution).insert_all();
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
