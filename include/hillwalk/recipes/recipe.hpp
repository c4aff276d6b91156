#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <concepts>
#include <string_view>

namespace hillwalk {

/// Describes one tunable member of a recipe, and the range that it may take.
struct parameter {
    std::string_view name;    ///< What it is called, as in `--set NAME=VALUE`.
    std::string_view meaning; ///< What it does, in a few words.
    double low;               ///< The least value that it may take.
    double high;              ///< The greatest value that it may take.
};

/// Is called with a `parameter` and a reference to the member, which is an `int` or a `double`.
template <class Visitor>
concept parameter_visitor =
    std::invocable<Visitor&, const parameter&, int&> && std::invocable<Visitor&, const parameter&, double&>;

/// A ready-made algorithm: a struct of tunable settings with a `name` and a `summary`. Its `parameters` shows
/// each setting to a visitor. Called with a problem, it returns the search for it.
template <class Recipe, class Problem>
concept recipe_for = requires(Recipe& recipe, const Problem& problem) {
    { Recipe::name } -> std::convertible_to<std::string_view>;
    { Recipe::summary } -> std::convertible_to<std::string_view>;
    recipe.parameters([](const parameter&, auto&) {});
    recipe(problem);
    // This comes last, because asking it of a search whose slots have no default is an error under clang.
    requires std::default_initializable<Recipe>;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
