#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/concepts.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace hillwalk::routing {

/// The shaking of a VNS on routes: random cross-exchanges between near routes, all in one place (Hemmelmayr,
/// Doerner and Hartl 2009). Each swaps two stretches of random lengths, of which one may be empty. Both the
/// number of exchanges and their lengths grow with the strength.
struct cross_shake {
    double longest = 4; ///< The most customers in a stretch, for each unit of strength. At least 1.
    int neighbors = 20; ///< A stretch goes next to one of so many near customers. At least 1.
    /// Each exchange is the cheapest of so many draws, at least 1. Most single draws break a rule so badly
    /// that the descent only takes them back.
    int draws = 12;

    /// It only applies moves, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Makes one exchange more than `strength`, or fewer if it finds too few. Where violations are forbidden,
    /// it adds none. Throws `invalid_setting` for a setting below 1.
    template <route_run Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        hillwalk::detail::check_setting(longest >= 1 && neighbors >= 1 && draws >= 1,
                                        "cross_shake needs settings of at least 1");
        constexpr int surroundings = 10;
        constexpr int tries_for_each = 10;
        auto& solution = current.solution;
        const int customers = solution.network().customers();
        if (customers < 2 || !solution.unassigned().empty()) {
            return;
        }
        const int center = run.random().between(1, customers);
        const auto most = static_cast<int>(std::clamp<double>(longest * strength, 1, customers));
        for (int left = strength + 1, tries = tries_for_each * left; left > 0 && tries > 0; --tries) {
            const int customer = near_to(solution, center, surroundings, run.random());
            if (const auto move = cheapest_draw(solution, customer, most, run.random())) {
                apply_trade(solution, *move);
                --left;
            }
        }
        current.cost = current_cost(run.problem(), solution);
    }

private:
    static int near_to(const auto& solution, int customer, int count, auto& random) {
        const auto nearby = solution.network().neighbors().nearest(customer, count);
        return nearby.empty() ? customer : nearby[random.below(nearby.size())];
    }

    std::optional<trade> cheapest_draw(const auto& solution, int customer, int most, auto& random) const {
        std::optional<trade> cheapest;
        double least = HUGE_VAL;
        for (int left = draws; left > 0; --left) {
            if (const auto move = draw(solution, customer, most, random)) {
                const trade_effect effect = effect_of(solution, *move);
                if (effect.delta < least &&
                    (effect.violating <= 0 || solution.penalty_weight() < unlimited)) {
                    least = effect.delta;
                    cheapest = move;
                }
            }
        }
        return cheapest;
    }

    // An exchange that puts the customer directly behind a near one, or directly before it.
    std::optional<trade> draw(const auto& solution, int customer, int most, auto& random) const {
        const int other = near_to(solution, customer, neighbors, random);
        if (solution.route_of(customer) == no_route || solution.route_of(other) == no_route) {
            return std::nullopt;
        }
        const int moved = random.between(1, most);
        const int displaced = random.between(0, most);
        const bool behind = random.chance(0.5);
        const bool reversed = solution.network().reversible() && random.chance(0.5);
        const auto cut = [&](int route, int first, int length) {
            return stretch{route, std::max(1, first), std::min(first + length, solution.route(route).end()),
                           reversed};
        };
        const place from = solution.place_of(customer);
        const place to = solution.place_of(other);
        return make_trade(
            solution, cut(from.route, behind != reversed ? from.position : from.position + 1 - moved, moved),
            cut(to.route, behind ? to.position + 1 : to.position - displaced, displaced));
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
