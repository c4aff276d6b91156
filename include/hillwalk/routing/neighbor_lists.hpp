#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/neighbors/addresses.hpp>
#include <hillwalk/routing/neighbors/kd_tree.hpp>
#include <hillwalk/routing/neighbors/remoteness.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <mutex>
#include <span>
#include <vector>

namespace hillwalk::routing {

/// In place of a number of neighbors: every customer counts as one.
inline constexpr int complete = 0;

/// Each customer's nearest other customers, to which granular neighborhoods confine their moves. Nearness
/// goes by the shorter of the two ways between them. With time windows, a way is longer by the wait or the
/// lateness that it cannot avoid (Vidal and others 2013).
///
/// Customers with the same location and time window are the orders of one address. Many of them would fill a
/// list, and hide every other location. So an address has two entries at most, and its further orders come
/// last, if there is room.
class neighbor_lists {
public:
    /// A customer that has another in its list, and at which rank.
    struct listing {
        int customer; ///< Whose list it is.
        int rank;     ///< The position in that list, from 0.
    };

    /// The most customers in a list.
    static constexpr int longest = 100;

    /// Finds the lists for all customers of an instance.
    HILLWALK_LAZY explicit neighbor_lists(const instance& data)
        : addresses_(data), nodes_(data.customers() + 1),
          length_(std::clamp(nodes_ - 2, 0, data.distances.row(0) != nullptr ? longest : 40)),
          lists_(offset(nodes_)) {
        if (data.distances.row(0) != nullptr) {
            compare_all(data);
        } else {
            search_tree(data);
        }
    }

    /// A customer's whole list, nearest first.
    [[nodiscard]] std::span<const int> nearest(int customer) const { return nearest(customer, length_); }
    /// The first `count` of it. There may be fewer: a list holds 100 customers, or 40 where distances are not
    /// stored.
    [[nodiscard]] std::span<const int> nearest(int customer, int count) const {
        assert(customer >= 0 && customer < nodes_ && count >= 0 &&
               "the customer must exist, and the count must not be negative");
        return {lists_.data() + offset(customer), static_cast<std::size_t>(std::min(count, length_))};
    }

    /// For each customer, the lists that hold it, by rank. Made on first use.
    HILLWALK_LAZY [[nodiscard]] const std::vector<std::vector<listing>>& listings() const {
        std::call_once(inverted_, [this] {
            listings_.resize(nodes_);
            for (int rank = 0; rank < length_; ++rank) {
                for (int customer = 1; customer < nodes_; ++customer) {
                    listings_[nearest(customer)[rank]].push_back({customer, rank});
                }
            }
        });
        return listings_;
    }

    /// Which customers are orders of the same address.
    [[nodiscard]] const detail::addresses& addresses() const { return addresses_; }

private:
    static constexpr std::size_t entries_for_address = 2;

    [[nodiscard]] std::size_t offset(int customer) const {
        return static_cast<std::size_t>(customer) * static_cast<std::size_t>(length_);
    }

    // Makes the lists of all the orders at an address, from the other addresses.
    HILLWALK_LAZY void keep_nearest(const instance& data, const detail::remoteness& remoteness, int address,
                                    std::vector<detail::nearness>& others) {
        const bool both_ways = !data.distances.symmetric() || !data.windows.empty();
        for (auto& [measure, other] : others) {
            measure = remoteness(address, other);
            measure = both_ways ? std::min(measure, remoteness(other, address)) : measure;
        }
        const auto near = std::span(others).first(std::min<std::size_t>(length_, others.size()));
        hillwalk::detail::select_by_key(others, near.size());
        hillwalk::detail::sort_by_key(near);
        for (std::size_t order = 0; order < addresses_.at(address).size(); ++order) {
            fill_list(address, order, near);
        }
    }

    // Each order of an address starts at another order of its neighbors, so that all are in some list.
    void fill_list(int address, std::size_t order, std::span<const detail::nearness> near) {
        int* next = lists_.data() + offset(addresses_.at(address)[order]);
        const int* const end = next + length_;
        const auto take = [&](int from, std::size_t first, std::size_t last) {
            const auto orders = addresses_.at(from);
            last = std::min(last, orders.size() - (from == address ? 1 : 0));
            for (std::size_t rank = first; rank < last && next != end; ++rank) {
                *next++ = orders[orders.size() == 1 ? 0 : (order + 1 + rank) % orders.size()];
            }
        };
        for (const auto& [first, last] :
             {std::pair<std::size_t, std::size_t>{0, entries_for_address}, {entries_for_address, nodes_}}) {
            take(address, first, last);
            for (auto other = near.begin(); other != near.end() && next != end; ++other) {
                take(other->second, first, last);
            }
        }
    }

    HILLWALK_LAZY void compare_all(const instance& data) {
        const detail::remoteness remoteness(data);
        std::vector<detail::nearness> others;
        for (int address = 1; address < nodes_; ++address) {
            if (addresses_.of(address) != address) {
                continue;
            }
            others.clear();
            for (int other = 1; other < nodes_; ++other) {
                if (other != address && addresses_.of(other) == other) {
                    others.emplace_back(0, other);
                }
            }
            keep_nearest(data, remoteness, address, others);
        }
    }

    // Under a metric other than the Euclidean, the lists are near rather than nearest.
    HILLWALK_LAZY void search_tree(const instance& data) {
        const distance_table& distances = data.distances;
        const auto& points = distances.points();
        const bool on_globe =
            distances.metric() == metric::geographical || distances.metric() == metric::great_circle;
        const double squeeze = on_globe ? std::cos(detail::radians(points.front().x)) : 1;
        std::vector<detail::kd_tree::entry> entries;
        for (int customer = 1; customer < nodes_; ++customer) {
            if (addresses_.of(customer) == customer) {
                entries.push_back({{points[customer].x, points[customer].y * squeeze}, customer});
            }
        }
        const detail::kd_tree tree(entries);
        const detail::remoteness remoteness(data);
        std::vector<detail::nearness> others;
        for (const auto& entry : tree.entries()) {
            tree.nearest(entry, data.windows.empty() ? length_ : 5 * length_, others);
            keep_nearest(data, remoteness, entry.node, others);
        }
    }

    detail::addresses addresses_;
    int nodes_; // The customers, and node 0.
    int length_;
    std::vector<int> lists_;

    mutable std::once_flag inverted_;
    mutable std::vector<std::vector<listing>> listings_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
