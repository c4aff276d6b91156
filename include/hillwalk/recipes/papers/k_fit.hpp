#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/routing/moves/three_opt.hpp>
#include <hillwalk/routing/moves/two_opt.hpp>
#include <hillwalk/routing/papers/k_fit/fitted_clusters.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/sequence.hpp>

#include <string_view>

namespace hillwalk::recipes {

/// The k-fit heuristic for the capacitated problem: it clusters the customers around medians, and then routes
/// each cluster. Its search is a construction, and so can start any other:
/// `sequence{k_fit{}(problem), improver}`.
struct k_fit {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "k-fit";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "clusters around medians, each routed by cheapest insertion, 2-opt and 3-opt";

    int by_demand = 0;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"by-demand", "1 to weigh the distances to the medians by demand", 0, 1}, by_demand);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& /*problem*/) const {
        return sequence{routing::fitted_clusters{by_demand != 0},     // Steps 1 to 5.1.
                        descent{routing::two_opt{routing::complete}}, // Step 5.2.
                        descent{routing::three_opt{}}};               // Step 5.3.
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
