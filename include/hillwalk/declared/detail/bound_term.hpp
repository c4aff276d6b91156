#pragma once

#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/term_structure.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace hillwalk::detail {

[[noreturn]] HILLWALK_COLD inline void refuse_term(const std::string& name, const std::string& cause) {
    throw invalid_instance("the term \"" + name + "\": " + cause);
}

[[noreturn]] HILLWALK_COLD inline void refuse_violation(const std::string& name, int row, double amount) {
    refuse_term(name, "row " + std::to_string(row) + " amounts to " + figure(amount, shown_digits) +
                          ", but a violation must be finite and not negative");
}

// A term in a problem. It fills in the optional members that the term lacks, and keeps the term's part of a
// solution.
template <class Encoding, class Named>
class bound_term {
public:
    using term_type = typename Named::term_type;
    static constexpr bool is_constraint = Named::role == term_role::constraint;
    using rows_type = std::conditional_t<is_constraint, constraint_rows, objective_rows>;

    struct state {
        decltype(std::declval<const term_type&>().start(std::declval<const Encoding&>(), rows_type{})) cache;
        rows_type rows;
        double peak = 0; // The largest size of the rows' total since that was last free of drift.
    };

    bound_term(Named named, const Encoding& encoding)
        : name(std::move(named.name)), term(std::move(named.term)),
          factor(Named::role == term_role::maximized ? -named.factor : named.factor), stated_factor(factor),
          items_(encoding.size()) {
        if (!std::isfinite(factor)) {
            refuse_term(name, "its factor is not finite");
        }
        if constexpr (direction_aware_term<term_type>) {
            if (factor < 0) {
                term.be_maximized();
            }
        }
        if constexpr (prepared_term_for<term_type, Encoding>) {
            try {
                term.prepare(encoding);
            } catch (const invalid_instance& error) {
                refuse_term(name, error.what());
            }
        }
    }

    // Computes the state from scratch, and keeps its weights.
    HILLWALK_NOINLINE void rebuild(state& kept, const Encoding& values) const {
        kept.rows.clear(term.row_count());
        kept.cache = term.start(values, kept.rows);
        for (int row = 0; row < term.row_count(); ++row) {
            if constexpr (caching_term_for<term_type, Encoding>) {
                kept.rows.record(row, 0, checked(term.cached_amount(kept.cache, row), row));
            } else {
                kept.rows.record(row, 0, checked_amount(values, row));
            }
        }
        kept.peak = std::abs(kept.rows.total);
    }

    // The weighted sum of the rows, from scratch. Without a state, every weight is 1.
    [[nodiscard]] double total(const state* kept, const Encoding& values) const {
        double sum = 0;
        for (int row = 0; row < term.row_count(); ++row) {
            sum += (kept != nullptr ? kept->rows.weight(row) : 1) * checked_amount(values, row);
        }
        return sum;
    }

    [[nodiscard]] double delta(const state& kept, const auto& step) const {
        return term.delta(kept.cache, step, kept.rows);
    }
    void apply(state& kept, const auto& step) const { term.apply(kept.cache, step, kept.rows); }

    // To be called after each step. Says whether the total is still precise. A sum keeps the rounding error
    // of the largest amount that it has held, even when that amount has gone.
    [[nodiscard]] bool follow(state& kept) const {
        constexpr double most_shrinkage = 0x1p20; // Leaves ten digits.
        constexpr double least_inexact = 0x1p53;
        const double size = std::abs(kept.rows.total);
        // A constraint's total is set to 0 whenever no row is broken.
        kept.peak = is_constraint && size == 0 ? 0 : std::max(kept.peak, size);
        return kept.peak <= most_shrinkage * (size + unit) ||
               (whole && kept.peak < least_inexact && size == std::floor(size));
    }

    // Multiplies the weight of each broken row by `growth`, and adds `increment`.
    void raise_broken(state& kept, [[maybe_unused]] const Encoding& values, double growth,
                      double increment) const {
        // Weights on a binary grid add up without rounding errors, which a descent could take for gains.
        constexpr double grid = 0x1p14;
        for (const auto [row, amount] : kept.rows.broken) {
            double& weight = kept.rows.weights[row];
            const double gain =
                std::min(heaviest_weight, std::ceil(((weight * growth) + increment) * grid) / grid) - weight;
            weight += gain;
            kept.rows.total += gain * amount;
            if constexpr (reweighing_term_for<term_type, Encoding>) {
                term.reweigh(kept.cache, values, row, gain);
            }
        }
    }

    // Multiplies the weights by `share`, and leaves none below 1. The constraint's own weight gives way
    // first.
    void shrink_weights(state& kept, const Encoding& values, double share) const {
        const double left_for_rows = std::min(1.0, kept.rows.scale * share);
        kept.rows.scale = std::max(1.0, kept.rows.scale * share);
        for (double& weight : kept.rows.weights) {
            weight = std::max(1.0, weight * left_for_rows);
        }
        rebuild(kept, values);
    }

    [[nodiscard]] int suspect_count([[maybe_unused]] int row) const {
        if constexpr (focusing_term_for<term_type, Encoding>) {
            return term.suspect_count(row);
        } else {
            return items_;
        }
    }

    [[nodiscard]] int suspect(const state& kept, const Encoding& values, [[maybe_unused]] int row,
                              int rank) const {
        if constexpr (focusing_term_for<term_type, Encoding>) {
            return term.suspect(kept.cache, values, row, rank);
        } else {
            return rank;
        }
    }

    [[nodiscard]] term_value explain(const Encoding& values) const {
        term_value found{name, Named::role, 0, {}};
        for (int row = 0; row < term.row_count(); ++row) {
            const double amount = checked_amount(values, row);
            found.value += amount;
            if (is_constraint && amount != 0) {
                found.broken.push_back({row, amount, {}});
                if constexpr (describing_term_for<term_type, Encoding>) {
                    found.broken.back().details = term.describe(values, row);
                }
            }
        }
        if constexpr (!is_constraint) {
            found.value *= Named::role == term_role::maximized ? -stated_factor : stated_factor;
        }
        return found;
    }

    std::string name;
    term_type term;
    double factor;        // On the term's total, in a cost of which less is better.
    double stated_factor; // The same within the term's own level, which `factor` blends with the others.
    double unit = 1;      // A total near 0 need only be precise compared with this.
    bool whole = false;   // It was seen to take only whole numbers, which add up exactly.

private:
    [[nodiscard]] HILLWALK_NOINLINE double checked_amount(const Encoding& values, int row) const {
        return checked(term.amount(values, row), row);
    }

    [[nodiscard]] double checked(double amount, int row) const {
        if (is_constraint && !(amount >= 0 && std::isfinite(amount))) {
            refuse_violation(name, row, amount);
        }
        return amount;
    }

    int items_;
};

} // namespace hillwalk::detail
