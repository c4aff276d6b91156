#pragma once

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/touch_log.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>

namespace hillwalk::detail {

// The filter of a wrapper that has all the moves of its parts. Another filter's `listing` returns a visitor
// that passes only some moves on to `visit`, and its `admits` says whether a drawn move is one of those.
struct unfiltered {
    static auto& listing(const auto& /*moves*/, const auto& /*problem*/, const auto& /*solution*/,
                         auto& visit) {
        return visit;
    }
};

// Less than `neighborhood_for`, since `copy_and_evaluate` may yet supply the delta.
template <class Neighborhood, class Problem>
concept applies_moves =
    requires(const Neighborhood& moves, const Problem& problem, solution_of<Problem>& solution,
             const move_of<Neighborhood>& move) { moves.apply(problem, solution, move); };

// The base of every neighborhood that is made of others. It has each optional member of a neighborhood if,
// and only if, all its parts have it, so a new optional member needs to be passed on here only. A wrapper
// hides the members that it does differently, and deletes those that would bypass it.
//
// `Move` is the move of the only part, or else a `std::variant` of the parts' moves.
template <class Filter, class Move, has_moves... Parts>
class wrapped_moves {
    static constexpr std::size_t part_count = sizeof...(Parts);
    static constexpr bool is_union = std::same_as<Move, std::variant<move_of<Parts>...>>;

public:
    using move_type = Move;
    static constexpr bool resumable = (resumable_neighborhood<Parts> && ...);
    static constexpr bool lists_samples = !(partly_listed<Parts> || ...);
    static constexpr bool estimates = (estimated_for<Parts, void> || ...);

    explicit wrapped_moves(Parts... parts) : parts_(std::move(parts)...) {}

    // Listing moves.

    template <problem_like Problem, visitor_of<Move> Visitor>
        requires(enumerable_for<Parts, Problem> && ...)
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        list(problem, solution, visit,
             [&](const auto& moves, auto each) { moves.for_each(problem, solution, each); });
    }

    template <problem_like Problem, visitor_of<Move> Visitor>
        requires(itemized_for<Parts, Problem> && ...)
    void for_each_at(const Problem& problem, const solution_of<Problem>& solution, int item,
                     Visitor visit) const {
        list(problem, solution, visit,
             [&](const auto& moves, auto each) { moves.for_each_at(problem, solution, item, each); });
    }

    template <problem_like Problem, visitor_of<Move> Visitor>
        requires(incremental_for<Parts, Problem> && ...)
    void for_each_changed(const Problem& problem, const solution_of<Problem>& solution, revision since,
                          Visitor visit) const {
        list(problem, solution, visit,
             [&](const auto& moves, auto each) { moves.for_each_changed(problem, solution, since, each); });
    }

    template <problem_like Problem, visitor_of<Move> Visitor>
        requires(guided_for<Parts, Problem> && ...)
    void for_each_step(const Problem& problem, const solution_of<Problem>& solution,
                       const solution_of<Problem>& guide, Visitor visit) const {
        list(problem, solution, visit,
             [&](const auto& moves, auto each) { moves.for_each_step(problem, solution, guide, each); });
    }

    template <problem_like Problem, visitor_of<Move> Visitor>
        requires(locally_guided_for<Parts, Problem> && ...)
    void for_each_step_at(const Problem& problem, const solution_of<Problem>& solution,
                          const solution_of<Problem>& guide, int item, Visitor visit) const {
        list(problem, solution, visit, [&](const auto& moves, auto each) {
            moves.for_each_step_at(problem, solution, guide, item, each);
        });
    }

    // The distances of several parts have nothing in common.
    template <problem_like Problem>
        requires(part_count == 1 && (measuring_steps_for<Parts, Problem> && ...))
    auto distance(const Problem& problem, const solution_of<Problem>& solution,
                  const solution_of<Problem>& guide) const {
        return wrapped().distance(problem, solution, guide);
    }

    // Drawing a move: first a part, uniformly, and then one of its moves.

    template <problem_like Problem>
        requires(samplable_for<Parts, Problem> && ...)
    std::optional<Move> sample(const Problem& problem, const solution_of<Problem>& solution,
                               random_like auto& random) const {
        return draw(problem, solution, random,
                    [&](const auto& moves) { return moves.sample(problem, solution, random); });
    }

