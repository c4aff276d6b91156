#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/search/detail/wrapped_moves.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace hillwalk {
namespace detail {

struct improving_filter {
    template <class Problem>
    static auto listing(const auto& moves, const Problem& problem, const solution_of<Problem>& solution,
                        auto& visit) {
        const auto pass_on = [&, cost = current_cost(problem, solution)](const auto& move) {
            return !lowers(moves, problem, solution, cost, move) || go_on(visit, move);
        };
        return limited_visitor{
            pass_on,
            [&visit] { return std::min(scalar_cost<cost_of<Problem>> ? 0 : HUGE_VAL, limit_of(visit)); }};
    }

    template <class Problem>
    static bool admits(const auto& moves, const Problem& problem, const solution_of<Problem>& solution,
                       const auto& move) {
        // The cost only sets the size of rounding noise. Evaluating it for each draw would be too slow.
        cost_of<Problem> cost{};
        if constexpr (caching_problem<Problem>) {
            cost = problem.cached_cost(solution);
        }
        return lowers(moves, problem, solution, cost, move);
    }

    template <class Problem>
    static bool lowers(const auto& moves, const Problem& problem, const solution_of<Problem>& solution,
                       const cost_of<Problem>& cost, const auto& move) {
        const auto no_gain = [&](const cost_of<Problem>& change) {
            return !(change < cost_of<Problem>{}) ||
                   !improves(static_cast<cost_of<Problem>>(cost + change), cost);
        };
        const auto change = delta_unless(moves, problem, solution, move, no_gain);
        return change && !no_gain(*change);
    }
};

} // namespace detail

/// The moves of a neighborhood that lower the cost, with every ability of that neighborhood. In an `any_of`,
/// it keeps a tabu search from circling among small moves of one kind.
template <has_moves Neighborhood>
class only_improving : public detail::wrapped_neighborhood<Neighborhood, detail::improving_filter> {
public:
    /// Takes the neighborhood to filter.
    explicit only_improving(Neighborhood moves) : only_improving::wrapped_moves(std::move(moves)) {}
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
