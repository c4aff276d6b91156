#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

// What an annealing can read from a sample of worsenings.
namespace hillwalk::detail {

// The temperature at which this share of the worsenings would be accepted, by bisection on its logarithm.
// There is at least one worsening.
inline double temperature_for(std::span<const double> worsenings, double share) {
    constexpr double reach = 100;
    constexpr int rounds = 20;
    const auto [least, most] = std::minmax_element(worsenings.begin(), worsenings.end());
    double low = *least / reach;
    double high = *most * reach;
    for (int round = 0; round < rounds; ++round) {
        const double middle = std::sqrt(low) * std::sqrt(high);
        double accepted = 0;
        for (const double amount : worsenings) {
            accepted += std::exp(-amount / middle);
        }
        (accepted < share * static_cast<double>(worsenings.size()) ? low : high) = middle;
    }
    return low;
}

// An amount that is this many times another is of a different kind: a price such as 1e9 on what is forbidden.
inline constexpr double barrier_ratio = 30;

// Sorts the worsenings, and leaves out the barriers: those that dwarf both the cost and all smaller ones.
inline void drop_barriers(std::vector<double>& worsenings, double cost) {
    std::sort(worsenings.begin(), worsenings.end());
    for (std::size_t index = 1; index < worsenings.size(); ++index) {
        if (worsenings[index] > barrier_ratio * std::max(worsenings[index - 1], std::abs(cost))) {
            worsenings.resize(index);
        }
    }
}

// Worsenings that are less than this share of a temperature pass freely, and say nothing about it.
inline constexpr double negligible_share = 0.01;

// Takes the coarsest scale off sorted worsenings, and returns it: those above the highest gap below which all
// are negligible. One worsening alone is no scale.
inline std::span<const double> take_coarsest(std::span<const double>& sorted) {
    std::size_t first = std::max<std::size_t>(sorted.size(), 2) - 2;
    while (first >= 2 && sorted[first - 1] >= negligible_share * sorted[first]) {
        --first;
    }
    first = first >= 2 ? first : 0;
    const auto coarsest = sorted.subspan(first);
    sorted = sorted.first(first);
    return coarsest;
}

} // namespace hillwalk::detail
