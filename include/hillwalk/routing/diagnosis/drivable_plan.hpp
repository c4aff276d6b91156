#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/routing/diagnosis/placements.hpp>
#include <hillwalk/routing/diagnosis/route_trials.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

using stop_request = hillwalk::detail::function_ref<bool()>;

/// A plan as `why_not` sees it: without the stops that make its routes break a constraint.
class drivable_plan {
public:
    /// Once `must_stop` has said so, nothing more may be asked of it.
    drivable_plan(const instance& data, route_trials& trials, const route_list& routes,
                  const type_list& types, stop_request must_stop)
        : data_(&data), trials_(&trials), is_served_(data.distances.size(), 0), is_required_(is_served_),
          is_kept_(is_served_), used_(count_of_types(data), 0) {
        for (const int customer : required_customers(data)) {
            is_required_[customer] = 1;
        }
        int number = 0;
        for (std::size_t index = 0; index < routes.size() && !must_stop(); ++index) {
            const int type = types.empty() ? 0 : types[index];
            number += routes[index].empty() ? 0 : 1;
            // A route for which there is no vehicle is no route.
            if (!routes[index].empty() && has_free(type)) {
                add_route({routes[index], type, number}, must_stop);
            }
        }
    }

    [[nodiscard]] bool is_required(int customer) const { return is_required_[customer] != 0; }

    /// The required customers come first. A shipment counts once, as its pickup.
    [[nodiscard]] std::vector<int> left_out() const {
        std::vector<int> customers;
        for (const int required : {1, 0}) {
            for (int customer = 1; customer <= data_->customers(); ++customer) {
                if (is_served_[customer] == 0 && is_required_[customer] == required &&
                    trials_->visits_for(customer).front() == customer) {
                    customers.push_back(customer);
                }
            }
        }
        return customers;
    }

    [[nodiscard]] bool has_free(int type) const {
        return used_[type] < type_at(*data_, type).count && vehicles_ < data_->vehicles;
    }

    /// The routes in which a customer may be tried.
    [[nodiscard]] const std::vector<planned_route>& routes() const { return routes_; }
    /// Whether there are others, which break a constraint and are too long to find out why.
    [[nodiscard]] bool has_unexamined_route() const { return has_unexamined_route_; }

    /// By how much the longest route grows if one of the `routes`, or a new one, gets this `distance`.
    [[nodiscard]] double growth_of_longest(const planned_route& route, double distance) const {
        const double others = route.number > 0 && route.distance == longest_ ? second_longest_ : longest_;
        return std::max(others, distance) - longest_;
    }

private:
    /// A route that breaks a constraint counts without the stops that make it do so. Finding those takes
    /// quadratic time, so a very long one keeps its stops, and no other customer is tried in it.
    void add_route(planned_route route, stop_request must_stop) {
        constexpr std::size_t longest_examined = 1000;
        bool is_drivable = trials_->faults_of(route.nodes, route.type).empty();
        if (!is_drivable && route.nodes.size() <= longest_examined) {
            route.nodes = drivable_part(route.nodes, route.type, must_stop);
            is_drivable = true;
        }
        if (route.nodes.empty()) {
            return;
        }
        for (const int node : route.nodes) {
            is_served_[node] = 1;
        }
        ++used_[route.type];
        ++vehicles_;
        has_unexamined_route_ = has_unexamined_route_ || !is_drivable;
        const route_schedule driven = trials_->schedule_of(route.nodes, route.type);
        route.cost = driven.cost;
        route.distance = driven.distance;
        if (route.distance < missing_arc) {
            second_longest_ = std::max(second_longest_, std::min(longest_, route.distance));
            longest_ = std::max(longest_, route.distance);
        }
        if (is_drivable) {
            routes_.push_back(std::move(route));
        }
    }

    /// Takes the stops in turn, and keeps each with which the route still breaks nothing.
    std::vector<int> drivable_part(const std::vector<int>& route, int type, stop_request must_stop) {
        for (const int node : route) {
            is_kept_[node] = 0;
        }
        for (const int customer : type_at(*data_, type).beginning) {
            is_kept_[customer] = 1;
        }
        const auto kept_part = [&] {
            std::vector<int> part;
            for (const int node : route) {
                if (is_kept_[node] != 0 ||
                    (data_->is_depot(node) && !part.empty() && !data_->is_depot(part.back()))) {
                    part.push_back(node);
                }
            }
            part.resize(part.size() - (!part.empty() && data_->is_depot(part.back()) ? 1 : 0));
            return part;
        };
        for (const int customer : route) {
            if (data_->is_depot(customer) || is_kept_[customer] != 0 || must_stop()) {
                continue;
            }
            const std::vector<int> visits = trials_->visits_for(customer);
            is_kept_[visits.front()] = is_kept_[visits.back()] = 1;
            if (!trials_->faults_of(kept_part(), type).empty()) {
                is_kept_[visits.front()] = is_kept_[visits.back()] = 0;
            }
        }
        return kept_part();
    }

    const instance* data_;
    route_trials* trials_;
    std::vector<int> is_served_;
    std::vector<int> is_required_;
    std::vector<int> is_kept_; ///< The stops that `drivable_part` has kept.
    std::vector<int> used_;    ///< How many routes each type has.
    int vehicles_ = 0;
    bool has_unexamined_route_ = false;
    std::vector<planned_route> routes_;
    double longest_ = 0;
    double second_longest_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
