#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/pivot.hpp>
#include <hillwalk/search/detail/best_guard.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

namespace hillwalk {

/// Local search, or hill climbing: applies improving moves until none is left. The solution is then a local
/// optimum of the neighborhood.
template <part Neighborhood = detail::missing_part, part Pivot = first_improvement>
struct descent {
    static_assert(detail::is_given<Neighborhood>,
                  "hillwalk: descent needs its .moves slot filled with a neighborhood");

    Neighborhood moves; ///< The neighborhood to search.
    Pivot pivot{};      ///< Which improving move to take: `first_improvement` or `best_improvement`.

    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Pivot>;

    /// Improves `current` until it is a local optimum, or the run is interrupted.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(pivot_for<Pivot, Neighborhood, Run>,
                      "hillwalk: the .pivot slot needs a rule, such as hillwalk::best_improvement{}");
        const auto pass = [&] { return pivot.pass(moves, current, run); };
        detail::descend_without_losing_best(current, run, [&] {
            while (observed<Neighborhood>(current.solution, run, pass)) {
            }
        });
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
