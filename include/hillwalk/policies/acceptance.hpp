#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/detail/margins.hpp>
#include <hillwalk/policies/schedule.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace hillwalk {

/// What an acceptance rule knows of the search when it judges a candidate solution.
template <cost_like Cost>
struct standing {
    Cost current;              ///< The cost of the current solution.
    Cost best;                 ///< The cost of the search's best solution.
    double budget_used;        ///< The share of the search's budget that is spent, from 0 to 1.
    double current_offset = 0; ///< The problem's `cost_offset` of the current solution.
    double best_offset = 0;    ///< The problem's `cost_offset` of the best solution.
};

/// An acceptance rule whose `accept` is shown a candidate's cost, and says whether the search moves to it.
template <class Rule, class Cost>
concept deciding_acceptance =
    requires(Rule& rule, const Cost& candidate, const standing<Cost>& now, random_source<>& random) {
        { rule.accept(candidate, now, random) } -> std::convertible_to<bool>;
    };

/// An acceptance rule whose `margin` says in advance how much worse than the current solution a candidate may
/// be, so that a hopeless one can be abandoned half built. Unless the rule also has `accept`, the margin
/// alone decides. Of a ranked cost it measures the last level, and lets no other worsen.
template <class Rule, class Cost>
concept margin_acceptance = requires(Rule& rule, const standing<Cost>& now, random_source<>& random) {
    { rule.margin(now, random) } -> std::convertible_to<double>;
};

/// An acceptance rule whose `accept_at_distance` also weighs how different the candidate is from the current
/// solution.
template <class Rule, class Cost>
concept distance_acceptance = requires(Rule& rule, const Cost& candidate, const standing<Cost>& now) {
    { rule.accept_at_distance(candidate, now, 1) } -> std::convertible_to<bool>;
};

/// An acceptance criterion, of any of the three kinds. It decides whether a search goes on from a candidate
/// solution or stays with the current one.
template <class Rule, class Cost>
concept acceptance_for =
    deciding_acceptance<Rule, Cost> || margin_acceptance<Rule, Cost> || distance_acceptance<Rule, Cost>;

/// The acceptance rule that takes only a candidate that is strictly better than the current solution.
struct improving {
    /// True if the candidate is better.
    template <cost_like Cost>
    bool accept(const Cost& candidate, const standing<Cost>& now, random_like auto& /*random*/) const {
        return improves(candidate, now.current);
    }
    /// 0, so a worse candidate may be abandoned half built.
    template <cost_like Cost>
    double margin(const standing<Cost>& /*now*/, random_like auto& /*random*/) const {
        return 0;
    }
};

/// The acceptance rule that takes a candidate that is at least as good as the current solution. Unlike
/// `improving`, it lets a search drift across a plateau of equal costs.
struct not_worse {
    /// 0: no worsening is allowed.
    template <cost_like Cost>
    double margin(const standing<Cost>& /*now*/, random_like auto& /*random*/) const {
        return 0;
    }
};

/// The acceptance rule that takes every candidate, which makes the search a random walk.
struct always {
    /// Always true.
    template <cost_like Cost>
    bool accept(const Cost& /*candidate*/, const standing<Cost>& /*now*/,
                random_like auto& /*random*/) const {
        return true;
    }
};

/// In place of a setting: the part measures it while it runs.
inline constexpr double measured = std::numeric_limits<double>::lowest();

/// The acceptance rule of simulated annealing. It takes a candidate that is worse by w with probability
/// exp(-w / temperature), and the temperature falls over the budget (Kirkpatrick, Gelatt and Vecchi 1983).
///
/// Of a ranked cost, w is the `first_difference`. On each level but the last, the temperatures are scaled
/// down so that they stay below a hundredth of that level's value.
template <cooling_schedule Schedule = geometric_schedule>
struct metropolis {
    /// The first temperature, in units of cost and at least 0. A worsening of this size is then accepted 37%
    /// of the time. If it is left out, it is half the median worsening among the first 51 worse candidates,
    /// which are all refused.
    double start_temperature = measured;
    /// The temperature at the end of the budget, at least 0. If it is left out, it is a thirtieth of the
    /// first.
    double end_temperature = measured;
    /// How the temperature goes from the one to the other.
    Schedule schedule{};

