#pragma once

// Random instances with any mix of a fleet's features, and their optima by brute force.

#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/routing/check.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

namespace fleets {

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

inline constexpr int most_for_brute_force = 5; // Customers.

/// Draws each feature with a chance of its own, so that all mixes occur. The instance may have no solution.
class generator {
public:
    generator(int customers, std::uint64_t seed)
        : random_(seed), customers_(customers), nodes_(customers + (often() ? random_.between(2, 3) : 1)) {
        data_.further_depots = nodes_ - customers - 1;
        draw_places();
        draw_loads();
        draw_times();
        draw_orders();
        for (int types = random_.between(1, 3); types > 0; --types) {
            data_.fleet.push_back(draw_type());
        }
        draw_beginning();
        if (seldom()) {
            data_.vehicles = std::max(2, customers / 4);
        }
        if (customers > most_for_brute_force && seldom()) {
            data_.objective = routing::objective::fleet;
        }
    }

    [[nodiscard]] const routing::instance& data() const { return data_; }

private:
    bool often() { return random_.chance(0.45); }
    bool seldom() { return random_.chance(0.2); }
    int any_depot() {
        const int drawn = random_.below(data_.further_depots + 1);
        return drawn == 0 ? routing::depot : customers_ + drawn;
    }

    /// For each node. A share of the customers get a whole number up to `most`, and the others 0.
    std::vector<double> amounts(double share, int most) {
        std::vector<double> drawn(nodes_);
        for (int customer = 1; customer <= customers_; ++customer) {
            drawn[customer] = random_.chance(share) ? random_.between(1, most) : 0;
        }
        return drawn;
    }

    void draw_places() {
        std::vector<routing::point> points(nodes_);
        std::ranges::generate(
            points, [&] { return routing::point{random_.uniform(0, 100), random_.uniform(0, 100)}; });
        const auto straight = routing::distance_table::from_coordinates(points);
        // Uphill is further than downhill, which keeps the triangle inequality.
        const auto hilly = [&](double pace) {
            return routing::distance_table::from_function(nodes_, [&](int from, int to) {
                return pace * (straight(from, to) + (0.3 * std::max(0.0, points[to].y - points[from].y)));
            });
        };
        data_.distances = seldom() ? hilly(1) : straight;
        if (seldom()) {
            data_.durations = hilly(0.7);
        }
    }

    void draw_loads() {
        data_.demands = amounts(0.9, 9);
        data_.capacity = 22;
        if (often()) {
            data_.pickups = amounts(0.4, 9);
        }
        if (seldom()) {
            data_.further_loads.push_back({"volume", amounts(0.8, 6), {}, 14});
        }
        if (!data_.pickups.empty() && often()) {
            data_.backhauls = often() ? routing::backhauls::last_never_alone : routing::backhauls::last;
            data_.further_loads.clear();
            for (int customer = 1; customer <= customers_; ++customer) {
                data_.demands[customer] *= data_.pickups[customer] > 0 ? 0 : 1;
            }
        }
    }

    void draw_times() {
        data_.service_times = amounts(0.7, 10);
        if (often()) {
            for (int node = 0; node < nodes_; ++node) {
                const double opens = random_.between(0, data_.is_depot(node) ? 30 : 300);
                data_.windows.push_back({opens, data_.is_depot(node) ? 800 : std::max(220.0, opens + 120)});
            }
        }
        if (seldom()) {
            data_.release_times = amounts(0.4, 90);
        }
        data_.duration_limit = seldom() ? 450 : routing::unlimited;
        data_.reload_time = random_.between(0, 15);
    }

    void draw_orders() {
        if (often()) {
            data_.prizes = amounts(0.6, 120);
        }
        if (seldom()) {
            data_.needed_skills.resize(nodes_);
            for (int customer = 1; customer <= customers_; customer += 3) {
                data_.needed_skills[customer] = {"lift"};
            }
        }
        const bool shipping = often();
        for (int pickup = 1; shipping && pickup < customers_; pickup += random_.between(2, 4)) {
            data_.shipments.push_back({pickup, pickup + 1, {1.0 * random_.between(1, 9)}});
        }
    }

