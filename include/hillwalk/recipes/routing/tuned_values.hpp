#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <array>

/// The table of the values that were tuned for `routing_auto`, beside the defaults of its settings. Sizes are
/// in locations, and efforts in iterations for each location. A cooling is one run of annealing, from hot to
/// cold. A factor applies to the settings of a lone cooling.
namespace hillwalk::recipes::tuned {

/// Turns a measurement into a degree from 0 to 1, so that no setting jumps between two similar instances.
struct ramp {
    double none; ///< The measurement at which the degree is 0.
    double full; ///< The one at which it is 1.

    /// The degree for a measurement.
    constexpr double operator()(double measured) const {
        return std::clamp((measured - none) / (full - none), 0.0, 1.0);
    }
};

// Short, full routes exchange customers only by way of overloads and long detours, so annealing soon stops
// changing them. Packing them is then the hard part.
inline constexpr ramp packing_by_route{7.4, 7};  ///< How hard packing is, by the size of a route.
inline constexpr ramp packing_by_size{290, 300}; ///< The same by the size of the instance.
inline constexpr double packing_heat = 1.7;      ///< The factor on both temperatures.
inline constexpr double packing_penalty = 0.6;   ///< The factor on the penalty.
inline constexpr double packing_members = 0.5;   ///< The factor on the size of the population.
inline constexpr double string_swaps = 0.55;     ///< The share of the iterations that swap strings.
inline constexpr double no_room = 0.05;          ///< The `room` below which a fleet is full.

// A long run sees nearly all routes of the best solution there is, but never together. If they are short, set
// partitioning can put them together, and the population serves above all to find them.
inline constexpr ramp partitioning_by_route{12, 9};  ///< How well it pays, by the customers of a route.
inline constexpr double partitioning_share = 0.45;   ///< Its share of the breeding.
inline constexpr double partitioning_patience = 1;   ///< Its `patience` there.
inline constexpr double partitioning_members = 0.85; ///< The factor on the size of the population.
inline constexpr double partitioning_founding = 1.4; ///< The factor on the first members' share.

// The last stage alternates it with an iterated local search. The rounds grow in number and in length with
// the square root of the effort.
inline constexpr double refining_share = 0.4;         ///< The share of the budget for that stage.
inline constexpr ramp refining_by_effort{1000, 2000}; ///< How much of it a run of this effort gives.
inline constexpr double round_effort = 350;           ///< The effort that is worth one round.
inline constexpr double most_rounds = 200;            ///< Their greatest number.
inline constexpr double partitioning_in_round = 0.5;  ///< The share of a round for set partitioning.
inline constexpr double round_heat = 0.4;             ///< The search's first temperature, in typical legs.
inline constexpr double round_end_heat = 0.1;         ///< Its last one.

// A child must be better everywhere at once, which gets unlikely on a large instance. An iterated local
// search by regions has no such trouble. On a vast instance it does better without any population before it.
inline constexpr ramp regional_by_size{400, 500}; ///< How well it pays, by the size of the instance.
inline constexpr ramp vast_by_size{1500, 2000};   ///< How vast an instance is.
inline constexpr double regional_share = 0.5;     ///< The share of the budget for the last stage.
inline constexpr double vast_share = 0.88;        ///< The same on a vast instance.
inline constexpr double regional_heat = 0.8;      ///< Its first temperature, in typical legs.
inline constexpr double vast_heat = 1.2;          ///< The same on a vast instance.
inline constexpr double regional_cooling = 14;    ///< The ratio of its first temperature to its last.
inline constexpr double partitioning_of_regional =
    0.75; ///< The share of the stage that short routes give to rounds.

// That search seldom changes how many routes drive to a remote cluster, and one too many is dear. A cooling
// with cheap overloads tends to end with fewer, so each first member draws a price of its own.
inline constexpr double softest_member = 0.2; ///< The least factor on a first member's penalty.

// Under time windows the first solution has far too many routes. Two long routes merge only if long strings
// or whole tails move at once.
inline constexpr ramp merging_by_route{11, 12};  ///< How hard merging is, by the size of a route.
inline constexpr ramp merging_by_size{700, 750}; ///< The same by the size of the instance.
inline constexpr double merging_heat = 1.4;      ///< The factor on the first temperature.
inline constexpr double merging_strings = 1.75;  ///< The factor on the longest string.
inline constexpr double merging_crossings = 2;   ///< The factor on the share of the tail crossings.

// Few long routes change their shape only by long strings, and a small instance has the time for them. Where
// customers share a location, a string needs more of them to span as many locations.
inline constexpr double strings_grow_from = 10;   ///< The size of a route from which strings grow with it.
inline constexpr double strings_grow_below = 300; ///< The size of an instance below which they do.
inline constexpr double most_string_growth = 2;   ///< The greatest factor on the longest string.
inline constexpr double crowding_power = 0.7;     ///< Strings grow by this power of `per_location`.

// Moving whole clusters takes a temperature on the scale of the legs between them.
inline constexpr double cluster_swaps = 0.1; ///< The share of the iterations that swap clusters.
inline constexpr double cluster_leg_divisor =
    10; ///< Divides such a leg, to give the unit of that temperature.

// Where the order of the visits is constrained, a customer is tried near more others.
inline constexpr int ordered_neighbors_percent = 240; ///< The factor on the neighbors.
inline constexpr double blink = 0.01;                 ///< The chance to overlook a place.

// In a sparse graph the first solution's legs are about twice as long as a good solution's, and few long
// strings can be put back. A small one has so few ways to build a route that dearer places must be tried too.
inline constexpr double sparse_leg = 0.5;      ///< The factor on the typical leg.
inline constexpr double sparse_removals = 0.7; ///< The factor on the customers that are removed.
inline constexpr double sparse_blinks = 2;     ///< The places overlooked, of as many as there are locations.
inline constexpr double most_sparse_blink = 0.3; ///< The greatest chance to overlook a place.

// A small instance has the time to recover from cheap violations, which lead it out of deep valleys.
inline constexpr double cautious_from = 200;  ///< The size below which the penalty falls with the size.
inline constexpr double least_caution = 0.25; ///< The least factor on the penalty.

// The lengths of the coolings.
inline constexpr double opening_effort = 10; ///< Of the cold one that comes first.
inline constexpr double cooling_effort =
    300; ///< The least in which one gets back from the heat to good routes.

// Strings are too short to reverse or move a long part of a route, so long routes get a Lin-Kernighan search.
inline constexpr int long_route = 20;            ///< The size from which a route is long.
inline constexpr double share_for_routes = 0.04; ///< Its share of the budget, at the start and at the end.
inline constexpr double opening_kicks = 1;       ///< Its most kicks for each location at the start.
inline constexpr double member_kicks = 0.5;      ///< The same for each first member of a population.

// A population grows with the square root of the effort. A large instance gains less from one, since its
// distant regions already anneal independently.
inline constexpr double usual_effort = 6000;       ///< The effort at which it has its usual size.
inline constexpr double large_instance = 1000;     ///< The size of an instance from which it shrinks.
inline constexpr int fewest_members = 4;           ///< With fewer, there is one cooling instead.
inline constexpr double most_members = 100;        ///< Its greatest size.
inline constexpr double diversity = 0.5;           ///< That of `memetic`.
inline constexpr int renewal = 150;                ///< That of `memetic`.
inline constexpr double most_member_effort = 1000; ///< Of a first member's cooling.
inline constexpr double overrun = 0.06; ///< The share of the budget by which first members may take longer.
inline constexpr double breeding_share = 0.92; ///< The share of the budget that is left, up to the polish.
inline constexpr int exchanged_routes = 9;     ///< The most routes that a child takes from its mate.
inline constexpr int mending_effort = 16;      ///< The `effort` of `route_exchange`.
inline constexpr double hottest_mending = 0.2; ///< Its highest temperature, in typical legs.

/// How to make a population. Its first members should differ, so they start hotter and with cheaper
/// violations than a lone cooling.
struct breeding {
    double members;        ///< Its usual size.
    double share;          ///< The share of the iterations that go to the first members.
    double start_heat;     ///< The factor on their first temperature.
    double end_heat;       ///< The factor on their last temperature.
    double member_penalty; ///< The factor on their penalty.
    double child_penalty;  ///< The factor on a child's penalty.
    double margin;         ///< The `margin` of `route_exchange`.
};
inline constexpr breeding free_order{12, 0.23, 1.4, 1, 0.85, 0.85, 16};  ///< Where no rule minds the order.
inline constexpr breeding bound_order{18, 0.23, 1.8, 1, 0.85, 0.85, 35}; ///< Where one does.
inline constexpr double timed_member_penalty = 0.3; ///< The `member_penalty` under time windows.
/// Where few children succeed, if each member has the time to get feasible again: fewer first members, which
/// cool for longer and under a softer penalty.
inline constexpr breeding patient{12, 0.45, 1.8, 2, 0.12, 0.34, 35};
inline constexpr double patient_up_to = 750;   ///< The size of the largest instance that is bred so.
inline constexpr double patient_effort = 3000; ///< The least effort that it takes.

// The last cooling starts cool and with a high penalty, so as to change only details.
inline constexpr double polish_heat = 0.14; ///< The factor on the first temperature.
inline constexpr double polish_penalty = 3; ///< The factor on the penalty.

// With the fewest possible vehicles, few changes are feasible. At too high a price for violations a search
// never leaves the present routes, and at too low a one it never gets feasible again. The right price differs
// from instance to instance.
/// The factor on the penalty in each of the coolings that repack such a fleet.
inline constexpr std::array repacking_penalties{routing::unlimited, 1.0, 0.2, 3.0, 0.5, 10.0};
inline constexpr double repacking_effort =
    30; ///< The least of each. It is low, since the best is kept anyway.

} // namespace hillwalk::recipes::tuned

#include <hillwalk/core/detail/restore_macros.inc>
