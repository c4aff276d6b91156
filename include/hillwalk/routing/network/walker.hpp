#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// How a network prices a route under its walking rules. A model without any compiles none of this.

#include <hillwalk/routing/network/known_states.hpp>
#include <hillwalk/routing/network/rule_set.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

namespace hillwalk::routing::detail {

template <class Rule>
struct state_type {
    using type = nothing;
};
template <stepping_rule Rule>
struct state_type<Rule> {
    using type = typename Rule::state;
};

// A route as a change would leave it: the stops that it keeps in front, new ones, and those that it keeps
// behind. Its two ends are among the kept ones.
struct changed_stops {
    std::span<const stop> front;
    std::span<const int> middle;
    std::span<const stop> back;
};

// A walk is given up once it plainly adds more than `most` to what the summary alone would cost.
struct walk_limit {
    double penalty_rate = 1;
    double most = unlimited;
};

// Whether the summary's charges were right already, have been put right, or remain bounds.
enum class walk_outcome : std::uint8_t { confirmed, changed, given_up };

// Walks routes on one vehicle type. The rules see the instance's nodes only: a reload is its depot, and the
// place where an open route ends, or a free one starts, is left out.
template <class Network, class Vehicle, class Type, class... Rules>
class walker {
    using rules_type = rule_set<Type, Rules...>;
    using summary = typename rules_type::summary;
    using charges = std::array<route_charge, rules_type::walking_rules>;
    using stop_buffer = boost::container::small_vector<stop, 128>;

public:
    using state = pack<typename state_type<Rules>::type...>;

    walker(const Network& network, const rules_type& rules, const Vehicle& by, int type)
        : network_(network), rules_(rules), by_(by), type_(type) {}

    // The state at a route's first stop.
    [[nodiscard]] state start(int node) const {
        state now;
        if (!network_.is_nowhere(node)) {
            for_each_walked([&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
                if constexpr (steps<Rule, std::remove_cvref_t<decltype(by)>...>) {
                    part_of<index>(now) = rule.start(network_.node_of(node), by...);
                } else if constexpr (stepping_rule<Rule>) {
                    static_assert(steps<Rule>,
                                  "hillwalk: a rule that takes the vehicle needs a model with fleet_rule");
                    part_of<index>(now) = rule.start(network_.node_of(node));
                }
            });
        }
        return now;
    }

    // Goes on to the next stop. Returns how far the charges so far exceed `least`, a violation counting
    // `rate`.
    double step(state& now, leg drive, const charges& least = {}, double rate = 1) const {
        if (network_.is_added(std::max(drive.from, drive.to))) [[unlikely]] {
            if (network_.is_nowhere(drive.to)) {
                return 0;
            }
            if (network_.is_nowhere(drive.from)) {
                now = start(drive.to);
                return 0;
            }
            drive = {network_.node_of(drive.from), network_.node_of(drive.to), drive.distance};
        }
        double surplus = 0;
        for_each_walked([&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            const route_charge& bound = least[rules_type::walking_rank(index)];
            if constexpr (steps<Rule, std::remove_cvref_t<decltype(by)>...>) {
                surplus += excess(rule.step(part_of<index>(now), drive, by...), bound, rate);
            } else if constexpr (stepping_rule<Rule>) {
                surplus += excess(rule.step(part_of<index>(now), drive), bound, rate);
            }
        });
        return surplus;
    }

    // Whether walks go on alike from two states. It is false where a rule's state has no `==`.
    [[nodiscard]] bool same(const state& one, const state& other) const {
        bool alike = true;
        for_each_walked([&]<class Rule>(const Rule& /*rule*/, auto index, const auto&... /*by*/) {
            if constexpr (std::equality_comparable<typename state_type<Rule>::type>) {
                alike = alike && part_of<index>(one) == part_of<index>(other);
            } else {
                alike = alike && !stepping_rule<Rule>;
            }
        });
        return alike;
    }

