#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <numeric>
#include <span>
#include <tuple>
#include <vector>

namespace hillwalk::routing::detail {

// Groups the customers that lie at the same location and have the same time window, as several orders for one
// shop do. Each group is called an address, and has the number of its first customer. In most benchmarks
// every customer is an address of its own.
class addresses {
public:
    HILLWALK_LAZY explicit addresses(const instance& data)
        : address_(data.distances.size()), members_(data.customers()), begin_(address_.size() + 1) {
        std::iota(address_.begin(), address_.end(), 0);
        std::iota(members_.begin(), members_.end(), 1);
        if (data.distances.points().empty()) {
            compare_rows(data);
        } else {
            compare_points(data);
        }
        // A counting sort by address.
        for (int customer = 1; customer <= data.customers(); ++customer) {
            count_ += address_[customer] == customer ? 1 : 0;
            ++begin_[address_[customer]];
        }
        std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
        for (int customer = data.customers(); customer >= 1; --customer) {
            members_[--begin_[address_[customer]]] = customer;
        }
    }

    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] int of(int node) const { return address_[node]; }
    // Empty for a number that is no address.
    [[nodiscard]] std::span<const int> at(int address) const {
        return {members_.data() + begin_[address], members_.data() + begin_[address + 1]};
    }

private:
    HILLWALK_LAZY void compare_points(const instance& data) {
        const auto& points = data.distances.points();
        const auto key = [&](int node) {
            return std::tuple(points[node].x, points[node].y, data.window(node).earliest,
                              data.window(node).latest);
        };
        hillwalk::detail::shared_sort(members_, [&](int one, int other) {
            return points[one].x != points[other].x ? points[one].x < points[other].x
                                                    : std::pair(key(one), one) < std::pair(key(other), other);
        });
        for (int rank = 1; rank < data.customers(); ++rank) {
            if (key(members_[rank]) == key(members_[rank - 1])) {
                address_[members_[rank]] = address_[members_[rank - 1]];
            }
        }
    }

    void compare_rows(const instance& data) {
        const distance_table& table = data.distances;
        const auto alike = [&](int one, int other) {
            bool same = table.length(one, other) == 0 && data.window(one) == data.window(other);
            for (int node = 0; same && node < table.size(); ++node) {
                same = table.length(one, node) == table.length(other, node) &&
                       table.length(node, one) == table.length(node, other);
            }
            return same;
        };
        for (int customer = 2; customer <= data.customers(); ++customer) {
            for (int earlier = 1; earlier < customer && address_[customer] == customer; ++earlier) {
                address_[customer] = alike(customer, earlier) ? earlier : customer;
            }
        }
    }

    std::vector<int> address_;
    std::vector<int> members_; // The customers, address by address.
    std::vector<int> begin_;   // Where each address begins in `members_`.
    int count_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
