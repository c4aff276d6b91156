#pragma once

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// Which moves a candidate list shows the chooser.
template <bool FeasibleOnly>
struct scan_settings {
    bool until_improving = false;
};

// Says whether the scan should go on.
template <class Neighborhood, class Problem, class Chooser, bool FeasibleOnly>
bool offer_move(const Neighborhood& moves, const move_of<Neighborhood>& move, const cost_of<Problem>& delta,
                const Problem& problem, const solution_of<Problem>& solution, Chooser& chooser,
                scan_settings<FeasibleOnly> settings) {
    if constexpr (FeasibleOnly) {
        if (!keeps_feasible(moves, problem, solution, move)) {
            return true;
        }
    }
    chooser.offer(move, delta);
    return !(settings.until_improving && chooser.improving());
}

// What a tabu search knows of an incremental neighborhood from one iteration to the next: every move whose
// delta may be at most a limit. That lies somewhat above the worsenings that the search has lately had to
// accept, so the list is short and nearly always holds the best allowed move. If not, all moves are listed
// anew.
//
// Each member of an `any_of` has a chooser of another type, and so a list of its own.
template <class Neighborhood, class Run, class Chooser>
class kept_moves {
    using move_type = move_of<Neighborhood>;

public:
    void forget() { since_ = 0; }

    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              bool fresh, auto settings) {
        const auto& problem = run.problem();
        bool more = true;
        const auto show = [&](entry& kept) {
            if (more && !chooser.hopeless(kept.move, kept.delta)) {
                if (!std::exchange(kept.exact, true)) {
                    kept.delta = moves.delta(problem, solution, kept.move);
                }
                more = !run.interrupted() &&
                       (beyond(kept.delta) ||
                        offer_move(moves, kept.move, kept.delta, problem, solution, chooser, settings));
            }
        };
        for (revision since = fresh ? 0 : since_;; since = 0) {
            for (std::vector<entry>& list : lists_) {
                std::erase_if(list, [&](const entry& kept) {
                    return since == 0 || beyond(kept.delta) ||
                           moves.changed(problem, solution, kept.move, since);
                });
            }
            if (since == 0) {
                limit_ = HUGE_VAL;
            }
            list_changed(moves, solution, run, since, [&](entry& added) {
                // While the list is built anew, each better move lowers the limit for those that follow.
                if (since == 0) {
                    show(added);
                    limit_ = limit_for(chooser);
                }
            });
            if (since == 0) {
                break;
            }
            for (std::vector<entry>& list : lists_) {
                std::for_each(list.begin(), list.end(), show);
            }
            if (!more || cutoff_of(chooser) <= limit_) {
                break;
            }
        }
        since_ = run.interrupted() ? 0 : problem.revision(solution);
        needed_ = std::max(needed_, limit_for(chooser));
        if (++iterations_ % period == 0) {
            limit_ = std::min(limit_, std::exchange(needed_, 0));
        }
    }

private:
    // The limit is `slack` times the greatest worsening that was taken in about the last `period` iterations.
    static constexpr double slack = 1.5;
    static constexpr unsigned period = 64;

    struct entry {
        move_type move;
        cost_of<Run> delta; // Only a lower bound, unless `exact`.
        bool exact;
    };

    // The chooser takes no move whose delta is above it.
    static double cutoff_of([[maybe_unused]] const auto& chooser) {
        if constexpr (scalar_cost<cost_of<Run>>) {
            return as_number(chooser.cutoff());
        } else {
            return HUGE_VAL;
        }
    }

    static double limit_for(const auto& chooser) { return slack * std::max(0.0, cutoff_of(chooser)); }

    [[nodiscard]] bool beyond(const cost_of<Run>& delta) const { return as_number(delta) > limit_; }

    void list_changed(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, revision since,
                      auto added) {
        constexpr bool bounded = bounded_for<Neighborhood, problem_of<Run>>;
        const auto& problem = run.problem();
        pacer pace(run);
        const auto keep = [&](const move_type& move) {
            cost_of<Run> delta{};
            if constexpr (bounded) {
                delta = moves.delta_bound(problem, solution, move);
            } else {
                delta = moves.delta(problem, solution, move);
            }
            if (!beyond(delta)) {
                std::size_t kind = 0;
                if constexpr (has_kinds<Neighborhood>) {
                    kind = moves.kind(move);
                }
                lists_.resize(std::max(lists_.size(), kind + 1));
                added(lists_[kind].emplace_back(entry{move, delta, !bounded}));
            }
            return !pace.interrupted_at(moves, move);
        };
        // A move that ties with the limit is kept too.
        const auto limit = [&] {
            return pace.interrupted() ? -HUGE_VAL : (limit_ * (1 + 0x1p-40)) + 0x1p-1000;
        };
        moves.for_each_changed(problem, solution, since, limited_visitor{keep, limit});
    }

    std::vector<std::vector<entry>> lists_; // One for each kind of move, as kinds are shown in their order.
    revision since_ = 0;
    double limit_ = HUGE_VAL;
    double needed_ = 0; // The limit that would have done in this period.
    unsigned iterations_ = 0;
};

} // namespace hillwalk::detail
