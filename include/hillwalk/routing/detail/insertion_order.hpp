#pragma once

#include <hillwalk/core/random.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// Sorts customers by a criterion drawn anew each time (Christiaens and Vanden Berghe 2020).
class insertion_order {
public:
    struct entry {
        double key;
        int rank;
        int customer;
    };

    std::span<const entry> draw(const std::vector<int>& customers, const instance& data,
                                random_like auto& random) {
        entries_.clear();
        for (const int customer : customers) {
            entries_.push_back({0, 0, customer});
        }
        random.shuffle(entries_);
        const auto sort_by = [&](auto key) {
            for (int rank = 0; entry & each : entries_) {
                each = {key(each.customer), rank++, each.customer};
            }
            std::sort(entries_.begin(), entries_.end(), [](const entry& left, const entry& right) {
                return left.key < right.key || (left.key == right.key && left.rank < right.rank);
            });
        };
        // The odds are 4 for no order, 4 for size, 2 for far, 1 for near, and 2 for each of the windows'.
        const int drawn = random.below(data.windows.empty() ? 11 : 17);
        if (drawn >= 4) {
            sort_by([&](int customer) {
                if (drawn < 8) {
                    return -std::max(data.demand(customer), data.pickup(customer));
                }
                if (drawn < 11) {
                    return (drawn < 10 ? -1 : 1) * data.distances(depot, customer);
                }
                const auto [earliest, latest] = data.windows[customer];
                return drawn < 13 ? latest - earliest : (drawn < 15 ? earliest : -latest);
            });
        }
        return entries_;
    }

private:
    std::vector<entry> entries_;
};

} // namespace hillwalk::routing::detail
