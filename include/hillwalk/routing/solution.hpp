#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/concepts.hpp>
#include <hillwalk/routing/route.hpp>
#include <hillwalk/routing/solution/balance.hpp>
#include <hillwalk/routing/solution/change_log.hpp>
#include <hillwalk/routing/solution/journal.hpp>
#include <hillwalk/routing/solution/solution_extension.hpp>
#include <hillwalk/routing/solution/totals.hpp>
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
/// Each route lies in a numbered slot, and some slots hold an empty route. A new route begins in one of
/// those, the `spare`.
///
/// A route may break a rule, and then adds a penalty to the cost. To try a change without copying the
/// solution, call `checkpoint`, make the change, and then `commit` or `rollback`.
template <network_like Network>
class solution : public solution_extension<Network> {
    using extension = solution_extension<Network>;
    using totals = detail::totals;
    static constexpr bool balanced = Network::balancing_rules > 0;
    using balance_type = std::conditional_t<balanced, detail::balance<Network>, detail::no_balance>;
    friend extension;

public:
    /// The data that it shares with the other solutions of its model.
    using network_type = Network;
    /// The type of its routes.
    using route_type = routing::route<Network>;

    solution() = default;
    /// Makes a solution in which every customer is unassigned, and violations are forbidden.
    HILLWALK_NOINLINE explicit solution(std::shared_ptr<const Network> network)
        : network_(std::move(network)), places_(network_->customers(), network_->nodes()) {
        add_slot();
        extension::after_creation();
        set_penalty_weight(unlimited);
    }
    HILLWALK_NOINLINE solution(const solution& other);
    HILLWALK_NOINLINE solution(solution&& other) noexcept;
    HILLWALK_NOINLINE solution& operator=(solution&& other) noexcept;
    HILLWALK_NOINLINE ~solution();

    /// Copies only the routes that differ, so keeping a new best takes little time on a large instance.
    HILLWALK_NOINLINE solution& operator=(const solution& other) {
        if (!network_ || network_ != other.network_) {
            *this = solution(other);
        } else if (this != &other) {
            copy_differences(other);
        }
        return *this;
    }

    /// The routes as plain lists of customers, without the empty ones.
    HILLWALK_NOINLINE [[nodiscard]] route_list routes() const {
        route_list listed;
        for (const route_type& each : routes_) {
            if (!each.empty()) {
                auto& customers = listed.emplace_back();
                for (int position = 1; position < each.end(); ++position) {
                    customers.push_back(network_->node_of(each[position]));
                }
            }
        }
        return listed;
    }
    /// The vehicle type of each of the `routes()`. In a CVRP all are 0.
    [[nodiscard]] type_list route_types() const {
        type_list types;
        for (const route_type& each : routes_) {
            if (!each.empty()) {
                types.push_back(each.type());
            }
        }
        return types;
    }
    /// The `cost` without penalties, and without the network's `vehicle_cost` for each route.
    [[nodiscard]] double objective_value() const {
        const totals fresh = summed();
        return fresh.distance + fresh.extra_cost + balance_cost();
    }
    /// What the model charges for an uneven share of work among the routes; see `balancing_rule`. In a CVRP
    /// it is 0.
    [[nodiscard]] double balance_cost() const {
        if constexpr (balanced) {
            return balance_.cost();
        }
        return 0;
    }
    /// The total distance of the routes, without penalties.
    [[nodiscard]] double distance() const { return summed().distance; }
    /// The number of routes that are not empty.
    [[nodiscard]] int vehicles() const { return sums_.vehicles; }
    /// How many routes break a rule.
    [[nodiscard]] int violating() const { return sums_.violating; }
    /// Whether no customer is unassigned, the vehicles suffice, and every route keeps every rule.
    [[nodiscard]] bool feasible() const {
        return extension::is_admissible() && sums_.violating == 0 && unassigned().empty() &&
               vehicles() <= network_->most_vehicles();
    }
    /// The distance, plus all that the model charges besides, plus the penalties. Unassigned customers add
    /// nothing.
    [[nodiscard]] double cost() const {
        const double sum =
            sums_.distance + sums_.extra_cost + (rate_ * sums_.violation) + vehicles_price(vehicles());
        return balanced ? sum + balance_cost() : sum;
    }
    /// The part of the `cost` that further insertions cannot take back, so a recreation can give up once this
    /// is too high. It is the whole cost, except under a balancing rule, whose charge may fall when the route
    /// with the least work gets more.
    [[nodiscard]] double committed_cost() const {
        if constexpr (balanced) {
            return cost() - balance_.recoverable();
        }
        return cost();
    }

