#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/level_cost.hpp>
#include <hillwalk/declared/term.hpp>

#include <tuple>
#include <utility>

namespace hillwalk {

/// Objectives that add up to one of a declared problem's ranked goals. A solution that is better on an
/// earlier level is the better one, whatever the later levels say.
///
///     const declared roster{shape, level{minimize("open", ...)}, level{minimize("wishes", ...), ...}};
template <declared_part... Objectives>
struct level {
    static_assert(sizeof...(Objectives) > 0, "hillwalk: a level needs at least one objective");
    static_assert(((Objectives::role != term_role::constraint) && ...),
                  "hillwalk: a level holds objectives only. Put the constraint beside the levels, or "
                  "'minimize' its term");

    /// Whether every objective is maximized. Otherwise gains count as negative.
    static constexpr bool maximizes = ((Objectives::role == term_role::maximized) && ...);

    std::tuple<Objectives...> terms; ///< The objectives.

    /// Takes what `minimize` and `maximize` return.
    explicit level(Objectives... objectives) : terms(std::move(objectives)...) {}
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
