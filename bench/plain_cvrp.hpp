#pragma once

// One cooling of the tuned routing search as a plain loop, for the CVRP alone, with stored symmetric
// distances and routes of fewer than 49 customers. It makes the same draws and moves as the composition. Of
// the library it uses the random numbers, the neighbor lists and the sorting of the removed customers.

#include <hillwalk/models/cvrp.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace bench {

class plain_cvrp {
public:
    plain_cvrp(const hillwalk::cvrp& problem, double start_weight)
        : problem_(problem), data_(problem.data()), start_weight_(start_weight),
          capacity_(hillwalk::routing::detail::lenient(data_.capacity)), route_of_(data_.customers() + 1) {
        double demand = 0;
        for (const auto& customers : problem.initial_solution(random_).routes()) {
            routes_.emplace_back();
            fill(spare_++, customers);
            demand += routes_.back().load;
        }
        routes_.emplace_back();
        per_unit_ = 1 / (demand / data_.customers());
    }

    double solve(int iterations, double start_temperature, double end_temperature) {
        const double forbidding = problem_.network().forbidding_price() * 1024;
        double best = sums_.distance;
        double temperature = 0;
        double cooled_at = -1;
        double priced_at = -1;
        rate_ = std::min(start_weight_ * problem_.network().typical_trip(), forbidding);
        for (int iteration = 0; iteration < iterations; ++iteration) {
            const double used = static_cast<double>(iteration) / iterations;
            if (used - cooled_at > 1e-4) {
                cooled_at = used;
                temperature = start_temperature * std::pow(end_temperature / start_temperature, used);
            }
            const double ceiling = cost() + (temperature * random_.exponential());
            const sums before = sums_;
            const int spare = spare_;
            ruin();
            cross();
            if (!recreate(ceiling) || cost() > ceiling) {
                restore();
                sums_ = before;
                spare_ = spare;
            } else if (sums_.violation == 0 && sums_.distance < best) {
                best = sums_.distance;
                best_routes_ = routes_;
            }
            for (std::size_t index = 0; index < touched_; ++index) {
                routes_[saved_[index].first].touched = false;
            }
            touched_ = 0;
            if (used - priced_at > 1e-3) {
                priced_at = used;
                const double weight =
                    used < 0.875 ? start_weight_ * std::exp(2 * used / (0.875 - used)) : HUGE_VAL;
                rate_ = std::min(weight * problem_.network().typical_trip(), forbidding);
            }
        }
        return best;
    }

private:
    struct stop {
        int node;
        double leg;
    };
    struct route {
        std::vector<stop> stops{{0, 0}, {0, 0}};
        double load = 0;
        double violation = 0;
        std::int64_t seen = 0;
        bool touched = false;
        [[nodiscard]] int size() const { return static_cast<int>(stops.size()) - 2; }
    };
    struct sums {
        double distance = 0;
        double violation = 0;
        int vehicles = 0;
    };
    using place = hillwalk::routing::place;

    [[nodiscard]] double cost() const { return sums_.distance + (rate_ * sums_.violation); }
    [[nodiscard]] double distance(int from, int to) const { return data_.distances.row(from)[to]; }
    [[nodiscard]] double overload(double load) const {
        return hillwalk::routing::detail::positive_part(load - capacity_) * per_unit_;
    }
    [[nodiscard]] double violation(double load) const {
        return load > capacity_ ? (overload(load) + (0x1p32 + 0x1p-10)) - 0x1p32 : 0;
    }

    route& open(int index) {
        route& changed = routes_[index];
        if (!changed.touched) {
            if (touched_ == saved_.size()) {
                saved_.emplace_back();
            }
            saved_[touched_].first = index;
            saved_[touched_++].second = changed;
            changed.touched = true;
        }
        sums_.violation -= changed.violation;
        sums_.vehicles -= changed.size() > 0 ? 1 : 0;
        return changed;
    }

    void close(route& changed) {
        changed.violation = violation(changed.load);
        sums_.violation += changed.violation;
        sums_.vehicles += changed.size() > 0 ? 1 : 0;
        if (spare_ < std::ssize(routes_) && routes_[spare_].size() > 0) {
            if (sums_.vehicles == std::ssize(routes_)) {
                spare_ = sums_.vehicles;
                routes_.emplace_back();
            }
            while (routes_[spare_].size() > 0) {
                spare_ = (spare_ + 1) % static_cast<int>(routes_.size());
            }
        }
    }

    void relink(route& changed, int position) {
        const double leg = distance(changed.stops[position - 1].node, changed.stops[position].node);
        sums_.distance += leg - std::exchange(changed.stops[position].leg, leg);
    }

    void restore() {
        for (std::size_t entry = 0; entry < touched_; ++entry) {
            auto& [index, saved] = saved_[entry];
            std::swap(routes_[index], saved);
            for (const stop& each : routes_[index].stops) {
                route_of_[each.node] = index;
            }
        }
    }

