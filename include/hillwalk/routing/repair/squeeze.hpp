#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// A random move after which the stop at `before` is followed by the one at `from`: an exchange of a few
// customers or of two tails, or a change of order within a route.
template <class Solution>
std::optional<trade> draw_link(const Solution& solution, place before, place from, bool may_reverse,
                               auto& random) {
    const place to{before.route, before.position + 1};
    const auto end = [&](place at) { return solution.route(at.route).end(); };
    constexpr double long_share = 0.25;
    if (random.chance(long_share)) {
        if (from.route != to.route) {
            return make_trade(solution, {from.route, from.position, end(from)},
                              {to.route, to.position, end(to)});
        }
        if (may_reverse && random.chance(0.5)) {
            const int first = std::min(from.position + 1, to.position);
            const int last = std::max(from.position + 1, to.position);
            return make_trade(solution, {from.route, first, last, true}, {from.route, last, last});
        }
        const int furthest = from.position < to.position ? to.position : end(from);
        return make_trade(solution, {from.route, from.position, random.between(from.position, furthest)},
                          {to.route, to.position, to.position});
    }
    constexpr int longest = 3;
    const int coming = 1 + std::min(random.below(longest), random.below(longest));
    const int going = random.below(longest);
    // Either the second stop moves with the customers that follow it, or the first with those that precede
    // it.
    if (random.chance(0.5)) {
        return make_trade(solution, {from.route, from.position, from.position + coming},
                          {to.route, to.position, to.position + going});
    }
    return make_trade(solution, {to.route, to.position - coming, to.position},
                      {from.route, from.position - going, from.position});
}

} // namespace hillwalk::routing::detail

namespace hillwalk::routing {

/// Removes the violations of a complete solution, and lengthens its routes as little as it can. It is a
/// guided local search (Voudouris and Tsang 1999) by random moves near the violations. Each route has a price
/// of its own for breaking a rule, and each customer one for arriving or leaving by a forbidden arc. A price
/// rises while its violation lasts, until it pays to pass the violation on. So an overload travels from route
/// to route until one has room, and does not come back the way it went.
template <route_solution Solution>
class squeeze {
public:
    /// Works on a copy of the solution.
    explicit squeeze(Solution start) : solution_(std::move(start)) {
        solution_.set_penalty_weight(unlimited);
        true_ = &solution_.network();
        // At this weight a forbidden arc is about as long as the way round it; see network/relaxed_arcs.hpp.
        constexpr double mild_weight = 0.6;
        solution_.set_penalty_weight(mild_weight);
        constexpr double temperature_in_legs = 0.35;
        temperature_ = temperature_in_legs * near_distance();
        if (solution_.network().is_relaxed()) {
            leaving_.resize(true_->nodes());
            arriving_.resize(true_->nodes());
        }
    }

    /// Samples up to so many more moves, and says whether the violations are gone. The higher the `haste`,
    /// from about 1 up, the faster the prices rise: success then comes sooner, but with longer routes.
    template <route_run Run>
    HILLWALK_NOINLINE bool go_on(std::int64_t moves, double haste, Run& run) {
        for (; moves > 0 && !run.interrupted_now(); moves -= period) {
            raise_prices(haste);
            for (int left = period; left > 0; --left) {
                if (solution_.violating() == 0) {
                    return true;
                }
                try_a_move(run.random());
            }
        }
        return solution_.violating() == 0;
    }

    /// The routes as they are now, with violations forbidden.
    [[nodiscard]] Solution result() const {
        Solution copy = solution_;
        copy.set_penalty_weight(unlimited);
        return copy;
    }

private:
    static constexpr int period = 100; // The moves between two changes of the prices.

    // About the length of a leg in a good solution.
    [[nodiscard]] double near_distance() const {
        constexpr int rank = 3;
        std::vector<double> distances;
        for (int customer = 1; customer <= true_->customers(); ++customer) {
            if (const auto near = true_->neighbors().nearest(customer, rank); !near.empty()) {
                distances.push_back(std::min(solution_.network().distance(customer, near.back()),
                                             solution_.network().distance(near.back(), customer)));
            }
        }
        return detail::robust_mean(std::move(distances), true_->typical_trip());
    }

    [[nodiscard]] bool is_forbidden(int from, int to) const {
        return solution_.network().distance(from, to) != true_->distance(from, to);
    }

    // Also lists the customers at the violations. All prices fall a little, so that old ones are forgotten.
    void raise_prices(double haste) {
        const double trip = true_->typical_trip();
        const double least = 2 * trip;
        const double most = 1e4 * trip;
        // Forbidden arcs move about more easily than overloads, so with them the prices change faster.
        const double kept = 1 - (leaving_.empty() ? 0.0002 : 0.001);
        const double growth = 1 + (haste * (leaving_.empty() ? 0.004 : 0.012));
        rates_.resize(solution_.slot_count() + period, least); // Each move may add a slot.
        constexpr double common_step = 0.00005;
        // Without this, a last forbidden arc would wander among cheap places for ever.
        common_price_ += common_step * haste * trip;
        involved_.clear();
        for (int index = 0; index < solution_.slot_count(); ++index) {
            const auto& route = solution_.route(index);
            rates_[index] = std::clamp(rates_[index] * (route.violation() > 0 ? growth : kept), least, most);
            for (int position = 1; route.violation() > 0 && position < route.end(); ++position) {
                involve(route[position], 1);
            }
            for (int position = 1; route.contents().drives_relaxed_arc && position <= route.end();
                 ++position) {
                if (const leg each = route.leg_to(position); is_forbidden(each.from, each.to)) {
                    constexpr int emphasis = 4; // A forbidden arc gets about as many moves as a whole route.
                    const double step = 0.0015 * haste * trip;
                    leaving_[each.from] += involve(each.from, emphasis) ? step : 0;
                    arriving_[each.to] += involve(each.to, emphasis) ? step : 0;
                }
            }
        }
        for (std::size_t node = 0; node < leaving_.size(); ++node) {
            leaving_[node] *= kept;
            arriving_[node] *= kept;
        }
    }

