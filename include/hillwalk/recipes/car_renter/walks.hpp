#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <algorithm>
#include <cmath>
#include <string_view>

// The car renter's recipes that walk on through worse solutions, a step at a time.

namespace hillwalk::recipes {

struct car_renter_tabu {
    static constexpr std::string_view name = "tabu";
    static constexpr std::string_view summary =
        "tabu search over edges and cars, crossing the quota's border";

    double tenure = 3;
    int tolerance = 0;
    int neighbors = 5;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure", "the mean, in square roots of the number of cities", 0, 1000}, tenure);
        visit({"tolerance", "how many tabu attributes a move may add", 0, 10}, tolerance);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// The search without its start.
    HILLWALK_LAZY [[nodiscard]] auto improver(const qcars& problem) const {
        const int mean = static_cast<int>(tenure * std::sqrt(problem.cities()));
        return tabu{.moves = car_renter::every_move(neighbors),
                    .tenure = drawn_tenure{mean / 2, mean + (mean / 2)},
                    .tolerances = {tolerance},
                    .penalty = adaptive_penalty{.feasible_share = 0.5, .period = 4, .factor = 1.3}};
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        return detail::after_insertion(improver(problem));
    }
};

struct car_renter_adaptive_tabu {
    static constexpr std::string_view name = "adaptive-tabu";
    static constexpr std::string_view summary =
        "tabu search whose controller drives it away when the cost stagnates";

    car_renter_tabu plain{};
    int stage = 60;
    double band = 0.01;
    double frequency = 0.4;
    double tenure_factor = 2;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        plain.parameters(visit);
        visit({"stage", "iterations between two looks at the cost", 1, 100000}, stage);
        visit({"band", "a change of the mean cost by at most this share is stagnation", 0, 1}, band);
        visit({"frequency", "the penalty on frequent attributes, in typical legs for each stagnant stage", 0,
               1000},
              frequency);
        visit({"tenure-factor", "how much stagnation lengthens the tenure, and ascent shortens it", 1, 100},
              tenure_factor);
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        return detail::after_insertion(
            adaptive_tabu{plain.improver(problem),
                          trajectory_controller{.stage = stage,
                                                .band = band,
                                                .tightening = 0,
                                                .tenure_factor = tenure_factor,
                                                .frequency_weight = frequency * problem.typical_leg()}});
    }
};

struct car_renter_annealing {
    static constexpr std::string_view name = "annealing";
    static constexpr std::string_view summary = "simulated annealing over sampled moves, with reheating";

    double start_temperature = 0.5;
    double end_temperature = 0.015;
    int cycles = 0;
    int neighbors = 10;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"start-temperature", "in typical legs", 0, 1000}, start_temperature);
        visit({"end-temperature", "in typical legs", 0, 1000}, end_temperature);
        visit({"cycles", "how often it cools down; 0 is more often the fewer the cities", 0, 100000}, cycles);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// The search without its start.
    HILLWALK_LAZY [[nodiscard]] auto improver(const qcars& problem, budget_share share) const {
        const int cities = problem.cities();
        return simulated_annealing{
            .moves = car_renter::every_move(neighbors),
            .start_temperature = start_temperature * problem.typical_leg(),
            .end_temperature = end_temperature * problem.typical_leg(),
            .schedule = detail::reheating{cycles > 0 ? cycles : std::clamp(40000 / (cities * cities), 1, 16)},
            .penalty = adaptive_penalty{.feasible_share = 0.4, .period = 5},
            .stop = share};
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        return detail::after_insertion(improver(problem, {}));
    }
};

struct car_renter_lns {
    static constexpr std::string_view name = "lns";
    static constexpr std::string_view summary = "adaptive large neighborhood search over three ruins";

    int removed = 10;
    double temperature = 0.5;
    double reaction = 0.01;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::removed_cities_parameter, removed);
        visit(detail::car_temperature_parameter, temperature);
        visit({"reaction", "how fast the ruins' weights follow their rewards", 0, 1}, reaction);
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        const double hot = temperature * problem.typical_leg();
        return detail::after_insertion(lns{.ruin = car_renter::every_ruin(removed, reaction),
                                           .recreate = detail::scaled_reinsertion(problem),
                                           .accept = metropolis{hot, hot / 10}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
