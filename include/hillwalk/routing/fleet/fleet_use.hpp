#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/fleet/fleet_data.hpp>

#include <vector>

namespace hillwalk::routing::detail {

// How many vehicles of each type a solution has left.
class fleet_use {
public:
    fleet_use() = default;
    explicit fleet_use(const fleet_data& fleet) {
        for (int type = 0; type < fleet.types(); ++type) {
            left_.push_back(fleet.terms_of(type).count);
        }
    }

    [[nodiscard]] bool has_free(int type) const { return left_[type] > 0; }
    // Whether some type has more routes than vehicles, as it may between the two halves of a move.
    [[nodiscard]] bool overdrawn() const { return owed_ > 0; }

    // These two say whether that changes `has_free`.
    bool take(int type) {
        owed_ += left_[type] <= 0 ? 1 : 0;
        return --left_[type] == 0;
    }
    bool give_back(int type) {
        owed_ -= left_[type] < 0 ? 1 : 0;
        return ++left_[type] == 1;
    }

private:
    std::vector<int> left_;
    int owed_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
