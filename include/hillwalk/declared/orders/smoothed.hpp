#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/orders/detail/places.hpp>
#include <hillwalk/search/detail/wrapped_moves.hpp>

#include <optional>
#include <utility>

namespace hillwalk {

/// Leads a neighborhood of `lists` off the plateaus of a `largest{along{...}}`. Its deltas are those of a
/// smooth maximum (the log-sum-exp), which also falls when a list shrinks that is nearly the largest. A
/// search steers by those, and keeps the true cost. Some of its draws move an item of the largest list.
///
/// It takes `relocations`, `exchanges` or `segment_moves`, or one of them in a `focused`.
template <has_moves Neighborhood>
class smoothed : public detail::wrapped_neighborhood<Neighborhood> {
public:
    /// One move, as a plain value.
    using move_type = move_of<Neighborhood>;
    /// Its deltas are not those of the cost; see `estimated_for`.
    static constexpr bool estimates = true;

    /// Takes the neighborhood.
    explicit smoothed(Neighborhood moves) : smoothed::wrapped_moves(std::move(moves)) {}

    /// The change in cost if the smooth maximum counted.
    template <order_problem Problem>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_type& move) const {
        return delta(problem, solution, move, [](const cost_of<Problem>& /*bound*/) { return false; });
    }

    /// The same, or a lower bound on it that is `hopeless`; see `giving_up_for`.
    template <order_problem Problem, std::predicate<cost_of<Problem>> Hopeless>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_type& move, Hopeless hopeless) const {
        return detail::steering_delta(problem, solution, move, hopeless);
    }

    /// A bound on the true delta is none on this one.
    void delta_bound() const = delete;

    /// Draws a move, now and then of an item in the largest list.
    template <order_problem Problem>
    std::optional<move_type> sample(const Problem& problem, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        constexpr double share = 0.3;
        if (random.chance(share)) {
            if (const auto items = detail::largest_list_of(problem, solution); !items.empty()) {
                return this->wrapped().sample_at(problem, solution, items[random.below(items.size())],
                                                 random);
            }
        }
        return this->wrapped().sample(problem, solution, random);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
