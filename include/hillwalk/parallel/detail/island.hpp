#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/detail/migration.hpp>
#include <hillwalk/core/detail/run_search.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/parallel/detail/island_hook.hpp>
#include <hillwalk/search/fresh_starts.hpp>

#include <cstdint>
#include <type_traits>
#include <utility>

// What one island does, on a thread or on an MPI rank alike.

namespace hillwalk::detail {

// Each island can make a start of its own.
template <class Search, class Run>
concept self_starting = construction_for<Search, Run> || startable_problem<problem_of<Run>>;

// Called once for each island, so its type is erased: what spreads the work is compiled once for all
// searches.
template <class Run>
using island_work = std::type_identity_t<function_ref<scored_of<Run>(Run&, bool /*is_first*/)>>;

// Runs an island's search from scratch. Where that begins at an `initial_solution` which is always the same,
// only the first island takes it as it is.
template <class Search, class Run>
scored_of<Run> search_from_own_start(const Search& search, [[maybe_unused]] bool is_first, Run& run) {
    if constexpr (construction_for<Search, Run> || is_variant<Search>) {
        return search_from_scratch(search, run);
    } else {
        const initial_solution usual;
        scored_of<Run> start = construct(usual, run);
        if (!is_first) {
            fresh_starts(usual, search, start, run).next(start);
        }
        return run_search(search, &start, run);
    }
}

// The part of `total` that falls to island `index` of `count`.
inline std::int64_t island_share(std::int64_t total, int index, int count) {
    return (total / count) + (index < total % count ? 1 : 0);
}

// A stop token that asks a function.
template <class Question>
struct asking_token {
    Question ask;
    [[nodiscard]] bool stop_requested() const { return ask(); }
};

// The run of island `index` of `count`: a copy of `parent` with the same clock, a random stream of its own
// and its share of the iterations and evaluations. It does not see the parent's stop token or enclosing
// searches: ask `interrupted_now` there, and pass the answer on in `stop_requested`.
template <class Run, class Question>
Run fork_run(Run& parent, int index, int count, Question stop_requested) {
    Run worker = parent;
    const std::uint64_t high_bits = std::uint64_t{parent.random().below(UINT32_MAX)} << 32U;
    worker.random() = std::remove_reference_t<decltype(worker.random())>(
        high_bits | parent.random().below(UINT32_MAX), static_cast<std::uint64_t>(index));
    auto& state = run_access::state(worker);
    state.limits.stop_token = asking_token<Question>{std::move(stop_requested)};
    if (state.limits.iterations) {
        state.limits.iterations = island_share(*state.limits.iterations, index, count);
    }
    if (state.limits.evaluations) {
        state.limits.evaluations = island_share(*state.limits.evaluations, index, count);
    }
    state.round.spent.iterations = island_share(state.round.spent.iterations, index, count);
    state.round.spent.evaluations = island_share(state.round.spent.evaluations, index, count);
    state.evaluations = state.evaluations_at_fork = island_share(parent.evaluations(), index, count);
    state.open_log();
    state.iterations = island_share(state.iterations, index, count);
    state.innermost = nullptr;
    state.moves = 0;
    state.audit.record(0, false);
    return worker;
}

// The evaluations that an island has made itself.
std::int64_t island_evaluations(const auto& worker) {
    return worker.evaluations() - run_access::state(worker).evaluations_at_fork;
}

// Adds the counts of an island that has ended, and that began at `first_iteration`.
template <class Run>
void join_run(Run& parent, const Run& worker, std::int64_t first_iteration) {
    auto& state = run_access::state(parent);
    state.iterations += worker.iterations() - first_iteration;
    state.moves += worker.moves();
    state.evaluations += island_evaluations(worker);
    state.audit.record(state.moves, worker.inexact_deltas());
    state.last_reason = worker.reason();
    if (worker.best_cost() && (!state.best_cost || improves(*worker.best_cost(), *state.best_cost))) {
        state.best_cost = worker.best_cost();
    }
    state.consult_rules();
    state.read_clock();
}

// Whether this island's end should end the others at once. Without a time limit it must not, or the
// result would depend on their speeds: they meet the target at the next migration.
template <class Run>
bool ends_the_others(const Run& worker) {
    const bool reproducible =
        (worker.limits().iterations || worker.limits().evaluations) && !worker.limits().time;
    return worker.reason() == stop_reason::target && !reproducible;
}

} // namespace hillwalk::detail
