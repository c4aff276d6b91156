#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/controller.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

// Pureza and França's controllers for `adaptive_tabu`. They change the tolerances alone, for periods whose
// lengths are drawn.

namespace hillwalk {

/// The settings that `adaptive_horizon` and `semi_adaptive_horizon` share. A horizon is a number of
/// iterations, drawn anew each time, for which the tolerances of a tabu search stay as they are.
struct horizon {
    /// The fewest iterations in a horizon, at least 1.
    int shortest = 10;
    /// The most iterations in a horizon, at least `shortest`.
    int longest = 20;
    /// Mean costs that differ by at most this share count as stagnation.
    double band = 0.0025;
    /// How many kinds of move, from the first, have their tolerances changed. At least 1.
    int kinds = 2;
};

namespace detail {

int drawn_length(const horizon& period, random_like auto& random) {
    return random.between(period.shortest, period.longest);
}

// Adds `amount` to the tolerances that a horizon controls.
inline std::vector<int> shifted(const horizon& period, std::vector<int> tolerances, int amount) {
    for (int kind = 0; kind < period.kinds && kind < std::ssize(tolerances); ++kind) {
        tolerances[kind] = std::max(0, tolerances[kind] + amount);
    }
    return tolerances;
}

inline void check_horizon(const horizon& period) {
    check_setting(1 <= period.shortest && period.shortest <= period.longest && period.kinds >= 1,
                  "a horizon needs 1 <= shortest <= longest, and at least one kind of move");
}

} // namespace detail

/// The controller of Pureza and França's adaptive tabu search, HTA. After each horizon it compares the mean
/// costs of the last two. Stagnation lowers the tolerances, the more the longer it lasts. A rise sets them
/// above the search's own, and a fall restores those.
struct adaptive_horizon {
    hillwalk::horizon horizon{}; ///< How long a horizon is, and what counts as stagnation.
    int tightening = 2;          ///< How far each stagnant horizon lowers the tolerances.
    int relaxation = 1;          ///< How far above the search's own a rise sets them.

    /// What it keeps during one search, as `start` returns it.
    class state;
    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& run) const;
};

class adaptive_horizon::state {
public:
    explicit state(const adaptive_horizon& settings) : settings_(settings) {}

    void control(tabu_controls& controls, double cost, bool /*new_best*/, random_like auto& random) {
        const hillwalk::horizon& period = settings_.horizon;
        if (length_ == 0) {
            usual_ = controls.tolerances;
            length_ = detail::drawn_length(period, random);
        }
        sum_ += cost;
        if (++count_ < length_) {
            return;
        }
        const double mean = std::exchange(sum_, 0) / std::exchange(count_, 0);
        if (const auto older = std::exchange(last_mean_, mean)) {
            controls.tolerances =
                std::abs(mean - *older) <= period.band * std::abs(*older)
                    ? detail::shifted(period, controls.tolerances, -settings_.tightening)
                    : detail::shifted(period, usual_, mean > *older ? settings_.relaxation : 0);
        }
        length_ = detail::drawn_length(period, random);
    }

private:
    adaptive_horizon settings_;
    std::vector<int> usual_;
    std::optional<double> last_mean_;
    double sum_ = 0;
    int count_ = 0;
    int length_ = 0;
};

adaptive_horizon::state adaptive_horizon::start(run_like auto& /*run*/) const {
    detail::check_horizon(horizon);
    return state(*this);
}

/// The controller of Pureza and França's semi-adaptive tabu search, HTSA. From the first local optimum on, it
/// compares two moving means of the cost. A steep rise raises the tolerances for one horizon. Stagnation
/// leaves them alone for `rest` horizons.
///
/// If no new best has come since the last stagnation, half a horizon of diversification comes before that
/// rest. Each diversification has tolerances one lower than the last. The one that reaches 0 has the
/// frequency penalty too, and the next starts from the top again.
struct semi_adaptive_horizon {
    hillwalk::horizon horizon{};   ///< How long a horizon is, and what counts as stagnation.
    double ascent = 1.1;           ///< A rise is steep if the newer mean is this many times the older.
    int relaxation = 2;            ///< How far above the search's own a steep rise sets the tolerances.
    int rest = 2;                  ///< The horizons for which the search is left alone after a stagnation.
    frequency_penalty frequency{}; ///< The frequency penalty of the strongest diversification.

    /// What it keeps during one search, as `start` returns it.
    class state;
    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& run) const;
};

class semi_adaptive_horizon::state {
public:
    explicit state(const semi_adaptive_horizon& settings)
        : settings_(settings), means_((settings.horizon.shortest + settings.horizon.longest) / 2) {}

    void control(tabu_controls& controls, double cost, bool new_best, random_like auto& random) {
        const hillwalk::horizon& period = settings_.horizon;
        if (usual_.tolerances.empty()) {
            usual_ = controls;
        }
        means_.add(cost);
        gained_ = gained_ || new_best;
        descending_ = descending_ && new_best;
        left_ = std::max(0, left_ - 1);
        if (left_ > 0 || descending_ || !means_.full()) {
            return;
        }
        controls = usual_;
        if (std::exchange(diversifying_, false)) {
            left_ = settings_.rest * detail::drawn_length(period, random);
        } else if (means_.newer() - means_.older() >= (settings_.ascent - 1) * std::abs(means_.older())) {
            controls.tolerances = detail::shifted(period, usual_.tolerances, settings_.relaxation);
            left_ = detail::drawn_length(period, random);
        } else if (means_.trend(period.band) == detail::trend::stagnation) {
            diversifying_ = !std::exchange(gained_, false);
            left_ = diversifying_ ? detail::drawn_length(period, random) / 2
                                  : settings_.rest * detail::drawn_length(period, random);
            if (diversifying_) {
                diversify(controls);
            }
        }
    }

private:
    void diversify(tabu_controls& controls) {
        auto& tolerances = controls.tolerances;
        tolerances = detail::shifted(settings_.horizon, usual_.tolerances, -depth_++);
        const auto end =
            tolerances.begin() + std::min<std::ptrdiff_t>(settings_.horizon.kinds, std::ssize(tolerances));
        if (std::find(tolerances.begin(), end, 0) != end) {
            controls.frequency = settings_.frequency;
            depth_ = 0;
        }
    }

    semi_adaptive_horizon settings_;
    detail::moving_means means_;
    tabu_controls usual_;
    int left_ = 0;  // Iterations of the present phase.
    int depth_ = 0; // How far the next diversification lowers the tolerances.
    bool descending_ = true;
    bool diversifying_ = false;
    bool gained_ = false;
};

semi_adaptive_horizon::state semi_adaptive_horizon::start(run_like auto& /*run*/) const {
    detail::check_horizon(horizon);
    return state(*this);
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
