#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/fleet/fleet_use.hpp>
#include <hillwalk/routing/route.hpp>
#include <hillwalk/routing/solution/change_log.hpp>
#include <hillwalk/routing/solution/journal.hpp>
#include <hillwalk/routing/solution/touch_tracker.hpp>
#include <hillwalk/routing/solution/whereabouts.hpp>

#include <algorithm>
#include <cassert>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::routing {

/// A solution of a routing problem: routes, and the customers that are in none yet. It keeps its cost up to
/// date through every change.
///
/// Routes lie in numbered slots, some of them empty. One empty slot, the spare, is where a new route begins.
/// With a fleet each slot has a vehicle type, and an optional customer may be skipped, which costs its prize.
template <network_like Network>
class solution {
    static constexpr bool has_fleet = Network::has_fleet;
    template <class Member>
    using with_fleet = std::conditional_t<has_fleet, Member, detail::without_fleet>;

public:
    /// The data that it shares with the other solutions of its model.
    using network_type = Network;
    /// The type of its routes.
    using route_type = routing::route<Network>;

    solution() = default;
    /// Makes a solution in which every customer is unassigned, and violations are forbidden.
    explicit solution(std::shared_ptr<const Network> network)
        : network_(std::move(network)), places_(network_->customers(), network_->nodes()) {
        add_slot();
        if constexpr (has_fleet) {
            fleet_ = detail::fleet_use(network_->fleet());
            ready_spare();
        }
        set_penalty_weight(unlimited);
    }
    HILLWALK_NOINLINE solution(const solution&) = default;
    solution(solution&&) noexcept = default;
    HILLWALK_NOINLINE solution& operator=(solution&&) noexcept = default;
    HILLWALK_NOINLINE ~solution() = default;

    /// Copies only the routes that differ, so keeping a new best takes little time on a large instance.
    HILLWALK_NOINLINE solution& operator=(const solution& other) {
        if (!network_ || network_ != other.network_) {
            *this = solution(other);
        } else if (this != &other) {
            copy_differences(other);
        }
        return *this;
    }

    /// The routes as plain lists of customers, without the empty ones. A depot in a list is a reload.
    HILLWALK_NOINLINE [[nodiscard]] route_list routes() const {
        route_list listed;
        for (const route_type& each : routes_) {
            if (!each.empty()) {
                auto& customers = listed.emplace_back();
                for (int position = 1; position < each.end(); ++position) {
                    if constexpr (has_fleet) {
                        customers.push_back(network_->fleet().real_node(each[position]));
                    } else {
                        customers.push_back(each[position]);
                    }
                }
            }
        }
        return listed;
    }
    /// The vehicle type of each of the `routes()`.
    [[nodiscard]] type_list route_types() const {
        type_list types;
        for (const route_type& each : routes_) {
            if (!each.empty()) {
                types.push_back(each.type());
            }
        }
        return types;
    }
    /// What the routes and the skipped customers cost, without penalties and without the price that the fleet
    /// objective puts on each vehicle.
    [[nodiscard]] double objective_value() const {
        const sums fresh = summed();
        return fresh.distance + fresh.extra_cost;
    }
    /// The total distance of the routes, without penalties.
    [[nodiscard]] double distance() const { return summed().distance; }
    /// The number of routes that are not empty.
    [[nodiscard]] int vehicles() const { return sums_.vehicles; }
    /// How many routes break a rule.
    [[nodiscard]] int violating() const { return sums_.violating; }
    /// Whether every customer is served or skipped, within the fleet and by routes that keep every rule.
    [[nodiscard]] bool feasible() const {
        if constexpr (has_fleet) {
            if (fleet_.overdrawn()) {
                return false;
            }
        }
        return sums_.violating == 0 && unassigned().empty() && vehicles() <= network_->most_vehicles();
    }
    /// The distance, plus what the rules and the vehicles cost, plus the prizes of the skipped customers,
    /// plus the penalties. Unassigned customers add nothing.
    [[nodiscard]] double cost() const {
        return sums_.distance + sums_.extra_cost + (rate_ * sums_.violation) + fleet_price(vehicles());
    }

