#pragma once

#include <hillwalk/routing/insertion.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace hillwalk::routing::detail {

// Finds a customer's cheapest place, in every route or near its neighbors. It holds only a buffer.
class place_finder {
public:
    template <class Solution, class Skip>
    placement find(const Solution& solution, int customer, int neighbors, bool may_open, placement best,
                   Skip skip) {
        if (std::ssize(seen_at_) < solution.slots()) {
            seen_at_.resize(solution.slots());
        }
        ++round_;
        const auto whole = [&](int index) {
            if (std::exchange(seen_at_[index], round_) != round_ && !solution.route(index).empty()) {
                try_route(solution, customer, index, best, skip);
            }
        };
        const auto is_long = [&](int index) {
            return neighbors != complete && solution.route(index).size() > long_route;
        };
        const auto around = [&](place at, int reach) {
            const double surcharge = least_surcharge(solution, at.route, customer);
            const int last = std::min(at.position + reach, solution.route(at.route).end()) + 1;
            if (surcharge < best.cost) {
                scan_places(solution, customer,
                            {at.route, std::clamp(at.position + 1 - reach, 1, last), last}, surcharge, best,
                            skip);
            }
        };

        // The ruined routes come first: a good place found early turns the other routes down at a glance.
        const auto& gaps = solution.gaps();
        for (const place gap : std::span(gaps).first(std::min(gaps.size(), most_gaps))) {
            is_long(gap.route) ? around(gap, 8) : whole(gap.route);
        }
        for (const int other : solution.network().neighbors().nearest(customer, neighbors)) {
            if (const int index = solution.route_of(other); index != no_route && seen_at_[index] != round_) {
                is_long(index) ? around(solution.place_of(other), 1) : whole(index);
            }
        }
        if (may_open) {
            try_route(solution, customer, solution.spare(), best);
        }
        // Before it pays for a violation or a vehicle, it looks everywhere.
        const double vehicle = solution.network().vehicle_cost();
        if (neighbors == complete ||
            best.cost >= (vehicle > 0 ? vehicle : feasible_placement(solution).cost)) {
            for (int index = 0; index < solution.slots(); ++index) {
                if (least_surcharge(solution, index, customer) < best.cost) {
                    whole(index);
                }
            }
        }
        return best;
    }

private:
    static constexpr int long_route = 60;
    static constexpr std::size_t most_gaps = 16;

    std::vector<std::uint64_t> seen_at_;
    std::uint64_t round_ = 0;
};

// Inserts every unassigned customer, whatever it costs. It is quick on any instance.
template <class Solution>
void insert_the_rest(Solution& solution) {
    constexpr int neighbors = 40;
    place_finder finder;
    while (!solution.unassigned().empty()) {
        const int customer = solution.unassigned().back();
        const placement best =
            finder.find(solution, customer, neighbors, solution.may_open_route(), {}, never{});
        solution.insert(customer, best.found() ? best.at : place{solution.spare(), 1});
    }
}

} // namespace hillwalk::routing::detail
