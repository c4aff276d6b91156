#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/priced_moves.hpp>
#include <hillwalk/fronts/two_phase.hpp>
#include <hillwalk/fronts/weighted_moves.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/search/any_of.hpp>

#include <cstdint>
#include <tuple>

namespace hillwalk {
namespace detail {

struct default_sum_search {
    auto operator()(const problem_like auto& sum) const { return default_search(sum); }
};

template <class Neighborhood>
struct default_sum_search_on {
    Neighborhood moves;
    auto operator()(const problem_like auto& sum) const { return default_search(sum, moves); }
};

// Setting a search up may take a look at all pairs of items, and should not take longer than the search. A
// black box may be so slow that a few hundred evaluations are all there are.
template <class Problem>
std::int64_t first_evaluations([[maybe_unused]] const Problem& problem) {
    std::int64_t items = 0;
    if constexpr (encoded<solution_of<Problem>>) {
        random_source<> random;
        items = problem.initial_solution(random).size();
    }
    return counting_problem<Problem> ? 10 + (items / 2) : 200 + (items * items / 10);
}

} // namespace detail

/// Chooses the search for the fronts of a family of problems. A specialization has a static function
/// `of(problem)`. This one is for a black box, and for a type of your own on an encoding.
template <front_problem Problem>
struct usual_front_search {
    /// Returns the search, on every kind of move for which the problem has a delta.
    static auto of(const Problem& problem) {
        using priced = detail::priced_neighborhoods<Problem>;
        static_assert(std::tuple_size_v<priced> > 0,
                      "hillwalk: default_front_search needs an encoding and the problem's 'cost_type "
                      "delta(solution, move) const', or else a neighborhood as its second argument");
        return two_phase{.search = detail::default_sum_search{},
                         .moves = std::apply([](auto... each) { return any_of(each...); }, priced{}),
                         .evaluations = detail::first_evaluations(problem)};
    }
};

/// A search for a front, with nothing to tune: a `two_phase` whose weighted sums go to the problem's default
/// search. Its members may be changed, such as its `memory`.
template <part Problem>
auto default_front_search(const Problem& problem) {
    static_assert(
        front_problem<Problem>,
        "hillwalk: a front needs a problem whose cost_type is hillwalk::objectives<...>; to declare "
        "one, write hillwalk::trade_off in place of hillwalk::declared");
    return usual_front_search<Problem>::of(problem);
}

/// The same on a given neighborhood, for both phases.
template <front_problem Problem, has_moves Neighborhood>
auto default_front_search(const Problem& problem, const Neighborhood& moves) {
    static_assert(detail::require_neighborhood<Neighborhood, Problem>());
    const auto search = [&] {
        if constexpr (weighing_problem<Problem>) {
            return detail::default_sum_search_on<Neighborhood>{moves};
        } else {
            return detail::default_sum_search_on<weighted_moves<Neighborhood>>{{moves}};
        }
    };
    return two_phase{.search = search(), .moves = moves, .evaluations = detail::first_evaluations(problem)};
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