    /// The instance with its rules and neighbor lists.
    [[nodiscard]] const Network& network() const { return *network_; }
    /// The number of slots for routes, the empty ones included.
    [[nodiscard]] int slots() const { return static_cast<int>(routes_.size()); }
    /// The same as `slots`, which Qt makes a macro.
    [[nodiscard]] int slot_count() const { return slots(); }
    /// The route in a slot, from 0 to below `slots()`.
    [[nodiscard]] const route_type& route(int index) const {
        assert(index >= 0 && index < slots() && "the route must exist");
        return routes_[index];
    }
    /// The empty slot in which to begin a new route. Its type has a vehicle left, if any type has.
    [[nodiscard]] int spare() const { return sums_.spare; }
    /// Whether the fleet has a vehicle left for a new route.
    [[nodiscard]] bool may_open_route() const {
        return vehicles() < std::min(most_routes_, network_->most_vehicles());
    }
    /// Whether a vehicle of a type is still unused.
    [[nodiscard]] bool has_free(int type) const
        requires has_fleet
    {
        return fleet_.has_free(type);
    }
    /// Keeps searches from opening routes beyond so many. It changes neither the cost nor what is feasible.
    void limit_routes(int most) {
        most_routes_ = most;
        log_.stamp_all();
    }
    /// Whether an optional customer is left out at the cost of its prize, and so waits for no place.
    [[nodiscard]] bool is_skipped(int customer) const { return has_fleet && places_.is_skipped(customer); }
    /// The optional customers that are left out, in order. It takes linear time.
    [[nodiscard]] std::vector<int> skipped() const {
        std::vector<int> customers;
        for (int customer = 1; customer <= network_->customers(); ++customer) {
            if (is_skipped(customer)) {
                customers.push_back(customer);
            }
        }
        return customers;
    }
    /// The customers that wait for a place: they are in no route, and are not skipped.
    [[nodiscard]] const std::vector<int>& unassigned() const { return places_.unassigned(); }
    /// Where a ruin has left gaps: for each route that has lost customers since the solution was last
    /// complete, the place where it last did.
    [[nodiscard]] const std::vector<place>& gaps() const { return gaps_; }
    /// The slot of a customer's route, or `no_route` if it is unassigned or skipped.
    [[nodiscard]] int route_of(int customer) const {
        assert(is_customer(customer) && "customers are numbered from 1 to customers()");
        return places_.route_of(customer);
    }
    /// The route and the position of a customer, who must be assigned.
    [[nodiscard]] place place_of(int customer) const {
        assert(route_of(customer) != no_route && "only an assigned customer has a place");
        return {route_of(customer), places_.position_in(routes_[route_of(customer)], customer)};
    }

    /// The price of breaking a rule, as a multiple of the network's `typical_trip_cost`. Infinity forbids
    /// violations.
    [[nodiscard]] double penalty_weight() const { return weight_; }
    /// What a violation of 1 costs at that weight. It is always finite.
    [[nodiscard]] double penalty_rate() const { return rate_; }
    /// What so many routes add to the cost. Those beyond the fleet are always forbidden, whatever the penalty
    /// weight.
    [[nodiscard]] double fleet_price(int count) const {
        return (count * network_->vehicle_cost()) +
               (std::max(0, count - network_->most_vehicles()) * forbidding_rate());
    }
    /// Sets the penalty weight, at least 0, and so changes the cost of an infeasible solution. Commit or roll
    /// back first.
    void set_penalty_weight(double weight) {
        assert(weight >= 0 && "a penalty weight must not be negative");
        if (const Network& priced = network_->at_weight(weight); &priced != network_.get()) {
            move_to(priced);
        }
        weight_ = weight;
        rate_ = std::min(weight * network_->typical_trip_cost(), forbidding_rate());
        log_.stamp_all();
    }

    /// Inserts an unassigned or skipped customer before the stop that is now at a place.
    HILLWALK_FLATTEN void insert(int customer, place at) {
        assert(route_of(customer) == no_route && "remove a customer before inserting it elsewhere");
        assert(holds({at.route, at.position, at.position}) && "the place must lie in a route");
        if (touches_.recording()) {
            touches_.note(customer);
        }
        recall(customer);
        places_.assign(customer, at);
        edit(at.route, at.position, at.position,
             [&](route_type& edited) { edited.insert(customer, at.position); });
    }

