#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/routing/place.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace hillwalk::routing::detail {

// The summaries of long segments inside a route, which are neither heads nor tails. A move from one trip of a
// route to another needs that of all the stops between them.
//
// It is a disjoint sparse table that is filled on demand. A segment is cut at the position in it that is
// divisible by the highest power of two, and each such pivot keeps the summaries of the segments that end or
// begin there. So the first segment takes as long as joining its stops, and most later ones constant time.
template <class Summary>
class segment_cache {
public:
    static constexpr int spacing = 16; // Of the pivots. A segment must be longer than this.

    // A copy is empty, since few copies of a route are ever asked.
    segment_cache() = default;
    segment_cache(const segment_cache& /*other*/) {}
    segment_cache(segment_cache&&) noexcept = default;
    segment_cache& operator=(const segment_cache& /*other*/) { // NOLINT(bugprone-unhandled-self-assignment)
        forget();
        return *this;
    }
    segment_cache& operator=(segment_cache&&) noexcept = default;
    ~segment_cache() = default;

    void forget() { ++version_; }

    // Of a part of the route, in the direction in which it is driven.
    HILLWALK_NOINLINE Summary of(const auto& network, const auto& route, const stretch& part) {
        const int step =
            static_cast<int>(std::bit_floor(static_cast<unsigned>(part.first ^ (part.last - 1))));
        const int middle = (part.last - 1) / step * step;
        const std::size_t index = (2 * static_cast<std::size_t>(middle / spacing)) + (part.reversed ? 1 : 0);
        if (pivots_.size() <= index) {
            pivots_.resize(index + 1);
        }
        pivot& at = pivots_[index];
        if (at.version != version_) {
            at.version = version_;
            at.before.assign(1, network.visit(route[middle - 1]));
            at.behind.assign(1, network.visit(route[middle]));
        }
        const auto linked = [&](const Summary& earlier, int position, const Summary& later) {
            return part.reversed ? joined(network, later, route[position], route[position - 1], earlier)
                                 : joined(network, earlier, route[position - 1], route[position], later);
        };
        for (int next = middle - 1 - static_cast<int>(at.before.size()); next >= part.first; --next) {
            at.before.push_back(linked(network.visit(route[next]), next + 1, at.before.back()));
        }
        for (int next = middle + static_cast<int>(at.behind.size()); next < part.last; ++next) {
            at.behind.push_back(linked(at.behind.back(), next, network.visit(route[next])));
        }
        return linked(at.before[middle - 1 - part.first], middle, at.behind[part.last - 1 - middle]);
    }

private:
    // A fleet's joins are large, so all share this copy.
    HILLWALK_NOINLINE HILLWALK_FLATTEN static Summary joined(const auto& network, const Summary& first,
                                                             int from, int to, const Summary& second) {
        return network.join(first, from, to, second);
    }

    struct pivot {
        std::uint64_t version = 0;
        std::vector<Summary> before; // Of the last stop before it, the last two, and so on.
        std::vector<Summary> behind; // Likewise from it on.
    };

    std::vector<pivot> pivots_; // Each position has one for either direction.
    std::uint64_t version_ = 1;
};

// Stands in for it in the plain models, whose joins are quick.
struct no_segment_cache {
    static void forget() {}
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
