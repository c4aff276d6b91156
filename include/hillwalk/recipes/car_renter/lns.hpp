#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/lns.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Adaptive large neighborhood search (ALNS) for the car renter. It chooses among three ruins, reinserts the
/// cities, and accepts as annealing does.
struct car_renter_lns {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "lns";
    /// What it does, in one line.
    static constexpr std::string_view summary = "adaptive large neighborhood search over three ruins";

    int removed = 10;
    double temperature = 0.5;
    double reaction = 0.01;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit(detail::removed_cities_parameter, removed);
        visit(detail::car_temperature_parameter, temperature);
        visit({"reaction", "how fast the ruins' weights follow their rewards", 0, 1}, reaction);
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        constexpr double cooling_ratio = 10; // The first temperature over the last. Chosen by tuning.
        const double hot = temperature * problem.typical_leg();
        return detail::after_insertion(lns{.ruin = car_renter::every_ruin(removed, reaction),
                                           .recreate = car_renter::scaled_reinsertion(problem),
                                           .accept = metropolis{hot, hot / cooling_ratio}});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
