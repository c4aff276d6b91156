#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/network.hpp>
#include <hillwalk/routing/network/known_states.hpp>
#include <hillwalk/routing/solution/segment_cache.hpp>
#include <hillwalk/routing/solution/stop_list.hpp>

#include <algorithm>
#include <bit>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <type_traits>
#include <vector>

namespace hillwalk::routing {

template <network_like Network>
class solution;
template <network_like Network>
class solution_extension;

/// One vehicle's visits. The customers are at positions 1 to `size()`, between two visits to a depot.
///
/// A head is the stops before a position, and a tail those from it on. A move is evaluated by joining their
/// summaries, such as their loads; see `route_rule`. These are worked out when asked for, and cached until a
/// change reaches them. Changes tend to fall near one another, so few are lost. Because of that cache, even a
/// const route serves one thread at a time.
template <network_like Network>
class route {
public:
    /// What the rules need to know of some consecutive visits, such as their distance and their load.
    using summary = typename Network::summary;

    /// A route's stops and totals, without the cached summaries of its heads and tails.
    struct content {
        detail::stop_list stops{};
        summary total{};
        double violation = 0;
        double extra_cost = 0;
        /// A hash of all its changes: two routes with the same history have the same stops.
        std::uint64_t history = 0;
        /// Whether it drives a forbidden arc for a penalty; see `network::at_weight`.
        bool drives_relaxed_arc = false;
    };

    /// Makes an empty route. The network must outlive it.
    explicit route(const Network& network) : network_(&network), heads_(1), tails_(1) {
        take_type(0);
        set_total(network.join(heads_.front(), leg_to(1), tails_.front()));
    }

    /// The number of its stops between the two ends.
    [[nodiscard]] int size() const { return now_.stops.size() - 2; }
    /// Whether it has no customer, and so uses no vehicle.
    [[nodiscard]] bool empty() const { return size() == 0; }
    /// The position of the return to the depot.
    [[nodiscard]] int end() const { return size() + 1; }
    /// The node at a position, from 0 to `end()`.
    [[nodiscard]] int operator[](int position) const {
        assert(position >= 0 && position <= end() && "positions run from 0 to end()");
        return now_.stops[position].node;
    }
    /// All stops in order, with the depot at both ends.
    [[nodiscard]] std::span<const stop> stops() const {
        return {now_.stops.data(), static_cast<std::size_t>(now_.stops.size())};
    }
    /// The summary of the whole route, from which the rules tell its violation.
    [[nodiscard]] const summary& total() const { return now_.total; }
    /// The distance from the depot back to the depot.
    [[nodiscard]] double distance() const { return now_.total.distance; }
    /// How far it breaks the rules: 0 if it keeps all.
    [[nodiscard]] double violation() const { return now_.violation; }
    /// Its vehicle's type. It is 0 where all vehicles are alike.
    [[nodiscard]] int type() const { return Network::type_of(now_.total); }
    /// What each unit of its distance costs.
    [[nodiscard]] double distance_cost() const { return network_->distance_cost(type()); }
    /// What it costs beyond its distance; see `network::extra_cost`.
    [[nodiscard]] double extra_cost() const { return Network::has_extra_cost ? now_.extra_cost : 0; }
    /// All that a copy of it needs.
    [[nodiscard]] const content& contents() const { return now_; }

    /// The summary of the stops before a position.
    [[nodiscard]] const summary& head(int position) const {
        assert(position >= 1 && position <= end() + 1 && "the head must hold a stop of the route");
        if (position > known_heads_) {
            extend_heads(position);
        }
        return heads_[position - 1];
    }

    /// The summary of the stops from a position on.
    [[nodiscard]] const summary& tail(int position) const {
        assert(position >= 0 && position <= end() && "the tail must hold a stop of the route");
        const int count = end() + 1 - position;
        if (count > known_tails_) {
            extend_tails(count);
        }
        return tails_[count - 1];
    }

    /// The summary of the stops of a stretch of it, which must be more than 16, in the stretch's direction.
    [[nodiscard]] summary long_segment(const stretch& part) const
        requires(!Network::identical_vehicles)
    {
        assert(part.first >= 1 && part.size() > segments_.spacing && part.last <= end() &&
               "the segment must be long");
        return segments_.of(*network_, *this, part);
    }

    /// The leg that arrives at a position.
    [[nodiscard]] leg leg_to(int position) const {
        return {(*this)[position - 1], (*this)[position], now_.stops[position].leg};
    }

