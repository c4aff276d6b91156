#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/routing/constructions/cheapest_insertion.hpp>
#include <hillwalk/routing/papers/full_scans/interchange.hpp>
#include <hillwalk/routing/papers/full_scans/two_legs.hpp>
#include <hillwalk/routing/papers/ggvns/intensification.hpp>
#include <hillwalk/routing/papers/ggvns/random_seeds.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/drawn_once.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/vnd.hpp>
#include <hillwalk/search/vns.hpp>

#include <cstdint>
#include <string_view>

// Almeida (2018): Uma abordagem GGVNS aplicada a resolução do problema de roteamento de veículos com coleta e
// entrega simultânea.

namespace hillwalk::recipes {

/// Almeida's GGVNS for simultaneous pickup and delivery: a GRASP whose local search is a general VNS over six
/// neighborhoods.
struct ggvns {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "ggvns";
    /// What it does, in one line.
    static constexpr std::string_view summary = "Almeida's GRASP, with a general VNS as its local search";

    int iterations = 10;
    int gvns_iterations = 10000;
    int swaps = 5;
    double lambda = 0.1;
    double lambda_width = 0.6;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"iterations", "constructions before it stops", 1, 2e9}, iterations);
        visit({"gvns-iterations", "turns through the six neighborhoods after each construction", 0, 2e9},
              gvns_iterations);
        visit({"swaps", "the most random swaps in a shaking", 1, 1000}, swaps);
        visit({"lambda",
               "the least bonus for far customers in the construction; one is drawn for the whole run", 0, 1},
              lambda);
        visit({"lambda-width", "the width of the range that lambda is drawn from", 0, 1}, lambda_width);
    }

    /// The general VNS alone, as in the paper's figures 27 and 28.
    template <routing::route_problem Problem>
    [[nodiscard]] auto improver(const Problem& /*problem*/) const {
        using namespace hillwalk::routing;
        const exhaustive shift_1{interchange{1, 0}, scope::between_routes};
        const exhaustive shift_2{interchange{2, 0}, scope::between_routes};
        const exhaustive swap_1_1{interchange{1, 1}, scope::between_routes};
        const exhaustive opt_2{two_legs{}, scope::anywhere};
        const exhaustive swap_2_1{interchange{2, 1}, scope::between_routes};
        const exhaustive swap_2_2{interchange{2, 2}, scope::between_routes};
        const auto over = [&](const auto&... moves) {
            return vns{.perturb = in_turn{drawn_strength{random_moves{swap_1_1}, 1, swaps},
                                          ladder{random_moves{moves}...}},
                       .improve = vnd{moves...}.with_pivot(intensification{moves.pattern...}),
                       .strongest = 6,
                       .accept = improving{},
                       .stop = hillwalk::iterations{std::int64_t{6} * gvns_iterations}};
        };
        return over(shift_1, shift_2, swap_1_1, opt_2, swap_2_1, swap_2_2);
    }

    /// Figure 15.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        const auto for_lambda = [*this, gvns = improver(problem)](double drawn) {
            return grasp{.construct =
                             routing::random_seeds{routing::cheapest_insertion{.depot_bonus = drawn}},
                         .improve = gvns,
                         .stop = hillwalk::iterations{iterations}};
        };
        return drawn_once{lambda, lambda + lambda_width, for_lambda};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
