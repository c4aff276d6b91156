#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace hillwalk::detail {

// Calls `function` with an index below Count as a compile-time constant: a switch, not a virtual call.
template <std::size_t Count, std::size_t First = 0, class Function>
decltype(auto) with_index(std::size_t index, Function&& function) {
    if constexpr (First + 1 < Count) {
        if (index != First) {
            return with_index<Count, First + 1>(index, std::forward<Function>(function));
        }
    }
    return function(std::integral_constant<std::size_t, First>{});
}

template <class Tuple, class Function>
decltype(auto) visit_at(Tuple& tuple, std::size_t index, Function function) {
    return with_index<std::tuple_size_v<std::remove_const_t<Tuple>>>(
        index, [&](auto constant) -> decltype(auto) { return function(std::get<constant>(tuple)); });
}

// Initializes a tuple of searches from one argument. Given two, libstdc++ asks whether each has a default
// constructor, and under clang that is an error for a search whose slots have none.
template <class... Parts>
std::tuple<Parts&&...> moved(Parts&... parts) {
    return std::forward_as_tuple(std::move(parts)...);
}

} // namespace hillwalk::detail
