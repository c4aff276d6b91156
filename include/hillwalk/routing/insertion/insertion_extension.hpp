#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion.hpp>

#include <array>
#include <span>

namespace hillwalk::routing::detail {

// The steps of an insertion. Here, as in a CVRP, a customer goes into one place, and nothing else changes.
// `fleet_rule` specializes this extension point, since an insertion in `rich_vrp` may also choose a vehicle,
// place both stops of a shipment, or leave an optional customer out.
template <class Solution>
struct insertion_extension {
    using placement_type = placement;

    // The stops that go into a route together when a customer is inserted, in the order of their visits. A
    // search for their places is made for the first of them.
    static std::array<int, 1> stops_of(const Solution& /*solution*/, int customer) { return {customer}; }
    // Whether that is more than one stop for some customer, as it is for the pickup and the delivery of a
    // shipment.
    static bool places_several(const Solution& /*solution*/) { return false; }
    // Whether a stop's location tells which route suits it, so that its neighbors' routes are worth trying.
    // That is false only for a stop at a place that many shipments share, such as a warehouse.
    static bool is_anchor(const Solution& /*solution*/, int /*stop*/) { return true; }

    // Returns the cheapest place that costs less than `most`. `work` is called with a `place_search`, and
    // tells it which places to try.
    static placement search(const Solution& solution, int customer, placement most, blinker& skip,
                            auto work) {
        return search_places(solution, customer, most, skip, work);
    }

    // Makes an insertion that the search has found.
    static void carry_out(Solution& solution, int customer, const placement& found) {
        solution.insert(customer, found.at);
    }

    // Whether an insertion that was found earlier is still possible, given that its route is unchanged.
    static bool is_possible(const Solution& /*solution*/, const placement& /*found*/) { return true; }

    // What it costs to leave a customer out, and the step that does so. Here all must be served.
    static double price_of_skipping(const Solution& /*solution*/, int /*customer*/) { return unlimited; }
    static void skip(Solution& /*solution*/, int /*customer*/) {}

    // Inserts a customer where `find(customer, most)` says, and returns whether it has found a place.
    // `eagerness` is a factor on the `price_of_skipping`: above 1, optional customers are served even at a
    // loss. It has no effect here.
    HILLWALK_INLINE_CALLS static bool serve(Solution& solution, int customer, placement most,
                                            double /*eagerness*/, auto find) {
        const placement best = find(customer, most);
        if (best.found()) {
            carry_out(solution, customer, best);
        }
        return best.found();
    }

    // Begins a new route with these stops, and returns its index.
    static int open_route(Solution& solution, std::span<const int> stops, int /*type*/) {
        const int index = solution.spare();
        solution.replace({index, 1, 1}, stops);
        return index;
    }

    // Tidies up after removals, in one route or in all, and must be called before the next insertion. A CVRP
    // has nothing to tidy up.
    static void clear_up(Solution& /*solution*/, int /*index*/) {}
    static void clear_up(Solution& /*solution*/) {}

    // A whole recreation, of which `insert_all(ceiling)` does the insertions. The ceiling is the highest cost
    // that the search would accept.
    static bool recreate(Solution& /*solution*/, double ceiling, auto insert_all) {
        return insert_all(ceiling);
    }

    // The same for a recreation that may draw random numbers, of which `insert_all(ceiling, eagerness)` does
    // the insertions.
    static bool recreate(Solution& /*solution*/, double ceiling, auto& /*random*/, auto insert_all) {
        return insert_all(ceiling, 1.0);
    }
};

template <class Solution>
using placement_of = typename insertion_extension<Solution>::placement_type;

// The cheapest place in the route at `index`. If that route is empty, there is one only if it is the `spare`,
// in which new routes begin.
template <class Solution>
HILLWALK_NOINLINE placement_of<Solution> best_in_slot(const Solution& solution, int customer, int index,
                                                      placement most = {}) {
    blinker never;
    return insertion_extension<Solution>::search(solution, customer, most, never, [&](auto& search) {
        if (!solution.route(index).empty()) {
            search.try_places({index, 1, solution.route(index).end() + 1});
        } else if (index == solution.spare() && solution.may_open_route()) {
            search.try_alone(index);
        }
    });
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
