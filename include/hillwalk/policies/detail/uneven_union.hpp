#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/touch_log.hpp>

#include <concepts>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

// An `any_of` has only the abilities that all its members have. So that one plain member does not slow the
// others down, descents and tabu searches take the members of such a union one by one.
namespace hillwalk::detail {

template <class Neighborhood>
using parts_tuple = std::remove_cvref_t<decltype(std::declval<const Neighborhood&>().parts())>;

template <class Part, class Whole, class Problem>
concept scans_faster_than =
    (incremental_for<Part, Problem> && !incremental_for<Whole, Problem>) ||
    (tracked_problem<Problem> && itemized_for<Part, Problem> && !itemized_for<Whole, Problem>) ||
    (bounded_for<Part, Problem> && !bounded_for<Whole, Problem>) ||
    (resumable_neighborhood<Part> && !resumable_neighborhood<Whole>);

template <class Whole, class Problem, class Parts>
inline constexpr bool has_faster_part = false;

// A union with a member, however deeply nested, that can be scanned faster alone.
template <class Neighborhood, class Problem>
concept uneven_union_for =
    has_parts<Neighborhood> && has_faster_part<Neighborhood, Problem, parts_tuple<Neighborhood>>;

template <class Whole, class Problem, class... Parts>
inline constexpr bool has_faster_part<Whole, Problem, std::tuple<Parts...>> =
    std::same_as<move_of<Whole>, std::variant<move_of<Parts>...>> &&
    ((scans_faster_than<Parts, Whole, Problem> || uneven_union_for<Parts, Problem>) || ...);

} // namespace hillwalk::detail
