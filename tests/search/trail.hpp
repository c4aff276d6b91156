#pragma once

#include "support/toys.hpp"

#include <hillwalk/core/solve.hpp>

#include <optional>
#include <vector>

namespace support {

using path = std::vector<int>;

// Where each move of the search led.
path trail_of(ridge problem, const auto& search, int start, std::optional<int> iterations = {}) {
    path trail;
    problem.trail = &trail;
    hillwalk::solve(problem, search, {.iterations = iterations, .initial = start});
    return trail;
}

} // namespace support