    /// Takes a stretch of customers out of their route, and leaves them unassigned. Its reloads vanish.
    HILLWALK_FLATTEN void remove(const stretch& part) {
        assert(holds(part) && "the stretch must lie in a route");
        for (int position = part.first; position < part.last; ++position) {
            if (const int node = routes_[part.route][position]; !network_->is_reload(node)) {
                places_.unassign(node);
            }
        }
        replace(part, {});
        mark_gap({part.route, part.first});
    }

    /// Makes one customer unassigned, whether it is in a route or skipped.
    void remove(int customer) {
        if (route_of(customer) != no_route) {
            const auto [index, position] = place_of(customer);
            remove({index, position, position + 1});
        }
        recall(customer);
    }

    /// Leaves out an optional customer that is unassigned, at the cost of its prize. Skip both stops of a
    /// shipment, or neither.
    void skip(int customer)
        requires has_fleet
    {
        assert(route_of(customer) == no_route && !is_skipped(customer) && "the customer must be unassigned");
        assert(network_->fleet().is_optional(customer) && "only a customer with a prize may be skipped");
        places_.skip(customer);
        sums_.extra_cost += network_->fleet().order_of(customer).prize;
        if (unassigned().empty()) {
            gaps_.clear();
        }
    }

    /// Gives the route in a slot a vehicle of another type, and with that perhaps other depots. The solution
    /// is infeasible while a type has more routes than vehicles.
    HILLWALK_NOINLINE void set_type(int index, int type)
        requires has_fleet
    {
        assert(type >= 0 && type < network_->fleet().types() && "the type must exist");
        if (route(index).type() != type) {
            edit(index, 1, route(index).end(), [&](route_type& edited) { edited.set_type(type); });
        }
    }

    /// Puts `customers` in place of `part`. The caller sees to it that those of `part` go somewhere else, and
    /// that `customers` leave where they were, before it reads the solution again.
    void replace(const stretch& part, std::span<const int> customers) {
        assert(holds(part) && "the stretch must lie in a route");
        for (int position = part.first; const int customer : customers) {
            assert((is_customer(customer) || network_->is_reload(customer)) &&
                   "customers are numbered from 1 to customers()");
            recall(customer);
            places_.assign(customer, {part.route, position++});
        }
        edit(part.route, part.first, part.last,
             [&](route_type& edited) { edited.replace(part.first, part.last, customers); });
    }

    /// Adds a place to the `gaps`, where a recreation looks first. It replaces any other in the same route.
    void mark_gap(place at) {
        assert(at.route >= 0 && at.route < slots() && "the route must exist");
        const auto known = std::ranges::find(gaps_, at.route, &place::route);
        (known == gaps_.end() ? gaps_.emplace_back() : *known) = at;
    }

    /// Marks the present state as the one that `rollback` returns to.
    void checkpoint() {
        commit();
        journal_.open();
        saved_sums_ = sums_;
        saved_unassigned_ = unassigned();
        if constexpr (has_fleet) {
            recalled_.clear();
        }
    }

    /// Keeps the changes since the checkpoint.
    void commit() {
        for (const auto& entry : journal_.entries()) {
            places_.renumber(entry.index, routes_[entry.index], entry.same_front, routes_[entry.index].end());
            stop_drift();
        }
        journal_.close();
        gaps_.clear();
    }

    /// Restores the routes that have changed since the checkpoint.
    void rollback() {
        if (!journal_.is_open()) {
            return;
        }
        if constexpr (has_fleet) {
            // This may mark some that were in a route at the checkpoint. They get their places back below.
            for (const int customer : recalled_) {
                places_.mark_skipped(customer);
            }
        }
        for (const auto& entry : journal_.entries()) {
            route_type& restored = routes_[entry.index];
            const int type_before = type_in_use(restored);
            restored.assign(entry.saved, entry.same_front, entry.same_back);
            note_type(type_before, type_in_use(restored));
            places_.renumber(entry.index, restored, entry.same_front, restored.end() + 1 - entry.same_back);
            log_.stamp(entry.index);
        }
        places_.reset_unassigned(saved_unassigned_);
        touches_.forget();
        note_fleet(saved_sums_.vehicles);
        sums_ = saved_sums_;
        journal_.close();
        gaps_.clear();
    }

