#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/car_renter/tabu.hpp>

#include <concepts>
#include <string_view>

namespace hillwalk::recipes {

/// Adaptive tabu search for the car renter: `car_renter_tabu` under a `trajectory_controller`, which
/// diversifies when the cost stagnates.
struct car_renter_adaptive_tabu {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "adaptive-tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "tabu search whose controller drives it away when the cost stagnates";

    /// The settings of the tabu search itself.
    car_renter_tabu plain{};
    int stage = 60;
    double band = 0.01;
    double frequency = 0.4;
    double tenure_factor = 2;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        plain.parameters(visit);
        visit({"stage", "iterations between two looks at the mean cost", 1, 100000}, stage);
        visit({"band", "a change of the mean cost by at most this share is stagnation", 0, 1}, band);
        visit({"frequency", "the penalty on frequent attributes, in typical legs for each stagnant stage", 0,
               1000},
              frequency);
        visit({"tenure-factor", "stagnation multiplies the tenure by this, and a rise divides it", 1, 100},
              tenure_factor);
    }

    /// Returns the search for a problem, under the present settings.
    template <std::derived_from<qcars> Problem>
    auto operator()(const Problem& problem) const {
        auto parts = plain.parts(problem);
        parts.controller = {.stage = stage,
                            .band = band,
                            .tightening = 0,
                            .tenure_factor = tenure_factor,
                            .frequency_weight = frequency * problem.typical_leg()};
        return adaptive_tabu_recipe{{.tolerance = plain.tolerance}}.built_of(parts);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
