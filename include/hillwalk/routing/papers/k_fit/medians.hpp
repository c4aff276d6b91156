#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace hillwalk::routing {
namespace detail {

// Of a customer's distances to some medians, the two least.
struct nearest_two {
    std::size_t index = 0; // Of the nearest.
    double first = unlimited;
    double second = unlimited;

    void consider(std::size_t median, double distance) {
        second = std::min(second, std::max(first, distance));
        if (distance < first) {
            index = median;
            first = distance;
        }
    }
};

} // namespace detail

/// Solves a p-median problem by Teitz and Bart's vertex substitution (1968). It begins with `count` random
/// customers as medians. Another customer takes a median's place for as long as that lowers the sum of the
/// customers' distances to their nearest medians. `by_demand` weighs each distance by the customer's demand.
/// Throws `invalid_setting` unless `count` is from 1 to the number of customers.
template <route_run Run>
std::vector<int> teitz_bart_medians(int count, Run& run, bool by_demand = false) {
    const instance& data = run.problem().data();
    hillwalk::detail::check_setting(
        count >= 1 && count <= data.customers(),
        "teitz_bart_medians: the count must lie between 1 and the number of customers");
    std::vector<int> others(data.customers());
    std::iota(others.begin(), others.end(), 1);
    run.random().shuffle(others);
    std::vector<int> medians(others.end() - count, others.end());
    others.resize(others.size() - medians.size());

    std::vector<detail::nearest_two> near(data.customers() + 1);
    const auto weight = [&](int customer) {
        return by_demand && !data.demands.empty() ? data.demand(customer) : 1;
    };
    const auto locate = [&] {
        double total = 0;
        for (int customer = 1; customer <= data.customers() && !run.interrupted(); ++customer) {
            near[customer] = {};
            for (std::size_t index = 0; index < medians.size(); ++index) {
                near[customer].consider(index, data.distances.length(medians[index], customer));
            }
            total += weight(customer) * near[customer].first;
        }
        return total;
    };

    double total = locate();
    std::vector<double> losses;
    for (bool changed = true; std::exchange(changed, false);) {
        for (int& candidate : others) {
            if (run.interrupted_now()) {
                return medians;
            }
            // One sweep prices the loss of every median at once (Whitaker 1983).
            double gain = 0;
            losses.assign(medians.size(), 0);
            for (int customer = 1; customer <= data.customers(); ++customer) {
                const auto [index, first, second] = near[customer];
                const double distance = data.distances.length(candidate, customer);
                (distance < first ? gain : losses[index]) +=
                    weight(customer) * std::abs(std::min(distance, second) - first);
            }
            const auto least = std::min_element(losses.begin(), losses.end());
            if (gain - *least > 1e-9 * total) {
                std::swap(medians[least - losses.begin()], candidate);
                total = locate();
                changed = true;
            }
        }
    }
    return medians;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
