#pragma once

#include <hillwalk/core/problem.hpp>

#include <cstdint>

namespace hillwalk::detail {

// What a `solver` is to its run and to the run's forks. The calls are virtual so that a search is compiled
// once, whether it is paused or not. None of them is made for each move.
template <class Problem>
class supervisor {
public:
    // Waits for as long as the search is paused. False if the search is to end.
    virtual bool may_go_on(std::int64_t new_iterations) = 0;

    // A pause begins once every thread that has stepped in waits in `may_go_on`. So a thread steps out before
    // it waits for another one, or ends.
    virtual void step_in() = 0;
    virtual void step_out() = 0;

    // Hears of each feasible solution that is the best of one thread.
    virtual void keep(const scored<Problem>& candidate) = 0;

    // Puts a solution from outside in the place of `current`, if there is a new one that beats `best`.
    virtual bool hand_over(int& offers_seen, const scored<Problem>& best, scored<Problem>& current) = 0;

protected:
    ~supervisor() = default;
};

// While it lives, this thread has stepped in, or out. Without a supervisor it does nothing.
template <class Problem>
class attendance {
public:
    static attendance present(supervisor<Problem>* watching) { return {watching, true}; }
    static attendance absent(supervisor<Problem>* watching) { return {watching, false}; }

    attendance(const attendance&) = delete;
    attendance& operator=(const attendance&) = delete;
    ~attendance() { step(!present_); }

private:
    attendance(supervisor<Problem>* watching, bool present) : watching_(watching), present_(present) {
        step(present);
    }

    void step(bool in) const {
        if (watching_ != nullptr) {
            in ? watching_->step_in() : watching_->step_out();
        }
    }

    supervisor<Problem>* watching_;
    bool present_;
};

} // namespace hillwalk::detail
