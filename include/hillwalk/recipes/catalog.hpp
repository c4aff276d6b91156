#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/spelling.hpp>
#include <hillwalk/recipes/description.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/any_search.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::recipes {
namespace detail {

// These do not depend on the problem, and run only once. So they are compiled once, and not inlined.
HILLWALK_LAZY HILLWALK_NOINLINE void add_setting(description& described, const setting& added) {
    described.settings.push_back(added);
}

template <class Recipe>
HILLWALK_NOINLINE description describe(Recipe recipe) {
    description described{Recipe::name, Recipe::summary, {}};
    recipe.parameters([&]<class Value>(const parameter& about, Value& member) {
        add_setting(described, {about, static_cast<double>(member), std::integral<Value>});
    });
    return described;
}

template <class Recipe>
HILLWALK_NOINLINE Recipe with_settings(Recipe recipe, const std::vector<setting>& settings) {
    std::size_t next = 0;
    recipe.parameters([&]<class Value>(const parameter& /*about*/, Value& member) {
        member = static_cast<Value>(settings.at(next++).value);
    });
    return recipe;
}

// With `make_shared`, each type of recipe would compile a control block of its own.
template <class Recipe>
HILLWALK_NOINLINE std::shared_ptr<const void> shared_copy(const Recipe& recipe) {
    void (*const destroy)(const void*) = [](const void* held) { delete static_cast<const Recipe*>(held); };
    return {static_cast<const void*>(new Recipe(recipe)), destroy};
}

} // namespace detail

/// Holds any recipe for `Problem`, whose settings can then be read and changed by name.
template <problem_like Problem>
class any_recipe : public description {
public:
    /// The settings begin as those of `recipe`.
    template <recipe_for<Problem> Recipe>
    any_recipe(Recipe recipe)
        : description(detail::describe(recipe)), recipe_(detail::shared_copy(recipe)), make_(make<Recipe>) {}

    /// The recipe's search, under the present settings.
    any_search<Problem> operator()(const Problem& problem) const { return make_(*this, problem); }

private:
    // It only puts the search together, so it is compiled for size.
    template <class Recipe>
    HILLWALK_COLD static any_search<Problem> make(const any_recipe& self, const Problem& problem) {
        Recipe recipe = detail::with_settings(*static_cast<const Recipe*>(self.recipe_.get()), self.settings);
        return recipe(problem);
    }

    std::shared_ptr<const void> recipe_;
    any_search<Problem> (*make_)(const any_recipe&, const Problem&);
};

/// Recipes to choose from by name. Each one's search is compiled, so list those that your program offers.
///
///     const catalog<cvrp> offered{{routing_auto{}, routing_ils{}, my_recipe{}}};
template <problem_like Problem>
struct catalog {
    std::vector<any_recipe<Problem>> entries; ///< The recipes on offer.

    /// The first recipe of this name. Throws `invalid_setting`, with the names on offer, if there is none.
    [[nodiscard]] const any_recipe<Problem>& at(std::string_view name) const {
        std::vector<std::string_view> names;
        for (const any_recipe<Problem>& each : entries) {
            if (each.name == name) {
                return each;
            }
            names.push_back(each.name);
        }
        throw invalid_setting("there is no algorithm '" + std::string(name) + "'" + offer_names(name, names));
    }

    /// The search of the named recipe, with each "NAME=VALUE" of `settings` applied. Throws
    /// `invalid_setting`.
    [[nodiscard]] any_search<Problem> search(const Problem& problem, std::string_view name,
                                             const std::vector<std::string>& settings = {}) const {
        any_recipe<Problem> chosen = at(name);
        for (const std::string& assignment : settings) {
            chosen.set(assignment);
        }
        return chosen(problem);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
