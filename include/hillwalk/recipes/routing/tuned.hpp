#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/detail/routing.hpp>
#include <hillwalk/recipes/routing/tuned_parts.hpp>
#include <hillwalk/search/anytime.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace hillwalk::recipes {

/// The search that `routing_auto` returns. It spends the budget on the `tuned_parts`, in stages.
template <part Settings>
struct tuned_search {
    Settings settings;                   ///< Those of `routing_auto`.
    routing::instance_measures measures; ///< Those of the instance.

    /// Runs the search from `current`, and leaves the best solution there. It takes the plain run, so it is
    /// compiled once whatever the observers are.
    template <routing::route_problem Problem, random_engine Engine>
    HILLWALK_NOINLINE void operator()(scored<Problem>& current, run_context<Problem, Engine>& run) const {
        const tuned_parts<Problem, Settings> parts(settings, measures);
        const auto stages = [&](scored<Problem>& start, run_context<Problem, Engine>& same) {
            spend(parts, start, same);
        };
        anytime{routing::after_fleet_minimization(stages, measures.shipments)}(current, run);
    }

private:
    template <class Run>
    void spend(const auto& parts, scored_of<Run>& current, Run& run) const {
        if constexpr (routing::fleet_problem<problem_of<Run>>) {
            if (current.solution.feasible() && routing::shipment_annealing::excels(run.problem())) {
                routing::shipment_annealing{}(current, run);
                return;
            }
        }
        std::optional<scored_of<Run>> own_start = open(parts, current, run);
        if (measures.single_tour && !measures.ordered && measures.locations >= tuned::long_route) {
            routing::chained_lin_kernighan<kick_limit>{}(current, run);
            return;
        }
        if (routing::fleet_problem<problem_of<Run>> && measures.vehicles_first) {
            repack(parts, current, run);
            return;
        }
        remaining_budget left = run.budget_left();
        const double for_routes = parts.has_long_routes() ? tuned::share_for_routes : 0;
        const double refining = parts.refining_share(left.iterations);
        const remaining_budget for_refining{refining * left.share, refining * left.iterations};
        left = {left.share - for_refining.share, left.iterations - for_refining.iterations};
        const double kept = for_routes + for_refining.share;
        const auto share_left = [&] { return std::max(0.0, run.budget_left().share - kept); };
        parts.shortening(tuned::share_for_routes, tuned::opening_kicks)(current, run);

        if (const int size = parts.members(left.iterations); size >= tuned::fewest_members) {
            if (parts.needs_slow_member() && !own_start) {
                own_start = current;
                parts.cooling_for(left.share / 2)(current, run);
                left.iterations = run.budget_left().iterations - for_refining.iterations;
            }
            // A cooling returns its start unless it beats it, so members that all began at a good solution
            // would all be that solution. It therefore becomes the first member, and the others begin at the
            // model's own start.
            int made = 0;
            const auto make_member = [&](const auto& improve, scored_of<Run>& member) {
                if (own_start) {
                    if (made++ == 0) {
                        return;
                    }
                    member = *own_start;
                }
                improve(member, run);
            };
            parts.breeding({share_left(), left.iterations}, size, make_member)(current, run);
            if (refining == 0) {
                parts.polish(share_left())(current, run);
            }
        } else if (own_start && left.share > 0) {
            // A cooling may not get back to the level of a good start. Then the polish goes on from the
            // start.
            parts.cooling_for(share_left() / 2)(current, run);
            parts.polish(share_left())(current, run);
        } else {
            parts.cooling_for(kept > 0 ? share_left() : 1)(current, run);
        }
        if constexpr (tuned_parts<problem_of<Run>, Settings>::can_refine) {
            if (refining > 0) {
                parts.refine({std::max(0.0, run.budget_left().share - for_routes), for_refining.iterations},
                             current, run);
            }
        }
        if (for_routes > 0) {
            routing::chained_lin_kernighan<kick_limit>{.fewest_customers = tuned::long_route}(current, run);
        }
    }

    // Runs the opening. If the user gave a start, the model's own start is improved too, and `current`
    // becomes the better of the two. If that is the user's, the other is returned.
    template <class Run>
    static std::optional<scored_of<Run>> open(const auto& parts, scored_of<Run>& current, Run& run) {
        const auto opening = parts.opening();
        auto fresh = score(run.problem(), run.problem().initial_solution(run.random()));
        const bool has_rival =
            !run.nested() && fresh.solution.feasible() &&
            run.problem().cost_offset(fresh.solution) <= run.problem().cost_offset(current.solution) &&
            broken_pairs(fresh.solution, current.solution) > 0;
        opening(current, run);
        if (!has_rival || run.iterations() == 0) {
            return std::nullopt;
        }
        opening(fresh, run);
        if (is_better(run.problem(), current, fresh)) {
            return fresh;
        }
        current = std::move(fresh);
        return std::nullopt;
    }

    // With the fewest possible vehicles, few changes to the routes are feasible, and a population gains
    // nothing. So it cools again and again from the best solution, at different prices for violations.
    template <class Run>
    static void repack(const auto& parts, scored_of<Run>& current, Run& run) {
        if constexpr (routing::fleet_problem<problem_of<Run>>) {
            std::size_t turns_left = tuned::repacking_penalties.size();
            for (const double factor : tuned::repacking_penalties) {
                parts.repacking(run.budget_left().share / static_cast<double>(turns_left--), factor)(current,
                                                                                                     run);
            }
        }
    }
};

/// The tuned search for any route model, and the one to use if in doubt. It is a large neighborhood search by
/// string removal with annealing (SISR). With a tight budget it cools once; with more, it breeds a population
/// of short coolings by `route_exchange`. Short routes are also recombined by `set_partitioning`, and a large
/// instance ends with a `regional_ils`. Long routes also get a chained Lin-Kernighan search, and a single
/// tour nothing else.
struct routing_auto {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "auto";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "annealed string removal and reinsertion; given time, bred by route exchange";

    double removed = 8.5;
    int longest = 7;
    double crossing = 0.4;
    int neighbors = 11;
    double start_temperature = 2.2;
    double end_temperature = 0.035;
    double penalty = 1;
    double population = 1;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"removed", "customers removed in an iteration, on average; more on small instances", 1, 1000},
              removed);
        visit({"longest", "the longest string removed; more on small instances, and large ones with windows",
               1, 1000},
              longest);
        visit({"crossing",
               "the share of the iterations that try to cross two tails; more on long routes with windows", 0,
               1},
              crossing);
        visit({"neighbors", "a customer is tried near so many others, more where order matters; 0 for all", 0,
               100},
              neighbors);
        visit({"start-temperature",
               "the first temperature, in typical legs; more on long routes with windows, or many short ones",
               0, 1000},
              start_temperature);
        visit(
            {"end-temperature", "the last temperature, in typical legs; more on many short routes", 0, 1000},
            end_temperature);
        visit(detail::penalty_parameter, penalty);
        visit({"population", "a factor on the population size that suits the budget; 0 for one cooling", 0,
               100},
              population);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return tuned_search<routing_auto>{*this, routing::instance_measures(problem)};
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
