#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/ruins/detail/string_partner.hpp>
#include <hillwalk/routing/ruins/sometimes.hpp>

namespace hillwalk::routing {

/// A ruin that removes nobody: it draws a string of one or two customers, and swaps it with the best such
/// string of a route nearby. Each is inserted where it lengthens its new route least, as in SWAP* (Vidal
/// 2022). Among short, full routes few swaps fit, and reinsertion seldom finds them, since it places one
/// customer at a time. Give it a share of the iterations with `sometimes`.
struct string_swap {
    /// The other string begins at one of so many nearest customers. At least 1.
    int neighbors = 20;

    /// It only edits the solution, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Makes a swap, or returns false if it finds none. It never finds one in a model with a fleet, or with a
    /// rule that depends on the order of the visits. Throws `invalid_setting` for fewer than 1 neighbor.
    template <route_run Run>
    bool ruin([[maybe_unused]] solution_of<Run>& solution, [[maybe_unused]] Run& run) const {
        hillwalk::detail::check_setting(neighbors >= 1, "a swap of strings needs at least 1 neighbor");
        if constexpr (solution_of<Run>::network_type::order_free) {
            return swap_strings(solution, run.random());
        } else {
            return false;
        }
    }

private:
    HILLWALK_NOINLINE bool swap_strings(auto& solution, auto& random) const {
        if (solution.vehicles() < 2) {
            return false;
        }
        const int customer = random.between(1, solution.network().customers());
        if (solution.route_of(customer) == no_route) {
            return false;
        }
        const auto [index, position] = solution.place_of(customer);
        const int size = position < solution.route(index).size() && random.chance(0.5) ? 2 : 1;
        const auto best = detail::best_partner(solution, {index, position, position + size}, neighbors);
        if (best) {
            detail::apply_exchange(solution, *best);
        }
        return best.has_value();
    }
};

/// Short for `sometimes{share, string_swap{neighbors}, ruin}`.
template <part Ruin>
struct string_exchange {
    Ruin ruin;          ///< The usual ruin.
    double share = 0.5; ///< The share of the iterations that swap strings instead, from 0 to 1.
    int neighbors = 20; ///< See `string_swap`.

    /// Whether a rollback can undo its work, as it can if that holds for `ruin`; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// Returns the working state for one search.
    template <route_run Run>
    auto start(Run& run) const {
        return typename sometimes<string_swap, Ruin>::template state<Run>(share, {neighbors}, ruin, run);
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
