#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/trade.hpp>

#include <concepts>
#include <cstdint>

namespace hillwalk::routing {

/// Which moves of its kind a neighborhood has.
enum class scope : std::uint8_t {
    anywhere,      ///< All of them.
    within_routes, ///< Only those that change one route: the intra-route moves.
    between_routes ///< Only those that change two routes: the inter-route moves.
};

/// A stop, as a `move_shape` is told of it: its place, and where its route ends.
struct anchor : place {
    int end; ///< The position at which its route returns to the depot.
};

/// Defines a kind of move, of which `granular` makes a neighborhood. `link(from, to, variant)` returns the
/// `trade` that puts the customer at `from` next to the stop at `to`, in one of `variants` ways. It may
/// return stretches that make no sense; those are sorted out later. `reach` is the `scope` in which the move
/// exists.
///
/// The other two members avoid duplicates when every pair of stops is tried, and not only near ones. The
/// first `distinct_variants` then give every move. `mirrored` says that variant 0 gives each move twice, once
/// from each of its two customers.
template <class Shape>
concept move_shape = requires(anchor from, anchor to) {
    { Shape::link(from, to, 0) } -> std::same_as<trade>;
    { Shape::variants } -> std::convertible_to<int>;
    { Shape::distinct_variants } -> std::convertible_to<int>;
    { Shape::mirrored } -> std::convertible_to<bool>;
    { Shape::reach } -> std::convertible_to<scope>;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
