#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/run.hpp>

#include <concepts>
#include <cstdint>
#include <optional>
#include <typeinfo>
#include <utility>
#include <variant>

namespace hillwalk {

namespace detail {

// What a search can do. A `std::variant` of searches can do what all of its alternatives can.
template <class Search, class Run>
inline constexpr bool all_construct = false;
template <class Search, class Run>
inline constexpr bool all_improve = false;
template <class Search, class Run>
inline constexpr bool all_search = false;

template <class Search>
inline constexpr bool is_variant = false;
template <class... Searches>
inline constexpr bool is_variant<std::variant<Searches...>> = true;

struct ignore_parameter {
    void operator()(const auto&... /*ignored*/) const {}
};

// A recipe is called with a problem, and a run looks enough like one to get through the call's constraints.
template <class Part>
concept is_recipe = requires(Part& recipe) {
    Part::name;
    Part::summary;
    recipe.parameters(ignore_parameter{});
};

} // namespace detail

/// A constructive heuristic: called with the run, it returns a new solution. If the run is interrupted, it
/// completes the solution in the quickest way. A `std::variant` of constructions is one too, so call it
/// through `construct`.
template <class Construction, class Run>
concept construction_for =
    (!detail::is_recipe<Construction> && requires(const Construction& build, Run& run) {
        { build(run) } -> std::convertible_to<solution_of<Run>>;
    }) || detail::all_construct<std::remove_cvref_t<Construction>, Run>;

/// A search that improves a given solution in place, and leaves there the best one that it saw. Descents,
/// tabu search and annealing are all improvers, so each can be a part of another search. A `std::variant` of
/// improvers is one too, so call it through `improve_with`.
template <class Improver, class Run>
concept improver_for = std::invocable<const Improver&, scored_of<Run>&, Run&> ||
                       detail::all_improve<std::remove_cvref_t<Improver>, Run>;

/// What `solve` can run: a construction, an improver, or a `std::variant` of those.
template <class Search, class Run>
concept search_for = construction_for<Search, Run> || improver_for<Search, Run> ||
                     detail::all_search<std::remove_cvref_t<Search>, Run>;

namespace detail {

template <class... Searches, class Run>
inline constexpr bool all_construct<std::variant<Searches...>, Run> =
    (construction_for<Searches, Run> && ...);
template <class... Searches, class Run>
inline constexpr bool all_improve<std::variant<Searches...>, Run> = (improver_for<Searches, Run> && ...);
template <class... Searches, class Run>
inline constexpr bool all_search<std::variant<Searches...>, Run> = (search_for<Searches, Run> && ...);

} // namespace detail

/// The kick of an iterated local search, or the shaking of a VNS. Its `perturb` changes a solution at random,
/// and updates its cost. The strength says how much to change, from 1 upward.
template <class Perturbation, class Run>
concept perturbation_for = requires(const Perturbation& shake, scored_of<Run>& current, Run& run) {
    shake.perturb(current, run, 1);
};

/// A perturbation that has a memory. Its `start(run)` returns a state that lasts for one search and does the
/// perturbing. If the state has `reward(outcome)`, it is told how each iteration ended.
template <class Perturbation, class Run>
concept stateful_perturbation_for = requires(const Perturbation& shake, scored_of<Run>& current, Run& run) {
    shake.start(run).perturb(current, run, 1);
};

/// The destroy operator of a large neighborhood search. Its `ruin` takes a part of a solution away.
template <class Ruin, class Run>
concept ruin_for = requires(Ruin& ruin, solution_of<Run>& solution, Run& run) { ruin.ruin(solution, run); };

/// The repair operator of a large neighborhood search. Its `recreate` completes a ruined solution and returns
/// true. It may give up, and return false, once `as_number` of the cost is sure to exceed the ceiling, above
/// which the result would be rejected.
template <class Recreation, class Run>
concept recreation_for =
    requires(Recreation& recreation, solution_of<Run>& solution, Run& run, double ceiling) {
        { recreation.recreate(solution, run, ceiling) } -> std::convertible_to<bool>;
    };

/// A crossover or a path relinking. Its `combine` makes a child of two solutions, or nothing if they are too
/// alike or the child is not worth keeping.
template <class Recombination, class Run>
concept recombination_for =
    requires(const Recombination& recombination, const scored_of<Run>& parent, Run& run) {
        { recombination.combine(parent, parent, run) } -> std::same_as<std::optional<scored_of<Run>>>;
    };

/// A problem whose `repair` tries to make an infeasible solution feasible. It need not always succeed.
template <class Problem, class Run>
concept repairable_in = requires(const Problem& problem, solution_of<Problem>& solution, Run& run) {
    problem.repair(solution, run);
};

/// A perturbation or an improver that declares `in_place = true`: it only edits the solution, never assigns
/// to it, and sets no checkpoint. A search can then undo its work by a rollback, and needs no copy.
template <class Part>
concept edits_in_place = Part::in_place;

/// The improver that does nothing. It is the default where a local search is optional.
struct no_improvement {
    /// It never replaces the solution; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Leaves the solution as it is.
    template <run_like Run>
    void operator()(scored_of<Run>& /*current*/, Run& /*run*/) const {}
};

/// A policy, a ruin or a recreation whose `start(run)` returns its working state for one search.
template <class Policy, class Run>
concept stateful_for = requires(const Policy& policy, Run& run) { policy.start(run); };

/// A policy's working state for one search: what its `start(run)` returns, or else a copy of the policy.
template <part Policy, run_like Run>
auto start(const Policy& policy, Run& run) {
    if constexpr (stateful_for<Policy, Run>) {
        return policy.start(run);
    } else {
        return policy;
    }
}

/// The type of a policy's working state, as `start` returns it.
template <part Policy, run_like Run>
using state_of = decltype(start(std::declval<const Policy&>(), std::declval<Run&>()));

/// Has the problem repair an infeasible solution, if it can, and reports the result to the run.
template <run_like Run>
void repair(scored_of<Run>& current, Run& run) {
    if constexpr (repairable_in<problem_of<Run>, Run>) {
        if (!is_feasible(run.problem(), current)) {
            const nested_scope scope(run);
            run.problem().repair(current.solution, run);
            current.cost = current_cost(run.problem(), current.solution);
        }
    }
    run.report(current);
}

namespace detail {

// One use of an operator that an observer listens to. One that makes a new solution has none to compare.
template <class Run>
class operator_watch {
public:
    HILLWALK_NOINLINE void begin(const solution_of<Run>* solution, Run& run) {
        solution_ = solution;
        if (solution != nullptr) {
            cost_ = current_cost(run.problem(), *solution);
        }
        uses_before_ = run_access::state(run).operator_uses;
        second_ = run_access::state(run).clock.peek();
    }

