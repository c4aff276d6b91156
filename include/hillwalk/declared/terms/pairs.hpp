#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/pair_graph.hpp>
#include <hillwalk/declared/detail/pair_table.hpp>
#include <hillwalk/declared/term.hpp>

#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace hillwalk {

/// A list of `item_pair`, or of pairs, tuples or arrays that hold two items and perhaps a factor.
template <class List>
concept pair_list = std::convertible_to<decltype(*std::declval<const List&>().begin()), item_pair> ||
                    requires(const List& list) { std::get<1>(*list.begin()); };

/// Every ordered pair of different items, with `factors[first][second]` or `factors(first, second)` as its
/// factor. Those whose factor is 0 are left out.
template <std::destructible Factors>
std::vector<item_pair> all_pairs(int items, const Factors& factors) {
    if constexpr (detail::number_table<Factors>) {
        try {
            detail::check_table(factors, items, "item", items, "item");
        } catch (const invalid_instance& error) {
            throw invalid_instance(std::string("the table of all_pairs: ") + error.what());
        }
    }
    std::vector<item_pair> list;
    for (int first = 0; first < items; ++first) {
        for (int second = 0; second < items; ++second) {
            if (const double factor = first == second ? 0 : detail::look_up(factors, first, second);
                factor != 0) {
                list.push_back({first, second, factor});
            }
        }
    }
    return list;
}

/// Each two different items once, the lower one first.
inline std::vector<item_pair> all_pairs(int items) {
    return all_pairs(items, [](int first, int second) { return first < second; });
}

/// The term on pairs: for each listed pair of items, its factor times an amount for their two values. A row
/// is a pair.
///
/// `amounts` is a table `amounts[a][b]`, a function `amounts(a, b)` such as `std::equal_to{}`, or a function
/// `amounts(first, second, a, b)` that also takes the items. With the first two, a delta takes constant time.
template <std::copy_constructible Amounts>
class pairs {
    using link = detail::pair_graph::link;
    using cache = detail::pair_table::entries;

    template <class Value>
    static constexpr bool takes_items = std::invocable<const Amounts&, int, int, Value, Value>;
    template <class Encoding>
    static constexpr bool tabulates = detail::discrete<Encoding> && !takes_items<value_of<Encoding>>;
    template <class Encoding>
    static constexpr bool binary = detail::discrete<Encoding> && detail::quantitative<Encoding>;

public:
    /// Tells the searches that no row depends on many items.
    static constexpr bool local = true;

    /// Takes the pairs of items, and the amounts for their values. The problem checks both.
    pairs(std::vector<item_pair> list, Amounts amounts)
        : list_(std::move(list)), amounts_(std::move(amounts)) {}

    template <pair_list List>
    pairs(const List& list, Amounts amounts) : amounts_(std::move(amounts)) {
        for (const auto& each : list) {
            if constexpr (std::convertible_to<decltype(each), item_pair>) {
                list_.push_back(each);
            } else {
                list_.push_back(std::apply(
                    [](auto first, auto second, auto... factor) {
                        return item_pair{static_cast<int>(first), static_cast<int>(second),
                                         static_cast<double>(factor)...};
                    },
                    each));
            }
        }
    }

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        using value = value_of<Encoding>;
        static_assert(
            (detail::number_table<Amounts> && detail::discrete<Encoding>) || takes_items<value> ||
                std::invocable<const Amounts&, value, value>,
            "hillwalk: pairs needs a table, a function of two values, or one of two items and two values");
        static_assert(detail::discrete<Encoding> || !detail::truncates_reals<Amounts>,
                      "hillwalk: on reals, the function of pairs must take the values as doubles");
        graph_.build(list_, encoding.size());
        if constexpr (tabulates<Encoding>) {
            if constexpr (detail::number_table<Amounts>) {
                detail::check_table(amounts_, detail::known_values(encoding), "value",
                                    detail::known_values(encoding), "value");
            }
            table_.plan(encoding.size(), encoding.value_count(),
                        [&](int one, int other) { return unit_amount(encoding, 0, 0, one, other); });
        }
    }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return static_cast<int>(list_.size()); }

    /// What one row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& values, int row) const {
        const auto [first, second, factor] = list_[row];
        return factor * unit_amount(values, first, second, values[first], values[second]);
    }

    /// Makes the cache for a solution: where it pays, a table of what each value of each item would amount
    /// to.
    template <encoded Encoding>
    cache start(const Encoding& values, const auto& rows) const {
        cache table;
        if (table_.active()) {
            table = table_.empty_table<binary<Encoding>>(values.size());
            for (int row = 0; row < row_count(); ++row) {
                reweigh(table, values, row, rows.weight(row));
            }
        }
        return table;
    }

    /// Updates the table when a row's weight has risen by `gain`.
    template <encoded Encoding>
    void reweigh(cache& table, const Encoding& values, int row, double gain) const {
        if constexpr (tabulates<Encoding>) {
            if (table_.active()) {
                const auto [first, second, factor] = list_[row];
                table_.add<binary<Encoding>>(table, {second, 0, factor}, values[first], gain * factor);
                table_.add<binary<Encoding>>(table, {first, 1, factor}, values[second], gain * factor);
            }
        }
    }

    /// The change that a step would cause in the weighted sum of the rows' amounts.
    template <std::destructible Step>
    [[nodiscard]] double delta(const cache& table, const Step& step, const auto& rows) const {
        if constexpr (tabulates<encoding_of<Step>> && Step::fixed_size > 0) {
            if (table_.active()) [[likely]] {
                return looked_up(table, step, rows);
            }
        }
        return summed(step, rows);
    }

    /// Takes a step: updates the cache, and records each row that changes.
    template <std::destructible Step, std::destructible Rows>
    void apply(cache& table, const Step& step, Rows& rows) const {
        if constexpr (Rows::tracks_rows) {
            for_each_touched(step,
                             [&](int row, double before, double after) { rows.record(row, before, after); });
        } else {
            rows.record(0, 0, delta(table, step, rows));
        }
        if constexpr (tabulates<encoding_of<Step>>) {
            for (int index = 0; table_.active() && index < step.size(); ++index) {
                const auto [item, from, to] = step[index];
                table_.update<binary<encoding_of<Step>>>(table, graph_[item], from, to, rows);
            }
        }
    }

    /// Calls `visit(row, before, after)` for each row that a step may change; see `row_listing_term_for`.
    void for_each_touched_row(const cache& /*table*/, const auto& step, auto visit) const {
        for_each_touched(step, visit);
    }

    /// Calls `visit(first, second)` for each pair; see `linking_term`.
    void for_each_link(auto visit) const {
        for (const item_pair& each : list_) {
            visit(each.first, each.second);
        }
    }

    /// How many items a row depends on; see `focusing_term_for`.
    static int suspect_count(int /*row*/) { return 2; }
    /// One of those items.
    [[nodiscard]] int suspect(const cache& /*table*/, const encoded auto& /*values*/, int row,
                              int rank) const {
        return rank == 0 ? list_[row].first : list_[row].second;
    }

    /// What is wrong with a broken row, in words.
    [[nodiscard]] HILLWALK_COLD std::string describe(const encoded auto& /*values*/, int row) const {
        return "items " + std::to_string(list_[row].first) + " and " + std::to_string(list_[row].second);
    }

