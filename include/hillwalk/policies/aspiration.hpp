#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>

#include <concepts>

namespace hillwalk {

/// An aspiration criterion: says whether a tabu move is allowed after all. It is called with the cost that
/// the move leads to, and the best cost so far.
template <class Aspiration, class Cost>
concept aspiration_for = std::predicate<const Aspiration&, const Cost&, const Cost&>;

/// The usual aspiration criterion: a tabu move is allowed if it leads to a new best solution.
struct best_aspiration {
    /// True if the move's result beats the best so far.
    template <cost_like Cost>
    bool operator()(const Cost& candidate, const Cost& best) const {
        return improves(candidate, best);
    }
};

/// The aspiration criterion that makes no exception for any tabu move.
struct no_aspiration {
    /// Always false.
    template <cost_like Cost>
    bool operator()(const Cost& /*candidate*/, const Cost& /*best*/) const {
        return false;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
