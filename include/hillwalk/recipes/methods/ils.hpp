#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/opened.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/problem_parts.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Iterated local search on any problem that has parts: a kick whose strength adapts, the descent, and the
/// acceptance rule.
struct ils_recipe {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "ils";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "a kick of adaptive strength, a descent, and an acceptance rule";

    int strongest = 3;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the most that the strength adapts to", 1, 1000}, strongest);
    }

    /// The search, from given `problem_parts`.
    template <part Parts>
    [[nodiscard]] auto built_of(const Parts& parts) const {
        // Many weak kicks gain more than a few strong ones, so the strength rises only while most fall back.
        constexpr double return_share = 0.75;
        return detail::started(parts, ils{.perturb = adaptive_strength{parts.kick, strongest, return_share},
                                          .improve = parts.descent,
                                          .accept = parts.acceptance,
                                          .penalty = parts.penalty});
    }

    /// Returns the search for a problem, under the present settings.
    template <problem_with_parts Problem>
    auto operator()(const Problem& problem) const {
        return built_of(parts_of(problem));
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
