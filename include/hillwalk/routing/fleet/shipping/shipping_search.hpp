#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/fleet/shipping/order_finder.hpp>
#include <hillwalk/routing/fleet/shipping/order_ruin.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// The settings of one step of a `shipping_search`. Temperatures and prizes are costs.
struct shipping_terms {
    int vehicles = unlimited_vehicles; // The most routes.
    double temperature = 0;
    // Serving an order earns a prize, so letting it wait costs that much. The prize grows with each step that
    // the order has waited.
    double first_prize = unlimited;
    double prize_for_each_absence = 0;
    int most_strings = 3;
    int longest_string = 8;
};

// Annealing by string removal and greedy insertion on a `shipping_plan`, where orders may wait outside the
// routes. Counting the waiting orders alone would not do for shipments: one that is forced in by a long
// detour takes the time of several others. So their prizes are weighed against the cost of the routes.
class shipping_search {
public:
    // The instance, the fleet, the lists and the pricing must outlive it.
    HILLWALK_LAZY shipping_search(const instance& data, const fleet_data& fleet,
                                  const neighbor_lists& neighbors, route_pricing pricing, std::uint64_t seed)
        : table_(data, fleet), plan_(table_, pricing), random_(seed),
          ruin_(table_, neighbors, plan_, random_), finder_(table_, neighbors, plan_, random_) {}
    shipping_search(const shipping_search&) = delete;
    shipping_search& operator=(const shipping_search&) = delete;

    [[nodiscard]] const shipping_plan& plan() const { return plan_; }
    // The orders that are in no route.
    [[nodiscard]] const std::vector<int>& waiting() const { return waiting_; }

    // Starts anew from routes that the model accepts.
    HILLWALK_LAZY HILLWALK_NOINLINE void start_from(const route_list& routes, const type_list& types) {
        for (int index = 0; index < plan_.slots(); ++index) {
            plan_.clear(index);
        }
        for (std::size_t index = 0; index < routes.size(); ++index) {
            plan_.open(types[index], routes[index]);
        }
        plan_.verify();
        plan_.commit();
        waiting_ = table_.orders();
        std::erase_if(waiting_, [&](int order) { return plan_.route_of(order) != no_route; });
    }

    // One ruin and recreation. `absences` counts for each order the steps that it has waited.
    HILLWALK_LAZY HILLWALK_NOINLINE void step(const shipping_terms& by, std::span<std::int64_t> absences) {
        const auto prize = [&](int order) {
            return by.first_prize + (by.prize_for_each_absence * static_cast<double>(absences[order]));
        };
        // The highest cost at which the step is accepted. Each order that is left out lowers it by its prize.
        double most = plan_.cost() + (by.temperature * random_.exponential());
        for (const int order : waiting_) {
            most += prize(order);
        }
        // Where the model has more rules, each insertion is priced against exact costs.
        const auto is_sound = [&] { return plan_.trusted() || plan_.verify(); };
        bool hopeful = ruin_.ruin_around(draw_center(), by.most_strings, by.longest_string) && is_sound();
        draw_sequence();
        left_out_.clear();
        for (auto next = sequence_.begin(); hopeful && next != sequence_.end(); ++next) {
            if (!finder_.serve(next->second, most - plan_.cost(), plan_.vehicles() < by.vehicles)) {
                left_out_.push_back(next->second);
                most -= prize(next->second);
            }
            hopeful = is_sound() && plan_.cost() <= most;
        }
        if (hopeful && plan_.verify() && plan_.cost() <= most) {
            plan_.commit();
            waiting_ = left_out_;
        } else {
            plan_.rollback();
        }
        for (const int order : waiting_) {
            ++absences[order];
        }
    }

private:
    // Which orders come first, as cumulative weights for the draw.
    static constexpr int up_to_random = 4;
    static constexpr int up_to_large = up_to_random + 4;
    static constexpr int up_to_far = up_to_large + 2;
    static constexpr int up_to_near = up_to_far + 1;
    static constexpr int up_to_narrow = up_to_near + 2;
    static constexpr int up_to_early_start = up_to_narrow + 2;
    static constexpr int up_to_late_end = up_to_early_start + 2;

    // Either stop of a shipment, but not one at a hub.
    int draw_stop(int order) {
        const int delivery = table_[order].delivery;
        return delivery != nobody && table_.hub_of(order) == 0 && random_.chance(0.5)
                   ? delivery
                   : table_.anchor_of(order);
    }

    int draw_center() {
        const std::vector<int>& orders =
            !waiting_.empty() && random_.chance(0.5) ? waiting_ : table_.orders();
        return draw_stop(orders[random_.below(orders.size())]);
    }

    // Sorts the removed and the waiting orders by one of the criteria of `insertion_order`. Here a shipment's
    // load counts, and its distance from its hub.
    HILLWALK_LAZY void draw_sequence() {
        const int drawn = random_.below(table_.timed() ? up_to_late_end : up_to_near);
        const auto measure = [&](int order) {
            const int stop = draw_stop(order);
            if (drawn < up_to_large) {
                const order_table::goods& goods = *table_.goods_at(order);
                return drawn < up_to_random ? 0 : -std::max(goods.loaded, goods.demand);
            }
            if (drawn < up_to_near) {
                const int home = table_.hub_of(order) != 0 ? table_.fleet().order_of(stop).partner : depot;
                return (drawn < up_to_far ? -1 : 1) * table_.fleet().distances().length(home, stop);
            }
            const order_table::site& site = table_[stop];
            return drawn < up_to_narrow        ? site.latest - site.earliest
                   : drawn < up_to_early_start ? site.earliest
                                               : -site.latest;
        };
        shuffled_ = waiting_;
        shuffled_.insert(shuffled_.end(), ruin_.removed().begin(), ruin_.removed().end());
        random_.shuffle(shuffled_);
        // The rank in a random order breaks ties.
        sequence_.clear();
        for (int rank = 0; rank < std::ssize(shuffled_); ++rank) {
            sequence_.emplace_back(measure(shuffled_[rank]), rank);
        }
        hillwalk::detail::sort_by_key(sequence_);
        for (auto& [key, order] : sequence_) {
            order = shuffled_[order];
        }
    }

    order_table table_;
    shipping_plan plan_;
    random_source<> random_;
    order_ruin ruin_;
    order_finder finder_;
    std::vector<int> waiting_;
    std::vector<int> left_out_;
    std::vector<int> shuffled_;
    std::vector<hillwalk::detail::keyed> sequence_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
