#pragma once

#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace hillwalk::detail {

// The temperature at which this share of the worsenings would be accepted, by bisection on its logarithm.
// There is at least one worsening.
inline double temperature_for(const std::vector<double>& worsenings, double share) {
    constexpr double reach = 100;
    constexpr int rounds = 20;
    const auto [least, most] = std::minmax_element(worsenings.begin(), worsenings.end());
    double low = *least / reach;
    double high = *most * reach;
    for (int round = 0; round < rounds; ++round) {
        const double middle = std::sqrt(low) * std::sqrt(high);
        double accepted = 0;
        for (const double amount : worsenings) {
            accepted += std::exp(-amount / middle);
        }
        (accepted < share * static_cast<double>(worsenings.size()) ? low : high) = middle;
    }
    return low;
}

// An amount that is this many times another is of a different kind: a price such as 1e9 on what is forbidden.
inline constexpr double barrier_ratio = 30;

// Leaves out the worsenings that dwarf both the cost and all smaller worsenings.
inline void drop_barriers(std::vector<double>& worsenings, double cost) {
    std::sort(worsenings.begin(), worsenings.end());
    for (std::size_t index = 1; index < worsenings.size(); ++index) {
        if (worsenings[index] > barrier_ratio * std::max(worsenings[index - 1], std::abs(cost))) {
            worsenings.resize(index);
        }
    }
}

// By how much a sample of moves would raise the cost. Moves that break a constraint are left out, because
// their penalties would set the scale, unless there are no others.
template <class Neighborhood, class Run>
std::vector<double> sampled_worsenings(const Neighborhood& moves, const scored_of<Run>& at, Run& run) {
    constexpr int most_draws = 5000;
    constexpr std::size_t wanted = 300;
    const auto& problem = run.problem();
    std::vector<double> amounts;
    std::vector<double> penalized;
    for (int draw = 0; draw < most_draws && amounts.size() < wanted && !run.interrupted(); ++draw) {
        const std::optional<move_of<Neighborhood>> move = moves.sample(problem, at.solution, run.random());
        if (move) {
            const cost_of<Run> after = at.cost + moves.delta(problem, at.solution, *move);
            const double amount = worsening(after, at.cost);
            if (improves(at.cost, after) && std::isfinite(amount)) {
                (keeps_feasible(moves, problem, at.solution, *move) ? amounts : penalized).push_back(amount);
            }
        }
    }
    if (amounts.empty()) {
        amounts = std::move(penalized);
    }
    drop_barriers(amounts, as_number(at.cost));
    return amounts;
}

// Finds an annealing's temperatures from the worsenings at a solution that is fit to show their scale.
//
// An infeasible start is not fit, nor is one from which no move worsens. The temperatures are then 0 for as
// long as that leads downhill. They are found anew when the best solution turns feasible, or leaves a
// barrier.
class thermostat {
public:
    // A temperature that the user gave, or else the share of the worsenings that it is to accept.
    struct setting {
        std::optional<double> temperature;
        double acceptance;
    };

    thermostat(const setting& start, const setting& end)
        : start_(start), end_(end), hot_(start.temperature.value_or(0)),
          cold_(std::min(hot_, end.temperature.value_or(0))) {
        if (start.temperature && end.temperature) {
            cold_ = *end.temperature;
        }
    }

    [[nodiscard]] double hot() const { return hot_; }
    [[nodiscard]] double cold() const { return cold_; }

    // To be called before each iteration.
    template <class Neighborhood, class Run, class Loop>
    void update(const Neighborhood& moves, const scored_of<Run>& current, const Loop& steps, Run& run) {
        if (start_.temperature && end_.temperature) {
            return;
        }
        const double best = as_number(steps.best().cost);
        const bool gained = !(best == last_best_);
        last_best_ = best;
        // Testing feasibility may be slow, and only a new best solution can change the answer.
        feasible_ = feasible_ || (gained && is_feasible(run.problem(), steps.best()));
        if (measured_) {
            if (feasible_ != then_.feasible || barrier_ratio * std::abs(best) < then_.magnitude) {
                measure(moves, steps.best(), run);
            }
        } else if (gained ? feasible_ : steps.iterations() >= retry_at_) {
            measure(moves, current, run);
            retry_at_ = 2 * steps.iterations();
        }
    }

private:
    // Of the last measurement.
    struct circumstances {
        bool feasible;
        double magnitude; // Of the cost.
    };

    template <class Neighborhood, class Run>
    void measure(const Neighborhood& moves, const scored_of<Run>& at, Run& run) {
        const std::vector<double> sample = sampled_worsenings(moves, at, run);
        if (!sample.empty()) {
            hot_ = start_.temperature ? *start_.temperature : temperature_for(sample, start_.acceptance);
            cold_ = end_.temperature ? *end_.temperature
                                     : std::min(hot_, temperature_for(sample, end_.acceptance));
        }
        measured_ = measured_ || !sample.empty();
        then_ = {feasible_, std::abs(as_number(at.cost))};
    }

    setting start_;
    setting end_;
    double hot_;
    double cold_;
    circumstances then_{};
    bool measured_ = false;
    double last_best_ = NAN;
    std::int64_t retry_at_ = 0;
    bool feasible_ = false;
};

} // namespace hillwalk::detail