    /// The instance with its rules and neighbor lists.
    [[nodiscard]] const Network& network() const { return *network_; }
    /// The number of slots for routes, the empty ones included.
    [[nodiscard]] int slot_count() const { return static_cast<int>(routes_.size()); }
    /// The route in a slot, from 0 to below `slot_count()`.
    [[nodiscard]] const route_type& route(int index) const {
        assert(index >= 0 && index < slot_count() && "the route must exist");
        return routes_[index];
    }
    /// The empty slot in which to begin a new route.
    [[nodiscard]] int spare() const { return spare_; }
    /// Whether a vehicle is left for a new route.
    [[nodiscard]] bool may_open_route() const {
        return vehicles() < std::min(most_routes_, network_->most_vehicles());
    }
    /// Keeps searches from opening routes beyond so many. It changes neither the cost nor what is feasible.
    void limit_routes(int most) {
        most_routes_ = most;
        log_.stamp_all();
    }
    /// The customers that wait for a place: they are in no route, and need one.
    [[nodiscard]] const std::vector<int>& unassigned() const { return places_.unassigned(); }
    /// Where a ruin has removed customers: for each route that has lost some since the solution was last
    /// complete, the place of the latest removal. A recreation tries these places first.
    [[nodiscard]] const std::vector<place>& gaps() const { return gaps_; }
    /// Whether a customer is one of the `unassigned`.
    [[nodiscard]] bool is_unassigned(int customer) const {
        return route_of(customer) == no_route && !this->is_skipped(customer);
    }
    /// The slot of a customer's route, or `no_route` if it is in none.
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
    /// What this number of routes adds to the cost. Routes beyond the limit on vehicles are priced as
    /// forbidden violations are, whatever the penalty weight.
    [[nodiscard]] double vehicles_price(int count) const {
        return (count * network_->vehicle_cost()) +
               (std::max(0, count - network_->most_vehicles()) * forbidding_rate());
    }
    /// Sets the penalty weight, at least 0, and so changes the cost of an infeasible solution. Commit or roll
    /// back first.
    HILLWALK_NOINLINE void set_penalty_weight(double weight) {
        assert(weight >= 0 && "a penalty weight must not be negative");
        if (const Network& priced = network_->at_weight(weight); &priced != network_.get()) {
            move_to(priced);
        }
        weight_ = weight;
        rate_ = std::min(weight * network_->typical_trip_cost(), forbidding_rate());
        log_.stamp_all();
    }

    /// Inserts a customer that is in no route before the stop that is now at a place.
    HILLWALK_FLATTEN void insert(int customer, place at) {
        assert(route_of(customer) == no_route && "remove a customer before inserting it elsewhere");
        assert(holds({at.route, at.position, at.position}) && "the place must lie in a route");
        if (touches_.recording()) {
            touches_.note(customer);
        }
        extension::before_placing(customer);
        places_.assign(customer, at);
        edit(at.route, at.position, at.position,
             [&](route_type& edited) { edited.insert(customer, at.position); });
    }

    /// Takes a stretch of customers out of their route, and leaves them unassigned.
    HILLWALK_NOINLINE HILLWALK_FLATTEN void remove(const stretch& part) {
        assert(holds(part) && "the stretch must lie in a route");
        for (int position = part.first; position < part.last; ++position) {
            if (const int node = routes_[part.route][position]; network_->is_customer_stop(node)) {
                places_.unassign(node);
            }
        }
        replace(part, {});
        mark_gap({part.route, part.first});
    }

    /// Makes one customer unassigned.
    void remove(int customer) {
        if (route_of(customer) != no_route) {
            const auto [index, position] = place_of(customer);
            remove({index, position, position + 1});
        }
        extension::before_placing(customer);
    }

