#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <algorithm>
#include <string_view>

namespace hillwalk::recipes {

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

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
