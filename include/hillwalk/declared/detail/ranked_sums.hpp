#pragma once

#include <hillwalk/declared/detail/declaration.hpp>
#include <hillwalk/declared/detail/scales.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/level.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>

namespace hillwalk::detail {

template <class First, class... Others>
struct nested_costs {
    using type = lexicographic<level_cost<First::maximizes>, typename nested_costs<Others...>::type>;
};
template <class Last>
struct nested_costs<Last> {
    using type = level_cost<Last::maximizes>;
};

template <class Terms, class Levels>
class ranked_sums;

// How a declared problem with levels makes a cost of its objectives and a penalty: a sum for each level, with
// a bound on its rounding error, and the penalty added to the first.
//
// Some heuristics need one number, such as the ratio of a move's price to what it mends. For those, a term's
// `factor` blends the levels. No ranking of solutions depends on that.
template <class Terms, class... Levels>
class ranked_sums<Terms, type_list<Levels...>> {
public:
    static constexpr std::size_t count = sizeof...(Levels);
    using cost_type = typename nested_costs<Levels...>::type;
    using amounts = std::array<double, count>; // One for each level.

    static constexpr std::array<bool, count> maximizes{Levels::maximizes...};

    struct state : Terms::state {
        amounts sizes{};  // The sum of the absolute values of the level's terms.
        amounts drift{};  // The error that steps may have added since the sum was computed from scratch.
        amounts errors{}; // That, and the error of such a computation.
    };

    static_assert((std::tuple_size_v<decltype(Levels::terms)> + ...) == Terms::objective_count,
                  "hillwalk: where a problem has levels, each objective must stand in one");

    // The level of the objective that has this number among the objectives.
    static constexpr auto level_of = [] {
        std::array<std::size_t, Terms::objective_count> levels{};
        std::size_t objective = 0;
        std::size_t level = 0;
        for (const std::size_t size : {std::tuple_size_v<decltype(Levels::terms)>...}) {
            for (const std::size_t end = objective + size; objective < end; ++objective) {
                levels[objective] = level;
            }
            ++level;
        }
        return levels;
    }();

    // Calls `visit(term, its level)` for each objective.
    static void for_each_objective(auto& terms, auto visit) {
        std::size_t objective = 0;
        terms.for_each([&]<class Term>(Term& term) {
            if constexpr (!Term::is_constraint) {
                visit(term, level_of[objective++]);
            }
        });
    }

    // Finds the scales, and gives each term its factor. As `as_number` does, the result measures the last
    // level.
    problem_scales measure(Terms& terms, const auto& encoding, const auto& fixings) {
        auto samples = sampled_changes(terms, encoding, fixings);
        for (std::size_t level = 0; level < count; ++level) {
            scales_[level] = scales_of(terms, samples,
                                       [&](std::size_t objective) { return level_of[objective] == level; });
            // The finest scale says what is a tie, so it counts however seldom it was seen.
            constexpr double apart = 1000;
            if (problem_scales& own = scales_[level]; apart * own.least_change < own.sizes.back()) {
                own.sizes.push_back(own.least_change);
            }
        }
        // The least usual change of a level counts so many times as much as the largest of the next.
        constexpr double lead = 64;
        constexpr double heaviest = 0x1p500;
        amounts weights{};
        weights.back() = 1;
        for (std::size_t level = count - 1; level > 0; --level) {
            weights[level - 1] =
                std::min(heaviest, weights[level] * nearest_power_of_two(lead * scales_[level].sizes.front() /
                                                                         scales_[level - 1].sizes.back()));
        }
        additions_.fill(spare_additions);
        for_each_objective(terms, [&](auto& term, std::size_t level) {
            term.factor *= weights[level];
            additions_[level] += term.term.row_count();
        });
        steps_between_rebuilds_ = fewest_steps + (steps_for_each_item * encoding.size());
        problem_scales last = scales_.back();
        last.default_weight = scales_.front().default_weight;
        scale_terms(terms, samples, last.typical_change);
        penalty_unit_ = nearest_power_of_two(scales_.front().typical_change / last.typical_change);
        return last;
    }

    [[nodiscard]] const problem_scales& scales(std::size_t level) const { return scales_[level]; }

    // Less is better in these sums, and they hold no penalty.
    static amounts sums(const Terms& terms, const state& kept) {
        return add_up(terms, kept, [](const auto& /*term*/, const auto& own) { return own.rows.total; }).sums;
    }

    static amounts deltas(const Terms& terms, const state& kept, const auto& step) {
        return add_up(terms, kept, [&](const auto& term, const auto& own) { return term.delta(own, step); })
            .sums;
    }

    [[nodiscard]] cost_type total(const Terms& terms, const state& kept, double penalty) const {
        return as_cost(sums(terms, kept), kept.errors, penalty);
    }

