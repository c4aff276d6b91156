#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/acceptance.hpp>
#include <hillwalk/policies/alpha.hpp>
#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/policies/tabu_memory.hpp>
#include <hillwalk/policies/tenure.hpp>
#include <hillwalk/routing/ruins/centered_ruin.hpp>
#include <hillwalk/testing/detail/problem_hooks.hpp>
#include <hillwalk/testing/report.hpp>

#include <cstdint>
#include <type_traits>
#include <typeinfo>

namespace hillwalk::testing {
namespace detail {

// The optional members of a policy's or an operator's working state `T`, which depend on its role.
template <class T, class P>
void find_state_hooks(hook_finder& finder) {
    using S = solution_of<P>;
    using C = cost_of<P>;
    using random = random_source<>;
    if constexpr (!adaptive_selector<T>) {
        finder.look("learning_operator", learning_operator<T>,
                    {reward_name::function<T, outcome>("void reward(outcome)")});
    }
    if constexpr (acceptance_for<T, C>) {
        finder.look("deciding_acceptance", deciding_acceptance<T, C>,
                    {accept_name::function<T, const C&, const standing<C>&, random&>(
                        "bool accept(candidate, now, random)")});
        finder.look("margin_acceptance", margin_acceptance<T, C>,
                    {margin_name::function<T, const standing<C>&, random&>("double margin(now, random)")});
        finder.look("distance_acceptance", distance_acceptance<T, C>,
                    {accept_at_distance_name::function<T, const C&, const standing<C>&, int>(
                        "bool accept_at_distance(candidate, now, distance)")});
    }
    if constexpr (tabu_memory<T>) {
        finder.look("frequency_memory", frequency_memory<T>,
                    {frequency_name::function<T, attribute, bool, std::int64_t>(
                        "double frequency(attribute, present, iteration) const")});
    }
    if constexpr (tenure_policy<T>) {
        finder.look("observing_tenure", observing_tenure<T, S>,
                    {observe_name::function<T, const S&>("void observe(solution)")});
        finder.look("sized_tenure", sized_tenure<T>,
                    {fit_name::function<T, attribute, int>("void fit(attributes, items)")});
    }
    if constexpr (alpha_policy<T>) {
        finder.look("learning_alpha", learning_alpha<T>,
                    {record_name::function<T, double>("void record(cost)")});
    }
    finder.look("has_start_weight", has_start_weight<T>,
                {start_weight_name::function<T>("double start_weight()")});
    if (const member reweigh =
            reweigh_name::function<T, scored<P>&, scored<P>&, double>("void reweigh(current, best, scale)");
        reweigh.named || !reweigh.misspelled.empty()) {
        finder.look("reweighing_policy", reweighing_policy<T, P>,
                    {reweigh, level_name::function<T, S&>("void level(solution) const")});
    }
}

template <class T, class P>
void find_part_hooks(report& found) {
    using run = run_context<P>;
    using state = state_of<T, run>;
    hook_finder finder(typeid(T), found);
    finder.look("stateful_for", stateful_for<T, run>,
                {start_name::function<T, run&>("state start(run) const")});
    finder.look_at_flag("edits_in_place", in_place_name::flag<T>("static constexpr bool in_place = true"));
    finder.look("centered_ruin_for", routing::centered_ruin_for<T, solution_of<P>, random_source<>>,
                {ruin_around_name::function<T, int, solution_of<P>&, random_source<>&>(
                    "void ruin_around(customer, solution, random) const")});
    finder.look("measured_stop_rule", measured_stop_rule<T>,
                {share_name::function<T, const progress&>("double share(progress) const")});
    finder.look_at_flag("combinable_stop_rule",
                        combines_name::flag<T>("static constexpr bool combines = true"));
    finder.look_at_flag("counting_stop_rule",
                        counts_evaluations_name::flag<T>("static constexpr bool counts_evaluations = true"));
    finder.list(move_based_for<T, P>, "moves");
    finder.list(named_part<T>, "name");
    if constexpr (std::is_same_v<state, T>) {
        find_state_hooks<T, P>(finder);
    } else {
        hook_finder in_state(typeid(state), found);
        find_state_hooks<state, P>(in_state);
    }
}

template <class Part, class P>
void find_hooks_by_role(const P& problem, const Part& given, report& found) {
    if constexpr (has_moves<Part>) {
        find_hooks(problem, given, found);
    } else if constexpr (std::is_class_v<Part>) {
        find_part_hooks<Part, P>(found);
    }
}

} // namespace detail

/// Lists the optional members of a problem and of any parts for it: neighborhoods, ruins, perturbations,
/// policies and stop rules. It runs nothing. Unlike `check`, it fails if one of them is nearly right.
template <problem_like Problem, part... Parts>
report check_hooks(const Problem& problem, const Parts&... parts) {
    report found;
    (detail::find_hooks_by_role(problem, parts, found), ...);
    detail::find_problem_hooks(problem, found);
    found.expect(found.near_misses.empty(), "hooks", [] { return "a search would pass over these members"; });
    return found;
}

} // namespace hillwalk::testing

#include <hillwalk/core/detail/restore_macros.inc>
