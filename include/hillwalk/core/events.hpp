#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/problem.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <typeinfo>

namespace hillwalk {

/// The event that tells an observer (a callback) that the run has found a feasible solution better than any
/// before.
template <problem_like Problem>
struct new_best {
    /// The new best solution. The reference is valid during the call only, so copy what you want to keep.
    const solution_of<Problem>& solution;
    /// Its cost.
    cost_of<Problem> cost;
    /// The time since the run began.
    double seconds;
    /// The iterations of the run so far.
    std::int64_t iterations;
    /// The evaluations of the run so far.
    std::int64_t evaluations = 0;

    /// Converts the event for an observer that names it by the `decltype` of a const problem.
    template <std::same_as<const Problem> Same>
    operator new_best<Same>() const {
        return {solution, cost, seconds, iterations, evaluations};
    }
};

/// The event that tells an observer that an iteration has ended. Searches that are nested in another do not
/// send it.
template <problem_like Problem>
struct iteration_ended {
    cost_of<Problem> current; ///< The cost of the current solution, penalties included.
    double seconds;           ///< The time since the run began.
    std::int64_t iterations;  ///< The iterations of the run so far, this one included.

    template <std::same_as<const Problem> Same>
    operator iteration_ended<Same>() const {
        return {current, seconds, iterations};
    }
};

/// What a search uses an operator for.
enum class operator_role : std::uint8_t {
    improvement,  ///< A neighborhood that is searched, or a search that stands in for one.
    construction, ///< It builds a new solution. Its gain is 0.
    perturbation, ///< The kick of an ILS, or the shaking of a VNS.
    ruin,         ///< The destroy operator of an LNS.
    recreation,   ///< Its repair operator.
    recombination ///< A crossover or a path relinking. Its gain is 0.
};

/// A part that gives the name under which statistics and reports show it, as in
/// `static constexpr std::string_view name = "swap of two nurses"`.
template <class Part>
concept named_part = requires {
    { *&Part::name } -> std::convertible_to<std::string_view>;
};

namespace detail {

// Looks through an operator's type and its template arguments for the type that `is_wanted`, and returns the
// name that this gives itself, or nothing.
using type_test = function_ref<bool(const std::type_info&)>;
using own_names = std::string_view (*)(type_test is_wanted);

template <class Part>
inline constexpr bool holds_named_part = named_part<Part>;
template <template <class...> class Outer, class... Inner>
inline constexpr bool holds_named_part<Outer<Inner...>> =
    named_part<Outer<Inner...>> || (holds_named_part<Inner> || ...); // NOLINT(misc-redundant-expression)

template <class Part>
std::string_view own_name_in(type_test is_wanted);

template <template <class...> class Outer, class... Inner>
std::string_view own_name_among_arguments(const Outer<Inner...>* /*part*/, type_test is_wanted) {
    std::string_view name;
    ((name = name.empty() ? own_name_in<Inner>(is_wanted) : name), ...);
    return name;
}

template <class Part>
std::string_view own_name_in([[maybe_unused]] type_test is_wanted) {
    if constexpr (named_part<Part>) {
        return is_wanted(typeid(Part)) ? std::string_view(Part::name) : std::string_view();
    } else if constexpr (holds_named_part<Part>) {
        return own_name_among_arguments(static_cast<const Part*>(nullptr), is_wanted);
    } else {
        return {};
    }
}

// Null for the usual operator, so that no function is compiled for it.
template <class Part>
inline constexpr own_names own_names_of = nullptr;
template <class Part>
    requires holds_named_part<Part>
inline constexpr own_names own_names_of<Part> = own_name_in<Part>;

} // namespace detail

/// The event that tells an observer that a search has used one of its operators.
struct operator_used {
    const std::type_info& type;                      ///< The operator's C++ type.
    double gain;                                     ///< How far the cost fell; negative if it rose.
    double seconds;                                  ///< How long this use took.
    operator_role role = operator_role::improvement; ///< What it was used for.
    detail::own_names own_names = nullptr;           ///< What `part_name` needs to name it.
};

/// A callback that follows a run. It is called with each event that it accepts: `new_best`, `iteration_ended`
/// or `operator_used`. An event that no observer accepts costs next to nothing.
template <class Observer, class Problem>
concept observer_for = std::invocable<Observer&, const new_best<Problem>&> ||
                       std::invocable<Observer&, const iteration_ended<Problem>&> ||
                       std::invocable<Observer&, const operator_used&>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
