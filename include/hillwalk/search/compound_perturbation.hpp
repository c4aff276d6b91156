#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/search/detail/started_perturbation.hpp>

#include <cassert>
#include <cstddef>
#include <tuple>
#include <utility>

// Perturbations made of others. Each starts its parts once for a search, and passes their rewards on.

namespace hillwalk {

/// A perturbation whose strength is drawn from a range each time, whatever strength the search asks for.
template <part Perturbation>
struct drawn_strength {
    Perturbation perturbation; ///< The perturbation to apply.
    int low = 1;               ///< The least strength, at least 1.
    int high = 5;              ///< The greatest strength, at least `low`.

    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Perturbation>;

    /// What it keeps during one search, as `start` returns it.
    template <run_like Run>
    struct state {
        detail::started_perturbation<Perturbation, Run> perturbation;
        int low;
        int high;

        void perturb(scored_of<Run>& current, Run& run, int /*strength*/) {
            perturbation.perturb(current, run, run.random().between(low, high));
        }
        void reward(outcome result) { detail::reward(perturbation, result); }
    };

    /// Returns the working state for one search. Throws `invalid_setting` unless 1 <= low <= high.
    template <run_like Run>
    state<Run> start(Run& run) const {
        detail::check_setting(1 <= low && low <= high, "drawn_strength needs 1 <= low <= high");
        return {detail::start_perturbation(perturbation, run), low, high};
    }

    /// Perturbs once at a drawn strength, with a state that is then forgotten.
    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        start(run).perturb(current, run, strength);
    }
};

/// Two perturbations as one: it applies both, each at the strength that the search asks for.
template <part First, part Second>
struct in_turn {
    First first;   ///< Is applied first.
    Second second; ///< Is applied to the result of the first.

    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<First> && edits_in_place<Second>;

    /// What it keeps during one search, as `start` returns it.
    template <run_like Run>
    struct state {
        detail::started_perturbation<First, Run> first;
        detail::started_perturbation<Second, Run> second;

        void perturb(scored_of<Run>& current, Run& run, int strength) {
            first.perturb(current, run, strength);
            second.perturb(current, run, strength);
        }
        void reward(outcome result) {
            detail::reward(first, result);
            detail::reward(second, result);
        }
    };

    /// Returns the working state for one search, in which the parts are started too.
    template <run_like Run>
    state<Run> start(Run& run) const {
        return {detail::start_perturbation(first, run), detail::start_perturbation(second, run)};
    }

    /// Applies both once, with a state that is then forgotten.
    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        start(run).perturb(current, run, strength);
    }
};

/// The shaking neighborhoods of a VNS: strength k applies the k-th perturbation. After the last they start
/// over, each at one more than its strength before.
template <part... Perturbations>
class ladder {
public:
    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = (edits_in_place<Perturbations> && ...);

    /// Takes the perturbations, the weakest first.
    explicit ladder(Perturbations... perturbations) : rungs_(std::move(perturbations)...) {}

    /// What it keeps during one search, as `start` returns it.
    template <run_like Run>
    struct state {
        std::tuple<detail::started_perturbation<Perturbations, Run>...> rungs;
        std::size_t last = 0;

        void perturb(scored_of<Run>& current, Run& run, int strength) {
            assert(strength >= 1 && "a perturbation's strength must be at least 1");
            constexpr int count = sizeof...(Perturbations);
            last = (strength - 1) % count;
            detail::visit_at(rungs, last,
                             [&](auto& rung) { rung.perturb(current, run, ((strength - 1) / count) + 1); });
        }
        void reward(outcome result) {
            detail::visit_at(rungs, last, [&](auto& rung) { detail::reward(rung, result); });
        }
    };

    /// Returns the working state for one search, in which the parts are started too.
    template <run_like Run>
    state<Run> start(Run& run) const {
        return std::apply(
            [&](const auto&... each) { return state<Run>{{detail::start_perturbation(each, run)...}}; },
            rungs_);
    }

    /// Applies the perturbation for this strength once, with a state that is then forgotten.
    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        start(run).perturb(current, run, strength);
    }

private:
    std::tuple<Perturbations...> rungs_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
