#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <ostream>

namespace hillwalk {

/// Exchanges the values at two indices. In a subset `first` leaves and `second` enters; elsewhere `first` is
/// the lower index.
struct swap_move {
    int first;
    int second;

    friend std::ostream& operator<<(std::ostream& out, swap_move move) {
        return out << "swap " << move.first << " and " << move.second;
    }
};

/// Takes the element at position `from` out of a permutation, and puts it back so that it stands at `to`.
struct insert_move {
    int from;
    int to;

    friend std::ostream& operator<<(std::ostream& out, insert_move move) {
        return out << "insert from " << move.from << " at " << move.to;
    }
};

/// Reverses the positions of a permutation from `first` to `last`, both included.
struct reverse_move {
    int first;
    int last;

    friend std::ostream& operator<<(std::ostream& out, reverse_move move) {
        return out << "reverse " << move.first << " to " << move.last;
    }
};

/// Exchanges two adjacent blocks of an order, and may reverse either. The left one is from `first` up to
/// `middle`, and the right one from there up to `end`. The right one may be empty, which leaves a plain
/// reversal.
struct block_move {
    int first;
    int middle;
    int end;
    bool reverse_left;
    bool reverse_right;

    friend std::ostream& operator<<(std::ostream& out, const block_move& move) {
        return out << "exchange " << move.first << " up to " << move.middle
                   << (move.reverse_left ? ", reversed," : "") << " with " << move.middle << " up to "
                   << move.end << (move.reverse_right ? ", reversed" : "");
    }
};

/// Adds an item to a subset, or takes it out.
struct flip_move {
    int item;

    friend std::ostream& operator<<(std::ostream& out, flip_move move) { return out << "flip " << move.item; }
};

/// Puts an item of an assignment in another group.
struct reassign_move {
    int item;
    int group;

    friend std::ostream& operator<<(std::ostream& out, reassign_move move) {
        return out << "reassign " << move.item << " to " << move.group;
    }
};

/// Gives one of the `reals` another value.
struct set_move {
    int item;
    double value;

    friend std::ostream& operator<<(std::ostream& out, set_move move) {
        return out << "set " << move.item << " to " << move.value;
    }
};

/// Gives two different items of the `reals` other values.
struct set_two_move {
    set_move first;
    set_move second;

    friend std::ostream& operator<<(std::ostream& out, const set_two_move& move) {
        return out << move.first << " and " << move.second;
    }
};

namespace detail {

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
