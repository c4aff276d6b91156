#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/routing/ruins/centered_ruin.hpp>
#include <hillwalk/routing/trade_cost.hpp>

namespace hillwalk::routing {

/// Adds a 2-opt* to a ruin: sometimes two ruined routes then exchange their tails at the gaps, if that adds
/// no violation. Reinsertion alone moves a few customers at a time, and could never carry a long tail across.
/// Its use throws `invalid_setting` for a setting outside its range.
template <part Ruin>
struct tail_crossing {
    /// The ruin that comes first.
    Ruin ruin;
    /// The share of the ruins after which it tries a crossing, from 0 to 1.
    double share = 0.3;
    /// The share of the crossings in which the second route is a new one, from 0 to 1.
    double splitting = 0.1;

    /// Whether a rollback can undo its work, as it can if that holds for the inner ruin; see
    /// `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// What it keeps during one search, as `start` returns it.
    template <route_run Run>
    struct state {
        state_of<Ruin, Run> inner;
        tail_crossing settings;

        void ruin(solution_of<Run>& solution, Run& run) {
            inner.ruin(solution, run);
            settings.cross(solution, run.random());
        }
        void reward(outcome result) { hillwalk::detail::reward(inner, result); }
    };

    /// Returns the working state for one search, which does the ruining.
    template <route_run Run>
    state<Run> start(Run& run) const {
        return {hillwalk::start(ruin, run), *this};
    }

    /// Has `ruin` work around a customer, if it can, and then may cross; see `centered_ruin_for`.
    template <route_solution Solution, random_like Random>
        requires centered_ruin_for<Ruin, Solution, Random>
    void ruin_around(int center, Solution& solution, Random& random) const {
        ruin.ruin_around(center, solution, random);
        cross(solution, random);
    }

private:
    template <route_solution Solution>
    void cross(Solution& solution, random_like auto& random) const {
        hillwalk::detail::check_setting(share >= 0 && share <= 1 && splitting >= 0 && splitting <= 1,
                                        "tail_crossing needs share and splitting from 0 to 1");
        const auto& gaps = solution.gaps();
        if (gaps.empty() || !random.chance(share)) {
            return;
        }
        const std::size_t drawn = random.below(gaps.size());
        const place one = gaps[drawn];
        place other{solution.spare(), 1};
        if (!random.chance(splitting)) {
            other = gaps[(drawn + 1 + random.below(gaps.size() - 1)) % gaps.size()];
        } else if (!solution.may_open_route()) {
            return;
        }
        if (one.route == other.route) {
            return;
        }
        // If a route costs the same in both directions, its head may be exchanged as well as its tail.
        const bool turned = solution.network().reversible() && random.chance(0.5);
        const stretch tail{one.route, one.position, solution.route(one.route).end(), turned};
        const stretch exchanged =
            turned ? stretch{other.route, 1, other.position, true}
                   : stretch{other.route, other.position, solution.route(other.route).end()};
        const auto move = make_trade(solution, tail, exchanged);
        if (move && effect_of(solution, *move).violation <= 0) {
            apply_trade(solution, *move);
            solution.mark_gap({other.route, turned ? tail.size() + 1 : other.position});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
