#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/scheduling/workload.hpp>

#include <ostream>

namespace hillwalk {

/// A task takes a mode, and goes to another place in the `order` of its schedule. Those that it passes go
/// along if they must stay on that side of it, so every such move leads to a valid schedule.
struct task_move {
    int task = 0;          ///< The task that moves.
    int mode = 0;          ///< Its new mode, which must be one that it can run in.
    int place = 0;         ///< Its new position in the order.
    int followers = 0;     ///< So many of the next tasks on its machine stay behind it, if they can.
    int partner = no_task; ///< A task that takes its old place and machine, if it can run there.

    friend bool operator==(const task_move&, const task_move&) = default;
    friend std::ostream& operator<<(std::ostream& out, const task_move& move) {
        return out << "task " << move.task << " in mode " << move.mode << " to place " << move.place
                   << ", with " << move.followers << " followers and partner " << move.partner;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
