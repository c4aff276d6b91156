#pragma once

#include <hillwalk/recipes/chosen_search.hpp>
#include <hillwalk/recipes/detail/budget_fitting.hpp>
#include <hillwalk/recipes/detail/declared_search.hpp>
#include <hillwalk/scheduling/parts.hpp>
#include <hillwalk/scheduling/schedule_crossover.hpp>
#include <hillwalk/search/adaptive_annealing.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/search/memetic.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/race.hpp>
#include <hillwalk/search/tabu.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>

// What `default_search` makes of a problem on `tasks`.
namespace hillwalk::recipes::detail {

template <class Problem, class Neighborhood>
auto schedule_annealing(const Neighborhood& moves) {
    return adaptive_annealing{.moves = moves,
                              .start_uphill_share = 0.07,
                              .end_uphill_share = 0.001,
                              .penalty =
                                  std::conditional_t<Problem::has_constraints, row_weights, keep_penalty>{}};
}

// As many members as a small share of the budget pays for.
template <class Problem>
auto population_with_tabu(const Problem& problem) {
    const tasks& plan = problem.encoding();
    const std::int64_t patience = std::min<std::int64_t>(5000, std::int64_t{25} * (1 + plan.size()));
    return memetic{.improve = tabu{.moves = critical_moves{},
                                   .tenure = critical_tenure(plan),
                                   .stop = idle_iterations{patience}},
                   .recombine = schedule_crossover{.mutation = 0},
                   .size = 30,
                   .founding = 0.1};
}

// A few restarts show how many children the budget allows. The population grows with the root of that.
struct population_with_passes {
    budget_share stop{};

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        constexpr int trials = 4;
        const justification passes{.repeats = false};
        run.interrupted_now();
        const double began = run.seconds();
        {
            const nested_scope scope(run);
            multi_start{.improve = passes, .stop = iterations{trials}}(current, run);
        }
        const auto& limits = run.limits();
        double children = 1000;
        if (const double left = run.budget_left().share; left > 0) {
            children = static_cast<double>(std::min(
                run.evaluations_left() / 3, limits.iterations.value_or(INT64_MAX) - run.iterations()));
            if (limits.time && run.seconds() > began) {
                children = std::min(children, trials * (limits.time->count() - run.seconds()) /
                                                  (run.seconds() - began));
            }
            children *= std::min(1.0, stop.fraction / left);
        }
        // A member takes about 40 bytes for each task.
        const double most = std::clamp(2e6 / (1 + current.solution.size()), 4.0, 1000.0);
        const auto size = static_cast<int>(std::clamp(0.7 * std::sqrt(std::max(0.0, children)), 4.0, most));
        memetic{.improve = passes,
                .recombine = schedule_crossover{},
                .size = size,
                .renewal = 20 * size,
                .stop = stop}(current, run);
    }
};

struct schedule_search {
    enum class method : std::uint8_t { annealing, critical_paths, passes };

    method main;
    bool races; // Annealing may do better than the main method, and gets a trial.

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        using problem_type = problem_of<Run>;
        if (auto built = construct(greedy{dispatching{}}, run); is_better(run.problem(), built, current)) {
            current = std::move(built);
        }
        const auto annealing = schedule_annealing<problem_type>(task_moves{});
        const auto run_main = [&](auto search) {
            if (races) {
                race{search, annealing}(current, run);
                return;
            }
            // Only the moves of the annealing reach every schedule, which a small problem may need.
            constexpr double main_share = 0.98;
            if (const double left = run.budget_left().share; left > 0) {
                search.stop = budget_share{main_share * left};
            }
            search(current, run);
            annealing(current, run);
        };
        if (main == method::annealing) {
            annealing(current, run);
        } else if (main == method::passes) {
            run_main(population_with_passes{});
        } else if constexpr (!problem_type::has_constraints && problem_type::any_part([]<class Part>() {
                                 return path_term<typename Part::term_type>;
                             })) {
            run_main(population_with_tabu(run.problem()));
        }
    }
};

template <declared_problem Problem>
    requires scheduling_problem<Problem>
struct declared_recipe<Problem> {
    static auto search(const Problem& problem) {
        using enum schedule_search::method;
        const auto& network = problem.encoding().network();
        schedule_search chosen{annealing, false};
        std::string description = "adaptive annealing";
        if (critical_moves::suit(problem)) {
            chosen = {critical_paths, network.has_setups || !network.pinned.empty()};
            description = "a memetic search with tabu search on critical paths";
        } else if (network.has_resources) {
            chosen = {passes,
                      network.has_setups || network.has_choices || !goals_of(problem).makespan_alone()};
            description = "a memetic search with forward and backward passes";
        }
        return made_cancellable(
            chosen_search{chosen, chosen.races ? "a race between " + description + " and adaptive annealing"
                                               : description});
    }

    static auto search(const Problem& /*problem*/, const auto& moves) {
        return made_cancellable(chosen_search{schedule_annealing<Problem>(moves), "adaptive annealing"});
    }
};

} // namespace hillwalk::recipes::detail
