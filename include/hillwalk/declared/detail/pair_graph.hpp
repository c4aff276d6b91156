#pragma once

#include <hillwalk/declared/detail/packed_lists.hpp>
#include <hillwalk/declared/term.hpp>

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk {

/// Two different items, and a factor on what their values amount to.
struct item_pair {
    int first;         ///< One item.
    int second;        ///< Another item.
    double factor = 1; ///< What the amount for their two values is multiplied by.
};

namespace detail {

// The pairs of a term, as each item sees them.
class pair_graph {
public:
    struct link {
        int other;
        int side; // Twice the row, plus 1 if the item is the pair's second.
        double factor;

        [[nodiscard]] int row() const { return side >> 1; }
        [[nodiscard]] bool is_second() const { return (side & 1) != 0; }
    };

    void build(const std::vector<item_pair>& list, int items) {
        packed_lists<link> unsorted;
        unsorted.fill(items, [&](auto add) {
            for (int row = 0; row < std::ssize(list); ++row) {
                const auto [first, second, factor] = list[row];
                check_index(first, items, "item", "pair", row);
                check_index(second, items, "item", "pair", row);
                if (first == second || !std::isfinite(factor)) {
                    refuse_numbered("pair ", row, " needs two different items and a finite factor");
                }
                add(first, {second, 2 * row, factor});
                add(second, {first, (2 * row) + 1, factor});
            }
        });
        // Handing each link over to its other end, in the order of the items, sorts every list.
        links_.fill(items, [&](auto add) {
            for (int item = 0; item < items; ++item) {
                for (const link& each : unsorted[item]) {
                    add(each.other, {item, each.side ^ 1, each.factor});
                }
            }
        });
    }

    // In the order of the other items.
    std::span<const link> operator[](int item) const { return links_[item]; }

    template <class Visitor>
    void for_each_between(int item, int other, Visitor visit) const {
        const std::span<const link> all = links_[item];
        // A binary search without a branch that could be mispredicted.
        std::size_t first = 0;
        for (std::size_t left = all.size(); left > 1; left -= left / 2) {
            first += all[first + (left / 2) - 1].other < other ? left / 2 : 0;
        }
        for (; first < all.size() && all[first].other == other; ++first) {
            visit(all[first]);
        }
    }

private:
    packed_lists<link> links_;
};

} // namespace detail
} // namespace hillwalk
