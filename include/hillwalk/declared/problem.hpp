#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/hidden_members.hpp>
#include <hillwalk/declared/detail/declaration.hpp>
#include <hillwalk/declared/detail/early_delta.hpp>
#include <hillwalk/declared/detail/fixings.hpp>
#include <hillwalk/declared/detail/ranked_sums.hpp>
#include <hillwalk/declared/detail/single_sum.hpp>
#include <hillwalk/declared/detail/term_faults.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {

/// What a `declared` problem takes after its encoding: a `named_term`, a `level` or a `fixing`.
template <class Part>
concept declared_argument = requires { typename detail::contents<Part>::terms; };

/// A problem that is an encoding with named objectives and constraints. Deltas, feasibility and the weights
/// of violations follow from the terms, so that every search runs on it.
///
///     const declared problem{subset(columns),
///                            minimize("price", item_costs{prices}),
///                            constraint("covered", sums{rows_of, at_least(1)})};
///
/// Only one thread at a time may give the same solution object to its problem.
template <encoded Encoding, declared_argument... Parts>
class declared : public detail::declaration<Encoding, detail::terms_in<Parts...>> {
    using base = detail::declaration<Encoding, detail::terms_in<Parts...>>;
    using typename base::terms_type;

public:
    using base::has_constraints;
    using base::has_objective;
    /// Whether its objectives stand in ranked `level`s.
    static constexpr bool has_levels = !std::same_as<detail::levels_in<Parts...>, detail::type_list<>>;
    /// Whether it has a `fixing`.
    static constexpr bool has_fixings = (std::same_as<Parts, fixing> || ...);

private:
    using fixings_type = std::conditional_t<has_fixings, detail::fixings<Encoding>, detail::no_fixings>;
    using sums_type = std::conditional_t<
        has_levels, detail::ranked_sums<terms_type, detail::levels_in<Parts...>>,
        detail::single_sum<terms_type, std::conditional_t<base::all_maximized, maximized<double>, double>,
                           has_objective, has_constraints>>;

public:
    /// `maximized<double>` if every objective is maximized, and else `double`. With levels it is a
    /// `lexicographic` cost, nested from the right, of a `level_cost` for each.
    using cost_type = typename sums_type::cost_type;
    /// The encoding, together with the terms' caches. It converts from and to the plain encoding.
    using solution_type = detail::watched<Encoding, typename sums_type::state>;

    /// How many levels it has, or else 1.
    static constexpr std::size_t sum_count = sums_type::count;
    /// For each level, whether all its objectives are maximized.
    static constexpr std::array<bool, sum_count> maximizes = sums_type::maximizes;

    /// `encoding` gives the size, the bounds and the groups. A wrong size or index in a term or a fixing
    /// throws `invalid_instance`, with its name.
    explicit declared(Encoding encoding, Parts... parts)
        : encoding_(std::move(encoding)), fixings_(encoding_, parts...),
          terms_(base::bind(encoding_, std::move(parts)...)) {
        measure();
    }

    /// A solution with these values, to which moves can be applied. Throws `invalid_instance` if the number
    /// of items differs. A value that the problem does not allow is replaced, and fixed items get theirs.
    [[nodiscard]] solution_type make_solution(const Encoding& values) const {
        return started(detail::fitted(encoding_, values));
    }
    /// Takes over a solution that was made for other data, as `make_solution` does.
    [[nodiscard]] solution_type adopt(const solution_type& solution) const {
        return make_solution(solution.plain());
    }

    /// A random solution. A constrained subset begins with few members, because most such problems want few.
    /// Constrained `lists` begin without their optional items, which is mostly feasible.
    solution_type initial_solution(random_like auto& random) const {
        if constexpr (has_constraints && detail::move_on<flip_move, Encoding>) {
            constexpr int most_members = 8;
            Encoding few(encoding_.size());
            for (int left = std::min(most_members, encoding_.size()); left > 0; --left) {
                few.apply(flip_move{random.below(few.size())});
            }
            return started(std::move(few));
        } else if constexpr (has_constraints && detail::has_lists<Encoding>) {
            return started(encoding_.has_optional_items() ? encoding_.all_left_out()
                                                          : encoding_.randomized(random));
        } else {
            return started(encoding_.randomized(random));
        }
    }

    /// Breaks a solution's cost down: each term's value by name, each level's sum, and each broken row.
    /// Throws `invalid_instance` if its size is not the problem's.
    [[nodiscard]] explanation explain(const Encoding& values) const {
        detail::check_sizes(encoding_, values);
        explanation all;
        terms_.for_each([&](const auto& term) { all.terms.push_back(term.explain(values)); });
        sums_.explain(all);
        fixings_.explain(values, all);
        return all;
    }

