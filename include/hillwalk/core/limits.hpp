#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/stop.hpp>

#include <any>
#include <chrono>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk {
namespace detail {

// Holds a `std::stop_token`, anything else that answers `stop_requested()`, or nothing.
class any_stop_token {
public:
    any_stop_token() = default;
    template <stop_token_like Token>
    any_stop_token(Token token)
        : token_(std::move(token)),
          ask_([](const std::any& held) -> bool { return std::any_cast<Token>(&held)->stop_requested(); }) {}

    [[nodiscard]] bool requested() const { return ask_ != nullptr && ask_(token_); }

private:
    std::any token_;
    bool (*ask_)(const std::any&) = nullptr;
};

} // namespace detail

/// What ends a whole run, whatever the stop rules of its searches say. The first limit that is reached ends
/// it.
template <cost_like Cost>
struct limits {
    /// The wall-clock time.
    std::optional<std::chrono::duration<double>> time{};
    /// The iterations of the outermost searches together.
    std::optional<std::int64_t> iterations{};
    /// A cost that is good enough, for a feasible solution.
    std::optional<Cost> target{};
    /// A `std::stop_token`, or anything else that answers `stop_requested()`. It is asked now and then.
    detail::any_stop_token stop_token{};
    /// The evaluations, as `run_context::evaluations` counts them.
    std::optional<std::int64_t> evaluations{};
};

/// What is left of a run's budget. Both members are 0 for a search that is nested, or whose run has no
/// budget.
struct remaining_budget {
    /// The share of the budget that is left, from 0 to 1.
    double share = 0;
    /// The iterations that are left. Under a time limit they are estimated from the pace so far, and 0 before
    /// there is one.
    double iterations = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
