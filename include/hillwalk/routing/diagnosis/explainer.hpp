#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/routing/diagnosis/inspection.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

using stop_request = hillwalk::detail::function_ref<bool()>;

/// The work of `why_not`: it puts a customer into a route, and has the inspection of `check` say what breaks.
template <class Result>
class explainer {
public:
    /// Once `must_stop` has said so, nothing more may be asked of it.
    explainer(const instance& data, const route_list& routes, const type_list& types, stop_request must_stop)
        : data_(&data), inspection_(data), shipment_at_(shipment_positions(data)),
          is_served_(data.distances.size(), 0), is_required_(is_served_), is_kept_(is_served_),
          used_(count_of_types(data), 0) {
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
                    visits_for(customer).front() == customer) {
                    customers.push_back(customer);
                }
            }
        }
        return customers;
    }

    /// Empty if some vehicle could serve the customer by itself, or might with the help of other stops.
    std::string obstacle_alone(int customer) {
        std::string nearest;
        std::size_t fewest = 0;
        for (int type = 0; type < count_of_types(*data_); ++type) {
            if (type_at(*data_, type).count == 0) {
                continue;
            }
            const std::vector<int> route = lone_route(customer, type);
            const std::vector<std::string> faults = inspection_.faults_of(route, type);
            if (faults.empty() || (may_serve(type, customer) && needs_company(customer, route, type))) {
                return {};
            }
            // A vehicle that may serve it comes nearer than any that may not.
            const std::size_t weight =
                faults.size() + (may_serve(type, customer) ? 0 : data_->distances.size());
            if (nearest.empty() || weight < fewest) {
                nearest = sentence("% %", {vehicle_of(type), faults.front()});
                fewest = weight;
            }
        }
        if (const std::string skill = lacking_skill(customer); !skill.empty()) {
            return sentence("% needs the skill '%', which no vehicle has", {subject(customer), skill});
        }
        return sentence(nearest.empty() ? "% has no vehicle" : "% cannot be served even alone: %",
                        {subject(customer), nearest});
    }

    /// Empty if it has found no place to try, although there may be one.
    std::string obstacle_in_plan(int customer) {
        constexpr std::size_t most_stops_driven = 5000;
        shortlist cheapest_places = placements(customer);
        const std::vector<placement>& places = cheapest_places.sorted();
        bool tried_all = cheapest_places.is_complete && !has_unexamined_route_;
        std::string nearest;
        std::size_t fewest = 0;
        std::size_t driven = 0;
        const placement* cheapest = nullptr;
        double least = 0;
        for (const placement& place : places) {
            if (driven > most_stops_driven || (cheapest != nullptr && place.cost >= least)) {
                tried_all = false;
                break;
            }
            const std::vector<int> route = route_with(customer, place);
            const std::vector<std::string> faults = inspection_.faults_of(route, place.route->type);
            driven += route.size();
            if (faults.empty()) {
                const double added =
                    cost_of(route, place.route->type) - cost_of(place.route->nodes, place.route->type);
                cheapest = cheapest == nullptr || added < least ? &place : cheapest;
                least = cheapest == &place ? added : least;
            } else if (nearest.empty() || faults.size() < fewest) {
                nearest = sentence("% %", {name_of(*place.route), faults.front()});
                fewest = faults.size();
            }
        }
        if (cheapest == nullptr) {
            if (nearest.empty()) {
                return tried_all
                           ? sentence("% finds no vehicle that is free to serve it", {subject(customer)})
                           : "";
            }
            return sentence(tried_all ? "% does not fit: with it at the best place, %"
                                      : "% does not fit at the cheapest places, and no others were tried: "
                                        "with it at the best of them, %",
                            {subject(customer), nearest});
        }
        double prize = 0;
        for (const int node : visits_for(customer)) {
            prize += data_->prize(node);
        }
        const double shown = shown_above(least, least > prize ? prize : -1);
        if (is_required_[customer] == 0 && least >= prize) {
            return sentence("% would add % to the cost of %, and its prize is only %%%",
                            {subject(customer), shown, name_of(*cheapest->route),
                             prize < allowance(0) ? 0 : prize,
                             nearest.empty() ? "" : "; with it at a cheaper place, ", nearest});
        }
        return sentence(
            "% would fit into % at a cost of %%",
            {subject(customer), name_of(*cheapest->route), shown,
             data_->objective == objective::fleet ? "" : "; a longer search may find a place for it"});
    }

