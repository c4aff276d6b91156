#pragma once

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/vns.hpp>

#include <string_view>

// The routing recipes that go from one local optimum to the next.

namespace hillwalk::recipes {

namespace detail {

inline reactive_alpha route_alpha() {
    return reactive_alpha{{0.05, 0.1, 0.25, 0.5, 1}};
}

// Savings leaves too many routes where the order of the visits is constrained. There, insertion does better.
template <class Problem>
auto route_construction() {
    if constexpr (Problem::network_type::order_free) {
        return routing::savings{.choices = 40};
    } else {
        return routing::solomon_insertion{};
    }
}

} // namespace detail

struct routing_vnd {
    static constexpr std::string_view name = "vnd";
    static constexpr std::string_view summary = "savings, then one descent over six neighborhoods";

    int neighbors = 40;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return multi_start{.improve = detail::route_descent(neighbors), .stop = iterations{1}};
    }
};

struct routing_grasp {
    static constexpr std::string_view name = "grasp";
    static constexpr std::string_view summary =
        "randomized savings or insertion with a reactive alpha, then a descent";

    int neighbors = 20;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return detail::after_fleet_minimization(grasp{.construct = detail::route_construction<Problem>(),
                                                      .improve = detail::route_descent(neighbors),
                                                      .alpha = detail::route_alpha()});
    }
};

struct routing_grasp_relinking {
    static constexpr std::string_view name = "grasp-pr";
    static constexpr std::string_view summary = "GRASP that relinks each solution with one of an elite pool";

    int neighbors = 20;
    int elite = 10;
    double margin = 0.2;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit({"elite", "solutions in the pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path that is passed over", 0, 0.24}, margin);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const auto descend = detail::route_descent(neighbors);
        return detail::after_fleet_minimization(grasp{
            .construct = detail::route_construction<Problem>(),
            .improve = descend,
            .memory = elite_pool{.size = elite, .least_distance = 1 + (problem.data().customers() / 10)},
            .relink =
                path_relinking{
                    .steps = routing::relinking_steps{}, .improve = descend, .length = 0.5, .margin = margin},
            .alpha = detail::route_alpha()});
    }
};

struct routing_ils {
    static constexpr std::string_view name = "ils";
    static constexpr std::string_view summary =
        "a ruin and recreation, a descent, and annealing's acceptance";

    double removed = 15;
    double temperature = 0.5;
    int neighbors = 12;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed by a perturbation, on average", 1, 1000}, removed);
        visit({"temperature", "at the start, in typical legs", 0, 1000}, temperature);
        visit(detail::neighbors_parameter, neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const double hot = temperature * problem.typical_leg();
        return detail::after_fleet_minimization(
            ils{.perturb = ruin_and_recreate{routing::string_removal{.removed = removed},
                                             routing::greedy_reinsertion{.neighbors = 40}},
                .improve = detail::route_descent(neighbors),
                .accept = metropolis{hot, hot / 20}});
    }
};

struct routing_vns {
    static constexpr std::string_view name = "vns";
    static constexpr std::string_view summary = "ever more random moves, each time followed by a descent";

    int strongest = 10;
    int moves = 3;
    int neighbors = 12;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the last strength before it starts over", 1, 1000}, strongest);
        visit({"moves", "random moves for each unit of strength", 1, 1000}, moves);
        visit(detail::neighbors_parameter, neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return detail::after_fleet_minimization(
            vns{.perturb = random_moves{detail::route_moves(neighbors), moves},
                .improve = detail::route_descent(neighbors),
                .strongest = strongest,
                .accept = not_worse{}});
    }
};

} // namespace hillwalk::recipes
