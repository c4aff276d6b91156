#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace hillwalk::routing {

/// Now and then, in place of another ruin, cuts the routes at their long legs and moves, exchanges or
/// reverses what lies between them: a CROSS exchange (Taillard and others 1997) of whole towns. Reinsertion
/// alone cannot do that, since a route that loses part of a town still has to drive there.
template <part Ruin>
struct long_leg_exchange {
    /// The ruin that is used the rest of the time.
    Ruin ruin;
    /// A leg is long from this distance on, and so is every leg at the depot. At least 0.
    double long_leg = unlimited;
    /// The share of the ruins that are such an exchange, from 0 to 1.
    double share = 0.1;

    /// Whether a rollback can undo its work, as it can if that holds for the inner ruin; see
    /// `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// What it keeps during one search, as `start` returns it.
    template <route_run Run>
    class state {
    public:
        state(const long_leg_exchange& settings, Run& run)
            : inner_(hillwalk::start(settings.ruin, run)), long_leg_(settings.long_leg),
              share_(settings.share) {}

        void ruin(solution_of<Run>& solution, Run& run) {
            exchanged_ = share_ > 0 && run.random().chance(share_) && exchange(solution, run.random());
            if (!exchanged_) {
                inner_.ruin(solution, run);
            }
        }

        void reward(outcome result) {
            if (!exchanged_) {
                hillwalk::detail::reward(inner_, result);
            }
        }

    private:
        // Applies the best of a sample. Its size varies, so that both bold and careful moves are made.
        HILLWALK_NOINLINE bool exchange(solution_of<Run>& solution, auto& random) {
            constexpr int most_doublings = 7;
            list_cuts(solution);
            std::optional<trade> best;
            double least = unlimited;
            for (int left = cuts_.empty() ? 0 : 2 << random.below(most_doublings); left > 0; --left) {
                const auto move = draw(solution, random);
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

        void list_cuts(const solution_of<Run>& solution) {
            cuts_.clear();
            for (int index = 0; index < solution.slots(); ++index) {
                const auto& route = solution.route(index);
                for (int position = 1; position <= route.end() && !route.empty(); ++position) {
                    if (position == 1 || position == route.end() ||
                        route.stops()[position].leg >= long_leg_) {
                        cuts_.push_back({index, position});
                    }
                }
            }
        }

        std::optional<trade> draw(const solution_of<Run>& solution, auto& random) const {
            // From a cut, over no town, a few, or all that follow.
            const auto draw_stretch = [&](int fewest) {
                constexpr int most_towns = 3;
                const auto first = cuts_.begin() + random.below(std::ssize(cuts_));
                const int towns = random.between(fewest, most_towns + 1);
                const int end = solution.route(first->route).end();
                auto last = first;
                while (last->position < end && (towns > most_towns || last - first < towns)) {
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

        state_of<Ruin, Run> inner_;
        double long_leg_;
        double share_;
        bool exchanged_ = false;
        std::vector<place> cuts_; // In the order of the routes.
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    template <route_run Run>
    state<Run> start(Run& run) const {
        hillwalk::detail::check_setting(long_leg >= 0 && share >= 0 && share <= 1,
                                        "long_leg_exchange needs long_leg >= 0, and a share from 0 to 1");
        return {*this, run};
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
