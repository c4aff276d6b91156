#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/refit.hpp>
#include <hillwalk/declared/detail/scales.hpp>
#include <hillwalk/declared/detail/term_faults.hpp>
#include <hillwalk/declared/detail/term_set.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// An encoding with the state of every term. One that is made from the plain encoding has no state yet.
template <class Encoding, class State>
struct declared_solution : cached<Encoding, State> {
    declared_solution() = default;
    declared_solution(Encoding plain) : cached<Encoding, State>{std::move(plain), {}} {}

    [[nodiscard]] const Encoding& plain() const { return *this; }
    [[nodiscard]] bool has_state() const { return this->cache.steps_left > 0; }
};

template <class Move, class Encoding>
concept move_on = requires(Encoding& values, const Move& move) { values.apply(move); };

template <class Term>
concept on_order = requires(const Term& term) { term.cost_between(0, 0); };

template <class Term>
concept opaque_term = Term::opaque;

// Its rows each concern one item or two, or two neighbors. Any other term may look at a group as a whole.
template <class Term>
concept local_term = on_order<Term> || requires { requires Term::local; };

} // namespace detail

/// A problem that is an encoding with named objectives and constraints. Deltas, feasibility and the weights
/// of violations follow from the terms, so that every search runs on it.
///
///     const declared problem{subset(columns),
///                            minimize("price", item_costs{prices}),
///                            constraint("covered", sums{rows_of, at_least(1)})};
///
/// Only one thread at a time may give the same solution object to its problem.
template <encoded Encoding, declared_part... Parts>
class declared {
    static_assert((term_for<typename Parts::term_type, Encoding> && ...),
                  "hillwalk: a term needs 'row_count()', 'amount(values, row)', 'start(values, ledger)', "
                  "'delta(cache, step, ledger)' and 'apply(cache, step, ledger)'");
    using terms_type = detail::term_set<Encoding, std::index_sequence_for<Parts...>, Parts...>;

public:
    /// Whether any term is a constraint.
    static constexpr bool has_constraints = ((Parts::role == term_role::constraint) || ...);
    /// Whether any term is minimized or maximized. If none is, the cost is the violations.
    static constexpr bool has_objective = ((Parts::role != term_role::constraint) || ...);
    /// Whether its terms care only which value each item has, so that in an order swaps are the moves to
    /// make.
    static constexpr bool prefers_swaps =
        detail::move_on<insert_move, Encoding> &&
        !((detail::on_order<typename Parts::term_type> || detail::opaque_term<typename Parts::term_type>) ||
          ...);

    /// Whether it is an assignment whose objective may charge for a group as a whole, as for a bin in use.
    static constexpr bool prices_groups =
        std::same_as<Encoding, assignment> &&
        ((Parts::role != term_role::constraint && !detail::local_term<typename Parts::term_type>) || ...);
    /// Whether it is an assignment whose constraints may limit a group as a whole, so that only a swap can
    /// get an item into a full one.
    static constexpr bool limits_groups =
        std::same_as<Encoding, assignment> &&
        ((Parts::role == term_role::constraint && !detail::local_term<typename Parts::term_type>) || ...);

    /// `maximized<double>` if every objective is maximized, and else `double`.
    using cost_type = std::conditional_t<has_objective && ((Parts::role != term_role::minimized) && ...),
                                         maximized<double>, double>;
    /// The encoding, together with the terms' caches. It converts from and to the plain encoding.
    using solution_type = detail::declared_solution<Encoding, typename terms_type::state>;

    /// Only the size and the bounds of `shape` count. A wrong size or index in a term throws
    /// `invalid_instance`, with the term's name.
    explicit declared(Encoding shape, Parts... parts)
        : shape_(std::move(shape)), terms_(shape_, std::move(parts)...) {
        find_scales();
    }

    /// A solution with these values, to which moves can be applied. Throws `invalid_instance` if the number
    /// of items differs. A value that the problem does not allow is replaced.
    [[nodiscard]] solution_type make_solution(const Encoding& values) const {
        return started(detail::refitted(shape_, values));
    }
    /// Takes over a solution that was made for other data, as `make_solution` does.
    [[nodiscard]] solution_type adopt(const solution_type& solution) const {
        return make_solution(solution.plain());
    }

