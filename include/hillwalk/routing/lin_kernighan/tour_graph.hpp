#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/neighbor_lists.hpp>
#include <hillwalk/routing/place.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// One route as a traveling salesman problem. Its cities are numbered along the route, from 0 for the depot,
// and each has a few candidates: the cities that a move may have it drive to.
class tour_graph {
public:
    struct arc {
        int to;
        double length;
    };

    // With `merging`, consecutive customers with the same location and time window are one city.
    HILLWALK_LAZY tour_graph(const distance_table& table, const neighbor_lists& lists,
                             std::span<const stop> stops, int neighbors, bool merging)
        : table_(&table), lists_(&lists), neighbors_(neighbors) {
        for (const stop& each : stops.first(stops.size() - 1)) {
            // The first stop stands alone: it is a depot, or on a route with a free start no place at all.
            if (!merging || nodes_.size() <= 1 ||
                lists.addresses().of(each.node) != lists.addresses().of(nodes_.back())) {
                cities_.emplace_back(each.node, size());
                nodes_.push_back(each.node);
                first_stop_.push_back(stops_.size());
            }
            stops_.push_back(each.node);
        }
        first_stop_.push_back(stops_.size());
        std::sort(cities_.begin(), cities_.end());
        candidates_.resize(nodes_.size());
    }

    [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }
    [[nodiscard]] bool symmetric() const { return table_->symmetric(); }
    [[nodiscard]] double length(int from, int to) const { return table_->length(nodes_[from], nodes_[to]); }

    // The nodes that a city stands for.
    [[nodiscard]] std::span<const int> stops_of(int city) const {
        return {stops_.data() + first_stop_[city], stops_.data() + first_stop_[city + 1]};
    }

    // Shortest first. They are found on first use, so that a time limit can cut the work short.
    HILLWALK_LAZY const std::vector<arc>& candidates(int city) {
        if (candidates_[city].empty()) {
            choose_candidates(city);
        }
        return candidates_[city];
    }

private:
    // Up to this size, every city is considered. Beyond it, the near ones and a sample of the others are.
    static constexpr int most_compared = 1200;
    static constexpr int sampled = 200;

    // The nearest cities alone would all lie in the city's own cluster, and no move would link two clusters.
    // So it also takes each further city that none of the chosen ones is nearer to, as in the relative
    // neighborhood graph (Toussaint 1980). That needs no coordinates.
    HILLWALK_LAZY HILLWALK_NOINLINE void choose_candidates(int city) {
        std::vector<arc>& chosen = candidates_[city];
        for (const arc& offered : arcs_from(city)) {
            const auto hides = [&](const arc& nearer) {
                return nearer.to == offered.to ||
                       (std::ssize(chosen) >= neighbors_ && length(nearer.to, offered.to) < offered.length);
            };
            if (std::none_of(chosen.begin(), chosen.end(), hides)) {
                chosen.push_back(offered);
            }
            if (std::ssize(chosen) == 2 * neighbors_) {
                break;
            }
        }
    }

    HILLWALK_LAZY [[nodiscard]] std::vector<arc> arcs_from(int city) const {
        std::vector<arc> arcs;
        const auto add = [&](int to) {
            if (to != city) {
                arcs.push_back({to, length(city, to)});
            }
        };
        const int stride = size() <= most_compared || city == 0 ? 1 : size() / sampled;
        for (int to = city % stride; to < size(); to += stride) {
            add(to);
        }
        if (stride > 1) {
            add(0);
            for (const int near : lists_->nearest(nodes_[city])) {
                const auto found = std::lower_bound(cities_.begin(), cities_.end(), std::pair(near, 0));
                if (found != cities_.end() && found->first == near) {
                    add(found->second);
                }
            }
        }
        // Ties go by the place in the route after this city, so that not all cities choose the same ones.
        const auto rank = [&](const arc& each) {
            return std::pair(each.length, each.to + (each.to < city ? size() : 0));
        };
        std::sort(arcs.begin(), arcs.end(),
                  [&](const arc& one, const arc& other) { return rank(one) < rank(other); });
        return arcs;
    }

    const distance_table* table_;
    const neighbor_lists* lists_;
    int neighbors_;
    std::vector<int> stops_;
    std::vector<std::size_t> first_stop_;
    std::vector<int> nodes_;                  // Each city's first stop.
    std::vector<std::pair<int, int>> cities_; // The inverse: nodes with their cities, sorted.
    std::vector<std::vector<arc>> candidates_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
