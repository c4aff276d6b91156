#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/papers/k_fit/medians.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace hillwalk::routing {

/// The customers of one vehicle, in no order yet.
struct cluster {
    int median = depot;               ///< The customer around which the cluster was formed.
    std::vector<int> customers{};     ///< Its members.
    double load = 0;                  ///< The sum of their demands.
    std::optional<double> capacity{}; ///< That of its vehicle, if it is not the instance's.

    /// Adds a customer and its demand.
    void add(int customer, const instance& data) {
        customers.push_back(customer);
        load += data.demand(customer);
    }

    /// Removes a member and its demand.
    void remove(int customer, const instance& data) {
        std::erase(customers, customer);
        load -= data.demand(customer);
    }

    /// Whether so much more demand would fit into the vehicle.
    [[nodiscard]] bool has_room(double demand, const instance& data) const {
        return load + demand <= detail::lenient(capacity.value_or(data.capacity));
    }
};

/// Gillett and Johnson's assignment (1976), as Corrêa and others changed it (2004). Of the medians that have
/// room for it, a customer joins the nearest, and the one that would lose most by its second choice goes
/// first. One that fits nowhere goes last, and overloads its nearest median. An interruption leaves customers
/// out. Throws `invalid_setting` unless the medians are one or more different customers. With a mixed fleet,
/// `capacities` has each median's.
template <route_run Run>
std::vector<cluster> gillett_johnson_assignment(const std::vector<int>& medians, Run& run,
                                                const std::vector<double>& capacities = {}) {
    const instance& data = run.problem().data();
    hillwalk::detail::check_setting(!medians.empty(), "gillett_johnson_assignment needs a median");
    std::vector<cluster> clusters;
    std::vector<bool> is_median(data.customers() + 1);
    for (const int median : medians) {
        hillwalk::detail::check_setting(
            median >= 1 && median <= data.customers() && !is_median[median],
            "gillett_johnson_assignment: the medians must be different customers");
        is_median[median] = true;
        clusters.emplace_back(cluster{median}).add(median, data);
        if (clusters.size() <= capacities.size()) {
            clusters.back().capacity = capacities[clusters.size() - 1];
        }
    }
    const auto nearest = [&](int customer, bool with_room) {
        detail::nearest_two found;
        for (std::size_t index = 0; index < clusters.size(); ++index) {
            if (!with_room || clusters[index].has_room(data.demand(customer), data)) {
                found.consider(index, data.distances.length(medians[index], customer));
            }
        }
        return found;
    };

    struct waiting {
        int customer;
        detail::nearest_two choices;
        [[nodiscard]] double regret() const {
            return choices.first < unlimited ? choices.second - choices.first : -1;
        }
    };
    std::vector<waiting> queue;
    for (int customer = 1; customer <= data.customers() && !run.interrupted(); ++customer) {
        if (!is_median[customer]) {
            queue.push_back({customer, nearest(customer, true)});
        }
    }
    while (!queue.empty() && !run.interrupted_now()) {
        const auto next = std::ranges::max_element(queue, {}, &waiting::regret);
        cluster& joined =
            clusters[(next->regret() < 0 ? nearest(next->customer, false) : next->choices).index];
        const double arrived = data.demand(next->customer);
        joined.add(next->customer, data);
        queue.erase(next);
        for (auto& [customer, choices] : queue) {
            const double demand = data.demand(customer);
            if (!joined.has_room(demand, data) && joined.has_room(demand - arrived, data) &&
                data.distances.length(joined.median, customer) <= choices.second) {
                choices = nearest(customer, true);
            }
        }
    }
    return clusters;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
