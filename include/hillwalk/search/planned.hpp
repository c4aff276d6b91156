#pragma once

#include <hillwalk/core/parts.hpp>

#include <concepts>
#include <optional>

namespace hillwalk {

/// Makes a search, given the iterations that are left if they are known.
template <class Plan>
concept search_plan = std::invocable<const Plan&, std::optional<double>>;

/// Sizes a search to the budget: it runs what `plan` makes of the iterations that are left. Under a time limit
/// they follow from the pace so far, so put a brief search before it. They are unknown where it is nested.
template <search_plan Plan>
struct planned {
    Plan plan;

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        improve_with(plan(iterations_left(run)), current, run);
    }

private:
    static std::optional<double> iterations_left(auto& run) {
        run.interrupted_now();
        const auto done = static_cast<double>(run.iterations());
        const double used = run.budget_used().value_or(0);
        if (detail::run_access::depth(run) > 0) {
            return std::nullopt;
        }
        if (const auto& limit = run.limits().iterations; limit && (done == 0 || !run.limits().time)) {
            return static_cast<double>(*limit) - done;
        }
        return done > 0 && used > 0 ? std::optional(done * (1 - used) / used) : std::nullopt;
    }
};

} // namespace hillwalk
