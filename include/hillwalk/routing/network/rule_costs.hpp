#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// The scale of what a user's rules charge. Penalties and temperatures must follow it, since it may be far
// above that of the distances.
struct rule_costs {
    double for_distance = 0; // For each unit of distance, at least.
    double for_route = 0;    // For a typical route, besides.
    double most = 0;         // For the dearest route that was tried.
};

// The value that this share of the values lie below, or 0 if that is more.
template <class Values>
double positive_quantile(Values& values, double share) {
    if (values.empty()) {
        return 0;
    }
    const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
    std::nth_element(values.begin(), at, values.end());
    return std::max(0.0, *at);
}

// Measures it on routes of customers in the order of their numbers, which is as good as any.
template <class Network>
rule_costs measure_rule_costs(const Network& network) {
    const int customers = network.customers();
    const int longest = std::min(customers, 32);
    const int stride = std::clamp(customers / 200, 1, 32); // So every customer is in some route.
    const int end = network.ends_of(0).second;
    rule_costs costs;
    // Distances and charges: of each route's first customer alone, and of its longest part that keeps the
    // rules.
    std::vector<std::pair<double, double>> alone;
    std::vector<std::pair<double, double>> full;
    for (int first = 0; first < customers; first += stride) {
        auto driven = network.departure(0);
        int last = network.ends_of(0).first;
        [[maybe_unused]] std::array<int, 32> stops{};
        for (int size = 1, kept = 0; size <= longest; ++size) {
            const int next = 1 + ((first + size - 1) % customers);
            driven = network.join(driven, std::exchange(last, next), next, network.visit(next));
            auto route = network.join(driven, last, end, network.visit(end));
            if constexpr (Network::has_walks) {
                stops[size - 1] = next;
                network.walk(route, std::span(stops).first(size), 0);
            }
            const double charge = network.charges(route, 0);
            if (!std::isfinite(charge)) {
                break;
            }
            costs.most = std::max(costs.most, charge);
            if (size == 1) {
                alone.emplace_back(route.distance, charge);
            }
            if (network.violation(route) == 0) {
                (kept++ == 0 ? full.emplace_back() : full.back()) = {route.distance, charge};
            }
        }
    }
    // A charge that a good plan avoids, such as one for lateness, must not raise the temperatures: they would
    // then be too high for the distances. So the rate comes from lone customers, and is a low one of their
    // rates.
    std::vector<double> values;
    for (std::size_t index = 1; index < alone.size(); ++index) {
        if (const double longer = alone[index].first - alone[index - 1].first; longer != 0) {
            values.push_back((alone[index].second - alone[index - 1].second) / longer);
        }
    }
    costs.for_distance = positive_quantile(values, 0.25);
    values.clear();
    for (const auto& [distance, charge] : full) {
        values.push_back(charge - (costs.for_distance * distance));
    }
    costs.for_route = positive_quantile(values, 0.5);
    return costs;
}

// About the most that one stop adds to the balancing rules' cost: what it costs alone, between the longest
// legs, beside a route with no workload.
template <class Network>
double dearest_balance(const Network& network, double longest_arc) {
    double sum = 0;
    network.for_each_balancing_rule([&](const auto& rule, int /*rank*/, auto workload_of) {
        double largest = 0;
        for (int customer = 1; customer <= network.customers(); ++customer) {
            const auto there =
                network.join(network.departure(0), {depot, customer, longest_arc}, network.visit(customer));
            const auto back = network.join(there, {customer, depot, longest_arc}, network.visit(depot));
            largest = std::max(largest, workload_of(back));
        }
        sum += balance_cost_of(rule, largest, 0);
    });
    return sum;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
