#pragma once

#include <hillwalk/core/neighborhood.hpp>

// A type that derives from one of the library's problems may hide a member that the built-in parts never
// call, because they read the solution itself. A search would then pursue something else than the user has
// written, so such a type is refused. Each problem has an overload of `require_heeded` that names its
// members.
namespace hillwalk::detail {

// The second argument of `require_heeded`. It also lets a call find the overloads that are declared later.
template <class Problem>
struct as_derived {};

// A pointer to a member converts to a pointer to a member of the base only if the base has declared it.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define HILLWALK_HIDES(NAME)                                                                                 \
    template <class Derived, class Base>                                                                     \
    concept hides_##NAME = !requires(void (*take)(decltype(&Base::NAME))) { take(&Derived::NAME); }
// NOLINTEND(bugprone-macro-parentheses)

HILLWALK_HIDES(evaluate);
HILLWALK_HIDES(cached_cost);
HILLWALK_HIDES(feasible);
HILLWALK_HIDES(penalty_weight);
HILLWALK_HIDES(set_penalty_weight);
HILLWALK_HIDES(checkpoint);
HILLWALK_HIDES(commit);
HILLWALK_HIDES(rollback);
HILLWALK_HIDES(data);
HILLWALK_HIDES(network);
HILLWALK_HIDES(vehicle_cost);

#undef HILLWALK_HIDES

template <class Derived, class Base>
concept hides_cost = hides_evaluate<Derived, Base> || hides_cached_cost<Derived, Base>;

// Searches then take each cost from the derived type, and use the base's deltas only to choose moves.
template <class Derived, class Base>
concept restates_cost =
    hides_evaluate<Derived, Base> && hides_cached_cost<Derived, Base> && estimated_for<void, Derived>;

template <class Problem>
concept has_guarded_base =
    requires(const Problem* problem) { require_heeded(problem, as_derived<Problem>{}); };

} // namespace hillwalk::detail
