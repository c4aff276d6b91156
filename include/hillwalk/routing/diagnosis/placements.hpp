#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The places in a plan at which `why_not` tries a customer.

#include <hillwalk/routing/detail/lookups.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace hillwalk::routing::detail {

struct planned_route {
    std::vector<int> nodes{};
    int type = 0;
    int number = 0; ///< As messages count the routes. It is 0 for a vehicle that is not used yet.
    double cost = 0;
    double distance = 0;
};

/// The customer goes before `first`, and a shipment's delivery before `second`.
struct trial_place {
    const planned_route* route = nullptr;
    std::size_t first = 0;
    std::size_t second = 0;
    double cost = 0;       ///< Of the detour, and of a vehicle that is not used yet.
    int reload = open_end; ///< The depot, if it gets a trip of its own.
};

/// The cheapest of the places that it is offered. A large plan has far more than could be tried.
struct shortlist {
    static constexpr std::size_t length = 1000;

    std::vector<trial_place> places{};
    double too_dear = unlimited;
    bool is_complete = true; ///< Whether it has every place that there is.

    void offer(const trial_place& place) {
        if (place.cost < too_dear) {
            places.push_back(place);
        }
        if (places.size() == 2 * length) {
            too_dear = sorted()[length].cost;
            places.resize(length);
            is_complete = false;
        }
    }

    const std::vector<trial_place>& sorted() {
        std::sort(places.begin(), places.end(),
                  [](const trial_place& one, const trial_place& other) { return one.cost < other.cost; });
        return places;
    }
};

/// Offers the places in a route for the `visits`: a customer, or the two of a shipment.
inline void add_placements(const instance& data, const std::vector<int>& visits, const planned_route& route,
                           shortlist& places) {
    constexpr std::size_t most_between = 30; // Stops between a pickup and its delivery.
    const vehicle_type& type = type_at(data, route.type);
    const std::size_t size = route.nodes.size();
    const auto leg = [&](int from, int to) {
        return from == free_start || to == open_end ? 0 : data.distances.length(from, to);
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
        for (std::size_t second = first + 1; second < std::min(deliveries.size(), first + most_between + 1);
             ++second) {
            offer(first, second, pickup + deliveries[second]);
        }
    }
    for (std::size_t index = 0; size > 0 && index < type.reload_depots.size(); ++index) {
        const int reload = type.reload_depots[index];
        places.offer({&route, size, size, type.distance_cost * detour(size, reload, visits.back()), reload});
    }
}

inline std::vector<int> route_with(const std::vector<int>& visits, const trial_place& place) {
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

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
