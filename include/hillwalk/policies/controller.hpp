#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/run.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace hillwalk {

/// Long-term memory for tabu search: it diversifies by steering away from attributes that solutions have
/// often had. A move is charged for each such attribute that it adds, and credited for each that it drops.
/// That affects the choice of the move only, not the solution's cost.
struct frequency_penalty {
    /// The charge for one attribute, in units of cost. 0 turns it off, and a negative weight intensifies.
    double weight = 0;
    /// An attribute is charged in full if at least this share of the solutions so far had it, up to 1. With
    /// 0, every attribute is charged in proportion to that share.
    double least_share = 0;
};

/// What a controller may change while a tabu search runs.
struct tabu_controls {
    /// For each kind of move, how many of its attributes may be tabu before the move is. The last entry also
    /// serves the kinds after it.
    std::vector<int> tolerances{};
    /// The frequency penalty in force.
    frequency_penalty frequency{};
    /// A factor on each tenure. Above 1, moves stay tabu for longer.
    double tenure_scale = 1;
    /// A factor on the penalty weight, above 0. Below 1, violating a constraint is cheaper.
    double penalty_scale = 1;
};

/// The part of an `adaptive_tabu` that retunes the search as it runs. After each iteration its `control` may
/// change the `tabu_controls`. It is told the current cost, `as_number` and without the problem's
/// `cost_offset`, and whether that was a new best.
template <class Controller>
concept tabu_controller = requires(Controller& controller, tabu_controls& controls, random_source<>& random) {
    controller.control(controls, 1.0, true, random);
};

namespace detail {

enum class trend : std::uint8_t { descent, stagnation, ascent };

// The means of the last `length` values and of the `length` before them.
class moving_means {
public:
    explicit moving_means(int length) : length_(static_cast<std::size_t>(length)), values_(2 * length_) {}

    void add(double value) { values_[count_++ % values_.size()] = value; }
    [[nodiscard]] bool full() const { return count_ >= values_.size(); }
    [[nodiscard]] double older() const { return mean(count_); }
    [[nodiscard]] double newer() const { return mean(count_ + length_); }

    // Stagnation is a change of at most `band` times the older mean.
    [[nodiscard]] detail::trend trend(double band) const {
        const double change = newer() - older();
        if (std::abs(change) <= band * std::abs(older())) {
            return detail::trend::stagnation;
        }
        return change < 0 ? detail::trend::descent : detail::trend::ascent;
    }

private:
    [[nodiscard]] double mean(std::size_t first) const {
        double sum = 0;
        for (std::size_t offset = 0; offset < length_; ++offset) {
            sum += values_[(first + offset) % values_.size()];
        }
        return sum / static_cast<double>(length_);
    }

    std::size_t length_;
    std::vector<double> values_;
    std::size_t count_ = 0;
};

} // namespace detail

/// A controller for `adaptive_tabu` that follows the trend of the cost (after Pureza and França 1996). It
/// divides the search into stages, and compares the mean costs of the last two.
///
/// If the cost stagnates, it diversifies: lower tolerances, a longer tenure, cheaper violations, and a
/// frequency penalty that grows for as long as the stagnation lasts. If the cost rises, it does the opposite,
/// so that the search can descend somewhere new. If it falls, the search's own settings hold.
struct trajectory_controller {
    /// The iterations in a stage, at least 1.
    int stage = 20;
    /// Means that differ by at most this share count as stagnation.
    double band = 0.002;
    /// Stagnation lowers each tolerance by this, and a rise raises it.
    int tightening = 1;
    /// Stagnation multiplies the tenure by this, and a rise divides it. Above 0.
    double tenure_factor = 2;
    /// Stagnation divides the penalty weight by this, and a rise multiplies it. Above 0.
    double penalty_factor = 1;
    /// Is added to the frequency penalty's weight for each stagnant stage in a row. In units of cost.
    double frequency_weight = 0;

    /// What it keeps during one search, as `start` returns it.
    class state;
    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& run) const;
};

class trajectory_controller::state {
public:
    explicit state(const trajectory_controller& settings) : settings_(settings), means_(settings.stage) {}

    void control(tabu_controls& controls, double cost, bool new_best, random_like auto& /*random*/) {
        if (iterations_++ == 0) {
            usual_ = controls;
        }
        means_.add(cost);
        gained_ = gained_ || new_best;
        if (!means_.full() || iterations_ % settings_.stage != 0) {
            return;
        }
        // A stage that found a new best is making progress, however flat it looks.
        const detail::trend seen =
            std::exchange(gained_, false) ? detail::trend::descent : means_.trend(settings_.band);
        stagnant_stages_ = seen == detail::trend::stagnation ? stagnant_stages_ + 1 : 0;
        controls = usual_;
        if (seen != detail::trend::descent) {
            tighten(controls, seen == detail::trend::stagnation ? 1 : -1);
        }
    }

private:
    void tighten(tabu_controls& controls, int direction) const {
        for (int& tolerance : controls.tolerances) {
            tolerance = std::max(0, tolerance - (direction * settings_.tightening));
        }
        controls.tenure_scale *= std::pow(settings_.tenure_factor, direction);
        controls.penalty_scale /= std::pow(settings_.penalty_factor, direction);
        controls.frequency.weight += settings_.frequency_weight * stagnant_stages_;
    }

    trajectory_controller settings_;
    detail::moving_means means_;
    tabu_controls usual_;
    std::int64_t iterations_ = 0;
    int stagnant_stages_ = 0;
    bool gained_ = false;
};

trajectory_controller::state trajectory_controller::start(run_like auto& /*run*/) const {
    detail::check_setting(stage > 0 && tenure_factor > 0 && penalty_factor > 0,
                          "trajectory_controller: the stage and the factors must be positive");
    return state(*this);
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
