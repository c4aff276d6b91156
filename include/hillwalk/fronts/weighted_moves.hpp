#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/fronts/weighted_problem.hpp>

#include <optional>

namespace hillwalk {

/// Lets a neighborhood of yours, whose delta has several objectives, serve a `weighted_problem`. The
/// neighborhood is given the original problem. Those of the encodings need no such wrapper.
template <has_moves Neighborhood>
struct weighted_moves {
    Neighborhood wrapped; ///< The neighborhood of the original problem.

    /// Its moves.
    using move_type = move_of<Neighborhood>;
    /// As it declares; see `resumable_neighborhood`.
    static constexpr bool resumable = resumable_neighborhood<Neighborhood>;
    /// As it declares; see `partly_listed`.
    static constexpr bool lists_samples = !partly_listed<Neighborhood>;
    /// As it declares; see `estimated_for`.
    static constexpr bool estimates = estimated_for<Neighborhood, void>;

    /// The weighted sum of its delta.
    template <front_problem Problem, bool Bounded>
    auto delta(const weighted_problem<Problem, Bounded>& problem, const solution_of<Problem>& solution,
               const move_type& move) const {
        return problem.weigh_change(solution, wrapped.delta(problem.original(), solution, move));
    }

    /// Makes the move.
    template <front_problem Problem, bool Bounded>
    void apply(const weighted_problem<Problem, Bounded>& problem, solution_of<Problem>& solution,
               const move_type& move) const {
        wrapped.apply(problem.original(), solution, move);
    }

    /// Whether the solution would be feasible after the move.
    template <front_problem Problem>
        requires screened_for<Neighborhood, Problem>
    bool feasible_after(const weighted_problem<Problem, false>& problem, const solution_of<Problem>& solution,
                        const move_type& move) const {
        return wrapped.feasible_after(problem.original(), solution, move);
    }

    /// Lists every move.
    template <front_problem Problem, bool Bounded, visitor_of<move_type> Visitor>
        requires enumerable_for<Neighborhood, Problem>
    void for_each(const weighted_problem<Problem, Bounded>& problem, const solution_of<Problem>& solution,
                  Visitor visit) const {
        wrapped.for_each(problem.original(), solution, unlimited(visit));
    }

    /// Lists the moves of one item.
    template <front_problem Problem, bool Bounded, visitor_of<move_type> Visitor>
        requires itemized_for<Neighborhood, Problem>
    void for_each_at(const weighted_problem<Problem, Bounded>& problem, const solution_of<Problem>& solution,
                     int item, Visitor visit) const {
        wrapped.for_each_at(problem.original(), solution, item, unlimited(visit));
    }

    /// Lists the moves toward a guiding solution.
    template <front_problem Problem, bool Bounded, visitor_of<move_type> Visitor>
        requires guided_for<Neighborhood, Problem>
    void for_each_step(const weighted_problem<Problem, Bounded>& problem,
                       const solution_of<Problem>& solution, const solution_of<Problem>& guide,
                       Visitor visit) const {
        wrapped.for_each_step(problem.original(), solution, guide, unlimited(visit));
    }

    /// Draws a random move, or nothing.
    template <front_problem Problem, bool Bounded>
        requires samplable_for<Neighborhood, Problem>
    std::optional<move_type> sample(const weighted_problem<Problem, Bounded>& problem,
                                    const solution_of<Problem>& solution, random_like auto& random) const {
        return wrapped.sample(problem.original(), solution, random);
    }

    /// How many attributes there are, for a tabu list.
    template <front_problem Problem, bool Bounded>
        requires attributed_for<Neighborhood, Problem>
    attribute attribute_count(const weighted_problem<Problem, Bounded>& problem,
                              const solution_of<Problem>& solution) const {
        return wrapped.attribute_count(problem.original(), solution);
    }

    /// Lists the attributes that the move would add.
    template <front_problem Problem, bool Bounded, visitor_of<attribute> Visitor>
    void for_each_added(const weighted_problem<Problem, Bounded>& problem,
                        const solution_of<Problem>& solution, const move_type& move, Visitor visit) const {
        wrapped.for_each_added(problem.original(), solution, move, visit);
    }

    /// Lists the attributes that the move would drop.
    template <front_problem Problem, bool Bounded, visitor_of<attribute> Visitor>
    void for_each_dropped(const weighted_problem<Problem, Bounded>& problem,
                          const solution_of<Problem>& solution, const move_type& move, Visitor visit) const {
        wrapped.for_each_dropped(problem.original(), solution, move, visit);
    }

private:
    // A visitor's limit is on the weighted sum, of which the neighborhood knows nothing.
    static auto unlimited(auto& visit) {
        return [&visit](const move_type& move) { return go_on(visit, move); };
    }
};

/// Deduces the neighborhood.
template <has_moves Neighborhood>
weighted_moves(Neighborhood) -> weighted_moves<Neighborhood>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
