#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/parts.hpp>

#include <tuple>
#include <utility>

namespace hillwalk {

/// Runs its searches one after the other on the same solution. If the first is a construction, so is the
/// sequence; given a solution, it skips a first search that can only construct.
///
/// Searches share the run's budget: give each but the last a stop rule, such as `budget_share{0.3}`.
template <part First, part... Rest>
class sequence {
public:
    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<First> && (edits_in_place<Rest> && ...);

    /// Takes the searches, in the order in which they run.
    explicit sequence(First first, Rest... rest) : first_(std::move(first)), rest_(detail::moved(rest...)) {}

    /// Runs the searches in order, from scratch or from a given solution.
    template <run_like Run>
        requires construction_for<First, Run>
    solution_of<Run> operator()(Run& run) const {
        auto current = construct(first_, run);
        run_rest(current, run);
        return std::move(current.solution);
    }

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        if constexpr (improver_for<First, Run> || !construction_for<First, Run>) {
            improve_with(first_, current, run);
        }
        run_rest(current, run);
    }

private:
    template <class Run>
    void run_rest(scored_of<Run>& current, Run& run) const {
        std::apply([&](const auto&... searches) { (improve_with(searches, current, run), ...); }, rest_);
    }

    First first_;
    std::tuple<Rest...> rest_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
