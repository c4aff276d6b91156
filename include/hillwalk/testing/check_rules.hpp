#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/solution.hpp>
#include <hillwalk/testing/detail/rule_hooks.hpp>
#include <hillwalk/testing/report.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace hillwalk::testing {
namespace detail {

// `split(count)` says how many of so many stops go to the first operand of their join.
template <class Network, class Split>
typename Network::summary joined(const Network& network, std::span<const int> stops, int type, Split split) {
    if (stops.size() == 1) {
        return stops.front() == network.ends_of(type).first ? network.departure(type)
                                                            : network.visit(stops.front());
    }
    const std::size_t count = split(stops.size());
    const auto first = joined(network, stops.first(count), type, split);
    return network.join(first, stops[count - 1], stops[count],
                        joined(network, stops.subspan(count), type, split));
}

// A balance must cost no less than if both routes had the one workload, or the other.
void check_balance(const auto& rule, double high, double low, report& found) {
    using routing::detail::balance_cost_of;
    const double uneven = balance_cost_of(rule, high, low);
    for (const double both : {high, low}) {
        const double even = balance_cost_of(rule, both, both);
        found.expect(even >= 0 && uneven >= even, "balance_cost", [&] {
            return text("workloads from ", low, " to ", high, " cost ", uneven, ", and ", both,
                        " on every route costs ", even,
                        ".\nNo cost may be negative, or fall as the largest grows or the smallest shrinks");
        });
    }
}

// The walk of a whole route must charge no less than its joined summary, nor than any step on the way said.
template <class Network>
void check_walk(const Network& network, const typename Network::summary& bound, const std::vector<int>& stops,
                int type, report& found) {
    if (!network.needs_walk()) {
        return;
    }
    const auto slack = [](double amount) { return 1e-5 * (1 + std::abs(amount)); };
    const auto exact = network.total_of(std::span(stops).subspan(1, stops.size() - 2), type);
    const double cost = network.charges(exact, type);
    const double violation = network.violation(exact);
    for (const routing::route_charge& charge : exact.walked.of) {
        found.expect(charge.cost >= 0 && charge.violation >= 0, "costs are not negative", [&] {
            return text("a walk of ", stops, " finds the violation ", charge.violation, " and the cost ",
                        charge.cost);
        });
    }
    found.expect(network.violation(bound) <= violation + slack(violation) &&
                     network.charges(bound, type) <= cost + slack(cost),
                 "a summary bounds the walk", [&] {
                     return text("the summary of ", stops, " has violation ", network.violation(bound),
                                 " and cost ", network.charges(bound, type), ",\nbut its walk finds only ",
                                 violation, " and ", cost);
                 });
    const auto walker = network.walker(type);
    auto state = walker.start(stops.front());
    for (std::size_t next = 1; next < stops.size(); ++next) {
        const routing::leg drive{stops[next - 1], stops[next],
                                 network.distance(stops[next - 1], stops[next])};
        const double excess = walker.step(state, drive, exact.walked.of);
        found.expect(excess <= slack(violation + cost), "steps bound the walk", [&] {
            return text("on the route ", stops, " the step to ", stops[next], " charges ", excess,
                        " more than the whole walk");
        });
    }
}

} // namespace detail

/// Checks a route model's rules on random routes: that their joins associate, that no cost is negative, that
/// a `balance_cost` grows with the imbalance, that `order_free` and `violation_bound` hold where a rule
/// claims them, and that a walking rule's summary and steps are lower bounds. Its report also lists the hooks
/// of the user's rules, and those that are nearly right.
template <routing::route_problem Problem>
report check_rules(const Problem& problem, int routes = 500, std::uint64_t seed = 1) {
    const auto& network = problem.network();
    random_source random(seed);
    report found;
    detail::find_hooks_of_rules(network, found);
    std::vector<int> customers(network.customers());
    std::iota(customers.begin(), customers.end(), 1);
    int type = 0;
    std::vector<double> former_workloads(network.balancing_rules);
    const auto one_by_one = [&](const std::vector<int>& stops) {
        return detail::joined(network, stops, type, [](std::size_t count) { return count - 1; });
    };
    const auto near = [](double left, double right) {
        return std::abs(left - right) <= 1e-5 * (1 + std::abs(left));
    };

    for (int round = 0; round < routes && found && !customers.empty(); ++round) {
        random.shuffle(customers);
        if (const auto types = std::ssize(problem.data().fleet); types > 1) {
            type = static_cast<int>(random.below(types));
        }
        std::vector<int> stops{network.ends_of(type).first, network.ends_of(type).second};
        stops.insert(stops.begin() + 1, customers.begin(),
                     customers.begin() + random.between(1, std::min(network.customers(), 20)));
        const auto whole = one_by_one(stops);
        const auto expect_same = [&](const auto& other, const char* property, const char* how) {
            network.for_each_balancing_rule([&](const auto& /*rule*/, int /*rank*/, auto workload_of) {
                found.expect(near(workload_of(whole), workload_of(other)), property, [&] {
                    return detail::text("the route ", stops, " has the workload ", workload_of(whole),
                                        ", but ", workload_of(other), " ", how);
                });
            });
            found.expect(near(network.violation(whole), network.violation(other)) &&
                             near(network.extra_cost(whole), network.extra_cost(other)),
                         property, [&] {
                             return detail::text(
                                 "the route ", stops, " has violation ", network.violation(whole),
                                 " and cost ", network.extra_cost(whole), ",\nbut ", network.violation(other),
                                 " and ", network.extra_cost(other), " ", how);
                         });
        };
        expect_same(detail::joined(network, stops, type,
                                   [&](std::size_t count) { return 1 + random.below(count - 1); }),
                    "joins associate", "when its joins are grouped otherwise");
        found.expect(network.charges(whole, type) >= 0, "costs are not negative", [&] {
            return detail::text("the route ", stops, " costs ", network.charges(whole, type));
        });
        if constexpr (Problem::network_type::has_walks) {
            detail::check_walk(network, whole, stops, type, found);
        }
        network.for_each_balancing_rule([&](const auto& rule, int rank, auto workload_of) {
            const double load = workload_of(whole);
            const double former = round > 0 ? former_workloads[rank] : load;
            former_workloads[rank] = load;
            detail::check_balance(rule, std::max(load, former), std::min(load, former), found);
        });
        if (!network.ordered() && stops.front() == stops.back()) {
            auto backward = one_by_one({stops.rbegin(), stops.rend()});
            backward.distance = whole.distance;
            expect_same(backward, "order_free", "when it is driven backward");
        }

        auto fewer = stops;
        const auto left_out = fewer.begin() + 1 + random.below(std::ssize(stops) - 2);
        const int customer = *left_out;
        fewer.erase(left_out);
        auto before = one_by_one(fewer);
        before.distance = std::min(before.distance, whole.distance);
        const double bound = network.violation_bound(before, network.visit(customer));
        const double violation =
            network.violation(network.total_of(std::span(stops).subspan(1, stops.size() - 2), type));
        found.expect(bound <= violation + 1e-5, "violation_bound", [&] {
            return detail::text(
                "adding ", customer, " to ", fewer, " is said to violate by at least ", bound, ",\nbut ",
                stops, " violates by ", violation,
                ".\nA rule's violation_bound is too high, or it claims order_free and is not");
        });
    }
    return found;
}

} // namespace hillwalk::testing

#include <hillwalk/core/detail/restore_macros.inc>
