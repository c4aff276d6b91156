#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/route_pool.hpp>
#include <hillwalk/routing/set_partitioning/column_search.hpp>
#include <hillwalk/routing/set_partitioning/route_columns.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

namespace hillwalk::routing {

/// Recombines the routes that a run has seen (Rochat and Taillard 1995). Of the commonest routes in the run's
/// `route_pool`, it seeks a cheaper set that serves each customer once. That is a set partitioning problem,
/// which it solves heuristically, by Lagrangian prices and a local search with constraint weighting. It pays
/// where routes are short, since it can then change dozens of full routes at once.
///
/// It suits every route model, and heeds vehicle types and prizes. A balancing rule's cost, and a limit on
/// all vehicles of several types together, do not steer it. It only refuses the solutions that they spoil.
template <stop_rule Stop = budget_share>
struct set_partitioning {
    /// It uses so many routes of the pool for each customer. At least 0.
    double routes = 15;
    /// With the default stop rule and no budget to fill, it ends after so many iterations for each customer
    /// without a new best. Above 0. An iteration takes about as long as 250 of an `lns`, and counts as that
    /// many nested ones.
    double patience = 2;
    /// Whether those count as the run's iterations too.
    bool count_nested = false;
    /// When to stop. By default, when the run's budget is spent; see `budget_share`. It ends early if its
    /// lower bound proves that those routes hold no better solution.
    Stop stop{};

    /// Adds the routes of `current` to the pool, and leaves the best solution there. An infeasible one stays
    /// as it is. Throws `invalid_setting` for a setting outside its range.
    template <route_run Run>
    HILLWALK_NOINLINE void operator()(scored_of<Run>& current, Run& run) const {
        hillwalk::detail::check_setting(routes >= 0 && patience > 0,
                                        "set_partitioning needs routes >= 0 and patience > 0");
        auto& pool = run.template scratch<route_pool>();
        pool.add(current.solution);
        const int customers = current.solution.network().customers();
        if (!current.solution.feasible() || customers == 0) {
            return;
        }
        const bool counts = count_nested && !run.nested();
        loop steps(current, run, stop, 1 + static_cast<std::int64_t>(std::min(patience * customers, 1e15)));
        while (!run.interrupted() && search_from(current, steps, counts, run) &&
               current.solution.feasible()) {
            pool.add(current.solution);
        }
        steps.finish();
        pool.age(aging);
    }

private:
    static constexpr double aging = 0.7;       // So that the next search gets other routes.
    static constexpr int iteration_work = 250; // In iterations of an `lns`.

    // Returns true if a solution from elsewhere has replaced `current`, and the search must begin anew.
    template <class Run>
    bool search_from(scored_of<Run>& current, loop<Run, Stop>& steps, bool counts, Run& run) const {
        const auto& pool = run.template scratch<route_pool>();
        const double wanted = routes * current.solution.network().customers();
        const detail::route_columns columns(current.solution, pool,
                                            static_cast<int>(std::min<double>(wanted, pool.size())));
        std::int64_t counted = run.nested_iterations();
        detail::column_search<std::remove_reference_t<decltype(run.random())>> search(
            columns.problem(), prices_for(columns.problem(), run));
        const int moves = moves_for_iteration(columns.problem());
        scored_of<Run> found = current;
        while (!search.is_optimal() && steps.next()) {
            if (steps.migrated()) {
                return true;
            }
            if (search.advance(moves, run.random())) {
                columns.assemble(found.solution, search.chosen());
                found.cost = current_cost(run.problem(), found.solution);
                if (steps.offer(found)) {
                    current = found;
                }
            }
            count_work(iteration_work, run);
            if (counts) {
                run.count_iterations(run.nested_iterations() - counted);
                counted = run.nested_iterations();
            }
        }
        return false;
    }

    static void count_work(std::int64_t iterations, auto& run) {
        run.count_evaluations(iterations);
        for (; iterations > 0; --iterations) {
            run.count_nested_iteration();
        }
    }

    static detail::lagrangian_prices prices_for(const detail::columns& problem, auto& run) {
        constexpr int entries_for_iteration = 2500; // Of the columns, which a step reads in that time.
        constexpr int entries_for_step = 500;       // The same for all else that it does.
        detail::lagrangian_prices prices(problem);
        std::int64_t entries = 0;
        for (int step = 0; step < detail::lagrangian_prices::steps && !run.interrupted_now(); ++step) {
            prices.step(problem);
            entries += std::ssize(problem.rows_of.values) + entries_for_step;
            count_work(entries / entries_for_iteration, run);
            entries %= entries_for_iteration;
        }
        return prices;
    }

    // A move looks at the rows of all columns that have one row, and so takes longer with longer routes.
    static int moves_for_iteration(const detail::columns& problem) {
        constexpr double looks_for_iteration = 300;
        const auto entries = static_cast<double>(problem.rows_of.values.size());
        const double looks = (entries / problem.size()) * (entries / problem.rows);
        return 1 + static_cast<int>(iteration_work * std::min(2.0, looks_for_iteration / looks));
    }
};

/// A crossover that now and then improves a good first parent by `set_partitioning` instead. So the routes of
/// all members and children are recombined, and not only those of two parents.
template <part Recombination>
struct with_partitioning {
    Recombination recombine;      ///< The usual crossover. It should show its routes to the `route_pool`.
    double share = 0.3;           ///< The share of the nested iterations for partitioning, from 0 to below 1.
    set_partitioning<> improve{}; ///< The search that gets it.

    /// Returns a child, if there is one. Throws `invalid_setting` for a share outside its range.
    template <route_run Run>
    std::optional<scored_of<Run>> combine(const scored_of<Run>& parent, const scored_of<Run>& mate,
                                          Run& run) const {
        hillwalk::detail::check_setting(share >= 0 && share < 1, "with_partitioning needs 0 <= share < 1");
        auto& known = run.template scratch<account>();
        const std::int64_t before = run.nested_iterations();
        const auto spent = [&] { return static_cast<double>(run.nested_iterations() - before); };
        if (share > 0 && known.credit > 0 && known.chooses(parent.cost)) {
            const nested_scope inner(run);
            scored_of<Run> child = parent;
            improve(child, run);
            known.credit -= (1 - share) * (spent() + 1);
            return is_better(run.problem(), child, parent) ? std::optional(std::move(child)) : std::nullopt;
        }
        auto child = recombine.combine(parent, mate, run);
        known.credit += share * (spent() + 1);
        return child;
    }

private:
    struct account {
        double credit = 0; // The iterations that partitioning is owed.
        int watched = 0;
        double least = unlimited;

        // Partitioning takes long, and is best spent on a good member. So it watches some parents, and
        // chooses the next that is as good as the best of those. If none comes, it begins again.
        bool chooses(double cost) {
            constexpr int sample = 12;
            const bool chosen = ++watched > sample && cost <= least;
            least = watched <= sample ? std::min(least, cost) : least;
            if (chosen || watched > 20 * sample) {
                watched = 0;
                least = unlimited;
            }
            return chosen;
        }
    };
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
