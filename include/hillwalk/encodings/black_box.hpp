#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/hidden_members.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/evaluation_log.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

struct no_constraint {};

// What a black box keeps in a solution, so that a move takes one evaluation and no allocation.
template <class Encoding, class Cost>
struct known_costs {
    Cost own{};
    Encoding neighbor; // The last one that was evaluated.
    std::optional<Cost> of_neighbor;
    Encoding screened; // The last neighbor that was tested for feasibility.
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
    using solution_type = detail::watched<Encoding, detail::known_costs<Encoding, cost_type>>;

    /// `encoding` gives the size, the bounds and the groups. Its values do not count: searches start at
    /// random.
    black_box(Encoding encoding, Function cost, Feasible is_allowed = {})
        : encoding_(std::move(encoding)), functions_(functions{std::move(cost), std::move(is_allowed)}) {}

    /// The same problem for one run, which tells the log of each call of the cost function; see
    /// `counting_problem`. This object and the log must outlive it.
    [[nodiscard]] black_box logging_to(evaluation_log<solution_type, cost_type>& log) const {
        return black_box(*this, log);
    }

    /// A solution that is drawn uniformly.
    solution_type initial_solution(random_like auto& random) const { return encoding_.randomized(random); }

    /// Takes over a solution that may stem from another problem. An item whose group is gone gets another,
    /// and a real number is brought within its bounds. Throws `invalid_instance` if the number of items
    /// differs.
    [[nodiscard]] solution_type adopt(const Encoding& values) const {
        return detail::fitted(encoding_, values);
    }

    /// Calls the cost function, and forgets what the solution remembered, which may stem from another
    /// problem. Throws `invalid_instance` if the solution's size is not the problem's.
    cost_type evaluate(const solution_type& solution) const {
        detail::check_sizes(encoding_, solution.plain());
        solution.cache.of_neighbor.reset();
        solution.cache.own = call(solution.plain());
        solution.mark_cache_current();
        return solution.cache.own;
    }

    /// The cost that the solution remembers, or a new evaluation if its values have changed since. Throws
    /// `invalid_instance` if it has another size or other bounds than the problem.
    cost_type cached_cost(const solution_type& solution) const {
        auto& known = solution.cache;
        if (!solution.cache_is_current()) {
            if (known.of_neighbor && known.neighbor == solution.plain()) {
                known.own = *known.of_neighbor;
                solution.mark_cache_current();
            } else {
                detail::check_fit(encoding_, solution.plain());
                evaluate(solution);
            }
        }
        return known.own;
    }

    /// What the predicate says of the solution.
    bool feasible(const solution_type& solution) const
        requires constrained
    {
        return given().feasible(solution.plain());
    }

    /// What the predicate says of a copy on which the move is made.
    bool feasible_after(const solution_type& solution, const std::copyable auto& move) const
        requires constrained
    {
        return given().feasible(moved(solution, move, solution.cache.screened));
    }

    /// The change in cost, from evaluating a copy on which the move is made.
    cost_type delta(const solution_type& solution, const std::copyable auto& move) const {
        const cost_type before = cached_cost(solution);
        auto& known = solution.cache;
        known.of_neighbor.reset();
        return known.of_neighbor.emplace(call(moved(solution, move, known.neighbor))) - before;
    }

    /// Makes the move. If it is the one that was just evaluated, that cost is not computed again.
    void apply(Encoding& values, const std::copyable auto& move) const { values.apply(move); }

    /// The solution's values, to send to another process.
    static std::vector<value_of<Encoding>> serialize(const solution_type& solution) {
        return detail::serialized(solution.plain());
    }

    /// The solution that `serialize` wrote.
    [[nodiscard]] solution_type deserialize(const std::vector<value_of<Encoding>>& values) const {
        return detail::fitted(encoding_, values);
    }

private:
    struct functions {
        Function cost;
        Feasible feasible;
    };

    black_box(const black_box& original, evaluation_log<solution_type, cost_type>& log)
        : encoding_(original.encoding_), borrowed_(&original.given()), log_(&log) {}

    [[nodiscard]] const functions& given() const { return functions_ ? *functions_ : *borrowed_; }

    cost_type call(const Encoding& values) const {
        const cost_type cost = given().cost(values);
        if (log_ != nullptr && log_->count(cost) && allows(values)) {
            solution_type best(values);
            best.cache.own = cost;
            best.mark_cache_current();
            log_->keep(std::move(best), cost);
        }
        return cost;
    }

    bool allows([[maybe_unused]] const Encoding& values) const {
        if constexpr (constrained) {
            return given().feasible(values);
        } else {
            return true;
        }
    }

    static const Encoding& moved(const Encoding& values, const auto& move, Encoding& copy) {
        copy = values;
        copy.apply(move);
        return copy;
    }

    Encoding encoding_;
    std::optional<functions> functions_; // Empty in what `logging_to` returns, which uses the original's.
    const functions* borrowed_ = nullptr;
    evaluation_log<solution_type, cost_type>* log_ = nullptr;
};

namespace detail {

template <class Problem, class... Arguments>
constexpr bool require_heeded(const black_box<Arguments...>* /*base*/, as_derived<Problem> /*type*/) {
    using base = black_box<Arguments...>;
    static_assert(
        !hides_cost<Problem, base>,
        "hillwalk: moves would ignore the 'evaluate' or 'cached_cost' of a type that derives from a "
        "black_box. Put the whole cost in its function");
    if constexpr (constrained_problem<base>) {
        static_assert(
            !hides_feasible<Problem, base>,
            "hillwalk: moves would ignore the 'feasible' of a type that derives from a black_box. Put "
            "the whole constraint in its predicate");
    }
    return true;
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
