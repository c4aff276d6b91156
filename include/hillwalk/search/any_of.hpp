#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/touch_log.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>

namespace hillwalk {

/// The union of several neighborhoods. It has every ability, such as sampling or attributes, that all of them
/// have. They must number their attributes alike.
template <has_moves... Neighborhoods>
class any_of {
    static constexpr std::size_t kinds = sizeof...(Neighborhoods);
    static_assert(kinds > 0, "hillwalk: any_of needs at least one neighborhood");

public:
    /// A move of any one of the neighborhoods.
    using move_type = std::variant<move_of<Neighborhoods>...>;
    /// Whether an enumeration may go on after a move; see `resumable_neighborhood`.
    static constexpr bool resumable = (resumable_neighborhood<Neighborhoods> && ...);
    /// Whether `for_each` lists every move that `sample` can draw.
    static constexpr bool lists_samples = (detail::lists_samples<Neighborhoods> && ...);
    /// Whether the deltas are only estimates; see `estimated_for`.
    static constexpr bool estimates = (estimated_for<Neighborhoods, void> || ...);

    /// Takes the neighborhoods, in the order in which they are scanned.
    explicit any_of(Neighborhoods... neighborhoods) : parts_(std::move(neighborhoods)...) {}

    /// The position of the move's neighborhood, from 0. A tabu search has a tolerance for each kind.
    static std::size_t kind(const move_type& move) { return move.index(); }
    [[nodiscard]] const std::tuple<Neighborhoods...>& parts() const { return parts_; }

    /// Lists the moves of each neighborhood in turn.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires(enumerable_for<Neighborhoods, Problem> && ...)
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        enumerate(visit, [&](const auto& moves, auto wrap) { moves.for_each(problem, solution, wrap); });
    }

    /// Draws a neighborhood uniformly, and then one of its moves.
    template <problem_like Problem>
        requires(samplable_for<Neighborhoods, Problem> && ...)
    std::optional<move_type> sample(const Problem& problem, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        return draw(random, [&](const auto& moves) { return moves.sample(problem, solution, random); });
    }

    /// Draws a neighborhood uniformly, and then one of its moves at or near an item.
    template <problem_like Problem>
        requires(samplable_near_for<Neighborhoods, Problem> && ...)
    std::optional<move_type> sample_near(const Problem& problem, const solution_of<Problem>& solution,
                                         int item, random_like auto& random) const {
        return draw(random,
                    [&](const auto& moves) { return moves.sample_near(problem, solution, item, random); });
    }

    /// Lists the moves of one item in each neighborhood; see `itemized_for`.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires(itemized_for<Neighborhoods, Problem> && ...)
    void for_each_at(const Problem& problem, const solution_of<Problem>& solution, int item,
                     Visitor visit) const {
        enumerate(visit,
                  [&](const auto& moves, auto wrap) { moves.for_each_at(problem, solution, item, wrap); });
    }

    /// Draws a neighborhood uniformly, and then one of its moves that change an item.
    template <problem_like Problem>
    std::optional<move_type> sample_at(const Problem& problem, const solution_of<Problem>& solution, int item,
                                       random_like auto& random) const {
        return draw(random,
                    [&](const auto& moves) { return moves.sample_at(problem, solution, item, random); });
    }

