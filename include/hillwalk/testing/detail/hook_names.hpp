#pragma once

#include <boost/preprocessor/seq/for_each.hpp>
#include <boost/preprocessor/stringize.hpp>
#include <boost/preprocessor/variadic/to_seq.hpp>

#include <string_view>
#include <type_traits>
#include <utility>

// C++20 cannot list the members of a class. It can only ask for one name at a time, so each hook's name is
// listed here with the misspellings to ask for.
namespace hillwalk::testing::detail {

// What a type has under the name of one hook.
struct member {
    std::string_view name;
    std::string_view signature;    // As it should be declared.
    bool usable = false;           // It takes the hook's arguments, or for a flag, it is a constant.
    bool usable_on_const = false;  // The same, on a const object.
    bool value = false;            // Of a flag.
    bool named = false;            // There is a member of this name that may be meant as the hook.
    std::string_view misspelled{}; // Another name under which the type has the hook.
};

// Of a function that is overloaded for several kinds of move.
inline member operator|(member one, const member& other) {
    one.usable_on_const = (one.usable_on_const || !one.usable) && (other.usable_on_const || !other.usable);
    one.usable = one.usable || other.usable;
    one.misspelled = one.misspelled.empty() ? other.misspelled : one.misspelled;
    return one;
}

// The name of a member of `Other` is ambiguous here if `Type` has it too, whatever its signature or access.
template <class Type, class Other>
struct both : std::conditional_t<std::is_final_v<Type>, std::false_type, Type>, Other {};

// NOLINTBEGIN(bugprone-macro-parentheses)
#define HILLWALK_TRY_FUNCTION(r, found, other)                                                               \
    if (requires(Type& part) { part.other(std::declval<Arguments>()...); }) {                                \
        found.misspelled = BOOST_PP_STRINGIZE(other);                                                        \
    }
#define HILLWALK_TRY_FLAG(r, found, other)                                                                   \
    if (requires { requires std::is_same_v<std::remove_const_t<decltype(Type::other)>, bool>; }) {           \
        found.misspelled = BOOST_PP_STRINGIZE(other);                                                        \
    }
// Data and types that have the name of a function are taken to be there for another purpose.
#define HILLWALK_HOOK_NAME(hook, ...)                                                                        \
    struct hook##_name {                                                                                     \
        struct holder {                                                                                      \
            int hook;                                                                                        \
        };                                                                                                   \
        template <class Type, class... Arguments>                                                            \
        static member function(std::string_view signature) {                                                 \
            member found{#hook, signature};                                                                  \
            found.usable = requires(Type& part) { part.hook(std::declval<Arguments>()...); };                \
            found.usable_on_const = requires(const Type& part) { part.hook(std::declval<Arguments>()...); }; \
            found.named = !requires { &both<Type, holder>::hook; } && !requires { typename Type::hook; } &&  \
                          !requires { requires !std::is_function_v<decltype(Type::hook)>; };                 \
            BOOST_PP_SEQ_FOR_EACH(HILLWALK_TRY_FUNCTION, found, BOOST_PP_VARIADIC_TO_SEQ(__VA_ARGS__))       \
            return found;                                                                                    \
        }                                                                                                    \
        template <class Type>                                                                                \
        static member flag(std::string_view signature) {                                                     \
            member found{#hook, signature};                                                                  \
            found.usable = requires { typename std::bool_constant<Type::hook>; };                            \
            found.value = requires { requires std::bool_constant<Type::hook>::value; };                      \
            found.named = !requires { &both<Type, holder>::hook; };                                          \
            BOOST_PP_SEQ_FOR_EACH(HILLWALK_TRY_FLAG, found, BOOST_PP_VARIADIC_TO_SEQ(__VA_ARGS__))           \
            return found;                                                                                    \
        }                                                                                                    \
    }
// NOLINTEND(bugprone-macro-parentheses)

HILLWALK_HOOK_NAME(accept, Accept, accepts);
HILLWALK_HOOK_NAME(accept_at_distance, acceptAtDistance, AcceptAtDistance, acceptatdistance,
                   accept_at_distances);
HILLWALK_HOOK_NAME(adopt, Adopt, adopts, adapt);
HILLWALK_HOOK_NAME(allows, Allows, allow);
HILLWALK_HOOK_NAME(apply, Apply);
HILLWALK_HOOK_NAME(attribute_count, attributeCount, AttributeCount, attributecount, attribute_counts,
                   attributes_count);
HILLWALK_HOOK_NAME(balance_cost, balanceCost, BalanceCost, balancecost, balance_costs, balancing_cost);
HILLWALK_HOOK_NAME(balances, Balances, is_balancing);
HILLWALK_HOOK_NAME(be_maximized, beMaximized, BeMaximized, be_maximised);
HILLWALK_HOOK_NAME(cached_amount, cachedAmount, CachedAmount, cachedamount, cached_amounts, cache_amount);
HILLWALK_HOOK_NAME(cached_cost, cachedCost, CachedCost, cachedcost, cached_costs, cache_cost);
HILLWALK_HOOK_NAME(changed, Changed, has_changed);
HILLWALK_HOOK_NAME(checkpoint, Checkpoint, checkpoints, check_point, checkPoint);
HILLWALK_HOOK_NAME(combines, Combines, combine, combinable);
HILLWALK_HOOK_NAME(commit, Commit, commits);
HILLWALK_HOOK_NAME(cost, Cost, costs);
HILLWALK_HOOK_NAME(cost_between, costBetween, CostBetween, costbetween);
HILLWALK_HOOK_NAME(cost_offset, costOffset, CostOffset, costoffset, cost_offsets, offset_cost);
HILLWALK_HOOK_NAME(counts_evaluations, countsEvaluations, CountsEvaluations, countsevaluations,
                   counts_evaluation, count_evaluations);
HILLWALK_HOOK_NAME(counts_groups, countsGroups, CountsGroups, count_groups);
HILLWALK_HOOK_NAME(delta, Delta, deltas);
HILLWALK_HOOK_NAME(delta_bound, deltaBound, DeltaBound, deltabound, delta_bounds, bound_delta,
                   delta_lower_bound);
HILLWALK_HOOK_NAME(describe, Describe, describes, description);
HILLWALK_HOOK_NAME(deserialize, Deserialize, deserializes, deserialise, unserialize);
HILLWALK_HOOK_NAME(distance, Distance, distances, distance_to);
HILLWALK_HOOK_NAME(estimates, Estimates, estimate, estimated);
HILLWALK_HOOK_NAME(feasible, Feasible, is_feasible, isFeasible, feasable);
HILLWALK_HOOK_NAME(feasible_after, feasibleAfter, FeasibleAfter, feasibleafter, is_feasible_after);
HILLWALK_HOOK_NAME(finish, Finish, finishes);
HILLWALK_HOOK_NAME(fit, Fit, fits);
HILLWALK_HOOK_NAME(for_each, forEach, ForEach, foreach);
HILLWALK_HOOK_NAME(for_each_added, forEachAdded, ForEachAdded, foreachadded, for_each_add, foreach_added);
HILLWALK_HOOK_NAME(for_each_at, forEachAt, ForEachAt, foreachat, foreach_at);
HILLWALK_HOOK_NAME(for_each_changed, forEachChanged, ForEachChanged, foreachchanged, for_each_change,
                   foreach_changed);
HILLWALK_HOOK_NAME(for_each_dropped, forEachDropped, ForEachDropped, foreachdropped, for_each_drop,
                   for_each_droped, for_each_removed, foreach_dropped);
HILLWALK_HOOK_NAME(for_each_link, forEachLink, ForEachLink, foreach_link);
HILLWALK_HOOK_NAME(for_each_load_change, forEachLoadChange, ForEachLoadChange, foreach_load_change);
HILLWALK_HOOK_NAME(for_each_reliever, forEachReliever, ForEachReliever, foreach_reliever);
HILLWALK_HOOK_NAME(for_each_step, forEachStep, ForEachStep, foreachstep, for_each_steps, foreach_step);
HILLWALK_HOOK_NAME(for_each_step_at, forEachStepAt, ForEachStepAt, foreachstepat, foreach_step_at);
HILLWALK_HOOK_NAME(for_each_touched_row, forEachTouchedRow, ForEachTouchedRow, foreach_touched_row);
HILLWALK_HOOK_NAME(free_items, freeItems, FreeItems, freeitems, free_item);
HILLWALK_HOOK_NAME(frequency, Frequency, frequencies);
HILLWALK_HOOK_NAME(greedy_form, greedyForm, GreedyForm, greedyform, greedy_forms);
HILLWALK_HOOK_NAME(greedy_score, greedyScore, GreedyScore, greedyscore, greedy_scores);
HILLWALK_HOOK_NAME(has_objective, hasObjective, HasObjective, hasobjective, has_objectives);
HILLWALK_HOOK_NAME(hide, Hide);
HILLWALK_HOOK_NAME(in_place, inPlace, InPlace, inplace, in_places);
HILLWALK_HOOK_NAME(interchanges, Interchanges, interchange);
HILLWALK_HOOK_NAME(is_fixed, isFixed, IsFixed, isfixed);
HILLWALK_HOOK_NAME(initial_solution, initialSolution, InitialSolution, initialsolution, initial_solutions,
                   initialize, initialise, initial, init_solution, random_solution);
HILLWALK_HOOK_NAME(item_count, itemCount, ItemCount, itemcount, item_counts, items_count);
HILLWALK_HOOK_NAME(keeps_backhauls, keepsBackhauls, KeepsBackhauls, keepsbackhauls, keeps_backhaul,
                   keep_backhauls);
HILLWALK_HOOK_NAME(keeps_breaks, keepsBreaks, KeepsBreaks, keeps_break);
HILLWALK_HOOK_NAME(keeps_capacity, keepsCapacity, KeepsCapacity, keepscapacity, keep_capacity,
                   keeps_capacities);
HILLWALK_HOOK_NAME(keeps_duration_limit, keepsDurationLimit, KeepsDurationLimit, keepsdurationlimit,
                   keeps_duration_limits, keep_duration_limit, keeps_duration);
HILLWALK_HOOK_NAME(keeps_free_start, keepsFreeStart, KeepsFreeStart, keeps_free_starts);
HILLWALK_HOOK_NAME(keeps_late_costs, keepsLateCosts, KeepsLateCosts, keeps_late_cost);
HILLWALK_HOOK_NAME(keeps_later_windows, keepsLaterWindows, KeepsLaterWindows, keeps_later_window);
HILLWALK_HOOK_NAME(keeps_latest_start, keepsLatestStart, KeepsLatestStart, keeps_latest_starts);
HILLWALK_HOOK_NAME(keeps_longest_distance, keepsLongestDistance, KeepsLongestDistance,
                   keeps_longest_distances);
HILLWALK_HOOK_NAME(keeps_longest_route_cost, keepsLongestRouteCost, KeepsLongestRouteCost,
                   keeps_longest_route_costs);
HILLWALK_HOOK_NAME(keeps_most_stops, keepsMostStops, KeepsMostStops, keeps_most_stop);
HILLWALK_HOOK_NAME(keeps_overtime, keepsOvertime, KeepsOvertime, keeps_overtimes);
HILLWALK_HOOK_NAME(keeps_pickups, keepsPickups, KeepsPickups, keepspickups, keeps_pickup, keep_pickups);
HILLWALK_HOOK_NAME(keeps_ride_times, keepsRideTimes, KeepsRideTimes, keeps_ride_time);
HILLWALK_HOOK_NAME(keeps_schedule, keepsSchedule, KeepsSchedule, keepsschedule, keeps_schedules,
                   keep_schedule);
HILLWALK_HOOK_NAME(keeps_speed_factors, keepsSpeedFactors, KeepsSpeedFactors, keeps_speed_factor);
HILLWALK_HOOK_NAME(keeps_vehicle_loads, keepsVehicleLoads, KeepsVehicleLoads, keepsvehicleloads,
                   keeps_vehicle_load, keep_vehicle_loads);
HILLWALK_HOOK_NAME(keeps_windows, keepsWindows, KeepsWindows, keepswindows, keeps_window, keep_windows,
                   keeps_time_windows);
HILLWALK_HOOK_NAME(kind, Kind, kinds);
HILLWALK_HOOK_NAME(largest_list, largestList, LargestList);
HILLWALK_HOOK_NAME(largest_load, largestLoad, LargestLoad);
HILLWALK_HOOK_NAME(leg_bound, legBound, LegBound, legbound, leg_bounds);
HILLWALK_HOOK_NAME(level, Level, levels);
HILLWALK_HOOK_NAME(lists_samples, listsSamples, ListsSamples, listssamples, lists_sample, list_samples);
HILLWALK_HOOK_NAME(local, Local, is_local);
HILLWALK_HOOK_NAME(logging_to, loggingTo, LoggingTo, loggingto, log_to);
HILLWALK_HOOK_NAME(margin, Margin, margins);
HILLWALK_HOOK_NAME(meets, Meets);
HILLWALK_HOOK_NAME(needs_walk, needsWalk, NeedsWalk, needs_walks);
HILLWALK_HOOK_NAME(objective_names, objectiveNames, ObjectiveNames, objectivenames, objective_name);
HILLWALK_HOOK_NAME(observe, Observe, observes);
HILLWALK_HOOK_NAME(opaque, Opaque, is_opaque);
HILLWALK_HOOK_NAME(order_free, orderFree, OrderFree, orderfree, order_independent);
HILLWALK_HOOK_NAME(is_idle, isIdle, IsIdle, isidle, is_idling);
HILLWALK_HOOK_NAME(order_matters, orderMatters, OrderMatters, ordermatters, order_matter);
HILLWALK_HOOK_NAME(parts, Parts, part);
HILLWALK_HOOK_NAME(penalty_weight, penaltyWeight, PenaltyWeight, penaltyweight, penalty_weights,
                   get_penalty_weight);
HILLWALK_HOOK_NAME(prefers_swaps, prefersSwaps, PrefersSwaps, prefersswaps, prefers_swap, prefer_swaps);
HILLWALK_HOOK_NAME(prepare, Prepare, prepares);
HILLWALK_HOOK_NAME(record, Record, records);
HILLWALK_HOOK_NAME(reload, Reload, reloads, re_load);
HILLWALK_HOOK_NAME(repair, Repair, repairs);
HILLWALK_HOOK_NAME(resumable, Resumable, resumeable, is_resumable);
HILLWALK_HOOK_NAME(revision, Revision, revisions);
HILLWALK_HOOK_NAME(reward, Reward, rewards);
HILLWALK_HOOK_NAME(reweigh, Reweigh, reweighs, reweight, re_weigh);
HILLWALK_HOOK_NAME(rollback, Rollback, rollbacks, roll_back, rollBack);
HILLWALK_HOOK_NAME(row_loads, rowLoads, RowLoads, row_load);
HILLWALK_HOOK_NAME(ruin_around, ruinAround, RuinAround, ruinaround, ruin_near);
HILLWALK_HOOK_NAME(sample, Sample, samples);
HILLWALK_HOOK_NAME(sample_at, sampleAt, SampleAt, sampleat);
HILLWALK_HOOK_NAME(sample_near, sampleNear, SampleNear, samplenear, sample_nearby, sample_neighbor,
                   sample_neighbour);
HILLWALK_HOOK_NAME(serialize, Serialize, serializes, serialise);
HILLWALK_HOOK_NAME(set_penalty_weight, setPenaltyWeight, SetPenaltyWeight, setpenaltyweight,
                   set_penalty_weights, set_penalty);
HILLWALK_HOOK_NAME(settle, Settle, settles);
HILLWALK_HOOK_NAME(settled, Settled);
HILLWALK_HOOK_NAME(share, Share, shares);
HILLWALK_HOOK_NAME(start, Start, starts);
HILLWALK_HOOK_NAME(start_weight, startWeight, StartWeight, startweight, start_weights, initial_weight,
                   starting_weight);
HILLWALK_HOOK_NAME(step, Step, steps);
HILLWALK_HOOK_NAME(suspect, Suspect, suspects);
HILLWALK_HOOK_NAME(suspect_count, suspectCount, SuspectCount, suspectcount, suspect_counts, suspects_count);
HILLWALK_HOOK_NAME(symmetric, Symmetric, symmetrical, is_symmetric);
HILLWALK_HOOK_NAME(term_fault, termFault, TermFault, termfault, term_faults);
HILLWALK_HOOK_NAME(touched, Touched, touch_log);
HILLWALK_HOOK_NAME(typical_change, typicalChange, TypicalChange, typicalchange, typical_changes);
HILLWALK_HOOK_NAME(violation, Violation, violations);
HILLWALK_HOOK_NAME(violation_bound, violationBound, ViolationBound, violationbound, violation_bounds);
HILLWALK_HOOK_NAME(walk, Walk, walks);
HILLWALK_HOOK_NAME(weighted, Weighted, weighed, weighted_sum);
HILLWALK_HOOK_NAME(workload, Workload, workloads, work_load, workLoad);

#undef HILLWALK_HOOK_NAME
#undef HILLWALK_TRY_FLAG
#undef HILLWALK_TRY_FUNCTION

} // namespace hillwalk::testing::detail
