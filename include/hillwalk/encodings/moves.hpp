#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <ostream>

namespace hillwalk {

/// The move that exchanges the values at two indices.
struct swap_move {
    int first;  ///< The lower index. In a subset, the item that leaves.
    int second; ///< The higher index. In a subset, the item that enters.

    friend std::ostream& operator<<(std::ostream& out, swap_move move) {
        return out << "swap " << move.first << " and " << move.second;
    }
};

/// The move that takes an element out of a permutation, and puts it back elsewhere.
struct insert_move {
    int from; ///< The element's position before the move.
    int to;   ///< Its position after the move.

    friend std::ostream& operator<<(std::ostream& out, insert_move move) {
        return out << "insert from " << move.from << " at " << move.to;
    }
};

/// The move that reverses a part of a permutation.
struct reverse_move {
    int first; ///< The first position of that part.
    int last;  ///< Its last position, which is included.

    friend std::ostream& operator<<(std::ostream& out, reverse_move move) {
        return out << "reverse " << move.first << " to " << move.last;
    }
};

/// The move that exchanges two adjacent blocks of a permutation, and may reverse either. The right block may
/// be empty, which leaves a plain reversal.
struct block_move {
    int first;          ///< The first position of the left block.
    int middle;         ///< The first position of the right block.
    int end;            ///< The position after the right block.
    bool reverse_left;  ///< Whether the left block is reversed.
    bool reverse_right; ///< Whether the right block is reversed.

    friend std::ostream& operator<<(std::ostream& out, const block_move& move) {
        return out << "exchange " << move.first << " up to " << move.middle
                   << (move.reverse_left ? ", reversed," : "") << " with " << move.middle << " up to "
                   << move.end << (move.reverse_right ? ", reversed" : "");
    }
};

/// The move that adds an item to a subset, or takes it out if it is a member.
struct flip_move {
    int item; ///< The item that enters or leaves.

    friend std::ostream& operator<<(std::ostream& out, flip_move move) { return out << "flip " << move.item; }
};

/// The move that puts an item of an assignment in another group.
struct reassign_move {
    int item;  ///< The item that moves.
    int group; ///< Its new group.

    friend std::ostream& operator<<(std::ostream& out, reassign_move move) {
        return out << "reassign " << move.item << " to " << move.group;
    }
};

/// The move that gives one of the `reals` another value.
struct set_move {
    int item;     ///< The number's index.
    double value; ///< Its new value, within its bounds.

    friend std::ostream& operator<<(std::ostream& out, set_move move) {
        return out << "set " << move.item << " to " << move.value;
    }
};

/// The move that gives two of the `reals` other values at once.
struct set_two_move {
    set_move first;  ///< One change.
    set_move second; ///< The other, of a different item.

    friend std::ostream& operator<<(std::ostream& out, const set_two_move& move) {
        return out << move.first << " and " << move.second;
    }
};

/// The move that takes an item of `lists` out of its place, and puts it in another.
struct relocate_move {
    int item;     ///< The item that moves.
    int list;     ///< Its list after the move, which may be its own. `list_count()` leaves it out.
    int position; ///< Its position there after the move. It is 0 for an item that is left out.

    friend std::ostream& operator<<(std::ostream& out, relocate_move move) {
        return out << "relocate " << move.item << " to list " << move.list << " at " << move.position;
    }
};

/// Some consecutive positions of one of the `lists`.
struct list_segment {
    int list;  ///< The list.
    int first; ///< The first position.
    int end;   ///< The position after the last. If it is `first`, the segment is the gap before that.

    /// How many items it holds.
    [[nodiscard]] int size() const { return end - first; }
};

/// The move that exchanges two segments of `lists`, which must not overlap. With an empty second segment it
/// moves the first, or reverses it in its place. With the ends of two lists it is the 2-opt* of routing.
struct segment_move {
    list_segment one;      ///< A segment that is not empty.
    list_segment other;    ///< Another, of the same list or not.
    bool reversed = false; ///< Whether the first is reversed.

    friend std::ostream& operator<<(std::ostream& out, const segment_move& move) {
        return out << "exchange " << move.one.first << " up to " << move.one.end << " of list "
                   << move.one.list << (move.reversed ? ", reversed," : "") << " with " << move.other.first
                   << " up to " << move.other.end << " of list " << move.other.list;
    }
};

namespace detail {

// A move whose delta is to smooth the largest of the lists' amounts; see `smoothed`.
template <class Move>
struct smoothed_move : Move {};

constexpr block_move as_blocks(insert_move move) {
    return move.from <= move.to ? block_move{move.from, move.from + 1, move.to + 1, false, false}
                                : block_move{move.to, move.from, move.from + 1, false, false};
}

constexpr block_move as_blocks(reverse_move move) {
    return {move.first, move.last + 1, move.last + 1, true, false};
}

} // namespace detail

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
