#pragma once

#include <hillwalk/core/problem.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/moves.hpp>

namespace hillwalk::detail {

// The problem has an `apply` for just this move. The braces rule out a template, whose body might not compile
// for it.
template <class Problem, class Move>
concept replays = requires(const Problem& problem, solution_of<Problem>& solution,
                           typename solution_of<Problem>::encoding_type& plain, const Move& move) {
    plain.apply(move);
    problem.apply(solution, {move});
};

// Gives `solution[index]` the value that it has in `goal`, if the problem's moves can, and leaves the indices
// before it alone.
template <class Problem, class Encoding>
void copy_value(const Problem& problem, solution_of<Problem>& solution, const Encoding& goal, int index) {
    if constexpr (replays<Problem, flip_move>) {
        problem.apply(solution, flip_move{index});
    } else if constexpr (replays<Problem, set_move>) {
        problem.apply(solution, set_move{index, goal[index]});
    } else if constexpr (replays<Problem, reassign_move>) {
        problem.apply(solution, reassign_move{index, goal[index]});
    } else {
        int source = index + 1;
        while (source < goal.size() && solution[source] != goal[index]) {
            ++source;
        }
        if (source == goal.size()) {
            return;
        }
        if constexpr (replays<Problem, swap_move>) {
            // In a subset, the member is named first.
            const bool enters = has_members<Encoding> && goal[index] == 1;
            problem.apply(solution, enters ? swap_move{source, index} : swap_move{index, source});
        } else if constexpr (replays<Problem, reverse_move>) {
            problem.apply(solution, reverse_move{index, source});
        } else if constexpr (replays<Problem, insert_move>) {
            problem.apply(solution,
                          source == index + 1 ? insert_move{index, source} : insert_move{source, index});
        }
    }
}

// Moves `solution` to the values of `goal` through the problem's `apply`, so that its cache follows. Says
// whether it got there.
template <class Problem, class Encoding>
bool replay(const Problem& problem, solution_of<Problem>& solution, const Encoding& goal) {
    for (int index = 0; index < goal.size(); ++index) {
        if (solution[index] != goal[index]) {
            copy_value(problem, solution, goal, index);
        }
        if (solution[index] != goal[index]) {
            return false;
        }
    }
    return true;
}

} // namespace hillwalk::detail
