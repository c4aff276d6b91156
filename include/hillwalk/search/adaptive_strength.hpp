#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/search/detail/started_perturbation.hpp>

#include <algorithm>
#include <optional>

namespace hillwalk {

/// Reactive perturbation: learns the least strength at which the search escapes its local optimum (after
/// Battiti and Protasi 1997). The strength grows whenever the local search falls back to where it was, and
/// shrinks whenever the result is rejected. What a VNS asks for beyond strength 1 is added.
template <part Perturbation>
struct adaptive_strength {
    /// The perturbation whose strength is adapted.
    Perturbation perturbation;
    /// The upper limit on the learned strength, at least 1.
    int strongest = 5;
    /// The share of fall-backs, among fall-backs and rejections, at which the strength holds steady. From 0
    /// to 1; less gives stronger perturbations.
    double return_share = 0.3;

    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Perturbation>;

    /// What it keeps during one search, as `start` returns it.
    template <run_like Run>
    class state {
    public:
        state(const adaptive_strength& settings, Run& run)
            : inner_(detail::start_perturbation(settings.perturbation, run)), strongest_(settings.strongest),
              return_share_(settings.return_share) {}

        void perturb(scored_of<Run>& current, Run& run, int strength) {
            // An accepted result of the same cost is taken for the same solution.
            if (last_ == outcome::rejected) {
                level_ = std::max(1.0, level_ - (step * return_share_));
            } else if (last_ == outcome::accepted && detail::ties(current.cost, last_cost_)) {
                level_ = std::min<double>(strongest_, level_ + (step * (1 - return_share_)));
            }
            last_cost_ = current.cost;
            // Rounded at random, so that the mean strength is the level.
            inner_.perturb(current, run, static_cast<int>(level_ + run.random().uniform()) + strength - 1);
        }

        void reward(outcome result) {
            last_ = result;
            detail::reward(inner_, result);
        }

    private:
        static constexpr double step = 0.02; // So the level follows the last few hundred iterations.

        detail::started_perturbation<Perturbation, Run> inner_;
        int strongest_;
        double return_share_;
        double level_ = 1;
        std::optional<outcome> last_;
        cost_of<Run> last_cost_{};
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    state<Run> start(Run& run) const {
        detail::check_setting(strongest >= 1 && return_share >= 0 && return_share <= 1,
                              "adaptive_strength needs strongest >= 1, and a return share from 0 to 1");
        return {*this, run};
    }

    /// Perturbs once, with a state that is then forgotten, and so at the strength that is asked for.
    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        start(run).perturb(current, run, strength);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
