#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion/insertion_extension.hpp>

#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Finds a customer's cheapest place: in the ruined routes, in a new one, and near its neighbors or anywhere.
// It holds only buffers and the countdown to the next blink, and so may serve any solution.
class place_finder {
public:
    blinker blink;

    // Inserts an unassigned customer at its cheapest place, or returns false if that would cost `most` or
    // more. `eagerness` has no effect in a CVRP; see `insertion_extension`. The function is flattened because
    // g++ would otherwise inline too little of it in a large program.
    template <class Solution>
    HILLWALK_FLATTEN HILLWALK_NOINLINE bool serve(Solution& solution, int customer, int neighbors,
                                                  bool may_open, placement most, double eagerness = 1) {
        return insertion_extension<Solution>::serve(
            solution, customer, most, eagerness,
            [&](int first, placement limit) { return find(solution, first, neighbors, may_open, limit); });
    }

    // The same, whatever it costs. If there is no route and none may be opened, it opens one all the same.
    template <class Solution>
    void serve_anyhow(Solution& solution, int customer, int neighbors) {
        if (!serve(solution, customer, neighbors, solution.may_open_route(), {})) {
            solution.insert(customer, {solution.spare(), 1});
        }
    }

private:
    // A neighbor's place, and the least that an insertion just before or behind it costs.
    struct opening {
        double least = 0;
        place at{};
    };

    // In a route that is longer than this, only the places near a neighbor are tried, and those near a gap,
    // where the ruin has removed customers. The limit is lower if a rule depends on the order of the visits,
    // since each place then takes longer to evaluate.
    static constexpr int long_free_route = 50;
    static constexpr int long_ordered_route = 20;
    static constexpr int reach = 5; // How many places on either side of a gap are tried.
    static constexpr std::size_t most_gaps = 16;
    // The most routes that one call of `try_depot_legs` tries. Each call starts at another route.
    static constexpr int most_passing = 200;

    template <class Solution>
    HILLWALK_FLAT_PART placement_of<Solution> find(const Solution& solution, int customer, int neighbors,
                                                   bool may_open, placement most) {
        if (std::ssize(seen_at_) <= solution.slot_count()) {
            grow(solution.slot_count());
        }
        // Each search is a new round, which unmarks all routes at once. Marking `no_route` makes the loops
        // below pass over the neighbors that are unassigned.
        ++round_;
        mark(no_route);
        using extension = insertion_extension<Solution>;
        return extension::search(solution, customer, most, blink, [&](auto& search) {
            const auto& network = solution.network();
            const auto stops = extension::stops_of(solution, customer);
            // In a CVRP `stops` is the customer alone. The two stops of a shipment may lie far apart in their
            // route, so for them the whole route is tried, however long it is.
            const bool several = stops.size() > 1;
            const int long_route = several             ? INT_MAX
                                   : network.ordered() ? long_ordered_route
                                                       : long_free_route;
            // The ruined routes come first: once a good place is known, most others are rejected by their
            // detour alone.
            try_gaps(solution, long_route, search);
            if (several || (!network.ordered() && network.customers() < long_route * solution.vehicles())) {
                for (const int near_to : stops) {
                    if (extension::is_anchor(solution, near_to)) {
                        try_routes_of(network.neighbors().nearest(near_to, neighbors), search);
                    }
                }
            } else {
                try_next_to(network.neighbors().nearest(customer, neighbors), search);
            }
            if (may_open) {
                search.try_alone(solution.spare());
                if (search.best.at.route == solution.spare() && !several) {
                    try_depot_legs(search);
                }
            }
            // If the best place so far breaks a rule or costs a vehicle, all the other routes are tried too.
            const double vehicle = solution.network().vehicle_cost();
            if (neighbors == complete ||
                search.best.cost >= (vehicle > 0 ? vehicle : feasible_placement(solution).cost)) {
                try_everywhere(search);
            }
        });
    }

    HILLWALK_NOINLINE void grow(int slots) { seen_at_.resize(slots + 1); }
    [[nodiscard]] bool seen(int route) const { return seen_at_[route + 1] == round_; }
    void mark(int route) { seen_at_[route + 1] = round_; }

