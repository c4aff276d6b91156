#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/opened.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/problem_parts.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// GRASP on any problem that has parts: many randomized greedy constructions, each followed by a descent.
struct grasp_recipe {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp";
    /// What it does, in one line.
    static constexpr std::string_view summary = "randomized greedy constructions, each followed by a descent";

    /// It has no settings: all that can be tuned is in the parts.
    template <parameter_visitor Visitor>
    void parameters(Visitor /*visit*/) {}

    /// The search, from given `problem_parts` and with any improver for each construction.
    template <part Parts, part Improver>
    static auto built_of(const Parts& parts, const Improver& improve) {
        return detail::opened(
            parts, grasp{.construct = parts.construction, .improve = improve, .alpha = parts.alpha});
    }

    /// Returns the search for a problem.
    template <problem_with_parts Problem>
    auto operator()(const Problem& problem) const {
        const auto parts = parts_of(problem);
        return built_of(parts, parts.descent);
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
