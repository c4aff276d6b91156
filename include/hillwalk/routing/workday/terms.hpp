#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Gathers the terms of a stop or a vehicle type from the library's rules of time, and from a user's own.

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/workday/break_rule.hpp>
#include <hillwalk/routing/workday/latest_start_rule.hpp>
#include <hillwalk/routing/workday/overtime_rule.hpp>
#include <hillwalk/routing/workday/ride_time_rule.hpp>
#include <hillwalk/routing/workday/several_windows_rule.hpp>
#include <hillwalk/routing/workday/soft_window_rule.hpp>
#include <hillwalk/routing/workday/speed_factor_rule.hpp>
#include <hillwalk/routing/workday/time_rule.hpp>

#include <algorithm>
#include <concepts>
#include <iterator>
#include <vector>

namespace hillwalk::routing::detail {

inline void require_of_terms(bool holds, const char* message) {
    if (!holds) {
        throw invalid_instance(message);
    }
}

inline void require_rising(const std::vector<rising_cost>& costs) {
    for (const rising_cost& cost : costs) {
        require_of_terms(cost.from >= 0 && cost.rate >= 0 && cost.rate <= largest_amount,
                         "a rule of time has a cost whose threshold or rate is negative or not a number");
    }
}

// The library's rules state their terms in order and in range. A user's rules need not.
HILLWALK_LAZY void put_in_order(stop_terms& terms, const instance& data) {
    require_of_terms(terms.span.earliest >= 0 && terms.span.earliest <= largest_amount &&
                         terms.span.earliest <= terms.span.latest,
                     "a rule of time leaves a stop no time at which its service may start");
    for (const time_window& gap : terms.gaps) {
        require_of_terms(gap.earliest <= gap.latest && gap.latest <= largest_amount,
                         "a rule of time has a gap that never ends, or ends before it starts");
    }
    require_of_terms(terms.longest_ride >= 0, "a rule of time has a longest ride below 0");
    require_of_terms(terms.longest_ride == unlimited ||
                         (data.is_customer(terms.ride_from) && terms.ride_from != terms.node),
                     "a rule of time has a longest ride, but its ride_from is not another customer");
    require_rising(terms.start_costs);
    std::ranges::sort(terms.gaps, {}, &time_window::earliest);
}

HILLWALK_LAZY void put_in_order(vehicle_terms& terms, const vehicle_type& /*type*/) {
    require_of_terms(terms.speed > 0 && terms.speed <= largest_amount && terms.waiting_cost >= 0 &&
                         terms.waiting_cost <= largest_amount && terms.longest_duration >= 0,
                     "a rule of time has a speed, a waiting cost or a longest duration that is out of range");
    require_of_terms(terms.departure.earliest >= 0 && terms.departure.earliest <= largest_amount &&
                         terms.departure.latest >= 0 && terms.latest_end >= 0,
                     "a rule of time has a departure or an end that is out of range");
    require_rising(terms.duration_costs);
    require_of_terms(std::ssize(terms.rests) <= vehicle_terms::most_rests,
                     "the rules of time give a vehicle more than 4 rests");
    for (const required_rest& rest : terms.rests) {
        require_of_terms(
            rest.window.earliest <= rest.window.latest && rest.window.latest <= largest_amount &&
                rest.duration > 0 && rest.duration <= largest_amount,
            "a rule of time has a rest that takes no time, or whose window is empty or never closes");
    }
    std::ranges::sort(terms.rests, {}, [](const required_rest& rest) { return rest.window.earliest; });
    double over = -unlimited;
    for (const required_rest& rest : terms.rests) {
        require_of_terms(rest.window.earliest >= over,
                         "the rules of time give a vehicle rests that may overlap");
        over = rest.window.latest + rest.duration;
    }
}

struct any_argument {
    template <class Wanted>
    operator Wanted&() const;
};

// Whether some `add_to` takes these terms, even one that is not const or has other parameters. The braces
// keep a template from deducing their type, since it may be meant for the other kind of terms.
template <class Rule, class Terms>
concept takes_terms =
    requires(Rule& rule, Terms& terms) { rule.add_to({terms}); } ||
    requires(Rule& rule, Terms& terms, any_argument other) { rule.add_to({terms}, other); } ||
    requires(Rule& rule, Terms& terms, any_argument other) { rule.add_to({terms}, other, other); };

template <class Rule, class Terms>
concept adds_terms = (std::same_as<Terms, stop_terms> ? stop_time_rule<Rule> : vehicle_time_rule<Rule>);

// One sound `add_to` makes a `time_rule`, so another that does not quite fit would be passed over. One that
// takes its terms by value would be called, but change only a copy.
template <class Rule, class Terms>
concept loses_terms =
    takes_terms<Rule, const Terms> || (!adds_terms<Rule, Terms> && takes_terms<Rule, Terms>);

template <class Terms, class Source, time_rule Rule>
void add_own(Terms& terms, [[maybe_unused]] const Source& source, [[maybe_unused]] const Rule& rule) {
    static_assert(!loses_terms<Rule, Terms>,
                  "hillwalk: a rule of time would have no effect. Declare 'void add_to(stop_terms&, const "
                  "instance&) const' or 'void add_to(vehicle_terms&, const vehicle_type&) const'");
    if constexpr (adds_terms<Rule, Terms>) {
        rule.add_to(terms, source);
    }
    put_in_order(terms, source);
}

template <time_rule... Own>
stop_terms terms_of_stop(const instance& data, int node, int shipment, const Own&... own) {
    stop_terms terms{.node = node, .shipment = shipment, .span = data.window(node)};
    several_windows_rule::add_to(terms, data);
    soft_window_rule::add_to(terms, data);
    ride_time_rule::add_to(terms, data);
    (add_own(terms, data, own), ...);
    return terms;
}

template <time_rule... Own>
vehicle_terms terms_of_vehicle(const instance& data, const vehicle_type& type, const Own&... own) {
    const double opening = type.start == free_start ? 0 : data.window(type.start).earliest;
    vehicle_terms terms{.departure = {.earliest = std::max(type.shift.earliest, opening)},
                        .latest_end = type.shift.latest,
                        .longest_duration = type.longest_duration};
    if (type.time_cost > 0) {
        terms.duration_costs.push_back({.from = 0, .rate = type.time_cost});
    }
    break_rule::add_to(terms, type);
    overtime_rule::add_to(terms, type);
    latest_start_rule::add_to(terms, type);
    speed_factor_rule::add_to(terms, type);
    (add_own(terms, type, own), ...);
    return terms;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
