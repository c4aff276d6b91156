#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/hidden_members.hpp>
#include <hillwalk/declared/detail/scales.hpp>
#include <hillwalk/declared/detail/term_faults.hpp>
#include <hillwalk/declared/detail/term_set.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

template <class Move, class Encoding>
concept move_on = requires(Encoding& values, const Move& move) { values.apply(move); };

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
                  "hillwalk: a term needs 'row_count()', 'amount(values, row)', 'start(values, rows)', "
                  "'delta(cache, step, rows)' and 'apply(cache, step, rows)'");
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
        !((sequence_term<typename Parts::term_type> || opaque_term<typename Parts::term_type>) || ...);

    /// Whether it is an assignment whose objective may charge for a group as a whole, as for a bin in use.
    static constexpr bool prices_groups =
        std::same_as<Encoding, assignment> &&
        ((Parts::role != term_role::constraint && !local_term<typename Parts::term_type>) || ...);
    /// Whether it is an assignment whose constraints may limit a group as a whole, so that only a swap can
    /// get an item into a full one.
    static constexpr bool limits_groups =
        std::same_as<Encoding, assignment> &&
        ((Parts::role == term_role::constraint && !local_term<typename Parts::term_type>) || ...);

    /// `maximized<double>` if every objective is maximized, and else `double`.
    using cost_type = std::conditional_t<has_objective && ((Parts::role != term_role::minimized) && ...),
                                         maximized<double>, double>;
    /// The encoding, together with the terms' caches. It converts from and to the plain encoding.
    using solution_type = detail::watched<Encoding, typename terms_type::state>;

    /// `encoding` gives the size, the bounds and the groups. A wrong size or index in a term throws
    /// `invalid_instance`, with the term's name.
    explicit declared(Encoding encoding, Parts... parts)
        : encoding_(std::move(encoding)), terms_(encoding_, std::move(parts)...) {
        find_scales();
        if constexpr (limits_groups) {
            counts_groups_ = detail::finds_limit_on_groups(terms_, encoding_);
        }
    }

    /// A solution with these values, to which moves can be applied. Throws `invalid_instance` if the number
    /// of items differs. A value that the problem does not allow is replaced.
    [[nodiscard]] solution_type make_solution(const Encoding& values) const {
        return started(detail::fitted(encoding_, values));
    }
    /// Takes over a solution that was made for other data, as `make_solution` does.
    [[nodiscard]] solution_type adopt(const solution_type& solution) const {
        return make_solution(solution.plain());
    }

    /// A random solution. A constrained subset begins with few members, because most such problems want few.
    solution_type initial_solution(random_like auto& random) const {
        if constexpr (has_constraints && detail::move_on<flip_move, Encoding>) {
            constexpr int most_members = 8;
            Encoding few(encoding_.size());
            for (int left = std::min(most_members, encoding_.size()); left > 0; --left) {
                few.apply(flip_move{random.below(few.size())});
            }
            return started(std::move(few));
        } else {
            return started(encoding_.randomized(random));
        }
    }

    /// Breaks a solution's cost down: each term's value by name, and each broken row. Throws
    /// `invalid_instance` if its size is not the problem's.
    [[nodiscard]] explanation explain(const Encoding& values) const {
        detail::check_sizes(encoding_, values);
        explanation all;
        terms_.for_each([&](const auto& term) { all.terms.push_back(term.explain(values)); });
        return all;
    }

    /// The objectives plus the weighted violations, computed from scratch. Throws `invalid_instance` if the
    /// solution's size is not the problem's.
    [[nodiscard]] cost_type evaluate(const solution_type& solution) const {
        detail::check_sizes(encoding_, solution.plain());
        double objective = 0;
        double violation = 0;
        terms_.for_each(solution.cache, [&]<class Term>(const Term& term, const auto& own) {
            const bool weighted = is_started(solution) && detail::has_rows(own.rows, term.term.row_count());
            (Term::is_constraint ? violation : objective) += term.factor * (weighted ? own.rows.scale : 1) *
                                                             term.total(weighted ? &own : nullptr, solution);
        });
        return as_cost(objective, penalty_weight(solution) * violation);
    }

    /// The same cost, read from the solution's caches.
    [[nodiscard]] cost_type cached_cost(const solution_type& solution) const {
        refresh(solution);
        return as_cost(terms_.template total<false>(solution.cache),
                       solution.cache.weight * terms_.template total<true>(solution.cache));
    }

    /// Whether every row of every constraint holds.
    [[nodiscard]] bool feasible(const solution_type& solution) const
        requires has_constraints
    {
        if (!solution.cache_is_current()) [[unlikely]] {
            return holds_now(solution);
        }
        return terms_.broken_count(solution.cache) == 0;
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
        const auto step = step_of(solution, move);
        return as_cost(terms_.template delta<false>(solution.cache, step),
                       -solution.cache.weight * terms_.template total<true>(solution.cache));
    }

    /// Whether every constraint would hold after the move.
    template <detail::move_on<Encoding> Move>
        requires has_constraints
    [[nodiscard]] bool feasible_after(const solution_type& solution, const Move& move) const {
        constexpr double rounding_share = 1e-12;
        const auto step = step_of(solution, move);
        const double before = terms_.template total<true>(solution.cache);
        return before + terms_.template delta<true>(solution.cache, step) <=
               rounding_share * (before + typical_change_);
    }

    /// Makes a move, and updates the terms' caches.
    template <detail::move_on<Encoding> Move>
    void apply(solution_type& solution, const Move& move) const {
        const bool trusted = terms_.apply(solution.cache, step_of(solution, move));
        solution.apply(move);
        if (trusted) [[likely]] {
            solution.mark_cache_current();
        } else {
            rebuild(solution);
        }
    }

    /// Makes a move on the plain values of a solution. Its caches are then computed from scratch when they
    /// are next read.
    template <detail::move_on<Encoding> Move>
    void apply(Encoding& values, const Move& move) const {
        values.apply(move);
    }

    /// The solution's price for violations. At a weight of 1, a usual move's violations cost as much as a
    /// usual move changes the objective. The default weight forbids them.
    [[nodiscard]] double penalty_weight(const solution_type& solution) const {
        return is_started(solution) ? solution.cache.weight : default_weight_;
    }
    /// Sets that price, above 0. Infinity stands for the default.
    void set_penalty_weight(solution_type& solution, double weight) const {
        assert(weight > 0 && "a penalty weight must be positive");
        if (!is_started(solution)) {
            solution = adopt(solution);
        }
        solution.cache.weight = std::isinf(weight) ? default_weight_ : weight;
    }

    /// Tries to make a solution feasible, by a short `weighting` search that ends as soon as it is.
    template <run_like Run>
        requires has_constraints
    void repair(solution_type& solution, Run& run) const {
        if (!is_started(solution)) {
            solution = adopt(solution);
        }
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
        return started(detail::fitted(encoding_, values));
    }

    /// What is wrong with a term under the move, or nothing; see `self_checking_for`.
    template <detail::move_on<Encoding> Move>
    [[nodiscard]] std::string term_fault(const solution_type& solution, const Move& move) const {
        refresh(solution);
        return detail::find_term_fault(terms_, solution.cache, solution.plain(), move);
    }

    /// The encoding that the problem was declared with, which gives the size and the bounds.
    [[nodiscard]] const Encoding& encoding() const { return encoding_; }
    /// How much a random move usually changes the objective.
    [[nodiscard]] double typical_change() const { return typical_change_; }
    /// The sizes of the changes that random moves make to the objective, largest first. There are several
    /// where some parts of the objective dwarf others.
    [[nodiscard]] const std::vector<double>& scales() const { return scales_; }
    /// Whether a constraint was found to limit how many groups of an assignment are in use.
    [[nodiscard]] bool counts_groups() const { return counts_groups_; }

    /// Brings the terms' caches up to date, if the solution's values were changed other than by `apply`.
    /// Every member that reads them does so first. Throws `invalid_instance` if the solution has another size
    /// or other bounds than the problem.
    void refresh(const solution_type& solution) const {
        if (!solution.cache_is_current()) [[unlikely]] {
            rebuild(solution);
        }
    }

    /// For the library's searches on declared problems.
    [[nodiscard]] const terms_type& terms() const { return terms_; }

