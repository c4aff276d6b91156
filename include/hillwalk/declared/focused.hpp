#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/policies/candidate_list.hpp>
#include <hillwalk/search/detail/wrapped_moves.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>

namespace hillwalk {
namespace detail {

// It both lists and draws the moves of one item.
template <class Neighborhood, class Problem>
concept focusable_for = itemized_for<Neighborhood, Problem> && samplable_at_for<Neighborhood, Problem>;

// A random item that might mend a random broken row, or `no_item` if a short look finds none.
template <class Problem>
int drawn_conflicting(const Problem& problem, const solution_of<Problem>& solution,
                      random_like auto& random) {
    constexpr int most_looks = 100;
    const auto& terms = problem.terms();
    int item = no_item;
    terms.with_broken_row(solution.cache, solution, random.below(terms.broken_count(solution.cache)),
                          [&](int count, auto item_at) {
                              for (int rank = random.below(count), left = std::min(count, most_looks);
                                   item == no_item && left > 0; --left) {
                                  item = item_at(rank);
                                  item = item == no_item || is_fixed(problem, item) ? no_item : item;
                                  rank = rank + 1 < count ? rank + 1 : 0;
                              }
                          });
    return item;
}

// Calls `visit(item)` once for each item that might mend a broken row, while it returns true.
template <class Problem>
void for_each_conflicting(const Problem& problem, const solution_of<Problem>& solution, auto visit) {
    const auto& terms = problem.terms();
    auto& seen = solution.cache.seen;
    seen.start_over(solution.size());
    bool more = true;
    for (int number = 0, broken = terms.broken_count(solution.cache); more && number < broken; ++number) {
        terms.with_broken_row(solution.cache, solution, number, [&](int count, auto item_at) {
            for (int rank = 0; more && rank < count; ++rank) {
                const int item = item_at(rank);
                more = item == no_item || is_fixed(problem, item) || !seen.is_new(item) || visit(item);
            }
        });
    }
}

// The least delta of an item's moves, in a loop so plain that the compiler makes it several times as fast.
template <class Neighborhood, class Problem>
HILLWALK_FLATTEN double least_violation_delta(const Neighborhood& moves, const Problem& problem,
                                              const solution_of<Problem>& solution, int item,
                                              std::int64_t& tried) {
    if constexpr (has_parts<Neighborhood>) {
        const auto least_of = [&](const auto&... parts) {
            return std::min({least_violation_delta(parts, problem, solution, item, tried)...});
        };
        return std::apply(least_of, moves.parts());
    } else {
        double least = HUGE_VAL;
        moves.for_each_at(problem, solution, item, [&](const move_of<Neighborhood>& move) {
            ++tried;
            least = std::min(
                least, problem.terms().template delta<true>(solution.cache, step_of(solution.plain(), move)));
        });
        return solution.cache.weight * least;
    }
}

} // namespace detail

/// A candidate list for tabu search on a declared problem of constraints alone. It shows the moves that
/// `focused` lists, but finds each item's least delta first, and passes most items over on that.
struct conflict_scan {
    /// Shows the chooser the moves of one iteration.
    template <part Neighborhood, run_like Run, move_chooser Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              bool /*fresh*/) const {
        static_assert(declared_problem<problem_of<Run>> && satisfaction_problem<problem_of<Run>>,
                      "hillwalk: conflict_scan needs a declared problem of constraints alone");
        const auto& problem = run.problem();
        problem.refresh(solution);
        std::int64_t tried = 0;
        detail::for_each_conflicting(problem, solution, [&](int item) {
            if (!(chooser.cutoff() < detail::least_violation_delta(moves, problem, solution, item, tried))) {
                moves.for_each_at(problem, solution, item, [&](const move_of<Neighborhood>& move) {
                    chooser.offer(move, moves.delta(problem, solution, move));
                });
            }
            return chooser.brief() || !run.interrupted_now();
        });
        run.count_evaluations(tried);
    }
};

