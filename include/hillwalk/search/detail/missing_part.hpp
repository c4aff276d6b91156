#pragma once

#include <concepts>

namespace hillwalk::detail {

// The default type of a slot that must be filled. Without a default, a missing slot would fail the deduction
// of the template arguments, and no sentence could say which it is.
struct missing_part {};

template <class Part>
concept is_given = !std::same_as<Part, missing_part>;

} // namespace hillwalk::detail