    /// A random solution. A constrained subset begins with few members, because most such problems want few.
    solution_type initial_solution(random_like auto& random) const {
        if constexpr (has_constraints && detail::move_on<flip_move, Encoding>) {
            constexpr int most_members = 8;
            Encoding few(shape_.size());
            for (int left = std::min(most_members, shape_.size()); left > 0; --left) {
                few.apply(flip_move{random.below(few.size())});
            }
            return started(std::move(few));
        } else {
            return started(shape_.randomized(random));
        }
    }

    /// Breaks a solution's cost down: each term's value by name, and each broken row. Throws
    /// `invalid_instance` if its size is not the problem's.
    [[nodiscard]] explanation explain(const Encoding& values) const {
        check_shape(values);
        explanation all;
        terms_.for_each([&](const auto& term) { all.terms.push_back(term.explain(values)); });
        return all;
    }

    /// The objectives plus the weighted violations, computed from scratch. Throws `invalid_instance` if the
    /// solution's size is not the problem's.
    [[nodiscard]] cost_type evaluate(const solution_type& solution) const {
        check_shape(solution);
        double objective = 0;
        double violation = 0;
        terms_.for_each(solution.cache, [&]<class Term>(const Term& term, const auto& own) {
            const bool weighted = solution.has_state() && detail::has_rows(own.ledger, term.term.row_count());
            (Term::is_constraint ? violation : objective) += term.factor * (weighted ? own.ledger.scale : 1) *
                                                             term.total(weighted ? &own : nullptr, solution);
        });
        return as_cost(objective, penalty_weight(solution) * violation);
    }

    /// The same cost, read from the solution's caches.
    [[nodiscard]] cost_type cached_cost(const solution_type& solution) const {
        if (!solution.has_state()) [[unlikely]] {
            return evaluate_apart(solution);
        }
        return as_cost(terms_.template total<false>(solution.cache),
                       solution.cache.weight * terms_.template total<true>(solution.cache));
    }

    /// Whether every row of every constraint holds.
    [[nodiscard]] bool feasible(const solution_type& solution) const
        requires has_constraints
    {
        return solution.has_state() ? terms_.broken_count(solution.cache) == 0 : holds_apart(solution);
    }

    /// The change in cost that a move would cause, penalties included.
    template <detail::move_on<Encoding> Move>
    [[nodiscard]] cost_type delta(const solution_type& solution, const Move& move) const {
        const auto step = step_of(solution, move);
        return as_cost(terms_.template delta<false>(solution.cache, step),
                       solution.cache.weight * terms_.template delta<true>(solution.cache, step));
    }

    /// A lower bound on `delta`: its value if the move mended every broken row. That spares most moves a look
    /// at the constraints.
    template <detail::move_on<Encoding> Move>
        requires(has_objective && has_constraints)
    [[nodiscard]] cost_type delta_bound(const solution_type& solution, const Move& move) const {
        return as_cost(terms_.template delta<false>(solution.cache, step_of(solution, move)),
                       -solution.cache.weight * terms_.template total<true>(solution.cache));
    }

    /// Whether every constraint would hold after the move.
    template <detail::move_on<Encoding> Move>
        requires has_constraints
    [[nodiscard]] bool feasible_after(const solution_type& solution, const Move& move) const {
        constexpr double rounding_share = 1e-12;
        const double before = terms_.template total<true>(solution.cache);
        return before + terms_.template delta<true>(solution.cache, step_of(solution, move)) <=
               rounding_share * (before + typical_change_);
    }

    /// Makes a move, and updates the terms' caches.
    template <detail::move_on<Encoding> Move>
    void apply(solution_type& solution, const Move& move) const {
        const bool trusted = terms_.apply(solution.cache, step_of(solution, move));
        solution.apply_to_encoding(move);
        if (!trusted) [[unlikely]] {
            rebuild(solution);
        }
    }

    /// The solution's price for violations. At a weight of 1, a usual move's violations cost as much as a
    /// usual move changes the objective. The default weight forbids them.
    [[nodiscard]] double penalty_weight(const solution_type& solution) const {
        return solution.has_state() ? solution.cache.weight : default_weight;
    }
    /// Sets that price, above 0. Infinity stands for the default.
    void set_penalty_weight(solution_type& solution, double weight) const {
        assert(weight > 0 && "a penalty weight must be positive");
        if (!solution.has_state()) {
            solution = adopt(solution);
        }
        solution.cache.weight = std::isinf(weight) ? default_weight : weight;
    }

