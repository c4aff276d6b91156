#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/hidden_members.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/broken_pairs.hpp>
#include <hillwalk/routing/constructions/savings.hpp>
#include <hillwalk/routing/model_kernels.hpp>
#include <hillwalk/routing/repair/repair.hpp>
#include <hillwalk/routing/solution.hpp>

#include <concepts>
#include <memory>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

// A repair reports nothing to the observers, which are the run's callbacks. Dropping them from the run's type
// lets one compiled copy of the repair serve all runs.
template <class Problem, class Engine, class... Observers>
run_context<Problem, Engine>& without_observers(run_context<Problem, Engine, Observers...>& run) {
    return run;
}

auto& without_observers(auto& run) {
    return run;
}

template <class Rule, class... Rules>
concept once_among = (int{std::same_as<Rule, Rules>} + ... + 0) == 1;

} // namespace detail

/// A routing problem: an instance, and the rules that each route must keep, such as `capacity_rule`. This is
/// the problem that `solve` and the searches see. Copies share their data.
///
/// By default, a feasible CVRP solution costs its distance. In general the cost is the distance, plus what
/// the rules charge for each route and across them, plus `vehicle_cost()` for each route. A rule such as
/// `fleet_rule` may add other costs.
template <route_rule... Rules>
class model {
public:
    /// The data that the solutions share.
    using network_type = routing::network<Rules...>;
    /// A set of routes under these rules.
    using solution_type = routing::solution<network_type>;
    /// Distance and penalties are real numbers.
    using cost_type = double;

    /// Makes each rule from the instance, or else by default. Throws `invalid_instance` for bad data, or for
    /// a constraint that no rule enforces, and `unsolvable_instance` if it is plain that no solution exists.
    explicit model(const instance& data)
        : network_(kernels::make_network(data)), initial_(kernels::first_solution(network_)) {}

    /// The same, with rules that carry data of their own.
    model(const instance& data, Rules... rules)
        requires(sizeof...(Rules) > 0)
        : network_(kernels::with_rules(kernels::accepted(data), std::move(rules)...)),
          initial_(kernels::first_solution(network_)) {}

    /// The same, with some of the rules, in any order. The others are made as if none were given.
    template <route_rule... Given>
        requires(0 < sizeof...(Given) && sizeof...(Given) < sizeof...(Rules) &&
                 (detail::once_among<Given, Rules...> && ...))
    model(const instance& data, Given... given) : model(checked{}, kernels::accepted(data), given...) {}

    /// The instance that the model was made from.
    [[nodiscard]] const instance& data() const { return network_->data(); }
    /// The instance with its rules and neighbor lists, as moves read it.
    [[nodiscard]] const network_type& network() const { return *network_; }
    /// What each route adds to the cost. It is 0 unless the objective is the fewest vehicles: then it is a
    /// power of ten above any total distance.
    [[nodiscard]] double vehicle_cost() const { return network_->vehicle_cost(); }

    /// Makes a solution of a list of routes, as for a warm start. They may break rules and leave customers
    /// out; `solve` repairs that. Throws `invalid_instance` for a customer that is unknown or is visited
    /// twice.
    [[nodiscard]] solution_type make_solution(const route_list& routes) const {
        return make_solution(routes, {});
    }

    /// The same, with each route's vehicle type, for a model such as `rich_vrp`. A route whose type is
    /// missing or used up gets the cheapest vehicle that is free. If there is none, its customers stay
    /// unassigned, as do those of a shipment that is split or in the wrong order. Optional customers that are
    /// in no route are skipped, unless `routes` is empty.
    [[nodiscard]] solution_type make_solution(const route_list& routes, const type_list& types) const {
        return kernels::make_solution(network_, routes, types);
    }

    /// The solution of the `savings` construction, which was built with the model. It is always the same.
    [[nodiscard]] solution_type initial_solution(random_like auto& /*random*/) const { return *initial_; }
    /// The construction behind that solution. A search that restarts makes random choices in it to get
    /// different starts; see `fresh_starts`.
    static savings greedy_form() { return {}; }
    /// The same routes as a solution of this problem, priced anew. They may have been made for other data:
    /// customers that this problem lacks are dropped, and its new ones are left unassigned.
    ///
    /// In a model such as `rich_vrp`, new customers that are optional are skipped, and a route that starts
    /// with a vehicle's fixed first stops, its `beginning`, gets that vehicle.
    [[nodiscard]] solution_type adopt(const solution_type& solution) const {
        return kernels::adopt(network_, solution);
    }

    /// The `vehicle_cost` of all routes, which is 0 unless the objective is the fewest vehicles. It dwarfs
    /// the distance, so a policy that works with a share of the cost, such as "1% worse", subtracts it first.
    [[nodiscard]] double cost_offset(const solution_type& solution) const {
        return solution.vehicles() * vehicle_cost();
    }

    /// A scale for temperatures: what the mean leg from one customer to the next costs in the initial
    /// solution. Outliers and legs of length 0 are left out.
    [[nodiscard]] double typical_leg() const { return kernels::typical_leg(*initial_); }

    /// The mean number of customers in a route of the initial solution.
    [[nodiscard]] double typical_route() const {
        const auto served = data().customers() - std::ssize(initial_->skipped());
        return initial_->vehicles() > 0 ? static_cast<double>(served) / initial_->vehicles() : 1;
    }

