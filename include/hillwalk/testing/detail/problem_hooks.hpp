#pragma once

#include <hillwalk/core/detail/misfit.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/declared/orders/order_terms.hpp>
#include <hillwalk/declared/term_structure.hpp>
#include <hillwalk/encodings/detail/priced_moves.hpp>
#include <hillwalk/parallel/serialization.hpp>
#include <hillwalk/search/fresh_starts.hpp>
#include <hillwalk/search/problem_parts.hpp>
#include <hillwalk/testing/detail/hook_finder.hpp>

#include <tuple>
#include <type_traits>
#include <typeinfo>

// The optional members of a problem, of its terms and of a neighborhood, as docs/concepts.md lists them.
namespace hillwalk::testing::detail {

// Stands for an argument whose type the user chooses.
struct any_argument {
    template <class Type>
    operator Type() const {
        return {};
    }
};

// The members that the problem has for the moves of its encoding.
template <class P, class... Moves>
void find_move_hooks(hook_finder& finder, std::type_identity<std::tuple<Moves...>> /*moves*/) {
    using S = solution_of<P>;
    if constexpr (sizeof...(Moves) > 0) {
        finder.look(
            "pricing_for", (pricing_for<P, Moves> || ...),
            {(delta_name::function<P, const S&, const Moves&>("cost_type delta(solution, move) const") |
              ...)});
        finder.look("applying_for", (applying_for<P, Moves> || ...),
                    {(apply_name::function<P, S&, const Moves&>("void apply(solution, move) const") | ...)});
        finder.look("bounding_for", (bounding_for<P, Moves> || ...),
                    {(delta_bound_name::function<P, const S&, const Moves&>(
                          "cost_type delta_bound(solution, move) const") |
                      ...)});
        // Every problem here has a `delta`, so the name says nothing of this one.
        if constexpr ((giving_up_problem_for<P, Moves> || ...)) {
            using test = hillwalk::detail::any_visitor<cost_of<P>>;
            finder.look("giving_up_problem_for", true,
                        {(delta_name::function<P, const S&, const Moves&, test>(
                              "cost_type delta(solution, move, hopeless) const") |
                          ...)});
        }
        finder.look("screening_for", (screening_for<P, Moves> || ...),
                    {(feasible_after_name::function<P, const S&, const Moves&>(
                          "bool feasible_after(solution, move) const") |
                      ...)});
        finder.look("greedy_scoring_for", (greedy_scoring_for<P, Moves> || ...),
                    {(greedy_score_name::function<P, const S&, const Moves&>(
                          "double greedy_score(solution, move) const") |
                      ...)});
        // A type may well have an `is_fixed` for a purpose of its own.
        if constexpr (fixing_problem<P>) {
            finder.look("fixing_problem", fixing_problem<P>,
                        {is_fixed_name::function<P, int>("bool is_fixed(item) const"),
                         free_items_name::function<P>("std::span<const int> free_items() const")});
            finder.look(
                "restricting_for", (restricting_for<P, Moves> || ...),
                {(allows_name::function<P, const S&, const Moves&>("bool allows(values, move) const") |
                  ...)});
        }
        finder.look("self_checking_for", (self_checking_for<P, Moves> || ...),
                    {(term_fault_name::function<P, const S&, const Moves&>(
                          "std::string term_fault(solution, move) const") |
                      ...)});
    }
}

template <class T, class Encoding>
void find_term_hooks(report& found) {
    using cache = term_cache<T, Encoding>;
    hook_finder finder(typeid(T), found);
    finder.look("prepared_term_for", prepared_term_for<T, Encoding>,
                {prepare_name::function<T, const Encoding&>("void prepare(encoding)")});
    finder.look(
        "caching_term_for", caching_term_for<T, Encoding>,
        {cached_amount_name::function<T, const cache&, int>("double cached_amount(cache, row) const")});
    finder.look("focusing_term_for", focusing_term_for<T, Encoding>,
                {suspect_count_name::function<T, int>("int suspect_count(row) const"),
                 suspect_name::function<T, const cache&, const Encoding&, int, int>(
                     "int suspect(cache, values, row, rank) const")});
    finder.look("reweighing_term_for", reweighing_term_for<T, Encoding>,
                {reweigh_name::function<T, cache&, const Encoding&, int, double>(
                    "void reweigh(cache, values, row, gain) const")});
    finder.look(
        "describing_term_for", describing_term_for<T, Encoding>,
        {describe_name::function<T, const Encoding&, int>("std::string describe(values, row) const")});
    finder.look("sequence_term", sequence_term<T>,
                {cost_between_name::function<T, int, int>("double cost_between(from, to) const"),
                 symmetric_name::function<T>("bool symmetric() const")});
    using step = hillwalk::detail::short_step<Encoding, 1>;
    using rows_visitor = void (*)(int, double, double);
    finder.look("row_listing_term_for", row_listing_term_for<T, Encoding>,
                {for_each_touched_row_name::function<T, const cache&, const step&, rows_visitor>(
                    "void for_each_touched_row(cache, step, visit) const")});
    finder.look("bottleneck_term_for", bottleneck_term_for<T, Encoding>,
                {row_loads_name::function<T, const cache&>("std::span<const double> row_loads(cache) const"),
                 largest_load_name::function<T, const cache&>("double largest_load(cache) const"),
                 for_each_load_change_name::function<T, const cache&, const step&, rows_visitor>(
                     "void for_each_load_change(cache, step, visit) const"),
                 for_each_reliever_name::function<T, const cache&, const Encoding&, int, void (*)(int)>(
                     "void for_each_reliever(cache, values, load, visit) const")});
    finder.look("direction_aware_term", direction_aware_term<T>,
                {be_maximized_name::function<T>("void be_maximized()")});
    finder.look("linking_term", linking_term<T>,
                {for_each_link_name::function<T, void (*)(int, int)>("void for_each_link(visit) const")});
    using rows = hillwalk::detail::constraint_rows;
    if constexpr (yielding_term_for<T, Encoding>) {
        finder.look("yielding_term_for", true,
                    {delta_name::function<T, const cache&, const step&, const rows&, bool (*)(double)>(
                        "double delta(cache, step, rows, hopeless) const")});
    }
    finder.look("hiding_term_for", hiding_term_for<T, Encoding>,
                {hide_name::function<T, cache&, const Encoding&, int, int, rows&>(
                    "void hide(cache, values, list, count, rows) const")});
    if constexpr (std::derived_from<Encoding, lists>) {
        finder.look("list_ranking_term_for", list_ranking_term_for<T, Encoding>,
                    {largest_list_name::function<T, const cache&>("int largest_list(cache) const")});
    }
    finder.look_at_flag("meeting_term", meets_name::flag<T>("static constexpr bool meets = true"));
    finder.look_at_flag("interchanging_term",
                        interchanges_name::flag<T>("static constexpr bool interchanges = true"));
    finder.look_at_flag("group_counting_term",
                        counts_groups_name::flag<T>("static constexpr bool counts_groups = true"));
    finder.look_at_flag("local_term", local_name::flag<T>("static constexpr bool local = true"));
    finder.look_at_flag("opaque_term", opaque_name::flag<T>("static constexpr bool opaque = true"));
}

// Of a declared problem. Any other has no terms.
template <class P>
void find_hooks_of_terms([[maybe_unused]] const P* problem, [[maybe_unused]] report& found) {
    if constexpr (declared_problem<P>) {
        problem->terms().for_each([&]<class Term>(const Term& /*term*/) {
            find_term_hooks<typename Term::term_type, typename solution_of<P>::encoding_type>(found);
        });
    }
}

template <class P, class... Neighborhoods>
auto encoded_moves_of(const std::tuple<Neighborhoods...>* /*neighborhoods*/) {
    return std::type_identity<decltype(std::tuple_cat(
        std::declval<std::conditional_t<hillwalk::detail::encoded_with<P, move_of<Neighborhoods>>,
                                        std::tuple<move_of<Neighborhoods>>, std::tuple<>>>()...))>{};
}

// Its members for moves are tried with the usual moves of its encoding, and with those of `Neighborhoods`.
template <class P, class... Neighborhoods>
void find_problem_hooks(const P& problem, report& found) {
    using S = solution_of<P>;
    using run = run_context<P>;
    hook_finder finder(typeid(P), found);
    finder.look("startable_problem", startable_problem<P>,
                {initial_solution_name::function<P, random_source<>&>(
                    "solution_type initial_solution(random) const")});
    finder.look("constrained_problem", constrained_problem<P>,
                {feasible_name::function<P, const S&>("bool feasible(solution) const")});
    finder.look("metric_problem", metric_problem<P>,
                {distance_name::function<P, const S&, const S&>("int distance(solution, solution) const")});
    finder.look("caching_problem", caching_problem<P>,
                {cached_cost_name::function<P, const S&>("cost_type cached_cost(solution) const")});
    finder.look("undoable_problem", undoable_problem<P>,
                {checkpoint_name::function<P, S&>("void checkpoint(solution) const"),
                 commit_name::function<P, S&>("void commit(solution) const"),
                 rollback_name::function<P, S&>("void rollback(solution) const")});
    finder.look(
        "penalized_problem", penalized_problem<P>,
        {penalty_weight_name::function<P, const S&>("double penalty_weight(solution) const"),
         set_penalty_weight_name::function<P, S&, double>("void set_penalty_weight(solution, weight) const")},
        "the problem's 'feasible'");
    finder.look("repairable_in", repairable_in<P, run>,
                {repair_name::function<P, S&, run&>("void repair(solution, run) const")});
    finder.look("adopting_problem", adopting_problem<P>,
                {adopt_name::function<P, const S&>("solution_type adopt(solution) const")});
    finder.look("offset_problem", offset_problem<P>,
                {cost_offset_name::function<P, const S&>("double cost_offset(solution) const")});
    finder.look("scaled_problem", scaled_problem<P>,
                {typical_change_name::function<P>("double typical_change() const")});
    finder.look_at_flag("satisfaction_problem",
                        has_objective_name::flag<P>("static constexpr bool has_objective = false"));
    finder.look_at_flag("estimated_for", estimates_name::flag<P>("static constexpr bool estimates = true"));
    finder.look("names_its_parts", names_its_parts<P>, {parts_name::function<P>("auto parts() const")});
    finder.look("greedy_problem_in", greedy_problem_in<P, run>,
                {greedy_form_name::function<P>("auto greedy_form() const")});
    finder.look(
        "counting_problem", counting_problem<P>,
        {logging_to_name::function<P, evaluation_log<S, cost_of<P>>&>("Problem logging_to(log) const")});
    // Many a problem has an `item_count` for itself.
    if (const member touched = touched_name::function<P, const S&>("touch_log& touched(solution) const");
        touched.named || !touched.misspelled.empty()) {
        finder.look("tracked_problem", tracked_problem<P>,
                    {touched, item_count_name::function<P>("int item_count() const")});
    }
    const member counter = revision_name::function<P, const S&>("revision revision(solution) const");
    finder.look("incremental_for", counter.usable_on_const, {counter});
    finder.look("serializable_problem", hillwalk::detail::serializing_problem<P>,
                {serialize_name::function<P, const S&>("std::vector<T> serialize(solution) const"),
                 deserialize_name::function<P, any_argument>("solution_type deserialize(values) const")});
    if constexpr (encoded<S>) {
        using tried = decltype(std::tuple_cat(hillwalk::detail::priced_neighborhoods<P>{},
                                              std::declval<std::tuple<Neighborhoods...>>()));
        finder.look_at_flag("positional_problem",
                            prefers_swaps_name::flag<P>("static constexpr bool prefers_swaps = true"));
        find_move_hooks<P>(finder, encoded_moves_of<P>(static_cast<const tried*>(nullptr)));
    }
    find_hooks_of_terms(&problem, found);
}

// `N` has the members. `Whole` meets the concepts: that is `N`, or the wrapper that supplies its delta.
template <class N, class Whole, class P>
void find_neighborhood_hooks(report& found) {
    using S = solution_of<P>;
    using M = move_of<N>;
    using moves = hillwalk::detail::any_visitor<M>;
    using keys = hillwalk::detail::any_visitor<attribute>;
    using random = random_source<>;
    constexpr const char* tracked = "a tracked_problem";
    hook_finder finder(typeid(N), found);
    finder.list(named_part<N>, "name");
    finder.look("enumerable_for", enumerable_for<Whole, P>,
                {for_each_name::function<N, const P&, const S&, moves&>(
                    "void for_each(problem, solution, visit) const")});
    finder.look("samplable_for", samplable_for<Whole, P>,
                {sample_name::function<N, const P&, const S&, random&>(
                    "std::optional<move_type> sample(problem, solution, random) const")});
    finder.look("attributed_for", attributed_for<Whole, P>,
                {attribute_count_name::function<N, const P&, const S&>(
                     "attribute attribute_count(problem, solution) const"),
                 for_each_added_name::function<N, const P&, const S&, const M&, keys&>(
                     "void for_each_added(problem, solution, move, visit) const"),
                 for_each_dropped_name::function<N, const P&, const S&, const M&, keys&>(
                     "void for_each_dropped(problem, solution, move, visit) const")});
    finder.look("guided_for", guided_for<Whole, P>,
                {for_each_step_name::function<N, const P&, const S&, const S&, moves&>(
                    "void for_each_step(problem, solution, guide, visit) const")});
    // Many a neighborhood has a helper of this name, which is no near miss.
    if constexpr (measuring_steps_for<Whole, P>) {
        finder.look("measuring_steps_for", measuring_steps_for<Whole, P>,
                    {distance_name::function<N, const P&, const S&, const S&>(
                        "int distance(problem, solution, guide) const")});
    }
    finder.look("itemized_for", itemized_for<Whole, P>,
                {for_each_at_name::function<N, const P&, const S&, int, moves&>(
                    "void for_each_at(problem, solution, item, visit) const")});
    finder.look("samplable_at_for", samplable_at_for<Whole, P>,
                {sample_at_name::function<N, const P&, const S&, int, random&>(
                    "std::optional<move_type> sample_at(problem, solution, item, random) const")});
    finder.look("samplable_near_for", samplable_near_for<Whole, P>,
                {sample_near_name::function<N, const P&, const S&, int, random&>(
                    "std::optional<move_type> sample_near(problem, solution, item, random) const")},
                tracked);
    finder.look("locally_guided_for", locally_guided_for<Whole, P>,
                {for_each_step_at_name::function<N, const P&, const S&, const S&, int, moves&>(
                    "void for_each_step_at(problem, solution, guide, item, visit) const")},
                tracked);
    finder.look("bounded_for", bounded_for<N, P>,
                {delta_bound_name::function<N, const P&, const S&, const M&>(
                    "cost_type delta_bound(problem, solution, move) const")});
    if constexpr (giving_up_for<N, P>) {
        finder.look(
            "giving_up_for", true,
            {delta_name::function<N, const P&, const S&, const M&, hillwalk::detail::any_visitor<cost_of<P>>>(
                "cost_type delta(problem, solution, move, hopeless) const")});
    }
    finder.look("screened_for", screened_for<N, P>,
                {feasible_after_name::function<N, const P&, const S&, const M&>(
                    "bool feasible_after(problem, solution, move) const")});
    finder.look("incremental_for", incremental_for<Whole, P>,
                {for_each_changed_name::function<N, const P&, const S&, revision, moves&>(
                     "void for_each_changed(problem, solution, since, visit) const"),
                 changed_name::function<N, const P&, const S&, const M&, revision>(
                     "bool changed(problem, solution, move, since) const"),
                 settle_name::function<N, const P&, S&, revision>("void settle(problem, solution, at) const"),
                 settled_name::function<N, const P&, const S&>("revision settled(problem, solution) const")},
                "'for_each' and the problem's 'revision'");
    finder.look("has_kinds", has_kinds<N>,
                {kind_name::function<N, const M&>("std::size_t kind(move) const")});
    finder.look("has_parts", has_parts<N>, {parts_name::function<N>("std::tuple<...> parts() const")});
    finder.look_at_flag("resumable_neighborhood",
                        resumable_name::flag<N>("static constexpr bool resumable = true"));
    finder.look_at_flag("estimated_for", estimates_name::flag<N>("static constexpr bool estimates = true"));
    finder.look_at_flag("partly_listed",
                        lists_samples_name::flag<N>("static constexpr bool lists_samples = false"));
}

// The neighborhoods inside the library's wrappers, such as `any_of`, are looked at one by one.
template <class N, class P, class Wrapper = N>
struct unwrapped {
    using type = std::conditional_t<has_moves<N>, std::tuple<N>, std::tuple<>>;

    static void find_hooks(report& found) {
        if constexpr (has_moves<N>) {
            find_neighborhood_hooks<N, std::conditional_t<neighborhood_for<N, P>, N, Wrapper>, P>(found);
        }
    }
};

template <template <class...> class Name, class... Inner, class P, class Wrapper>
    requires hillwalk::detail::passes_problem_on<Name>
struct unwrapped<Name<Inner...>, P, Wrapper> {
    using type = decltype(std::tuple_cat(std::declval<typename unwrapped<Inner, P>::type>()...));

    static void find_hooks(report& found) { (unwrapped<Inner, P, Name<Inner...>>::find_hooks(found), ...); }
};

template <class P, class... Neighborhoods>
void find_problem_hooks_for(const P& problem, const std::tuple<Neighborhoods...>* /*neighborhoods*/,
                            report& found) {
    find_problem_hooks<P, Neighborhoods...>(problem, found);
}

// Of the problem, its terms and the neighborhood.
template <class P, class N>
void find_hooks(const P& problem, const N& /*moves*/, report& found) {
    find_problem_hooks_for(problem, static_cast<const typename unwrapped<N, P>::type*>(nullptr), found);
    unwrapped<N, P>::find_hooks(found);
}

} // namespace hillwalk::testing::detail
