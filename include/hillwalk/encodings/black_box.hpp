#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>

namespace hillwalk {
namespace detail {

struct no_constraint {};

// An encoding that remembers its cost and the last neighbor tried, so that a move takes one evaluation and
// no allocation. Only one thread at a time may give the same object to its problem.
template <class Encoding, class Cost>
struct evaluated : Encoding {
    evaluated() = default;
    evaluated(Encoding plain) : Encoding(std::move(plain)) {}

    template <class Move>
        requires requires(Encoding& plain, const Move& move) { plain.apply(move); }
    void apply(const Move& move) {
        Encoding::apply(move);
        known_cost = neighbor_cost && neighbor == plain() ? neighbor_cost : std::nullopt;
    }

    [[nodiscard]] const Encoding& plain() const { return *this; }

    template <class Move>
    const Encoding& try_move(const Move& move) const {
        neighbor_cost.reset();
        neighbor = plain();
        neighbor.apply(move);
        return neighbor;
    }

    mutable std::optional<Cost> known_cost;
    mutable std::optional<Cost> neighbor_cost;
    mutable Encoding neighbor;
};

} // namespace detail

/// A problem made of an encoding and a cost function. Each move is tried on a copy and evaluated in full.
///
///     const black_box problem{permutation(20), [](const permutation& order) { return ...; }};
///
/// With a `feasible` predicate, the cost function should add a penalty where it fails.
template <encoded Encoding, std::move_constructible Function,
          std::move_constructible Feasible = detail::no_constraint>
class black_box {
    static constexpr bool constrained = !std::same_as<Feasible, detail::no_constraint>;
    static_assert(std::invocable<const Function&, const Encoding&>,
                  "hillwalk: a black_box needs a cost function that takes its encoding by const reference");
    static_assert(!constrained || std::predicate<const Feasible&, const Encoding&>,
                  "hillwalk: the third argument of a black_box must say whether a solution is feasible");

public:
    /// What the cost function returns.
    using cost_type = std::remove_cvref_t<std::invoke_result_t<const Function&, const Encoding&>>;
    /// The encoding, which also remembers its cost. It converts from and to the plain encoding.
    using solution_type = detail::evaluated<Encoding, cost_type>;

    /// Only the size of `shape` counts: searches start at random.
    black_box(Encoding shape, Function cost, Feasible is_allowed = {})
        : shape_(std::move(shape)), cost_(std::move(cost)), feasible_(std::move(is_allowed)) {}

    /// A solution that is drawn uniformly.
    solution_type initial_solution(random_like auto& random) const { return shape_.randomized(random); }

    /// Calls the cost function, and forgets what the solution remembered, which may stem from another
    /// problem. Throws `invalid_instance` if the solution's size is not the problem's.
    cost_type evaluate(const solution_type& solution) const {
        if (!detail::same_shape(solution, shape_)) {
            throw invalid_instance("the solution has another size than the problem");
        }
        solution.neighbor_cost.reset();
        return solution.known_cost.emplace(cost_(solution.plain()));
    }

    /// The cost that the solution remembers, or else a new evaluation.
    cost_type cached_cost(const solution_type& solution) const {
        return solution.known_cost ? *solution.known_cost : evaluate(solution);
    }

    /// What the predicate says of the solution.
    bool feasible(const solution_type& solution) const
        requires constrained
    {
        return feasible_(solution.plain());
    }

    /// What the predicate says of a copy on which the move is made.
    bool feasible_after(const solution_type& solution, const std::copyable auto& move) const
        requires constrained
    {
        return feasible_(solution.try_move(move));
    }

    /// The change in cost, from evaluating a copy on which the move is made.
    cost_type delta(const solution_type& solution, const std::copyable auto& move) const {
        const cost_type before = cached_cost(solution);
        return solution.neighbor_cost.emplace(cost_(solution.try_move(move))) - before;
    }

    /// Makes the move. If it is the one that was just evaluated, the solution remembers that cost.
    void apply(solution_type& solution, const std::copyable auto& move) const { solution.apply(move); }

private:
    Encoding shape_;
    Function cost_;
    Feasible feasible_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
