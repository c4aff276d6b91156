#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/routing/fleet/shipping/slack_route.hpp>

#include <algorithm>
#include <array>

namespace hillwalk::routing::detail {

// Where an order goes in a `slack_route`: before the position `first`, and its delivery before `second`.
struct order_places {
    double cost = unlimited; // What it adds. Until places are found, the most that it may add.
    int first = 0;
    int second = 0;
};

// Finds an order's cheapest places in a route, in one pass. On its way it keeps labels, as a search for a
// shortest path with time windows does: each is a place for the pickup that it has passed. A label is dropped
// once the vehicle is full or late, or another is both cheaper and earlier. So few are left, and without time
// windows only one.
class order_insertion {
public:
    // Is asked about each place that beats the best so far, and returns what it truly costs.
    using appraisal = hillwalk::detail::function_ref<double(const slack_route&, const order_places&)>;

    // `wary` says that the appraisal knows more rules, so that the place which looks best may not be.
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): only the first `count_` labels are set.
    order_insertion(const order_table& table, int order, double most, appraisal appraise, bool wary)
        : table_(&table), order_(order), pickup_(table[order]), delivery_(table[pickup_.delivery]),
          at_pickup_(table, order), at_delivery_(table, pickup_.delivery),
          direct_(at_pickup_.to(pickup_.delivery)), goods_(table.goods_at(order)), appraise_(appraise),
          wary_(wary), best_{most} {}

    [[nodiscard]] const order_places& best() const { return best_; }
    // Lets the next route win a tie with the best.
    void yield_tie() { best_.cost += best_.first > 0 ? allowance(best_.cost) : 0; }

    // Tries the positions from `first` to `last`, both included, and says whether it has found a new best.
    HILLWALK_LAZY bool improve(const slack_route& route, int first, int last) {
        if (!table_->may_serve(route.type(), order_)) {
            return false;
        }
        route_ = &route;
        tariff_ = route.tariff();
        const double before = best_.cost;
        if (pickup_.delivery == nobody) {
            place_one(first, last);
        } else {
            place_both(first, last);
        }
        return best_.cost < before;
    }

private:
    using goods = order_table::goods;
    using visit = slack_route::visit;

    struct label {
        double cost;
        double busy;      // The travel and service time that it adds.
        double departure; // From the stop that the pass has reached.
        int position;     // Of the pickup.
    };
    static constexpr int most_labels = 8;

    static double leaving(const order_table::site& site, double arrival) {
        return std::max(arrival, site.earliest) + site.service;
    }

    static bool is_on_time(const order_table::site& site, double arrival, leg_extent out, const visit& next) {
        return arrival <= site.latest && leaving(site, arrival) + out.time <= next.latest;
    }

    // What the order adds in any place: its services, and perhaps a vehicle.
    [[nodiscard]] label least_label() const {
        const double service = pickup_.service + delivery_.service;
        return {(route_->empty() ? tariff_.fixed_cost : 0) + (tariff_.time_cost * service), service, 0, 0};
    }

    void offer(double cost, double busy, int first, int second) {
        if (busy <= route_->spare_time()) {
            if (cost = appraise_(*route_, {cost, first, second}); cost < best_.cost) {
                best_ = {cost, first, second};
            }
        }
    }

    // Its demand is on board on all the legs before it, and its pickup on all those after it.
    void place_one(int first, int last) {
        const slack_route& route = *route_;
        int roomy = route.end() + 1;
        while (roomy > first && route.has_room(roomy - 1, goods_, &goods::loaded)) {
            --roomy;
        }
        const label least = least_label();
        for (int position = 1; position <= last && route.has_room(position, goods_, &goods::demand);
             ++position) {
            const visit& before = route[position - 1];
            const visit& next = route[position];
            const leg_extent in = at_pickup_.from(before.node);
            const leg_extent out = at_pickup_.to(next.node);
            const leg_extent detour = in + out - next.leg;
            const double cost = least.cost + tariff_.price(detour);
            if (position >= roomy && cost < best_.cost &&
                is_on_time(pickup_, before.departure + in.time, out, next)) {
                offer(cost, least.busy + detour.time, position, position);
            }
        }
    }

    void place_both(int position, int last) {
        const slack_route& route = *route_;
        // The first stops cannot wait for the pickup.
        while (position < last && route[position].latest < pickup_.earliest + pickup_.service) {
            ++position;
        }
        const label least = least_label();
        for (count_ = 0; position <= last; ++position) {
            const bool may_pick_up = route[position - 1].departure <= pickup_.latest;
            if (!may_pick_up && count_ == 0) {
                return;
            }
            if (!route.has_room(position, goods_, &goods::loaded)) {
                count_ = 0;
                continue;
            }
            if (count_ > 0) {
                deliver(position);
                advance(position);
            }
            if (may_pick_up) {
                pick_up(position, least);
            }
        }
    }

