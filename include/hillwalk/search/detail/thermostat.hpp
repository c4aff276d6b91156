#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/policies/detail/margins.hpp>
#include <hillwalk/search/detail/cost_scales.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// A temperature for each level of a cost.
template <class Cost>
using temperatures = std::array<double, level_count<Cost>>;

// A temperature that the user gave, or else the share of the worsenings that it is to accept.
struct temperature_setting {
    std::optional<double> temperature;
    double acceptance;
};

// The worsenings of one size: those on one level of a ranked cost, or those of the objectives whose factors
// are alike. A temperature that suits one scale freezes the coarser ones, and leaves the finer ones to
// chance.
struct cost_scale {
    std::size_t level = 0;
    double limit = HUGE_VAL; // Larger worsenings on this level belong to a coarser scale.
    double share = 1;        // Of all worsenings.
    double hot = 0;
    double cold = 0;
};

// Finds an annealing's temperatures from a sample of worsenings, and divides a cooling among the scales that
// it shows, from the coarsest to the finest. A temperature that the user gave makes it one scale.
//
// An infeasible start cannot show the scales, nor can one from which no move worsens. The temperatures are
// then 0 for as long as that leads downhill. They are found anew when the best solution turns feasible, or
// is rid of a forbidding price; see `barrier_ratio`.
template <cost_like Cost>
class thermostat {
    static constexpr std::size_t levels = level_count<Cost>;

public:
    thermostat(const temperature_setting& start, const temperature_setting& end)
        : start_(start), end_(end), scales_{{.level = levels - 1, .hot = start.temperature.value_or(0)}} {
        scales_[0].cold = start.temperature ? end.temperature.value_or(0) : 0;
    }

    // To be called before each iteration, with the share of the cooling that is done. Says whether the turn
    // of another scale has come.
    template <class Neighborhood, class Run, class Loop>
    bool update(double progress, const Neighborhood& moves, const scored_of<Run>& current, const Loop& steps,
                Run& run) {
        if (const scored_of<Run>* const at = place_to_measure(current, steps, run)) {
            measure(moves, *at, run);
        }
        const std::size_t before = present_;
        locate(progress);
        if (present_ > before) {
            // The first sample may have held few worsenings of this scale, or none.
            const cost_scale& finer = scale();
            const auto found = sample(moves, steps.best(), run, [&](const level_difference& worse) {
                return worse.level == finer.level && worse.amount < finer.limit;
            });
            set_temperatures(scales_[present_], found.amounts[finer.level]);
        }
        return present_ != before;
    }

    // The scale whose turn it is, and how much of that turn is done.
    [[nodiscard]] const cost_scale& scale() const { return scales_[present_]; }
    [[nodiscard]] double progress() const { return progress_; }
    [[nodiscard]] bool at_coarsest() const { return present_ == 0; }
    [[nodiscard]] bool at_last_level() const { return scale().level + 1 == levels; }

    // Whether a worsening belongs to a scale whose turn is over.
    [[nodiscard]] bool is_coarser(const level_difference& worse) const {
        return !at_coarsest() &&
               (worse.level < scale().level ? worse.amount > 0
                                            : worse.level == scale().level && worse.amount > scale().limit);
    }

    // What a temperature of the present scale means for each level of the cost.
    [[nodiscard]] temperatures<Cost> on_each_level(double temperature, const Cost& best) const {
        temperatures<Cost> each{};
        for (std::size_t level = 0; level < levels; ++level) {
            if (given()) {
                each[level] = temperature * damping(best, level, std::max(scale().hot, scale().cold));
            } else if (level >= scale().level) {
                each[level] = level == scale().level ? temperature : HUGE_VAL;
            }
        }
        return each;
    }

private:
    struct worsenings {
        std::array<std::vector<double>, levels> amounts{}; // Sorted.
        std::size_t count = 0;
        bool penalized = false; // The moves break a constraint.
    };

    [[nodiscard]] bool given() const { return start_.temperature || end_.temperature; }

    // Null unless a new measurement is due.
    template <class Run, class Loop>
    const scored_of<Run>* place_to_measure(const scored_of<Run>& current, const Loop& steps, Run& run) {
        if (start_.temperature && end_.temperature) {
            return nullptr;
        }
        const scored_of<Run>& best = steps.best();
        const bool gained = std::exchange(last_best_, best.cost) != best.cost;
        // Testing feasibility may be slow, and only a new best solution can change the answer.
        feasible_ = feasible_ || (gained && is_feasible(run.problem(), best));
        if (measured_) {
            return feasible_ != measured_feasible_ || changed_in_kind(best.cost) ? &best : nullptr;
        }
        if (gained ? !feasible_ : steps.iterations() < retry_at_) {
            return nullptr;
        }
        retry_at_ = 2 * steps.iterations();
        return feasible_ && !is_feasible(run.problem(), current) ? &best : &current;
    }

