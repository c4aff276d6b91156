#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <concepts>

// What a user may tell `along` beyond its state, so that it prices moves faster.

namespace hillwalk {

/// Gives `along` a second state, which sums up the end of a list. Each place for an item then costs one
/// `append` and one `meet`, however long the list is. In a flow shop that is Taillard's speed-up (1990).
template <std::copy_constructible Start, std::copy_constructible Prepend, std::copy_constructible Meet>
struct backward {
    /// The backward state of no items, or a function `start(list)` that returns it.
    Start start;
    /// Puts an item in front of the items of a backward state. It has one of the forms of `append`.
    Prepend prepend;
    /// `meet(front, back)` or `meet(front, back, list)` is the amount of a list that consists of the items of
    /// a forward state, and then of those of a backward state. Either may have no items.
    Meet meet;
};

/// Promises `along` that no item lowers the amount of the state that it is appended to. It then gives a move
/// up as soon as a list's beginning amounts to too much.
struct never_falls {};

/// Tells `along` when one state is no better than another. It then gives a move up as soon as the changed
/// list has fallen too far behind the kept one.
template <std::copy_constructible Test>
struct dominance {
    /// `is_no_better(one, other)` is asked of two states of the same list that end with the same item. It may
    /// return true only if any further items add at least as much to the amount of `one` as to that of
    /// `other`.
    Test is_no_better;
};

namespace detail {

template <class Option>
inline constexpr bool is_fold_option = std::same_as<Option, never_falls>;
template <class Start, class Prepend, class Meet>
inline constexpr bool is_fold_option<backward<Start, Prepend, Meet>> = true;
template <class Test>
inline constexpr bool is_fold_option<dominance<Test>> = true;

} // namespace detail

/// A `backward`, a `never_falls` or a `dominance`: what `along` takes after its amount.
template <class Option>
concept fold_option = detail::is_fold_option<Option>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