    /// The objectives plus the weighted violations, computed from scratch. Throws `invalid_instance` if the
    /// solution's size is not the problem's.
    [[nodiscard]] cost_type evaluate(const solution_type& solution) const {
        detail::check_sizes(encoding_, solution.plain());
        double violation = 0;
        terms_.template for_each_of<true>(solution.cache, [&](const auto& term, const auto& own) {
            const bool weighted = is_started(solution) && detail::has_rows(own.rows, term.term.row_count());
            violation += term.factor * (weighted ? own.rows.scale : 1) *
                         term.total(weighted ? &own : nullptr, solution);
        });
        return sums_.evaluated(terms_, solution.plain(), penalty_weight(solution) * violation);
    }

    /// The same cost, read from the solution's caches.
    [[nodiscard]] cost_type cached_cost(const solution_type& solution) const {
        refresh(solution);
        return cost_with_violation(solution, terms_.template total<true>(solution.cache));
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
        return sums_.delta(terms_, solution.cache, step,
                           solution.cache.weight * terms_.template delta<true>(solution.cache, step));
    }

    /// The same, or else a lower bound on it that is `hopeless`; see `giving_up_for`.
    template <detail::move_on<Encoding> Move, std::predicate<cost_type> Hopeless>
        requires(base::gives_up && !has_levels)
    [[nodiscard]] cost_type delta(const solution_type& solution, const Move& move, Hopeless hopeless) const {
        const auto as_cost = [](double sum) -> cost_type {
            return std::same_as<cost_type, double> ? sum : -sum;
        };
        return as_cost(detail::early_delta<Encoding>(terms_, solution.cache, step_of(solution, move),
                                                     [&](double least) { return hopeless(as_cost(least)); }));
    }

