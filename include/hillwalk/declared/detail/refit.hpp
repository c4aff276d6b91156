#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/multipermutation.hpp>
#include <hillwalk/encodings/reals.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk::detail {

[[noreturn]] HILLWALK_COLD inline void refuse_items(std::int64_t found, int wanted) {
    throw invalid_instance("the solution has " + std::to_string(found) + " items, and the problem " +
                           std::to_string(wanted));
}

// A solution of the given shape with these values, as far as the shape allows them. An item whose group is
// gone gets another, and a real number is brought within its bounds.
template <class Encoding>
Encoding refitted(const Encoding& shape, const auto& values) {
    if (std::ssize(values) != shape.size()) {
        refuse_items(std::ssize(values), shape.size());
    }
    if constexpr (std::same_as<Encoding, reals>) {
        reals point = shape;
        for (int item = 0; item < shape.size(); ++item) {
            point.apply(set_move{item, std::clamp(values[item], shape.low(item), shape.high(item))});
        }
        return point;
    } else {
        std::vector<int> list(values.begin(), values.end());
        if constexpr (std::same_as<Encoding, assignment>) {
            for (int item = 0; item < shape.size(); ++item) {
                list[item] = list[item] < shape.group_count() ? list[item] : item % shape.group_count();
            }
            return assignment(list, shape.group_count());
        } else {
            if (std::same_as<Encoding, multipermutation> &&
                !std::is_permutation(list.begin(), list.end(), shape.begin())) {
                throw invalid_instance("the solution repeats its elements otherwise than the problem");
            }
            return Encoding(list);
        }
    }
}

} // namespace hillwalk::detail
