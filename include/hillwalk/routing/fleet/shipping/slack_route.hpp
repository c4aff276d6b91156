#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/shipping/order_table.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// A feasible route of the relaxation, with its slack in time (Savelsbergh 1992) and in load on each leg.
// Positions count as in a `route`.
class slack_route {
public:
    struct visit {
        int node = 0;
        int hub = 0;
        leg_extent leg{};     // From the stop before it.
        double departure = 0; // The earliest.
        double latest = 0;    // The latest arrival from which the rest of the route is on time.
    };

    // An empty route. The table must outlive it.
    HILLWALK_LAZY slack_route(const order_table& table, int type) : table_(&table), type_(type) {
        const fleet_data::terms& terms = table.fleet().terms_of(type);
        const vehicle& by = table.fleet().vehicle_of(type);
        const double start = std::max(table[terms.first_node].earliest, by.shift.earliest);
        const double finish = std::min(table[terms.last_node].latest, lenient(by.shift.latest));
        visits_ = {{.node = terms.first_node, .departure = start},
                   {.node = terms.last_node, .latest = finish}};
        rooms_.resize(2 * static_cast<std::size_t>(table.kinds()));
        count_loads(1, 1);
    }

    [[nodiscard]] int type() const { return type_; }
    [[nodiscard]] int end() const { return static_cast<int>(visits_.size()) - 1; }
    [[nodiscard]] bool empty() const { return visits_.size() == 2; }
    [[nodiscard]] const visit& operator[](int position) const { return visits_[position]; }
    // An estimate, unless the model has just set it.
    [[nodiscard]] double price() const { return price_; }
    void set_price(double price) { price_ = price; }
    // How much longer it may drive and serve.
    [[nodiscard]] double spare_time() const { return tariff().most_busy - busy_; }
    [[nodiscard]] const order_table::tariff& tariff() const { return table_->tariff_of(type_); }

    [[nodiscard]] int position_of(int node) const {
        return static_cast<int>(std::ranges::find(visits_, node, &visit::node) - visits_.begin());
    }

    HILLWALK_LAZY void list_stops(std::vector<int>& stops) const {
        stops.resize(visits_.size() - 2);
        for (int position = 1; position < end(); ++position) {
            stops[position - 1] = visits_[position].node;
        }
    }

    [[nodiscard]] bool same_stops(const slack_route& other) const {
        return type_ == other.type_ &&
               std::ranges::equal(visits_, other.visits_, {}, &visit::node, &visit::node);
    }

    // Whether the leg that arrives at a position has room for one of a node's amounts, of each kind.
    [[nodiscard]] bool has_room(int position, const order_table::goods* goods,
                                double order_table::goods::* amount) const {
        const int kinds = table_->kinds();
        const double* const room = &rooms_[static_cast<std::size_t>(position) * kinds];
        bool fits = goods[0].*amount <= room[0];
        for (int kind = 1; kind < kinds; ++kind) {
            fits = fits && goods[kind].*amount <= room[kind];
        }
        return fits;
    }

    // Fills an empty route.
    HILLWALK_LAZY void assign(std::span<const int> stops) {
        for (const int node : stops) {
            add(node, end());
        }
        count_loads(1, end());
        count_times(1, end());
    }

    // Puts an order's first stop before the position `first`, and its delivery before `second`. Both count
    // in the route as it was.
    HILLWALK_LAZY void insert(int order, int first, int second) {
        int last = first;
        add(order, first);
        if (const int delivery = (*table_)[order].delivery; delivery != nobody) {
            last = second + 1;
            add(delivery, last);
        }
        if (table_->has_depot_loads()) {
            count_loads(1, end());
        } else {
            count_loads(first, last + 1);
        }
        count_times(first, last);
    }

    // Takes out the stops for which `leaves(node)` holds. Returns whether the others are still on time, which
    // may fail where the triangle inequality does.
    bool remove_if(auto leaves) {
        int kept = 1;
        int first = 0; // The first and the last position with a new leg.
        int last = 0;
        bool cut = false;
        for (int position = 1; position <= end(); ++position) {
            const visit here = visits_[position];
            if (position < end() && leaves(here.node)) {
                charge(leg_extent{0, -(*table_)[here.node].service} - here.leg);
                cut = true;
                continue;
            }
            visits_[kept] = here;
            if (cut) {
                measure(kept);
                first = first > 0 ? first : kept;
                last = kept;
                cut = false;
            }
            ++kept;
        }
        visits_.resize(kept);
        rooms_.resize(visits_.size() * table_->kinds());
        if (empty()) {
            visits_[1].leg = {};
            price_ = busy_ = 0;
        }
        count_loads(table_->has_depot_loads() ? 1 : std::max(first, 1), end());
        return first == 0 || count_times(first, last) || empty();
    }

private:
    void charge(leg_extent more) {
        price_ += tariff().price(more);
        busy_ += more.time;
    }

    void measure(int position) {
        visit& here = visits_[position];
        const leg_extent leg = table_->between(visits_[position - 1].node, here.node);
        charge(leg - here.leg);
        here.leg = leg;
    }

    HILLWALK_LAZY void add(int node, int position) {
        price_ += empty() ? tariff().fixed_cost : 0;
        charge({0, (*table_)[node].service});
        visits_.insert(visits_.begin() + position,
                       {.node = node, .hub = (*table_)[node].hub, .latest = lenient(unlimited)});
        rooms_.insert(rooms_.begin() + (std::ptrdiff_t{position} * table_->kinds()), table_->kinds(), 0.0);
        measure(position);
        measure(position + 1);
    }

    // The room on the legs that arrive at these positions, both included.
    void count_loads(int first, int last) {
        const std::size_t kinds = table_->kinds();
        for (std::size_t kind = 0; kind < kinds; ++kind) {
            double room = rooms_[((first - 1) * kinds) + kind];
            if (first == 1) {
                room = lenient(table_->fleet().vehicle_of(type_).capacities[kind]);
                for (int position = 1; table_->has_depot_loads() && position < end(); ++position) {
                    room -= table_->goods_at(visits_[position].node)[kind].demand;
                }
            }
            for (int position = first; position <= last; ++position) {
                room -= table_->goods_at(visits_[position - 1].node)[kind].change;
                rooms_[(position * kinds) + kind] = room;
            }
        }
    }

    // After a change between two positions. Beyond those, each pass ends where the times are as they were.
    // Returns whether all stops are on time.
    bool count_times(int first, int last) {
        if (!table_->timed()) {
            return true;
        }
        for (int position = std::min(last, end() - 1); position >= 1; --position) {
            const order_table::site& site = (*table_)[visits_[position].node];
            const visit& next = visits_[position + 1];
            const double latest = std::min(site.latest, next.latest - next.leg.time - site.service);
            if (position < first && latest == visits_[position].latest) {
                break;
            }
            visits_[position].latest = latest;
        }
        bool on_time = true;
        for (int position = first; position <= end(); ++position) {
            visit& here = visits_[position];
            const order_table::site& site = (*table_)[here.node];
            const double arrival = visits_[position - 1].departure + here.leg.time;
            const double departure = std::max(arrival, site.earliest) + site.service;
            on_time = on_time && arrival <= here.latest;
            if (position > last && departure == here.departure) {
                break;
            }
            here.departure = departure;
        }
        return on_time;
    }

    const order_table* table_;
    int type_;
    double price_ = 0;
    double busy_ = 0; // Its travel and service time.
    std::vector<visit> visits_;
    std::vector<double> rooms_; // For the leg to each position, each kind of load.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