    /// The cost, penalties included. It builds every route again, and so trusts nothing that the solution has
    /// cached.
    [[nodiscard]] double evaluate(const solution_type& solution) const {
        return kernels::evaluate(network_, solution);
    }

    /// The same cost as the solution has kept it, in constant time.
    [[nodiscard]] double cached_cost(const solution_type& solution) const { return solution.cost(); }
    /// Whether every customer is served, the vehicles suffice, and every route keeps every rule.
    [[nodiscard]] bool feasible(const solution_type& solution) const { return solution.feasible(); }
    /// How different two solutions are: their `broken_pairs`.
    [[nodiscard]] int distance(const solution_type& one, const solution_type& other) const {
        return broken_pairs(one, other);
    }
    /// The solution's version number, which grows with each change.
    [[nodiscard]] hillwalk::revision revision(const solution_type& solution) const {
        return solution.changes().now();
    }
    /// The number of items in a `touch_log`, which does the work of don't-look bits. The items are the
    /// customers and node 0, the depot, which has no moves.
    [[nodiscard]] int item_count() const { return data().customers() + 1; }
    /// The solution's log of the customers that have a new neighbor.
    [[nodiscard]] touch_log& touched(const solution_type& solution) const { return solution.touched(); }
    /// The solution's price for breaking a rule; see `penalized_problem`.
    [[nodiscard]] double penalty_weight(const solution_type& solution) const {
        return solution.penalty_weight();
    }
    /// Sets that price, which changes the cost of an infeasible solution. Infinity forbids violations.
    void set_penalty_weight(solution_type& solution, double weight) const {
        solution.set_penalty_weight(weight);
    }
    /// Marks the solution's present state as the one that `rollback` returns to.
    void checkpoint(solution_type& solution) const { solution.checkpoint(); }
    /// Keeps the changes since the checkpoint.
    void commit(solution_type& solution) const { solution.commit(); }
    /// Undoes the changes since the checkpoint.
    void rollback(solution_type& solution) const { solution.rollback(); }

    /// The solution as one list, to send to another process: each route's customers, followed by the depot.
    /// In a model with vehicle types, the number `-1 - type` ends a route instead.
    [[nodiscard]] std::vector<int> serialize(const solution_type& solution) const {
        const type_list types = solution.route_types();
        std::vector<int> nodes;
        for (auto type = types.begin(); const auto& customers : solution.routes()) {
            nodes.insert(nodes.end(), customers.begin(), customers.end());
            nodes.push_back(extension::separator_for(*type++));
        }
        return nodes;
    }

    /// The solution that `serialize` wrote. Throws as `make_solution` does.
    [[nodiscard]] solution_type deserialize(const std::vector<int>& nodes) const {
        route_list routes(1);
        type_list types;
        for (const int node : nodes) {
            if (const int type = extension::type_ended_by(node); type != detail::no_type) {
                routes.emplace_back();
                types.push_back(type);
            } else {
                routes.back().push_back(node);
            }
        }
        return make_solution(routes, types);
    }

    /// Makes the solution serve every customer, and tries to make it feasible. It may fail at that if the run
    /// ends or the constraints are very tight.
    template <route_run Run>
    void repair(solution_type& solution, Run& run) const {
        detail::repair(solution, detail::without_observers(run));
    }

private:
    using extension = detail::assembly_extension<solution_type>;
    using kernels = detail::model_kernels<network_type>;
    struct checked {};

    template <class... Given>
    model(checked /*proof*/, const instance& data, Given&... given)
        : network_(kernels::with_rules(data, detail::rule_for<Rules>(data, given...)...)),
          initial_(kernels::first_solution(network_)) {}

    std::shared_ptr<const network_type> network_;
    std::shared_ptr<const solution_type> initial_;
};

} // namespace hillwalk::routing

namespace hillwalk::detail {

// The routing moves read the solution and the network directly, so they would ignore these members if a class
// derived from `model` redefined them. This makes that mistake a compile error.
template <class Problem, class... Rules>
constexpr bool require_heeded(const routing::model<Rules...>* /*base*/, as_derived<Problem> /*type*/) {
    using base = routing::model<Rules...>;
    static_assert(
        !hides_cost<Problem, base> || restates_cost<Problem, base>,
        "hillwalk: moves would ignore a derived model's 'evaluate' or 'cached_cost'. Put the cost in "
        "a rule, or in a balancing rule such as routing::spread_rule if it spans routes. Or else "
        "define both members, and 'static constexpr bool estimates = true'");
    static_assert(!hides_feasible<Problem, base>,
                  "hillwalk: moves would ignore a derived model's 'feasible'. Put the constraint in a rule");
    static_assert(
        !(hides_data<Problem, base> || hides_network<Problem, base> || hides_vehicle_cost<Problem, base> ||
          hides_penalty_weight<Problem, base> || hides_set_penalty_weight<Problem, base> ||
          hides_checkpoint<Problem, base> || hides_commit<Problem, base> || hides_rollback<Problem, base>),
        "hillwalk: the routing parts would ignore a derived model's 'data', 'network', "
        "'vehicle_cost', 'penalty_weight', 'set_penalty_weight', 'checkpoint', 'commit' or 'rollback'");
    return true;
}

} // namespace hillwalk::detail

#include <hillwalk/core/detail/restore_macros.inc>
