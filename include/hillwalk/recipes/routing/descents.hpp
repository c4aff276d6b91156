#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/local_relinking.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/vns.hpp>

#include <cmath>
#include <cstdint>
#include <string_view>

// The routing recipes that go from one local optimum to the next.

namespace hillwalk::recipes {

namespace detail {

inline reactive_alpha route_alpha() {
    return reactive_alpha{{0.05, 0.1, 0.25, 0.5, 1}};
}

// The local search of a GRASP: a descent, and then a few kicks for each customer, of which none may worsen.
inline auto kicked_descent(const auto& problem, int neighbors, double kicks) {
    return ils{.perturb = string_kick(10),
               .improve = quick_descent(neighbors),
               .penalty = tempting_penalty(problem),
               .stop = iterations{static_cast<std::int64_t>(std::ceil(kicks * problem.data().customers()))}};
}

inline constexpr parameter kicks_parameter{
    "kicks", "ruins after each descent, for each customer; 0 for a plain descent", 0, 1000};

} // namespace detail

struct routing_vnd {
    static constexpr std::string_view name = "vnd";
    static constexpr std::string_view summary = "savings, then one descent over eight neighborhoods";

    int neighbors = 40;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return multi_start{.improve = vnd{detail::route_descent(neighbors),
                                          routing::exchange<2, 2>{neighbors}, routing::swap_star{}},
                           .stop = iterations{1}};
    }
};

struct routing_grasp {
    static constexpr std::string_view name = "grasp";
    static constexpr std::string_view summary =
        "randomized savings or insertion with a reactive alpha, then a descent with a few kicks";

    int neighbors = 12;
    double kicks = 2;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit(detail::kicks_parameter, kicks);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            grasp{.construct = detail::route_construction<Problem>(),
                  .improve = detail::kicked_descent(problem, neighbors, kicks),
                  .alpha = detail::route_alpha()});
    }
};

struct routing_grasp_relinking {
    static constexpr std::string_view name = "grasp-pr";
    static constexpr std::string_view summary =
        "GRASP that relinks each solution with an elite one, by short paths";

    int neighbors = 12;
    int elite = 1;
    double margin = 0;
    double kicks = 1;
    double paths = 1;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::neighbors_parameter, neighbors);
        visit({"elite", "solutions in the pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path that is passed over", 0, 0.24}, margin);
        visit(detail::kicks_parameter, kicks);
        visit({"paths", "short paths in a relinking, for each unit of distance", 0.01, 100}, paths);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(grasp{
            .construct = detail::route_construction<Problem>(),
            .improve = detail::kicked_descent(problem, neighbors, kicks),
            .memory = elite_pool{.size = elite, .least_distance = 1 + (problem.data().customers() / 10)},
            .relink = local_relinking{.steps = routing::relinking_steps{},
                                      .improve = detail::quick_descent(neighbors),
                                      .paths = paths,
                                      .margin = margin,
                                      .penalty = detail::tempting_penalty(problem)},
            .alpha = detail::route_alpha()});
    }
};

struct routing_ils {
    static constexpr std::string_view name = "ils";
    static constexpr std::string_view summary =
        "string removals of adaptive strength, a descent near them, and annealing's acceptance";

    double removed = 7;
    double temperature = 1;
    int neighbors = 12;
    int strongest = 3;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed by a perturbation of strength 1, on average", 1, 1000}, removed);
        visit({"temperature", "at the start, in typical legs", 0, 1000}, temperature);
        visit(detail::neighbors_parameter, neighbors);
        visit({"strongest", "the most that the strength adapts to", 1, 1000}, strongest);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            ils{.perturb = adaptive_strength{detail::string_kick(removed), strongest},
                .improve = detail::quick_descent(neighbors),
                .accept = detail::cooling_acceptance(problem, temperature),
                .penalty = detail::tempting_penalty(problem)});
    }
};

struct routing_vns {
    static constexpr std::string_view name = "vns";
    static constexpr std::string_view summary =
        "ever stronger shakes in one place, each followed by a descent";

    int strongest = 3;
    int moves = 0;
    int neighbors = 12;
    double removed = 7;
    double temperature = 1;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the last strength before it starts over", 1, 1000}, strongest);
        visit({"moves", "random moves for each unit of strength, after the removals", 0, 1000}, moves);
        visit(detail::neighbors_parameter, neighbors);
        visit({"removed", "customers removed for each unit of strength, on average", 1, 1000}, removed);
        visit({"temperature", "at the start, in typical legs", 0, 1000}, temperature);
    }

    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return detail::after_fleet_minimization(
            vns{.perturb = in_turn{detail::string_kick(removed),
                                   random_moves{detail::route_moves(neighbors), moves}},
                .improve = detail::quick_descent(neighbors),
                .strongest = strongest,
                .accept = detail::cooling_acceptance(problem, temperature),
                .penalty = detail::tempting_penalty(problem)});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
