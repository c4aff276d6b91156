#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/repair/squeeze.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace hillwalk::routing {
namespace detail {

// The loop of `squeezing_lns`.
template <class Run, class Stop>
class squeezing_loop : public loop<Run, Stop> {
public:
    squeezing_loop(scored_of<Run>& current, Run& run, Stop stop, std::int64_t patience)
        : loop<Run, Stop>(current, run, stop, patience), current_(current), run_(run) {}

    bool next() {
        if (!loop<Run, Stop>::next()) {
            return false;
        }
        // The squeeze does not count vehicles, and so is of no use where they are the objective.
        if (current_.solution.network().vehicle_cost() == 0 && (relaxation_has_ended() || is_stuck())) {
            squeeze_current();
        }
        return true;
    }

private:
    // Whether forbidden arcs have their true length from this iteration on, or from the start. A huge one
    // that is left counts as feasible, but must go too.
    bool relaxation_has_ended() {
        const auto& network = current_.solution.network();
        return std::exchange(was_relaxed_, network.is_relaxed()) && network.sparse() && !network.is_relaxed();
    }

    // Whether the whole fleet is in use, and violations have long been there although they are dear. It says
    // so twice at most: while there is still time to anneal, and when the penalty all but forbids them.
    bool is_stuck() {
        constexpr double last_weight = 1600;
        const auto& solution = current_.solution;
        const std::int64_t done = this->iterations();
        last_feasible_ = solution.feasible() ? done : last_feasible_;
        // A limit that the search has set itself does not count. It lifts that if it fails.
        const bool has_vehicles_left = solution.vehicles() < solution.network().most_vehicles();
        if (solution.penalty_weight() <= next_weight_ || has_vehicles_left ||
            solution.network().is_relaxed() ||
            done - last_feasible_ <= std::max<std::int64_t>(done / 10, solution.network().customers())) {
            return false;
        }
        next_weight_ = solution.penalty_weight() > last_weight ? unlimited : last_weight;
        return true;
    }

    // After a long run it takes about a third as long at most, and it gets hastier as that time runs out.
    HILLWALK_NOINLINE void squeeze_current() {
        constexpr int stages = 12;
        constexpr double haste_growth = 1.4;
        // The moves of a stage. Even after a short run, it needs a certain number for each customer.
        const std::int64_t moves =
            std::max(std::int64_t{400} * current_.solution.network().customers(), 2 * this->iterations());
        squeeze squeezing(current_.solution);
        double haste = 0.7;
        for (int stage = 0; stage < stages && !squeezing.go_on(moves, haste, run_); ++stage) {
            haste *= haste_growth;
        }
        auto squeezed = squeezing.result();
        if (squeezed.feasible() &&
            (!current_.solution.feasible() || current_cost(run_.problem(), squeezed) < current_.cost)) {
            squeezed.set_penalty_weight(current_.solution.penalty_weight());
            current_.solution = std::move(squeezed);
            current_.cost = current_cost(run_.problem(), current_.solution);
            this->offer(current_);
        }
    }

    scored_of<Run>& current_;
    Run& run_;
    std::int64_t last_feasible_ = 0;
    double next_weight_ = 100;
    bool was_relaxed_ = true;
};

} // namespace detail

/// An `lns` under a rising penalty, with a remedy for violations that will not go. As they get dear, ruin and
/// recreation usually remove them. That fails where the fleet is full or most arcs are missing, and all of
/// the run would be lost. So there it has `squeeze` remove them, and goes on from the result.
template <part Lns>
struct squeezing_lns {
    Lns search; ///< The `lns`.

    /// Runs the search from `current`, and leaves the best solution there.
    template <route_run Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        search.run_in([&] { return detail::squeezing_loop(current, run, search.stop, Lns::patience); },
                      current, run);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
