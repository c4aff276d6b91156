#pragma once

#include <hillwalk/core/neighborhood.hpp>

#include <concepts>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

namespace hillwalk::detail {

template <class Move, class Parts, class Problem>
inline constexpr bool unites_incremental = false;
template <class Move, class... Parts, class Problem>
inline constexpr bool unites_incremental<Move, std::tuple<Parts...>, Problem> =
    std::same_as<Move, std::variant<move_of<Parts>...>> && (incremental_for<Parts, Problem> || ...);

// An `any_of` of which only some members are incremental. As a whole it has to be evaluated anew in each
// iteration, so its members are scanned one by one.
template <class Neighborhood, class Problem>
concept partly_incremental_for =
    !incremental_for<Neighborhood, Problem> && has_parts<Neighborhood> &&
    unites_incremental<move_of<Neighborhood>,
                       std::remove_cvref_t<decltype(std::declval<const Neighborhood&>().parts())>, Problem>;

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