    /// Puts `customers` in place of `part`. The caller sees to it that those of `part` go somewhere else, and
    /// that `customers` leave where they were, before it reads the solution again.
    void replace(const stretch& part, std::span<const int> customers) {
        assert(holds(part) && "the stretch must lie in a route");
        for (int position = part.first; const int customer : customers) {
            assert((is_customer(customer) || !network_->is_customer_stop(customer)) &&
                   "customers are numbered from 1 to customers()");
            extension::before_placing(customer);
            places_.assign(customer, {part.route, position++});
        }
        edit(part.route, part.first, part.last,
             [&](route_type& edited) { edited.replace(part.first, part.last, customers); });
    }

    /// Adds a place to the `gaps`, where a recreation looks first. It replaces any other in the same route.
    void mark_gap(place at) {
        assert(at.route >= 0 && at.route < slot_count() && "the route must exist");
        const auto known = std::ranges::find(gaps_, at.route, &place::route);
        (known == gaps_.end() ? gaps_.emplace_back() : *known) = at;
    }

    /// Marks the present state as the one that `rollback` returns to.
    void checkpoint() {
        commit();
        journal_.open();
        saved_sums_ = sums_;
        saved_unassigned_ = unassigned();
        saved_spare_ = spare_;
        extension::after_checkpoint();
    }

    /// Keeps the changes since the checkpoint.
    HILLWALK_NOINLINE void commit() {
        for (const auto& entry : journal_.entries()) {
            places_.renumber(entry.index, routes_[entry.index], entry.same_front, routes_[entry.index].end());
            stop_drift();
        }
        journal_.close();
        gaps_.clear();
    }

    /// Restores the routes that have changed since the checkpoint.
    HILLWALK_NOINLINE void rollback() {
        if (!journal_.is_open()) {
            return;
        }
        extension::before_rollback();
        for (const auto& entry : journal_.entries()) {
            route_type& restored = routes_[entry.index];
            const int former = extension::state_of(restored);
            restored.assign(entry.saved, entry.same_front, entry.same_back);
            extension::after_restore(entry.index, former);
            places_.renumber(entry.index, restored, entry.same_front, restored.end() + 1 - entry.same_back);
            note_change(entry.index);
        }
        places_.reset_unassigned(saved_unassigned_);
        touches_.forget();
        note_vehicles(saved_sums_.vehicles);
        sums_ = saved_sums_;
        spare_ = saved_spare_;
        journal_.close();
        gaps_.clear();
    }

    /// The customers whose predecessor or successor has changed, while a search has that recorded. A descent
    /// then looks only at them, as with don't-look bits.
    [[nodiscard]] HILLWALK_NOINLINE touch_log& touched() const { return touches_.log(*this); }

    /// When each route last changed, so that a neighborhood can scan the changed routes only.
    [[nodiscard]] const detail::change_log& changes() const { return log_; }
    detail::change_log& changes() { return log_; }
    /// The largest and smallest workloads of the routes, from which the library's moves tell their effect on
    /// the `balance_cost`. It is empty without a balancing rule.
    [[nodiscard]] const balance_type& balance() const { return balance_; }

private:
    [[nodiscard]] bool is_customer(int node) const { return node >= 1 && node <= network_->customers(); }

    [[nodiscard]] bool holds(const stretch& part) const {
        return part.first >= 1 && part.first <= part.last && part.last <= route(part.route).end();
    }

    [[nodiscard]] double forbidding_rate() const {
        return network_->forbidding_price() / Network::least_violation;
    }

    [[nodiscard]] HILLWALK_NOINLINE totals summed() const {
        totals fresh;
        for (const route_type& each : routes_) {
            fresh.replace<Network::has_extra_cost>({}, totals::of(each));
        }
        extension::add_other_costs(fresh);
        return fresh;
    }

