#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/opened.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/problem_parts.hpp>
#include <hillwalk/search/tabu.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// Tabu search on any problem that has parts: one move in each iteration, under a tabu list.
struct tabu_recipe {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary = "the best move that is not tabu, in each iteration";

    double tenure = 1;
    int tolerance = 0;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure", "a factor on the tenure of the problem's parts; 0 turns the tabu list off", 0, 1000},
              tenure);
        visit({"tolerance", "how many tabu attributes a move may add", 0, 10}, tolerance);
    }

    /// The `tabu` search alone, without its start, from given `problem_parts`.
    template <part Parts>
    [[nodiscard]] auto walk(const Parts& parts) const {
        return tabu{.moves = parts.moves,
                    .tenure = parts.tenure,
                    .tolerances = {tolerance},
                    .candidates = parts.candidates,
                    .penalty = parts.oscillation,
                    .returns = parts.returns,
                    .tenure_scale = tenure};
    }

    /// The search, from given `problem_parts`.
    template <part Parts>
    [[nodiscard]] auto built_of(const Parts& parts) const {
        return detail::started(parts, walk(parts));
    }

    /// Returns the search for a problem, under the present settings.
    template <problem_with_parts Problem>
    auto operator()(const Problem& problem) const {
        return built_of(parts_of(problem));
    }
};

/// Adaptive tabu search on any problem that has parts: `tabu_recipe` under the parts' controller.
struct adaptive_tabu_recipe {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "adaptive-tabu";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "tabu search whose controller retunes it from the trend of the cost";

    tabu_recipe plain{}; ///< The settings of the tabu search itself.

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        plain.parameters(visit);
    }

    /// The search, from given `problem_parts`.
    template <part Parts>
    [[nodiscard]] auto built_of(const Parts& parts) const {
        return detail::started(parts, adaptive_tabu{plain.walk(parts), parts.controller});
    }

    /// Returns the search for a problem, under the present settings.
    template <problem_with_parts Problem>
    auto operator()(const Problem& problem) const {
        return built_of(parts_of(problem));
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
