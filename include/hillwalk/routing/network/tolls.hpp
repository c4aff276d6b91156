#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// In a sparse graph, nearly every way from one good solution to another leads over an arc that is barred:
// missing, or absurdly long. So while violations have a price, so has such an arc. It is then as long as the
// way round, plus a toll.

#include <hillwalk/routing/network/scales.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Each toll needs a distance table of its own, so there are few, and none for a very large instance.
inline constexpr int toll_levels = 8;
inline constexpr int most_tolled_nodes = 2000;

// In typical trips: from 1/64 to 2.
inline double toll_at(int level) {
    return std::ldexp(1.0, level - 6);
}

// The toll grows more slowly than the weight, so that a cooling is cold before the arcs close. There is none
// where the weight is so high that they may as well stay barred.
inline std::optional<int> toll_level(double penalty_weight) {
    constexpr double toll_at_weight_one = 0.05;
    for (int level = 0; level < toll_levels; ++level) {
        if (toll_at_weight_one * std::sqrt(penalty_weight) <= toll_at(level)) {
            return level;
        }
    }
    return std::nullopt;
}

// The way round is the shortest that begins with one of a node's few shortest arcs, or passes the depot.
HILLWALK_LAZY inline distance_table tolled_distances(const instance& data, const distance_scales& scales,
                                                     double toll) {
    constexpr int first_arcs = 12;
    const distance_table& table = data.distances;
    const int size = table.size();
    std::vector<hillwalk::detail::keyed> arcs(size);
    const auto shortest = std::span(arcs).first(std::min(first_arcs, size));
    std::vector<double> entries;
    for (int from = 0; from < size; ++from) {
        for (int via = 0; via < size; ++via) {
            arcs[via] = {table.length(from, via), via};
        }
        hillwalk::detail::select_by_key(arcs, shortest.size());
        for (int to = 0; to < size; ++to) {
            double length = table.length(from, to);
            if (scales.bars(from, to, table(from, to))) {
                length = scales.way_by_depots(from, to);
                for (const auto& [first_leg, via] : shortest) {
                    length = std::min(length, first_leg + table.length(via, to));
                }
                length = std::min(length + toll, distance_table::largest_value);
            }
            entries.push_back(length);
        }
    }
    const auto entry = [&](int from, int to) {
        return entries[(static_cast<std::size_t>(from) * size) + to];
    };
    return distance_table::from_function(size, [&](int from, int to) {
        return table.symmetric() ? std::min(entry(from, to), entry(to, from)) : entry(from, to);
    });
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
