#pragma once

#include <hillwalk/core/detail/rounds.hpp>

#include <chrono>
#include <concepts>
#include <optional>

// The two options of `solve` that can ask for a run without a planned end, which is made in rounds. Each
// behaves as the plain value that it is given. Only the constructors that can be given such a request name
// `in_rounds`, so a program that calls none of them does not compile it.
namespace hillwalk::detail {

template <class Problem>
using rounds_function = scored<Problem> (*)(const restartable<Problem>&, const scored<Problem>*, double,
                                            run_state<Problem>&);

// A `bool`.
template <class Problem>
struct until_stopped_option {
    rounds_function<Problem> rounds = nullptr;

    until_stopped_option() = default;
    until_stopped_option(bool wanted) : rounds(wanted ? &in_rounds<Problem> : nullptr) {}
    operator bool() const { return rounds != nullptr; }
};

// An optional duration. One that counts in whole numbers cannot be infinite.
template <class Problem>
struct time_option : std::optional<std::chrono::duration<double>> {
    rounds_function<Problem> rounds = nullptr;

    time_option() = default;
    time_option(std::nullopt_t /*none*/) {}
    template <class Number, class Unit>
    time_option(std::chrono::duration<Number, Unit> time) : time_option(std::optional(time)) {}
    template <class Number, class Unit>
    time_option(const std::optional<std::chrono::duration<Number, Unit>>& time) : optional(time) {
        if constexpr (!std::integral<Number>) {
            rounds = &in_rounds<Problem>;
        }
    }
};

} // namespace hillwalk::detail
