#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/priced_moves.hpp>
#include <hillwalk/search/any_of.hpp>

#include <tuple>

namespace hillwalk {

/// How many of the library's neighborhoods suit a problem: they are for its encoding, and it has their delta.
template <problem_like Problem>
inline constexpr int encoding_move_count = std::tuple_size_v<detail::priced_neighborhoods<Problem>>;

/// All of those, as an `any_of`.
template <problem_like Problem>
auto encoding_moves() {
    return std::apply([](auto... each) { return any_of(each...); }, detail::priced_neighborhoods<Problem>{});
}

/// The one of them that gives one item another value, or one element another place.
template <problem_like Problem>
auto single_item_moves() {
    return detail::basic_moves<Problem>{};
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
