#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/geometry.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// A node with its distance from another.
using nearness = hillwalk::detail::keyed;

// Finds the nearest points in the plane (Bentley 1975). Boost.Geometry's R-tree would add seconds to the
// compilation of every file that includes a route model.
class kd_tree {
public:
    struct entry {
        point at;
        int node;
    };

    // The entries must be in the order of their nodes.
    HILLWALK_LAZY explicit kd_tree(const std::vector<entry>& entries) {
        std::vector<hillwalk::detail::keyed> order;
        order.reserve(entries.size());
        for (int index = 0; index < std::ssize(entries); ++index) {
            order.emplace_back(0, index);
        }
        arrange(order, entries, true);
        for (const auto& [coordinate, index] : order) {
            entries_.push_back(entries[index]);
        }
    }

    // Near points lie close together in this order.
    [[nodiscard]] const std::vector<entry>& entries() const { return entries_; }

    // The `count` nearest others, in no order.
    HILLWALK_LAZY void nearest(const entry& center, std::size_t count, std::vector<nearness>& found) const {
        found.clear();
        query state{center, count, found};
        search(entries_, true, state);
        state.trim();
    }

private:
    static constexpr std::size_t leaf_size = 12;

    struct query {
        entry center;
        std::size_t count;
        std::vector<nearness>& found;
        double reach = std::numeric_limits<double>::infinity(); // Squared.

        HILLWALK_LAZY void offer(const entry& other) {
            const double x = other.at.x - center.at.x;
            const double y = other.at.y - center.at.y;
            if ((x * x) + (y * y) < reach && other.node != center.node) {
                found.emplace_back((x * x) + (y * y), other.node);
                if (found.size() == 2 * count) {
                    trim();
                }
            }
        }

        HILLWALK_LAZY void trim() {
            if (found.size() > count) {
                hillwalk::detail::select_by_key(found, count);
                reach = found[count].first;
                found.resize(count);
            }
        }
    };

    static double along(const entry& item, bool by_x) { return by_x ? item.at.x : item.at.y; }

    HILLWALK_LAZY static void arrange(std::span<hillwalk::detail::keyed> part,
                                      const std::vector<entry>& entries, bool by_x) {
        for (auto& [coordinate, index] : part) {
            coordinate = along(entries[index], by_x);
        }
        if (part.size() <= leaf_size) {
            hillwalk::detail::sort_by_key(part);
            return;
        }
        const std::size_t middle = part.size() / 2;
        hillwalk::detail::select_by_key(part, middle);
        arrange(part.first(middle), entries, !by_x);
        arrange(part.subspan(middle + 1), entries, !by_x);
    }

    HILLWALK_LAZY static void search(std::span<const entry> part, bool by_x, query& state) {
        if (part.size() <= leaf_size) {
            for (const entry& item : part) {
                state.offer(item);
            }
            return;
        }
        const std::size_t middle = part.size() / 2;
        const double offset = along(state.center, by_x) - along(part[middle], by_x);
        // Among equal points, each query goes to its own side first and so finds different ones.
        const bool low = offset < 0 || (offset == 0 && state.center.node < part[middle].node);
        search(low ? part.first(middle) : part.subspan(middle + 1), !by_x, state);
        if (offset * offset < state.reach) {
            state.offer(part[middle]);
            search(low ? part.subspan(middle + 1) : part.first(middle), !by_x, state);
        }
    }

    std::vector<entry> entries_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
