#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/vns.hpp>

#include <string_view>

// The car renter's recipes that go from one local optimum to the next.

namespace hillwalk::recipes {

struct car_renter_vnd {
    static constexpr std::string_view name = "vnd";
    static constexpr std::string_view summary = "cheapest insertion, then one descent over cities and cars";

    int neighbors = 16;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
    }

    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return multi_start{.construct = greedy{car_renter::cheapest_insertion{}},
                           .improve = car_renter::full_descent(neighbors),
                           .stop = iterations{1}};
    }
};

struct car_renter_grasp {
    static constexpr std::string_view name = "grasp";
    static constexpr std::string_view summary =
        "randomized insertion with a reactive alpha, each followed by a descent";

    int neighbors = 8;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
    }

    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return grasp{.construct = car_renter::cheapest_insertion{},
                     .improve = car_renter::full_descent(neighbors),
                     .alpha = reactive_alpha{{0.05, 0.2, 0.5, 1}}};
    }
};

struct car_renter_grasp_relinking {
    static constexpr std::string_view name = "grasp-pr";
    static constexpr std::string_view summary = "GRASP that relinks each solution with one of an elite pool";

    int neighbors = 8;
    int elite = 5;
    double margin = 0.2;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::near_cities_parameter, neighbors);
        visit({"elite", "solutions in the pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path that is passed over", 0, 0.45}, margin);
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        const auto descend = car_renter::full_descent(neighbors);
        return grasp{.construct = car_renter::cheapest_insertion{},
                     .improve = descend,
                     .memory = elite_pool{.size = elite, .least_distance = 2 + (problem.cities() / 3)},
                     .relink = path_relinking{.steps = car_renter::relinking_steps{},
                                              .improve = descend,
                                              .length = 0.5,
                                              .margin = margin},
                     .alpha = reactive_alpha{{0.05, 0.2, 0.5, 1}}};
    }
};

struct car_renter_vns {
    static constexpr std::string_view name = "vns";
    static constexpr std::string_view summary = "ever more random moves, each time followed by a descent";

    int strongest = 10;
    int moves = 2;
    int neighbors = 6;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the last strength before it starts over", 1, 1000}, strongest);
        visit({"moves", "random moves for each unit of strength", 1, 1000}, moves);
        visit(detail::near_cities_parameter, neighbors);
    }

    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        const any_of shakes{car_renter::move_city{16}, car_renter::city_moves(), car_renter::car_moves()};
        return detail::after_insertion(vns{.perturb = random_moves{shakes, moves},
                                           .improve = car_renter::full_descent(neighbors),
                                           .strongest = strongest,
                                           .accept = not_worse{}});
    }
};

struct car_renter_ils {
    static constexpr std::string_view name = "ils";
    static constexpr std::string_view summary =
        "a ruin and recreation, a descent, and annealing's acceptance";

    int removed = 15;
    double temperature = 0.5;
    int neighbors = 6;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::removed_cities_parameter, removed);
        visit(detail::car_temperature_parameter, temperature);
        visit(detail::near_cities_parameter, neighbors);
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        const double hot = temperature * problem.typical_leg();
        return detail::after_insertion(ils{.perturb = ruin_and_recreate{car_renter::car_removal{removed},
                                                                        detail::scaled_reinsertion(problem)},
                                           .improve = car_renter::full_descent(neighbors),
                                           .accept = metropolis{hot, hot / 5}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
