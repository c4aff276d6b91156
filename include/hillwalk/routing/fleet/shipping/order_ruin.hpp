#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>
#include <hillwalk/routing/fleet/shipping/shipping_plan.hpp>
#include <hillwalk/routing/neighbor_lists.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace hillwalk::routing::detail {

// The ruin of a `shipping_plan`: `string_removal`, and now and then a `tail_crossing` or another vehicle. A
// route that comes back to a hub counts as several trips, each of which may lose a string.
class order_ruin {
public:
    // All four must outlive it.
    HILLWALK_LAZY order_ruin(const order_table& table, const neighbor_lists& neighbors, shipping_plan& plan,
                             random_source<>& random)
        : table_(&table), neighbors_(&neighbors), plan_(&plan), random_(&random) {}

    // The orders that the last ruin took out.
    [[nodiscard]] const std::vector<int>& removed() const { return orders_; }

    // Takes out the orders with a stop in one of a few strings near a center. Returns whether the other stops
    // are still on time.
    HILLWALK_LAZY bool ruin_around(int center, int most_strings, int longest) {
        constexpr double crossing_share = 0.5;
        constexpr double vehicle_share = 0.04;
        orders_.clear();
        trips_.clear();
        const int strings = random_->between(2, most_strings);
        take_string(center, longest);
        for (const int other : neighbors_->nearest(center)) {
            if (std::ssize(trips_) >= strings) {
                break;
            }
            take_string(other, longest);
        }
        if (!plan_->remove(orders_)) {
            return false;
        }
        const std::vector<int>& ruined = plan_->changed();
        if (ruined.size() > 1 && table_->timed() && random_->chance(crossing_share)) {
            cross_tails(ruined[0], ruined[1 + random_->below(ruined.size() - 1)]);
        } else if (!ruined.empty() && table_->fleet().types() > 1 && random_->chance(vehicle_share)) {
            change_vehicle(ruined[0], random_->below(table_->fleet().types()));
        }
        return true;
    }

private:
    HILLWALK_LAZY void take_string(int through, int longest) {
        const shipping_plan& plan = *plan_;
        random_source<>& random = *random_;
        const int index = plan.route_of(through);
        if (index == no_route || (*table_)[through].hub != 0) {
            return;
        }
        const slack_route& route = plan[index];
        for (const stretch& trip : trips_) {
            for (int position = trip.first; trip.route == index && position < trip.last; ++position) {
                if (trip.size() + 1 == route.end() || route[position].node == through) {
                    return;
                }
            }
        }
        const int position = route.position_of(through);
        const stretch trip = trips_.emplace_back(trip_at(route, {index, position}));

        // In a split string, some stops in the middle stay.
        constexpr double mean_kept = 8;
        const int length = random.between(1, std::min(trip.size(), longest));
        const int kept =
            length > 1 && random.chance(0.5)
                ? std::min(trip.size() - length, 1 + static_cast<int>(mean_kept * random.exponential()))
                : 0;
        const int span = length + kept;
        const int first =
            random.between(std::max(trip.first, position + 1 - span), std::min(position, trip.last - span));
        const int front = kept > 0 ? random.between(1, length - 1) : length;
        for (int taken = 0; taken < length; ++taken) {
            const int order = (*table_)[route[first + taken + (taken < front ? 0 : kept)].node].order;
            if (order != nobody && std::ranges::find(orders_, order) == orders_.end()) {
                orders_.push_back(order);
            }
        }
    }

    // The stops around a place, up to the next at a hub on either side.
    [[nodiscard]] stretch trip_at(const slack_route& route, place at) const {
        if (table_->fleet().hub_stops() == 0) {
            return {at.route, 1, route.end()};
        }
        stretch trip{at.route, at.position, at.position + 1};
        while (trip.first > 1 && route[trip.first - 1].hub == 0) {
            --trip.first;
        }
        while (trip.last < route.end() && route[trip.last].hub == 0) {
            ++trip.last;
        }
        return trip;
    }

    // The positions before which no shipment is on board.
    HILLWALK_LAZY void list_cuts(const slack_route& route, std::vector<int>& cuts) const {
        cuts.assign(1, 1);
        int on_board = 0;
        for (int position = 1; position < route.end(); ++position) {
            const order_table::site& site = (*table_)[route[position].node];
            on_board += (site.delivery != nobody ? 1 : 0) - (site.order != route[position].node ? 1 : 0);
            if (on_board == 0) {
                cuts.push_back(position + 1);
            }
        }
    }

    // Two routes of like vehicles exchange their tails, at the cheapest cuts that leave both on time.
    HILLWALK_LAZY void cross_tails(int one_index, int other_index) {
        constexpr std::size_t most_cuts = 12; // Of the first route, so that this takes linear time.
        const slack_route& one = (*plan_)[one_index];
        const slack_route& other = (*plan_)[other_index];
        const int type = one.type();
        if (one.empty() || other.empty() || other.type() != type || table_->has_depot_loads() ||
            one.tariff().most_busy < lenient(unlimited)) {
            return;
        }
        list_cuts(one, one_list_);
        list_cuts(other, other_list_);
        double least = unlimited;
        int one_cut = 0;
        int other_cut = 0;
        const std::size_t start = random_->below(one_list_.size());
        for (std::size_t turn = 0; turn < std::min(most_cuts, one_list_.size()); ++turn) {
            const int here = one_list_[(start + turn) % one_list_.size()];
            for (const int there : other_list_) {
                const leg_extent over = table_->between(one[here - 1].node, other[there].node);
                const leg_extent back = table_->between(other[there - 1].node, one[here].node);
                const double cost = one.tariff().price(over + back - one[here].leg - other[there].leg);
                const bool changes = here + there > 2 && here + there < one.end() + other.end();
                if (changes && cost < least && one[here - 1].departure + over.time <= other[there].latest &&
                    other[there - 1].departure + back.time <= one[here].latest) {
                    least = cost;
                    one_cut = here;
                    other_cut = there;
                }
            }
        }
        if (one_cut == 0) {
            return;
        }
        one.list_stops(one_list_);
        other.list_stops(other_list_);
        one_list_.resize(one_cut - 1);
        other_list_.resize(other_cut - 1);
        for (int position = other_cut; position < other.end(); ++position) {
            one_list_.push_back(other[position].node);
        }
        for (int position = one_cut; position < one.end(); ++position) {
            other_list_.push_back(one[position].node);
        }
        plan_->clear(one_index);
        plan_->clear(other_index);
        plan_->open(type, one_list_);
        plan_->open(type, other_list_);
    }

    HILLWALK_LAZY void change_vehicle(int index, int type) {
        const slack_route& route = (*plan_)[index];
        if (!route.empty() && route.type() != type && plan_->has_free(type)) {
            route.list_stops(one_list_);
            if (plan_->accepts(one_list_, type)) {
                plan_->clear(index);
                plan_->open(type, one_list_);
            }
        }
    }

    const order_table* table_;
    const neighbor_lists* neighbors_;
    shipping_plan* plan_;
    random_source<>* random_;
    std::vector<int> one_list_;
    std::vector<int> other_list_;
    std::vector<int> orders_;
    std::vector<stretch> trips_; // That have lost a string.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
