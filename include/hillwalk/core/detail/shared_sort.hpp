#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/detail/function_ref.hpp>

#include <algorithm>
#include <span>

namespace hillwalk::detail {

// `std::sort` is compiled anew for each comparison. This one is compiled once for all, at the price of an
// indirect call for each comparison, so it is for sorts that take little of a search's time.
HILLWALK_LAZY HILLWALK_NOINLINE void shared_sort(std::span<int> values, function_ref<bool(int, int)> before) {
    std::sort(values.begin(), values.end(), before);
}

} // namespace hillwalk::detail
