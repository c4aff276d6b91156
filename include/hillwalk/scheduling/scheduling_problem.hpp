#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>
#include <hillwalk/declared/declared_problem.hpp>
#include <hillwalk/declared/detail/fixed_values.hpp>
#include <hillwalk/scheduling/tasks.hpp>
#include <hillwalk/scheduling/terms.hpp>

#include <concepts>

namespace hillwalk {

/// Any problem whose solution is `tasks`, such as a `trade_off`.
template <class Problem>
concept problem_on_tasks = std::derived_from<solution_of<Problem>, tasks>;

/// A declared problem whose encoding is `tasks`.
template <class Problem>
concept scheduling_problem = declared_problem<Problem> && problem_on_tasks<Problem>;

/// A term whose amount is the length of a critical path.
template <class Term>
concept path_term = std::same_as<Term, makespan> || std::same_as<Term, largest_lateness>;

/// What a scheduling problem asks for, as far as its moves and searches need to know.
struct schedule_goals {
    double makespan_factor = 0; ///< What a unit of makespan adds to the cost.
    double lateness_factor = 0; ///< The same for the largest lateness.
    bool others = false;        ///< Whether any other objective or constraint counts.

    /// Whether the makespan is minimized, and nothing else counts.
    [[nodiscard]] bool makespan_alone() const {
        return makespan_factor > 0 && lateness_factor == 0 && !others;
    }
    /// The same for the largest lateness.
    [[nodiscard]] bool lateness_alone() const {
        return lateness_factor > 0 && makespan_factor == 0 && !others;
    }
};

/// Reads the goals from a problem's terms.
template <scheduling_problem Problem>
schedule_goals goals_of(const Problem& problem) {
    schedule_goals goals;
    problem.terms().for_each([&]<class Term>(const Term& term) {
        if constexpr (std::same_as<typename Term::term_type, makespan> && !Term::is_constraint) {
            goals.makespan_factor += term.factor;
        } else if constexpr (std::same_as<typename Term::term_type, largest_lateness> &&
                             !Term::is_constraint) {
            goals.lateness_factor += term.factor;
        } else {
            goals.others = goals.others || term.factor != 0;
        }
    });
    return goals;
}

/// Where there are no terms to read, anything may count.
template <problem_on_tasks Problem>
schedule_goals goals_of(const Problem& /*problem*/) {
    return {.makespan_factor = 1, .others = true};
}

namespace detail {

template <std::same_as<tasks> Encoding>
class fixed_values<Encoding> {
    static_assert(sizeof(Encoding) == 0,
                  "hillwalk: a task is fixed in the workload, by its .machine and its .start");
};

} // namespace detail

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
