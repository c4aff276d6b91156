#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/priced_moves.hpp>
#include <hillwalk/encodings/together.hpp>
#include <hillwalk/search/any_of.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

namespace hillwalk {
namespace detail {

// What a member's neighborhood takes for its problem while it lists or draws the moves from one solution of
// the whole. Its costs are those of that solution, so the values that it is given must be that one's member.
template <class Problem, std::size_t Member>
struct member_problem {
    using solution_type = typename solution_of<Problem>::template member_type<Member>;
    using cost_type = cost_of<Problem>;

    const Problem* problem = nullptr;
    const solution_of<Problem>* whole = nullptr;

    [[nodiscard]] cost_type evaluate(const solution_type& /*values*/) const {
        return problem->evaluate(*whole);
    }

    template <class Move>
        requires pricing_for<Problem, member_move<Member, Move>>
    [[nodiscard]] cost_type delta(const solution_type& /*values*/, const Move& move) const {
        return problem->delta(*whole, member_move<Member, Move>{move});
    }
};

} // namespace detail

/// The moves of an encoding's neighborhood on one member of a `together`, as `on` makes them. It has each
/// ability that the neighborhood has. Items are counted as in the whole, and those of other members have no
/// moves.
template <std::size_t Member, has_moves Neighborhood>
class member_moves : public detail::encoded_moves<member_move<Member, move_of<Neighborhood>>> {
    using own_move = move_of<Neighborhood>;
    template <class Problem>
    using own_problem = detail::member_problem<Problem, Member>;

public:
    /// One move, as a plain value.
    using move_type = member_move<Member, own_move>;
    /// As the neighborhood declares it; see `resumable_neighborhood`.
    static constexpr bool resumable = resumable_neighborhood<Neighborhood>;
    /// As the neighborhood declares it; see `partly_listed`.
    static constexpr bool lists_samples = !partly_listed<Neighborhood>;

    member_moves() = default;
    /// Takes the neighborhood.
    explicit member_moves(Neighborhood moves) : moves_(std::move(moves)) {}

    /// Lists every move.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires enumerable_for<Neighborhood, own_problem<Problem>>
    void for_each(const Problem& problem, const solution_of<Problem>& all, Visitor visit) const {
        moves_.for_each(own_problem<Problem>{&problem, &all}, own(all), passing_on(problem, all, visit));
    }

    /// Lists the moves of one item of the whole.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires itemized_for<Neighborhood, own_problem<Problem>>
    void for_each_at(const Problem& problem, const solution_of<Problem>& all, int item, Visitor visit) const {
        if (const std::optional<int> index = own_item(all, item)) {
            moves_.for_each_at(own_problem<Problem>{&problem, &all}, own(all), *index,
                               passing_on(problem, all, visit));
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    template <problem_like Problem>
        requires samplable_for<Neighborhood, own_problem<Problem>>
    std::optional<move_type> sample(const Problem& problem, const solution_of<Problem>& all,
                                    random_like auto& random) const {
        if constexpr (fixing_problem<Problem> && samplable_at_for<Neighborhood, own_problem<Problem>>) {
            const std::span<const int> free = problem.free_items();
            const auto first = std::lower_bound(free.begin(), free.end(), all.first_item(Member));
            const auto end = std::lower_bound(first, free.end(), all.first_item(Member + 1));
            return first < end
                       ? sample_at(problem, all, first[random.below(static_cast<int>(end - first))], random)
                       : std::nullopt;
        } else {
            return passed_on(problem, all,
                             moves_.sample(own_problem<Problem>{&problem, &all}, own(all), random));
        }
    }

    /// Draws one of the moves of an item of the whole.
    template <problem_like Problem>
        requires samplable_at_for<Neighborhood, own_problem<Problem>>
    std::optional<move_type> sample_at(const Problem& problem, const solution_of<Problem>& all, int item,
                                       random_like auto& random) const {
        const std::optional<int> index = own_item(all, item);
        return index ? passed_on(
                           problem, all,
                           moves_.sample_at(own_problem<Problem>{&problem, &all}, own(all), *index, random))
                     : std::nullopt;
    }

    /// Lists the moves that bring the member nearer to that of a guiding solution, for path relinking.
    template <problem_like Problem, visitor_of<move_type> Visitor>
        requires guided_for<Neighborhood, own_problem<Problem>>
    void for_each_step(const Problem& problem, const solution_of<Problem>& all,
                       const solution_of<Problem>& guide, Visitor visit) const {
        moves_.for_each_step(own_problem<Problem>{&problem, &all}, own(all), own(guide),
                             passing_on(problem, all, visit));
    }

    /// How far the member is from that of the guide, by those steps.
    template <problem_like Problem>
        requires guided_for<Neighborhood, own_problem<Problem>>
    auto distance(const Problem& problem, const solution_of<Problem>& all,
                  const solution_of<Problem>& guide) const {
        return detail::path_length(moves_, own_problem<Problem>{&problem, &all}, own(all), own(guide));
    }

    /// How many attributes there are, for a tabu list. Neighborhoods with the same count share their
    /// attributes, so it is rounded up to one that no other member can have.
    template <problem_like Problem>
        requires attributed_for<Neighborhood, own_problem<Problem>>
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& all) const {
        constexpr attribute members = solution_of<Problem>::member_count;
        const attribute count = moves_.attribute_count(own_problem<Problem>{&problem, &all}, own(all));
        return ((count + members - 1) / members * members) + Member;
    }

    /// Lists the attributes that the move would add to the solution.
    template <problem_like Problem, visitor_of<attribute> Visitor>
        requires attributed_for<Neighborhood, own_problem<Problem>>
    void for_each_added(const Problem& problem, const solution_of<Problem>& all, const move_type& whole,
                        Visitor visit) const {
        moves_.for_each_added(own_problem<Problem>{&problem, &all}, own(all), whole.move, visit);
    }

    /// Lists the attributes that the move would drop from the solution.
    template <problem_like Problem, visitor_of<attribute> Visitor>
        requires attributed_for<Neighborhood, own_problem<Problem>>
    void for_each_dropped(const Problem& problem, const solution_of<Problem>& all, const move_type& whole,
                          Visitor visit) const {
        moves_.for_each_dropped(own_problem<Problem>{&problem, &all}, own(all), whole.move, visit);
    }

private:
    static const auto& own(const auto& all) { return all.template get<Member>(); }

    static std::optional<int> own_item(const auto& all, int item) {
        const int index = item - all.first_item(Member);
        return 0 <= index && index < own(all).size() ? std::optional(index) : std::nullopt;
    }

    static auto passing_on(const auto& problem, const auto& all, auto& visit) {
        return [&](const own_move& move) {
            return detail::go_on_if_allowed(problem, all, visit, move_type{move});
        };
    }

    static std::optional<move_type> passed_on(const auto& problem, const auto& all,
                                              const std::optional<own_move>& move) {
        return move ? detail::if_allowed(problem, all, move_type{*move}) : std::nullopt;
    }

    [[no_unique_address]] Neighborhood moves_;
};

/// Puts an encoding's neighborhood on one member of a `together`: `on<0>(swaps{})`. Each part of an `any_of`
/// is put there by itself.
template <std::size_t Member, has_moves Neighborhood>
auto on(const Neighborhood& moves) {
    if constexpr (has_parts<Neighborhood>) {
        return std::apply([](const auto&... parts) { return any_of(on<Member>(parts)...); }, moves.parts());
    } else {
        return member_moves<Member, Neighborhood>(moves);
    }
}

/// One neighborhood for each member of a `together`, in their order. An item has the moves of its own member,
/// and the length of a path is the sum of the members' lengths. So unlike an `any_of`, it serves as the steps
/// of path relinking.
template <has_moves... Neighborhoods>
class each_member : public any_of<Neighborhoods...> {
public:
    /// Makes each neighborhood as it is by default.
    each_member() : any_of<Neighborhoods...>(Neighborhoods{}...) {}
    /// Takes the neighborhoods, as `on` makes them.
    explicit each_member(Neighborhoods... moves) : any_of<Neighborhoods...>(std::move(moves)...) {}

