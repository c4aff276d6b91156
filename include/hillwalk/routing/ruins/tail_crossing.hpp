#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/routing/trade_cost.hpp>

namespace hillwalk::routing {

/// After a ruin, sometimes has two ruined routes trade their tails at the gaps, if that breaks no more rules.
/// Reinsertion alone moves a few customers at a time, and could never carry a long tail across.
template <part Ruin>
struct tail_crossing {
    Ruin ruin;
    double share = 0.3;     ///< Of the ruins.
    double splitting = 0.1; ///< The share of the crossings in which the second route is a new one.

    static constexpr bool in_place = edits_in_place<Ruin>;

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

    template <route_run Run>
    state<Run> start(Run& run) const {
        return {hillwalk::start(ruin, run), *this};
    }

    /// Where the inner ruin can be given its center.
    template <route_solution Solution>
    void ruin_around(int center, Solution& solution, random_like auto& random) const {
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
        // Where direction is nothing, either end of a route is its tail.
        const bool turned = solution.network().reversible() && random.chance(0.5);
        const stretch tail{one.route, one.position, solution.route(one.route).end(), turned};
        const stretch traded = turned
                                   ? stretch{other.route, 1, other.position, true}
                                   : stretch{other.route, other.position, solution.route(other.route).end()};
        const auto move = make_trade(solution, tail, traded);
        if (move && effect_of(solution, *move).violation <= 0) {
            apply_trade(solution, *move);
            solution.mark_gap({other.route, turned ? tail.size() + 1 : other.position});
        }
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
