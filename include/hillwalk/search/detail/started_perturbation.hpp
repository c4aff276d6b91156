#pragma once

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>

namespace hillwalk::detail {

// Stands in for the state of a perturbation that has none.
template <class Perturbation>
struct stateless_perturbation {
    const Perturbation* settings;

    void perturb(auto& current, auto& run, int strength) const { settings->perturb(current, run, strength); }
    void reward(outcome result) const { detail::reward(*settings, result); }
};

// A perturbation's state for one search. It must not outlive the perturbation.
template <class Perturbation, class Run>
auto start_perturbation(const Perturbation& perturbation, Run& run) {
    if constexpr (stateful_perturbation_for<Perturbation, Run>) {
        return perturbation.start(run);
    } else {
        return stateless_perturbation<Perturbation>{&perturbation};
    }
}

template <class Perturbation, class Run>
using started_perturbation =
    decltype(start_perturbation(std::declval<const Perturbation&>(), std::declval<Run&>()));

} // namespace hillwalk::detail