    void fill(int index, const std::vector<int>& customers) {
        route& changed = touched_ > 0 ? open(index) : routes_[index];
        for (const stop& each : changed.stops) {
            sums_.distance -= each.leg;
        }
        changed.stops.assign(customers.size() + 2, {0, 0});
        changed.load = 0;
        for (int position = 1; const int customer : customers) {
            changed.stops[position].node = customer;
            changed.load += data_.demands[customer];
            route_of_[customer] = index;
            relink(changed, position++);
        }
        relink(changed, changed.size() + 1);
        close(changed);
    }

    void remove(int index, int first, int last) {
        route& changed = open(index);
        for (int position = first; position < last; ++position) {
            const auto [customer, leg] = changed.stops[position];
            removed_.push_back(customer);
            route_of_[customer] = -1;
            changed.load -= data_.demands[customer];
            sums_.distance -= leg;
        }
        changed.stops.erase(changed.stops.begin() + first, changed.stops.begin() + last);
        relink(changed, first);
        close(changed);
    }

    [[nodiscard]] int position_of(int customer) const {
        const auto& stops = routes_[route_of_[customer]].stops;
        return static_cast<int>(std::ranges::find(stops, customer, &stop::node) - stops.begin());
    }

    void remove_string(int customer, double most_length) {
        const int index = route_of_[customer];
        const int position = position_of(customer);
        const int size = routes_[index].size();
        const int length =
            std::min(size, static_cast<int>(random_.uniform(1, std::min<double>(size, most_length) + 1)));
        const bool split = length > 1 && length < size && random_.chance(0.5);
        const int kept =
            split ? std::min(size - length, 1 + static_cast<int>(16 * random_.exponential())) : 0;
        const int span = length + kept;
        const int first =
            random_.between(std::max(1, position + 1 - span), std::min(position, size + 1 - span));
        const int front = split ? random_.between(1, length - 1) : length;
        if (split) {
            remove(index, first + front + kept, first + span);
        }
        remove(index, first, first + front);
        gaps_.push_back({index, split && random_.chance(0.5) ? first + kept : first});
    }

    void ruin() {
        removed_.clear();
        gaps_.clear();
        if (center_.route < 0) {
            const int drawn = random_.between(1, data_.customers());
            center_ = {route_of_[drawn], position_of(drawn)};
        }
        while (center_.position > routes_[center_.route].size()) {
            center_ = {(center_.route + 1) % static_cast<int>(routes_.size()), 1};
        }
        const int center = routes_[center_.route].stops[center_.position++].node;
        const double most_length = std::min(7.0, 1.0 * data_.customers() / sums_.vehicles);
        const auto strings =
            static_cast<std::size_t>(random_.uniform(2, std::max(3.0, (34 / (1 + most_length)) - 1)));
        remove_string(center, most_length);
        for (const int customer : problem_.network().neighbors().nearest(center)) {
            if (gaps_.size() >= strings) {
                break;
            }
            if (route_of_[customer] >= 0 && !routes_[route_of_[customer]].touched) {
                remove_string(customer, most_length);
            }
        }
    }

    void cross() {
        if (!random_.chance(0.4)) {
            return;
        }
        const std::size_t drawn = random_.below(gaps_.size());
        const place one = gaps_[drawn];
        const bool splits = random_.chance(0.1);
        const std::size_t second =
            splits ? gaps_.size() : (drawn + 1 + random_.below(gaps_.size() - 1)) % gaps_.size();
        const place other = splits ? place{spare_, 1} : gaps_[second];
        if (one.route == other.route) {
            return;
        }
        const bool turned = random_.chance(0.5);
        const int size = routes_[one.route].size();
        const int other_size = routes_[other.route].size();
        const int given = size + 1 - one.position;
        const int taken = turned ? other.position - 1 : other_size + 1 - other.position;
        if ((given == 0 && taken == 0) || (given == size && taken == other_size)) {
            return;
        }
        const auto append = [&](std::vector<int>& list, int index, int first, int count, bool backward) {
            double load = 0;
            for (int offset = 0; offset < count; ++offset) {
                list.push_back(
                    routes_[index].stops[backward ? first + count - 1 - offset : first + offset].node);
                load += data_.demands[list.back()];
            }
            return load;
        };
        first_.clear();
        double load = append(first_, one.route, 1, one.position - 1, false);
        load += append(first_, other.route, turned ? 1 : other.position, taken, turned);
        const route& left = routes_[one.route];
        const route& right = routes_[other.route];
        if (violation(load) + violation(left.load + right.load - load) > left.violation + right.violation) {
            return;
        }
        second_.clear();
        append(second_, other.route, 1, turned ? 0 : other.position - 1, false);
        append(second_, one.route, one.position, given, turned);
        append(second_, other.route, other.position, turned ? other_size - taken : 0, false);
        fill(one.route, first_);
        fill(other.route, second_);
        if (splits) {
            gaps_.push_back(other);
        }
    }

