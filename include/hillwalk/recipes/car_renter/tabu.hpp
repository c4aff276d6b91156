#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/car_renter.hpp>
#include <hillwalk/search/tabu.hpp>

#include <cmath>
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
        visit({"tenure", "the mean tabu tenure, in square roots of the number of cities", 0, 1000}, tenure);
        visit({"tolerance", "how many tabu attributes a move may add", 0, 10}, tolerance);
        visit(detail::near_cities_parameter, neighbors);
    }

    /// The search without its construction, for use as a part of another.
    HILLWALK_LAZY [[nodiscard]] auto improver(const qcars& problem) const {
        const int mean = static_cast<int>(tenure * std::sqrt(problem.cities()));
        return tabu{.moves = car_renter::every_move(neighbors),
                    .tenure = drawn_tenure{mean / 2, mean + (mean / 2)},
                    .tolerances = {tolerance},
                    .penalty = adaptive_penalty{.feasible_share = 0.5, .period = 4, .factor = 1.3}};
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& problem) const {
        return detail::after_insertion(improver(problem));
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