    // Makes the summary of a whole route exact, given the state behind its last stop.
    HILLWALK_NOINLINE void finish(summary& total, const state& end, std::span<const stop> stops) const {
        stops = stops.subspan(network_.is_nowhere(stops.front().node) ? 1 : 0);
        stops = stops.first(stops.size() - (network_.is_nowhere(stops.back().node) ? 1 : 0));
        stop_buffer renamed;
        if (network_.has_reloads()) {
            for (const auto [node, distance] : stops) {
                renamed.push_back({network_.node_of(node), distance});
            }
            stops = {renamed.data(), renamed.size()};
        }
        rules_.for_each(by_, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (walking_rule<Rule>) {
                total.walked.of[rules_type::walking_rank(index)] =
                    is_walked(rule)
                        ? exact(rule, part_of<index>(end), stops, by...)
                        : summarized_charge(rule, part_of<index>(total.parts), total.distance, by...);
            }
        });
        total.walked.type = type_;
    }

    // Makes the summary of a changed route exact. `known` has the states of the route as it is, at least
    // those of the `front`, or is null.
    HILLWALK_NOINLINE HILLWALK_FLATTEN walk_outcome walk(summary& total, const changed_stops& route,
                                                         const known_states<state>* known,
                                                         walk_limit limit) const {
        charges least;
        rules_.for_each(by_, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (walking_rule<Rule>) {
                least[rules_type::walking_rank(index)] =
                    summarized_charge(rule, part_of<index>(total.parts), total.distance, by...);
            }
        });
        // The stops are listed as they are walked, since most walks end after a few.
        const std::size_t kept = route.front.size();
        const std::size_t size = kept + route.middle.size() + route.back.size();
        stop_buffer buffer(size, boost::container::default_init);
        stop* const stops = buffer.data();
        const std::size_t first = known != nullptr ? kept : 1;
        const std::size_t back = kept + route.middle.size();
        const std::span<const state> ending = known != nullptr ? known->ending() : std::span<const state>();
        state now =
            known != nullptr ? known->behind(static_cast<int>(kept) - 1) : start(route.front.front().node);
        int last = route.front[first - 1].node;
        for (std::size_t position = first; position < size; ++position) {
            stop next{};
            if (position > back) {
                next = route.back[position - back];
            } else if (position < kept) {
                next = route.front[position];
            } else {
                next.node = position < back ? route.middle[position - kept] : route.back.front().node;
                next.leg = network_.distance(last, next.node);
            }
            stops[position] = next;
            const leg drive{std::exchange(last, next.node), next.node, next.leg};
            if (step(now, drive, least, limit.penalty_rate) > limit.most) {
                return walk_outcome::given_up;
            }
            if (const std::size_t left = size - position;
                position >= back && left <= ending.size() && same(now, ending[ending.size() - left])) {
                now = ending.back();
                std::ranges::copy(route.back.last(left - 1), stops + position + 1);
                break;
            }
        }
        std::copy_n(route.front.data(), first, stops);
        finish(total, now, {stops, size});
        for (std::size_t rank = 0; rank < least.size(); ++rank) {
            const route_charge& found = total.walked.of[rank];
            if (found.violation != least[rank].violation || found.cost != least[rank].cost) {
                return walk_outcome::changed;
            }
        }
        return walk_outcome::confirmed;
    }

private:
    void for_each_walked(auto visit_rule) const {
        rules_.for_each(by_, [&]<class Rule>(const Rule& rule, auto index, const auto&... by) {
            if constexpr (walking_rule<Rule>) {
                // If a model has but one such rule, nothing is walked unless that needs it.
                if (rules_type::walking_rules == 1 || is_walked(rule)) {
                    visit_rule(rule, index, by...);
                }
            }
        });
    }

    static double excess(const route_charge& charge, const route_charge& bound, double rate) {
        return (rate * positive_part(charge.violation - bound.violation)) +
               positive_part(charge.cost - bound.cost);
    }

    template <class Rule, class... By>
    static route_charge exact(const Rule& rule, [[maybe_unused]] const auto& end, std::span<const stop> stops,
                              [[maybe_unused]] const By&... by) {
        if constexpr (steps<Rule, By...>) {
            return rule.finish(end, stops, by...);
        } else if constexpr (steps<Rule>) {
            return rule.finish(end, stops);
        } else if constexpr (walks<Rule, By...>) {
            return rule.walk(stops, by...);
        } else {
            static_assert(walks<Rule>,
                          "hillwalk: a rule that takes the vehicle needs a model with fleet_rule");
            return rule.walk(stops);
        }
    }

    const Network& network_;
    const rules_type& rules_;
    const Vehicle& by_;
    int type_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
