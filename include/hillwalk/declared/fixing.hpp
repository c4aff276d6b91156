#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {

/// A number of any built-in type.
template <class Number>
concept arithmetic = std::is_arithmetic_v<Number>;

/// An item with the value that it must keep. In a permutation, the item is a position and the value an
/// element. In `lists` the value is a list, and a third number may give the item's position there.
struct fixed_item {
    std::int64_t item;                    ///< The item, or in an order the position.
    double value;                         ///< Its value.
    std::optional<std::int64_t> position; ///< In `lists`, its position in that list, if that is fixed too.

    /// An item and its value.
    template <std::integral Item, arithmetic Value>
    fixed_item(Item which, Value kept)
        : item(static_cast<std::int64_t>(which)), value(static_cast<double>(kept)) {}

    /// An item, its list, and its position there.
    template <std::integral Item, std::integral List, std::integral Position>
    fixed_item(Item which, List list, Position place) : fixed_item(which, list) {
        position = static_cast<std::int64_t>(place);
    }

    /// From a pair of an item and its value, as a `std::map` holds them.
    template <std::integral Item, arithmetic Value>
    fixed_item(const std::pair<Item, Value>& both) : fixed_item(both.first, both.second) {}
};

/// Items that no search may change, under a name, as `fix` makes them.
struct fixing {
    std::string name;              ///< What explanations and error messages call it.
    std::vector<fixed_item> items; ///< The items, each with its value.
    /// Of a `together`, the member that the items belong to, as `on` sets it.
    std::optional<int> member{};
};

/// A container of `fixed_item`s, or of pairs of an item and its value.
template <class Items>
concept fixed_item_range = requires(const Items& items) { fixed_item(*std::begin(items)); };

/// Fixes items of a declared problem: `fix("agreed", {{item, value}, ...})`. Every start and warm start gets
/// these values, and no move changes them.
template <fixed_item_range Items = std::initializer_list<fixed_item>>
fixing fix(std::string name, const Items& items) {
    return {std::move(name), std::vector<fixed_item>(std::begin(items), std::end(items))};
}

/// Puts a fixing on one member of a `together`, whose items it then counts: `on<1>(fix(...))`.
template <std::size_t Member>
fixing on(fixing items) {
    items.member = static_cast<int>(Member);
    return items;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