    /// The customers that have a new neighbor, while a search has that recorded.
    [[nodiscard]] touch_log& touched() const { return touches_.log(*this); }

    /// For neighborhoods that scan the changed routes only.
    [[nodiscard]] const detail::change_log& changes() const { return log_; }
    detail::change_log& changes() { return log_; }

private:
    struct sums {
        double distance = 0;
        double extra_cost = 0; // With the prizes of the skipped customers.
        double violation = 0;
        int violating = 0;
        int vehicles = 0;
        int spare = 0;

        static sums of(const route_type& one) {
            return {one.distance(), one.extra_cost(), one.violation(),
                    one.violation() > 0 || one.contents().pays_toll ? 1 : 0, one.empty() ? 0 : 1};
        }

        // The differences come first, so that a small change to a large sum is not rounded twice.
        void replace(const sums& before, const sums& after) {
            distance += after.distance - before.distance;
            if constexpr (Network::has_extra_cost) {
                extra_cost += after.extra_cost - before.extra_cost;
            }
            violating += after.violating - before.violating;
            violation = violating > 0 ? violation + (after.violation - before.violation) : 0;
            vehicles += after.vehicles - before.vehicles;
        }
    };

    [[nodiscard]] bool is_customer(int node) const { return node >= 1 && node <= network_->customers(); }

    [[nodiscard]] bool holds(const stretch& part) const {
        return part.first >= 1 && part.first <= part.last && part.last <= route(part.route).end();
    }

    [[nodiscard]] double forbidding_rate() const {
        return network_->forbidding_price() / Network::least_violation;
    }

    [[nodiscard]] HILLWALK_NOINLINE sums summed() const {
        sums fresh{.spare = spare()};
        for (const route_type& each : routes_) {
            fresh.replace({}, sums::of(each));
        }
        if constexpr (has_fleet) {
            for (int customer = 1; network_->fleet().has_prizes() && customer <= network_->customers();
                 ++customer) {
                fresh.extra_cost += is_skipped(customer) ? network_->fleet().order_of(customer).prize : 0;
            }
        }
        return fresh;
    }

    void edit(int index, int first, int last, auto change) {
        route_type& edited = routes_[index];
        if (journal_.is_open()) {
            journal_.record(index, edited, first, last);
        }
        if (touches_.recording()) {
            touches_.note(edited, first, last);
        }
        const int fleet_before = vehicles();
        const int type_before = type_in_use(edited);

        const sums before = sums::of(edited);
        change(edited);
        sums_.replace(before, sums::of(edited));
        log_.stamp(index);
        note_fleet(fleet_before);
        // Most changes after a checkpoint are undone, so their stops are renumbered only on commit.
        if (!journal_.is_open()) {
            places_.renumber(index, edited, first, edited.end());
            stop_drift();
        }
        if (unassigned().empty()) {
            gaps_.clear();
        }
        [[maybe_unused]] const bool fleet_changed = note_type(type_before, type_in_use(edited));
        if (index == spare() && !edited.empty()) {
            find_spare();
        }
        if constexpr (has_fleet) {
            if (fleet_changed) {
                ready_spare();
            }
        }
    }

    // Makes a skipped customer unassigned.
    void recall([[maybe_unused]] int customer) {
        if constexpr (has_fleet) {
            if (is_skipped(customer)) {
                places_.unassign(customer);
                sums_.extra_cost -= network_->fleet().order_of(customer).prize;
                if (journal_.is_open()) {
                    recalled_.push_back(customer);
                }
            }
        }
    }

    static int type_in_use(const route_type& one) {
        return !has_fleet || one.empty() ? detail::no_type : one.type();
    }

    // Counts a route's change of vehicle, and says whether there was one.
    bool note_type([[maybe_unused]] int before, [[maybe_unused]] int after) {
        if constexpr (has_fleet) {
            if (before != after) {
                const bool freed = before != detail::no_type && fleet_.give_back(before);
                const bool used_up = after != detail::no_type && fleet_.take(after);
                if (freed || used_up) {
                    log_.stamp_all();
                }
                return true;
            }
        }
        return false;
    }

