#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/term.hpp>

#include <utility>

namespace hillwalk {

/// The term on items: an amount for each item and its value. A row is an item.
///
/// `costs` is a table `costs[item][value]` or a function `costs(item, value)`. For a subset or reals it may
/// be a list, whose `costs[item]` is multiplied by the value.
template <std::copy_constructible Costs>
class item_costs {
public:
    /// Tells the searches that no row depends on many items.
    static constexpr bool local = true;

    /// Keeps a copy of the costs. The problem checks their size.
    explicit item_costs(Costs costs) : costs_(std::move(costs)) {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        items_ = encoding.size();
        if constexpr (detail::number_list<Costs>) {
            static_assert(
                detail::quantitative<Encoding>,
                "hillwalk: on this encoding, item_costs needs a table costs[item][value] or a function");
            detail::check_size(std::ssize(costs_), items_, "costs", "item");
        } else if constexpr (detail::number_table<Costs>) {
            static_assert(detail::discrete<Encoding>,
                          "hillwalk: on reals, item_costs needs a list or a function");
            detail::check_table(costs_, items_, "item", detail::known_values(encoding), "value");
        } else {
            static_assert(
                std::is_invocable_r_v<double, const Costs&, int, value_of<Encoding>>,
                "hillwalk: item_costs needs a list, a table, or a function of an item and its value");
            static_assert(detail::discrete<Encoding> || !detail::truncates_reals<Costs>,
                          "hillwalk: on reals, the function of item_costs must take the value as a double");
        }
    }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return items_; }
    /// What one row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& values, int item) const {
        return cost(values, item, values[item]);
    }
    /// Makes the cache for a solution. This term needs none.
    static detail::no_cache start(const encoded auto& /*values*/, const auto& /*rows*/) { return {}; }

    /// The change that a step would cause in the weighted sum of the rows' amounts.
    [[nodiscard]] double delta(detail::no_cache /*cache*/, const auto& step, const auto& rows) const {
        double sum = 0;
        for (int index = 0; index < step.size(); ++index) {
            const auto [item, from, to] = step[index];
            sum += rows.weight(item) * (cost(step.values, item, to) - cost(step.values, item, from));
        }
        return sum;
    }

    /// Takes a step: records each row that changes.
    void apply(detail::no_cache cache, const auto& step, auto& rows) const {
        for_each_touched_row(
            cache, step, [&](int item, double before, double after) { rows.record(item, before, after); });
    }

    /// Calls `visit(row, before, after)` for each row that a step may change; see `row_listing_term_for`.
    void for_each_touched_row(detail::no_cache /*cache*/, const auto& step, auto visit) const {
        for (int index = 0; index < step.size(); ++index) {
            const auto [item, from, to] = step[index];
            visit(item, cost(step.values, item, from), cost(step.values, item, to));
        }
    }

    /// How many items a row depends on; see `focusing_term_for`.
    static int suspect_count(int /*item*/) { return 1; }
    /// One of those items.
    static int suspect(detail::no_cache /*cache*/, const encoded auto& /*values*/, int item, int /*rank*/) {
        return item;
    }

private:
    template <class Value>
    [[nodiscard]] double cost([[maybe_unused]] const auto& values, int item, Value value) const {
        if constexpr (detail::number_list<Costs>) {
            // An item that is not chosen costs nothing, even at an infinite price.
            const auto price = static_cast<double>(costs_[item]);
            return std::integral<std::remove_cvref_t<decltype(costs_[0])>> || value != 0 ? price * value : 0;
        } else {
            return detail::is_left_out(values, value) ? 0 : detail::look_up(costs_, item, value);
        }
    }

    Costs costs_;
    int items_ = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