    /// Tries to make a solution feasible, by a short `weighting` search that ends as soon as it is.
    template <run_like Run>
        requires has_constraints
    void repair(solution_type& solution, Run& run) const {
        solution = solution.has_state() ? std::move(solution) : adopt(solution);
        detail::repair_by_weighting(solution, run);
    }

    /// For a move that lowers the cost, what it does to the objective for each unit that it does to the
    /// violations. Lower is better. This is Chvátal's rule (1979) for a cover, and the best ratio for a
    /// knapsack.
    template <detail::move_on<Encoding> Move>
    [[nodiscard]] double greedy_score(const solution_type& solution, const Move& move) const {
        const auto step = step_of(solution, move);
        const double objective = terms_.template delta<false>(solution.cache, step);
        const double mended = -terms_.template delta<true>(solution.cache, step);
        if (mended > 0 && has_objective) {
            return objective / mended;
        }
        return objective - mended;
    }

    /// The solution's values, to send to another process.
    static std::vector<value_of<Encoding>> serialize(const solution_type& solution) {
        return {solution.begin(), solution.end()};
    }
    /// The solution that `serialize` wrote.
    [[nodiscard]] solution_type deserialize(const std::vector<value_of<Encoding>>& values) const {
        return started(detail::refitted(shape_, values));
    }

    /// For the checker: what is wrong with a term under the move, or nothing.
    template <detail::move_on<Encoding> Move>
    [[nodiscard]] std::string term_fault(const solution_type& solution, const Move& move) const {
        return detail::find_term_fault(terms_, solution.cache, solution.plain(), move);
    }

    /// The encoding that the problem was declared with, which gives the size and the bounds.
    [[nodiscard]] const Encoding& shape() const { return shape_; }
    /// How much a random move usually changes the objective.
    [[nodiscard]] double typical_change() const { return typical_change_; }
    /// For the library's searches on declared problems.
    [[nodiscard]] const terms_type& terms() const { return terms_; }

private:
    static constexpr double default_weight = has_objective ? 0x1p17 : 1;

    static cost_type as_cost([[maybe_unused]] double objective, [[maybe_unused]] double penalty) {
        double sum = has_objective ? objective : penalty;
        if constexpr (has_objective && has_constraints) {
            sum += penalty;
        }
        return std::same_as<cost_type, double> ? sum : -sum;
    }

    static auto step_of(const solution_type& solution, const auto& move) {
        assert(solution.has_state() && "the solution must come from the problem, as by make_solution");
        return detail::step_of(solution.plain(), move);
    }

    void check_shape(const Encoding& values) const {
        if (!detail::same_shape(values, shape_)) {
            throw invalid_instance("the solution has another size than the problem");
        }
    }

    void rebuild(solution_type& solution) const { terms_.rebuild(solution.cache, solution); }
    HILLWALK_COLD cost_type evaluate_apart(const solution_type& solution) const { return evaluate(solution); }

    HILLWALK_COLD bool holds_apart(const solution_type& solution) const {
        return terms_.broken_count(adopt(solution).cache) == 0;
    }

    [[nodiscard]] HILLWALK_NOINLINE solution_type started(Encoding values) const {
        solution_type solution(std::move(values));
        solution.cache.weight = default_weight;
        rebuild(solution);
        return solution;
    }

    // Gives each constraint a factor that makes its usual change as large as the objective's.
    void find_scales() {
        const auto changes = detail::typical_changes(terms_, shape_);
        auto next = changes.begin();
        terms_.for_each([&]<class Term>(Term& term) {
            const double usual = *next++;
            if constexpr (Term::is_constraint) {
                term.factor = usual > 0 ? 1 / usual : 1;
            } else {
                typical_change_ += std::abs(term.factor) * usual;
            }
        });
        typical_change_ = typical_change_ > 0 ? typical_change_ : 1;
        terms_.for_each([&]<class Term>(Term& term) {
            if constexpr (Term::is_constraint) {
                // A power of two adds no rounding error, so that equal moves stay equal.
                term.factor = std::exp2(std::round(std::log2(term.factor * typical_change_)));
            }
        });
    }

    Encoding shape_;
    terms_type terms_;
    double typical_change_ = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