    routing::vehicle_type draw_type() {
        routing::vehicle_type type{.count = random_.between(1, std::max(1, customers_ / 3)),
                                   .start = any_depot()};
        if (often()) {
            type.capacities.assign(data_.load_kinds(), random_.between(12, 35));
        }
        type.fixed_cost = often() ? random_.between(0, 80) : 0;
        type.distance_cost = often() ? random_.uniform(0.5, 2) : 1;
        type.time_cost = seldom() ? random_.uniform(0, 1) : 0;
        type.end = seldom() ? routing::open_end : seldom() ? any_depot() : routing::back_to_start;
        type.shift = seldom() ? routing::time_window{40, 560} : routing::time_window{};
        type.longest_duration = seldom() ? 400 : routing::unlimited;
        if (data_.fleet.empty() || often()) {
            type.skills = {"lift"};
        }
        if (!data_.fleet.empty() && seldom()) {
            type.barred_customers = {customers_};
        }
        if (seldom()) {
            type.reload_depots = {any_depot()};
            type.most_trips = often() ? 2 : routing::unlimited_trips;
        }
        return type;
    }

    void draw_beginning() {
        if (seldom()) {
            routing::vehicle_type type = data_.fleet.front();
            type.count = 1;
            type.beginning = often() ? std::vector{1} : std::vector{1, 2};
            data_.fleet.push_back(type);
        }
    }

    hw::random_source<> random_;
    int customers_;
    int nodes_;
    routing::instance data_;
};

/// Nothing if a bound proves that there is no solution.
inline std::optional<hw::rich_vrp> model_of(const routing::instance& data) {
    try {
        return hw::rich_vrp(data);
    } catch (const hw::unsolvable_instance&) {
        return std::nullopt;
    }
}

/// The search also refuses a trip without a customer, which `check` lets pass.
inline bool has_empty_trip(const routing::instance& data, const routing::route_list& routes) {
    return std::ranges::any_of(routes, [&](const std::vector<int>& route) {
        const auto both_depots = [&](int one, int other) {
            return data.is_depot(one) && data.is_depot(other);
        };
        return data.is_depot(route.front()) || data.is_depot(route.back()) ||
               std::ranges::adjacent_find(route, both_depots) != route.end();
    });
}

/// Has `check` judge every plan: each customer at each position of each vehicle or left out, and then each
/// choice of reloads between customers.
class brute_force {
public:
    explicit brute_force(const routing::instance& data) : data_(&data), fleet_(routing::vehicle_types(data)) {
        for (int type = 0; type < std::ssize(fleet_); ++type) {
            types_.insert(types_.end(), std::min(fleet_[type].count, data.customers()), type);
        }
        routes_.resize(types_.size());
        place(1);
    }

    /// Unlimited if there is no solution.
    [[nodiscard]] double least_cost() const { return least_; }

private:
    void place(int customer) { // NOLINT(misc-no-recursion)
        if (customer > data_->customers()) {
            reload(0, 1);
            return;
        }
        if (!data_->prizes.empty()) {
            place(customer + 1);
        }
        for (auto& route : routes_) {
            for (int position = 0; position <= std::ssize(route); ++position) {
                route.insert(route.begin() + position, customer);
                place(customer + 1);
                route.erase(route.begin() + position);
            }
        }
    }

    void reload(std::size_t index, int position) { // NOLINT(misc-no-recursion)
        if (index == routes_.size()) {
            const routing::check_result verdict = routing::check(*data_, routes_, types_);
            least_ = verdict.feasible() ? std::min(least_, verdict.cost) : least_;
        } else if (position >= std::ssize(routes_[index])) {
            reload(index + 1, 1);
        } else {
            reload(index, position + 1);
            for (const int depot : fleet_[types_[index]].reload_depots) {
                routes_[index].insert(routes_[index].begin() + position, depot);
                reload(index, position + 2);
                routes_[index].erase(routes_[index].begin() + position);
            }
        }
    }

    const routing::instance* data_;
    std::vector<routing::vehicle_type> fleet_;
    routing::route_list routes_;
    routing::type_list types_;
    double least_ = routing::unlimited;
};

} // namespace fleets