    /// The `total` that it would have with a customer inserted at a position. `in` is the distance to that
    /// customer, and `out` the distance on from it.
    [[nodiscard]] summary total_with(int customer, int position, double in, double out) const {
        if constexpr (Network::has_walks) {
            summary sum = joined_with(customer, position, in, out);
            walk(sum, position, position, {&customer, 1}, type());
            return sum;
        } else {
            return joined_with(customer, position, in, out);
        }
    }

    /// The same without a walk, and so a lower bound under a `walking_rule`.
    [[nodiscard]] summary joined_with(int customer, int position, double in, double out) const {
        const summary& visit = network_->visit(customer);
        if (!network_->ordered()) {
            return network_->join(total(), {depot, customer, in + out - now_.stops[position].leg}, visit);
        }
        return network_->join(network_->join(head(position), {(*this)[position - 1], customer, in}, visit),
                              {customer, (*this)[position], out}, tail(position));
    }

    /// Makes a summary exact that was joined for this route with `nodes` in place of the stops from `first`
    /// to before `last`, on a vehicle of a type with the same depots. It gives up where that plainly passes a
    /// limit.
    template <std::same_as<summary> Summary>
    detail::walk_outcome walk(Summary& sum, int first, int last, std::span<const int> nodes, int on_type,
                              detail::walk_limit limit = {}) const {
        if constexpr (Network::has_walks) {
            if (network_->needs_walk() && size() - (last - first) + std::ssize(nodes) > 0) {
                return network_->walker(on_type).walk(sum,
                                                      {stops().first(first), nodes, stops().subspan(last)},
                                                      on_type == type() ? &states(first) : nullptr, limit);
            }
        }
        return detail::walk_outcome::confirmed;
    }

private:
    friend solution<Network>;
    friend solution_extension<Network>;

    // A small summary is carried along in registers. A large one is built in its place, which saves copies.
    static constexpr bool builds_in_place =
        sizeof(summary) > 128 && std::is_trivially_destructible_v<summary>;

    HILLWALK_FLAT_PART void insert(int customer, int position) {
        // The search for this place has just brought the customer's row of distances into the cache. So
        // where distances are symmetric, the leg into the customer is read from that row too.
        const int before = (*this)[position - 1];
        const double in = network_->distances().symmetric() ? network_->distance(customer, before)
                                                            : network_->distance(before, customer);
        const double out = network_->distance(customer, (*this)[position]);
        if (builds_in_place && !network_->ordered()) {
            network_->add_to(now_.total, in + out - now_.stops[position].leg, customer);
        } else {
            now_.total = joined_with(customer, position, in, out);
        }
        make_room(position, position, 1);
        now_.stops[position] = {customer, in};
        now_.stops[position + 1].leg = out;
        note(position, customer);
        price_total();
    }

    /// Puts `customers` in place of the stops from `first` up to, and without, `last`.
    void replace(int first, int last, std::span<const int> customers) {
        make_room(first, last, static_cast<int>(customers.size()));
        note(-first, last);
        int position = first;
        for (const int customer : customers) {
            now_.stops[position] = {customer, network_->distance((*this)[position - 1], customer)};
            note(position++, customer);
        }
        measure_leg(position);
        if constexpr (builds_in_place) {
            network_->join_into(now_.total, head(position), leg_to(position), tail(position));
        } else {
            now_.total = network_->join(head(position), leg_to(position), tail(position));
        }
        price_total();
    }

    void set_type(int type) {
        take_type(type);
        note(0, type);
        measure_leg(1);
        measure_leg(end());
        set_total(head(end() + 1));
    }

    // Puts a type's depots at both ends.
    void take_type(int type) {
        std::tie(now_.stops[0].node, now_.stops[end()].node) = network_->ends_of(type);
        heads_.front() = network_->departure(type);
        tails_.front() = network_->visit((*this)[end()]);
        keep_known(1, 1);
        if constexpr (Network::has_walks) {
            states_.forget();
        }
    }

    // An empty route has length 0, even if its vehicle would end at another depot than it starts from.
    void measure_leg(int position) {
        now_.stops[position].leg = !Network::identical_vehicles && empty()
                                       ? 0
                                       : network_->distance((*this)[position - 1], (*this)[position]);
    }

