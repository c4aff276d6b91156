#pragma once

#include <hillwalk/routing/insertion.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// Finds a customer's cheapest place: in the ruined routes, in a new one, and near its neighbors or anywhere.
// It holds only buffers.
class place_finder {
public:
    blinker blink;

    // Left to itself, g++ inlines too little of this in a large program.
    template <class Solution>
    [[gnu::flatten, gnu::noinline]] placement find(const Solution& solution, int customer, int neighbors,
                                                   bool may_open, placement most) {
        if (std::ssize(seen_at_) <= solution.slots()) {
            grow(solution.slots());
        }
        mark(no_route, ++round_);
        return search_places(solution, customer, most, blink, [&](auto& search) {
            // The ruined routes come first: a good place found early turns the others down at a glance.
            std::size_t count = list_gaps(solution);
            const auto near = solution.network().neighbors().nearest(customer, neighbors);
            const bool by_route = Solution::network_type::order_free &&
                                  solution.network().customers() < long_route * solution.vehicles();
            count = by_route ? list_routes(solution, near, count) : count;
            for (const stretch& places : std::span(listed_).first(count)) {
                search.try_places(places);
            }
            if (may_open) {
                search.try_alone(solution.spare());
            }
            if (!by_route) {
                try_next_to(near, search);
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
    static constexpr int long_route =
        50;                         // Of a longer one, only the places near a gap or a neighbor are tried.
    static constexpr int reach = 5; // From a gap.
    static constexpr std::size_t most_gaps = 16;

    [[gnu::noinline]] void grow(int slots) { seen_at_.resize(slots + 1); }
    [[nodiscard]] bool seen(int route) const { return seen_at_[route + 1] == round_; }
    void mark(int route, std::uint64_t round) { seen_at_[route + 1] = round; }

    std::size_t list_gaps(const auto& solution) {
        std::size_t count = 0;
        const auto& gaps = solution.gaps();
        for (const auto [index, position] : std::span(gaps).first(std::min(gaps.size(), most_gaps))) {
            const int end = solution.route(index).end() + 1;
            if (end > long_route) {
                listed_[count++] = {index, std::clamp(position - reach, 1, end - 1),
                                    std::min(position + reach + 1, end)};
            } else if (end > 2) {
                listed_[count++] = {index, 1, end};
                mark(index, round_);
            }
        }
        return count;
    }

    // Where routes are short and most are full, it is quickest to try each neighbor's route as a whole.
    std::size_t list_routes(const auto& solution, std::span<const int> near, std::size_t count) {
        const std::size_t first = count;
        const std::uint64_t round = round_;
        for (const int other : near) {
            const int index = solution.route_of(other);
            listed_[count].route = index;
            count += seen_at_[index + 1] == round ? 0 : 1;
            mark(index, round);
        }
        for (stretch& places : std::span(listed_).subspan(first, count - first)) {
            places = {places.route, 1, solution.route(places.route).end() + 1};
        }
        return count;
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

    std::array<stretch, most_gaps + neighbor_lists::longest + 1> listed_{};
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
