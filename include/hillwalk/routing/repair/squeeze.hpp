#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

namespace hillwalk::routing::detail {

// A random move of a few customers, of two tails, or a reversal. Most start in a route that breaks a rule.
template <class Solution>
std::optional<trade> draw_any_trade(const Solution& solution, double far_share, auto& random) {
    constexpr int draws_for_a_violation = 16;
    constexpr int neighbors = 20;
    constexpr int longest_stretch = 3;
    const int customers = solution.network().customers();
    int customer = random.between(1, customers);
    const auto keeps_rules = [&] {
        return solution.is_skipped(customer) || solution.route(solution.route_of(customer)).violation() == 0;
    };
    for (int left = random.below(draws_for_a_violation); left > 0 && keeps_rules(); --left) {
        customer = random.between(1, customers);
    }
    const auto near = solution.network().neighbors().nearest(customer, neighbors);
    const int other = near.empty() || random.chance(far_share) ? random.between(0, customers)
                                                               : near[random.below(near.size())];
    if (solution.is_skipped(customer) ||
        (other == depot ? !solution.may_open_route() : solution.is_skipped(other))) {
        return std::nullopt;
    }
    const place from = solution.place_of(customer);
    place to = other == depot ? place{solution.spare(), 1} : solution.place_of(other);
    to.position += other == depot ? 0 : random.below(2);

    // One move in four is a 2-opt or a 2-opt*.
    if (random.below(4) > 0) {
        return make_trade(
            solution,
            {from.route, from.position,
             from.position + 1 + std::min(random.below(longest_stretch), random.below(longest_stretch))},
            {to.route, to.position, to.position + random.below(longest_stretch)});
    }
    if (from.route != to.route) {
        return make_trade(solution, {from.route, from.position, solution.route(from.route).end()},
                          {to.route, to.position, solution.route(to.route).end()});
    }
    const int last = std::max(from.position + 1, to.position);
    return make_trade(solution, {from.route, std::min(from.position, to.position), last, true},
                      {from.route, last, last});
}

// Anneals the violations of a complete solution away, as far as it can. Unlike an insertion, it can
// pass an overload from route to route until one has room, or drive a missing arc for a while.
//
// With more `boldness`, from 1 up, it starts hotter and minds the distance less.
template <class Solution, class Run>
void squeeze(Solution& solution, std::int64_t moves, double boldness, Run& run) {
    // In units of violation, in which one customer too many is about 1.
    const double hottest = std::min(0.5, 0.02 * boldness);
    constexpr double coldest = 0.002;
    constexpr int stages = 16;
    const auto& network = solution.network();
    const double trip = network.typical_trip();
    // The temperature of the distance stays, so that the routes keep their shape as far as they can.
    const double free_detour = 0.05 * boldness * trip;
    for (int stage = 0; stage < stages; ++stage) {
        const double temperature = geometric_schedule{}(hottest, coldest, stage / (stages - 1.0));
        for (std::int64_t left = moves / stages; left > 0 && solution.violating() > 0 && !run.interrupted();
             --left) {
            const auto move = draw_any_trade(solution, std::min(0.5, 0.1 * boldness), run.random());
            if (!move) {
                continue;
            }
            // Both parts are capped, or a missing arc would be a wall that no temperature could cross.
            const double violation = std::clamp(effect_of(solution, *move).violation, -1.0, 1.0);
            const double detour = std::clamp(distance_change(solution, *move), -trip, trip);
            if ((violation / temperature) + (detour / free_detour) < run.random().exponential()) {
                apply_trade(solution, *move);
            }
        }
    }
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
