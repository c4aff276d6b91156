#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/pivot.hpp>
#include <hillwalk/routing/papers/full_scans/exhaustive.hpp>

#include <tuple>
#include <utility>

namespace hillwalk::routing {
namespace detail {

// The moves that touch no route but those that have changed.
template <class Pattern>
struct among_changed {
    using move_type = priced_trade;
    exhaustive<Pattern> moves;
    revision since;

    void for_each(const auto& /*problem*/, const auto& solution, auto visit) const {
        moves.scan(solution, since, 2, visit);
    }
    double delta(const auto& problem, const auto& solution, const move_type& move) const {
        return moves.delta(problem, solution, move);
    }
    double delta_bound(const auto& /*problem*/, const auto& /*solution*/, const move_type& move) const {
        return move.bound;
    }
    void apply(const auto& problem, auto& solution, const move_type& move) const {
        moves.apply(problem, solution, move);
    }
};

} // namespace detail

/// A pivoting rule that follows up each move (after Mine and others 2010). It takes the best move, and then
/// descends over each pattern in turn on the routes that this move changed, between them and within each.
template <pair_pattern... Patterns>
class intensification {
public:
    intensification() = default;
    /// Takes the patterns to descend over, in order.
    explicit intensification(Patterns... patterns)
        requires(sizeof...(Patterns) > 0)
        : patterns_(std::move(patterns)...) {}

    /// Applies the best move of `moves` and the descents after it. Returns whether there was an improving
    /// move.
    template <part Neighborhood, route_run Run>
    bool pass(const Neighborhood& moves, scored_of<Run>& current, Run& run) const {
        const revision before = run.problem().revision(current.solution);
        if (!best_improvement{}.pass(moves, current, run)) {
            return false;
        }
        const auto descend = [&]<class Pattern>(const Pattern& pattern) {
            while (best_improvement{}.pass(detail::among_changed<Pattern>{{pattern}, before}, current, run)) {
            }
        };
        std::apply([&](const auto&... patterns) { (descend(patterns), ...); }, patterns_);
        return true;
    }

private:
    std::tuple<Patterns...> patterns_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