    // Every insertion, removal and move goes through here. `change` replaces the stops from `first` to before
    // `last` in one route. The rest saves the route for a rollback, and keeps the totals, the customers'
    // positions and the logs up to date.
    HILLWALK_FLAT_PART HILLWALK_INLINE_CALLS void edit(int index, int first, int last, auto change) {
        route_type& edited = routes_[index];
        if (journal_.is_open()) {
            journal_.record(index, edited, first, last);
        }
        if (touches_.recording()) {
            touches_.note(edited, first, last);
        }
        const int vehicles_before = vehicles();
        const int former = extension::state_of(edited);

        const totals before = totals::of(edited);
        change(edited);
        sums_.replace<Network::has_extra_cost>(before, totals::of(edited));
        note_change(index);
        note_vehicles(vehicles_before);
        // Most changes after a checkpoint are undone, so their stops are renumbered only on commit.
        if (!journal_.is_open()) {
            places_.renumber(index, edited, first, edited.end());
            stop_drift();
        }
        if (unassigned().empty()) {
            gaps_.clear();
        }
        if (index == spare() && !edited.empty()) {
            find_spare();
        }
        extension::after_edit(index, former);
    }

    // Marks a route as changed, so that descents scan it again. Under a balancing rule, a change of the
    // largest or smallest workloads alters the deltas of moves everywhere, so then all routes are marked.
    void note_change(int index) {
        log_.stamp(index);
        if constexpr (balanced) {
            if (balance_.update(*this, index)) {
                log_.stamp_all();
            }
        }
    }

    // At the limit on the vehicles, one route more or less decides whether any move may open a route, so all
    // routes are marked as changed.
    void note_vehicles(int other_count) {
        if (other_count != vehicles() && std::max(other_count, vehicles()) >= network_->most_vehicles()) {
            log_.stamp_all();
        }
    }

    // The totals are updated by differences, so rounding errors build up in them. Summing all routes afresh
    // removes those. It is done once in about as many changes as there are routes, which is constant time per
    // change on average.
    void stop_drift() {
        if (++changes_since_sum_ > slot_count() + extension::other_cost_terms()) {
            changes_since_sum_ = 0;
            sums_ = summed();
        }
    }

    // Prices the same routes on another network; see `network::at_weight`. Only a sparse graph needs this.
    HILLWALK_NOINLINE void move_to(const Network& priced) {
        assert(!journal_.is_open() && "commit or roll back before changing the penalty weight");
        network_ = std::shared_ptr<const Network>(network_, &priced);
        for (route_type& each : routes_) {
            each.move_to(priced);
        }
        if constexpr (balanced) {
            balance_.rebuild(*this);
        }
        sums_ = summed();
    }

    void add_slot() {
        routes_.emplace_back(*network_);
        log_.add_route();
    }

    HILLWALK_NOINLINE void find_spare() {
        if (vehicles() == slot_count()) {
            spare_ = slot_count();
            add_slot();
        }
        while (!routes_[spare()].empty()) {
            spare_ = (spare() + 1) % slot_count();
        }
        log_.stamp(spare());
    }

    void copy_differences(const solution& other) {
        routes_.erase(routes_.begin() + std::min(slot_count(), other.slot_count()), routes_.end());
        for (int index = 0; index < other.slot_count(); ++index) {
            if (index == slot_count()) {
                routes_.emplace_back(*network_);
            }
            const route_type& source = other.routes_[index];
            if (routes_[index].contents().history != source.contents().history) {
                routes_[index].assign(source.contents());
                places_.renumber(index, source, 1, source.end());
            }
        }
        extension::copy_from(other);
        places_.reset_unassigned(other.unassigned());
        journal_.close();
        gaps_ = other.gaps_;
        sums_ = other.sums_;
        balance_ = other.balance_;
        spare_ = other.spare_;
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
    totals sums_;
    [[no_unique_address]] balance_type balance_;
    int spare_ = 0;
    double weight_ = 0;
    double rate_ = 0;
    int most_routes_ = unlimited_vehicles;
    int changes_since_sum_ = 0;
    detail::change_log log_;
    mutable detail::touch_tracker touches_;
    detail::journal<route_type> journal_;
    totals saved_sums_;
    int saved_spare_ = 0;
    std::vector<int> saved_unassigned_;
};

// These four are defaulted outside the class, since they could not be compiled ahead into a library if they
// were defaulted inside it.
template <network_like Network>
solution<Network>::solution(const solution& other) = default;
template <network_like Network>
solution<Network>::solution(solution&& other) noexcept = default;
/// Takes over the other's routes.
template <network_like Network>
solution<Network>& solution<Network>::operator=(solution&& other) noexcept = default;
template <network_like Network>
solution<Network>::~solution() = default;

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