    bool involve(int node, int times) {
        if (true_->is_customer(node)) {
            involved_.insert(involved_.end(), times, node);
        }
        return true_->is_customer(node);
    }

    std::optional<trade> draw_move(auto& random) const {
        constexpr int neighbors = 20;
        // Shares of the moves: that start at a violation, that link to a depot, and that link to any
        // customer.
        constexpr double focused_share = 0.9;
        constexpr double depot_share = 0.1;
        constexpr double far_share = 0.03;
        const int customers = true_->customers();
        const int customer = !involved_.empty() && random.chance(focused_share)
                                 ? involved_[random.below(involved_.size())]
                                 : random.between(1, customers);
        if (solution_.route_of(customer) == no_route) {
            return std::nullopt;
        }
        const place at = solution_.place_of(customer);
        // Among one-way arcs, customers in reverse order would be linked by many that are missing.
        const bool may_reverse = !true_->sparse() || true_->distances().symmetric();
        if (random.chance(depot_share)) {
            const int index = solution_.may_open_route() && random.chance(0.5)
                                  ? solution_.spare()
                                  : random.below(solution_.slot_count());
            if (solution_.route(index).empty() &&
                (index != solution_.spare() || !solution_.may_open_route())) {
                return std::nullopt;
            }
            return random.chance(0.5)
                       ? detail::draw_link(solution_, {index, 0}, at, may_reverse, random)
                       : detail::draw_link(solution_, at, {index, solution_.route(index).end()}, may_reverse,
                                           random);
        }
        const auto near = solution_.network().neighbors().nearest(customer, neighbors);
        const int other = near.empty() || random.chance(far_share) ? random.between(1, customers)
                                                                   : near[random.below(near.size())];
        if (solution_.route_of(other) == no_route) {
            return std::nullopt;
        }
        // The neighbors are near in one direction at least. In a sparse graph the other arc may be missing.
        const double there = true_->distance(customer, other);
        const double back = true_->distance(other, customer);
        return (true_->sparse() && there != back ? there < back : random.chance(0.5))
                   ? detail::draw_link(solution_, at, solution_.place_of(other), may_reverse, random)
                   : detail::draw_link(solution_, solution_.place_of(other), at, may_reverse, random);
    }

    [[nodiscard]] double price(int index, double violation) const {
        constexpr double surcharge = 0.015; // So that even the least violation is worth a detour.
        return violation > 0 ? rates_[index] * (violation + surcharge) : 0;
    }

    [[nodiscard]] double arc_price(int from, int to) const {
        return is_forbidden(from, to) ? common_price_ + leaving_[from] + arriving_[to] : 0;
    }

    // Accepts as annealing does, at a fixed temperature.
    void try_a_move(auto& random) {
        const std::optional<trade> move = draw_move(random);
        if (!move) {
            return;
        }
        const stretch& one = move->one;
        const stretch& other = move->other;
        const double before = solution_.route(one.route).violation();
        // Where missing arcs are not relaxed, they count as violations. Their length would make them walls.
        const double most_change = true_->sparse() && leaving_.empty() ? true_->typical_trip() : unlimited;
        double allowed =
            (temperature_ * random.exponential()) -
            std::clamp(detail::distance_change(solution_, *move), -most_change, most_change) +
            price(one.route, before) +
            (move->within_route() ? 0 : price(other.route, solution_.route(other.route).violation()));
        if (!leaving_.empty()) {
            for_each_changed_leg(
                solution_, *move,
                [&](int from, int to, double /*distance*/) { allowed += arc_price(from, to); },
                [&](int from, int to) { allowed -= arc_price(from, to); });
        }
        // Takes a changed route's price off what the move is allowed to cost, and says whether any is left.
        const auto affords = [&](const stretch& hole, std::initializer_list<stretch> parts, int size) {
            if (allowed >= 0 && size > 0) {
                allowed -= price(hole.route,
                                 solution_.network().violation(detail::summary_with(solution_, hole, parts)));
            }
            return allowed >= 0;
        };
        const int gain = other.size() - one.size();
        if (move->within_route() ? affords({one.route, one.first, other.last},
                                           {other, {one.route, one.last, other.first}, one}, 1)
                                 : affords(one, {other}, solution_.route(one.route).size() + gain) &&
                                       affords(other, {one}, solution_.route(other.route).size() - gain)) {
            apply_trade(solution_, *move);
        }
    }

    Solution solution_;
    const typename Solution::network_type* true_ = nullptr; // The network with the true distances.
    double temperature_ = 0;
    double common_price_ = 0;      // What any forbidden arc costs besides its length.
    std::vector<double> rates_;    // For each slot, what a violation of 1 costs.
    std::vector<double> leaving_;  // For each node, what such an arc from it costs on top,
    std::vector<double> arriving_; // and one to it. Both are empty unless such arcs are relaxed.
    std::vector<int> involved_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