    template <problem_like Problem>
        requires(samplable_at_for<Parts, Problem> && ...)
    std::optional<Move> sample_at(const Problem& problem, const solution_of<Problem>& solution, int item,
                                  random_like auto& random) const {
        return draw(problem, solution, random,
                    [&](const auto& moves) { return moves.sample_at(problem, solution, item, random); });
    }

    template <problem_like Problem>
        requires(samplable_near_for<Parts, Problem> && ...)
    std::optional<Move> sample_near(const Problem& problem, const solution_of<Problem>& solution, int item,
                                    random_like auto& random) const {
        return draw(problem, solution, random,
                    [&](const auto& moves) { return moves.sample_near(problem, solution, item, random); });
    }

    // One move.

    [[nodiscard]] std::size_t kind(const Move& move) const
        requires(is_union || (has_kinds<Parts> && ...))
    {
        if constexpr (is_union) {
            return move.index();
        } else {
            return wrapped().kind(move);
        }
    }

    template <problem_like Problem>
        requires(neighborhood_for<Parts, Problem> && ...)
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution,
                           const Move& move) const {
        return open(move, [&](const auto& moves, const auto& inner) -> cost_of<Problem> {
            return moves.delta(problem, solution, inner);
        });
    }

    template <problem_like Problem, std::predicate<cost_of<Problem>> Hopeless>
        requires(giving_up_for<Parts, Problem> && ...)
    cost_of<Problem> delta(const Problem& problem, const solution_of<Problem>& solution, const Move& move,
                           Hopeless hopeless) const {
        return open(move, [&](const auto& moves, const auto& inner) -> cost_of<Problem> {
            return moves.delta(problem, solution, inner, hopeless);
        });
    }

    template <problem_like Problem>
        requires(bounded_for<Parts, Problem> && ...)
    cost_of<Problem> delta_bound(const Problem& problem, const solution_of<Problem>& solution,
                                 const Move& move) const {
        return open(move, [&](const auto& moves, const auto& inner) -> cost_of<Problem> {
            return moves.delta_bound(problem, solution, inner);
        });
    }

    template <problem_like Problem>
        requires(screened_for<Parts, Problem> && ...)
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const Move& move) const {
        return open(move, [&](const auto& moves, const auto& inner) -> bool {
            return moves.feasible_after(problem, solution, inner);
        });
    }

    template <problem_like Problem>
        requires(applies_moves<Parts, Problem> && ...)
    void apply(const Problem& problem, solution_of<Problem>& solution, const Move& move) const {
        open(move, [&](const auto& moves, const auto& inner) { moves.apply(problem, solution, inner); });
    }

    // Tabu attributes.

    template <problem_like Problem>
        requires(attributed_for<Parts, Problem> && ...)
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& solution) const {
        return attribute_ranges(problem, solution).back();
    }

    template <problem_like Problem, visitor_of<attribute> Visitor>
        requires(attributed_for<Parts, Problem> && ...)
    void for_each_added(const Problem& problem, const solution_of<Problem>& solution, const Move& move,
                        Visitor visit) const {
        const auto each = renumbering(problem, solution, move, visit);
        open(move, [&](const auto& moves, const auto& inner) {
            moves.for_each_added(problem, solution, inner, each);
        });
    }

    template <problem_like Problem, visitor_of<attribute> Visitor>
        requires(attributed_for<Parts, Problem> && ...)
    void for_each_dropped(const Problem& problem, const solution_of<Problem>& solution, const Move& move,
                          Visitor visit) const {
        const auto each = renumbering(problem, solution, move, visit);
        open(move, [&](const auto& moves, const auto& inner) {
            moves.for_each_dropped(problem, solution, inner, each);
        });
    }

    // The rest of `incremental_for`.

    template <problem_like Problem>
        requires(incremental_for<Parts, Problem> && ...)
    bool changed(const Problem& problem, const solution_of<Problem>& solution, const Move& move,
                 revision since) const {
        return open(move, [&](const auto& moves, const auto& inner) -> bool {
            return moves.changed(problem, solution, inner, since);
        });
    }

    template <problem_like Problem>
        requires(incremental_for<Parts, Problem> && ...)
    revision settled(const Problem& problem, const solution_of<Problem>& solution) const {
        return std::apply(
            [&](const auto&... moves) { return std::min({revision{moves.settled(problem, solution)}...}); },
            parts_);
    }

    template <problem_like Problem>
        requires(incremental_for<Parts, Problem> && ...)
    void settle(const Problem& problem, solution_of<Problem>& solution, revision at) const {
        std::apply([&](const auto&... moves) { (moves.settle(problem, solution, at), ...); }, parts_);
    }

