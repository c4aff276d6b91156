#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// An arc is forbidden if it is missing or absurdly long. In a sparse graph, nearly every way from one good
// solution to another leads over such an arc. So while violations have a price, these arcs are relaxed too:
// each is then as long as the way round it, plus a penalty.

#include <hillwalk/routing/network/scales.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Each penalty needs a distance table of its own, so there are few, and none for a very large instance.
inline constexpr int arc_penalty_levels = 8;
inline constexpr int most_relaxed_nodes = 2000;

// In typical trips: from 1/64 to 2.
inline double arc_penalty_at(int level) {
    return std::ldexp(1.0, level - 6);
}

// The penalty grows more slowly than the weight, so that annealing has cooled down before the arcs are
// forbidden again. At a very high weight there is no level, and they keep their true length.
inline std::optional<int> arc_penalty_level(double penalty_weight) {
    constexpr double penalty_at_weight_one = 0.05;
    for (int level = 0; level < arc_penalty_levels; ++level) {
        if (penalty_at_weight_one * std::sqrt(penalty_weight) <= arc_penalty_at(level)) {
            return level;
        }
    }
    return std::nullopt;
}

// The way round is the shortest that begins with one of a node's few shortest arcs, or passes the depot.
HILLWALK_LAZY inline distance_table relaxed_distances(const instance& data, const distance_scales& scales,
                                                      double arc_penalty) {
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
            if (scales.forbids(from, to, table(from, to))) {
                length = scales.way_by_depots(from, to);
                for (const auto& [first_leg, via] : shortest) {
                    length = std::min(length, first_leg + table.length(via, to));
                }
                length = std::min(length + arc_penalty, distance_table::largest_value);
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
