#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>

#include <cassert>
#include <concepts>

namespace hillwalk {

/// The neighborhood change step of a VNS. Its `next` gives the strength of the next shaking (the textbook's
/// k), from 1 to `strongest`. It is told whether the last one succeeded: whether the search moved to a
/// solution of another cost.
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

/// The textbook's neighborhood change: back to the weakest shaking after a success, and else one stronger.
struct sequential_change {
    /// 1 after a success, and else the next strength. After the strongest comes 1.
    int next(int strength, int strongest, bool accepted, random_like auto& /*random*/) const {
        return accepted ? 1 : detail::stronger(strength, strongest);
    }
};

/// The neighborhood change that goes through all strengths in turn, with or without success.
struct cyclic_change {
    /// The next strength. After the strongest comes 1.
    int next(int strength, int strongest, bool /*accepted*/, random_like auto& /*random*/) const {
        return detail::stronger(strength, strongest);
    }
};

/// The neighborhood change that stays with a strength for as long as it succeeds.
struct pipe_change {
    /// The same strength after a success, and else the next. After the strongest comes 1.
    int next(int strength, int strongest, bool accepted, random_like auto& /*random*/) const {
        return accepted ? strength : detail::stronger(strength, strongest);
    }
};

/// The neighborhood change that draws each strength at random.
struct random_change {
    /// A uniform draw from 1 to `strongest`.
    int next(int /*strength*/, int strongest, bool /*accepted*/, random_like auto& random) const {
        return random.between(1, strongest);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
