#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>

#include <cassert>
#include <optional>
#include <utility>

namespace hillwalk {

/// Lets a search change a solution in place and take the change back. It uses the problem's own checkpoints
/// if there are any, and else a copy of the solution.
template <problem_like Problem>
class undo {
public:
    /// Watches over one solution. Both it and the problem must outlive this object.
    undo(const Problem& problem, solution_of<Problem>& solution) : problem_(problem), solution_(solution) {}

    /// Marks the present state as the one to return to.
    void checkpoint() {
        open_ = true;
        if constexpr (undoable_problem<Problem>) {
            problem_.checkpoint(solution_);
        } else {
            copy_ = solution_;
        }
    }

    /// Keeps the changes since the checkpoint.
    void commit() {
        assert(open_ && "a commit needs a checkpoint before it");
        open_ = false;
        if constexpr (undoable_problem<Problem>) {
            problem_.commit(solution_);
        }
    }

    /// Returns the solution to its state at the checkpoint.
    void rollback() {
        assert(open_ && "a rollback needs a checkpoint before it");
        open_ = false;
        if constexpr (undoable_problem<Problem>) {
            problem_.rollback(solution_);
        } else if (copy_) {
            std::swap(solution_, *copy_);
        }
    }

private:
    const Problem& problem_;
    solution_of<Problem>& solution_;
    std::optional<solution_of<Problem>> copy_;
    bool open_ = false;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
