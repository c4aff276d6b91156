#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>

#include <concepts>
#include <type_traits>
#include <variant>

// Finds a part that is made for another problem, before the search around it is compiled. The user then gets
// one sentence, and not an error from each place that uses the part.
namespace hillwalk {

/// Not for use. Argument-dependent lookup finds it for `detail::template_tag<Name>` only if the template
/// `Name` is declared in this namespace.
std::true_type declared_in_hillwalk(const auto* tag);

namespace detail {

template <template <class...> class Name>
struct template_tag {};
std::false_type declared_in_hillwalk(...);

// The library's searches and wrappers run the parts that are their template arguments on their own problem.
// Of a user's template that is not known: it may solve a subproblem with them.
template <template <class...> class Name>
concept passes_problem_on = decltype(declared_in_hillwalk(static_cast<template_tag<Name>*>(nullptr)))::value;

// In `with_role_names<Part>`, one of these names is ambiguous if `Part` has it too, whatever its signature.
struct role_names {
    int apply, ruin, ruin_around, recreate, perturb, combine, begin;
};
template <class Part>
struct with_role_names : Part, role_names {};

enum class misfit { none, recipe, neighborhood, ruin, recreation, perturbation, recombination, greedy_form };

// A neighborhood whose `apply` only lacks `const` or its first argument gets the sentence of its search.
template <class Neighborhood, class Problem>
concept nearly_applies =
    requires(const Neighborhood& moves, const Problem& problem, solution_of<Problem>& solution,
             const move_of<Neighborhood>& move) { moves.apply(problem, solution, move); } ||
    requires(Neighborhood& moves, Problem& problem, solution_of<Problem>& solution,
             move_of<Neighborhood>& move) { moves.apply(problem, solution, move); } ||
    requires(Neighborhood& moves, solution_of<Problem>& solution, move_of<Neighborhood>& move) {
        moves.apply(solution, move);
    };

// Whether a part that is no neighborhood can fill any slot in this run.
template <class Part, class Run>
concept has_role = improver_for<Part, Run> || construction_for<Part, Run> || perturbation_for<Part, Run> ||
                   stateful_perturbation_for<Part, Run> || ruin_for<state_of<Part, Run>, Run> ||
                   recreation_for<state_of<Part, Run>, Run> || recombination_for<Part, Run> ||
                   requires(const Part& form, Run& run) { form.begin(run); };

// What `Part` is to be in `Search`, by the name of its slot. In other slots it serves for what `Search` does.
template <class Search, class Part>
consteval misfit role_in(misfit role_of_search) {
    return requires { requires std::same_as<decltype(Search::ruin), Part>; }        ? misfit::ruin
           : requires { requires std::same_as<decltype(Search::recreate), Part>; }  ? misfit::recreation
           : requires { requires std::same_as<decltype(Search::perturb), Part>; }   ? misfit::perturbation
           : requires { requires std::same_as<decltype(Search::recombine), Part>; } ? misfit::recombination
           : requires { requires std::same_as<decltype(Search::construct), Part>; } ? misfit::greedy_form
                                                                                    : role_of_search;
}

// A part does not fit if it has the member of its role by name, but can fill no slot.
template <class Part, class Run, misfit Role>
consteval misfit misfit_of() {
    if constexpr (is_recipe<Part>) {
        return misfit::recipe;
    } else if constexpr (!std::is_class_v<Part> || std::is_final_v<Part>) {
        return misfit::none;
    } else {
        using names = with_role_names<Part>;
        if constexpr (has_moves<Part>) {
            if constexpr (!nearly_applies<Part, problem_of<Run>> && !requires { &names::apply; }) {
                return has_role<Part, Run> ? misfit::none : misfit::neighborhood;
            }
        } else if constexpr (Role != misfit::none) {
            if constexpr ((Role == misfit::ruin &&
                           !requires {
                               &names::ruin;
                               &names::ruin_around;
                           }) ||
                          (Role == misfit::recreation && !requires { &names::recreate; }) ||
                          (Role == misfit::perturbation && !requires { &names::perturb; }) ||
                          (Role == misfit::recombination && !requires { &names::combine; }) ||
                          (Role == misfit::greedy_form && !requires { &names::begin; })) {
                return has_role<Part, Run> ? misfit::none : Role;
            }
        }
        return misfit::none;
    }
}

template <class Part, misfit Kind>
struct finding : std::bool_constant<Kind != misfit::none> {
    using culprit = Part;
    static constexpr misfit kind = Kind;
};

// The `finding` of the part, or of the first part inside it that does not fit.
template <class Part, class Run, misfit Role = misfit::none>
struct first_misfit : finding<Part, misfit_of<Part, Run, Role>()> {};

template <template <class...> class Name, class... Inner, class Run, misfit Role>
    requires passes_problem_on<Name> || is_variant<Name<Inner...>>
struct first_misfit<Name<Inner...>, Run, Role>
    : std::disjunction<first_misfit<Inner, Run, role_in<Name<Inner...>, Inner>(Role)>...> {};

// The compiler names `Part` above the sentence.
template <class Part, misfit Kind>
constexpr bool require_fit() {
    static_assert(Kind != misfit::recipe,
                  "hillwalk: a recipe is not yet a search: call it with the problem, as in "
                  "recipes::routing_auto{}(problem)");
    static_assert(Kind != misfit::neighborhood,
                  "hillwalk: this neighborhood is made for another problem: its 'apply(problem, solution, "
                  "move)' does not take this one");
    static_assert(
        Kind != misfit::ruin,
        "hillwalk: this ruin does not fit the problem: it has no 'ruin(solution, run)' for its solutions");
    static_assert(
        Kind != misfit::recreation,
        "hillwalk: this recreation does not fit the problem: it has no 'bool recreate(solution, run, "
        "ceiling)' for its solutions");
    static_assert(Kind != misfit::perturbation,
                  "hillwalk: this perturbation does not fit the problem: it has no 'perturb(current, run, "
                  "strength) const' for its solutions");
    static_assert(Kind != misfit::recombination,
                  "hillwalk: this recombination does not fit the problem: it has no "
                  "'std::optional<scored<Problem>> combine(one, other, run) const' for its solutions");
    static_assert(Kind != misfit::greedy_form,
                  "hillwalk: this construction is made for another problem: its 'begin(run)' does not take "
                  "a run on this one");
    return true;
}

} // namespace detail
} // namespace hillwalk
