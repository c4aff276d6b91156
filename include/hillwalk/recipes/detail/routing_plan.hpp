#pragma once

#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/fleet_holding.hpp>
#include <hillwalk/recipes/detail/instance_shape.hpp>
#include <hillwalk/recipes/detail/one_route_fewer.hpp>
#include <hillwalk/recipes/detail/squeezing_lns.hpp>
#include <hillwalk/routing/lin_kernighan.hpp>
#include <hillwalk/routing/route_exchange.hpp>
#include <hillwalk/routing/ruins/long_leg_exchange.hpp>
#include <hillwalk/routing/ruins/string_exchange.hpp>
#include <hillwalk/search/anytime.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/memetic.hpp>
#include <hillwalk/search/planned.hpp>
#include <hillwalk/search/sequence.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk::recipes::detail {

// `budget || kicks`, where there may be no limit on the kicks. With one type of stop rule, the Lin-Kernighan
// search is compiled once.
struct kick_limit {
    budget_share budget{};
    std::optional<iterations> kicks{};

    verdict operator()(const progress_with<double>& state) const {
        return kicks ? (budget || *kicks)(state) : budget(state);
    }
    [[nodiscard]] std::optional<double> share(const progress& state) const {
        return kicks ? (budget || *kicks).share(state) : budget.share(state);
    }
};

// How `routing_auto` spends a budget on one instance. A cooling is one run of annealing, from hot to cold.
// The comments say why each factor is there; the values are empirical.
template <class Problem, class Settings>
class routing_plan {
public:
    routing_plan(Settings settings, instance_shape shape) : settings_(std::move(settings)), shape_(shape) {
        // Full routes exchange customers only by way of overloads and long detours, so annealing soon stops
        // changing them. It therefore runs hotter, with cheaper overloads.
        if (shape_.many_short_routes) {
            constexpr double hotter = 1.7;
            constexpr double softer = 0.6;
            settings_.start_temperature *= hotter;
            settings_.end_temperature *= hotter;
            settings_.penalty *= softer;
        }
        // Under time windows the first solution has far too many routes. Two long routes merge only if long
        // strings or whole tails move at once.
        if (shape_.many_long_timed_routes) {
            constexpr double hotter = 1.4;
            constexpr double longer = 1.75;
            settings_.start_temperature *= hotter;
            settings_.longest = static_cast<int>(longer * settings_.longest);
            // Doubled, up to 1. An invalid share stays invalid, and so is still refused.
            settings_.crossing = std::max(settings_.crossing, std::min(1.0, 2 * settings_.crossing));
        }
    }

    // One annealing run. All of them have one type of stop rule, and so are compiled once.
    [[nodiscard]] HILLWALK_NOINLINE auto cooling(cooling_length stop) const {
        // A small instance has the time to recover from cheap violations, which lead it out of deep valleys.
        constexpr double cautious_from = 200; // Locations.
        constexpr double least_caution = 0.25;
        const double caution = std::clamp(shape_.locations / cautious_from, least_caution, 1.0);
        // Moving whole clusters takes a temperature on the scale of the legs between them.
        constexpr double cluster_leg_divisor = 10;
        const double hot = settings_.start_temperature *
                           std::max(shape_.heat * shape_.leg, shape_.between_clusters / cluster_leg_divisor);
        return squeezing_lns(lns{.ruin = all_ruins(),
                                 .recreate = fleet_holding{reinsertion()},
                                 .accept = metropolis{hot, settings_.end_temperature * shape_.leg},
                                 .penalty = rising_penalty{settings_.penalty * caution * shape_.weight},
                                 .stop = stop});
    }

    template <routing::route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        std::optional<scored_of<Run>> own_start = begin_cold(current, run);
        if (shape_.one_vehicle && !shape_.ordered && shape_.locations >= long_route) {
            routing::chained_lin_kernighan<kick_limit>{}(current, run);
            return;
        }

        if (shape_.holding_weight > 0) {
            repack(current, run);
            return;
        }
        // Strings are too short to reverse or move a long stretch, so long routes get shares of their own.
        // Time windows seldom allow such a move.
        remaining_budget left = run.budget_left();
        const double for_routes = shape_.route >= 2 * long_route && !shape_.timed ? share_for_routes : 0;
        const auto share_left = [&] { return std::max(0.0, run.budget_left().share - for_routes); };
        shorten_routes(share_for_routes, 1)(current, run);

