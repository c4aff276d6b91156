#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/diagnosis/route_trials.hpp>
#include <hillwalk/routing/validation/fewest_vehicles.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace hillwalk::routing::detail {

/// Finds out for `why_not` whether any vehicle could serve a customer on a route of its own.
class lone_trial {
public:
    lone_trial(const instance& data, route_trials& trials) : data_(&data), trials_(&trials) {}

    /// Empty if some vehicle could serve the customer by itself, or might with the help of other stops.
    std::string obstacle_to(int customer) {
        std::string nearest;
        std::size_t fewest = 0;
        for (int type = 0; type < count_of_types(*data_); ++type) {
            if (type_at(*data_, type).count == 0) {
                continue;
            }
            const std::vector<int> route = lone_route(customer, type);
            const std::vector<std::string> faults = trials_->faults_of(route, type);
            if (faults.empty() ||
                (trials_->may_serve(type, customer) && needs_company(customer, route, type))) {
                return {};
            }
            // A vehicle that may serve it comes nearer than any that may not.
            const std::size_t weight =
                faults.size() + (trials_->may_serve(type, customer) ? 0 : data_->distances.size());
            if (nearest.empty() || weight < fewest) {
                nearest = sentence("% %", {vehicle_of(type), faults.front()});
                fewest = weight;
            }
        }
        if (const std::string skill = lacking_skill(customer); !skill.empty()) {
            return sentence("% needs the skill '%', which no vehicle has",
                            {trials_->subject(customer), skill});
        }
        return sentence(nearest.empty() ? "% has no vehicle" : "% cannot be served even alone: %",
                        {trials_->subject(customer), nearest});
    }

private:
    /// Whether a route of the customer's own lacks what other stops can give: a delivery to go with a
    /// backhaul, a first trip that leaves by the latest start, or a way round a missing arc.
    [[nodiscard]] bool needs_company(int customer, const std::vector<int>& route, int type) const {
        const vehicle_type& vehicle = type_at(*data_, type);
        for (const int node : trials_->visits_for(customer)) {
            if (possible_trips(vehicle) > 1 && exceeds(data_->release_time(node), vehicle.latest_start)) {
                return true;
            }
        }
        if (trials_->schedule_of(route, type).distance < missing_arc) {
            const auto delivers = [&](int node) { return has_any_demand(*data_, node); };
            return data_->backhauls == backhauls::last_never_alone && has_any_pickup(*data_, customer) &&
                   std::none_of(route.begin(), route.end(), delivers);
        }
        bool has_way_in = vehicle.start == free_start;
        bool has_way_out = vehicle.last_depot() == open_end;
        for (int other = 0; other < data_->distances.size() && !(has_way_in && has_way_out); ++other) {
            if (other != customer) {
                has_way_in = has_way_in || time_to_drive(*data_, other, customer) < missing_arc;
                has_way_out = has_way_out || time_to_drive(*data_, customer, other) < missing_arc;
            }
        }
        return has_way_in && has_way_out;
    }

    [[nodiscard]] std::string lacking_skill(int customer) const {
        for (const int node :
             data_->needed_skills.empty() ? std::vector<int>() : trials_->visits_for(customer)) {
            for (const std::string& skill : data_->needed_skills[node]) {
                const auto has_it = [&](const vehicle_type& type) {
                    return type.count > 0 &&
                           std::find(type.skills.begin(), type.skills.end(), skill) != type.skills.end();
                };
                if (std::none_of(data_->fleet.begin(), data_->fleet.end(), has_it)) {
                    return skill;
                }
            }
        }
        return {};
    }

    [[nodiscard]] std::vector<int> lone_route(int customer, int type) const {
        std::vector<int> route = type_at(*data_, type).beginning;
        for (const int node : trials_->visits_for(customer)) {
            if (!is_among(route, node)) {
                route.push_back(node);
            }
        }
        return route;
    }

    [[nodiscard]] std::string vehicle_of(int type) const {
        return data_->fleet.size() <= 1 ? "its route" : sentence("a route of %", {type_name(*data_, type)});
    }

    const instance* data_;
    route_trials* trials_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
