#pragma once

// Which vehicles k-fit uses of a mixed fleet, and for which clusters.

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/fleet/fleet_data.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// The types of the fewest vehicles that cover the demand, the largest first. There is at least one.
inline type_list largest_vehicles(const instance& data, const fleet_data& fleet) {
    double uncovered = 0;
    for (int customer = 1; customer <= data.customers(); ++customer) {
        uncovered += data.demand(customer);
    }
    const int most = std::min(data.customers(), fleet.most_vehicles());
    type_list types;
    for (const int type : fleet.largest_first()) {
        for (int left = fleet.terms_of(type).count;
             left > 0 && std::ssize(types) < most && (types.empty() || uncovered > allowance(0)); --left) {
            types.push_back(type);
            uncovered -= fleet.vehicle_of(type).capacities.front();
        }
    }
    return types.empty() ? type_list{0} : types;
}

// What each median would have to carry if every customer joined the nearest.
std::vector<double> nearest_loads(const std::vector<int>& medians, auto& run) {
    const instance& data = run.problem().data();
    std::vector<double> loads(medians.size());
    for (int customer = 1; customer <= data.customers() && !run.interrupted(); ++customer) {
        const auto nearest = std::ranges::min_element(
            medians, {}, [&](int median) { return data.distances.length(median, customer); });
        loads[nearest - medians.begin()] += data.demand(customer);
    }
    return loads;
}

// The type for each load.
HILLWALK_LAZY inline type_list largest_to_heaviest(const type_list& largest_first,
                                                   const std::vector<double>& loads) {
    std::vector<int> heaviest_first(loads.size());
    std::iota(heaviest_first.begin(), heaviest_first.end(), 0);
    hillwalk::detail::shared_sort(heaviest_first, [&](int one, int other) {
        return std::pair(loads[other], one) < std::pair(loads[one], other);
    });
    type_list types(loads.size());
    for (std::size_t rank = 0; rank < types.size(); ++rank) {
        types[heaviest_first[rank]] = largest_first[rank];
    }
    return types;
}

} // namespace hillwalk::routing::detail
