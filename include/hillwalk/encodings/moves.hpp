#pragma once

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

} // namespace hillwalk
