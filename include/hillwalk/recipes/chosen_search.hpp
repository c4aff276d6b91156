#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>

#include <ostream>
#include <string>

namespace hillwalk {

/// A search that the library chose, with its reasons. It runs as that search, and prints as its description.
template <part Search>
struct chosen_search {
    Search search;           ///< The search that was chosen.
    std::string description; ///< What it is, in words.

    /// Runs the search from `current`, and leaves the best solution there.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        improve_with(search, current, run);
    }

    friend std::ostream& operator<<(std::ostream& out, const chosen_search& chosen) {
        return out << chosen.description;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
