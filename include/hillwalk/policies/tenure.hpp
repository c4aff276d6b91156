#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/run.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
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

/// A tenure policy whose `fit` is told the size of the problem before the first move: the neighborhood's
/// `attribute_count`, and the problem's `item_count`, or 0 if it has none.
template <class Tenure>
concept sized_tenure = requires(Tenure& tenure) { tenure.fit(std::uint64_t{1}, 1); };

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
/// (Taillard 1991). If both ends of its range are left out, they grow with the problem, from 5 and 15.
struct drawn_tenure {
    /// In place of `low` or `high`.
    static constexpr int left_out = std::numeric_limits<int>::min();

    int low = left_out;  ///< The shortest tenure in iterations, at least 0.
    int high = left_out; ///< The longest tenure, at least `low`.

    /// Sets a range that is left out; see `sized_tenure`. In a large solution, a short list only makes the
    /// search take turns among moves that change almost nothing.
    void fit(std::uint64_t attributes, int items) {
        constexpr double share_of_root = 0.4;
        constexpr double share_of_items = 0.3;
        const double mean =
            std::min(share_of_root * std::sqrt(static_cast<double>(attributes)), share_of_items * items);
        if (low == left_out && high == left_out) {
            low = std::max(usual_low, static_cast<int>(mean / 2));
            high = 3 * low;
        }
    }

    /// Draws a tenure uniformly. Throws `invalid_setting` unless 0 <= low <= high.
    int next(std::uint64_t /*fingerprint*/, random_like auto& random) const {
        const int shortest = low == left_out ? usual_low : low;
        const int longest = high == left_out ? 3 * usual_low : high;
        detail::check_setting(0 <= shortest && shortest <= longest, "drawn_tenure needs 0 <= low <= high");
        return random.between(shortest, longest);
    }

private:
    static constexpr int usual_low = 5;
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
