#pragma once

#include <hillwalk/routing/insertion.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Finds a customer's cheapest place: in the ruined routes, in a new one, and near its neighbors or anywhere.
// It holds only buffers.
class place_finder {
public:
    blinker blink;

    // Left to itself, g++ inlines too little of this in a large program.
    template <class Solution>
    HILLWALK_FLATTEN HILLWALK_NOINLINE placement find(const Solution& solution, int customer, int neighbors,
                                                      bool may_open, placement most) {
        if (std::ssize(seen_at_) <= solution.slots()) {
            grow(solution.slots());
        }
        ++round_;
        mark(no_route);
        return search_places(solution, customer, most, blink, [&](auto& search) {
            // The ruined routes come first: a good place found early turns the others down at a glance.
            try_gaps(solution, search);
            const auto near = solution.network().neighbors().nearest(customer, neighbors);
            if (Solution::network_type::order_free &&
                solution.network().customers() < long_route<Solution> * solution.vehicles()) {
                try_routes_of(near, search);
            } else {
                try_next_to(near, search);
            }
            if (may_open) {
                search.try_alone(solution.spare());
            }
            // Before it pays for a violation or a vehicle, it looks everywhere.
            const double vehicle = solution.network().vehicle_cost();
            if (neighbors == complete ||
                search.best.cost >= (vehicle > 0 ? vehicle : feasible_placement(solution).cost)) {
                try_everywhere(search);
            }
        });
    }

private:
    // Of a longer route, only the places near a gap or a neighbor are tried. Where order matters, each place
    // costs more.
    template <class Solution>
    static constexpr int long_route = Solution::network_type::order_free ? 50 : 20;
    static constexpr int reach = 5; // From a gap.
    static constexpr std::size_t most_gaps = 16;

    HILLWALK_NOINLINE void grow(int slots) { seen_at_.resize(slots + 1); }
    [[nodiscard]] bool seen(int route) const { return seen_at_[route + 1] == round_; }
    void mark(int route) { seen_at_[route + 1] = round_; }

    template <class Solution>
    void try_gaps(const Solution& solution, auto& search) {
        const auto& gaps = solution.gaps();
        for (const auto [index, position] : std::span(gaps).first(std::min(gaps.size(), most_gaps))) {
            stretch places{index, 1, solution.route(index).end() + 1};
            if (places.last > long_route<Solution>) {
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
    void try_routes_of(std::span<const int> near, auto& search) {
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

    void try_next_to(std::span<const int> near, auto& search) {
        for (const int other : near) {
            if (!seen(search.solution.route_of(other))) {
                const auto [index, position] = search.solution.place_of(other);
                double shortest = unlimited;
                const stretch places{index, position, position + 2};
                search.for_each_place(places, [&](int /*position*/, double /*in*/, double /*out*/,
                                                  double detour) { shortest = std::min(shortest, detour); });
                if (shortest < search.best.cost) {
                    search.try_places(places);
                }
            }
        }
    }

    void try_everywhere(auto& search) {
        for (int index = 0; index < search.solution.slots(); ++index) {
            if (const auto& route = search.solution.route(index); !seen(index) && !route.empty()) {
                search.try_places({index, 1, route.end() + 1});
            }
        }
    }

    std::array<int, neighbor_lists::longest + 1> listed_{};
    std::vector<std::uint64_t> seen_at_; // For `no_route`, and then for each route.
    std::uint64_t round_ = 0;
};

// Inserts every unassigned customer, whatever it costs. It is quick on any instance.
template <class Solution>
void insert_the_rest(Solution& solution) {
    constexpr int neighbors = 40;
    if (solution.unassigned().empty()) {
        return;
    }
    place_finder finder;
    while (!solution.unassigned().empty()) {
        const int customer = solution.unassigned().back();
        const placement best = finder.find(solution, customer, neighbors, solution.may_open_route(), {});
        solution.insert(customer, best.found() ? best.at : place{solution.spare(), 1});
    }
}

} // namespace hillwalk::routing::detail
