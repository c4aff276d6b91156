#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/constructions/route_by_route.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

// Without coordinates, the law of cosines gives each customer's angle from a far one. A second far one, off
// to the side, tells left from right.
HILLWALK_LAZY inline std::vector<double> angles_from_distances(const distance_table& distances) {
    const auto apart = [&](int from, int to) {
        return (distances.length(from, to) + distances.length(to, from)) / 2;
    };
    const auto angle = [&](int one, int other) {
        const double product = 2 * apart(depot, one) * apart(depot, other);
        const double squares = std::pow(apart(depot, one), 2) + std::pow(apart(depot, other), 2) -
                               std::pow(apart(one, other), 2);
        return product > 0 ? std::acos(std::clamp(squares / product, -1.0, 1.0)) : 0;
    };
    const auto most = [&](auto measure) {
        int best = depot;
        for (int node = 1; node < distances.size(); ++node) {
            best = measure(node) > measure(best) ? node : best;
        }
        return best;
    };
    const int ahead = most([&](int node) { return apart(depot, node); });
    const int left = most([&](int node) { return apart(depot, node) * std::sin(angle(ahead, node)); });
    std::vector<double> angles;
    for (int node = 0; node < distances.size(); ++node) {
        const double turn = angle(ahead, node);
        const bool on_the_left = std::cos(angle(left, node)) >= std::cos(turn) * std::cos(angle(ahead, left));
        angles.push_back(on_the_left ? turn : -turn);
    }
    return angles;
}

HILLWALK_LAZY inline std::vector<int> customers_by_angle(const instance& data) {
    const distance_table& distances = data.distances;
    std::vector<double> angles =
        distances.points().empty() ? angles_from_distances(distances) : std::vector<double>();
    for (const point& at : distances.points()) {
        angles.push_back(std::atan2(at.y - distances.points()[depot].y, at.x - distances.points()[depot].x));
    }
    std::vector<int> order;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        order.push_back(customer);
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](int left, int right) { return angles[left] < angles[right]; });
    return order;
}

struct sweep_criterion {
    std::vector<int> order; // The next customer is last.
    int lookahead;

    void for_each_addition(const auto& solution, int open, auto visit) {
        while (!order.empty() && solution.route_of(order.back()) != no_route) {
            order.pop_back();
        }
        int rank = 0;
        for (auto next = order.rbegin(); next != order.rend() && rank < lookahead; ++next) {
            if (solution.route_of(*next) == no_route) {
                placement best = feasible_placement(solution);
                try_route(solution, *next, open, best);
                ++rank;
                if (best.found()) {
                    visit(addition{*next, best.at.position}, rank);
                }
            }
        }
    }
};

} // namespace detail

/// The sweep heuristic (Gillett and Miller 1974). It takes the customers in the order of their angle around
/// the depot, from a random one on. Each goes to its cheapest place in the open route.
struct sweep {
    int lookahead = 10; ///< A route ends when none of so many next customers fits. At least 1.

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <route_run Run>
    route_by_route<solution_of<Run>, detail::sweep_criterion> begin(Run& run) const {
        hillwalk::detail::check_setting(lookahead > 0, "sweep: the lookahead must be at least 1");
        auto order = detail::customers_by_angle(run.problem().data());
        std::rotate(order.begin(), order.begin() + run.random().below(std::ssize(order)), order.end());
        return {run.problem().make_solution({}), {std::move(order), lookahead}};
    }

    /// Builds a solution. Throws `invalid_setting` for a lookahead below 1.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        return begin(run).build(run);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
