#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/restricted_list.hpp>
#include <hillwalk/search/detail/missing_part.hpp>
#include <hillwalk/search/local_relinking.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {

/// From which of its two solutions a path relinking starts. The other is the guiding solution.
enum class path_direction : std::uint8_t {
    forward,  ///< From the worse solution to the better.
    backward, ///< From the better to the worse.
    mixed     ///< From both ends in turn, until they meet.
};

/// Path relinking (Glover 1997). It walks from one solution toward another, the guiding solution, by moves
/// that each make the two more alike. Then it repairs and improves the best solution on the way.
///
/// If the local search can confine itself to the part of a solution that has changed, many short paths gain
/// far more than one long one. So where the steps and the improver allow that, and the other settings have
/// their defaults, it relinks as `local_relinking` does; see `one_path`.
template <part Steps = detail::missing_part, part Improver = no_improvement>
struct path_relinking {
    static_assert(
        detail::is_given<Steps>,
        "hillwalk: path_relinking needs its .steps slot filled with the moves toward a guiding solution");

    /// The moves toward the guiding solution; see `guided_for`.
    Steps steps;
    /// The local search for the best solution on the path.
    Improver improve{};
    /// Which solution to start from.
    path_direction direction = path_direction::backward;
    /// The share of the distance to walk, above 0 and up to 1. Below 1, the path is truncated.
    double length = 1;
    /// The share of the path at each end from which no solution is taken, since a local search would only
    /// lead back to that end. From 0 to below 0.5.
    double margin = 0;
    /// Each step is drawn from this share of the steps, the best ones. From 0 (greedy) to 1.
    double alpha = 0;
    /// Whether to walk one path in any case. Otherwise it walks many short ones if the steps are
    /// `locally_guided_for` the problem, the improver is a descent (see `edits_in_place`), and the four
    /// settings above have their defaults.
    bool one_path = false;

    /// Returns the improved best solution between the two, or nothing if they are too near to have one. Short
    /// paths give nothing unless their result beats both.
    /// Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    std::optional<scored_of<Run>> combine(const scored_of<Run>& one, const scored_of<Run>& other,
                                          Run& run) const {
        if constexpr (locally_guided_for<Steps, problem_of<Run>> && edits_in_place<Improver> &&
                      !std::same_as<Improver, no_improvement>) {
            if (!one_path && direction == path_direction::backward && length == 1 && margin == 0 &&
                alpha == 0) {
                return local_relinking<Steps, Improver>{steps, improve}.combine(one, other, run);
            }
        }
        std::optional<scored_of<Run>> best;
        walk(one, other, run, [&](const scored_of<Run>& point, double covered) {
            const bool eligible = covered >= margin && covered <= 1 - margin && covered < 1;
            if (eligible && (!best || is_better(run.problem(), point, *best))) {
                best = point;
            }
            return covered < 1 - margin;
        });
        if (best) {
            repair(*best, run);
            improve_with(improve, *best, run);
        }
        return best;
    }

    /// Only walks the path. After each step it calls `visit(point, covered)`, with the solution there and the
    /// share of the distance covered, until that returns false.
    template <run_like Run, std::predicate<const scored_of<Run>&, double> Visitor>
    void walk(const scored_of<Run>& one, const scored_of<Run>& other, Run& run, Visitor visit) const {
        static_assert(detail::require_neighborhood<Steps, problem_of<Run>>());
        static_assert(
            guided_for<Steps, problem_of<Run>>,
            "hillwalk: path relinking needs the neighborhood's 'for_each_step(problem, solution, guide, "
            "visit) const'");
        static_assert(
            metric_problem<problem_of<Run>>,
            "hillwalk: path relinking needs the problem's 'int distance(solution, solution) const'");
        detail::check_setting(length > 0 && length <= 1 && margin >= 0 && margin < 0.5 && alpha >= 0 &&
                                  alpha <= 1,
                              "path_relinking needs 0 < length <= 1, 0 <= margin < 0.5 and 0 <= alpha <= 1");
        const bool mixed = direction == path_direction::mixed;
        detail::check_setting((mixed ? length / 2 : length) >= margin,
                              "path_relinking: the path would end within the margin, and give no child; the "
                              "length must be at least the margin, or twice that for a mixed direction");
        const auto& problem = run.problem();
        scored_of<Run> point = one;
        scored_of<Run> guide = other;
        if (is_better(problem, point, guide) == (direction == path_direction::forward)) {
            std::swap(point, guide);
        }
        const auto whole = detail::path_length(steps, problem, point.solution, guide.solution);
        constexpr bool counted = std::integral<decltype(whole)>;
        double left = whole;
        // Each step shortens the distance, so no path has more steps than a whole-numbered one.
        for (int taken = 0; (counted ? taken < whole : left > 0) && step(point, guide, run); ++taken) {
            const double before =
                std::exchange(left, detail::path_length(steps, problem, point.solution, guide.solution));
            if (!counted && !(left < before)) {
                return;
            }
            const double covered = 1 - (left / whole);
            // Two ends that meet halfway have each covered half.
            if (!visit(std::as_const(point), mixed ? covered / 2 : covered) || covered >= length) {
                return;
            }
            if (mixed) {
                std::swap(point, guide);
            }
        }
    }

private:
    template <class Cost>
    struct step_list {
        std::vector<std::pair<move_of<Steps>, Cost>> moves;
        std::vector<ranked> choices;
    };

    template <class Run>
    bool step(scored_of<Run>& point, const scored_of<Run>& guide, Run& run) const {
        auto& [moves, choices] = run.template scratch<step_list<cost_of<Run>>>();
        moves.clear();
        choices.clear();
        steps.for_each_step(run.problem(), std::as_const(point.solution), guide.solution,
                            [&](const move_of<Steps>& move) {
                                if (run.interrupted()) {
                                    return false;
                                }
                                const cost_of<Run> delta = steps.delta(run.problem(), point.solution, move);
                                const double score = as_score(delta);
                                choices.push_back({std::isnan(score) ? HUGE_VAL : score, moves.size()});
                                moves.emplace_back(move, delta);
                                return true;
                            });
        if (choices.empty() || run.interrupted()) {
            return false;
        }
        by_count{}(choices, alpha);
        const auto& [move, delta] = moves[choices[run.random().below(choices.size())].index];
        apply_move(steps, move, delta, point, run);
        return true;
    }
};

namespace detail {

// Relinks every pair of an elite memory's members and offers it the results, for as long as it admits any.
template <run_like Run, recombination_for<Run> Relinker, class Memory>
void relink_all_pairs(const Relinker& relinker, Memory& memory, Run& run) {
    for (bool admitted = true; admitted;) {
        admitted = false;
        const std::vector<scored_of<Run>> members = memory.members();
        for (std::size_t second = 1; second < members.size(); ++second) {
            for (std::size_t first = 0; first < second; ++first) {
                if (run.interrupted_now()) {
                    return;
                }
                const auto child = child_of(relinker, members[first], members[second], run);
                admitted = (child && memory.offer(*child)) || admitted;
            }
        }
    }
}

} // namespace detail

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