    // Gives the spare slot the largest vehicle that is free.
    HILLWALK_NOINLINE void ready_spare() {
        for (const int type : network_->fleet().largest_first()) {
            if (has_free(type)) {
                set_type(spare(), type);
                return;
            }
        }
    }

    // At the fleet's limit, one route more or less changes what moves are worth everywhere.
    void note_fleet(int other_count) {
        if (other_count != vehicles() && std::max(other_count, vehicles()) >= network_->most_vehicles()) {
            log_.stamp_all();
        }
    }

    // Adding the routes up afresh once in so many changes costs constant time for each.
    void stop_drift() {
        int terms = slots();
        if constexpr (has_fleet) {
            terms += network_->fleet().has_prizes() ? network_->customers() : 0;
        }
        if (++changes_since_sum_ > terms) {
            changes_since_sum_ = 0;
            sums_ = summed();
        }
    }

    HILLWALK_NOINLINE void move_to(const Network& priced) {
        assert(!journal_.is_open() && "commit or roll back before changing the penalty weight");
        network_ = std::shared_ptr<const Network>(network_, &priced);
        for (route_type& each : routes_) {
            each.move_to(priced);
        }
        sums_ = summed();
    }

    void add_slot() {
        routes_.emplace_back(*network_);
        log_.add_route();
    }

    HILLWALK_NOINLINE void find_spare() {
        if (vehicles() == slots()) {
            sums_.spare = slots();
            add_slot();
        }
        while (!routes_[spare()].empty()) {
            sums_.spare = (spare() + 1) % slots();
        }
        log_.stamp(spare());
    }

    void copy_differences(const solution& other) {
        routes_.erase(routes_.begin() + std::min(slots(), other.slots()), routes_.end());
        for (int index = 0; index < other.slots(); ++index) {
            if (index == slots()) {
                routes_.emplace_back(*network_);
            }
            const route_type& source = other.routes_[index];
            if (routes_[index].contents().history != source.contents().history) {
                routes_[index].assign(source.contents());
                places_.renumber(index, source, 1, source.end());
            }
        }
        if constexpr (has_fleet) {
            fleet_ = other.fleet_;
            if (network_->fleet().has_prizes()) {
                places_ = other.places_;
            }
        }
        places_.reset_unassigned(other.unassigned());
        journal_.close();
        gaps_ = other.gaps_;
        sums_ = other.sums_;
        weight_ = other.weight_;
        most_routes_ = other.most_routes_;
        rate_ = other.rate_;
        changes_since_sum_ = other.changes_since_sum_;
        log_ = other.log_;
        touches_ = other.touches_;
    }

    std::shared_ptr<const Network> network_;
    std::vector<route_type> routes_;
    detail::whereabouts places_;
    std::vector<place> gaps_;
    sums sums_;
    double weight_ = 0;
    double rate_ = 0;
    int most_routes_ = unlimited_vehicles;
    int changes_since_sum_ = 0;
    detail::change_log log_;
    mutable detail::touch_tracker touches_;
    detail::journal<route_type> journal_;
    sums saved_sums_;
    std::vector<int> saved_unassigned_;
    [[no_unique_address]] with_fleet<detail::fleet_use> fleet_;
    [[no_unique_address]] with_fleet<std::vector<int>> recalled_; // No longer skipped since the checkpoint.
};

/// A `routing::solution` under any rules.
template <class Solution>
concept route_solution = network_like<typename Solution::network_type>;

/// A `routing::solution` of a model with a fleet, such as `rich_vrp`.
template <class Solution>
concept fleet_solution = route_solution<Solution> && Solution::network_type::has_fleet;

/// A `routing::model` with any rules, or a class derived from one.
template <class Problem>
concept route_problem = route_solution<typename Problem::solution_type>;

/// A routing model with a fleet, such as `rich_vrp`.
template <class Problem>
concept fleet_problem = route_problem<Problem> && fleet_solution<typename Problem::solution_type>;

/// A run on a routing model.
template <class Run>
concept route_run = run_like<Run> && route_problem<problem_of<Run>>;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
