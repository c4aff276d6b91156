#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>
#include <hillwalk/declared/declared_problem.hpp>
#include <hillwalk/scheduling/tasks.hpp>
#include <hillwalk/scheduling/terms.hpp>

#include <concepts>

namespace hillwalk {

/// A declared problem whose encoding is `tasks`.
template <class Problem>
concept scheduling_problem = declared_problem<Problem> && std::derived_from<solution_of<Problem>, tasks>;

/// What a scheduling problem asks for, as far as its moves and searches need to know.
struct schedule_goals {
    double makespan_factor = 0; ///< What a unit of makespan adds to the cost.
    bool others = false;        ///< Whether any other objective or constraint counts.

    /// Whether the makespan is minimized, and nothing else counts.
    [[nodiscard]] bool makespan_alone() const { return makespan_factor > 0 && !others; }
};

/// Reads the goals from a problem's terms.
template <scheduling_problem Problem>
schedule_goals goals_of(const Problem& problem) {
    schedule_goals goals;
    problem.terms().for_each([&]<class Term>(const Term& term) {
        if constexpr (std::same_as<typename Term::term_type, makespan> && !Term::is_constraint) {
            goals.makespan_factor += term.factor;
        } else {
            goals.others = goals.others || term.factor != 0;
        }
    });
    return goals;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
