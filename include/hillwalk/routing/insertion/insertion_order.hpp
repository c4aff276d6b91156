#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/core/random.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Sorts customers by a criterion drawn anew each time (Christiaens and Vanden Berghe 2020).
class insertion_order {
public:
    std::span<const int> draw(const std::vector<int>& customers, const instance& data,
                              random_like auto& random) {
        const int drawn = random.below(data.windows.empty() ? up_to_near : up_to_late_end);
        const auto measure = [&](int customer) {
            if (drawn < up_to_large) {
                return drawn < up_to_random ? 0 : std::max(data.demand(customer), data.pickup(customer));
            }
            if (drawn < up_to_near) {
                return data.distances.length(depot, customer);
            }
            const double earliest = data.windows[customer].earliest;
            const double latest = data.due_time(customer);
            return drawn < up_to_narrow
                       ? latest - earliest
                       : (drawn < up_to_early_start ? earliest : latest) - data.windows[depot].earliest;
        };
        const std::uint32_t descending = drawn < up_to_far || drawn >= up_to_early_start ? UINT32_MAX : 0;
        // A key is the leading bits of the measure, above a hash that breaks ties.
        const std::uint32_t salt = random.below(UINT32_MAX);
        const auto key = [&](int customer) {
            const auto bits =
                std::bit_cast<std::uint32_t>(static_cast<float>(measure(customer))) ^ descending;
            return static_cast<std::int32_t>((bits & 0x7FFFC000U) | (scramble(customer + salt) >> 18U));
        };
        if (customers.size() <= short_list) {
            sort_short(customers, key);
        } else {
            sorted_ = customers;
            hillwalk::detail::shared_sort(sorted_, [&](int left, int right) {
                return std::pair(key(left), left) < std::pair(key(right), right);
            });
        }
        return {sorted_.data(), customers.size()};
    }

private:
    // Which customers come first, as cumulative weights for the draw: random ones 4, large demands 4, far
    // ones 2, and near ones 1.
    static constexpr int up_to_random = 4;
    static constexpr int up_to_large = up_to_random + 4;
    static constexpr int up_to_far = up_to_large + 2;
    static constexpr int up_to_near = up_to_far + 1;
    // With time windows, also narrow ones, early starts and late ends.
    static constexpr int up_to_narrow = up_to_near + 2;
    static constexpr int up_to_early_start = up_to_narrow + 2;
    static constexpr int up_to_late_end = up_to_early_start + 2;

    static constexpr std::size_t short_list = 24;

    static std::uint32_t scramble(std::uint32_t value) {
        value *= 0x9E3779B1U;
        return (value ^ (value >> 15U)) * 0x85EBCA77U;
    }

    // A customer's rank is the number of smaller keys. Counting them takes vector instructions and no branch.
    void sort_short(const std::vector<int>& customers, auto key) {
        std::array<std::int32_t, short_list> keys{};
        keys.fill(INT32_MAX);
        const int count = static_cast<int>(customers.size());
        for (int index = 0; index < count; ++index) {
            keys[index] = (key(customers[index]) / 32 * 32) + index;
        }
        sorted_.resize(short_list);
        for (int index = 0; index < count; ++index) {
            int rank = 0;
            // Unrolled in full, g++ would not vectorize it.
            HILLWALK_UNROLL(6)
            for (const std::int32_t other : keys) {
                rank += other < keys[index] ? 1 : 0;
            }
            sorted_[rank] = customers[index];
        }
    }

    std::vector<int> sorted_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
