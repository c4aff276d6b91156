#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/fronts/default_front_search.hpp>
#include <hillwalk/fronts/pareto_search.hpp>
#include <hillwalk/fronts/solve_front.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/routing/bundles.hpp>
#include <hillwalk/routing/model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

// Fronts of routes: a model's cost against the longest route, or against the vehicles.

namespace hillwalk::routing {
namespace detail {

struct longest_route_goal {
    struct summary {};
    static constexpr bool order_free = true;
    double weight;
    double limit;
    double per_unit;

    static summary visit(int /*node*/) { return {}; }
    static summary join(summary /*first*/, const leg& /*between*/, summary /*second*/) { return {}; }
    static double workload(summary /*route*/, double distance) { return distance; }
    [[nodiscard]] double balance_cost(double longest) const { return weight * longest; }
    [[nodiscard]] double violation(summary /*route*/, double distance) const {
        return distance > limit ? (distance - limit) * per_unit : 0;
    }
};

struct vehicle_goal {
    struct summary {};
    static constexpr bool order_free = true;
    double price;

    static summary visit(int /*node*/) { return {}; }
    static summary join(summary /*first*/, const leg& /*between*/, summary /*second*/) { return {}; }
    [[nodiscard]] double cost(summary /*route*/, double /*distance*/) const { return price; }
};

} // namespace detail

/// As the second objective of a `route_trade_off`: the distance of the longest route.
struct longest_route {
    /// What tables and plots call it.
    static constexpr const char* name = "longest route";

    /// The rule that weighs it and bounds it.
    using rule = detail::longest_route_goal;

    /// Its value in a solution.
    static double of(const route_solution auto& solution) {
        double longest = 0;
        for (int index = 0; index < solution.slot_count(); ++index) {
            const auto& route = solution.route(index);
            longest = route.empty() ? longest : std::max(longest, route.distance());
        }
        return longest;
    }

    /// Returns the rule that adds it to the cost with a weight, and keeps it within a limit. An infinite
    /// weight is to make it all that counts.
    static rule impose(double weight, double limit, instance& data) {
        // Beyond this the distance no longer matters, and only the search suffers.
        const double heaviest = 10.0 * std::max(10, data.customers());
        return {std::isinf(weight) ? heaviest : weight, limit + allowance(limit),
                1 / detail::typical_trip(data)};
    }
};

/// As the second objective of a `route_trade_off`: the number of vehicles in use.
struct vehicle_count {
    /// What tables and plots call it.
    static constexpr const char* name = "vehicles";

    /// The rule that weighs it.
    using rule = detail::vehicle_goal;

    /// Its value in a solution.
    static double of(const route_solution auto& solution) { return solution.vehicles(); }

    /// Returns the rule that adds it to the cost with a weight. The limit goes into the data, and so does an
    /// infinite weight, because the searches have their own ways to do with fewer vehicles.
    static rule impose(double weight, double limit, instance& data) {
        data.vehicles = static_cast<int>(std::clamp<double>(limit, 0, data.vehicles));
        data.objective = std::isinf(weight) ? objective::fleet : objective::distance;
        return {std::isinf(weight) ? 0 : weight};
    }
};

/// The second objective of a `route_trade_off`: `longest_route` or `vehicle_count`.
template <class Goal>
concept route_goal = std::same_as<Goal, longest_route> || std::same_as<Goal, vehicle_count>;

/// A route model with two objectives. The first is the model's own cost, which is the distance unless its
/// rules or its fleet charge more. The instance's `objective` does not count.
///
///     const route_trade_off problem(read<cvrp>("sample.vrp"), longest_route{});
template <route_goal Goal, route_rule... Rules>
class route_trade_off {
public:
    /// The model of its weighted sums, which has one more rule.
    using model_type = routing::model<Rules..., typename Goal::rule>;
    /// A set of routes.
    using solution_type = solution_of<model_type>;
    /// The model's cost, and the goal.
    using cost_type = objectives<double, double>;

    /// Takes the data and the rules of any route model.
    route_trade_off(const routing::model<Rules...>& given, Goal /*goal*/)
        : model_(with_goal(given.data(), given.network().rules(), 0, HUGE_VAL)) {}

    /// The model in which the goal neither weighs anything nor has a bound. Routing moves work on it.
    [[nodiscard]] const model_type& model() const { return model_; }
    /// The instance.
    [[nodiscard]] const instance& data() const { return model_.data(); }
    /// The names of the two objectives.
    [[nodiscard]] std::vector<std::string> objective_names() const {
        const bool charges = (costing_rule<Rules> || ...) || (balancing_rule<Rules> || ...) ||
                             !data().fleet.empty() || !data().prizes.empty();
        return {charges ? "cost" : "distance", Goal::name};
    }

