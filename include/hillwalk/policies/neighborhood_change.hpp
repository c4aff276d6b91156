#pragma once

#include <hillwalk/core/random.hpp>

#include <concepts>

namespace hillwalk {

/// Gives a VNS its next strength, from 1 to `strongest`, after a candidate was accepted or not.
template <class Change>
concept neighborhood_change = requires(Change& change, random_source<>& random) {
    { change.next(1, 1, true, random) } -> std::convertible_to<int>;
};

/// Back to the weakest after a success, else one stronger.
struct sequential_change {
    int next(int strength, int strongest, bool accepted, random_like auto& /*random*/) const {
        return accepted ? 1 : (strength % strongest) + 1;
    }
};

/// One stronger, whatever happened.
struct cyclic_change {
    int next(int strength, int strongest, bool /*accepted*/, random_like auto& /*random*/) const {
        return (strength % strongest) + 1;
    }
};

/// The same again after a success, else one stronger.
struct pipe_change {
    int next(int strength, int strongest, bool accepted, random_like auto& /*random*/) const {
        return accepted ? strength : (strength % strongest) + 1;
    }
};

struct random_change {
    int next(int /*strength*/, int strongest, bool /*accepted*/, random_like auto& random) const {
        return random.between(1, strongest);
    }
};

} // namespace hillwalk
