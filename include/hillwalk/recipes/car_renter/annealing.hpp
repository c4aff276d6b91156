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

    double start_temperature = 0.5;
    double end_temperature = 0.015;
    int cycles = 0;
    int neighbors = 10;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"start-temperature", "the first temperature of each cooling, in typical legs", 0, 1000},
              start_temperature);
        visit({"end-temperature", "the last temperature of each cooling, in typical legs", 0, 1000},
              end_temperature);
        visit({"cycles", "how many coolings share the budget; with 0, the fewer the cities the more", 0,
               100000},
              cycles);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// The search without its construction, for a share of the budget.
    HILLWALK_LAZY [[nodiscard]] auto improver(const qcars& problem, budget_share share) const {
        // The fewer the cities, the more coolings. The values were chosen by tuning.
        constexpr int one_cycle_at = 200; // Cities.
        constexpr int most_cycles = 16;
        const int cities = problem.cities();
        const int suited_cycles = std::clamp(one_cycle_at * one_cycle_at / (cities * cities), 1, most_cycles);
        return simulated_annealing{
            .moves = car_renter::every_move(neighbors),
            .start_temperature = start_temperature * problem.typical_leg(),
            .end_temperature = end_temperature * problem.typical_leg(),
            .schedule = detail::reheating{cycles > 0 ? cycles : suited_cycles},
            .penalty = adaptive_penalty{.feasible_share = 0.4, .period = 5, .start_weight = 1},
            .stop = share};
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        return detail::after_insertion(improver(problem, {}));
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
