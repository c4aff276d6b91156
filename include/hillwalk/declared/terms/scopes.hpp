#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/item_marks.hpp>
#include <hillwalk/declared/detail/packed_lists.hpp>
#include <hillwalk/declared/term.hpp>

#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk {

/// The term on scopes: any function of the values of a list of items, computed again only when one of them
/// changes. A row is a list.
///
/// It calls `function(values)` or `function(row, values)`, with a `std::span<const int>` of the values in the
/// list's order, or of `double` for reals.
template <std::copy_constructible Function>
class scopes {
    template <class Value>
    struct cache {
        std::vector<double> amounts;
        mutable std::vector<Value> gathered;
        mutable detail::item_marks seen; // The rows that are computed for the present step.
    };

public:
    /// The function may depend on the order of the values in any way.
    static constexpr bool opaque = true;

    /// Takes the items of each scope, and the function of their values.
    scopes(std::vector<std::vector<int>> lists, Function function)
        : items_of_(std::move(lists)), function_(std::move(function)) {}

    /// With one scope, of all the items.
    explicit scopes(Function function) : function_(std::move(function)), whole_(true) {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        using values = std::span<const value_of<Encoding>>;
        static_assert(
            std::invocable<const Function&, values> || std::invocable<const Function&, int, values>,
            "hillwalk: scopes needs a function of a std::span of the values, or of the row and such a span");
        if (whole_) {
            items_of_.assign(1, std::vector<int>(encoding.size()));
            std::iota(items_of_[0].begin(), items_of_[0].end(), 0);
        }
        rows_of_.fill(encoding.size(), [&](auto add) {
            for (int row = 0; row < row_count(); ++row) {
                for (const int item : items_of_[row]) {
                    detail::check_index(item, encoding.size(), "item", "scope", row);
                    add(item, row);
                }
            }
        });
    }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return static_cast<int>(items_of_.size()); }

    /// What one row amounts to, computed from scratch.
    template <encoded Encoding>
    [[nodiscard]] double amount(const Encoding& values, int row) const {
        std::vector<value_of<Encoding>> gathered;
        return computed(row, gathered, [&](int item) { return values[item]; });
    }

    /// Makes the cache for a solution: each row's amount.
    template <encoded Encoding>
    cache<value_of<Encoding>> start(const Encoding& values, const auto& /*rows*/) const {
        cache<value_of<Encoding>> fresh;
        for (int row = 0; row < row_count(); ++row) {
            fresh.amounts.push_back(amount(values, row));
        }
        return fresh;
    }

    /// The change that a step would cause in the weighted sum of the rows' amounts.
    [[nodiscard]] double delta(const auto& kept, const auto& step, const auto& rows) const {
        double sum = 0;
        for_each_touched(kept, step, [&](int row, double after) {
            sum += rows.weight(row) * (after - kept.amounts[row]);
        });
        return sum;
    }

    /// Takes a step: updates the cache, and records each row that changes.
    void apply(auto& kept, const auto& step, auto& rows) const {
        for_each_touched(kept, step, [&](int row, double after) {
            rows.record(row, std::exchange(kept.amounts[row], after), after);
        });
    }

    /// Calls `visit(row, before, after)` for each row that a step may change; see `row_listing_term_for`.
    void for_each_touched_row(const auto& kept, const auto& step, auto visit) const {
        for_each_touched(kept, step, [&](int row, double after) { visit(row, kept.amounts[row], after); });
    }

    /// How many items a row depends on; see `focusing_term_for`.
    [[nodiscard]] int suspect_count(int row) const { return static_cast<int>(items_of_[row].size()); }
    /// One of those items.
    [[nodiscard]] int suspect(const auto& /*kept*/, const encoded auto& /*values*/, int row, int rank) const {
        return items_of_[row][rank];
    }

private:
    template <class Value>
    double computed(int row, std::vector<Value>& gathered, auto value_at) const {
        const std::vector<int>& items = items_of_[row];
        gathered.resize(items.size());
        for (std::size_t rank = 0; rank < items.size(); ++rank) {
            gathered[rank] = value_at(items[rank]);
        }
        const std::span<const Value> values(gathered);
        if constexpr (std::invocable<const Function&, int, std::span<const Value>>) {
            return static_cast<double>(function_(row, values));
        } else {
            return static_cast<double>(function_(values));
        }
    }

    void for_each_touched(const auto& kept, const auto& step, auto visit) const {
        kept.seen.start_over(row_count());
        for (int index = 0; index < step.size(); ++index) {
            for (const int row : rows_of_[step[index].item]) {
                if (kept.seen.is_new(row)) {
                    visit(row, computed(row, kept.gathered, [&](int item) { return step.after(item); }));
                }
            }
            // There is no other row to find.
            if (whole_) {
                return;
            }
        }
    }

    std::vector<std::vector<int>> items_of_;
    detail::packed_lists<int> rows_of_;
    Function function_;
    bool whole_ = false;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
