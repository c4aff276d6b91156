#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/lists.hpp>

#include <concepts>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// The term on the optional items of `lists`: an amount for each item that is in no list, such as a lost
/// profit. A row is an item. As a constraint, it keeps the items in whose amount is not 0.
template <std::copy_constructible Amounts>
class left_out {
public:
    /// Tells the searches that no row depends on many items.
    static constexpr bool local = true;

    /// Takes one number for all items, a list `amounts[item]`, or a function `amounts(item)`.
    explicit left_out(Amounts amounts) : amounts_(std::move(amounts)) {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        static_assert(std::derived_from<Encoding, lists>, "hillwalk: left_out needs lists");
        if (!encoding.has_optional_items()) {
            throw invalid_instance("no item can be left out, unless the lists are made with optional_items");
        }
        items_ = encoding.size();
        outside_ = encoding.list_count();
        if constexpr (detail::number_list<Amounts>) {
            detail::check_size(std::ssize(amounts_), items_, "amounts", "item");
        }
    }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return items_; }
    /// What one row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& values, int item) const {
        return amount_in(values[item], item);
    }
    /// Makes the cache for a solution. This term needs none.
    static detail::no_cache start(const encoded auto& /*values*/, const auto& /*rows*/) { return {}; }

    /// The change that a step would cause in the weighted sum of the rows' amounts.
    [[nodiscard]] double delta(detail::no_cache cache, const auto& step, const auto& rows) const {
        double sum = 0;
        for_each_touched_row(cache, step, [&](int item, double before, double after) {
            sum += rows.weight(item) * (after - before);
        });
        return sum;
    }

    /// Takes a step: records each row that changes.
    void apply(detail::no_cache cache, const auto& step, auto& rows) const {
        for_each_touched_row(
            cache, step, [&](int item, double before, double after) { rows.record(item, before, after); });
    }

    /// Calls `visit(row, before, after)` for each row that a step changes; see `row_listing_term_for`.
    void for_each_touched_row(detail::no_cache /*cache*/, const auto& step, auto visit) const {
        for (int index = 0; index < step.size(); ++index) {
            if (const auto [item, from, to] = step[index]; (from == outside_) != (to == outside_)) {
                visit(item, amount_in(from, item), amount_in(to, item));
            }
        }
    }

    /// How many items a row depends on; see `focusing_term_for`.
    static int suspect_count(int /*item*/) { return 1; }
    /// That item.
    static int suspect(detail::no_cache /*cache*/, const encoded auto& /*values*/, int item, int /*rank*/) {
        return item;
    }

private:
    [[nodiscard]] double amount_in(int list, [[maybe_unused]] int item) const {
        if (list != outside_) {
            return 0;
        }
        if constexpr (std::is_arithmetic_v<Amounts>) {
            return static_cast<double>(amounts_);
        } else if constexpr (detail::number_list<Amounts>) {
            return static_cast<double>(amounts_[item]);
        } else {
            return static_cast<double>(amounts_(item));
        }
    }

    Amounts amounts_;
    int items_ = 0;
    int outside_ = 0;
};

namespace detail {

template <class Term>
inline constexpr bool is_left_out_term = false;
template <class Amounts>
inline constexpr bool is_left_out_term<left_out<Amounts>> = true;

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
