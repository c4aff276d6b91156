#pragma once

#include <cstddef>
#include <utility>
#include <variant>

namespace hillwalk::detail {

// Takes the moves of one member, and passes them on to the chooser of the whole `any_of`.
template <class Chooser, class Move, std::size_t Index>
struct part_chooser {
    using part_move = std::variant_alternative_t<Index, Move>;
    Chooser& whole;

    [[nodiscard]] bool hopeless(const part_move& move, const auto& bound) const {
        return whole.hopeless(Move(std::in_place_index<Index>, move), bound);
    }
    void offer(const part_move& move, const auto& delta) {
        whole.offer(Move(std::in_place_index<Index>, move), delta);
    }
    [[nodiscard]] bool improving() const { return whole.improving(); }
    [[nodiscard]] auto cutoff() const { return whole.cutoff(); }
    [[nodiscard]] bool weighs_frequency() const { return whole.weighs_frequency(); }
    [[nodiscard]] bool brief() const { return whole.brief(); }
};

} // namespace hillwalk::detail
