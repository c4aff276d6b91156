#pragma once

#include <hillwalk/policies/acceptance.hpp>

#include <limits>

namespace hillwalk {

/// Runs any kind of acceptance rule for a search: `prepare` before each candidate is built, then `accepts`.
template <part Acceptance, run_like Run>
class judge {
    using rule_type = state_of<Acceptance, Run>;
    using cost_type = cost_of<Run>;
    static_assert(acceptance_for<rule_type, cost_type>,
                  "hillwalk: an acceptance rule needs 'bool accept(candidate, standing, random)' or "
                  "'double margin(standing, random)'");

public:
    judge(const Acceptance& acceptance, Run& run) : rule_(start(acceptance, run)), run_(run) {}

    /// Returns the ceiling: a candidate whose cost, `as_number`, lies above it will be refused.
    double prepare(const cost_type& current, const loop_like auto& steps) {
        now_ = {current, steps.best().cost, steps.budget_used()};
        if constexpr (margin_acceptance<rule_type, cost_type>) {
            margin_ = rule_.margin(now_, run_.random());
            if constexpr (detail::scalar_cost<cost_type>) {
                return as_number(current) + margin_;
            }
        }
        return std::numeric_limits<double>::infinity();
    }

    bool accepts(const cost_type& candidate) {
        static_assert(!distance_acceptance<rule_type, cost_type>,
                      "hillwalk: this acceptance rule compares two solutions, so it needs ils or vns");
        if (detail::is_nan(candidate) || detail::is_nan(now_.current)) {
            return !detail::is_nan(candidate);
        }
        if constexpr (deciding_acceptance<rule_type, cost_type>) {
            return rule_.accept(candidate, now_, run_.random());
        } else {
            return !improves(now_.current, candidate) || worsening(candidate, now_.current) <= margin_;
        }
    }

    /// For searches that hold both solutions.
    bool accepts(const scored_of<Run>& candidate, const scored_of<Run>& current) {
        if constexpr (distance_acceptance<rule_type, cost_type>) {
            static_assert(
                metric_problem<problem_of<Run>>,
                "hillwalk: skewed acceptance needs the problem's 'int distance(solution, solution) const'");
            return rule_.accept_at_distance(
                candidate.cost, now_, distance_between(run_.problem(), candidate.solution, current.solution));
        } else {
            return accepts(candidate.cost);
        }
    }

private:
    rule_type rule_;
    Run& run_;
    standing<cost_type> now_{};
    double margin_ = 0;
};

} // namespace hillwalk