    /// A lower bound on `delta`: its value if the move mended every broken row. That spares most moves a look
    /// at the constraints.
    template <detail::move_on<Encoding> Move>
        requires(has_objective && has_constraints)
    [[nodiscard]] cost_type delta_bound(const solution_type& solution, const Move& move) const {
        const auto step = step_of(solution, move);
        return sums_.delta(terms_, solution.cache, step,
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
               rounding_share * (before + scales_.typical_change);
    }

    /// Makes a move, and updates the terms' caches. Throws `invalid_instance` if it would change a fixed
    /// item.
    template <detail::move_on<Encoding> Move>
    void apply(solution_type& solution, const Move& move) const {
        fixings_.check_move(solution.plain(), move);
        const bool trusted =
            terms_.apply(solution.cache, step_of(solution, move)) && sums_.follow(terms_, solution.cache);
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
        return is_started(solution) ? solution.cache.weight : scales_.default_weight;
    }
    /// Sets that price, above 0. Infinity stands for the default.
    void set_penalty_weight(solution_type& solution, double weight) const {
        assert(weight > 0 && "a penalty weight must be positive");
        if (!is_started(solution)) {
            solution = adopt(solution);
        }
        solution.cache.weight = std::isinf(weight) ? scales_.default_weight : weight;
    }

    /// Tries to make a solution feasible, by a short `weighting` search that ends as soon as it is.
    template <run_like Run>
        requires has_constraints
    void repair(solution_type& solution, Run& run) const {
        if (!is_started(solution)) {
            solution = adopt(solution);
        }
        if constexpr (detail::decoded<Encoding>) {
            typename Encoding::moves_type{}.repair(solution, run);
        } else {
            detail::repair_by_weighting(solution, run);
        }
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
        return detail::serialized(solution.plain());
    }
    /// The solution that `serialize` wrote.
    [[nodiscard]] solution_type deserialize(const std::vector<value_of<Encoding>>& values) const {
        if constexpr (detail::decoded<Encoding>) {
            return started(encoding_.deserialize(values));
        } else {
            return started(detail::fitted(encoding_, values));
        }
    }

    /// What is wrong with a term under the move, or nothing; see `self_checking_for`.
    template <detail::move_on<Encoding> Move>
    [[nodiscard]] std::string term_fault(const solution_type& solution, const Move& move) const {
        refresh(solution);
        return detail::find_term_fault(terms_, solution.cache, solution.plain(), move);
    }

    /// Whether a `fixing` keeps an item from moving at all; see `fixing_problem`.
    [[nodiscard]] bool is_fixed(int item) const
        requires has_fixings
    {
        return fixings_.is_fixed(item);
    }
    /// All other items.
    [[nodiscard]] std::span<const int> free_items() const
        requires has_fixings
    {
        return fixings_.free_items();
    }
    /// Whether a move leaves the fixed items as they are.
    template <std::destructible Values, detail::move_on<Encoding> Move>
    [[nodiscard]] bool allows(const Values& values, const Move& move) const {
        return fixings_.allows(values, move);
    }

    /// The sum on each level, without penalties. Less is better, so a gain counts as negative.
    [[nodiscard]] std::array<double, sum_count> sums(const solution_type& solution) const
        requires has_levels
    {
        refresh(solution);
        return sums_type::sums(terms_, solution.cache);
    }
    /// The change that a move would cause in each of those.
    template <detail::move_on<Encoding> Move>
        requires has_levels
    [[nodiscard]] std::array<double, sum_count> sum_deltas(const solution_type& solution,
                                                           const Move& move) const {
        const auto step = step_of(solution, move);
        return sums_type::deltas(terms_, solution.cache, step);
    }
    /// For each level, the names of its objectives, joined by " + ".
    [[nodiscard]] std::array<std::string, sum_count> level_names() const
        requires has_levels
    {
        std::array<std::string, sum_count> names;
        sums_type::for_each_objective(terms_, [&](const auto& term, std::size_t level) {
            names[level] += (names[level].empty() ? "" : " + ") + term.name;
        });
        return names;
    }

    /// The problem without levels whose objective is the sum of this one's levels, each times its weight, and
    /// which has any further terms that are given. Throws `invalid_setting` unless the weights are finite and
    /// at least 0.
    template <declared_part... More>
        requires has_levels
    [[nodiscard]] auto weighted(const std::array<double, sum_count>& weights, More... more) const {
        auto terms = terms_.with(encoding_, std::move(more)...);
        std::size_t objective = 0;
        terms.for_each([&]<class Term>(Term& term) {
            if (!Term::is_constraint && objective < terms_type::objective_count) {
                const double weight = weights[sums_type::level_of[objective++]];
                detail::check_setting(weight >= 0 && std::isfinite(weight),
                                      "the weight of a level must be finite and not negative");
                term.factor = term.stated_factor *= weight;
            }
        });
        using plain =
            std::conditional_t<has_fixings,
                               typename base::template without_levels<hillwalk::declared, More..., fixing>,
                               typename base::template without_levels<hillwalk::declared, More...>>;
        return plain(fixings_, std::move(terms), encoding_);
    }

    /// The encoding that the problem was declared with, which gives the size and the bounds.
    [[nodiscard]] const Encoding& encoding() const { return encoding_; }
    /// How much a random move usually changes the objective, or its last level.
    [[nodiscard]] double typical_change() const { return scales_.typical_change; }
    /// The sizes of the changes that random moves make to the objective, largest first. There are several
    /// where some parts of the objective dwarf others.
    [[nodiscard]] const std::vector<double>& scales() const { return scales_.sizes; }
    /// The same for one level.
    [[nodiscard]] const std::vector<double>& scales(std::size_t level) const
        requires has_levels
    {
        return sums_.scales(level).sizes;
    }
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
    /// For them too: the cached cost, if the constraints' total were `violation`.
    [[nodiscard]] cost_type cost_with_violation(const solution_type& solution, double violation) const {
        return sums_.total(terms_, solution.cache, solution.cache.weight * violation);
    }

private:
    template <encoded Other, declared_argument... OtherParts>
    friend class declared;

    declared(const fixings_type& fixings, terms_type terms, const Encoding& encoding)
        : encoding_(encoding), fixings_(fixings), terms_(std::move(terms)) {
        measure();
    }

    void measure() {
        if constexpr (detail::decoded<Encoding>) {
            encoding_.template check_terms<base>();
        }
        scales_ = sums_.measure(terms_, encoding_, fixings_);
        constexpr bool says_so = base::any_part([]<class Part>() {
            return Part::role == term_role::constraint && group_counting_term<typename Part::term_type>;
        });
        if constexpr (base::limits_groups && says_so) {
            counts_groups_ = true;
        } else if constexpr (base::limits_groups) {
            counts_groups_ = detail::finds_limit_on_groups(terms_, encoding_, fixings_);
        }
    }

    // A solution that was converted from the plain encoding has no weights yet.
    static bool is_started(const solution_type& solution) { return solution.cache.weight > 0; }

    auto step_of(const solution_type& solution, const auto& move) const {
        refresh(solution);
        return detail::step_of(solution.plain(), move);
    }

    HILLWALK_COLD void rebuild(const solution_type& solution) const {
        detail::check_fit(encoding_, solution.plain());
        fixings_.check(solution.plain());
        solution.cache.weight = penalty_weight(solution);
        terms_.rebuild(solution.cache, solution);
        sums_.restart(terms_, solution.cache);
        solution.mark_cache_current();
    }

    HILLWALK_COLD bool holds_now(const solution_type& solution) const {
        if (!is_started(solution)) {
            return terms_.broken_count(adopt(solution).cache) == 0 && fixings_.hold(solution.plain());
        }
        rebuild(solution);
        return terms_.broken_count(solution.cache) == 0;
    }

    [[nodiscard]] HILLWALK_NOINLINE solution_type started(Encoding values) const {
        solution_type solution(fixings_.imposed(std::move(values)));
        rebuild(solution);
        return solution;
    }

    Encoding encoding_;
    [[no_unique_address]] fixings_type fixings_;
    terms_type terms_;
    [[no_unique_address]] sums_type sums_;
    detail::problem_scales scales_;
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
