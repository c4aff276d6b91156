#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/opened.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/problem_parts.hpp>
#include <hillwalk/search/vns.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Variable neighborhood search on any problem that has parts. It shakes by random moves in ever larger
/// neighborhoods, and follows each shaking with the descent.
struct vns_recipe {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "vns";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "random moves in ever larger neighborhoods, each time followed by a descent";

    int strongest = 5;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"strongest", "the last strength before it starts over", 1, 1000}, strongest);
    }

    /// The search, from given `problem_parts`.
    template <part Parts>
    [[nodiscard]] auto built_of(const Parts& parts) const {
        return detail::started(parts, vns{.perturb = parts.shakes,
                                          .improve = parts.descent,
                                          .strongest = strongest,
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