    /// Draws one of the moves of an item of the whole.
    template <problem_like Problem>
        requires(samplable_at_for<Neighborhoods, Problem> && ...)
    auto sample_at(const Problem& problem, const solution_of<Problem>& all, int item,
                   random_like auto& random) const {
        std::optional<move_of<any_of<Neighborhoods...>>> drawn;
        all.with_item(item, [&](auto index, int /*own*/) {
            if (const auto move = std::get<index>(this->parts()).sample_at(problem, all, item, random)) {
                drawn.emplace(*move);
            }
        });
        return drawn;
    }

    /// How far a solution is from a guide, by the members' steps.
    template <problem_like Problem>
        requires(measuring_steps_for<Neighborhoods, Problem> && ...)
    auto distance(const Problem& problem, const solution_of<Problem>& all,
                  const solution_of<Problem>& guide) const {
        return std::apply([&](const auto&... steps) { return (steps.distance(problem, all, guide) + ...); },
                          this->parts());
    }
};

namespace detail {

// Calls `use` with what `make(member's problem)` returns for each member, put on that member. `make` returns
// a tuple of neighborhoods.
template <class Problem>
auto for_all_members(auto make, auto use) {
    const auto placed = [&]<std::size_t Member>(std::integral_constant<std::size_t, Member> /*index*/) {
        return std::apply([](const auto&... moves) { return std::make_tuple(on<Member>(moves)...); },
                          make(member_problem<Problem, Member>{}));
    };
    return [&]<std::size_t... Member>(std::index_sequence<Member...> /*all*/) {
        return std::apply(use, std::tuple_cat(placed(std::integral_constant<std::size_t, Member>{})...));
    }(std::make_index_sequence<solution_of<Problem>::member_count>{});
}

template <class Problem>
auto priced_on_members() {
    return for_all_members<Problem>([]<class Own>(Own /*problem*/) { return priced_neighborhoods<Own>{}; },
                                    [](auto... moves) { return std::make_tuple(moves...); });
}

template <class Problem>
auto basic_on_members() {
    return for_all_members<Problem>([]<class Own>(Own /*problem*/) { return std::tuple<basic_moves<Own>>{}; },
                                    [](auto... moves) { return each_member(moves...); });
}

// Those of the priced neighborhoods that can be listed.
template <class Problem>
auto listed_on_members() {
    const auto listed = []<class Own>(Own /*problem*/) {
        if constexpr (prices_move<Own, set_move>) {
            return std::tuple<nudges>{};
        } else {
            return priced_neighborhoods<Own>{};
        }
    };
    return for_all_members<Problem>(listed, [](auto... moves) { return any_of(moves...); });
}

template <class Problem>
    requires joint<solution_of<Problem>>
struct named_moves<Problem> {
    using type = decltype(priced_on_members<Problem>());
    static auto basic() { return basic_on_members<Problem>(); }
};

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
