#pragma once

#include <hillwalk/core/detail/audit.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/testing/report.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

namespace hillwalk::testing::detail {

// Equal, but for the rounding of one move in sums of the given magnitude. Unlike a run's audit, it does not
// excuse a NaN or an infinity.
template <class Cost>
bool same_cost(const Cost& one, const Cost& other, double magnitude = 0) {
    using hillwalk::detail::is_nan;
    constexpr double share = hillwalk::detail::single_precision<Cost> ? 1e-4 : 1e-9;
    if (hillwalk::detail::disagree(other, one, magnitude, share)) {
        return false;
    }
    return (!improves(one, other) && !improves(other, one) && is_nan(one) == is_nan(other)) ||
           (!std::isinf(as_number(one)) && !std::isinf(magnitude) && !std::isnan(worsening(one, other)));
}

// The properties of one solution, or of one move at it. Each member says whether all is well.
template <class Problem, class Neighborhood>
struct inspector {
    using solution_type = solution_of<Problem>;
    using cost_type = cost_of<Problem>;
    using move_type = move_of<Neighborhood>;

    const Problem& problem;
    const Neighborhood& moves;
    report& found;

    bool check_solution(const solution_type& solution) {
        const cost_type kept = current_cost(problem, solution);
        const cost_type full = problem.evaluate(solution);
        found.expect(same_cost(kept, full), caching_problem<Problem> ? "cached cost" : "evaluate",
                     [&] { return text("the cost was ", kept, ", but evaluate now gives ", full); });
        if constexpr (metric_problem<Problem>) {
            const auto apart = distance_between(problem, solution, solution);
            found.expect(apart == 0, "distance",
                         [&] { return text("a solution is ", apart, " from itself"); });
        }
        return static_cast<bool>(found);
    }

    bool check_move(const solution_type& solution, const move_type& move) {
        check_terms(solution, move, move);
        const cost_type before = problem.evaluate(solution);
        const cost_type delta = moves.delta(problem, solution, move);
        const solution_type next = after(solution, move);
        const cost_type cost = problem.evaluate(solution_type(next));
        // An estimate may be off, and from an infinite cost no delta leads anywhere.
        if (!estimated_for<Neighborhood, Problem> && std::isfinite(as_number(before))) {
            expect(same_cost<cost_type>(before + delta, cost, std::abs(as_number(before))), "delta", move,
                   "delta gives ", delta, ", but evaluate goes from ", before, " to ", cost, ", a change of ",
                   cost - before);
        }
        if constexpr (bounded_for<Neighborhood, Problem>) {
            const cost_type bound = moves.delta_bound(problem, solution, move);
            expect(!(delta < bound) || same_cost(bound, delta, std::abs(as_number(before))), "delta bound",
                   move, "delta_bound gives ", bound, ", which is worse than the delta, ", delta);
        }
        if constexpr (giving_up_for<Neighborhood, Problem>) {
            const auto is_worse = [&](const cost_type& bound) { return delta < bound; };
            const cost_type bound = moves.delta(problem, solution, move, is_worse);
            expect(!std::isfinite(as_number(delta)) || same_cost(bound, delta, std::abs(as_number(before))),
                   "giving up", move, "where it may give up, delta gives ", bound, " in place of ", delta);
        }
        if constexpr (screened_for<Neighborhood, Problem> && constrained_problem<Problem>) {
            const bool promised = moves.feasible_after(problem, solution, move);
            expect(promised == problem.feasible(next), "feasible after", move, "feasible_after gives ",
                   promised ? "true" : "false", ", but feasible says the opposite after the move");
        }
        if constexpr (attributed_for<Neighborhood, Problem>) {
            const attribute count = moves.attribute_count(problem, solution);
            const auto in_range = [&](attribute key) {
                return expect(key < count, "attributes", move, "attribute ", key,
                              " is not below the attribute_count, ", count);
            };
            moves.for_each_added(problem, solution, move, in_range);
            moves.for_each_dropped(problem, solution, move, in_range);
        }
        return static_cast<bool>(found);
    }

    // Two moves count as the same if they lead to the same solution, so they need no `==`.
    bool check_listed(const solution_type& solution, const move_type& move,
                      const std::vector<move_type>& listed, auto out_of_time) {
        const cost_type delta = moves.delta(problem, solution, move);
        const solution_type next = after(solution, move);
        const double magnitude = std::abs(as_number(current_cost(problem, solution)));
        const auto matches = [&](const move_type& other) {
            return out_of_time() ||
                   (same_cost<cost_type>(moves.delta(problem, solution, other), delta, magnitude) &&
                    same(after(solution, other), next));
        };
        return expect(std::any_of(listed.begin(), listed.end(), matches), "sample", move,
                      "sample drew it, but for_each lists no move with the same result");
    }

    bool check_step(const solution_type& solution, const solution_type& guide, const move_type& move) {
        const auto before = hillwalk::detail::path_length(moves, problem, solution, guide);
        const auto then = hillwalk::detail::path_length(moves, problem, after(solution, move), guide);
        return check_move(solution, move) &&
               expect(then < before, "relinking step", move, "the distance to the guide goes from ", before,
                      " to ", then);
    }

    // `listed` is a move at `solution`, of which `next` is a neighbor.
    bool check_unchanged(const solution_type& solution, const solution_type& next, const move_type& listed) {
        if (moves.changed(problem, next, listed, problem.revision(solution))) {
            return true;
        }
        const cost_type was = moves.delta(problem, solution, listed);
        const cost_type is = moves.delta(problem, next, listed);
        return expect(same_cost(was, is, std::abs(as_number(current_cost(problem, solution)))), "changed",
                      listed, "changed gives false after another move, but the delta went from ", was, " to ",
                      is);
    }

    bool check_restored(const solution_type& solution, const solution_type& wanted, const char* property) {
        return found.expect(same(solution, wanted), property, [&] {
            return text("after ", property, " the solution should be ", wanted, " at ",
                        problem.evaluate(wanted), ", but it is ", solution, " at ",
                        problem.evaluate(solution));
        });
    }

    [[nodiscard]] solution_type after(solution_type solution, const move_type& move) const {
        moves.apply(problem, solution, move);
        return solution;
    }

private:
    // A declared problem checks each of its terms. `inner` is the move, or what an `any_of` has wrapped in
    // it.
    void check_terms(const solution_type& solution, const auto& inner, const move_type& move) {
        if constexpr (self_checking_for<Problem, std::remove_cvref_t<decltype(inner)>>) {
            const std::string fault = problem.term_fault(solution, inner);
            expect(fault.empty(), "term", move, fault);
        } else if constexpr (requires { inner.valueless_by_exception(); }) {
            std::visit([&](const auto& held) { check_terms(solution, held, move); }, inner);
        }
    }

    [[nodiscard]] bool same(const solution_type& one, const solution_type& other) const {
        bool alike = same_cost(current_cost(problem, one), current_cost(problem, other));
        if constexpr (std::equality_comparable<solution_type>) {
            alike = alike && one == other;
        } else if constexpr (metric_problem<Problem>) {
            alike = alike && distance_between(problem, one, other) == 0;
        }
        return alike;
    }

    bool expect(bool holds, const char* property, const move_type& move, const auto&... words) {
        return found.expect(holds, property, [&] { return text("move: ", move, '\n', words...); });
    }
};

} // namespace hillwalk::testing::detail
