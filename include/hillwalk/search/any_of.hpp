#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/search/detail/wrapped_moves.hpp>

#include <utility>
#include <variant>

namespace hillwalk {

/// The union of several neighborhoods. It has every ability, such as sampling or attributes, that all of them
/// have. A scan takes them in order, and a draw chooses one of them uniformly. A move is a `std::variant`,
/// and its `kind` is the position of its neighborhood. Where only some members can be scanned fast, descents
/// and a tabu search's full scan take the members one by one, so a plain one costs only what its moves cost.
///
/// Neighborhoods with the same `attribute_count` share their tabu attributes, and must number them alike,
/// which `testing::check` tests. Those with another count get a range of numbers of their own.
template <has_moves... Neighborhoods>
class any_of : public detail::wrapped_moves<detail::unfiltered, std::variant<move_of<Neighborhoods>...>,
                                            Neighborhoods...> {
    static_assert(sizeof...(Neighborhoods) > 0, "hillwalk: any_of needs at least one neighborhood");

public:
    /// Takes the neighborhoods, in the order in which they are scanned.
    explicit any_of(Neighborhoods... neighborhoods) : any_of::wrapped_moves(std::move(neighborhoods)...) {}

    /// The neighborhoods, as a tuple; see `has_parts`.
    using any_of::wrapped_moves::parts;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
