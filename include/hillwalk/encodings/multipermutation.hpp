#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <vector>

namespace hillwalk {

/// A permutation with repeats: an order in which each of the elements 0 to n - 1 stands a fixed number of
/// times. In a shop the elements are jobs, and a job's k-th occurrence is its k-th operation.
class multipermutation : public detail::values<int> {
public:
    /// Names the plain encoding, also in a solution that derives from it.
    using encoding_type = multipermutation;

    multipermutation() : multipermutation(0, 0) {}

    /// In ascending order, with each element `repeats` times.
    template <std::integral Elements, std::integral Repeats>
    multipermutation(Elements elements, Repeats repeats)
        : values(detail::checked_count(std::int64_t{detail::checked_count(elements)} *
                                       detail::checked_count(repeats)),
                 static_cast<int>(elements)) {
        for (int position = 0; position < size(); ++position) {
            set(position, position / static_cast<int>(repeats));
        }
    }

    /// In the given order, which also says how often each element stands.
    explicit multipermutation(const std::vector<int>& elements)
        : values(detail::checked_count(elements.size()),
                 elements.empty() ? 0
                                  : detail::checked_count(
                                        std::int64_t{1} +
                                        std::max(0, *std::max_element(elements.begin(), elements.end())))) {
        fill_from(elements);
    }

    /// An order of the same elements, drawn uniformly.
    [[nodiscard]] multipermutation randomized(random_like auto& random) const {
        multipermutation drawn = *this;
        random.shuffle(drawn.stored());
        return drawn;
    }

    /// Makes a move: a swap, an insertion, a reversal or an exchange of blocks.
    void apply(swap_move move) { swap_values(move.first, move.second); }
    void apply(insert_move move) { apply(detail::as_blocks(move)); }
    void apply(reverse_move move) { apply(detail::as_blocks(move)); }
    void apply(block_move move) {
        exchange_blocks(move);
        if (touched().recording()) [[unlikely]] {
            note_gaps({move.first, move.first + move.end - move.middle, move.end}, false);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
