#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>

#include <concepts>
#include <type_traits>
#include <vector>

namespace hillwalk {

namespace detail {

// A `std::vector` whose elements can be sent as bytes.
template <class Values>
concept flat_vector = std::same_as<Values, std::vector<typename Values::value_type>> &&
                      std::is_trivially_copyable_v<typename Values::value_type> &&
                      !std::same_as<typename Values::value_type, bool>;

// Writes a solution as a flat vector, and reads it back.
template <class Problem>
concept serializing_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.serialize(solution) } -> flat_vector;
    { problem.deserialize(problem.serialize(solution)) } -> std::convertible_to<solution_of<Problem>>;
};

} // namespace detail

/// A problem whose solutions can be sent to another process: its `serialize` writes one as a `std::vector` of
/// plain values, and `deserialize` reads that back. A solution that is such a vector itself needs neither.
template <class Problem>
concept serializable_problem =
    detail::serializing_problem<Problem> || detail::flat_vector<solution_of<Problem>>;

namespace detail {

template <serializable_problem Problem>
auto serialize(const Problem& problem, const solution_of<Problem>& solution) {
    if constexpr (serializing_problem<Problem>) {
        return problem.serialize(solution);
    } else {
        return solution;
    }
}

template <serializable_problem Problem, flat_vector Values>
solution_of<Problem> deserialize(const Problem& problem, const Values& values) {
    if constexpr (serializing_problem<Problem>) {
        return problem.deserialize(values);
    } else {
        return values;
    }
}

} // namespace detail

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
