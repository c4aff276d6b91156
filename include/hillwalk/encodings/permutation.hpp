#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <cassert>
#include <concepts>
#include <string>
#include <vector>

namespace hillwalk {

/// The encoding for an order of the elements 0 to n - 1, such as a tour or a sequence of jobs.
/// `order[position]` is the element at a position, and `size()` is n.
class permutation : public detail::values<int> {
public:
    /// Names the plain encoding, also in a solution that derives from it.
    using encoding_type = permutation;

    permutation() : permutation(0) {}

    /// The elements in ascending order. Throws `invalid_instance` for a negative count.
    template <std::integral Integer>
    explicit permutation(Integer count)
        : values(detail::checked_count(count), static_cast<int>(count)), positions_(count) {
        for (int position = 0; position < size(); ++position) {
            place(position, position);
        }
    }

    explicit permutation(const std::vector<int>& elements) : permutation(elements.size()) {
        fill_from(elements);
        positions_.assign(elements.size(), -1);
        for (int position = 0; position < size(); ++position) {
            if (std::exchange(positions_[elements[position]], position) >= 0) {
                throw invalid_instance("a permutation holds " + std::to_string(elements[position]) +
                                       " twice");
            }
        }
    }

    /// Where an element stands, in constant time.
    [[nodiscard]] int position_of(int element) const {
        assert(has_index(element) && "the element must be from 0 to size() - 1");
        return positions_[element];
    }

    /// A permutation of the same size, drawn uniformly.
    [[nodiscard]] permutation randomized(random_like auto& random) const {
        permutation drawn = *this;
        for (int left = size(); left > 1; --left) {
            drawn.apply(swap_move{random.below(left), left - 1});
        }
        return drawn;
    }

    /// Makes a move: a swap, an insertion, a reversal or an exchange of blocks.
    void apply(swap_move move) {
        exchange(move.first, move.second);
        note((*this)[move.first]);
        note((*this)[move.second]);
    }

    void apply(insert_move move) {
        note_cuts(detail::as_blocks(move));
        const int element = (*this)[move.from];
        const int step = move.from < move.to ? 1 : -1;
        for (int position = move.from; position != move.to; position += step) {
            place(position, (*this)[position + step]);
        }
        place(move.to, element);
    }

    void apply(reverse_move move) {
        assert(move.first <= move.last && "a reversal must not end before it begins");
        note_cuts(detail::as_blocks(move));
        for (; move.first < move.last; ++move.first, --move.last) {
            exchange(move.first, move.last);
        }
    }

    void apply(const block_move& move) {
        note_cuts(move);
        exchange_blocks(move);
        for (int position = move.first, end = move.end; position < end; ++position) {
            positions_[(*this)[position]] = position;
        }
    }

private:
    void note_cuts(const block_move& move) const {
        if (touched().recording()) [[unlikely]] {
            note_gaps({move.first, move.middle, move.end}, true);
        }
    }

    void exchange(int first, int second) {
        const int element = (*this)[first];
        place(first, (*this)[second]);
        place(second, element);
    }

    void place(int position, int element) {
        set(position, element);
        positions_[element] = position;
    }

    std::vector<int> positions_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
