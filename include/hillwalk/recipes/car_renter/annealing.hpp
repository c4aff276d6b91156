#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <algorithm>
#include <string_view>

namespace hillwalk::recipes {

/// Simulated annealing with reheating for the car renter, over every kind of move.
struct car_renter_annealing {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "annealing";
    /// What it does, in one line.
    static constexpr std::string_view summary = "simulated annealing over sampled moves, with reheating";

    /// The first temperature of each cooling, as a multiple of the problem's `typical_leg`. At least 0.
    double start_temperature = 0.5;
    /// The last temperature of each cooling, in the same unit.
    double end_temperature = 0.015;
    /// How many coolings share the budget. With 0, there are the more the fewer the cities.
    int cycles = 0;
    /// How many near cities a move may join a city to, from 1 to 32.
    int neighbors = 10;

    /// Shows each setting, with its name and range, to a visitor that may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"start-temperature", "in typical legs", 0, 1000}, start_temperature);
        visit({"end-temperature", "in typical legs", 0, 1000}, end_temperature);
        visit({"cycles", "how often it cools down; 0 is more often the fewer the cities", 0, 100000}, cycles);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// The search without its construction, for a share of the budget.
    HILLWALK_LAZY [[nodiscard]] auto improver(const qcars& problem, budget_share share) const {
        // The fewer the cities, the more coolings. The values were chosen by tuning.
        constexpr int one_cycle_at = 200; // Cities.
        constexpr int most_cycles = 16;
        const int cities = problem.cities();
        const int suited_cycles = std::clamp(one_cycle_at * one_cycle_at / (cities * cities), 1, most_cycles);
        return simulated_annealing{.moves = car_renter::every_move(neighbors),
                                   .start_temperature = start_temperature * problem.typical_leg(),
                                   .end_temperature = end_temperature * problem.typical_leg(),
                                   .schedule = detail::reheating{cycles > 0 ? cycles : suited_cycles},
                                   .penalty = adaptive_penalty{.feasible_share = 0.4, .period = 5},
                                   .stop = share};
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        return detail::after_insertion(improver(problem, {}));
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
