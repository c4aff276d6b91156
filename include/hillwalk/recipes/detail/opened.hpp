#pragma once

#include <hillwalk/search/sequence.hpp>

#include <concepts>
#include <utility>

namespace hillwalk::recipes::detail {

// A search after the problem's opening. Without one, a search that constructs still runs from scratch.
template <class Parts, class Search>
auto opened(const Parts& parts, Search search) {
    if constexpr (std::same_as<decltype(Parts::opening), no_improvement>) {
        return search;
    } else {
        return sequence{parts.opening, std::move(search)};
    }
}

// The same for a search that needs a first solution. `solve` knows of the problem's initial solution itself.
template <class Parts, class Search>
auto started(const Parts& parts, Search search) {
    if constexpr (std::same_as<decltype(Parts::start), initial_solution>) {
        return opened(parts, std::move(search));
    } else {
        return sequence{parts.start, opened(parts, std::move(search))};
    }
}

} // namespace hillwalk::recipes::detail
