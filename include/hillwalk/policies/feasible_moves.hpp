#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/candidate_list.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// For each group of moves that has not changed since its last scan, a floor under the feasible ones' deltas.
template <class Neighborhood, class Cost>
struct group_floors {
    std::vector<std::optional<Cost>> floors;
    revision since = 0;
};

// One iteration of `feasible_moves`.
template <class Neighborhood, class Run, class Chooser>
class feasible_scan {
    using cost_type = cost_of<Run>;
    using move_type = move_of<Neighborhood>;

public:
    feasible_scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
                  bool until_improving)
        : moves_(moves), problem_(run.problem()), solution_(solution), run_(run), chooser_(chooser),
          until_improving_(until_improving) {}

    void all() {
        pacer pace(run_);
        moves_.for_each(problem_, solution_, [&](const move_type& move) {
            if constexpr (bounded_for<Neighborhood, problem_of<Run>>) {
                if (chooser_.hopeless(move, moves_.delta_bound(problem_, solution_, move))) [[likely]] {
                    return !pace.interrupted_at(moves_, move);
                }
            }
            offer(move);
            return !done_ && !pace.interrupted_at(moves_, move);
        });
    }

    // The changed groups go first, where the order is free: their best move rules out most of the others.
    void by_groups(group_floors<Neighborhood, cost_type>& known, bool fresh) {
        const bool feasible = is_feasible_solution();
        const revision since = fresh || !feasible ? 0 : known.since;
        known.since = feasible ? problem_.revision(solution_) : 0;
        for (int pass = until_improving_ ? 1 : 0; pass < 2; ++pass) {
            const auto visit = [&](std::size_t number, bool changed, const auto& scan) {
                if (number >= known.floors.size()) {
                    known.floors.resize(number + 1);
                }
                std::optional<cost_type>& floor = known.floors[number];
                if (!until_improving_ && changed != (pass == 0)) {
                    return;
                }
                if (changed) {
                    floor.reset();
                }
                if (!done_ && !(floor && chooser_.cutoff() < *floor)) {
                    floor = floor_of(scan);
                }
            };
            moves_.for_each_group(problem_, solution_, since, visit);
        }
    }

private:
    [[nodiscard]] bool is_feasible_solution() const {
        if constexpr (constrained_problem<problem_of<Run>>) {
            return problem_.feasible(solution_);
        } else {
            return true;
        }
    }

    // Shows the chooser a group. A scan that is cut short gives no floor.
    std::optional<cost_type> floor_of(const auto& scan) {
        floor_ = bar_ = worst_cost<cost_type>;
        scan([this](const cost_type& bound) { return bar_ < bound; },
             [this](const move_type& move) { return look_at(move); });
        done_ = done_ || (!chooser_.brief() && run_.interrupted_now());
        return done_ ? std::nullopt : std::optional(floor_);
    }

    // These two are apart, so that the scan's loop stays small.
    HILLWALK_NOINLINE bool look_at(move_type move) {
        const cost_type bound = moves_.delta_bound(problem_, solution_, move);
        if (chooser_.cutoff() < bound || offer(move)) {
            floor_ = std::min(floor_, bound);
        }
        bar_ = std::max(floor_, chooser_.cutoff());
        done_ = done_ || run_.interrupted();
        return !done_;
    }

    // Says whether the move is feasible.
    HILLWALK_NOINLINE bool offer(move_type move) {
        if (!keeps_feasible(moves_, problem_, solution_, move)) {
            return false;
        }
        chooser_.offer(move, moves_.delta(problem_, solution_, move));
        done_ = until_improving_ && chooser_.improving();
        return true;
    }

    const Neighborhood& moves_;
    const problem_of<Run>& problem_;
    const solution_of<Run>& solution_;
    Run& run_;
    Chooser& chooser_;
    bool until_improving_;
    bool done_ = false;
    cost_type floor_{}; // Of the present group.
    cost_type bar_{};   // A move whose bound is above it can neither be chosen nor lower the floor.
};

} // namespace detail

/// The candidate list for a tabu search that never leaves the feasible solutions. Where every feasible move
/// is tabu, it takes one of those, and not an infeasible one. Where moves come in groups, such as those
/// between two routes, it skips each unchanged group that cannot hold the best move.
struct feasible_moves {
    /// Whether to end the scan at the first allowed move that improves, and not look on for the best one.
    bool until_improving = false;

    /// Shows the chooser the feasible moves of one iteration. `fresh` is as for `all_moves`.
    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              [[maybe_unused]] bool fresh) const {
        using problem_type = problem_of<Run>;
        static_assert(
            enumerable_for<Neighborhood, problem_type>,
            "hillwalk: tabu search needs the neighborhood's 'for_each(problem, solution, visit) const'");
        detail::feasible_scan<Neighborhood, Run, Chooser> show(moves, solution, run, chooser,
                                                               until_improving);
        if constexpr (detail::grouped_for<Neighborhood, problem_type> &&
                      bounded_for<Neighborhood, problem_type> && detail::scalar_cost<cost_of<Run>>) {
            show.by_groups(run.template scratch<detail::group_floors<Neighborhood, cost_of<Run>>>(), fresh);
        } else {
            show.all();
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