    // Whether a forbidding price has gone from the cost since the last measurement, or a level is no longer
    // at rest.
    [[nodiscard]] bool changed_in_kind(const Cost& cost) const {
        const auto now = as_numbers(cost);
        for (std::size_t level = 0; level < levels; ++level) {
            const double then = measured_at_[level];
            if (barrier_ratio * std::abs(now[level]) < std::abs(then) ||
                (at_rest(level, then) && now[level] != 0)) {
                return true;
            }
        }
        return false;
    }

    // A higher level at 0, such as a count of violations, is taken to have nothing left to gain.
    static bool at_rest(std::size_t level, double value) { return level + 1 < levels && value == 0; }

    // By how much random moves would raise the cost. Moves that break a constraint are left out, because
    // their penalties would set the scale, unless there are no others.
    template <class Neighborhood, class Run>
    static worsenings sample(const Neighborhood& moves, const scored_of<Run>& at, Run& run,
                             function_ref<bool(const level_difference&)> wanted) {
        constexpr int most_draws = 5000;
        constexpr std::size_t enough = 300;
        const auto& problem = run.problem();
        worsenings feasible;
        worsenings infeasible{.penalized = true};
        pacer pace(run);
        for (int draw = 0; draw < most_draws && feasible.count < enough && !pace.interrupted(); ++draw) {
            const std::optional<move_of<Neighborhood>> move =
                moves.sample(problem, at.solution, run.random());
            if (!move) {
                continue;
            }
            if (pace.interrupted_at(moves, *move)) {
                break;
            }
            const Cost after = at.cost + moves.delta(problem, at.solution, *move);
            const level_difference worse = first_difference(after, at.cost);
            if (improves(at.cost, after) && std::isfinite(worse.amount) && wanted(worse)) {
                worsenings& kind = keeps_feasible(moves, problem, at.solution, *move) ? feasible : infeasible;
                kind.amounts[worse.level].push_back(worse.amount);
                ++kind.count;
            }
        }
        worsenings& found = feasible.count > 0 ? feasible : infeasible;
        for (std::size_t level = 0; level < levels; ++level) {
            drop_barriers(found.amounts[level], as_numbers(at.cost)[level]);
        }
        return std::move(found);
    }

    template <class Neighborhood, class Run>
    void measure(const Neighborhood& moves, const scored_of<Run>& at, Run& run) {
        measured_at_ = as_numbers(at.cost);
        measured_feasible_ = feasible_;
        const worsenings found = sample(moves, at, run, [&](const level_difference& worse) {
            return given() ? worse.level + 1 == levels : !at_rest(worse.level, measured_at_[worse.level]);
        });
        if (found.count > 0) {
            // Penalties and a `cost_offset` make large worsenings too, but they are no objective to anneal.
            divide(found,
                   !given() && feasible_ && !found.penalized && offset_of(run.problem(), at.solution) == 0);
            measured_ = true;
        }
    }

    void divide(const worsenings& found, bool within_levels) {
        scales_.clear();
        double total = 0;
        for (std::size_t level = 0; level < levels; ++level) {
            std::span<const double> rest = found.amounts[level];
            // A lower level has its turn even if no sampled move reached it.
            for (double limit = HUGE_VAL;
                 !rest.empty() || (!scales_.empty() && scales_.back().level < level);) {
                const auto amounts = within_levels ? take_coarsest(rest) : std::exchange(rest, {});
                const double count = std::max(1.0, static_cast<double>(amounts.size()));
                scales_.push_back({level, limit, count});
                set_temperatures(scales_.back(), amounts);
                limit = rest.empty() ? 0 : std::sqrt(rest.back() * amounts.front());
                total += count;
            }
        }
        for (cost_scale& each : scales_) {
            each.share /= total;
        }
        present_ = std::min(present_, scales_.size() - 1);
    }

    void set_temperatures(cost_scale& of, std::span<const double> amounts) const {
        if (!amounts.empty()) {
            of.hot = start_.temperature ? *start_.temperature : temperature_for(amounts, start_.acceptance);
            of.cold = end_.temperature ? *end_.temperature
                                       : std::min(of.hot, temperature_for(amounts, end_.acceptance));
        }
    }

    // A scale's turn goes with the square root of its share, so that a rare one is not starved.
    void locate(double progress) {
        double whole = 0;
        for (const cost_scale& each : scales_) {
            whole += std::sqrt(each.share);
        }
        double left = progress * whole;
        for (present_ = 0; present_ + 1 < scales_.size() && left >= std::sqrt(scale().share); ++present_) {
            left -= std::sqrt(scale().share);
        }
        progress_ = std::min(1.0, left / std::sqrt(scale().share));
    }

    temperature_setting start_;
    temperature_setting end_;
    std::vector<cost_scale> scales_;
    std::size_t present_ = 0;
    double progress_ = 0;

    std::optional<Cost> last_best_;
    bool feasible_ = false; // Of the best solution.
    bool measured_ = false;
    bool measured_feasible_ = false;
    std::array<double, levels> measured_at_{}; // The cost.
    std::int64_t retry_at_ = 0;
};

} // namespace hillwalk::detail
