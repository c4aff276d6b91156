#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/orders/detail/step_splices.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/detail/adjacency.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace hillwalk {
namespace detail {

// What `tour_costs` and `path_costs` share. It has one row, because a reversal would renumber any others.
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

    static int row_count() { return 1; }

    template <encoded Encoding>
    [[nodiscard]] double amount(const Encoding& values, int /*row*/) const {
        if constexpr (has_lists<Encoding>) {
            double sum = 0;
            for (int list = 0; list < values.list_count(); ++list) {
                sum += links_within({values.list(list)});
            }
            return sum;
        } else {
            return sum_of_links(Closed ? 0 : 1, size_, [&](int position) { return values[position]; });
        }
    }

    static no_cache start(const encoded auto& /*values*/, const auto& /*rows*/) { return {}; }

    [[nodiscard]] double delta(no_cache /*cache*/, const auto& step, const auto& rows) const {
        return rows.weight(0) * change_in(step);
    }

    template <class Rows>
    void apply(no_cache /*cache*/, const auto& step, Rows& rows) const {
        if constexpr (Rows::tracks_rows) {
            const double before = rows.broken.empty() ? 0 : rows.broken.front().amount;
            double after = before + change_in(step);
            // Whether the row holds must not depend on rounding errors.
            constexpr double doubtful_share = 1e-6;
            if (after != before && !(after > doubtful_share * before)) {
                after = amount_after(step);
            }
            rows.record(0, before, after);
        } else {
            rows.record(0, 0, change_in(step));
        }
    }

    [[nodiscard]] int suspect_count(int /*row*/) const { return size_; }
    template <encoded Encoding>
    [[nodiscard]] int suspect(no_cache /*cache*/, const Encoding& values, int /*row*/, int index) const {
        if constexpr (has_lists<Encoding>) {
            const auto items = values.list(values[index]);
            const int first = std::max(0, values.rank_of(index) - 1);
            const int end = std::min(static_cast<int>(items.size()), values.rank_of(index) + 2);
            const bool is_out = is_left_out(values, values[index]);
            return !is_out && links_within({items.subspan(first, end - first)}) > 0 ? index : no_item;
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

    template <class Step>
    [[nodiscard]] double change_in(const Step& step) const {
        if constexpr (is_on_lists<Step>) {
            double sum = 0;
            const auto cost = [&](int from, int to) {
                return from == list_end || to == list_end ? 0 : cost_between(from, to);
            };
            for (const splice& change : splices_of_step(step)) {
                const auto items = step.values.list(change.list);
                for_each_joined(items, change, [&](int from, int to) { sum += cost(from, to); });
                for_each_parted(items, change, [&](int from, int to) { sum -= cost(from, to); });
                for (const piece& each : change.pieces) {
                    sum += each.reversed && !symmetric_ ? links_within(each) - links_within({each.items}) : 0;
                }
            }
            return sum;
        } else {
            return change_by(step);
        }
    }

    template <class Step>
    [[nodiscard]] double amount_after(const Step& step) const {
        if constexpr (is_on_lists<Step>) {
            auto moved = step.values;
            moved.apply(move_of_step(step));
            return amount(moved, 0);
        } else {
            return sum_of_links(Closed ? 0 : 1, size_, [&](int position) { return step.after(position); });
        }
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
    bool symmetric_ = false;
};

} // namespace detail

/// The term on neighbors in an order: an amount for each element and the next, such as a set-up time. `costs`
/// is a table `costs[from][to]` or a function `costs(from, to)`. On an assignment, the amount is for the
/// groups of each item and the next, as for a change of shift. On `lists` it is for each item and the
/// next one in its list.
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
