#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/ruins/sometimes.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace hillwalk::routing {

/// A ruin that removes nobody: it cuts the routes at their long legs, and moves, swaps or reverses what lies
/// between the cuts. That is a CROSS exchange (Taillard and others 1997) of whole clusters of customers.
/// Reinsertion alone cannot do it, since a route that loses part of a cluster still has to drive there. Give
/// it a share of the iterations with `sometimes`.
struct cluster_swap {
    /// A leg is long from this distance on, and so is every leg at the depot. At least 0.
    double long_leg = unlimited;

    /// It only edits the solution, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Makes the best move of a random sample, or returns false if the sample holds none. Throws
    /// `invalid_setting` for a negative `long_leg`.
    template <route_run Run>
    HILLWALK_NOINLINE bool ruin(solution_of<Run>& solution, Run& run) const {
        hillwalk::detail::check_setting(long_leg >= 0, "a swap of clusters needs long_leg >= 0");
        std::vector<place>& cuts = run.template scratch<buffer>().cuts;
        list_cuts(solution, cuts);
        std::optional<trade> best;
        double least = unlimited;
        // A small sample gives a bold move and a large one a careful move, so the size varies.
        constexpr int most_doublings = 7;
        for (int left = cuts.empty() ? 0 : 2 << run.random().below(most_doublings); left > 0; --left) {
            const auto move = draw(solution, cuts, run.random());
            if (move && detail::least_delta(solution, *move) < least) {
                if (const double delta = effect_of(solution, *move).delta; delta < least) {
                    least = delta;
                    best = move;
                }
            }
        }
        if (best) {
            apply_trade(solution, *best);
        }
        return best.has_value();
    }

private:
    struct buffer {
        std::vector<place> cuts; // In the order of the routes.
    };

    void list_cuts(const auto& solution, std::vector<place>& cuts) const {
        cuts.clear();
        for (int index = 0; index < solution.slot_count(); ++index) {
            const auto& route = solution.route(index);
            for (int position = 1; position <= route.end() && !route.empty(); ++position) {
                if (position == 1 || position == route.end() || route.stops()[position].leg >= long_leg) {
                    cuts.push_back({index, position});
                }
            }
        }
    }

    static std::optional<trade> draw(const auto& solution, const std::vector<place>& cuts, auto& random) {
        // It begins at a cut, and spans no cluster, a few, or the rest of the route.
        const auto draw_stretch = [&](int fewest) {
            constexpr int most_clusters = 3;
            const auto first = cuts.begin() + random.below(std::ssize(cuts));
            const int clusters = random.between(fewest, most_clusters + 1);
            const int end = solution.route(first->route).end();
            auto last = first;
            while (last->position < end && (clusters > most_clusters || last - first < clusters)) {
                ++last;
            }
            return stretch{first->route, first->position, last->position, random.chance(0.5)};
        };
        const stretch one = draw_stretch(1);
        const stretch other = draw_stretch(-1);
        if (one.route == other.route && random.chance(0.5)) {
            const auto [first, last] = std::minmax(one.first, other.first);
            return make_trade(solution, {one.route, first, last, true}, {one.route, last, last});
        }
        return make_trade(solution, one, other);
    }
};

/// Short for `sometimes{share, cluster_swap{long_leg}, ruin}`.
template <part Ruin>
struct long_leg_exchange {
    Ruin ruin;                   ///< The usual ruin.
    double long_leg = unlimited; ///< See `cluster_swap`.
    double share = 0.1;          ///< The share of the iterations that swap clusters instead, from 0 to 1.

    /// Whether a rollback can undo its work, as it can if that holds for `ruin`; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// Returns the working state for one search.
    template <route_run Run>
    auto start(Run& run) const {
        return typename sometimes<cluster_swap, Ruin>::template state<Run>(share, {long_leg}, ruin, run);
    }

    /// Has `ruin` work around a customer, if it can; see `centered_ruin_for`.
    template <route_solution Solution, random_like Random>
        requires centered_ruin_for<Ruin, Solution, Random>
    void ruin_around(int center, Solution& solution, Random& random) const {
        ruin.ruin_around(center, solution, random);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