protected:
    // Not public, since a search that worked on the parts would bypass the wrapper.
    [[nodiscard]] const std::tuple<Parts...>& parts() const { return parts_; }
    // The part of a wrapper that has only one.
    [[nodiscard]] const auto& wrapped() const { return std::get<0>(parts_); }

private:
    // Calls `function` with the part that a move belongs to, and the move as that part knows it.
    template <class Function>
    decltype(auto) open(const Move& move, Function function) const {
        if constexpr (is_union) {
            return with_index<part_count>(move.index(), [&](auto index) -> decltype(auto) {
                return function(std::get<index>(parts_), *std::get_if<index>(&move));
            });
        } else {
            return function(wrapped(), move);
        }
    }

    void list(const auto& problem, const auto& solution, auto& visit, auto scan) const {
        auto&& filtered = Filter::listing(*this, problem, solution, visit);
        if constexpr (is_union) {
            list_from<0>(filtered, scan);
        } else {
            scan(wrapped(), filtered);
        }
    }

    template <std::size_t Index>
    void list_from(auto& visit, auto scan) const {
        bool more = true;
        const auto pass_on = [&](const std::variant_alternative_t<Index, Move>& move) {
            more = more && go_on(visit, Move(std::in_place_index<Index>, move));
            return more;
        };
        scan(std::get<Index>(parts_), with_limit_of(visit, pass_on));
        if constexpr (Index + 1 < part_count) {
            if (more) {
                list_from<Index + 1>(visit, scan);
            }
        }
    }

    std::optional<Move> draw(const auto& problem, const auto& solution, auto& random,
                             auto sample_from) const {
        if constexpr (std::same_as<Filter, unfiltered>) {
            return draw_any(random, sample_from);
        } else {
            const std::optional<Move> move = draw_any(random, sample_from);
            return move && Filter::admits(*this, problem, solution, *move) ? move : std::nullopt;
        }
    }

    std::optional<Move> draw_any([[maybe_unused]] auto& random, auto sample_from) const {
        if constexpr (is_union) {
            const std::size_t drawn = part_count > 1 ? random.below(part_count) : 0;
            return with_index<part_count>(drawn, [&](auto index) -> std::optional<Move> {
                const std::optional<std::variant_alternative_t<index, Move>> move =
                    sample_from(std::get<index>(parts_));
                return move ? std::optional(Move(std::in_place_index<index>, *move)) : std::nullopt;
            });
        } else {
            return sample_from(wrapped());
        }
    }

    // Where each part's attributes begin, and last how many there are in all. Parts with the same
    // `attribute_count` number the same features, such as edges, and share a range: what one of them drops,
    // the others must not add again. With another count a part numbers something else.
    std::array<attribute, part_count + 1> attribute_ranges(const auto& problem, const auto& solution) const {
        const auto counts = std::apply(
            [&](const auto&... moves) {
                return std::array<attribute, part_count>{
                    static_cast<attribute>(moves.attribute_count(problem, solution))...};
            },
            parts_);
        std::array<attribute, part_count + 1> begins{};
        for (std::size_t index = 0; index < part_count; ++index) {
            std::size_t alike = 0;
            while (counts[alike] != counts[index]) {
                ++alike;
            }
            begins[index] =
                alike < index ? begins[alike] : std::exchange(begins.back(), begins.back() + counts[index]);
        }
        return begins;
    }

    auto renumbering([[maybe_unused]] const auto& problem, [[maybe_unused]] const auto& solution,
                     [[maybe_unused]] const Move& move, auto& visit) const {
        attribute begin = 0;
        if constexpr (part_count > 1) {
            begin = attribute_ranges(problem, solution)[move.index()];
        }
        return [&visit, begin](attribute key) { return go_on(visit, begin + key); };
    }

    std::tuple<Parts...> parts_;
};

// The base of a wrapper around one neighborhood, whose moves stay as they are.
template <has_moves Neighborhood, class Filter = unfiltered>
using wrapped_neighborhood = wrapped_moves<Filter, move_of<Neighborhood>, Neighborhood>;

} // namespace hillwalk::detail
