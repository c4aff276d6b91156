#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/routing/ruins/detail/string_partner.hpp>

namespace hillwalk::routing {

/// Now and then, in place of another ruin, draws a string of one or two customers and exchanges it with the
/// best such string of a route nearby. Each is inserted where it lengthens its new route least, as in SWAP*
/// (Vidal 2022). Among short, full routes few exchanges fit, and reinsertion seldom finds them, since it
/// places one customer at a time. In a model with a fleet, or with a rule that depends on the order of the
/// visits, it always uses `ruin`.
template <part Ruin>
struct string_exchange {
    /// The ruin that is used the rest of the time.
    Ruin ruin;
    /// The share of the ruins that are such an exchange, from 0 to 1.
    double share = 0.5;
    /// The other string begins at one of so many nearest customers. At least 1.
    int neighbors = 20;

    /// Whether a rollback can undo its work, as it can if that holds for the inner ruin; see
    /// `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// What it keeps during one search, as `start` returns it.
    template <route_run Run>
    class state {
    public:
        state(const string_exchange& settings, Run& run)
            : inner_(hillwalk::start(settings.ruin, run)), share_(settings.share),
              neighbors_(settings.neighbors) {}

        void ruin(solution_of<Run>& solution, Run& run) {
            if constexpr (solution_of<Run>::network_type::order_free) {
                exchanged_ = share_ > 0 && run.random().chance(share_) && exchange(solution, run.random());
            }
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
        HILLWALK_NOINLINE bool exchange(solution_of<Run>& solution, auto& random) const {
            if (solution.vehicles() < 2) {
                return false;
            }
            const int customer = random.between(1, solution.network().customers());
            if (solution.route_of(customer) == no_route) {
                return false;
            }
            const auto [index, position] = solution.place_of(customer);
            const int size = position < solution.route(index).size() && random.chance(0.5) ? 2 : 1;
            const auto best = detail::best_partner(solution, {index, position, position + size}, neighbors_);
            if (best) {
                detail::apply_exchange(solution, *best);
            }
            return best.has_value();
        }

        state_of<Ruin, Run> inner_;
        double share_;
        int neighbors_;
        bool exchanged_ = false;
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    template <route_run Run>
    state<Run> start(Run& run) const {
        hillwalk::detail::check_setting(share >= 0 && share <= 1 && neighbors >= 1,
                                        "string_exchange needs a share from 0 to 1, and at least 1 neighbor");
        return {*this, run};
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
