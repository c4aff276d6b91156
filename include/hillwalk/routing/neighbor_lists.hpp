#pragma once

#include <hillwalk/routing/detail/kd_tree.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <mutex>
#include <span>
#include <vector>

namespace hillwalk::routing {

/// In place of a number of neighbors: every customer counts as one.
inline constexpr int complete = 0;

/// Each customer's nearest other customers, by the shorter of the two ways between them. With time windows, a
/// way is longer by the wait or the lateness that it cannot avoid (Vidal and others 2013).
class neighbor_lists {
public:
    /// A customer that has another in its list, and at which rank.
    struct listing {
        int customer;
        int rank;
    };

    static constexpr int longest = 100;

    explicit neighbor_lists(const instance& data)
        : nodes_(data.distances.size()),
          length_(std::clamp(nodes_ - 2, 0, data.distances.row(0) != nullptr ? longest : 40)),
          lists_(offset(nodes_)) {
        if (data.distances.row(0) != nullptr) {
            compare_all(data);
        } else {
            search_tree(data);
        }
    }

    /// Nearest first.
    [[nodiscard]] std::span<const int> nearest(int customer) const { return nearest(customer, length_); }
    /// There may be fewer than `count`: a list holds 100 customers, or 40 where distances are not stored.
    [[nodiscard]] std::span<const int> nearest(int customer, int count) const {
        return {lists_.data() + offset(customer), static_cast<std::size_t>(std::min(count, length_))};
    }

    /// For each customer, the lists that hold it, by rank. Made on first use.
    [[nodiscard]] const std::vector<std::vector<listing>>& listings() const {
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

private:
    [[nodiscard]] std::size_t offset(int customer) const {
        return static_cast<std::size_t>(customer) * static_cast<std::size_t>(length_);
    }

    static double remoteness(const instance& data, int from, int to) {
        constexpr double wait_weight = 0.07;
        const double distance = data.distances.length(from, to);
        if (data.windows.empty()) {
            return distance;
        }
        const double way = data.service_time(from) + distance;
        return distance +
               (wait_weight * std::max(0.0, data.windows[to].earliest - data.windows[from].latest - way)) +
               std::max(0.0, data.windows[from].earliest + way - data.windows[to].latest);
    }

    void keep_nearest(const instance& data, int customer, std::vector<detail::nearness>& others) {
        const bool both_ways = !data.distances.symmetric() || !data.windows.empty();
        for (auto& [measure, other] : others) {
            measure = remoteness(data, customer, other);
            measure = both_ways ? std::min(measure, remoteness(data, other, customer)) : measure;
        }
        const auto end = others.begin() + length_;
        std::nth_element(others.begin(), end, others.end());
        std::sort(others.begin(), end);
        for (int rank = 0; rank < length_; ++rank) {
            lists_[offset(customer) + rank] = others[rank].second;
        }
    }

    void compare_all(const instance& data) {
        std::vector<detail::nearness> others;
        for (int customer = 1; customer < nodes_; ++customer) {
            others.clear();
            for (int other = 1; other < nodes_; ++other) {
                if (other != customer) {
                    others.emplace_back(0, other);
                }
            }
            keep_nearest(data, customer, others);
        }
    }

    // Under a metric other than the Euclidean, the lists are near rather than nearest.
    void search_tree(const instance& data) {
        const distance_table& distances = data.distances;
        const auto& points = distances.points();
        const bool on_globe =
            distances.metric() == metric::geographical || distances.metric() == metric::great_circle;
        const double squeeze = on_globe ? std::cos(detail::radians(points.front().x)) : 1;
        std::vector<detail::kd_tree::entry> entries;
        for (int customer = 1; customer < nodes_; ++customer) {
            entries.push_back({{points[customer].x, points[customer].y * squeeze}, customer});
        }
        const detail::kd_tree tree(std::move(entries));
        std::vector<detail::nearness> others;
        for (const auto& entry : tree.entries()) {
            tree.nearest(entry, data.windows.empty() ? length_ : 5 * length_, others);
            keep_nearest(data, entry.node, others);
        }
    }

    int nodes_;
    int length_;
    std::vector<int> lists_;

    mutable std::once_flag inverted_;
    mutable std::vector<std::vector<listing>> listings_;
};

} // namespace hillwalk::routing
