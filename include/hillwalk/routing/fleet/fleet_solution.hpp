#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_network.hpp>
#include <hillwalk/routing/fleet/fleet_use.hpp>
#include <hillwalk/routing/solution.hpp>

#include <cassert>
#include <vector>

namespace hillwalk::routing {

/// The members of a `solution` with a fleet. Each route has a vehicle type, even an empty one. The `spare`,
/// in which the next route will begin, has a type with a vehicle left, if any has. An optional customer may
/// be skipped, which costs its prize; `remove` and `insert` take it back. A depot among the solution's
/// `routes()` is a reload, which vanishes when it is removed.
template <network_like Network>
    requires(!Network::identical_vehicles)
class solution_extension<Network> {
public:
    /// Whether a vehicle of a type is still unused.
    [[nodiscard]] bool has_free(int type) const { return use_.has_free(type); }
    /// Whether an optional customer is left out at the cost of its prize, and so waits for no place.
    [[nodiscard]] bool is_skipped(int customer) const { return self().places_.is_skipped(customer); }

    /// The optional customers that are left out, in order. It takes linear time.
    [[nodiscard]] std::vector<int> skipped() const {
        std::vector<int> customers;
        for (int customer = 1; customer <= self().network().customers(); ++customer) {
            if (is_skipped(customer)) {
                customers.push_back(customer);
            }
        }
        return customers;
    }

    /// Leaves out an optional customer that is unassigned, at the cost of its prize. Skip both stops of a
    /// shipment, or neither.
    void skip(int customer) {
        assert(self().route_of(customer) == no_route && !is_skipped(customer) &&
               "the customer must be unassigned");
        assert(fleet().is_optional(customer) && "only a customer with a prize may be skipped");
        self().places_.skip(customer);
        self().sums_.extra_cost += fleet().order_of(customer).prize;
        if (self().unassigned().empty()) {
            self().gaps_.clear();
        }
    }

    /// Gives the route at an index a vehicle of another type, and with that perhaps other depots. The
    /// solution is infeasible while a type has more routes than vehicles.
    HILLWALK_NOINLINE void set_type(int index, int type) {
        assert(type >= 0 && type < fleet().types() && "the type must exist");
        if (const route<Network>& now = self().route(index); now.type() != type) {
            self().edit(index, 1, now.end(), [&](route<Network>& edited) { edited.set_type(type); });
        }
    }

protected:
    [[nodiscard]] bool is_admissible() const { return !use_.overdrawn(); }

    void add_other_costs(detail::totals& sums) const {
        for (int customer = 1; customer <= other_cost_terms(); ++customer) {
            sums.extra_cost += is_skipped(customer) ? fleet().order_of(customer).prize : 0;
        }
    }
    [[nodiscard]] int other_cost_terms() const {
        return fleet().has_prizes() ? self().network().customers() : 0;
    }

    // The type of the vehicle that a route uses, if any.
    static int state_of(const route<Network>& one) { return one.empty() ? detail::no_type : one.type(); }

    void after_creation() {
        use_ = detail::fleet_use(fleet());
        ready_spare();
    }

    // Makes a skipped customer unassigned.
    void before_placing(int customer) {
        if (is_skipped(customer)) {
            self().places_.unassign(customer);
            self().sums_.extra_cost -= fleet().order_of(customer).prize;
            if (self().journal_.is_open()) {
                recalled_.push_back(customer);
            }
        }
    }

    void after_edit(int index, int former) {
        if (count_vehicle(index, former)) {
            ready_spare();
        }
    }

    void after_checkpoint() { recalled_.clear(); }

    // This may mark some that were in a route at the checkpoint. The rollback gives them their places back.
    void before_rollback() {
        for (const int customer : recalled_) {
            self().places_.mark_skipped(customer);
        }
    }

    void after_restore(int index, int former) { count_vehicle(index, former); }

    void copy_from(const solution<Network>& other) {
        use_ = other.use_;
        if (fleet().has_prizes()) {
            self().places_ = other.places_;
        }
    }

private:
    solution<Network>& self() { return static_cast<solution<Network>&>(*this); }
    [[nodiscard]] const solution<Network>& self() const {
        return static_cast<const solution<Network>&>(*this);
    }
    [[nodiscard]] const detail::fleet_data& fleet() const { return self().network().fleet(); }

    // Counts a route's change of vehicle, and says whether there was one.
    bool count_vehicle(int index, int former) {
        const int type = state_of(self().route(index));
        if (type == former) {
            return false;
        }
        const bool freed = former != detail::no_type && use_.give_back(former);
        const bool used_up = type != detail::no_type && use_.take(type);
        if (freed || used_up) {
            self().log_.stamp_all();
        }
        return true;
    }

    // Gives the `spare` route the largest vehicle that is free.
    HILLWALK_NOINLINE void ready_spare() {
        for (const int type : fleet().largest_first()) {
            if (has_free(type)) {
                set_type(self().spare(), type);
                return;
            }
        }
    }

    detail::fleet_use use_;
    std::vector<int> recalled_; // No longer skipped since the checkpoint.
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
