#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <concepts>
#include <vector>

namespace hillwalk {

/// The encoding that puts each of the items 0 to n - 1 in one of the groups 0 to k - 1, as a coloring or a
/// bin packing does. `groups[item]` is an item's group, and `size()` is n.
class assignment : public detail::values<int> {
public:
    /// Names the plain encoding, also in a solution that derives from it.
    using encoding_type = assignment;

    assignment() : assignment(0, 0) {}

    /// Puts every item in group 0. Throws `invalid_instance` for a negative count, or items without a group.
    template <std::integral Items, std::integral Groups>
    assignment(Items items, Groups groups)
        : values(detail::checked_count(items), detail::checked_count(groups)) {
        if (items > 0 && groups == 0) {
            throw invalid_instance("an assignment of items needs at least one group");
        }
    }

    assignment(const std::vector<int>& group_of_each, int groups) : assignment(group_of_each.size(), groups) {
        fill_from(group_of_each);
    }

    /// The number of groups, k, whether they are in use or not.
    [[nodiscard]] int group_count() const { return value_count(); }

    /// An assignment of the same items to the same groups, drawn uniformly.
    [[nodiscard]] assignment randomized(random_like auto& random) const {
        assignment drawn = *this;
        for (int item = 0; item < size(); ++item) {
            drawn.set(item, random.below(group_count()));
        }
        return drawn;
    }

    /// Makes a move: a reassignment or a swap.
    void apply(reassign_move move) {
        set(move.item, move.group);
        note(move.item);
    }
    void apply(swap_move move) { swap_values(move.first, move.second); }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
