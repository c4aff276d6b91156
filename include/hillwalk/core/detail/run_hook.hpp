#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/gathered.hpp>
#include <hillwalk/core/problem.hpp>

#include <cstdint>

namespace hillwalk::detail {

template <class Problem>
struct run_state;

// All that a run knows of the `solver` that pauses it, or of the islands that it is one of. A plain run has
// no hook, so a program compiles pauses and migration only if it uses them. The calls are virtual so that a
// search is compiled once for all kinds of run. None of them is made for each move.
template <class Problem>
class run_hook {
public:
    // The run has counted this many more iterations.
    virtual void count(std::int64_t iterations) = 0;

    // The run is about to read the clock. Waits for as long as it is paused. False if it is to end.
    virtual bool may_go_on() = 0;

    // The run has found a feasible solution that is its best so far.
    virtual void keep(const scored<Problem>& candidate) = 0;

    // The outermost loop has ended an iteration. True if `current` has been replaced by a solution from
    // elsewhere that beats `best`.
    virtual bool exchange(const run_state<Problem>& run, const scored<Problem>& best,
                          scored<Problem>& current) = 0;

    // Replaces `heard`, which holds this run's message, by what all islands have to say; see
    // `run_context::gather`. It does nothing unless the run is an island.
    virtual void gather(gathered& /*heard*/, const scored<Problem>& /*best*/) {}

    // Calls `observers` while no other thread does. If the event is a new best solution, `best` is its cost,
    // and the call is left out if another thread has told them of a better one.
    virtual void tell(function_ref<void()> observers, const cost_of<Problem>* best) = 0;

    // The other members are called by the islands that the run starts.

    // A pause begins once every thread that has stepped in waits in `may_go_on`. So a thread steps out before
    // it waits for another one, or ends.
    virtual void step_in() = 0;
    virtual void step_out() = 0;

    // Like `exchange`, for the solutions that were offered to a `solver`. Each island counts those that it
    // has seen.
    virtual bool hand_over(int& offers_seen, const scored<Problem>& best, scored<Problem>& current) = 0;

protected:
    ~run_hook() = default;
};

} // namespace hillwalk::detail