/// Aims a neighborhood at a declared problem's violated constraints, as the min-conflicts heuristic does.
///
/// At an infeasible solution it lists only the moves of the items that might mend a broken row. At a feasible
/// one it is the whole neighborhood, or empty if the problem has no objective to improve.
template <has_moves Neighborhood>
class focused : public detail::wrapped_neighborhood<Neighborhood> {
public:
    /// One move, as a plain value.
    using move_type = move_of<Neighborhood>;
    /// An enumeration must start over after a move, since other rows may then be broken.
    static constexpr bool resumable = false;
    /// `sample` also draws moves that `for_each` does not list.
    static constexpr bool lists_samples = false;

    /// `share` is the chance, at an infeasible solution, that a draw aims at a broken row. Throws
    /// `invalid_setting` unless it is from 0 to 1.
    explicit focused(Neighborhood moves, double share = 0.25)
        : focused::wrapped_moves(std::move(moves)), share_(share) {
        detail::check_setting(share >= 0 && share <= 1, "focused: the share must lie between 0 and 1");
    }

    /// Lists the moves that might mend a broken row, or else all.
    template <declared_problem Problem, visitor_of<move_type> Visitor>
        requires enumerable_for<Neighborhood, Problem>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        static_assert(detail::focusable_for<Neighborhood, Problem>,
                      "hillwalk: focused needs the neighborhood's 'for_each_at' and 'sample_at'");
        problem.refresh(solution);
        if (problem.terms().broken_count(solution.cache) > 0) {
            detail::for_each_conflicting(problem, solution, [&](int item) {
                bool more = true;
                this->wrapped().for_each_at(problem, solution, item, [&](const move_type& move) {
                    more = go_on(visit, move);
                    return more;
                });
                return more;
            });
        } else if constexpr (!satisfaction_problem<Problem>) {
            this->wrapped().for_each(problem, solution, visit);
        }
    }

    /// Draws a move: of an item in a broken row with the chance `share`, and else of any item.
    template <declared_problem Problem>
        requires samplable_at_for<Neighborhood, Problem>
    std::optional<move_type> sample(const Problem& problem, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        if (solution.size() == 0) {
            return std::nullopt;
        }
        problem.refresh(solution);
        int item = no_item;
        if (problem.terms().broken_count(solution.cache) > 0 && random.chance(share_)) {
            item = detail::drawn_conflicting(problem, solution, random);
        }
        if constexpr (detail::joint<solution_of<Problem>>) {
            // The item may be of another member than these moves are.
            const auto move =
                item == no_item ? std::nullopt : this->wrapped().sample_at(problem, solution, item, random);
            return move ? move : this->wrapped().sample(problem, solution, random);
        } else {
            return this->wrapped().sample_at(
                problem, solution,
                item == no_item ? detail::drawn_item(problem, solution.size(), random) : item, random);
        }
    }

    /// A scan of only what has changed would bypass the focus.
    void for_each_changed() const = delete;

private:
    double share_;
};

/// The tabu tenure for a declared problem with constraints. It grows with the number of items in broken rows,
/// as there are more moves to choose from (Galinier and Hao 1999).
struct conflict_tenure {
    /// The random part of the tenure is drawn from 0 to below this. At least 1.
    int spread = 10;
    /// Is added for each item that might mend a broken row, counting at most two for each row. At least 0.
    double per_item = 0.6;

    /// What it keeps during one search, as `start` returns it.
    template <declared_problem Problem>
    struct state {
        const Problem* problem;
        int spread;
        double per_item;
        int items = 0;

        void observe(const solution_of<Problem>& solution) {
            problem->refresh(solution);
            // A long row has hundreds of items that might mend it, of which one will do.
            const int most = 2 * problem->terms().broken_count(solution.cache);
            items = 0;
            detail::for_each_conflicting(*problem, solution, [&](int /*item*/) { return ++items < most; });
        }
        int next(std::uint64_t /*fingerprint*/, random_like auto& random) const {
            return random.below(spread) + static_cast<int>(per_item * items);
        }
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    auto start(Run& run) const {
        static_assert(declared_problem<problem_of<Run>>,
                      "hillwalk: conflict_tenure needs a declared problem");
        detail::check_setting(spread >= 1 && per_item >= 0,
                              "conflict_tenure needs spread >= 1 and per_item >= 0");
        return state<problem_of<Run>>{&run.problem(), spread, per_item};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
