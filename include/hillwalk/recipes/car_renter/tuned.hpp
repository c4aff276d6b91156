#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/car_renter/annealing.hpp>
#include <hillwalk/search/anytime.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/multi_start.hpp>

#include <algorithm>
#include <string_view>

namespace hillwalk::recipes {

/// Few cities have few but deep valleys, one for each order of cars, and restarts find the best of them. Many
/// cities need the annealing. Ruin and recreate then polishes the best of both.
struct car_renter_auto {
    static constexpr std::string_view name = "auto";
    static constexpr std::string_view summary =
        "restarts of ruin and recreate, then annealing, then a polish";

    car_renter_annealing anneal{};
    double restarts = 1;
    double polish = 0.15;
    int removed = 10;

    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        anneal.parameters(visit);
        visit({"restarts", "a factor on the restarts' share of the budget, which falls with the cities", 0,
               1000},
              restarts);
        visit({"polish", "the polish's share of the budget", 0, 1}, polish);
        visit(detail::removed_cities_parameter, removed);
    }

    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        const double leg = problem.typical_leg();
        const int cities = problem.cities();
        const auto rebuild = [&](double temperature, auto stop) {
            return lns{.ruin = car_renter::every_ruin(removed),
                       .recreate = detail::scaled_reinsertion(problem),
                       .accept = metropolis{temperature * leg, temperature * leg / 3},
                       .stop = stop};
        };
        const double restarting = (1 - polish) * std::min(1.0, restarts * 400 / (cities * cities));
        const double alpha = std::min(0.5, 10.0 / cities);
        return anytime{
            sequence{multi_start{.construct = greedy{car_renter::cheapest_insertion{}, alpha},
                                 .improve = rebuild(0.3, iterations{std::min(cities * cities / 3, 2000)}),
                                 .stop = budget_share{restarting}},
                     anneal.improver(problem, budget_share{std::max(0.0, 1 - polish - restarting)}),
                     rebuild(0.15, budget_share{})}};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