    HILLWALK_FLAT_PART void try_gaps(const auto& solution, int long_route, auto& search) {
        const auto& gaps = solution.gaps();
        for (const auto [index, position] : std::span(gaps).first(std::min(gaps.size(), most_gaps))) {
            stretch places{index, 1, solution.route(index).end() + 1};
            if (places.last > long_route) {
                places = {index, std::clamp(position - reach, 1, places.last - 1),
                          std::min(position + reach + 1, places.last)};
            } else {
                mark(index);
            }
            if (!solution.route(index).empty()) {
                search.try_places(places);
            }
        }
    }

    // Where routes are short and most are full, it is quickest to try each neighbor's route as a whole. The
    // routes are listed without a branch.
    HILLWALK_FLAT_PART void try_routes_of(std::span<const int> near, auto& search) {
        int* end = listed_.data();
        std::uint64_t* const seen_at = seen_at_.data() + 1;
        const std::uint64_t round = round_;
        HILLWALK_UNROLL(4)
        for (const int other : near) {
            *end = search.solution.route_of(other);
            end += std::exchange(seen_at[*end], round) == round ? 0 : 1;
        }
        for (const int index : std::span(listed_.data(), end)) {
            search.try_places({index, 1, search.solution.route(index).end() + 1});
        }
    }

    // Most neighbors lie in a route that was tried already, or have only long detours beside them. Those are
    // dropped first and without a branch, so that the processor can fetch many distances at once.
    void try_next_to(std::span<const int> near, auto& search) {
        int* elsewhere = listed_.data();
        for (const int other : near) {
            *elsewhere = other;
            elsewhere += seen(search.solution.route_of(other)) ? 0 : 1;
        }
        opening* promising = openings_.data();
        for (const int other : std::span(listed_.data(), elsewhere)) {
            const place at = search.solution.place_of(other);
            double shortest = unlimited;
            search.for_each_place({at.route, at.position, at.position + 2},
                                  [&](int /*position*/, double /*in*/, double /*out*/, double detour) {
                                      shortest = std::min(shortest, detour);
                                  });
            *promising = {search.solution.route(at.route).distance_cost() * shortest, at};
            promising += promising->least < search.best.cost ? 1 : 0;
        }
        for (const auto& [least, at] : std::span(openings_.data(), promising)) {
            if (least < search.best.cost) {
                search.try_places({at.route, at.position, at.position + 2});
            }
        }
    }

    // A route to far customers passes those near the depot, and may take one along for next to nothing. No
    // neighbor list leads to it, so without this the search opens routes that it does not need.
    void try_depot_legs(auto& search) {
        const int slots = search.solution.slot_count();
        int index = static_cast<int>(round_ % slots);
        for (int left = std::min(slots, most_passing); left > 0; --left) {
            index = index + 1 < slots ? index + 1 : 0;
            const auto& route = search.solution.route(index);
            const double leaving = search.detour_at(route, 1);
            const double returning = search.detour_at(route, route.end());
            const double least = route.distance_cost() * std::min(leaving, returning);
            if (least + search.surcharge(route) < search.best.cost && !seen(index) && !route.empty()) {
                search.best = best_at_ends(search, index);
            }
        }
    }

    // It is seldom called, so it is not worth two more inlined copies of `try_places`.
    HILLWALK_NOINLINE static auto best_at_ends(auto search, int index) {
        for (const int position : {1, search.solution.route(index).end()}) {
            search.try_places({index, position, position + 1});
        }
        return search.best;
    }

    void try_everywhere(auto& search) {
        for (int index = 0; index < search.solution.slot_count(); ++index) {
            if (const auto& route = search.solution.route(index); !seen(index) && !route.empty()) {
                search.try_places({index, 1, route.end() + 1});
            }
        }
    }

    std::array<int, neighbor_lists::longest + 1> listed_{};
    std::array<opening, neighbor_lists::longest + 1> openings_{};
    std::vector<std::uint64_t> seen_at_; // For `no_route`, and then for each route.
    std::uint64_t round_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