private:
    template <class Step>
    using encoding_of = std::remove_cvref_t<decltype(Step::values)>;

    template <class Value>
    [[nodiscard]] double unit_amount(const auto& values, [[maybe_unused]] int first,
                                     [[maybe_unused]] int second, Value one, Value other) const {
        if (detail::is_left_out(values, one) || detail::is_left_out(values, other)) {
            return 0;
        }
        if constexpr (takes_items<Value>) {
            return static_cast<double>(amounts_(first, second, one, other));
        } else if constexpr (detail::number_table<Amounts>) {
            return static_cast<double>(amounts_[one][other]);
        } else {
            return static_cast<double>(amounts_(one, other));
        }
    }

    template <class Value>
    [[nodiscard]] double link_amount(const auto& values, int item, const link& to_other, Value own,
                                     Value other) const {
        return to_other.factor * (to_other.is_second()
                                      ? unit_amount(values, to_other.other, item, other, own)
                                      : unit_amount(values, item, to_other.other, own, other));
    }

    // Calls `visit(row, before, after)` once for each pair that the step may change.
    template <class Step>
    void for_each_touched(const Step& step, auto visit) const {
        constexpr bool alone = Step::fixed_size == 1;
        const bool only_equality = alone && table_.diagonal();
        for (int index = 0; index < step.size(); ++index) {
            const auto [item, from, to] = step[index];
            for (const link& each : from == to ? std::span<const link>() : graph_[item]) {
                const auto before = step.before(each.other);
                const auto after = alone ? before : step.after(each.other);
                const bool unaffected = only_equality && before != from && before != to;
                // A pair of two changed items is counted for the lower one.
                if (!unaffected && (alone || before == after || item < each.other)) {
                    visit(each.row(), link_amount(step.values, item, each, from, before),
                          link_amount(step.values, item, each, to, after));
                }
            }
        }
    }

    [[nodiscard]] double summed(const auto& step, const auto& rows) const {
        double sum = 0;
        for_each_touched(
            step, [&](int row, double before, double after) { sum += rows.weight(row) * (after - before); });
        return sum;
    }

    template <class Step>
    [[nodiscard]] double looked_up(const cache& table, const Step& step, const auto& rows) const {
        constexpr bool is_binary = binary<encoding_of<Step>>;
        const change<int> one = step[0];
        double sum = table_.delta<is_binary>(table, one.item, one.from, one.to);
        if constexpr (Step::fixed_size == 2) {
            const change<int> two = step[1];
            sum += table_.delta<is_binary>(table, two.item, two.from, two.to);
            // Each look-up took the other item to stay, which is wrong for a pair of the two.
            graph_.for_each_between(one.item, two.item, [&](const link& each) {
                const auto at = [&](int own, int other) {
                    return link_amount(step.values, one.item, each, own, other);
                };
                sum += rows.weight(each.row()) * (at(one.to, two.to) - at(one.to, two.from) -
                                                  at(one.from, two.to) + at(one.from, two.from));
            });
        }
        return sum;
    }

    std::vector<item_pair> list_;
    Amounts amounts_;
    detail::pair_graph graph_;
    detail::pair_table table_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
