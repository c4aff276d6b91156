#pragma once

#include <hillwalk/core/cost.hpp>
#include <hillwalk/declared/detail/scales.hpp>
#include <hillwalk/declared/explanation.hpp>

#include <array>
#include <concepts>
#include <cstddef>

namespace hillwalk::detail {

// How a declared problem without levels makes a cost of its objectives and a penalty. `ranked_sums` has the
// same members.
template <class Terms, class Cost, bool HasObjective, bool HasConstraints>
struct single_sum {
    using cost_type = Cost;
    using state = typename Terms::state;
    static constexpr std::size_t count = 1;
    static constexpr std::array<bool, count> maximizes{!std::same_as<Cost, double>};

    // Finds the scales, and gives each constraint its factor.
    static problem_scales measure(Terms& terms, const auto& encoding, const auto& fixings) {
        auto samples = sampled_changes(terms, encoding, fixings);
        problem_scales scales = scales_of(terms, samples, [](std::size_t /*term*/) { return true; });
        scales.default_weight = HasObjective ? scales.default_weight : 1;
        scale_terms(terms, samples, scales.typical_change);
        return scales;
    }

    static Cost total(const Terms& terms, const state& kept, double penalty) {
        return as_cost(terms.template total<false>(kept), penalty);
    }

    static Cost delta(const Terms& terms, const state& kept, const auto& step, double penalty) {
        return as_cost(terms.template delta<false>(kept, step), penalty);
    }

    static Cost evaluated(const Terms& terms, const auto& values, double penalty) {
        double objective = 0;
        terms.for_each([&]<class Term>(const Term& term) {
            if constexpr (!Term::is_constraint) {
                objective += term.factor * term.total(nullptr, values);
            }
        });
        return as_cost(objective, penalty);
    }

    static void restart(const Terms& /*terms*/, state& /*kept*/) {}
    static constexpr bool follow(const Terms& /*terms*/, state& /*kept*/) { return true; }
    static void explain(explanation& /*all*/) {}

    static Cost as_cost([[maybe_unused]] double objective, [[maybe_unused]] double penalty) {
        double sum = HasObjective ? objective : penalty;
        if constexpr (HasObjective && HasConstraints) {
            sum += penalty;
        }
        return std::same_as<Cost, double> ? sum : -sum;
    }
};

} // namespace hillwalk::detail