private:
    static cost_type as_cost([[maybe_unused]] double objective, [[maybe_unused]] double penalty) {
        double sum = has_objective ? objective : penalty;
        if constexpr (has_objective && has_constraints) {
            sum += penalty;
        }
        return std::same_as<cost_type, double> ? sum : -sum;
    }

    // A solution that was converted from the plain encoding has no weights yet.
    static bool is_started(const solution_type& solution) { return solution.cache.weight > 0; }

    auto step_of(const solution_type& solution, const auto& move) const {
        refresh(solution);
        return detail::step_of(solution.plain(), move);
    }

    HILLWALK_COLD void rebuild(const solution_type& solution) const {
        detail::check_fit(encoding_, solution.plain());
        solution.cache.weight = penalty_weight(solution);
        terms_.rebuild(solution.cache, solution);
        solution.mark_cache_current();
    }

    HILLWALK_COLD bool holds_now(const solution_type& solution) const {
        if (!is_started(solution)) {
            return terms_.broken_count(adopt(solution).cache) == 0;
        }
        rebuild(solution);
        return terms_.broken_count(solution.cache) == 0;
    }

    [[nodiscard]] HILLWALK_NOINLINE solution_type started(Encoding values) const {
        solution_type solution(std::move(values));
        rebuild(solution);
        return solution;
    }

    // Gives each constraint a factor that makes its usual change as large as the objective's.
    void find_scales() {
        auto samples = detail::sampled_changes(terms_, encoding_);
        auto next = samples.begin();
        terms_.for_each([&]<class Term>(Term& term) {
            detail::change_sample& sample = *next++;
            const double usual = sample.median();
            if constexpr (Term::is_constraint) {
                term.factor = usual > 0 ? 1 / usual : 1;
            } else {
                typical_change_ += std::abs(term.factor) * usual;
                sample.list_clusters(std::abs(term.factor), scales_);
            }
        });
        typical_change_ = typical_change_ > 0 ? typical_change_ : 1;
        scales_ = detail::distinct_scales(scales_.empty() ? std::vector{typical_change_} : scales_);
        if constexpr (has_objective) {
            // No gain may pay for a violation, not even one on the largest scale.
            constexpr double over_typical = 0x1p17;
            constexpr double over_largest = 0x1p10;
            default_weight_ =
                std::max(over_typical,
                         over_largest * std::exp2(std::ceil(std::log2(scales_.front() / typical_change_))));
        }
        terms_.for_each([&]<class Term>(Term& term) {
            if constexpr (Term::is_constraint) {
                // A power of two adds no rounding error, so that equal moves stay equal.
                term.factor = std::exp2(std::round(std::log2(term.factor * typical_change_)));
            }
        });
    }

    Encoding encoding_;
    terms_type terms_;
    double typical_change_ = 0;
    std::vector<double> scales_;
    double default_weight_ = 1;
    bool counts_groups_ = false;
};

namespace detail {

template <class Problem, class Encoding, class... Parts>
constexpr bool require_heeded(const declared<Encoding, Parts...>* /*base*/, as_derived<Problem> /*type*/) {
    using base = declared<Encoding, Parts...>;
    static_assert(
        !hides_cost<Problem, base>,
        "hillwalk: moves would ignore the 'evaluate' or 'cached_cost' of a type that derives from a "
        "declared problem. Put the cost in a term");
    if constexpr (base::has_constraints) {
        static_assert(!hides_feasible<Problem, base>,
                      "hillwalk: moves would ignore the 'feasible' of a type that derives from a declared "
                      "problem. Put the constraint in a term");
    }
    static_assert(!hides_penalty_weight<Problem, base> && !hides_set_penalty_weight<Problem, base>,
                  "hillwalk: a declared problem's terms would ignore a derived type's 'penalty_weight' or "
                  "'set_penalty_weight'");
    return true;
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