    /// The change in cost that the move would cause.
    template <problem_like Problem>
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const move_type& move) const {
        return open(move, [&](const auto& moves, const auto& inner) -> cost_of<Problem> {
            return moves.delta(problem, solution, inner);
        });
    }

    /// A lower bound on `delta` that is cheaper to compute.
    template <problem_like Problem>
        requires(bounded_for<Neighborhoods, Problem> && ...)
    cost_of<Problem> delta_bound(const Problem& problem, const solution_of<Problem>& solution,
                                 const move_type& move) const {
        return open(move, [&](const auto& moves, const auto& inner) -> cost_of<Problem> {
            return moves.delta_bound(problem, solution, inner);
        });
    }

    /// Whether the solution would be feasible after the move.
    template <problem_like Problem>
        requires(screened_for<Neighborhoods, Problem> && ...)
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const move_type& move) const {
        return open(move, [&](const auto& moves, const auto& inner) -> bool {
            return moves.feasible_after(problem, solution, inner);
        });
    }

    /// Makes the move.
    template <problem_like Problem>
    void apply(const Problem& problem, solution_of<Problem>& solution, const move_type& move) const {
        open(move, [&](const auto& moves, const auto& inner) { moves.apply(problem, solution, inner); });
    }

    /// How many attributes there are, for a tabu list.
    template <problem_like Problem>
        requires(attributed_for<Neighborhoods, Problem> && ...)
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& solution) const {
        return std::apply(
            [&](const auto&... moves) {
                return std::max({static_cast<attribute>(moves.attribute_count(problem, solution))...});
            },
            parts_);
    }

    /// Lists the attributes that the move would add to the solution.
    template <problem_like Problem, visitor_of<attribute> Visitor>
    void for_each_added(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                        Visitor visit) const {
        open(move, [&](const auto& moves, const auto& inner) {
            moves.for_each_added(problem, solution, inner, visit);
        });
    }

    /// Lists the attributes that the move would drop from the solution.
    template <problem_like Problem, visitor_of<attribute> Visitor>
    void for_each_dropped(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                          Visitor visit) const {
        open(move, [&](const auto& moves, const auto& inner) {
            moves.for_each_dropped(problem, solution, inner, visit);
        });
    }

    /// Lists each neighborhood's moves toward a guiding solution.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires(guided_for<Neighborhoods, Problem> && ...)
    void for_each_step(const Problem& problem, const solution_of<Problem>& solution,
                       const solution_of<Problem>& guide, Visitor visit) const {
        enumerate(visit,
                  [&](const auto& moves, auto wrap) { moves.for_each_step(problem, solution, guide, wrap); });
    }

    /// Lists the moves that are new or have another delta since a revision; see `incremental_for`.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires(incremental_for<Neighborhoods, Problem> && ...)
    void for_each_changed(const Problem& problem, const solution_of<Problem>& solution, revision since,
                          Visitor visit) const {
        enumerate(visit, [&](const auto& moves, auto wrap) {
            moves.for_each_changed(problem, solution, since, wrap);
        });
    }

    /// Whether the move may have another delta than at a revision.
    template <problem_like Problem>
    bool changed(const Problem& problem, const solution_of<Problem>& solution, const move_type& move,
                 revision since) const {
        return open(move, [&](const auto& moves, const auto& inner) -> bool {
            return moves.changed(problem, solution, inner, since);
        });
    }

    /// The latest revision at which none of the neighborhoods had an improving move.
    template <problem_like Problem>
    revision settled(const Problem& problem, const solution_of<Problem>& solution) const {
        return std::apply(
            [&](const auto&... moves) { return std::min({revision{moves.settled(problem, solution)}...}); },
            parts_);
    }

    /// Records that none of the neighborhoods had an improving move at a revision.
    template <problem_like Problem>
    void settle(const Problem& problem, solution_of<Problem>& solution, revision at) const {
        std::apply([&](const auto&... moves) { (moves.settle(problem, solution, at), ...); }, parts_);
    }

private:
    std::optional<move_type> draw(auto& random, auto sample_from) const {
        const std::size_t drawn = kinds > 1 ? random.below(kinds) : 0;
        return detail::with_index<kinds>(drawn, [&](auto index) -> std::optional<move_type> {
            const std::optional<std::variant_alternative_t<index, move_type>> move =
                sample_from(std::get<index>(parts_));
            return move ? std::optional(move_type(std::in_place_index<index>, *move)) : std::nullopt;
        });
    }

    template <class Function>
    decltype(auto) open(const move_type& move, Function function) const {
        return detail::with_index<kinds>(move.index(), [&](auto index) -> decltype(auto) {
            return function(std::get<index>(parts_), *std::get_if<index>(&move));
        });
    }

    template <std::size_t Index = 0, class Visitor, class Scan>
    void enumerate(Visitor& visit, Scan scan) const {
        bool more = true;
        const auto pass_on = [&](const std::variant_alternative_t<Index, move_type>& move) {
            more = more && go_on(visit, move_type(std::in_place_index<Index>, move));
            return more;
        };
        scan(std::get<Index>(parts_), detail::with_limit_of(visit, pass_on));
        if constexpr (Index + 1 < kinds) {
            if (more) {
                enumerate<Index + 1>(visit, scan);
            }
        }
    }

    std::tuple<Neighborhoods...> parts_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
