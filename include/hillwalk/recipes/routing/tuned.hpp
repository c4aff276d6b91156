#pragma once

#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/instance_shape.hpp>
#include <hillwalk/routing/route_exchange.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/memetic.hpp>
#include <hillwalk/search/planned.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace hillwalk::recipes {

/// The tuned search for any route model: one long cooling where the budget is tight, and a population bred
/// from short ones where it is not.
struct routing_auto {
    static constexpr std::string_view name = "auto";
    static constexpr std::string_view summary =
        "annealed string removal and reinsertion; given time, bred by route exchange";

    double removed = 8.5;
    int longest = 7;
    double crossing = 0.4;
    int neighbors = 11;
    double start_temperature = 2.2;
    double end_temperature = 0.035;
    double penalty = 1;
    double population = 1;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average; more on small instances", 1, 1000},
              removed);
        visit({"longest", "the longest string removed; more on small instances", 1, 1000}, longest);
        visit({"crossing", "the share of the iterations that try to cross two tails", 0, 1}, crossing);
        visit({"neighbors", "a customer is tried near so many others, more where order matters; 0 for all", 0,
               100},
              neighbors);
        visit({"start-temperature", "in typical legs", 0, 1000}, start_temperature);
        visit({"end-temperature", "in typical legs", 0, 1000}, end_temperature);
        visit(detail::penalty_parameter, penalty);
        visit({"population", "a factor on the size that suits the budget; 0 for one cooling", 0, 100},
              population);
    }

    /// One cooling.
    template <stop_rule Stop>
    [[nodiscard]] auto anneal(const detail::instance_shape& shape, Stop stop) const {
        // Few long routes change their shape only by long strings, and a small instance has the time for
        // them.
        const double boldness = std::clamp(std::min(shape.route / 10, 300 / shape.customers), 1.0, 2.0);
        // It also has the time to recover from cheap violations, which lead it out of deep valleys.
        const double caution = std::clamp(shape.customers / 200, 0.25, 1.0);
        const routing::string_removal strings{removed * std::sqrt(boldness),
                                              static_cast<int>(longest * boldness)};
        return lns{.ruin = routing::tail_crossing{strings, crossing},
                   .recreate = routing::greedy_reinsertion{.neighbors = shape.ordered ? 12 * neighbors / 5
                                                                                      : neighbors},
                   .accept = metropolis{start_temperature * shape.leg, end_temperature * shape.leg},
                   .penalty = rising_penalty{penalty * caution * shape.weight},
                   .stop = stop};
    }

private:
    // A population grows with the iterations that each customer can have. A large instance gains less from
    // one, since its distant regions already anneal independently.
    [[nodiscard]] int members(const detail::instance_shape& shape, remaining_budget left) const {
        const double suited = (shape.ordered ? 18 : 12) *
                              std::sqrt(left.iterations / shape.customers / 6000) *
                              std::min(1.0, 1000 / shape.customers);
        return static_cast<int>(std::min(population * suited, 100.0));
    }

    [[nodiscard]] auto breed(const detail::instance_shape& shape, remaining_budget left, int size,
                             bool wanted) const {
        const double length = std::clamp(0.23 * left.iterations / size, 1.0, 1000 * shape.customers);
        // Founders should differ, so they start hotter and with softer constraints than a lone cooling.
        auto founder = anneal(shape, iterations{static_cast<std::int64_t>(length)});
        founder.accept.start_temperature *= shape.ordered ? 1.8 : 1.4;
        founder.penalty.initial_weight *= shape.timed ? 0.3 : 0.85;
        return memetic{.construct = same_start{},
                       .improve = founder,
                       .recombine =
                           routing::route_exchange{.most_routes = 9,
                                                   .ruin = founder.ruin,
                                                   .recreate = founder.recreate,
                                                   .penalty = {0.85 * penalty * shape.weight},
                                                   .effort = 16,
                                                   .start_temperature = std::min(0.2, start_temperature),
                                                   .end_temperature = end_temperature,
                                                   .margin = shape.ordered ? 35.0 : 16.0},
                       .size = size,
                       .founding = 0.29,
                       .diversity = 0.5,
                       .renewal = 150,
                       .count_nested = true,
                       .stop = budget_share{0.92 * left.share} || iterations{wanted ? INT64_MAX : 0}};
    }

    [[nodiscard]] auto spend(const detail::instance_shape& shape, remaining_budget left) const {
        constexpr int fewest = 4;
        const int size = members(shape, left);
        const bool breeds = size >= fewest;
        // After breeding, the last cooling only polishes.
        auto last = anneal(shape, cooling_length{breeds ? 1 : 300 * shape.customers});
        if (breeds) {
            last.accept.start_temperature *= 0.14;
            last.penalty.initial_weight *= 3;
        }
        return sequence{breed(shape, left, std::max(size, fewest), breeds), last};
    }

public:
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const detail::instance_shape shape(problem);
        // A brief cold search comes first: it sets the pace, and a run that is cut short has a good answer.
        return detail::after_fleet_minimization(
            sequence{anneal(shape, cooling_length{300 * shape.customers, 10 * shape.customers}),
                     planned{[*this, shape](remaining_budget left) { return spend(shape, left); }}});
    }
};

} // namespace hillwalk::recipes
