#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/acceptance.hpp>

#include <limits>

namespace hillwalk {

/// Applies an acceptance rule of any kind, for use in a search of your own. In each iteration, call `prepare`
/// before the candidate is built, and then `accepts`.
template <part Acceptance, run_like Run>
class judge {
    using rule_type = state_of<Acceptance, Run>;
    using cost_type = cost_of<Run>;
    static_assert(acceptance_for<rule_type, cost_type>,
                  "hillwalk: an acceptance rule needs 'bool accept(candidate, standing, random)' or "
                  "'double margin(standing, random)'");

public:
    /// Starts the rule for one search.
    judge(const Acceptance& acceptance, Run& run) : rule_(start(acceptance, run)), run_(run) {}

    /// Begins an iteration from a solution of cost `current`. Returns the ceiling: a candidate whose cost,
    /// `as_number`, lies above it will be refused. It is infinite if the rule cannot say in advance.
    double prepare(const cost_type& current, const loop_like auto& steps) {
        now_ = {current, steps.best().cost, steps.budget_used()};
        if constexpr (offset_problem<problem_of<Run>>) {
            now_.current_offset = run_.problem().cost_offset(steps.current().solution);
            now_.best_offset = run_.problem().cost_offset(steps.best().solution);
        }
        if constexpr (margin_acceptance<rule_type, cost_type>) {
            margin_ = rule_.margin(now_, run_.random());
            if constexpr (detail::scalar_cost<cost_type>) {
                if (!detail::is_forbidden(current)) {
                    return as_number(current) + margin_;
                }
            }
        }
        return std::numeric_limits<double>::infinity();
    }

    /// Whether the search should go on from a candidate of this cost.
    bool accepts(const cost_type& candidate) {
        static_assert(!distance_acceptance<rule_type, cost_type>,
                      "hillwalk: this acceptance rule compares two solutions, so it needs ils or vns");
        // Among solutions that are not allowed, the search can only wander until it finds a way out.
        if (detail::is_nan(candidate) || detail::is_forbidden(now_.current)) {
            return !detail::is_nan(candidate);
        }
        if constexpr (deciding_acceptance<rule_type, cost_type>) {
            return rule_.accept(candidate, now_, run_.random());
        } else {
            return !improves(now_.current, candidate) || worsening(candidate, now_.current) <= margin_;
        }
    }

    /// The same for a search that holds both solutions, which a rule such as `skewed` needs.
    bool accepts(const scored_of<Run>& candidate, const scored_of<Run>& current) {
        if constexpr (distance_acceptance<rule_type, cost_type>) {
            static_assert(
                metric_problem<problem_of<Run>>,
                "hillwalk: skewed acceptance needs the problem's 'int distance(solution, solution) const'");
            return detail::is_forbidden(current.cost) ||
                   rule_.accept_at_distance(
                       candidate.cost, now_,
                       distance_between(run_.problem(), candidate.solution, current.solution));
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

#include <hillwalk/core/detail/restore_macros.inc>
