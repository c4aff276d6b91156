#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/constructions/route_by_route.hpp>

#include <type_traits>

namespace hillwalk::routing {
namespace detail {

template <class Criterion, class Random>
struct seeded_criterion {
    Criterion criterion;
    Random* random;

    void for_each_addition(const auto& solution, int open, auto visit) {
        if (solution.route(open).empty()) {
            visit({solution.unassigned()[random->below(solution.unassigned().size())], 1}, 0);
        } else {
            criterion.for_each_addition(solution, open, visit);
        }
    }
};

} // namespace detail

/// A construction that starts each route with a random customer, its seed, and then fills it greedily.
template <part Criterion>
struct random_seeds {
    Criterion criterion; ///< Chooses the customers after the seed: `cheapest_insertion`, for example.

    /// Builds a solution, another one each time.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        using seeded = detail::seeded_criterion<Criterion, std::remove_reference_t<decltype(run.random())>>;
        return route_by_route(run.problem().make_solution({}), seeded{criterion, &run.random()}).build(run);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
