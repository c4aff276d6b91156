#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <vector>

namespace hillwalk {

/// What the islands of a run have told one another; see `run_context::gather`.
struct gathered {
    /// The message of each island that spoke on the same topic, in the order of the islands.
    std::vector<std::vector<int>> messages{};
    /// Which of them is the caller's.
    int own = 0;
    /// False if no other island can ever take part, so that the caller may keep its messages short.
    bool among_islands = false;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
