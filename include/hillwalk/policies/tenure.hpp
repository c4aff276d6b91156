#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/run.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace hillwalk {

/// Chooses the tabu tenure: for how many iterations the move just made may not be undone. Its `next` is given
/// a hash of the current solution, by which it can notice that the search has been there before.
template <class Tenure>
concept tenure_policy = requires(Tenure& tenure, std::uint64_t fingerprint, random_source<>& random) {
    { tenure.next(fingerprint, random) } -> std::convertible_to<int>;
};

/// A tenure policy whose `observe` is shown the current solution before each call of `next`.
template <class Tenure, class Solution>
concept observing_tenure = requires(Tenure& tenure, const Solution& solution) { tenure.observe(solution); };

/// The same tabu tenure for every move.
struct fixed_tenure {
    /// The tenure in iterations, at least 0. Too short a one cycles, and too long a one bars good moves.
    int length = 10;

    /// Returns `length`. Throws `invalid_setting` if that is negative.
    int next(std::uint64_t /*fingerprint*/, random_like auto& /*random*/) const {
        detail::check_setting(length >= 0, "fixed_tenure: the length must not be negative");
        return length;
    }
};

/// A tabu tenure that is drawn anew for each move, which breaks the cycles that a fixed one falls into
/// (Taillard 1991).
struct drawn_tenure {
    int low = 5;   ///< The shortest tenure in iterations, at least 0.
    int high = 15; ///< The longest tenure, at least `low`.

    /// Draws a tenure uniformly. Throws `invalid_setting` unless 0 <= low <= high.
    int next(std::uint64_t /*fingerprint*/, random_like auto& random) const {
        detail::check_setting(0 <= low && low <= high, "drawn_tenure needs 0 <= low <= high");
        return random.between(low, high);
    }
};

/// The tenure of reactive tabu search: it grows when a solution comes back, and shrinks while none does
/// (Battiti and Tecchiolli 1994).
struct reactive_tenure {
    int low = 1;              ///< The first and shortest tenure in iterations, at least 0.
    int high = 100;           ///< The longest tenure, at least `low`.
    double factor = 1.2;      ///< The factor by which it grows and shrinks, at least 1.
    int calm_iterations = 50; ///< The iterations without a repeated solution before each shrinking.

    /// What it keeps during one search, as `start` returns it.
    class state;
    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& run) const;
};

class reactive_tenure::state {
public:
    explicit state(const reactive_tenure& settings) : settings_(settings), length_(settings.low) {}

    int next(std::uint64_t fingerprint, random_like auto& /*random*/) {
        std::uint64_t& entry = seen_[fingerprint % seen_.size()];
        if (entry == fingerprint) {
            length_ = std::min<double>(settings_.high, (length_ * settings_.factor) + 1);
            calm_ = 0;
        } else if (++calm_ >= settings_.calm_iterations) {
            length_ = std::max<double>(settings_.low, length_ / settings_.factor);
            calm_ = 0;
        }
        entry = fingerprint;
        return static_cast<int>(std::lround(length_));
    }

private:
    reactive_tenure settings_;
    double length_;
    int calm_ = 0;
    // A newer solution overwrites an older one in its entry, so the memory stays bounded.
    std::vector<std::uint64_t> seen_ = std::vector<std::uint64_t>(1U << 14U);
};

reactive_tenure::state reactive_tenure::start(run_like auto& /*run*/) const {
    detail::check_setting(0 <= low && low <= high && factor >= 1,
                          "reactive_tenure needs 0 <= low <= high, and a factor of at least 1");
    return state(*this);
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
