#pragma once

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <tuple>
#include <utility>

namespace hillwalk {

/// A perturbation whose strength is drawn from a range each time, whatever strength the search asks for.
template <part Perturbation>
struct drawn_strength {
    Perturbation perturbation;
    int low = 1;
    int high = 5;

    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int /*strength*/) const {
        detail::check_setting(1 <= low && low <= high, "drawn_strength needs 1 <= low <= high");
        perturbation.perturb(current, run, run.random().between(low, high));
    }
};

/// One perturbation, and then another.
template <part First, part Second>
struct in_turn {
    First first;
    Second second;

    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        first.perturb(current, run, strength);
        second.perturb(current, run, strength);
    }
};

/// Gives a VNS a different perturbation for each strength. After the last they start over, one stronger.
template <part... Perturbations>
class ladder {
public:
    explicit ladder(Perturbations... perturbations) : rungs_(std::move(perturbations)...) {}

    template <run_like Run>
    void perturb(scored_of<Run>& current, Run& run, int strength) const {
        constexpr int count = sizeof...(Perturbations);
        detail::visit_at(rungs_, (strength - 1) % count,
                         [&](const auto& rung) { rung.perturb(current, run, ((strength - 1) / count) + 1); });
    }

private:
    std::tuple<Perturbations...> rungs_;
};

} // namespace hillwalk
