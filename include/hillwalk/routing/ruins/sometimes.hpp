#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/routing/ruins/centered_ruin.hpp>
#include <hillwalk/routing/solution.hpp>

#include <concepts>

namespace hillwalk::routing {

/// Two ruins as one: it uses `ruin` in a fixed share of the iterations, and `otherwise` in the rest. A `ruin`
/// that returns a `bool` says by false that it found nothing to do, and `otherwise` then takes its turn. Only
/// the ruin that did the work gets the iteration's reward.
///
///     .ruin = sometimes{0.2, random_removal{}, string_removal{}}
template <part Ruin, part Otherwise>
struct sometimes {
    double share = 0.5;  ///< The share of the iterations that use `ruin`, from 0 to 1.
    Ruin ruin;           ///< The occasional ruin.
    Otherwise otherwise; ///< The usual ruin.

    /// Whether a rollback can undo its work, as it can if that holds for both ruins; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin> && edits_in_place<Otherwise>;

    /// What it keeps during one search, as `start` returns it.
    template <route_run Run>
    class state {
    public:
        // It takes the ruins by reference, since the state of a ruin may refer to its settings.
        state(double chance, const Ruin& occasional, const Otherwise& usual, Run& run)
            : occasional_(hillwalk::start(occasional, run)), usual_(hillwalk::start(usual, run)),
              share_(chance) {
            hillwalk::detail::check_setting(share_ >= 0 && share_ <= 1,
                                            "a ruin's share must lie between 0 and 1");
        }

        void ruin(solution_of<Run>& solution, Run& run) {
            if (share_ > 0 && run.random().chance(share_) && try_occasional(solution, run)) {
                used_occasional_ = true;
            } else {
                usual_.ruin(solution, run);
                used_usual_ = true;
            }
        }

        void reward(outcome result) {
            if (used_occasional_) {
                hillwalk::detail::reward(occasional_, result);
            }
            if (used_usual_) {
                hillwalk::detail::reward(usual_, result);
            }
            used_occasional_ = used_usual_ = false;
        }

    private:
        bool try_occasional(solution_of<Run>& solution, Run& run) {
            if constexpr (std::same_as<decltype(occasional_.ruin(solution, run)), bool>) {
                return occasional_.ruin(solution, run);
            } else {
                occasional_.ruin(solution, run);
                return true;
            }
        }

        state_of<Ruin, Run> occasional_;
        state_of<Otherwise, Run> usual_;
        double share_;
        // Since the last reward. A strong perturbation ruins several times, and so may use both.
        bool used_occasional_ = false;
        bool used_usual_ = false;
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a share outside its range.
    template <route_run Run>
    state<Run> start(Run& run) const {
        return {share, ruin, otherwise, run};
    }

    /// Has the usual ruin work around a customer, if it can; see `centered_ruin_for`.
    template <route_solution Solution, random_like Random>
        requires centered_ruin_for<Otherwise, Solution, Random>
    void ruin_around(int center, Solution& solution, Random& random) const {
        otherwise.ruin_around(center, solution, random);
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
