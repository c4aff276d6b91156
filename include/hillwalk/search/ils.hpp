#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/search/vns.hpp>

namespace hillwalk {

/// Iterated local search: perturb, improve, accept (Lourenço, Martin and Stützle 2003). It is a VNS whose
/// strength stays at 1.
template <part Perturbation, part Improver, part Acceptance = not_worse, part Penalty = keep_penalty,
          stop_rule Stop = budget_share>
struct ils {
    Perturbation perturb;
    Improver improve;
    Acceptance accept{};
    Penalty penalty{};
    Stop stop{};

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        using same = vns<Perturbation, Improver, sequential_change, Acceptance, Penalty, Stop>;
        same{perturb, improve, 1, {}, accept, penalty, stop}(current, run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