    [[nodiscard]] HILLWALK_FLATTEN cost_type delta(const Terms& terms, const state& kept, const auto& step,
                                                   double penalty) const {
        auto [changes, errors] =
            add_up(terms, kept, [&](const auto& term, const auto& own) { return term.delta(own, step); });
        for (std::size_t level = 0; level < count; ++level) {
            // A large change is rounded as the sum after it is.
            const double after = error_of(level, errors[level], 0);
            errors[level] = std::max(kept.errors[level], after);
        }
        return as_cost(changes, errors, penalty);
    }

    [[nodiscard]] cost_type evaluated(const Terms& terms, const auto& values, double penalty) const {
        totals all;
        for_each_objective(terms, [&](const auto& term, std::size_t level) {
            all.add(level, term.stated_factor * term.total(nullptr, values));
        });
        amounts errors{};
        for (std::size_t level = 0; level < count; ++level) {
            errors[level] = error_of(level, all.sizes[level], 0);
        }
        return as_cost(all.sums, errors, penalty);
    }

    // To be called when the terms' totals have been computed from scratch.
    void restart(const Terms& terms, state& kept) const {
        kept.drift = {};
        kept.sizes = {};
        follow(terms, kept);
    }

    // To be called after each step. Says whether the totals are still precise. They are not after many steps,
    // nor after a huge amount has come and gone.
    bool follow(const Terms& terms, state& kept) const {
        const amounts sizes =
            add_up(terms, kept, [](const auto& /*term*/, const auto& own) { return own.rows.total; }).sizes;
        bool precise = true;
        for (std::size_t level = 0; level < count; ++level) {
            const double rounding = unit_roundoff * (sizes[level] + scales_[level].sizes.back());
            kept.drift[level] += rounding + (unit_roundoff * kept.sizes[level]);
            kept.errors[level] = error_of(level, sizes[level], kept.drift[level]);
            precise = precise &&
                      kept.drift[level] <= rounding * (additions_[level] + (2 * steps_between_rebuilds_));
        }
        kept.sizes = sizes;
        return precise;
    }

    static void explain(explanation& all) {
        all.levels.resize(count);
        std::size_t objective = 0;
        for (term_value& term : all.terms) {
            if (term.role != term_role::constraint) {
                const std::size_t level = level_of[objective++];
                term.level = static_cast<int>(level);
                all.levels[level] +=
                    (term.role == term_role::maximized) == maximizes[level] ? term.value : -term.value;
            }
        }
    }

private:
    static constexpr double unit_roundoff = 0x1p-53;
    static constexpr double spare_additions = 16; // For what a term computes within a row.
    static constexpr double fewest_steps = 1000;
    static constexpr double steps_for_each_item = 8;

    struct totals {
        amounts sums{};
        amounts sizes{}; // The sums of the absolute values.

        void add(std::size_t level, double amount) {
            sums[level] += amount;
            sizes[level] += std::abs(amount);
        }
    };

    static totals add_up(const Terms& terms, const state& kept, auto amount) {
        totals all;
        std::size_t objective = 0;
        terms.template for_each_of<false>(kept, [&](const auto& term, const auto& own) {
            all.add(level_of[objective++], term.stated_factor * amount(term, own));
        });
        return all;
    }

    // Each addition errs by at most the unit roundoff times the sum. A sum near 0 may also hold what is left
    // where larger numbers cancel, as a time and a due date do.
    [[nodiscard]] double error_of(std::size_t level, double size, double drift) const {
        constexpr double cancelled_share = 0x1p-40; // Of a usual change.
        // Whole numbers add up exactly, and differ by at least 1.
        constexpr double least_inexact = 0x1p53;
        constexpr double well_below_one = 0.125;
        const double error = drift + (unit_roundoff * additions_[level] * size) +
                             (cancelled_share * scales_[level].sizes.back());
        if (scales_[level].whole && size < least_inexact) {
            return std::min(error, well_below_one);
        }
        return std::isfinite(error) ? error : 0;
    }

    [[nodiscard]] cost_type as_cost(amounts sums, amounts errors, double penalty) const {
        // A feasible solution has no penalty, so this bound can be generous.
        constexpr double penalty_error = 1e-10;
        sums[0] += penalty_unit_ * penalty;
        errors[0] += penalty_error * penalty_unit_ * std::abs(penalty);
        cost_type cost;
        fill(cost, sums.data(), errors.data());
        return cost;
    }

    template <bool Maximized>
    static void fill(level_cost<Maximized>& cost, const double* sum, const double* error) {
        const double amount = std::abs(*sum) <= *error ? 0 : *sum;
        cost = level_cost<Maximized>(Maximized ? 0 - amount : amount, *error);
    }
    template <class First, class Second>
    static void fill(lexicographic<First, Second>& cost, const double* sums, const double* errors) {
        fill(cost.first, sums, errors);
        fill(cost.second, sums + 1, errors + 1);
    }

    std::array<problem_scales, count> scales_;
    amounts additions_{}; // That make up the level's sum.
    double steps_between_rebuilds_ = 0;
    double penalty_unit_ = 1; // Turns a penalty into the units of the first level.
};

} // namespace hillwalk::detail
