#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <cassert>
#include <concepts>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {

/// The encoding for a choice among the items 0 to n - 1, as in a knapsack or a cover. `chosen[item]` is 1 for
/// a member and else 0, and `size()` is n.
class subset : public detail::values<std::uint8_t> {
public:
    /// Names the plain encoding, also in a solution that derives from it.
    using encoding_type = subset;

    subset() : subset(0) {}

    /// With no member.
    template <std::integral Integer>
    explicit subset(Integer items) : values(detail::checked_count(items), 2) {}

    /// From a 0 or a 1 for each item.
    explicit subset(const std::vector<int>& flags) : subset(flags.size()) { fill_from(flags); }

    /// Whether an item is a member.
    [[nodiscard]] bool contains(int item) const { return (*this)[item] != 0; }

    /// The sum of `amounts[item]` over the members.
    template <indexed_sequence Amounts>
    [[nodiscard]] auto total(const Amounts& amounts) const {
        assert(std::cmp_greater_equal(std::size(amounts), size()) && "each item needs an amount");
        decltype(amounts[0] + amounts[0]) sum{};
        for (int item = 0; item < size(); ++item) {
            if (contains(item)) {
                sum += amounts[item];
            }
        }
        return sum;
    }

    /// A subset of the same items, drawn uniformly.
    [[nodiscard]] subset randomized(random_like auto& random) const {
        subset drawn(size());
        for (int item = 0; item < size(); ++item) {
            drawn.set(item, random.below(2));
        }
        return drawn;
    }

    /// Makes a move: a flip or a swap.
    void apply(flip_move move) {
        set(move.item, 1 - (*this)[move.item]);
        note(move.item);
    }
    void apply(swap_move move) { swap_values(move.first, move.second); }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