        constexpr int fewest_members = 4;
        if (const int size = members(left); size >= fewest_members) {
            // Only a slow annealing packs many short routes tightly enough to empty some, and children keep
            // their parents' number of routes. In a full fleet or a sparse graph, short runs and children
            // seldom end feasible at all. So there one member gets half of the budget.
            if ((shape_.many_short_routes || shape_.full_fleet || shape_.few_arcs) && !own_start) {
                own_start = current;
                cooling(cooling_length{.shortest = full_cooling(), .fraction = left.share / 2})(current, run);
                left = run.budget_left();
            }
            // A cooling returns its start unless it beats it, so members that all began at a good solution
            // would all be that solution. It therefore becomes the first member, and the others begin at the
            // model's own start.
            int made = 0;
            const auto make_member = [&](const auto& improve, scored_of<Run>& member) {
                if (own_start) {
                    if (made++ == 0) {
                        return;
                    }
                    member = *own_start;
                }
                improve(member, run);
            };
            breeding({share_left(), left.iterations}, size, for_routes > 0, make_member)(current, run);
            polish(share_left())(current, run);
        } else if (own_start && left.share > 0) {
            // A cooling may not get back to the level of a good start. Then the polish goes on from the
            // start.
            cooling(cooling_length{.shortest = full_cooling(), .fraction = share_left() / 2})(current, run);
            polish(share_left())(current, run);
        } else {
            cooling(cooling_length{.shortest = full_cooling(),
                                   .fraction = for_routes > 0 ? share_left() : 1})(current, run);
        }
        if (for_routes > 0) {
            routing::chained_lin_kernighan<kick_limit>{.fewest_customers = long_route}(current, run);
        }
    }

