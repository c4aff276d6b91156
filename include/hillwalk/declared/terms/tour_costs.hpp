#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/orders/detail/step_splices.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/detail/adjacency.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// What `tour_costs` and `path_costs` share. An order or a list is one row, because a reversal would renumber
// any smaller ones.
template <class Costs, bool Closed>
class successions {
public:
    explicit successions(Costs costs) : costs_(std::move(costs)) {}

    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        static_assert(
            has_order<Encoding> || (!Closed && has_groups<Encoding>),
            "hillwalk: tour_costs needs an order, and path_costs an order, lists or an assignment; on "
            "another encoding use pairs");
        size_ = encoding.size();
        if constexpr (has_lists<Encoding>) {
            rows_ = encoding.list_count();
        }
        const int elements = has_lists<Encoding> ? size_ : encoding.value_count();
        if constexpr (number_table<Costs>) {
            check_table(costs_, elements, "element", elements, "element");
        }
        symmetric_ = true;
        for (int one = 0; one < elements && symmetric_; ++one) {
            for (int other = 0; other < one; ++other) {
                symmetric_ = symmetric_ && cost_between(one, other) == cost_between(other, one);
            }
        }
    }

    [[nodiscard]] double cost_between(int from, int to) const { return look_up(costs_, from, to); }
    [[nodiscard]] bool symmetric() const { return symmetric_; }

    [[nodiscard]] int row_count() const { return rows_; }

    template <encoded Encoding>
    [[nodiscard]] double amount(const Encoding& values, [[maybe_unused]] int row) const {
        if constexpr (has_lists<Encoding>) {
            return links_within({values.list(row)});
        } else {
            return sum_of_links(Closed ? 0 : 1, size_, [&](int position) { return values[position]; });
        }
    }

    // The cache holds the rows' amounts, unless only their sum counts.
    template <class Rows>
    std::vector<double> start(const encoded auto& values, const Rows& /*rows*/) const {
        std::vector<double> amounts(Rows::tracks_rows ? rows_ : 0);
        for (int row = 0; row < std::ssize(amounts); ++row) {
            amounts[row] = amount(values, row);
        }
        return amounts;
    }

    template <class Rows>
    [[nodiscard]] double delta(const std::vector<double>& /*amounts*/, const auto& step,
                               const Rows& rows) const {
        double sum = -0.0; // A compiler may leave out adding to -0, but not to 0.
        for_each_change<Rows::tracks_rows>(
            step, [&](int row, double change, auto /*from_scratch*/) { sum += rows.weight(row) * change; });
        return sum;
    }

    void for_each_touched_row(const std::vector<double>& amounts, const auto& step, auto visit) const {
        for_each_change<true>(step, [&](int row, double change, auto from_scratch) {
            const double before = amounts[row];
            // Whether the row holds must not depend on rounding errors.
            constexpr double doubtful_share = 1e-6;
            const bool is_sure = change == 0 || (before + change) / before > doubtful_share;
            visit(row, before, is_sure ? before + change : from_scratch());
        });
    }

    template <class Rows>
    void apply([[maybe_unused]] std::vector<double>& amounts, const auto& step, Rows& rows) const {
        if constexpr (Rows::tracks_rows) {
            for_each_touched_row(amounts, step, [&](int row, double before, double after) {
                amounts[row] = after;
                rows.record(row, before, after);
            });
        } else {
            for_each_change<false>(
                step, [&](int row, double change, auto /*from_scratch*/) { rows.record(row, 0, change); });
        }
    }

    [[nodiscard]] int suspect_count(int /*row*/) const { return size_; }
    template <encoded Encoding>
    [[nodiscard]] int suspect(const std::vector<double>& /*amounts*/, const Encoding& values,
                              [[maybe_unused]] int row, int index) const {
        if constexpr (has_lists<Encoding>) {
            const auto items = values.list(values[index]);
            const int first = std::max(0, values.rank_of(index) - 1);
            const int end = std::min(static_cast<int>(items.size()), values.rank_of(index) + 2);
            return values[index] == row && links_within({items.subspan(first, end - first)}) > 0 ? index
                                                                                                 : no_item;
        } else {
            return sum_of_links(index, index + 2, [&](int at) { return values[at]; }) > 0 ? index : no_item;
        }
    }

