#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/load_matrix.hpp>
#include <hillwalk/declared/detail/sum_matrix.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/terms/addends.hpp>
#include <hillwalk/declared/terms/bounds.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {

/// What a row's sum amounts to: `bounds`, a function `rule(sum)`, or a function `rule(row, sum)`.
template <class Rule>
concept sum_rule = std::same_as<Rule, bounds> || std::is_invocable_r_v<double, const Rule&, double> ||
                   std::is_invocable_r_v<double, const Rule&, int, double>;

/// The term on sums: each item adds a little to some rows, and a rule says what each row's sum amounts to.
///
/// `addends` is `group_loads`, `coefficients` or `contributions`. For a subset or reals it may be a list with
/// an entry for each item: a number, which the item adds to the only row; or the rows to which it adds 1; or
/// pairs of a row and an amount.
template <std::copy_constructible Addends, sum_rule Rule = std::identity>
class sums {
    static constexpr bool bounded = std::same_as<Rule, bounds>;
    static constexpr bool by_groups = detail::is_group_loads<Addends>;

    struct cache {
        std::vector<double> totals;
        mutable std::vector<double> pending; // What a step adds to each row. All 0 between two calls.
    };

public:
    /// Takes what the items add to the rows, and the rule for the rows' sums.
    sums(Addends addends, Rule rule) : addends_(std::move(addends)), rule_(std::move(rule)) {}
    /// Without a rule, each row amounts to its sum.
    explicit sums(Addends addends) : addends_(std::move(addends)), rule_() {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        build_matrix(encoding);
        addends_.reset();
        double reach = 1; // Of an item's value, as a factor on its amounts.
        if constexpr (!detail::discrete<Encoding>) {
            for (int item = 0; item < encoding.size(); ++item) {
                reach = std::max({reach, -encoding.low(item), encoding.high(item)});
            }
        }
        tolerance_ =
            matrix_.whole() && detail::discrete<Encoding> ? 0 : rounding_share * reach * matrix_.largest();
        const double least_sum = detail::discrete<Encoding> ? matrix_.least_sum() : 0;
        if constexpr (bounded) {
            spread_bounds(least_sum);
        } else if (least_sum > 0) {
            tolerance_ = std::min(tolerance_, least_sum / 2);
        }
    }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return matrix_.rows(); }
    /// What one row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& values, int row) const {
        return amount_at(row, total(values, row));
    }

    /// Makes the cache for a solution: each row's sum.
    cache start(const encoded auto& values, const auto& /*rows*/) const {
        cache fresh{std::vector<double>(row_count()), std::vector<double>(row_count())};
        if constexpr (by_groups) {
            for (int item = 0; item < values.size(); ++item) {
                if (!detail::is_left_out(values, values[item])) {
                    fresh.totals[values[item]] += matrix_.size_in(item, values[item]);
                }
            }
        } else {
            for (int row = 0; row < row_count(); ++row) {
                fresh.totals[row] = total(values, row);
            }
        }
        return fresh;
    }

    /// The same as `amount`, from the cache.
    [[nodiscard]] double cached_amount(const cache& kept, int row) const {
        return amount_at(row, kept.totals[row]);
    }

    /// The change that a step would cause in the weighted sum of the rows' amounts.
    [[nodiscard]] double delta(const cache& kept, const auto& step, const auto& rows) const {
        double sum = 0;
        for_each_touched(kept, step, [&](int row, double added) {
            const double before = kept.totals[row];
            sum += rows.weight(row) * (amount_at(row, before + added) - amount_at(row, before));
        });
        return sum;
    }

    /// Takes a step: updates the cache, and records each row that changes.
    void apply(cache& kept, const auto& step, auto& rows) const {
        for_each_touched(kept, step, [&](int row, double added) {
            const double before = std::exchange(kept.totals[row], kept.totals[row] + added);
            if constexpr (bounded && std::integral<decltype(step[0].to)>) {
                if (is_too_coarse(row, before) && !is_too_coarse(row, before + added)) [[unlikely]] {
                    kept.totals[row] = total_after(step, row);
                }
            }
            rows.record(row, amount_at(row, before), amount_at(row, kept.totals[row]));
        });
    }

    /// Calls `visit(row, before, after)` for each row that a step may change; see `row_listing_term_for`.
    void for_each_touched_row(const cache& kept, const auto& step, auto visit) const {
        for_each_touched(kept, step, [&](int row, double added) {
            visit(row, amount_at(row, kept.totals[row]), amount_at(row, kept.totals[row] + added));
        });
    }

    /// How many items a row depends on; see `focusing_term_for`.
    [[nodiscard]] int suspect_count(int row) const { return static_cast<int>(matrix_.row(row).size()); }

    /// A sum that is too high can be mended only by an item that adds to it, and one that is too low by one
    /// that does not.
    template <encoded Encoding>
    [[nodiscard]] int suspect([[maybe_unused]] const cache& kept, [[maybe_unused]] const Encoding& values,
                              int row, int rank) const {
        const auto [item, value, added] = matrix_.row(row)[rank];
        if constexpr (bounded && detail::discrete<Encoding>) {
            const bool can_lower = (values[item] == value) == (added > 0);
            return added != 0 && can_lower == (kept.totals[row] > ranges_[row].high) ? item : no_item;
        } else if constexpr (std::same_as<Rule, std::identity> && detail::discrete<Encoding>) {
            return added != 0 && (values[item] == value) == (added > 0) ? item : no_item;
        } else {
            return item;
        }
    }

    /// What is wrong with a broken row, in words.
    [[nodiscard]] HILLWALK_COLD std::string describe(const encoded auto& values, int row) const {
        const double sum = total(values, row);
        std::string words = "the sum is " + figure(sum, detail::shown_digits);
        if constexpr (bounded) {
            const double low = ranges_[row].low;
            const double high = ranges_[row].high;
            words += sum < low ? ", and must be at least " + figure(low, detail::shown_digits)
                               : ", and must be at most " + figure(high, detail::shown_digits);
        }
        return words;
    }