    /// Takes other contents, which begin with `same_front` and end with `same_back` of the present stops.
    void assign(const content& other, int same_front = 1, int same_back = 1) {
        const int former_type = type();
        now_ = other;
        segments_.forget();
        if (type() != former_type) {
            take_type(type());
        }
        keep_known(same_front, same_back);
    }

    /// Computes the legs and totals of the same stops on another network.
    void move_to(const Network& network) {
        network_ = &network;
        segments_.forget();
        for (int position = 1; position <= end(); ++position) {
            measure_leg(position);
        }
        keep_known(1, 1);
        set_total(head(end() + 1));
    }

    void make_room(int first, int last, int count) {
        const int kept = end() + 1 - last;
        segments_.forget();
        now_.stops.make_room(first, last, count);
        keep_known(first, kept);
    }

    // Forgets what is cached, except for so many stops at the front and at the back.
    void keep_known(int front, int back) {
        known_heads_ = std::min(known_heads_, front);
        known_tails_ = std::min(known_tails_, back);
        if constexpr (Network::has_walks) {
            states_.keep(front, back, end() + 1);
        }
    }

    // Mixes a change into the hash `history`.
    void note(int position, int what) {
        const auto change = static_cast<std::uint64_t>((std::int64_t{position} << 32U) + what);
        now_.history = (std::rotl(now_.history, 29) + change) * 0xBF58476D1CE4E5B9U;
    }

    void set_total(const summary& sum) {
        now_.total = sum;
        price_total();
    }

    // A vehicle that stays at home breaks no rule and costs nothing.
    HILLWALK_FLAT_PART void price_total() {
        if constexpr (Network::has_walks) {
            if (network_->needs_walk() && !empty()) {
                network_->walker(type()).finish(now_.total, states(end() + 1).behind(end()), stops());
            }
        }
        now_.violation = empty() ? 0 : network_->violation(total());
        now_.extra_cost = empty() ? 0 : network_->extra_cost(total());
        now_.drives_relaxed_arc = network_->is_relaxed() && !empty() && network_->drives_relaxed_arc(stops());
    }

    HILLWALK_NOINLINE HILLWALK_FLATTEN void extend_heads(int count) const {
        if (std::ssize(heads_) < count) {
            heads_.resize(now_.stops.size() + 8);
        }
        extend(heads_, known_heads_, count, [&](const summary& before, int position, auto join) {
            join(before, leg_to(position), network_->visit((*this)[position]));
        });
        known_heads_ = count;
    }

    HILLWALK_NOINLINE HILLWALK_FLATTEN void extend_tails(int count) const {
        if (std::ssize(tails_) < count) {
            tails_.resize(now_.stops.size() + 8);
        }
        extend(tails_, known_tails_, count, [&](const summary& behind, int index, auto join) {
            const int position = end() - index;
            join(network_->visit((*this)[position]), leg_to(position + 1), behind);
        });
        known_tails_ = count;
    }

    // The states of the stepping rules, which are right for at least so many stops.
    template <class Walking = Network>
    const detail::known_states<typename Walking::walk_state>& states(int count) const {
        if (count > states_.count()) {
            extend_states<Walking>(count);
        }
        return states_;
    }

    template <class Walking>
    HILLWALK_NOINLINE HILLWALK_FLATTEN void extend_states(int count) const {
        states_.extend(network_->walker(type()), *this, count);
    }

    // `next(previous, index, join)` calls `join` with the two summaries and the leg that make up the next.
    void extend(std::vector<summary>& sums, int known, int count, auto next) const {
        if constexpr (builds_in_place) {
            for (int index = known; index < count; ++index) {
                next(sums[index - 1], index,
                     [&](const auto&... parts) { network_->join_into(sums[index], parts...); });
            }
        } else {
            summary sum = sums[known - 1];
            for (int index = known; index < count; ++index) {
                next(sum, index, [&](const auto&... parts) { sums[index] = sum = network_->join(parts...); });
            }
        }
    }

    content now_;
    const Network* network_;
    mutable std::vector<summary> heads_;
    mutable std::vector<summary> tails_; // Counted from the end, so that an insertion shifts none of them.
    mutable int known_heads_ = 1;
    mutable int known_tails_ = 1;
    [[no_unique_address]] mutable std::conditional_t<Network::identical_vehicles, detail::no_segment_cache,
                                                     detail::segment_cache<summary>> segments_;
    [[no_unique_address]] mutable std::conditional_t<
        Network::has_walks, detail::known_states<typename Network::walk_state>, detail::no_states> states_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
