#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>

#include <cassert>
#include <concepts>

namespace hillwalk {

/// Gives a VNS its next strength, from 1 to `strongest`, after a candidate was accepted or not.
template <class Change>
concept neighborhood_change = requires(Change& change, random_source<>& random) {
    { change.next(1, 1, true, random) } -> std::convertible_to<int>;
};

namespace detail {

inline int stronger(int strength, int strongest) {
    assert(strongest >= 1 && "the strongest strength must be at least 1");
    return (strength % strongest) + 1;
}

} // namespace detail

/// Back to the weakest after a success, else one stronger.
struct sequential_change {
    int next(int strength, int strongest, bool accepted, random_like auto& /*random*/) const {
        return accepted ? 1 : detail::stronger(strength, strongest);
    }
};

/// One stronger, whatever happened.
struct cyclic_change {
    int next(int strength, int strongest, bool /*accepted*/, random_like auto& /*random*/) const {
        return detail::stronger(strength, strongest);
    }
};

/// The same again after a success, else one stronger.
struct pipe_change {
    int next(int strength, int strongest, bool accepted, random_like auto& /*random*/) const {
        return accepted ? strength : detail::stronger(strength, strongest);
    }
};

struct random_change {
    int next(int /*strength*/, int strongest, bool /*accepted*/, random_like auto& random) const {
        return random.between(1, strongest);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