    /// What it keeps during one search, as `start` returns it.
    class state {
    public:
        explicit state(const metropolis& settings) : settings_(settings) {}

        template <cost_like Cost>
        double margin(const standing<Cost>& now, random_like auto& random) {
            if (measuring()) {
                return HUGE_VAL; // So that no candidate is abandoned before it is seen.
            }
            // A schedule may take a power, which is too slow to repeat for every candidate.
            if (std::abs(now.budget_used - computed_at_) > 1e-4) {
                computed_at_ = now.budget_used;
                temperature_ =
                    settings_.schedule(settings_.start_temperature, end_temperature(), computed_at_);
            }
            return margin_ = temperature_ * random.exponential();
        }

        // A cost that is one number is held to the last margin.
        template <cost_like Cost>
        bool accept(const Cost& candidate, const standing<Cost>& now, random_like auto& random) {
            if (!improves(now.current, candidate)) {
                return true;
            }
            const auto [level, amount] = first_difference(candidate, now.current);
            if (measuring()) {
                measure(amount);
                return false;
            }
            if constexpr (level_count<Cost> == 1) {
                return amount <= margin_;
            } else {
                const double hottest = std::max(settings_.start_temperature, end_temperature());
                return amount <= margin(now, random) * detail::damping(now.best, level, hottest);
            }
        }

    private:
        [[nodiscard]] bool measuring() const { return settings_.start_temperature == measured; }

        [[nodiscard]] double end_temperature() const {
            constexpr double cooling_ratio = 30;
            return settings_.end_temperature == measured ? settings_.start_temperature / cooling_ratio
                                                         : settings_.end_temperature;
        }

        // The median, since a candidate that breaks a constraint may be worse by any amount.
        void measure(double worsening) {
            constexpr std::size_t samples = 51;
            constexpr double share = 0.5;
            if (std::isfinite(worsening)) {
                worsenings_.insert(std::upper_bound(worsenings_.begin(), worsenings_.end(), worsening),
                                   worsening);
            }
            if (worsenings_.size() == samples) {
                settings_.start_temperature =
                    std::max(share * worsenings_[samples / 2], settings_.end_temperature);
            }
        }

        metropolis settings_;
        double computed_at_ = -1;
        double temperature_ = 0;
        double margin_ = 0;
        std::vector<double> worsenings_; // Sorted.
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& /*run*/) const {
        const auto valid = [](double temperature) { return temperature >= 0 || temperature == measured; };
        detail::check_setting(valid(start_temperature) && valid(end_temperature),
                              "annealing: a temperature must not be negative");
        return state(*this);
    }
};

namespace detail {

// The state of a rule that lets a candidate be worse than the current solution, or than the best, by a share
// of that solution's cost.
template <cost_like Cost, bool AboveBest>
class share_margin {
public:
    share_margin(double start_share, double end_share) : start_share_(start_share), end_share_(end_share) {}

    double margin(const standing<Cost>& now, random_like auto& /*random*/) const {
        const double allowed = allowed_on(last_level, now);
        return AboveBest ? std::max(0.0, worsening(now.best, now.current) + allowed) : allowed;
    }

    bool accept(const Cost& candidate, const standing<Cost>& now, random_like auto& /*random*/) {
        if (!improves(now.current, candidate)) {
            return true;
        }
        const auto [level, amount] = first_difference(candidate, reference(now));
        const double allowed = allowed_on(level, now);
        if (amount <= allowed && end_share_ < start_share_) {
            fits_[level].record(amount, allowed, now.budget_used);
        }
        return amount <= allowed;
    }

private:
    static constexpr std::size_t last_level = level_count<Cost> - 1;

    static const Cost& reference(const standing<Cost>& now) { return AboveBest ? now.best : now.current; }

