#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/declared/detail/group_chain.hpp>
#include <hillwalk/declared/group_by_group.hpp>
#include <hillwalk/encodings/assignment.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {

/// Whether a declared assignment is a packing: its objective depends only on which groups are in use. It
/// finds out by trying moves that neither open nor close a group.
template <declared_problem Problem>
    requires std::derived_from<solution_of<Problem>, assignment>
bool is_packing(const Problem& problem) {
    constexpr int draws = 200;
    const int items = problem.encoding().size();
    const int used = std::min(items / 2, problem.encoding().group_count());
    if (used < 2) {
        return false;
    }
    random_source<> random;
    assignment spread = problem.encoding();
    for (int item = 0; item < items; ++item) {
        spread.apply(reassign_move{item, item < 2 * used ? item % used : random.below(used)});
    }
    const auto solution = problem.make_solution(spread);
    for (int draw = 0; draw < draws; ++draw) {
        const reassign_move move{random.below(items), random.below(used)};
        const auto holds = [&](int group) { return std::count(solution.begin(), solution.end(), group); };
        if (problem.terms().template delta<false>(solution.cache, detail::step_of(solution.plain(), move)) !=
                0 &&
            holds(solution[move.item]) > 1 && holds(move.group) > 0) {
            return false;
        }
    }
    return true;
}

/// The search for a tight packing: a declared assignment with constraints, whose objective charges for the
/// groups in use. It starts from `group_by_group`, if that is better than what it is given. Then it empties
/// one group after the other into the rest, and mends the overloads by an ejection chain (Glover 1996). A
/// chain that does not end is undone, and the next may be twice as long.
template <stop_rule Stop = budget_share>
struct group_elimination {
    Stop stop{}; ///< When to stop. By default, when the run's budget is spent; see `budget_share`.

    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 100;
    /// The most links of a chain in one iteration.
    static constexpr int links_per_iteration = 100;

    /// Runs the search from `current`, and leaves the best solution there.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        const auto& problem = run.problem();
        loop steps(current, run, stop, patience);
        // Full groups may use up the small items too early, so the plain construction can be the better one.
        for (const group_by_group build : {group_by_group{0}, group_by_group{}}) {
            if (!run.interrupted_now() && steps.offer(construct(build, run))) {
                current = steps.best();
            }
        }
        std::optional<detail::group_chain<Run>> chain;
        std::int64_t allowed = 1; // Iterations for a chain.
        std::int64_t left = 0;
        while (current.solution.size() > 0 && steps.next()) {
            if (!chain || steps.migrated()) {
                chain.emplace(current.solution, run);
                left = 0;
            }
            if (left == 0) {
                left = chain->begin_by_closing() ? allowed : 0;
            }
            if (left > 0 && chain->extend(links_per_iteration)) {
                left = 0;
                allowed = std::max<std::int64_t>(1, allowed * 3 / 4);
            } else if (left == 0) {
                chain->undo();
            } else if (--left == 0) {
                chain->undo();
                allowed *= 2;
            }
            current.cost = problem.cached_cost(current.solution);
            steps.offer(current);
        }
        steps.finish();
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