private:
    struct planned_route {
        std::vector<int> nodes{};
        int type = 0;
        int number = 0; ///< As messages count the routes. It is 0 for a vehicle that is not used yet.
    };

    /// The customer goes before `first`, and a shipment's delivery before `second`.
    struct placement {
        const planned_route* route = nullptr;
        std::size_t first = 0;
        std::size_t second = 0;
        double cost = 0;       ///< Of the detour, and of a vehicle that is not used yet.
        int reload = open_end; ///< The depot, if it gets a trip of its own.
    };

    /// The cheapest of the places that it is offered. A large plan has far more than could be tried.
    struct shortlist {
        static constexpr std::size_t length = 1000;

        std::vector<placement> places{};
        double too_dear = unlimited;
        bool is_complete = true; ///< Whether it has every place that there is.

        void offer(const placement& place) {
            if (place.cost < too_dear) {
                places.push_back(place);
            }
            if (places.size() == 2 * length) {
                too_dear = sorted()[length].cost;
                places.resize(length);
                is_complete = false;
            }
        }

        const std::vector<placement>& sorted() {
            std::sort(places.begin(), places.end(),
                      [](const placement& one, const placement& other) { return one.cost < other.cost; });
            return places;
        }
    };

    [[nodiscard]] bool has_free(int type) const {
        return used_[type] < type_at(*data_, type).count && vehicles_ < data_->vehicles;
    }

    /// A route that breaks a constraint counts without the stops that make it do so. Finding those takes
    /// quadratic time, so a very long one keeps its stops, and no other customer is tried in it.
    void add_route(planned_route route, stop_request must_stop) {
        constexpr std::size_t longest_examined = 1000;
        bool is_drivable = inspection_.faults_of(route.nodes, route.type).empty();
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
        if (is_drivable) {
            routes_.push_back(std::move(route));
        }
    }

    /// The customer, or both of its shipment in their order.
    [[nodiscard]] std::vector<int> visits_for(int customer) const {
        if (shipment_at_[customer] == no_shipment) {
            return {customer};
        }
        const shipment& goods = data_->shipments[shipment_at_[customer]];
        return {goods.pickup, goods.delivery};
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
            const std::vector<int> visits = visits_for(customer);
            is_kept_[visits.front()] = is_kept_[visits.back()] = 1;
            if (!inspection_.faults_of(kept_part(), type).empty()) {
                is_kept_[visits.front()] = is_kept_[visits.back()] = 0;
            }
        }
        return kept_part();
    }

    bool may_serve(int type, int customer) {
        return has_skills_for(*data_, type_at(*data_, type), customer) &&
               !inspection_.is_barred(type, customer);
    }

    /// Whether a route of the customer's own lacks what other stops can give: a delivery to go with a
    /// backhaul, or a way round a missing arc.
    [[nodiscard]] bool needs_company(int customer, const std::vector<int>& route, int type) const {
        if (cost_of(route, type) < missing_arc) {
            const auto delivers = [&](int node) { return has_any_demand(*data_, node); };
            return data_->backhauls == backhauls::last_never_alone && has_any_pickup(*data_, customer) &&
                   std::none_of(route.begin(), route.end(), delivers);
        }
        bool has_way_in = false;
        bool has_way_out = type_at(*data_, type).end == open_end;
        for (int other = 0; other < data_->distances.size() && !(has_way_in && has_way_out); ++other) {
            if (other != customer) {
                has_way_in = has_way_in || time_to_drive(*data_, other, customer) < missing_arc;
                has_way_out = has_way_out || time_to_drive(*data_, customer, other) < missing_arc;
            }
        }
        return has_way_in && has_way_out;
    }

    [[nodiscard]] std::string lacking_skill(int customer) const {
        for (const int node : data_->needed_skills.empty() ? std::vector<int>() : visits_for(customer)) {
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
        for (const int node : visits_for(customer)) {
            if (!is_among(route, node)) {
                route.push_back(node);
            }
        }
        return route;
    }

    shortlist placements(int customer) {
        unused_.clear();
        for (int type = 0; type < count_of_types(*data_); ++type) {
            if (has_free(type)) {
                unused_.push_back({type_at(*data_, type).beginning, type});
            }
        }
        const std::vector<int> visits = visits_for(customer);
        shortlist places;
        for (const auto* routes : {&routes_, &unused_}) {
            for (const planned_route& route : *routes) {
                if (may_serve(route.type, customer)) {
                    add_placements(visits, route, places);
                }
            }
        }
        return places;
    }

    void add_placements(const std::vector<int>& visits, const planned_route& route, shortlist& places) const {
        constexpr std::size_t most_between = 30; // Stops between a pickup and its delivery.
        const vehicle_type& type = type_at(*data_, route.type);
        const std::size_t size = route.nodes.size();
        const auto leg = [&](int from, int to) {
            return to == open_end ? 0 : data_->distances.length(from, to);
        };
        const auto detour = [&](std::size_t position, int first, int last) {
            const int from = position == 0 ? type.start : route.nodes[position - 1];
            const int to = position == size ? type.last_depot() : route.nodes[position];
            return leg(from, first) + leg(first, last) + leg(last, to) - (size == 0 ? 0 : leg(from, to));
        };
        const auto offer = [&](std::size_t first, std::size_t second, double length) {
            places.offer(
                {&route, first, second, (size == 0 ? type.fixed_cost : 0) + (type.distance_cost * length)});
        };
        std::vector<double> deliveries; // The detour at each position.
        for (std::size_t second = 0; visits.size() > 1 && second <= size; ++second) {
            deliveries.push_back(detour(second, visits[1], visits[1]));
        }
        places.is_complete = places.is_complete && deliveries.size() <= most_between + 1;
        for (std::size_t first = std::min(type.beginning.size(), size); first <= size; ++first) {
            offer(first, first, detour(first, visits.front(), visits.back()));
            const double pickup = deliveries.empty() ? 0 : detour(first, visits[0], visits[0]);
            for (std::size_t second = first + 1;
                 second < std::min(deliveries.size(), first + most_between + 1); ++second) {
                offer(first, second, pickup + deliveries[second]);
            }
        }
        for (std::size_t index = 0; size > 0 && index < type.reload_depots.size(); ++index) {
            const int reload = type.reload_depots[index];
            places.offer(
                {&route, size, size, type.distance_cost * detour(size, reload, visits.back()), reload});
        }
    }

    [[nodiscard]] std::vector<int> route_with(int customer, const placement& place) const {
        const std::vector<int> visits = visits_for(customer);
        std::vector<int> route = place.route->nodes;
        if (visits.size() > 1) {
            route.insert(route.begin() + place.second, visits.back());
        }
        route.insert(route.begin() + place.first, visits.front());
        if (place.reload != open_end) {
            route.insert(route.begin() + place.first, place.reload);
        }
        return route;
    }

    [[nodiscard]] double cost_of(const std::vector<int>& route, int type) const {
        return drive(*data_, shipment_at_, route, type_at(*data_, type)).cost;
    }

    [[nodiscard]] std::string subject(int customer) const {
        const std::vector<int> visits = visits_for(customer);
        return sentence(visits.size() == 1 ? "%" : "the shipment from % to %",
                        {node_name(*data_, visits.front()), node_name(*data_, visits.back())});
    }

    [[nodiscard]] std::string vehicle_of(int type) const {
        return data_->fleet.size() <= 1 ? "its route" : sentence("a route of %", {type_name(*data_, type)});
    }

    [[nodiscard]] std::string name_of(const planned_route& route) const {
        const std::string& name = type_at(*data_, route.type).name;
        return route.number > 0 ? sentence(name.empty() ? "route %" : "route % (%)", {route.number, name})
                                : (data_->fleet.size() <= 1
                                       ? "a new route"
                                       : sentence("a new route of %", {type_name(*data_, route.type)}));
    }

    const instance* data_;
    inspection<Result> inspection_;
    std::vector<int> shipment_at_;
    std::vector<int> is_served_;
    std::vector<int> is_required_;
    std::vector<int> is_kept_; ///< The stops that `drivable_part` has kept.
    std::vector<int> used_;    ///< How many routes each type has.
    int vehicles_ = 0;
    bool has_unexamined_route_ = false;
    std::vector<planned_route> routes_;
    std::vector<planned_route> unused_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