private:
    template <class Step>
    static constexpr bool is_on_lists = has_lists<std::remove_cvref_t<decltype(Step::values)>>;

    [[nodiscard]] double links_within(const piece& items) const {
        double sum = 0;
        for (int index = 1; index < items.size(); ++index) {
            sum += cost_between(items[index - 1], items[index]);
        }
        return sum;
    }

    // Calls `visit(row, change, from_scratch)` for each row that the step touches, where `from_scratch()`
    // computes its new amount. Unless `ByRow`, only the sum of the changes is right.
    template <bool ByRow, class Step>
    void for_each_change(const Step& step, auto visit) const {
        if constexpr (is_on_lists<Step>) {
            const splices changes = splices_of_step(step);
            for (const splice& change : changes) {
                const auto items = step.values.list(change.list);
                // A segment that goes to another list takes its inner links along.
                const double moved =
                    ByRow && changes.count == 2
                        ? links_within({change.pieces[0].items}) -
                              links_within({items.subspan(change.first, change.end - change.first)})
                        : 0;
                visit(change.list, change_by(items, change) + moved,
                      [&] { return amount_after(items, change); });
            }
        } else {
            visit(0, change_by(step), [&] {
                return sum_of_links(Closed ? 0 : 1, size_,
                                    [&](int position) { return step.after(position); });
            });
        }
    }

    [[nodiscard]] double link_in_list(int from, int to) const {
        return from == list_end || to == list_end ? 0 : cost_between(from, to);
    }

    [[nodiscard]] double change_by(std::span<const int> items, const splice& change) const {
        double sum = 0;
        for_each_joined(items, change, [&](int from, int to) { sum += link_in_list(from, to); });
        for_each_parted(items, change, [&](int from, int to) { sum -= link_in_list(from, to); });
        for (const piece& each : change.pieces) {
            sum += each.reversed && !symmetric_ ? links_within(each) - links_within({each.items}) : 0;
        }
        return sum;
    }

    [[nodiscard]] double amount_after(std::span<const int> items, const splice& change) const {
        double sum = links_within({items.first(change.first)}) + links_within({items.subspan(change.end)});
        for_each_joined(items, change, [&](int from, int to) { sum += link_in_list(from, to); });
        for (const piece& each : change.pieces) {
            sum += links_within(each);
        }
        return sum;
    }

    // Of the elements at two positions. Positions -1 and n lie beyond the ends of a path, and wrap in a tour.
    [[nodiscard]] double link(int from, int to, auto element_at) const {
        if (from < 0 || to == size_) [[unlikely]] {
            if (!Closed) {
                return 0;
            }
            from = from < 0 ? size_ - 1 : from;
            to = to == size_ ? 0 : to;
        }
        return cost_between(element_at(from), element_at(to));
    }

    // Of the links that lead to the positions from `first` up to `end`.
    [[nodiscard]] double sum_of_links(int first, int end, auto element_at) const {
        double sum = 0;
        for (int position = first; position < end; ++position) {
            sum += link(position - 1, position, element_at);
        }
        return sum;
    }

    [[nodiscard]] double change_of_links(const auto& step, int first, int end) const {
        return sum_of_links(first, end, [&](int position) { return step.after(position); }) -
               sum_of_links(first, end, [&](int position) { return step.before(position); });
    }

    template <class Encoding, int Count>
    [[nodiscard]] double change_by(const short_step<Encoding, Count>& step) const {
        double sum = 0;
        for (const auto& each : step.changes) {
            // A link between two changed items is counted for the one that it leads to.
            const int next = Closed && each.item + 1 == size_ ? 0 : each.item + 1;
            const bool shared = next == step[0].item || next == step[Count - 1].item;
            sum += change_of_links(step, each.item, each.item + (shared ? 1 : 2));
        }
        return Count == 2 && step[0].item == step[Count - 1].item ? 0 : sum;
    }

    template <class Encoding>
    [[nodiscard]] double change_by(const block_step<Encoding>& step) const {
        const block_move& move = step.blocks;
        if (step.size() == size_ || (!symmetric_ && (move.reverse_left || move.reverse_right))) [[unlikely]] {
            return change_of_links(step, move.first, move.end + (step.size() == size_ ? 0 : 1));
        }
        const auto element_at = [&](int position) { return step.before(position); };
        double added = 0;
        double dropped = 0;
        for_each_seam(move, [&](int from, int to) { added += link(from, to, element_at); });
        for_each_cut(move, [&](int from, int to) { dropped += link(from, to, element_at); });
        return added - dropped;
    }

    Costs costs_;
    int size_ = 0;
    int rows_ = 1;
    bool symmetric_ = false;
};

} // namespace detail

/// The term on neighbors in an order: an amount for each element and the next, such as a set-up time. `costs`
/// is a table `costs[from][to]` or a function `costs(from, to)`. On an assignment, the amount is for the
/// groups of each item and the next, as for a change of shift. On `lists` it is for each item and the
/// next one in its list, and a row is a list.
template <std::copy_constructible Costs>
struct path_costs : detail::successions<Costs, false> {
    /// Keeps a copy of the costs. The problem checks their size.
    explicit path_costs(Costs costs) : detail::successions<Costs, false>(std::move(costs)) {}
};

/// The term for a closed tour: like `path_costs`, but the last element also leads back to the first.
template <std::copy_constructible Costs>
struct tour_costs : detail::successions<Costs, true> {
    /// Keeps a copy of the costs. The problem checks their size.
    explicit tour_costs(Costs costs) : detail::successions<Costs, true>(std::move(costs)) {}
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