private:
    static constexpr double rounding_share = 1e-9;

    struct range {
        double low;
        double high;
        double tolerance; // An excess up to this is a rounding error.
    };

    template <class Encoding>
    void build_matrix(const Encoding& encoding) {
        if constexpr (by_groups) {
            matrix_.build(addends_.value(), encoding);
        } else {
            detail::addend_list list;
            if constexpr (bounded) {
                for (const detail::row_limits* limits : {&rule_.low, &rule_.high}) {
                    list.rows = limits->for_each_row ? static_cast<int>(limits->values.size()) : list.rows;
                }
            }
            detail::list_addends(addends_.value(), encoding, list);
            if constexpr (detail::discrete<Encoding>) {
                matrix_.build(std::move(list), encoding.size(), encoding.value_count());
            } else {
                matrix_.build(std::move(list), encoding.size(), 2);
            }
        }
    }

    void spread_bounds(double least_sum) {
        for (const detail::row_limits* limits : {&rule_.low, &rule_.high}) {
            if (limits->for_each_row) {
                detail::check_size(std::ssize(limits->values), row_count(), "bounds", "row");
            }
        }
        for (int row = 0; row < row_count(); ++row) {
            if (!(rule_.low[row] <= rule_.high[row])) {
                detail::refuse_numbered("no sum can keep the bounds of row ", row);
            }
            // Where no amounts cancel, a sum near its bound holds none that is larger than the bound. So a
            // forbidding amount does not loosen the row.
            double size = least_sum;
            for (const double limit : {rule_.low[row], rule_.high[row]}) {
                size = std::isfinite(limit) ? std::max(size, std::abs(limit)) : size;
            }
            ranges_.push_back({rule_.low[row], rule_.high[row],
                               least_sum > 0 ? std::min(tolerance_, rounding_share * size) : tolerance_});
        }
    }

    // Whether a sum holds amounts so large that it is rounded by a good share of the row's tolerance. It
    // would keep that error when they have gone.
    [[nodiscard]] bool is_too_coarse(int row, double sum) const {
        constexpr double least_inexact = 0x1p53;
        constexpr double room = 0x1p43;
        constexpr double few = 64;
        const double limit = tolerance_ > 0 ? room * ranges_[row].tolerance : least_inexact;
        return std::abs(sum) >= limit && few * matrix_.largest() >= limit;
    }

    [[nodiscard]] HILLWALK_COLD double total_after(const auto& step, int row) const {
        double sum = 0;
        const auto entries = matrix_.row(row);
        for (int rank = 0; rank < std::ssize(entries); ++rank) {
            const auto [item, value, added] = entries[rank];
            sum += step.after(item) == value ? added : 0;
        }
        return sum;
    }

    template <class Encoding>
    [[nodiscard]] double total(const Encoding& values, int row) const {
        double sum = 0;
        const auto entries = matrix_.row(row);
        for (int rank = 0; rank < std::ssize(entries); ++rank) {
            const auto [item, value, added] = entries[rank];
            if constexpr (detail::discrete<Encoding>) {
                sum += values[item] == value ? added : 0;
            } else {
                sum += values[item] * added;
            }
        }
        return sum;
    }

    [[nodiscard]] double amount_at([[maybe_unused]] int row, double sum) const {
        if constexpr (bounded) {
            const double excess = std::max(ranges_[row].low - sum, sum - ranges_[row].high);
            // A product, because a branch here could not be predicted.
            return std::max(excess, 0.0) * static_cast<double>(excess > ranges_[row].tolerance);
        } else {
            // A group that has lost all its items must be seen as empty, whatever rounding has left.
            sum = std::abs(sum) > tolerance_ ? sum : 0;
            if constexpr (std::invocable<const Rule&, int, double>) {
                return static_cast<double>(rule_(row, sum));
            } else {
                return static_cast<double>(rule_(sum));
            }
        }
    }

    void for_each_addend(const auto& step, auto visit) const {
        const auto visit_column = [&](int item, int value, double factor) {
            if (detail::is_left_out(step.values, value)) {
                return;
            }
            for (const auto& [row, added] : matrix_.column(item, value)) {
                visit(row, factor * added);
            }
        };
        for (int index = 0; index < step.size(); ++index) {
            const auto each = step[index];
            if constexpr (std::integral<decltype(each.to)>) {
                visit_column(each.item, each.from, -1);
                visit_column(each.item, each.to, 1);
            } else {
                visit_column(each.item, 1, each.to - each.from);
            }
        }
    }

    // Calls `visit(row, added)` once for each row whose sum the step changes.
    template <class Step>
    void for_each_touched(const cache& kept, const Step& step, auto visit) const {
        if constexpr (by_groups && Step::fixed_size > 0) {
            // One item goes from a group to another, and in a swap a second one goes the other way.
            const auto [item, from, to] = step[0];
            const auto coming_back = [&](int group) {
                return Step::fixed_size == 2 ? matrix_.size_in(step[Step::fixed_size - 1].item, group) : 0;
            };
            if (from != to && !detail::is_left_out(step.values, from)) {
                visit(from, coming_back(from) - matrix_.size_in(item, from));
            }
            if (from != to && !detail::is_left_out(step.values, to)) {
                visit(to, matrix_.size_in(item, to) - coming_back(to));
            }
        } else if (Step::fixed_size == 1 && has_one_column(step[0])) {
            for_each_addend(step, visit);
        } else {
            for_each_addend(step, [&](int row, double added) { kept.pending[row] += added; });
            for_each_addend(step, [&](int row, double /*added*/) {
                if (const double added = std::exchange(kept.pending[row], 0); added != 0) {
                    visit(row, added);
                }
            });
        }
    }

    static bool has_one_column(const change<double>& /*each*/) { return true; }
    [[nodiscard]] bool has_one_column(const change<int>& each) const {
        return matrix_.column(each.item, each.from).empty() || matrix_.column(each.item, each.to).empty();
    }

    std::optional<Addends> addends_; // Until the matrix is built.
    Rule rule_;
    std::conditional_t<by_groups, detail::load_matrix, detail::sum_matrix> matrix_;
    std::vector<range> ranges_;
    double tolerance_ = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
