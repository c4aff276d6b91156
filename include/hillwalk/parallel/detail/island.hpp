#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/detail/migration.hpp>
#include <hillwalk/core/detail/run_search.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/solve.hpp>

#include <type_traits>

// What one island does, on a thread or on an MPI rank alike.

namespace hillwalk::detail {

// Each island can make a start of its own.
template <class Search, class Run>
concept self_starting = construction_for<Search, Run> || startable_problem<problem_of<Run>>;

// Called once for each island, so its type is erased: what spreads the work is compiled once for all
// searches.
template <class Run>
using island_work = std::type_identity_t<function_ref<scored_of<Run>(Run&)>>;

// Whether this island's end should end the others at once. Under an iteration limit alone it must not, or the
// result would depend on their speeds: they meet the target at the next migration.
template <class Run>
bool ends_the_others(const Run& worker) {
    const bool reproducible = worker.limits().iterations && !worker.limits().time;
    return worker.reason() == stop_reason::target && !reproducible;
}

} // namespace hillwalk::detail
