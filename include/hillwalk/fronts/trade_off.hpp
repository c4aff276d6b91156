#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared.hpp>
#include <hillwalk/fronts/default_front_search.hpp>
#include <hillwalk/fronts/detail/level_limits.hpp>
#include <hillwalk/fronts/objectives.hpp>

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// An objective that stands alone becomes a level.
template <class Part>
struct as_level {
    using type = Part;
};
template <declared_part Named>
    requires(Named::role != term_role::constraint)
struct as_level<Named> {
    using type = level<Named>;
};

template <class Levels>
struct objectives_of;
template <class... Levels>
struct objectives_of<type_list<Levels...>> {
    using type = objectives<std::conditional_t<Levels::maximizes, maximized<double>, double>...>;

    static type from(const std::array<double, sizeof...(Levels)>& sums) {
        // Subtracting from 0 gives no -0.
        return std::apply([](auto... each) { return type((Levels::maximizes ? 0 - each : each)...); }, sums);
    }
};

// A neighborhood that lists and draws no move unless it is in use.
template <class Neighborhood>
struct optional_moves : Neighborhood {
    bool in_use;

    void for_each(const auto& problem, const auto& solution, auto visit) const {
        if (in_use) {
            Neighborhood::for_each(problem, solution, visit);
        }
    }
    auto sample(const auto& problem, const auto& solution, auto& random) const {
        return in_use ? Neighborhood::sample(problem, solution, random) : std::nullopt;
    }
};

} // namespace detail

/// A declared problem whose objectives do not add up, but are traded against each other. It takes what
/// `declared` takes. Each `minimize` or `maximize` is one objective, and so is each `level` of several.
///
///     const trade_off problem{subset(items),
///                             maximize("value", item_costs{values}),
///                             minimize("risk", item_costs{risks}),
///                             constraint("budget", sums{prices, at_most(100)})};
///
/// Copies share their data.
template <encoded Encoding, declared_argument... Parts>
class trade_off {
    using ranked = declared<Encoding, typename detail::as_level<Parts>::type...>;
    using levels = detail::levels_in<typename detail::as_level<Parts>::type...>;
    using costs = detail::objectives_of<levels>;
    using sums_type =
        detail::ranked_sums<std::remove_cvref_t<decltype(std::declval<const ranked&>().terms())>, levels>;

public:
    /// The encoding, together with the terms' caches. It converts from and to the plain encoding.
    using solution_type = solution_of<ranked>;
    /// For each objective `maximized<double>` if all its terms are maximized, and else `double`.
    using cost_type = typename costs::type;

    /// Throws as `declared` does.
    explicit trade_off(Encoding encoding, Parts... parts)
        : ranked_(std::make_shared<const ranked>(
              std::move(encoding), typename detail::as_level<Parts>::type(std::move(parts))...)) {}

    /// The declared problem that has the objectives as its levels, in their order.
    [[nodiscard]] const ranked& in_order() const { return *ranked_; }

    /// The names of each objective's terms.
    [[nodiscard]] std::vector<std::string> objective_names() const {
        const auto names = ranked_->level_names();
        return {names.begin(), names.end()};
    }

    /// The objectives, from scratch. They hold no penalty.
    [[nodiscard]] cost_type evaluate(const Encoding& values) const {
        return costs::from(detail::sums_from_scratch<sums_type>(*ranked_, values));
    }

    /// What a move would add to each.
    template <detail::move_on<Encoding> Move>
    [[nodiscard]] cost_type delta(const solution_type& solution, const Move& move) const {
        return costs::from(ranked_->sum_deltas(solution, move));
    }

    /// The declared problem whose cost is a weighted sum; see `weighing_problem`. Its cost is `maximized` if
    /// every term is.
    [[nodiscard]] auto weighted(const per_objective<cost_type>& weights) const {
        return ranked_->weighted(weights);
    }
    /// The same with one more constraint, named "bounds", which has a row for each objective.
    [[nodiscard]] auto weighted(const per_objective<cost_type>& weights,
                                const per_objective<cost_type>& limits) const {
        return ranked_->weighted(
            weights, constraint("bounds", detail::level_limits<ranked, sums_type>(ranked_, limits)));
    }

    /// As in `declared`.
    solution_type initial_solution(random_like auto& random) const {
        return ranked_->initial_solution(random);
    }
    /// As in `declared`.
    [[nodiscard]] solution_type make_solution(const Encoding& values) const {
        return ranked_->make_solution(values);
    }
    /// As in `declared`.
    [[nodiscard]] solution_type adopt(const solution_type& solution) const {
        return ranked_->adopt(solution);
    }
    /// As in `declared`.
    [[nodiscard]] explanation explain(const Encoding& values) const { return ranked_->explain(values); }
    /// As in `declared`.
    [[nodiscard]] const Encoding& encoding() const { return ranked_->encoding(); }
    /// As in `declared`.
    template <detail::move_on<Encoding> Move>
    void apply(solution_type& solution, const Move& move) const {
        ranked_->apply(solution, move);
    }
    /// As in `declared`.
    [[nodiscard]] bool feasible(const solution_type& solution) const
        requires(ranked::has_constraints)
    {
        return ranked_->feasible(solution);
    }
    /// As in `declared`.
    template <detail::move_on<Encoding> Move>
        requires(ranked::has_constraints)
    [[nodiscard]] bool feasible_after(const solution_type& solution, const Move& move) const {
        return ranked_->feasible_after(solution, move);
    }
    /// As in `declared`.
    [[nodiscard]] bool is_fixed(int item) const
        requires(ranked::has_fixings)
    {
        return ranked_->is_fixed(item);
    }
    /// As in `declared`.
    [[nodiscard]] std::span<const int> free_items() const
        requires(ranked::has_fixings)
    {
        return ranked_->free_items();
    }
    /// As in `declared`.
    template <std::destructible Values, detail::move_on<Encoding> Move>
    [[nodiscard]] bool allows(const Values& values, const Move& move) const {
        return ranked_->allows(values, move);
    }

private:
    // A Pareto local search lists its moves on the declared problem, and prices them on this one.
    friend const ranked& source_of_moves(const trade_off& problem) { return problem.in_order(); }

    std::shared_ptr<const ranked> ranked_;
};

/// The weighted sums of a `trade_off` go to the default search of a declared problem, and its Pareto local
/// search has the `default_moves`.
template <encoded Encoding, declared_argument... Parts>
struct usual_front_search<trade_off<Encoding, Parts...>> {
    /// Returns the search.
    static auto of(const trade_off<Encoding, Parts...>& problem) {
        return two_phase{.search = detail::default_sum_search{},
                         .moves = moves_for(problem.in_order()),
                         .evaluations = detail::first_evaluations(problem)};
    }

private:
    // Which elements are near each other differs along the front, so no list of candidates serves all of it.
    template <class Ranked>
    static auto moves_for([[maybe_unused]] const Ranked& problem) {
        if constexpr (!detail::declared_on<Ranked, permutation> || !detail::has_order_term<Ranked>) {
            return default_moves(problem);
        } else if constexpr (detail::only_order_terms<Ranked> && !Ranked::has_fixings) {
            // Reversals are far the best moves for their number, unless they change the cost of what they
            // turn.
            bool symmetric = true;
            problem.terms().for_each(
                [&](const auto& each) { symmetric = symmetric && each.term.symmetric(); });
            return any_of{detail::optional_moves<reversals>{{}, symmetric},
                          detail::optional_moves<insertions>{{}, !symmetric}};
        } else {
            return any_of{reversals{}, insertions{}, swaps{}};
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
