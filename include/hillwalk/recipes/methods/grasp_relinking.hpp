#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/opened.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/local_relinking.hpp>
#include <hillwalk/search/path_relinking.hpp>
#include <hillwalk/search/problem_parts.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// GRASP with path relinking on any problem that has parts. It relinks each local optimum with a member of an
/// elite pool: by `local_relinking` if the steps allow that, and otherwise along half of one long path.
struct grasp_relinking_recipe {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "grasp-pr";
    /// What it does, in one line.
    static constexpr std::string_view summary = "GRASP that relinks each solution with one of an elite pool";

    int elite = 5;
    double margin = 0.2;
    double paths = 1;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"elite", "solutions in the pool", 1, 1000}, elite);
        visit({"margin", "the share at each end of a path that is passed over", 0, 0.45}, margin);
        visit({"paths", "short paths in a local relinking, for each unit of distance", 0.01, 100}, paths);
    }

    /// The search, from given `problem_parts` and with any improver for each construction. `polish` improves
    /// what a local relinking gains.
    template <problem_like Problem, part Parts, part Improver, part Polish = no_improvement>
    [[nodiscard]] auto built_of(const Parts& parts, const Improver& improve,
                                const Polish& polish = {}) const {
        return detail::opened(
            parts, grasp{.construct = parts.construction,
                         .improve = improve,
                         .memory = elite_pool{.size = elite, .least_distance = parts.least_distance},
                         .relink = relinker<Problem>(parts, polish),
                         .alpha = parts.alpha});
    }

    /// Returns the search for a problem, under the present settings.
    template <problem_with_parts Problem>
    auto operator()(const Problem& problem) const {
        const auto parts = parts_of(problem);
        return built_of<Problem>(parts, parts.descent);
    }

private:
    template <class Problem, class Parts, class Polish>
    [[nodiscard]] auto relinker(const Parts& parts, [[maybe_unused]] const Polish& polish) const {
        if constexpr (locally_guided_for<decltype(Parts::steps), Problem>) {
            return local_relinking{.steps = parts.steps,
                                   .improve = parts.descent,
                                   .paths = paths,
                                   .margin = margin,
                                   .accept = parts.acceptance,
                                   .penalty = parts.penalty,
                                   .polish = polish};
        } else {
            return path_relinking{
                .steps = parts.steps, .improve = parts.descent, .length = 0.5, .margin = margin};
        }
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
