#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/routing/constructions/solomon_insertion.hpp>

#include <utility>

namespace hillwalk::recipes {

/// The construction of Barbosa's searches: Solomon's I1, with the weights of the dissertation's section
/// 5.2.1.1. Under time windows no one setting suits all instances, so there it also tries the eight of
/// Solomon (1987), and keeps the best solution.
struct push_forward {
    double detour_weight = 0;
    double delay_weight = 1;
    double leg_credit = 1;
    double depot_bonus = 1;
    int urgent_seeds = 1;
    int calibrate = 1;

    /// Shows each setting to the visitor of a recipe that starts with this construction.
    template <parameter_visitor Visitor>
    void parameters(Visitor& visit) {
        visit({"detour-weight", "the weight of the detour in a place's cost: I1's alpha 1", 0, 1000},
              detour_weight);
        visit({"delay-weight", "the weight of the delay to the next service: I1's alpha 2", 0, 1000},
              delay_weight);
        visit({"leg-credit", "the share of the replaced leg that comes off the detour: I1's mu", 0, 1000},
              leg_credit);
        visit({"depot-bonus", "how much far customers are favored: I1's lambda, the dissertation's delta", 0,
               1000},
              depot_bonus);
        visit({"urgent-seeds", "1 starts a route where a window closes first; 0 the farthest away", 0, 1},
              urgent_seeds);
        visit({"calibrate", "1 also tries Solomon's eight settings of I1, where there are windows", 0, 1},
              calibrate);
    }

    /// Builds a solution.
    template <routing::route_run Run>
    solution_of<Run> operator()(Run& run) const {
        using routing::solomon_insertion;
        auto best =
            solomon_insertion{detour_weight, delay_weight, leg_credit, depot_bonus, urgent_seeds != 0}(run);
        if (calibrate == 0 || run.problem().data().windows.empty()) {
            return best;
        }
        for (const double detour : {1.0, 0.0}) {
            for (const double bonus : {1.0, 2.0}) {
                for (const bool urgent : {false, true}) {
                    if (run.interrupted_now()) {
                        return best;
                    }
                    auto other = solomon_insertion{detour, 1 - detour, 1, bonus, urgent}(run);
                    if (other.cost() < best.cost()) {
                        best = std::move(other);
                    }
                }
            }
        }
        return best;
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
