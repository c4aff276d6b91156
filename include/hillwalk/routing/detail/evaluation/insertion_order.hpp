#pragma once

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
        // The odds are 4 for no order, 4 for size, 2 for far, 1 for near, and 2 for each of the windows'.
        const int drawn = random.below(data.windows.empty() ? 11 : 17);
        const auto measure = [&](int customer) {
            if (drawn < 8) {
                return drawn < 4 ? 0 : std::max(data.demand(customer), data.pickup(customer));
            }
            if (drawn < 11) {
                return data.distances.length(depot, customer);
            }
            const auto [earliest, latest] = data.windows[customer];
            return drawn < 13 ? latest - earliest
                              : (drawn < 15 ? earliest : latest) - data.windows[depot].earliest;
        };
        const std::uint32_t descending = drawn < 10 || drawn >= 15 ? UINT32_MAX : 0;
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
