#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/car_renter/annealing.hpp>
#include <hillwalk/search/anytime.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/multi_start.hpp>

#include <algorithm>
#include <string_view>

namespace hillwalk::recipes {

/// The tuned search for the car renter, and the one to use if in doubt. With few cities there are few but
/// deep valleys, one for each order of cars, and restarts of a ruin and recreate search find the best of
/// them. Many cities need annealing, which follows. Ruin and recreate then polishes the best of both.
struct car_renter_auto {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "auto";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "restarts of ruin and recreate, then annealing, then a polish";

    /// The settings of the annealing.
    car_renter_annealing anneal{};
    double restarts = 1;
    double polish = 0.15;
    int removed = 10;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        anneal.parameters(visit);
        visit({"restarts", "a factor on the restarts' share of the budget, which falls with the cities", 0,
               1000},
              restarts);
        visit({"polish", "the polish's share of the budget", 0, 1}, polish);
        visit(detail::removed_cities_parameter, removed);
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        // For each of these values, the only reason is that it did best in tuning.
        constexpr double only_restarts_at = 20;     // Cities. With more, the restarts get less.
        constexpr double listed_cities = 10;        // A restart draws each city from about so many,
        constexpr double highest_alpha = 0.5;       // or from this share of all.
        constexpr int pairs_for_each_iteration = 3; // A restart's length grows with the pairs of cities,
        constexpr int longest_restart = 2000;       // up to so many iterations.
        constexpr double restart_temperature = 0.3; // In typical legs, like the next.
        constexpr double polish_temperature = 0.15;
        constexpr double cooling_ratio = 3; // The first temperature over the last.

        const double leg = problem.typical_leg();
        const int cities = problem.cities();
        const auto rebuild = [&](double temperature, auto stop) {
            return lns{.ruin = car_renter::every_ruin(removed),
                       .recreate = car_renter::scaled_reinsertion(problem),
                       .accept = metropolis{temperature * leg, temperature * leg / cooling_ratio},
                       .stop = stop};
        };
        const double restarting =
            (1 - polish) *
            std::min(1.0, restarts * (only_restarts_at * only_restarts_at) / (cities * cities));
        const double alpha = std::min(highest_alpha, listed_cities / cities);
        const iterations restart_length{
            std::min(cities * cities / pairs_for_each_iteration, longest_restart)};
        return anytime{
            sequence{multi_start{.construct = greedy{car_renter::cheapest_insertion{}, alpha},
                                 .improve = rebuild(restart_temperature, restart_length),
                                 .stop = budget_share{restarting}},
                     anneal.improver(problem, budget_share{std::max(0.0, 1 - polish - restarting)}),
                     rebuild(polish_temperature, budget_share{})}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
