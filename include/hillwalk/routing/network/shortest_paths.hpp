#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing::detail {

// Dijkstra's labels from the nearest depot, each of which has the label `start`. `step(label, from, to)`
// extends a path by one leg.
template <class Step>
std::vector<double> least_labels(const instance& data, double start, const Step& step) {
    std::vector<double> labels(data.distances.size(), start);
    std::vector<int> open;
    for (int customer = data.customers(); customer > 0; --customer) {
        labels[customer] = unlimited;
        for (int further = data.customers() + 1; further < data.distances.size(); ++further) {
            labels[customer] = std::min(labels[customer], step(start, further, customer));
        }
        open.push_back(customer);
    }
    for (int from = depot; !open.empty(); open.pop_back()) {
        for (const int to : open) {
            labels[to] = std::min(labels[to], step(labels[from], from, to));
        }
        std::iter_swap(std::ranges::min_element(open, {}, [&](int node) { return labels[node]; }),
                       open.end() - 1);
        from = open.back();
    }
    return labels;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
