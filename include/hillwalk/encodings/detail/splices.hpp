#pragma once

#include <hillwalk/encodings/lists.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <span>

// One description for what any move does to `lists`, or to a permutation, which counts as one list.
namespace hillwalk::detail {

inline std::span<const int> list_of(const lists& all, int index) {
    return all.list(index);
}
inline std::span<const int> list_of(const values<int>& order, int /*index*/) {
    return {order.begin(), order.end()};
}

inline int list_count_of(const lists& all) {
    return all.list_count();
}
constexpr int list_count_of(const values<int>& /*order*/) {
    return 1;
}

// Consecutive items of a list as it is before the move.
struct piece {
    std::span<const int> items{};
    bool reversed = false;

    [[nodiscard]] int size() const { return static_cast<int>(items.size()); }
    int operator[](int index) const { return items[reversed ? size() - 1 - index : index]; }
};

// The positions `first` up to `end` of a list are replaced by the pieces, some of which may be empty.
struct splice {
    int list = 0;
    int first = 0;
    int end = 0;
    std::array<piece, 3> pieces{};
};

// A move changes two lists at most. The items that are left out are no list.
struct splices {
    std::array<splice, 2> each{};
    int count = 0;

    [[nodiscard]] auto begin() const { return each.begin(); }
    [[nodiscard]] auto end() const { return each.begin() + count; }
};

template <class Order>
splices splices_of(const Order& order, const segment_move& move) {
    const auto items = [&](int list, int first, int end, bool reversed = false) {
        return piece{list_of(order, list).subspan(first, end - first), reversed};
    };
    const auto& [one, other, reversed] = move;
    const piece first = items(one.list, one.first, one.end, reversed);
    const piece second = items(other.list, other.first, other.end);
    splices found;
    const auto add = [&](const splice& change) {
        if (change.list < list_count_of(order)) {
            found.each[found.count++] = change;
        }
    };
    if (one.list != other.list) {
        add({one.list, one.first, one.end, {second}});
        add({other.list, other.first, other.end, {first}});
    } else if (one.end <= other.first) {
        add({one.list, one.first, other.end, {second, items(one.list, one.end, other.first), first}});
    } else if (other.end <= one.first) {
        add({one.list, other.first, one.end, {first, items(one.list, other.end, one.first), second}});
    }
    return found;
}

inline splices splices_of(const lists& all, relocate_move move) {
    const int rank = all.rank_of(move.item);
    const int gap = move.position + (move.list == all[move.item] && move.position > rank ? 1 : 0);
    return splices_of(all, segment_move{{all[move.item], rank, rank + 1}, {move.list, gap, gap}});
}

template <class Order>
splices splices_of(const Order& order, swap_move move) {
    const auto place = [&](int index) -> list_segment {
        if constexpr (std::derived_from<Order, lists>) {
            return {order[index], order.rank_of(index), order.rank_of(index) + 1};
        } else {
            return {0, index, index + 1};
        }
    };
    return splices_of(order, segment_move{place(move.first), place(move.second)});
}

inline splices splices_of(const values<int>& order, const block_move& move) {
    const std::span<const int> all = list_of(order, 0);
    const piece right{all.subspan(move.middle, move.end - move.middle), move.reverse_right};
    const piece left{all.subspan(move.first, move.middle - move.first), move.reverse_left};
    return {{splice{0, move.first, move.end, {right, left}}}, 1};
}

// What stands before a list's first item, and after its last.
inline constexpr int list_end = -1;

// Calls `visit(before, after)` for each two neighbors that a splice joins.
void for_each_joined(std::span<const int> items, const splice& change, auto visit) {
    int last = change.first > 0 ? items[change.first - 1] : list_end;
    for (const piece& each : change.pieces) {
        if (each.size() > 0) {
            visit(last, each[0]);
            last = each[each.size() - 1];
        }
    }
    visit(last, change.end < std::ssize(items) ? items[change.end] : list_end);
}

// The same for those that it parts.
void for_each_parted(std::span<const int> items, const splice& change, auto visit) {
    const auto part = [&](int gap) {
        visit(gap > 0 ? items[gap - 1] : list_end, gap < std::ssize(items) ? items[gap] : list_end);
    };
    part(change.first);
    // Only a move within a list has more than one piece, and then they are its own items.
    const bool is_within = change.pieces[1].size() + change.pieces[2].size() > 0;
    for (const piece& each : change.pieces) {
        if (is_within && each.size() > 0 && each.items.data() != &items[change.first]) {
            part(static_cast<int>(each.items.data() - items.data()));
        }
    }
    if (change.end > change.first) {
        part(change.end);
    }
}

} // namespace hillwalk::detail
