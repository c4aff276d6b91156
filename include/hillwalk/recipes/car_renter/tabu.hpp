#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/recipes/methods/tabu.hpp>

#include <cmath>
#include <concepts>
#include <string_view>

namespace hillwalk::recipes {

/// Tabu search for the car renter, over every kind of move. It may miss the quota for a while, at a price
/// that adapts.
struct car_renter_tabu {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "tabu search over edges and cars, crossing the quota's border";

    double tenure = 3;
    int tolerance = 0;
    int neighbors = 5;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure", "the mean tabu tenure, in square roots of the number of cities; 0 for no tabu list",
               0, 1000},
              tenure);
        visit({"tolerance", "how many tabu attributes a move may add", 0, 10}, tolerance);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// The problem's usual parts, under the present settings.
    template <std::derived_from<qcars> Problem>
    [[nodiscard]] auto parts(const Problem& problem) const {
        const int mean = static_cast<int>(tenure * std::sqrt(problem.cities()));
        auto tuned = usual_parts<Problem>::of(problem);
        tuned.moves = car_renter::every_move(neighbors);
        tuned.tenure = {mean / 2, mean + (mean / 2)};
        return tuned;
    }

    /// The search without its construction, for use as a part of another.
    template <std::derived_from<qcars> Problem>
    [[nodiscard]] auto improver(const Problem& problem) const {
        return tabu_recipe{.tolerance = tolerance}.walk(parts(problem));
    }

    /// Returns the search for a problem, under the present settings.
    template <std::derived_from<qcars> Problem>
    auto operator()(const Problem& problem) const {
        return tabu_recipe{.tolerance = tolerance}.built_of(parts(problem));
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
