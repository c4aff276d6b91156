#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/max_tree.hpp>
#include <hillwalk/declared/term_structure.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// The `rows` of a term inside another: each weighs 1, and `record` hears of each that changes.
template <class Record>
struct heard_rows {
    static constexpr bool tracks_rows = true;
    static constexpr double weight(int /*row*/) { return 1; }
    Record record;
};
template <class Record>
heard_rows(Record) -> heard_rows<Record>;

} // namespace detail

/// The term on the largest row of another term, such as a makespan or the longest way to a site. It has one
/// row, which is 0 if the other has none.
///
///     minimize("makespan", largest{sums{group_loads{durations}}})
///
/// The other term must record the true amounts of its rows where `rows.tracks_rows` is true.
template <part Term>
class largest {
    template <class Encoding>
    struct cache {
        term_cache<Term, Encoding> inner{};
        detail::max_tree amounts;
        mutable std::vector<int> changed; // The rows of the step that is being priced.
        mutable std::vector<char> is_changed;
    };

public:
    /// As the other term; see `interchanging_term`.
    static constexpr bool interchanges = interchanging_term<Term>;
    /// As the other term; see `opaque_term`.
    static constexpr bool opaque = opaque_term<Term>;

    /// Takes the term whose rows are compared.
    explicit largest(Term term) : term_(std::move(term)) {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare([[maybe_unused]] const Encoding& encoding) {
        static_assert(term_for<Term, Encoding>, "hillwalk: largest needs a term, such as sums or item_costs");
        if constexpr (prepared_term_for<Term, Encoding>) {
            term_.prepare(encoding);
        }
    }

    /// Tells the other term; see `direction_aware_term`.
    void be_maximized()
        requires direction_aware_term<Term>
    {
        term_.be_maximized();
    }

    /// How many rows the term has; see `term_for`.
    static int row_count() { return 1; }

    /// What the row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& values, int /*row*/) const {
        double most = term_.row_count() > 0 ? -HUGE_VAL : 0;
        for (int row = 0; row < term_.row_count(); ++row) {
            most = detail::larger(most, term_.amount(values, row));
        }
        return most;
    }

    /// Makes the cache for a solution: that of the other term, and its rows' amounts.
    template <encoded Encoding>
    cache<Encoding> start(const Encoding& values, const auto& /*rows*/) const {
        cache<Encoding> fresh;
        detail::heard_rows rows{[](int /*row*/, double /*before*/, double /*after*/) {}};
        fresh.inner = term_.start(values, rows);
        fresh.amounts.fill(term_.row_count(), [&](int row) -> double {
            if constexpr (caching_term_for<Term, Encoding>) {
                return term_.cached_amount(fresh.inner, row);
            } else {
                return term_.amount(values, row);
            }
        });
        fresh.is_changed.resize(term_.row_count());
        return fresh;
    }

    /// The same as `amount`, from the cache.
    static double cached_amount(const auto& kept, int /*row*/) { return kept.amounts.largest(); }

    /// The change that a step would cause in the weighted amount.
    [[nodiscard]] double delta(const auto& kept, const auto& step, const auto& rows) const {
        const double before = kept.amounts.largest();
        double most = -HUGE_VAL;
        bool touches_largest = false;
        kept.changed.clear();
        for_each_load_change(kept, step, [&](int row, double /*before*/, double after) {
            most = detail::larger(most, after);
            touches_largest = touches_largest || kept.amounts.numbers()[row] == before;
            kept.changed.push_back(row);
        });
        if (touches_largest && most < before) {
            mark_changed(kept, 1);
            most = kept.amounts.largest_but([&](int row) { return kept.is_changed[row] != 0; }, most);
            mark_changed(kept, 0);
        } else {
            most = detail::larger(most, before);
        }
        return most == before ? 0 : rows.weight(0) * (most - before);
    }

    /// Takes a step: updates the cache, and records the row.
    void apply(auto& kept, const auto& step, auto& rows) const {
        const double before = kept.amounts.largest();
        detail::heard_rows inner_rows{
            [&](int row, double /*before*/, double after) { kept.amounts.set(row, after); }};
        term_.apply(kept.inner, step, inner_rows);
        rows.record(0, before, kept.amounts.largest());
    }

    /// The amounts of the other term's rows; see `bottleneck_term_for`.
    static std::span<const double> row_loads(const auto& kept) { return kept.amounts.numbers(); }
    /// The largest of those.
    static double largest_load(const auto& kept) { return kept.amounts.largest(); }

    /// Calls `visit(row, before, after)` for each of those that a step may change.
    template <encoded Encoding>
    void for_each_load_change(const cache<Encoding>& kept, const auto& step, auto visit) const {
        if constexpr (row_listing_term_for<Term, Encoding>) {
            term_.for_each_touched_row(kept.inner, step, visit);
        } else {
            auto copy = kept.inner;
            // A term may record a row more than once in a step, and then the last amount counts.
            std::vector<std::pair<int, double>> amounts;
            detail::heard_rows rows{[&](int row, double /*before*/, double after) {
                std::erase_if(amounts, [&](const auto& earlier) { return earlier.first == row; });
                amounts.emplace_back(row, after);
            }};
            term_.apply(copy, step, rows);
            for (const auto& [row, after] : amounts) {
                visit(row, kept.amounts.numbers()[row], after);
            }
        }
    }

    /// Calls `visit(item)` for the items whose change might lower one of those.
    template <encoded Encoding>
    void for_each_reliever([[maybe_unused]] const auto& kept, const Encoding& values,
                           [[maybe_unused]] int row, auto visit) const {
        if constexpr (focusing_term_for<Term, Encoding>) {
            for (int rank = 0, count = term_.suspect_count(row); rank < count; ++rank) {
                if (const int item = term_.suspect(kept.inner, values, row, rank); item != no_item) {
                    visit(item);
                }
            }
        } else {
            for (int item = 0; item < values.size(); ++item) {
                visit(item);
            }
        }
    }

    /// Which row is the largest, in words.
    [[nodiscard]] HILLWALK_COLD std::string describe(const encoded auto& values, int /*row*/) const {
        const double most = amount(values, 0);
        int row = 0;
        while (row + 1 < term_.row_count() && term_.amount(values, row) != most) {
            ++row;
        }
        return "the largest is row " + std::to_string(row);
    }

private:
    static void mark_changed(const auto& kept, char mark) {
        for (const int row : kept.changed) {
            kept.is_changed[row] = mark;
        }
    }

    Term term_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