    [[nodiscard]] double allowed_on(std::size_t level, const standing<Cost>& now) const {
        const double offset = AboveBest ? now.best_offset : now.current_offset;
        const double value = as_numbers(reference(now))[level] - (level == last_level ? offset : 0);
        return std::abs(value) * linear_schedule{}(start_share_, end_share_, now.budget_used) *
               fits_[level].factor();
    }

    double start_share_;
    double end_share_;
    std::array<margin_fit, level_count<Cost>> fits_{};
};

} // namespace detail

/// Threshold accepting: takes a candidate that is worse than the current solution by at most a share of its
/// cost. The share changes linearly over the budget (Dueck and Scheuer 1990).
///
/// Of a ranked cost, it is a share of the first level that differs. A falling threshold that is over ten
/// times as large as any worsening that it lets pass is scaled down to the size of those.
struct threshold {
    double start_share = 0.01; ///< The share at the start, at least 0. 0.01 allows a worsening of 1%.
    double end_share = 0;      ///< The share at the end of the budget, at least 0.

    /// Returns the working state for one search. Throws `invalid_setting` for a negative share.
    template <run_like Run>
    auto start(Run& /*run*/) const {
        detail::check_setting(start_share >= 0 && end_share >= 0, "threshold: a share must not be negative");
        return detail::share_margin<cost_of<Run>, false>(start_share, end_share);
    }
};

/// Record-to-record travel: takes a candidate that is worse than the best solution by at most a share of its
/// cost, or no worse than the current one. The share changes linearly over the budget (Dueck 1993). Ranked
/// costs and a share that is far too large are treated as by `threshold`.
struct record_to_record {
    double start_share = 0.01; ///< The share at the start, at least 0. 0.01 allows 1% above the best.
    double end_share = 0;      ///< The share at the end of the budget, at least 0.

    /// Returns the working state for one search. Throws `invalid_setting` for a negative share.
    template <run_like Run>
    auto start(Run& /*run*/) const {
        detail::check_setting(start_share >= 0 && end_share >= 0,
                              "record_to_record: a share must not be negative");
        return detail::share_margin<cost_of<Run>, true>(start_share, end_share);
    }
};

/// Late acceptance hill climbing: takes a candidate that is no worse than the current solution was `length`
/// iterations ago, or is now (Burke and Bykov 2017).
struct late_acceptance {
    /// How many iterations it looks back, at least 1. More converges later, and usually to a better solution.
    int length = 100;

    /// What it keeps during one search, as `start` returns it.
    template <cost_like Cost>
    struct state {
        std::size_t length;
        std::vector<Cost> history{};
        std::size_t next = 0;

        bool accept(const Cost& candidate, const standing<Cost>& now, random_like auto& /*random*/) {
            if (history.empty()) {
                history.assign(length, now.current);
            }
            const bool accepted = !improves(history[next], candidate) || !improves(now.current, candidate);
            history[next] = accepted ? candidate : now.current;
            next = (next + 1) % length;
            return accepted;
        }
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    state<cost_of<Run>> start(Run& /*run*/) const {
        detail::check_setting(length > 0, "late_acceptance: the length must be at least 1");
        return {static_cast<std::size_t>(length)};
    }
};

/// The acceptance rule of skewed VNS: takes a worse candidate if it is far enough from the current solution,
/// to reach distant valleys (Hansen and Mladenović 2001).
struct skewed {
    double weight = 1; ///< The cost that is forgiven for each unit of distance. At least 0.

    /// Returns a copy for one search. Throws `invalid_setting` for a negative weight.
    skewed start(run_like auto& /*run*/) const {
        detail::check_setting(weight >= 0, "skewed: the weight must not be negative");
        return *this;
    }

    /// True if the worsening is less than `weight` times the distance. On any level of a ranked cost but the
    /// last, at most a hundredth of that level's value is forgiven.
    template <cost_like Cost>
    [[nodiscard]] bool accept_at_distance(const Cost& candidate, const standing<Cost>& now,
                                          double distance) const {
        const auto [level, amount] = first_difference(candidate, now.current);
        return amount < weight * distance * detail::damping(now.best, level, weight * distance);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
