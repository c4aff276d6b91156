#pragma once

#include <hillwalk/core/detail/inner_run.hpp>
#include <hillwalk/core/detail/migration.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/declared/detail/scales.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

// The two kinds of stage of a `level_by_level` search.
namespace hillwalk::detail {

// The random moves of a neighborhood that worsen none of the levels before `first_free`.
template <class Neighborhood>
struct holding_levels {
    using move_type = move_of<Neighborhood>;
    static constexpr bool estimates = estimated_for<Neighborhood, void>;

    const Neighborhood& moves;
    std::size_t first_free;

    template <class Problem>
    std::optional<move_type> sample(const Problem& problem, const solution_of<Problem>& solution,
                                    random_like auto& random) const {
        const std::optional<move_type> move = moves.sample(problem, solution, random);
        const auto worsens = [&](const cost_of<Problem>& change) {
            const auto [level, amount] = first_difference(change, cost_of<Problem>{});
            return level < first_free && amount > 0;
        };
        const auto change = move ? delta_unless(moves, problem, solution, *move, worsens) : std::nullopt;
        return change && !worsens(*change) ? move : std::nullopt;
    }
    auto delta(const auto& problem, const auto& solution, const move_type& move) const {
        return moves.delta(problem, solution, move);
    }
    void apply(const auto& problem, auto& solution, const move_type& move) const {
        moves.apply(problem, solution, move);
    }
};

// Searches weighted sums of one level and those before it, and ranks what they find exactly. The weight of an
// earlier level should be just too high to trade any of it: a search can then pass through solutions that are
// a little worse there. So it starts low, and rises whenever a search has found such a trade to pay.
template <class Problem, class Engine>
class weighted_stage {
public:
    weighted_stage(run_context<Problem, Engine>& run, std::size_t level) : run_(run), level_(level) {
        // A cost that is one number ties with those that differ by less than 1e-12.
        constexpr double tiny = 1e-3;
        // The least usual change of an earlier level costs so many of this level's largest.
        constexpr double lead = 4;
        const double largest = run.problem().scales(level).front();
        weights_[level] = largest < tiny ? nearest_power_of_two(1 / largest) : 1;
        for (std::size_t earlier = 0; earlier < level; ++earlier) {
            weights_[earlier] =
                nearest_power_of_two(lead * weights_[level] * largest / run.problem().scales(earlier).back());
        }
    }

    // Spends `share` of the budget that is left on the search that `search_of` makes for a weighted sum. It
    // begins anew after each rise of a weight.
    void search(const auto& search_of, double share, scored<Problem>& current, int most_attempts = 8) {
        const double whole = run_.budget_left().share;
        const double reserved = whole * (1 - share);
        for (int attempts = 0; attempts < most_attempts && !run_.interrupted_now(); ++attempts) {
            const double left = run_.budget_left().share;
            if (whole > 0 && left <= reserved) {
                return;
            }
            const auto sum = run_.problem().weighted(weights_);
            if (!attempt(sum, search_of(sum), whole > 0 ? 1 - (reserved / left) : 0, current)) {
                return;
            }
        }
    }

private:
    // True if it has ended early, since a weight had to rise.
    template <class Sum>
    bool attempt(const Sum& sum, const auto& search, double share, scored<Problem>& current) {
        const Problem& problem = run_.problem();
        const auto never = [](const progress& /*now*/) { return verdict{}; };
        loop steps(current, run_, never, 1);
        const auto weighed = [&] { return score(sum, sum.make_solution(steps.best().solution.plain())); };
        bool too_light = false;
        const auto rank = [&](const auto& values) {
            scored<Problem> found{problem.make_solution(values), {}};
            problem.set_penalty_weight(found.solution, problem.penalty_weight(current.solution));
            found.cost = problem.cached_cost(found.solution);
            too_light = raise_weights(found, steps.best()) || too_light;
            if (steps.offer(found)) {
                current = std::move(found);
            }
        };

        // Ranking computes every term anew, so only the last of an iteration's best solutions is ranked.
        std::optional<typename solution_of<Problem>::encoding_type> unranked;
        const auto on_best = [&](const scored<Sum>& best) { unranked = best.solution.plain(); };
        inner_run<Sum, Problem, Engine>* inner = nullptr;
        std::int64_t ranked_at = 0;
        const auto on_iteration = [&](const scored<Sum>& best, scored<Sum>& walking) {
            if (unranked) {
                rank(*std::exchange(unranked, std::nullopt));
                ranked_at = steps.iterations();
            }
            if (!steps.next() || too_light || is_at_rest(steps.best(), ranked_at, steps.iterations())) {
                inner->stop();
            }
            return steps.migrated() && take_migrant(sum, weighed(), best, walking);
        };
        if (steps.next()) {
            inner_run<Sum, Problem, Engine> part(sum, run_, share, {on_best, on_iteration});
            inner = &part;
            scored<Sum> walking = weighed();
            improve_with(search, walking, part.run());
            rank(walking.solution.plain());
        }
        steps.finish();
        return too_light;
    }

    // `found` is no worse than `best` in the weighted sum. Says whether that is because a weight is too low.
    bool raise_weights(const scored<Problem>& found, const scored<Problem>& best) {
        const Problem& problem = run_.problem();
        const auto [level, loss] = first_difference(found.cost, best.cost);
        if (level >= level_ || !(loss > 0) || !is_feasible(problem, found) || !is_feasible(problem, best)) {
            return false;
        }
        const auto theirs = as_numbers(found.cost);
        const auto ours = as_numbers(best.cost);
        double gain = 0;
        for (std::size_t later = level + 1; later <= level_; ++later) {
            gain += weights_[later] * (ours[later] - theirs[later]);
        }
        constexpr double margin = 4;
        const double wanted = nearest_power_of_two(margin * gain / loss);
        if (!(wanted > weights_[level]) || !std::isfinite(wanted)) {
            return false;
        }
        weights_[level] = wanted;
        return true;
    }

    // A level that stays at 0, as a count of faults does, is taken to have nothing left to gain. If it has,
    // the later stages still find that.
    [[nodiscard]] bool is_at_rest(const scored<Problem>& best, std::int64_t found_at,
                                  std::int64_t now) const {
        constexpr std::int64_t shortest_watch = 10;
        return level_ + 1 < Problem::sum_count && !Problem::maximizes[level_] &&
               as_numbers(best.cost)[level_] == 0 && now >= (2 * found_at) + shortest_watch &&
               is_feasible(run_.problem(), best);
    }

    run_context<Problem, Engine>& run_;
    std::size_t level_;
    std::array<double, Problem::sum_count> weights_{};
};

} // namespace hillwalk::detail
