#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/detail/function_ref.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

namespace hillwalk::detail {

// `std::sort` is compiled anew for each comparison. This one is compiled once for all, at the price of an
// indirect call for each comparison, so it is for sorts that take little of a search's time.
HILLWALK_LAZY HILLWALK_NOINLINE void shared_sort(std::span<int> values, function_ref<bool(int, int)> before) {
    std::sort(values.data(), values.data() + values.size(), before);
}

// An item with the number by which it is sorted. The item breaks ties, so that every standard library sorts
// alike. These sorts are as quick as any, and are also compiled once for all.
using keyed = std::pair<double, int>;

struct by_key {
    bool operator()(const keyed& one, const keyed& other) const {
        return one.first != other.first ? one.first < other.first : one.second < other.second;
    }
};

HILLWALK_LAZY HILLWALK_NOINLINE void sort_by_key(std::span<keyed> items) {
    std::sort(items.data(), items.data() + items.size(), by_key{});
}

// Puts the item of a rank in its place, and the lesser ones before it.
HILLWALK_LAZY HILLWALK_NOINLINE void select_by_key(std::span<keyed> items, std::size_t rank) {
    std::nth_element(items.data(), items.data() + rank, items.data() + items.size(), by_key{});
}

} // namespace hillwalk::detail
