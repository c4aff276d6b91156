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

/// Adds `weight` for each frequent attribute that a move adds, and takes it off for each that it drops. With
/// a `least_share` of 0 every attribute counts, in proportion to its frequency.
struct frequency_penalty {
    double weight = 0;
    double least_share = 0;
};

/// What a controller may change while a tabu search runs.
struct tabu_controls {
    /// For each kind of move, how many of its attributes may be tabu. The last serves the kinds after it.
    std::vector<int> tolerances{};
    frequency_penalty frequency{};
    double tenure_scale = 1;
    double penalty_scale = 1; ///< On the price of violations.
};

/// Hears each iteration's cost, `as_number` and without frequency penalties or the problem's `cost_offset`,
/// and whether it was a new best.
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

/// Compares the mean cost of the last two stages (after Pureza and França 1996). On stagnation it drives the
/// search away: less tolerance, longer tenure, cheaper violations, and frequency penalties that grow for as
/// long as it lasts. On ascent it lets go, so that the search can descend somewhere new. On descent the
/// search's own settings hold.
struct trajectory_controller {
    int stage = 20;      ///< Iterations.
    double band = 0.002; ///< Means that differ by at most this share are stagnation.
    int tightening = 1;
    double tenure_factor = 2;
    double penalty_factor = 1;
    double frequency_weight = 0; ///< In units of cost, for each stage of stagnation in a row.

    class state;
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