    // Whether observers have heard of another operator since `begin`.
    [[nodiscard]] bool had_parts(Run& run) const {
        return run_access::state(run).operator_uses != uses_before_;
    }

    HILLWALK_NOINLINE void end(const std::type_info& type, operator_role role, own_names names,
                               Run& run) const {
        const double seconds = run_access::state(run).clock.peek() - second_;
        const double gain =
            solution_ != nullptr ? worsening(cost_, current_cost(run.problem(), *solution_)) : 0;
        ++run_access::state(run).operator_uses;
        run.announce(operator_used{type, gain, seconds, role, names});
    }

private:
    const solution_of<Run>* solution_ = nullptr;
    cost_of<Run> cost_{};
    double second_ = 0;
    std::int64_t uses_before_ = 0;
};

template <class Construction, class Run>
solution_of<Run> built_by(const Construction& build, Run& run) {
    if constexpr (is_variant<Construction>) {
        return std::visit([&](const auto& chosen) { return built_by(chosen, run); }, build);
    } else if constexpr (improver_for<Construction, Run>) {
        return build(run); // A whole search, which tells observers of its own operators.
    } else {
        const bool heard = run_access::state(run).observers.on_operator != nullptr;
        operator_watch<Run> watch;
        if (heard) [[unlikely]] {
            watch.begin(nullptr, run);
        }
        solution_of<Run> built = build(run);
        if (heard) [[unlikely]] {
            watch.end(typeid(Construction), operator_role::construction, own_names_of<Construction>, run);
        }
        return built;
    }
}

} // namespace detail

/// Runs a construction, has the problem repair the result if it is infeasible, and returns it with its cost.
template <run_like Run, part Construction>
scored_of<Run> construct(const Construction& build, Run& run) {
    static_assert(construction_for<Construction, Run>,
                  "hillwalk: a construction needs 'solution_type operator()(Run& run) const', for runs on "
                  "this problem");
    auto current = score(run.problem(), detail::built_by(build, run));
    repair(current, run);
    return current;
}

/// Runs an improver, or the one that a `std::variant` holds, on `current`. Anything else gets a readable
/// compile error.
template <run_like Run, part Improver>
void improve_with(const Improver& improver, scored_of<Run>& current, Run& run) {
    static_assert(improver_for<Improver, Run>, "hillwalk: the .improve slot needs an improver for this "
                                               "problem, such as hillwalk::descent{neighborhood}");
    if constexpr (detail::is_variant<Improver>) {
        std::visit([&](const auto& chosen) { hillwalk::improve_with(chosen, current, run); }, improver);
    } else if constexpr (improver_for<Improver, Run> && !std::same_as<Improver, no_improvement>) {
        const bool heard = detail::run_access::state(run).observers.on_operator != nullptr;
        detail::operator_watch<Run> watch;
        if (heard) [[unlikely]] {
            watch.begin(&current.solution, run);
        }
        improver(current, run);
        // An improver that has told observers of no operator counts as one itself.
        if (heard && !watch.had_parts(run)) [[unlikely]] {
            watch.end(typeid(Improver), operator_role::improvement, detail::own_names_of<Improver>, run);
        }
    }
}

namespace detail {

// Scores the child anew: a crossover that edits a copy of a parent easily leaves that parent's cost on it.
template <class Run, class Recombination>
std::optional<scored_of<Run>> child_of(const Recombination& recombination, const scored_of<Run>& one,
                                       const scored_of<Run>& other, Run& run) {
    const bool heard = run_access::state(run).observers.on_operator != nullptr;
    operator_watch<Run> watch;
    if (heard) [[unlikely]] {
        watch.begin(nullptr, run);
    }
    auto child = recombination.combine(one, other, run);
    if (heard) [[unlikely]] {
        watch.end(typeid(Recombination), operator_role::recombination, own_names_of<Recombination>, run);
    }
    if (child) {
        child->cost = current_cost(run.problem(), child->solution);
    }
    return child;
}

} // namespace detail

/// The construction that asks the problem for its `initial_solution`.
struct initial_solution {
    /// Returns `problem.initial_solution(random)`.
    template <run_like Run>
    solution_of<Run> operator()(Run& run) const {
        static_assert(
            startable_problem<problem_of<Run>>,
            "hillwalk: the search has nowhere to start: give it a construction, or give the problem "
            "'solution_type initial_solution(auto& random) const'");
        return run.problem().initial_solution(run.random());
    }
};

/// Runs `work`, which changes `solution`, and sends observers an `operator_used` event that credits
/// `Operator` with the gain. When no observer listens, it costs two tests of a flag.
template <part Operator, run_like Run, std::invocable Work>
HILLWALK_ALWAYS_INLINE inline auto observed(const solution_of<Run>& solution, Run& run, Work work,
                                            operator_role role = operator_role::improvement) {
    const bool heard = detail::run_access::state(run).observers.on_operator != nullptr;
    detail::operator_watch<Run> watch;
    if (heard) [[unlikely]] {
        watch.begin(&solution, run);
    }
    const auto announce = [&] {
        if (heard) [[unlikely]] {
            watch.end(typeid(Operator), role, detail::own_names_of<Operator>, run);
        }
    };
    if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
        work();
        announce();
    } else {
        auto answer = work();
        announce();
        return answer;
    }
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