    // Of equal places for the pickup, the last keeps the goods on board least.
    void deliver(int position) {
        const visit& next = (*route_)[position];
        const leg_extent in = at_delivery_.from((*route_)[position - 1].node);
        const leg_extent out = at_delivery_.to(next.node);
        const leg_extent detour = in + out - next.leg;
        const double cost = tariff_.price(detour);
        for (int index = count_ - 1; index >= 0; --index) {
            const label& picked = labels_[index];
            if (picked.cost + cost < best_.cost &&
                is_on_time(delivery_, picked.departure + in.time, out, next)) {
                offer(picked.cost + cost, picked.busy + detour.time, picked.position, position);
            }
        }
    }

    // Moves the labels past the stop at a position.
    void advance(int position) {
        const visit& before = (*route_)[position - 1];
        const visit& next = (*route_)[position];
        // A delivery is made at the first visit to its hub that finds it open. Where docks lie a little
        // apart, the nearest would otherwise keep the goods on board for whole further trips.
        if (delivery_.hub != 0 && before.hub == delivery_.hub && next.hub != delivery_.hub && !wary_ &&
            (!table_->timed() || before.departure >= delivery_.earliest)) {
            count_ = 0;
        }
        if (table_->timed()) {
            const order_table::site& site = (*table_)[next.node];
            int kept = 0;
            for (int index = 0; index < count_; ++index) {
                label picked = labels_[index];
                const double arrival = picked.departure + next.leg.time;
                picked.departure = leaving(site, arrival);
                labels_[kept] = picked;
                kept += arrival <= next.latest && picked.departure <= delivery_.latest ? 1 : 0;
            }
            count_ = kept;
        }
    }

    void pick_up(int position, const label& least) {
        const visit& before = (*route_)[position - 1];
        const visit& next = (*route_)[position];
        const leg_extent in = at_pickup_.from(before.node);
        const leg_extent out = at_pickup_.to(next.node);
        const leg_extent detour = in + out - next.leg;
        const double cost = least.cost + tariff_.price(detour);
        if (cost >= best_.cost || before.departure + in.time > pickup_.latest) {
            return;
        }
        const double departure = leaving(pickup_, before.departure + in.time);
        const leg_extent onward = at_delivery_.to(next.node);
        const leg_extent at_once = in + direct_ + onward - next.leg;
        if (const double both = least.cost + tariff_.price(at_once);
            both < best_.cost && is_on_time(delivery_, departure + direct_.time, onward, next)) {
            offer(both, least.busy + at_once.time, position, position);
        }
        if (departure + out.time > next.latest) {
            return;
        }
        // A pickup is made at the last visit to its hub, for the same reason. Within one visit, a single
        // label is enough even for a wary search.
        if (pickup_.hub != 0 && next.hub == pickup_.hub && before.hub != next.hub && !wary_) {
            count_ = 0;
        }
        if (wary_ && pickup_.hub != 0 && before.hub == pickup_.hub && count_ > 0 &&
            labels_[count_ - 1].position == position - 1) {
            --count_;
        }
        add({cost, least.busy + detour.time,
             table_->timed() ? leaving((*table_)[next.node], departure + out.time) : 0, position});
    }

    void add(const label& fresh) {
        if (!wary_) {
            int kept = 0;
            bool dominated = false;
            for (int index = 0; index < count_; ++index) {
                const label other = labels_[index];
                labels_[kept] = other;
                if (other.cost < fresh.cost || other.departure < fresh.departure) {
                    dominated = dominated || (other.cost <= fresh.cost && other.departure <= fresh.departure);
                    ++kept;
                }
            }
            count_ = kept;
            if (dominated) {
                return;
            }
        }
        if (count_ == most_labels) {
            std::copy(labels_.begin() + 1, labels_.end(), labels_.begin());
            --count_;
        }
        labels_[count_++] = fresh;
    }

    const order_table* table_;
    int order_;
    order_table::site pickup_; // The order's first stop, even if it has no other.
    order_table::site delivery_;
    order_table::leg_extents at_pickup_;
    order_table::leg_extents at_delivery_;
    leg_extent direct_; // From the pickup to the delivery.
    const goods* goods_;
    appraisal appraise_;
    bool wary_;
    order_places best_;

    const slack_route* route_ = nullptr;
    order_table::tariff tariff_{};
    std::array<label, most_labels> labels_;
    int count_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