private:
    static constexpr int long_route = 20; // In locations. Up to here, strings rearrange a route well enough.
    static constexpr double share_for_routes = 0.04; // Of the budget, at the start and again at the end.

    // String removal, followed now and then by an exchange of two routes' tails.
    [[nodiscard]] routing::tail_crossing<routing::string_removal> strings() const {
        // Few long routes change their shape only by long strings, and a small instance has the time for
        // them.
        constexpr double short_route = 10;     // In locations. Beyond it, strings grow with the routes,
        constexpr double small_instance = 300; // but only on instances below this size.
        constexpr double most_growth = 2;
        const double growth = std::clamp(
            std::min(shape_.route / short_route, small_instance / shape_.locations), 1.0, most_growth);
        // Where several customers share a location, a string needs more of them to span as many locations. In
        // a sparse graph few long strings can be put back.
        constexpr double crowding_power = 0.7;
        constexpr double sparse_removals = 0.7;
        const double crowding = std::pow(shape_.per_location, crowding_power);
        const double removed =
            settings_.removed * std::sqrt(growth) * crowding * (shape_.sparse ? sparse_removals : 1);
        // Only a valid setting is raised to one customer, so an invalid one is still refused.
        return {.ruin = {.removed = settings_.removed >= 1 ? std::max(1.0, removed) : 0,
                         .longest = static_cast<int>(settings_.longest * growth * crowding)},
                .share = settings_.crossing};
    }

    // The strings, and the swaps that the instance calls for.
    [[nodiscard]] auto all_ruins() const {
        const double cluster_share = shape_.between_clusters > 0 ? 0.1 : 0;
        const routing::sometimes with_clusters{cluster_share,
                                               routing::cluster_swap{shape_.long_leg / shape_.distance_cost},
                                               routing::ruin_over<Problem>(strings())};
        const double string_share = shape_.many_short_routes || shape_.full_fleet ? 0.55 : 0;
        return routing::sometimes{string_share, routing::string_swap{}, with_clusters};
    }

    [[nodiscard]] routing::greedy_reinsertion reinsertion() const {
        // Where the order of the visits is constrained, a customer is tried near more others.
        constexpr int ordered_percent = 240;
        constexpr double entries_for_location = 2; // The most that one has in a neighbor list.
        const auto neighbors = static_cast<int>(
            std::min(shape_.per_location, entries_for_location) *
            (shape_.ordered ? ordered_percent * settings_.neighbors / 100 : settings_.neighbors));
        // A small sparse graph has so few ways to build a route that the dearer places must be tried too.
        constexpr double usual_blink = 0.01;
        constexpr double sparse_blinks = 2; // Places that are overlooked, of as many as there are locations.
        constexpr double most_blink = 0.3;
        const double blink = shape_.sparse
                                 ? std::clamp(sparse_blinks / shape_.locations, usual_blink, most_blink)
                                 : usual_blink;
        return {.blink = blink, .neighbors = neighbors};
    }

    // Runs only the cold end of a cooling. That measures how long an iteration takes, and gives a good answer
    // to a run that is cut short. If the user gave a start, the model's own start is improved too, and
    // `current` becomes the better of the two. If that is the user's, the other is returned.
    template <class Run>
    std::optional<scored_of<Run>> begin_cold(scored_of<Run>& current, Run& run) const {
        constexpr double iterations_for_each_location = 10;
        auto opening =
            cooling(cooling_length{full_cooling(), iterations_for_each_location * shape_.locations});
        if (shape_.shipments) {
            // Its first iteration could otherwise overload a long route, which so cold a search is slow to
            // undo.
            opening.penalty.start_weight = routing::unlimited;
        }
        auto fresh = score(run.problem(), run.problem().initial_solution(run.random()));
        const bool has_rival =
            !run.nested() && fresh.solution.feasible() &&
            run.problem().cost_offset(fresh.solution) <= run.problem().cost_offset(current.solution) &&
            broken_pairs(fresh.solution, current.solution) > 0;
        opening(current, run);
        if (!has_rival || run.iterations() == 0) {
            return std::nullopt;
        }
        opening(fresh, run);
        if (is_better(run.problem(), current, fresh)) {
            return fresh;
        }
        current = std::move(fresh);
        return std::nullopt;
    }

    // With the fewest possible vehicles, few changes to the routes are feasible, and a population gains
    // nothing. So it cools again and again from the best solution, at different prices for violations. At too
    // high a price the search never leaves the present routes, and at too low a one it never gets feasible
    // again. The right price differs from instance to instance.
    template <class Run>
    void repack(scored_of<Run>& current, Run& run) const {
        if constexpr (routing::fleet_problem<problem_of<Run>>) {
            if (current.solution.feasible() && routing::shipment_annealing::suits(run.problem())) {
                shorten_with_absences(current, run);
                return;
            }
        }
        constexpr std::array factors{routing::unlimited, 1.0, 0.2, 3.0, 0.5, 10.0};
        for (std::size_t turn = 0; turn < factors.size(); ++turn) {
            const double share = run.budget_left().share / static_cast<double>(factors.size() - turn);
            cool_full_fleet(share, factors[turn])(current, run);
        }
    }

    // Routes that are full of shipments seldom recover from a late arrival, but can often take back a
    // shipment that was left out for a while.
    template <class Run>
    void shorten_with_absences(scored_of<Run>& current, Run& run) const {
        constexpr double before_polish = 0.9; // Of the budget that is left.
        routing::shipment_annealing{{before_polish * run.budget_left().share}}(current, run);
        cool_full_fleet(run.budget_left().share, routing::unlimited)(current, run);
    }

    [[nodiscard]] auto cool_full_fleet(double share, double penalty_factor) const {
        constexpr double full_heat =
            30; // Iterations for each location. Few, since the best solution is kept anyway.
        auto search = cooling(cooling_length{.shortest = full_heat * shape_.locations, .fraction = share});
        search.penalty.start_weight = penalty_factor * settings_.penalty * shape_.holding_weight;
        return search;
    }

    // A brief Lin-Kernighan search. Where no route is long, it ends at once.
    [[nodiscard]] auto shorten_routes(double share, double kicks_for_each_location) const {
        const auto kicks = static_cast<std::int64_t>(std::ceil(kicks_for_each_location * shape_.locations));
        return routing::chained_lin_kernighan{.fewest_customers =
                                                  static_cast<int>(long_route * shape_.per_location),
                                              .temperature = 0,
                                              .stop = kick_limit{{share}, iterations{kicks}}};
    }

    // The fewest iterations in which a cooling from the highest temperature gets back to good routes.
    [[nodiscard]] double full_cooling() const {
        constexpr double iterations_for_each_location = 300;
        return iterations_for_each_location * shape_.locations;
    }

    // Whether to have fewer first members, which cool for longer and under a softer penalty. That suits an
    // instance on which few children succeed, if each member has the time to get feasible again.
    [[nodiscard]] bool patient(remaining_budget left) const {
        constexpr double most_locations = 750;
        constexpr double iterations_for_each = 3000;
        return shape_.hard_to_breed && shape_.locations <= most_locations &&
               left.iterations >= iterations_for_each * shape_.locations;
    }

    // A population grows with the iterations that each customer can have. A large instance gains less from
    // one, since its distant regions already anneal independently.
    [[nodiscard]] int members(remaining_budget left) const {
        constexpr double most_members = 100;
        constexpr double reference_budget = 6000; // Iterations for each location.
        const double usual_members = shape_.ordered && !patient(left) ? 18 : 12;
        const double reference_members = shape_.many_short_routes ? usual_members / 2 : usual_members;
        constexpr double large_instance = 1000; // Locations.
        const double suited = reference_members *
                              std::sqrt(left.iterations / shape_.locations / reference_budget) *
                              std::min(1.0, large_instance / shape_.locations);
        return static_cast<int>(std::min(settings_.population * suited, most_members));
    }

    // The cooling that makes a first member of the population. The members should differ, so it starts hotter
    // and with softer constraints than a lone cooling.
    [[nodiscard]] auto first_cooling(double length, bool softly) const {
        constexpr double most_for_each_location = 1000; // Iterations.
        // Factors on a lone cooling's settings.
        const double hotter_start = shape_.ordered ? 1.8 : 1.4;
        const double usually_softer = shape_.timed ? 0.3 : 0.85;
        const double softer_constraints = softly ? 0.12 : usually_softer;
        const double warmer_end = softly ? 2 : 1;
        const double count = std::floor(std::clamp(length, 1.0, most_for_each_location * shape_.locations));
        auto search = cooling(cooling_length{.shortest = count, .longest = count});
        search.accept.start_temperature *= hotter_start;
        search.penalty.start_weight *= softer_constraints;
        search.accept.end_temperature *= warmer_end;
        return search;
    }

    [[nodiscard]] auto breeding(remaining_budget left, int size, bool long_routes, auto make_member) const {
        // Shares of the budget. The first members may take longer than meant, since the time of an iteration
        // is an estimate.
        const double meant_for_first_members = patient(left) ? 0.45 : 0.23;
        constexpr double overrun = 0.06;
        const double allowed_to_first_members = meant_for_first_members + overrun;
        constexpr double before_polish = 0.92;
        const auto improve = first_cooling(meant_for_first_members * left.iterations / size, patient(left));
        // A factor on a child's first penalty weight.
        const double softer_constraints = patient(left) ? 0.34 : 0.85;
        constexpr double hottest_mending = 0.2; // In typical legs.
        const routing::route_exchange recombine{
            .most_routes = 9,
            .ruin = strings(),
            .recreate = reinsertion(),
            .penalty = {softer_constraints * settings_.penalty * shape_.weight},
            .effort = 16,
            .start_temperature = std::min(hottest_mending, settings_.start_temperature),
            .end_temperature = improve.accept.end_temperature / shape_.leg,
            .margin = shape_.ordered ? 35.0 : 16.0};
        const double kicks_for_each_location = long_routes ? 0.5 : 0;
        const sequence cool{one_route_fewer<decltype(improve)>{improve, shape_.timed},
                            shorten_routes(1, kicks_for_each_location)};
        return memetic{.construct = same_start{},
                       .improve = [=](auto& member, auto& /*run*/) { make_member(cool, member); },
                       .recombine = recombine,
                       .size = size,
                       .founding = allowed_to_first_members,
                       .diversity = 0.5,
                       .renewal = 150,
                       .improve_children = false,
                       .count_nested = true,
                       .stop = budget_share{before_polish * left.share}};
    }

    // A last cooling from the best solution. It starts cool and with a high penalty, so as to change only
    // details.
    [[nodiscard]] auto polish(double share) const {
        constexpr double cooler = 0.14; // A factor on the start temperature.
        constexpr double stricter = 3;  // A factor on the first penalty weight.
        auto search = cooling(cooling_length{.fraction = share});
        search.accept.start_temperature = cooler * settings_.start_temperature * shape_.leg;
        search.penalty.start_weight *= stricter;
        return search;
    }

    Settings settings_;
    instance_shape shape_;
};

// The whole of `routing_auto`. It takes the plain run, so it is compiled once whatever the observers are.
template <class Settings>
struct tuned_routing_search {
    Settings settings;
    instance_shape shape;

    template <routing::route_problem Problem, class Engine>
    HILLWALK_NOINLINE void operator()(scored<Problem>& current, run_context<Problem, Engine>& run) const {
        anytime{routing::after_fleet_minimization(routing_plan<Problem, Settings>(settings, shape),
                                                  shape.shipments)}(current, run);
    }
};

} // namespace hillwalk::recipes::detail