    void try_route(int index, int customer, const double* row, double& best, place& at) {
        routes_[index].seen = round_;
        try_places(index, 1, routes_[index].size() + 2, customer, row, best, at);
    }

    void try_depot_legs(int customer, const double* row, double& best, place& at) {
        const int slots = static_cast<int>(routes_.size());
        int index = static_cast<int>(round_ % slots);
        for (int left = std::min(slots, 200); left > 0; --left) {
            index = index + 1 < slots ? index + 1 : 0;
            const route& tried = routes_[index];
            const int end = tried.size() + 1;
            const double detour = row[0] + std::min(row[tried.stops[1].node] - tried.stops[1].leg,
                                                    row[tried.stops[end - 1].node] - tried.stops[end].leg);
            if (detour + surcharge(tried, customer) < best && tried.seen != round_ && tried.size() > 0) {
                try_places(index, 1, 2, customer, row, best, at);
                try_places(index, end, end + 1, customer, row, best, at);
            }
        }
    }

    [[nodiscard]] double surcharge(const route& tried, int customer) const {
        const double more = overload(tried.load + data_.demands[customer]) - tried.violation;
        return hillwalk::routing::detail::positive_part(more) * rate_;
    }

    void try_places(int index, int first, int end, int customer, const double* row, double& best, place& at) {
        const route& tried = routes_[index];
        const double load = tried.load + data_.demands[customer];
        const double least = surcharge(tried, customer);
        if (least > 0 && least >= best) {
            return;
        }
        const stop* stops = tried.stops.data();
        const auto detour = [&](int position) {
            return row[stops[position - 1].node] + row[stops[position].node] - stops[position].leg;
        };
        double shortest = HUGE_VAL;
        int where = 0;
        for (int position = first; position < end; ++position) {
            where += (position - where) & -static_cast<int>(detour(position) < shortest);
            shortest = std::min(shortest, detour(position));
        }
        if (shortest + least >= best) {
            return;
        }
        const double penalty = rate_ * (violation(load) - tried.violation);
        if (--until_blink_ != 0) {
            if (shortest + penalty < best) {
                best = shortest + penalty;
                at = {index, where};
            }
            return;
        }
        for (int position = first; position < end; ++position) {
            if (position != where && detour(position) + penalty < best) {
                best = detour(position) + penalty;
                at = {index, position};
            }
        }
    }

    bool recreate(double ceiling) {
        for (const int customer : order_.draw(removed_, data_, random_)) {
            if (until_blink_ <= 0) {
                until_blink_ = 1 + static_cast<std::int64_t>(random_.exponential() / 0.01);
            }
            ++round_;
            const double* row = data_.distances.row(customer);
            double best = ceiling - cost() + hillwalk::routing::allowance(ceiling);
            place at;
            for (const place gap : gaps_) {
                if (routes_[gap.route].size() > 0) {
                    try_route(gap.route, customer, row, best, at);
                }
            }
            for (const int other : problem_.network().neighbors().nearest(customer, 11)) {
                if (route_of_[other] >= 0 && routes_[route_of_[other]].seen != round_) {
                    try_route(route_of_[other], customer, row, best, at);
                }
            }
            if (2 * row[0] < best) {
                best = 2 * row[0];
                at = {spare_, 1};
                try_depot_legs(customer, row, best, at);
            }
            if (at.route < 0) {
                return false;
            }
            route& changed = open(at.route);
            const double leg = row[changed.stops[at.position - 1].node];
            changed.stops.insert(changed.stops.begin() + at.position, {customer, leg});
            sums_.distance += leg;
            changed.load += data_.demands[customer];
            route_of_[customer] = at.route;
            relink(changed, at.position + 1);
            close(changed);
        }
        return true;
    }

    const hillwalk::cvrp& problem_;
    const hillwalk::routing::instance& data_;
    hillwalk::random_source<> random_{1};
    hillwalk::routing::detail::insertion_order order_;
    double start_weight_;
    double capacity_;
    double per_unit_ = 0;
    double rate_ = 0;
    std::vector<route> routes_;
    std::vector<route> best_routes_;
    std::vector<std::pair<int, route>> saved_;
    std::size_t touched_ = 0;
    std::vector<int> route_of_;
    std::vector<int> removed_;
    std::vector<int> first_;
    std::vector<int> second_;
    std::vector<place> gaps_;
    sums sums_;
    place center_;
    int spare_ = 0;
    std::int64_t round_ = 0;
    std::int64_t until_blink_ = 0;
};

} // namespace bench
