#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace hillwalk::detail {

template <std::size_t Count>
bool is_no_worse(const std::array<double, Count>& one, const std::array<double, Count>& other) {
    bool holds = true;
    for (std::size_t index = 0; index < Count; ++index) {
        holds &= one[index] <= other[index]; // A branch here would mostly be mispredicted.
    }
    return holds;
}

template <std::size_t Count>
double dot_product(const std::array<double, Count>& one, const std::array<double, Count>& other) {
    double sum = 0;
    for (std::size_t index = 0; index < Count; ++index) {
        sum += one[index] * other[index];
    }
    return sum;
}

// The best and the worst value of each objective among some points: their ideal and their nadir point.
template <std::size_t Count>
struct bounding_box {
    using point = std::array<double, Count>;
    point best;
    point worst;

    bounding_box() {
        best.fill(HUGE_VAL);
        worst.fill(-HUGE_VAL);
    }

    void add(const point& inside) {
        for (std::size_t index = 0; index < Count; ++index) {
            best[index] = std::min(best[index], inside[index]);
            worst[index] = std::max(worst[index], inside[index]);
        }
    }

    // Weights under which each objective's range counts alike. Where it has none, its size stands in.
    [[nodiscard]] point even_weights() const {
        point weights{};
        for (std::size_t index = 0; index < Count; ++index) {
            const double range =
                worst[index] > best[index] ? worst[index] - best[index] : std::abs(best[index]);
            weights[index] = std::isnormal(1 / range) ? 1 / range : 1;
        }
        return weights;
    }
};

} // namespace hillwalk::detail
