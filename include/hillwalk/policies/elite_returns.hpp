#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/acceptance.hpp>

namespace hillwalk {

/// In the `.returns` slot of a tabu search: it never goes back to an earlier solution.
struct no_returns {};

/// In the `.perturb` slot of `elite_returns`: each walk begins at the elite solution itself.
struct no_perturbation {};

/// Intensification for tabu search: it goes back to an elite solution whenever a walk from there has found
/// nothing better (Nowicki and Smutnicki 1996). With a perturbation it diversifies too: the next walk then
/// begins at a perturbed copy of that solution (Lü and Hao 2010).
///
/// A feasible solution that beats the elite one replaces it at once. At a return, so may the best solution
/// from the far part of the walk, if the acceptance rule agrees. Otherwise the search could never leave the
/// first deep valley that it finds.
///
/// The tabu memory is not told of a return, so its frequencies are then only rough.
template <part Acceptance = improving, part Perturbation = no_perturbation>
struct elite_returns {
    int after = 80;         ///< The moves without beating the elite solution before each return. 0 for never.
    int depth = 30;         ///< The moves after which the far part of a walk begins. At least 0.
    Acceptance accept{};    ///< Decides whether the best of the far part becomes the elite solution.
    Perturbation perturb{}; ///< Changes the start of each walk, like the kick of an `ils`.
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
