#pragma once

#include <hillwalk/encodings/flips.hpp>
#include <hillwalk/encodings/insertions.hpp>
#include <hillwalk/encodings/list_moves.hpp>
#include <hillwalk/encodings/nudges.hpp>
#include <hillwalk/encodings/reassignments.hpp>
#include <hillwalk/encodings/reversals.hpp>
#include <hillwalk/encodings/swaps.hpp>

#include <tuple>
#include <type_traits>

namespace hillwalk::detail {

template <class Problem, class Neighborhood>
using if_priced =
    std::conditional_t<prices_move<Problem, move_of<Neighborhood>>, std::tuple<Neighborhood>, std::tuple<>>;

template <class Problem>
struct named_moves {
    using type = std::tuple<>;
};
template <class Problem>
    requires decoded<solution_of<Problem>>
struct named_moves<Problem> {
    using type = if_priced<Problem, typename solution_of<Problem>::moves_type>;
};

// On `lists`, two items of the same value can change places too.
template <class Problem>
using swaps_of = std::conditional_t<has_lists<solution_of<Problem>>, exchanges, swaps>;

// A tuple of the neighborhoods of the problem's encoding for which it has a delta, the most basic first.
template <class Problem>
using priced_neighborhoods =
    decltype(std::tuple_cat(if_priced<Problem, flips>{}, if_priced<Problem, reassignments>{},
                            if_priced<Problem, relocations>{}, if_priced<Problem, insertions>{},
                            if_priced<Problem, reversals>{}, if_priced<Problem, swaps_of<Problem>>{},
                            if_priced<Problem, segment_moves>{}, if_priced<Problem, nudges>{},
                            if_priced<Problem, double_nudges>{}, typename named_moves<Problem>::type{}));

template <class Problem>
auto pick_basic_moves() {
    static_assert(
        std::tuple_size_v<priced_neighborhoods<Problem>> > 0,
        "hillwalk: this part needs an encoding and the problem's 'cost_type delta(solution, move) const'");
    // Where only the place of each element counts, an insertion would change many places to mend one.
    if constexpr (positional_problem<Problem>) {
        return swaps{};
    } else if constexpr (joint<solution_of<Problem>>) {
        return named_moves<Problem>::basic();
    } else {
        return std::tuple_element_t<0, priced_neighborhoods<Problem>>{};
    }
}

// The neighborhood that gives one item another value, or one element another place.
template <class Problem>
using basic_moves = decltype(pick_basic_moves<Problem>());

} // namespace hillwalk::detail
