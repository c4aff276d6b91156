#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/run.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace hillwalk {

/// Gives the tenure of the move just made. The fingerprint is equal whenever the solution is.
template <class Tenure>
concept tenure_policy = requires(Tenure& tenure, std::uint64_t fingerprint, random_source<>& random) {
    { tenure.next(fingerprint, random) } -> std::convertible_to<int>;
};

struct fixed_tenure {
    int length = 10;

    int next(std::uint64_t /*fingerprint*/, random_like auto& /*random*/) const {
        detail::check_setting(length >= 0, "fixed_tenure: the length must not be negative");
        return length;
    }
};

/// Drawn for each move, which breaks the cycles that a fixed tenure falls into (Taillard 1991).
struct drawn_tenure {
    int low = 5;
    int high = 15;

    int next(std::uint64_t /*fingerprint*/, random_like auto& random) const {
        detail::check_setting(0 <= low && low <= high, "drawn_tenure needs 0 <= low <= high");
        return random.between(low, high);
    }
};

/// Grows when a solution comes back, and shrinks while none does (Battiti and Tecchiolli 1994).
struct reactive_tenure {
    int low = 1;
    int high = 100;
    double factor = 1.2;
    int calm_iterations = 50; ///< Without a repetition, before each shrinking.

    class state;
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