    /// Makes a solution of a list of routes, as the model does.
    [[nodiscard]] solution_type make_solution(const route_list& routes, const type_list& types = {}) const {
        return model_.make_solution(routes, types);
    }
    /// That of the model.
    solution_type initial_solution(random_like auto& random) const { return model_.initial_solution(random); }
    /// Takes over a solution of a weighted sum, or of other data.
    [[nodiscard]] solution_type adopt(const solution_type& solution) const { return model_.adopt(solution); }
    /// Whether the solution keeps every rule.
    [[nodiscard]] bool feasible(const solution_type& solution) const { return solution.feasible(); }

    /// The two objectives, without penalties. The solution may be one of a weighted sum.
    [[nodiscard]] cost_type evaluate(const solution_type& solution) const {
        return &solution.network() == &model_.network() ? cost_of_own(solution)
                                                        : cost_of_own(adopt(solution));
    }

    /// The model whose cost is the weighted sum, divided by the first weight; see `weighing_problem`.
    [[nodiscard]] model_type weighted(const std::array<double, 2>& weights) const {
        return weighted(weights, {HUGE_VAL, HUGE_VAL});
    }
    /// The same with a limit on the goal. Throws `invalid_setting` for one on the first objective, and
    /// `unsolvable_instance` if it is plain that no solution keeps the limit.
    [[nodiscard]] model_type weighted(const std::array<double, 2>& weights,
                                      const std::array<double, 2>& limits) const {
        hillwalk::detail::check_setting(limits[0] == HUGE_VAL,
                                        "on routes, only the second objective can have a bound");
        return with_goal(data(), model_.network().rules(),
                         weights[0] > 0 ? weights[1] / weights[0] : HUGE_VAL, limits[1]);
    }

private:
    static cost_type cost_of_own(const solution_type& solution) {
        return {solution.objective_value(), Goal::of(solution)};
    }

    static model_type with_goal(instance data, const auto& rules, double weight, double limit) {
        data.objective = objective::distance;
        const auto goal = Goal::impose(weight, limit, data);
        return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            return model_type(data, std::get<Index>(rules)..., goal);
        }(std::index_sequence_for<Rules...>{});
    }

    model_type model_;
};

/// Lets any routing neighborhood serve a `route_trade_off`. It tries each feasible move on a copy.
template <has_moves Neighborhood>
struct trade_off_moves {
    Neighborhood wrapped; ///< The neighborhood of the model.

    /// Its moves.
    using move_type = move_of<Neighborhood>;

    /// Lists every move.
    template <front_problem Problem, visitor_of<move_type> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        wrapped.for_each(problem.model(), solution,
                         [&](const move_type& move) { return go_on(visit, move); });
    }

    /// Draws a random move, or nothing.
    template <front_problem Problem>
        requires samplable_for<Neighborhood, typename Problem::model_type>
    std::optional<move_type> sample(const Problem& problem, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        return wrapped.sample(problem.model(), solution, random);
    }

    /// Whether the solution would be feasible after the move.
    template <front_problem Problem>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const move_type& move) const {
        return hillwalk::detail::leads_to_feasible(wrapped, problem.model(), solution, move);
    }

    /// The change in both objectives. It is infinite if the move breaks a rule.
    template <front_problem Problem>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_type& move) const {
        if (!feasible_after(problem, solution, move)) {
            return {HUGE_VAL, HUGE_VAL};
        }
        solution_of<Problem> copy = solution;
        apply(problem, copy, move);
        return problem.evaluate(copy) - problem.evaluate(solution);
    }

    /// Makes the move.
    template <front_problem Problem>
    void apply(const Problem& problem, solution_of<Problem>& solution, const move_type& move) const {
        wrapped.apply(problem.model(), solution, move);
    }
};

/// Deduces the neighborhood.
template <has_moves Neighborhood>
trade_off_moves(Neighborhood) -> trade_off_moves<Neighborhood>;

} // namespace hillwalk::routing

namespace hillwalk {

/// On routes, the weighted sums go to `recipes::routing_auto`. They get most of the budget, because it is far
/// stronger than single moves are, and the fronts have few points.
template <routing::route_goal Goal, routing::route_rule... Rules>
struct usual_front_search<routing::route_trade_off<Goal, Rules...>> {
    /// Returns the search.
    static auto of(const routing::route_trade_off<Goal, Rules...>& problem) {
        using model_type = typename routing::route_trade_off<Goal, Rules...>::model_type;
        constexpr int neighbors = 5;
        constexpr double local_share = 0.15;
        return two_phase{.search = recipes::routing_auto{},
                         .moves = routing::trade_off_moves{routing::route_moves<model_type>(neighbors)},
                         .evaluations = 20 + problem.data().customers(),
                         .local_share = local_share};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
