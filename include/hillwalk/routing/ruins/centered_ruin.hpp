#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>

namespace hillwalk::routing {

/// A ruin that can be told where to work: `ruin_around(customer, solution, random)` ruins near that customer.
template <class Ruin, class Solution, class Random = random_source<>>
concept centered_ruin_for = requires(const Ruin& ruin, int center, Solution& solution, Random& random) {
    ruin.ruin_around(center, solution, random);
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
