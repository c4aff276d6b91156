#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/controller.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

// Pureza and França's controllers for `adaptive_tabu`. They change the tolerances alone, for spells whose
// lengths are drawn.

namespace hillwalk {

/// What the two controllers share.
struct horizon {
    int shortest = 10; ///< Iterations.
    int longest = 20;
    double band = 0.0025; ///< Means that differ by at most this share are stagnation.
    /// The tolerances of so many kinds of move are changed, from the first.
    int kinds = 2;
    /// If positive, only the cost's remainder by it is watched: a route model's `vehicle_cost()`.
    double modulus = 0;

    int draw(random_like auto& random) const { return random.between(shortest, longest); }
    [[nodiscard]] double watched(double cost) const { return modulus > 0 ? std::fmod(cost, modulus) : cost; }

    [[nodiscard]] std::vector<int> shifted(std::vector<int> tolerances, int amount) const {
        for (int kind = 0; kind < kinds && kind < std::ssize(tolerances); ++kind) {
            tolerances[kind] = std::max(0, tolerances[kind] + amount);
        }
        return tolerances;
    }

    void check() const {
        detail::check_setting(1 <= shortest && shortest <= longest && kinds >= 1,
                              "a horizon needs 1 <= shortest <= longest, and at least one kind of move");
    }
};

/// HTA: after each horizon it compares the mean cost of the last two. Stagnation lowers the tolerances, the
/// more the longer it lasts; ascent raises them above the search's own, and descent restores those.
struct adaptive_horizon {
    hillwalk::horizon horizon{};
    int tightening = 2;
    int relaxation = 1;

    class state;
    state start(run_like auto& run) const;
};

class adaptive_horizon::state {
public:
    explicit state(const adaptive_horizon& settings) : settings_(settings) {}

    void control(tabu_controls& controls, double cost, bool /*new_best*/, random_like auto& random) {
        const hillwalk::horizon& spell = settings_.horizon;
        if (length_ == 0) {
            usual_ = controls.tolerances;
            length_ = spell.draw(random);
        }
        sum_ += spell.watched(cost);
        if (++count_ < length_) {
            return;
        }
        const double mean = std::exchange(sum_, 0) / std::exchange(count_, 0);
        if (const auto older = std::exchange(last_mean_, mean)) {
            controls.tolerances = std::abs(mean - *older) <= spell.band * std::abs(*older)
                                      ? spell.shifted(controls.tolerances, -settings_.tightening)
                                      : spell.shifted(usual_, mean > *older ? settings_.relaxation : 0);
        }
        length_ = spell.draw(random);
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
    horizon.check();
    return state(*this);
}

/// HTSA: from the first local optimum on, it watches two moving means. A steep ascent raises the tolerances
/// for one horizon. Stagnation leaves them alone for `rest` horizons; if no new best has come since the last
/// stagnation, half a horizon of diversification goes before. Each diversification has tolerances one lower
/// than the last, and the one that reaches 0 has the frequency penalty too. The next starts from the top.
struct semi_adaptive_horizon {
    hillwalk::horizon horizon{};
    double ascent = 1.1; ///< The newer mean over the older.
    int relaxation = 2;
    int rest = 2;
    frequency_penalty frequency{};

    class state;
    state start(run_like auto& run) const;
};

class semi_adaptive_horizon::state {
public:
    explicit state(const semi_adaptive_horizon& settings)
        : settings_(settings), means_((settings.horizon.shortest + settings.horizon.longest) / 2) {}

    void control(tabu_controls& controls, double cost, bool new_best, random_like auto& random) {
        const hillwalk::horizon& spell = settings_.horizon;
        if (usual_.tolerances.empty()) {
            usual_ = controls;
        }
        means_.add(spell.watched(cost));
        gained_ = gained_ || new_best;
        descending_ = descending_ && new_best;
        left_ = std::max(0, left_ - 1);
        if (left_ > 0 || descending_ || !means_.full()) {
            return;
        }
        controls = usual_;
        if (std::exchange(diversifying_, false)) {
            left_ = settings_.rest * spell.draw(random);
        } else if (means_.newer() - means_.older() >= (settings_.ascent - 1) * std::abs(means_.older())) {
            controls.tolerances = spell.shifted(usual_.tolerances, settings_.relaxation);
            left_ = spell.draw(random);
        } else if (means_.trend(spell.band) == detail::trend::stagnation) {
            diversifying_ = !std::exchange(gained_, false);
            left_ = diversifying_ ? spell.draw(random) / 2 : settings_.rest * spell.draw(random);
            if (diversifying_) {
                diversify(controls);
            }
        }
    }

private:
    void diversify(tabu_controls& controls) {
        auto& tolerances = controls.tolerances;
        tolerances = settings_.horizon.shifted(usual_.tolerances, -depth_++);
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
    horizon.check();
    return state(*this);
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
