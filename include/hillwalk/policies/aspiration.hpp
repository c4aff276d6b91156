#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>

#include <concepts>

namespace hillwalk {

/// Says whether a tabu move is allowed after all, from the cost that it leads to and the best cost so far.
template <class Aspiration, class Cost>
concept aspiration_for = std::predicate<const Aspiration&, const Cost&, const Cost&>;

struct best_aspiration {
    template <cost_like Cost>
    bool operator()(const Cost& candidate, const Cost& best) const {
        return improves(candidate, best);
    }
};

struct no_aspiration {
    template <cost_like Cost>
    bool operator()(const Cost& /*candidate*/, const Cost& /*best*/) const {
        return false;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
