#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/constructions/savings.hpp>
#include <hillwalk/routing/solution/assembly.hpp>

#include <algorithm>
#include <concepts>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk::routing {

/// What each leg from one customer to the next costs, as a scale for temperatures. Forbidden legs are left
/// out. So are those at a stop whose location does not tell which route suits it, of which a CVRP has none;
/// see `is_anchor`.
template <route_solution Solution>
std::vector<double> legs_between_customers(const Solution& solution) {
    const auto counts = [&](int stop) {
        return solution.network().is_customer_stop(stop) &&
               detail::insertion_extension<Solution>::is_anchor(solution, stop);
    };
    std::vector<double> legs;
    for (int index = 0; index < solution.slot_count(); ++index) {
        for (int position = 2; position < solution.route(index).end(); ++position) {
            if (const leg each = solution.route(index).leg_to(position);
                counts(each.from) && counts(each.to) && !solution.network().forbids(each)) {
                legs.push_back(each.distance * solution.network().typical_distance_cost());
            }
        }
    }
    return legs;
}

} // namespace hillwalk::routing

namespace hillwalk::routing::detail {

template <class Rule>
concept made_without_data = std::constructible_from<Rule, const instance&> || requires { Rule{}; };

// The given rule of this type, or else a new one.
template <class Rule, class... Given>
Rule rule_for(const instance& data, [[maybe_unused]] Given&... given) {
    if constexpr ((std::same_as<Rule, Given> || ...)) {
        return std::move(std::get<Rule&>(std::tie(given...)));
    } else if constexpr (std::constructible_from<Rule, const instance&>) {
        return Rule(data);
    } else {
        return Rule{};
    }
}

// The larger functions of a `model`. They depend only on its network, and so can be compiled ahead.
template <class Network>
struct model_kernels;

template <class... Rules>
struct model_kernels<network<Rules...>> {
    using network_type = network<Rules...>;
    using solution_type = solution<network_type>;
    using shared_network = std::shared_ptr<const network_type>;
    using extension = assembly_extension<solution_type>;

    // Validates the instance and returns it. It must come first, since the rules' constructors trust their
    // data.
    HILLWALK_NOINLINE static const instance& accepted(const instance& data) {
        network_type::require_suitable(data);
        return data;
    }

    HILLWALK_NOINLINE static shared_network with_rules(const instance& data, Rules... rules) {
        return std::make_shared<const network_type>(data, std::move(rules)...);
    }

    HILLWALK_NOINLINE static shared_network make_network(const instance& data)
        requires(made_without_data<Rules> && ...)
    {
        accepted(data);
        return with_rules(data, rule_for<Rules>(data)...);
    }

    HILLWALK_NOINLINE static std::shared_ptr<const solution_type>
    first_solution(const shared_network& shared) {
        auto made = std::make_shared<solution_type>(shared);
        const savings settings;
        savings_list<network_type>(*shared, settings.neighbors, settings.choices).finish(*made);
        return made;
    }

    HILLWALK_NOINLINE static solution_type make_solution(const shared_network& shared,
                                                         const route_list& routes, const type_list& types) {
        auto made = assemble<solution_type>(shared, routes, types);
        if (!routes.empty()) {
            extension::settle(made);
        }
        return made;
    }

    HILLWALK_NOINLINE static solution_type adopt(const shared_network& shared, const solution_type& other) {
        const instance& former = other.network().data();
        route_list routes = other.routes();
        for (std::vector<int>& stops : routes) {
            std::erase_if(stops,
                          [&](int node) { return former.is_customer(node) && node > shared->customers(); });
        }
        type_list types = other.route_types();
        extension::adapt(*shared, former, routes, types);
        return make_solution(shared, routes, types);
    }

    HILLWALK_NOINLINE static double evaluate(const shared_network& shared, const solution_type& kept) {
        auto fresh = assemble<solution_type>(shared, kept.routes(), kept.route_types());
        extension::complete_copy(fresh, kept);
        fresh.set_penalty_weight(kept.penalty_weight());
        return fresh.cost();
    }

    HILLWALK_NOINLINE static double typical_leg(const solution_type& initial) {
        const network_type& rules = initial.network();
        return robust_mean(legs_between_customers(initial),
                           rules.typical_trip() * rules.typical_distance_cost());
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
