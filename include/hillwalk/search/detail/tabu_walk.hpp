#pragma once

#include <hillwalk/search/detail/return_guide.hpp>
#include <hillwalk/search/detail/tabu_chooser.hpp>

#include <utility>

namespace hillwalk::detail {

// Follows where a tabu search is: whether it has just jumped to another solution, what it has to beat, and
// when it returns to an elite solution.
template <class Returns, class Run>
class tabu_walk {
public:
    tabu_walk(const Returns& returns, const scored_of<Run>& first, Run& run)
        : guide_(returns, run), run_(run) {
        guide_.gained(first, true);
    }

    // At the start of each iteration.
    tabu_situation<cost_of<Run>> situation(const scored_of<Run>& current, const auto& steps) {
        constexpr double brief_seconds = 1e-3;
        if (steps.migrated()) {
            guide_.gained(current, true);
        }
        return {.best = guide_.cost_to_beat(steps),
                .iteration = steps.iterations(),
                .fresh = steps.iterations() == 0 || returned_ || steps.migrated(),
                .brief = run_.seconds() - std::exchange(began_at_, run_.seconds()) < brief_seconds};
    }

    // After each move. The first move after a return counts too, since a new walk is no stagnation.
    bool makes_progress(const scored_of<Run>& current, bool new_best) {
        return guide_.gained(current, new_best) || returned_;
    }

    void return_if_due(scored_of<Run>& current, auto& steps, const auto& prices) {
        returned_ = guide_.turn_back(current, steps, prices);
    }

private:
    return_guide<Returns, Run> guide_;
    Run& run_;
    double began_at_ = -1; // The second at which the last iteration did.
    bool returned_ = false;
};

} // namespace hillwalk::detail
