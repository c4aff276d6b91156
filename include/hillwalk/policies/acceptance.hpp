#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/schedule.hpp>

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace hillwalk {

/// Where a search stands when it judges a candidate.
template <cost_like Cost>
struct standing {
    Cost current;
    Cost best;
    double budget_used;        ///< From 0 to 1.
    double current_offset = 0; ///< The problem's `cost_offset` of the current solution.
    double best_offset = 0;
};

/// Decides on a candidate's cost.
template <class Rule, class Cost>
concept deciding_acceptance =
    requires(Rule& rule, const Cost& candidate, const standing<Cost>& now, random_source<>& random) {
        { rule.accept(candidate, now, random) } -> std::convertible_to<bool>;
    };

/// Says in advance how much worse than the current solution a candidate may be, so that a hopeless one can
/// be abandoned half built. Unless the rule also has `accept`, the margin alone decides.
template <class Rule, class Cost>
concept margin_acceptance = requires(Rule& rule, const standing<Cost>& now, random_source<>& random) {
    { rule.margin(now, random) } -> std::convertible_to<double>;
};

/// Also weighs how far the candidate lies from the current solution.
template <class Rule, class Cost>
concept distance_acceptance = requires(Rule& rule, const Cost& candidate, const standing<Cost>& now) {
    { rule.accept_at_distance(candidate, now, 1) } -> std::convertible_to<bool>;
};

template <class Rule, class Cost>
concept acceptance_for =
    deciding_acceptance<Rule, Cost> || margin_acceptance<Rule, Cost> || distance_acceptance<Rule, Cost>;

struct improving {
    template <cost_like Cost>
    bool accept(const Cost& candidate, const standing<Cost>& now, random_like auto& /*random*/) const {
        return improves(candidate, now.current);
    }
    template <cost_like Cost>
    double margin(const standing<Cost>& /*now*/, random_like auto& /*random*/) const {
        return 0;
    }
};

struct not_worse {
    template <cost_like Cost>
    double margin(const standing<Cost>& /*now*/, random_like auto& /*random*/) const {
        return 0;
    }
};

struct always {
    template <cost_like Cost>
    bool accept(const Cost& /*candidate*/, const standing<Cost>& /*now*/,
                random_like auto& /*random*/) const {
        return true;
    }
};

/// Accepts a worsening w with probability exp(-w / temperature). The temperature, in units of cost, falls
/// over the budget (Kirkpatrick, Gelatt and Vecchi 1983).
template <cooling_schedule Schedule = geometric_schedule>
struct metropolis {
    double start_temperature = 1;
    double end_temperature = 0.01;
    Schedule schedule{};

    class state {
    public:
        explicit state(const metropolis& settings) : settings_(settings) {}

        template <cost_like Cost>
        double margin(const standing<Cost>& now, random_like auto& random) {
            // A schedule may take a power, which is too slow to repeat for every candidate.
            if (std::abs(now.budget_used - computed_at_) > 1e-4) {
                computed_at_ = now.budget_used;
                temperature_ =
                    settings_.schedule(settings_.start_temperature, settings_.end_temperature, computed_at_);
            }
            return temperature_ * random.exponential();
        }

    private:
        metropolis settings_;
        double computed_at_ = -1;
        double temperature_ = 0;
    };

    state start(run_like auto& /*run*/) const {
        detail::check_setting(start_temperature >= 0 && end_temperature >= 0,
                              "annealing: a temperature must not be negative");
        return state(*this);
    }
};

/// Accepts a candidate within a share of the current cost. The share moves linearly over the budget (Dueck
/// and Scheuer 1990).
struct threshold {
    double start_share = 0.01;
    double end_share = 0;

    threshold start(run_like auto& /*run*/) const {
        detail::check_setting(start_share >= 0 && end_share >= 0, "threshold: a share must not be negative");
        return *this;
    }

    template <cost_like Cost>
    double margin(const standing<Cost>& now, random_like auto& /*random*/) const {
        return std::abs(as_number(now.current) - now.current_offset) *
               linear_schedule{}(start_share, end_share, now.budget_used);
    }
};

/// Accepts a candidate within a share of the best cost, or no worse than the current one (Dueck 1993).
struct record_to_record {
    double start_share = 0.01;
    double end_share = 0;

    record_to_record start(run_like auto& /*run*/) const {
        detail::check_setting(start_share >= 0 && end_share >= 0,
                              "record_to_record: a share must not be negative");
        return *this;
    }

    template <cost_like Cost>
    double margin(const standing<Cost>& now, random_like auto& /*random*/) const {
        const double share = linear_schedule{}(start_share, end_share, now.budget_used);
        return std::max(0.0, worsening(now.best, now.current) +
                                 (std::abs(as_number(now.best) - now.best_offset) * share));
    }
};

/// Accepts a candidate that is no worse than the current solution was `length` iterations ago, or is now
/// (Burke and Bykov 2017).
struct late_acceptance {
    int length = 100;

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

    template <run_like Run>
    state<cost_of<Run>> start(Run& /*run*/) const {
        detail::check_setting(length > 0, "late_acceptance: the length must be at least 1");
        return {static_cast<std::size_t>(length)};
    }
};

/// Forgives `weight` of cost for each unit of distance from the current solution. It makes a VNS skewed
/// (Hansen and Mladenović 2001).
struct skewed {
    double weight = 1;

    skewed start(run_like auto& /*run*/) const {
        detail::check_setting(weight >= 0, "skewed: the weight must not be negative");
        return *this;
    }

    template <cost_like Cost>
    [[nodiscard]] bool accept_at_distance(const Cost& candidate, const standing<Cost>& now,
                                          double distance) const {
        return worsening(candidate, now.current) < weight * distance;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
