#pragma once

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/testing/detail/inspector.hpp>
#include <hillwalk/testing/report.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::testing {

template <problem_like Problem>
struct check_options {
    std::optional<solution_of<Problem>> initial{}; ///< Else the problem's `initial_solution`.
    int walks = 4;
    int steps = 50;                 ///< Of each walk.
    int moves_per_step = 20;        ///< How many of the listed moves are looked at.
    bool samples_are_listed = true; ///< False if `for_each` lists only the promising moves.
    std::uint64_t seed = 1;
};

namespace detail {

template <class Problem, class Neighborhood>
class walker {
    using solution_type = solution_of<Problem>;
    using move_type = move_of<Neighborhood>;

public:
    walker(const Problem& problem, const Neighborhood& moves, const check_options<Problem>& options,
           report& found)
        : problem_(problem), moves_(moves), options_(options), inspect_{problem, moves, found}, found_(found),
          random_(options.seed) {}

    void walk(int number) {
        solution_type solution = start();
        const solution_type origin = solution;
        int step = 0;
        while (step < options_.steps && inspect_.check_solution(solution) && advance(solution, origin)) {
            ++step;
        }
        if (!found_) {
            found_.details += text("\nin walk ", number, " after ", step, " steps, with seed ", options_.seed,
                                   ", at the solution ", solution);
        }
    }

    // A path may end short of its guide, so only a neighborhood that never offers a step fails.
    void finish() {
        if (stranded_ > 0) {
            found_.expect(guided_, "relinking step", [&] {
                return text("for_each_step listed no move at any of ", stranded_,
                            " solutions that differ from their guide");
            });
        }
    }

private:
    solution_type start() {
        if constexpr (startable_problem<Problem>) {
            if (!options_.initial) {
                return problem_.initial_solution(random_);
            }
        }
        hillwalk::detail::check_setting(options_.initial.has_value(),
                                        "check: give an .initial, or give the problem an initial_solution");
        return *options_.initial;
    }

    // Checks all that can be done at `solution`, and takes a random move if nothing failed.
    bool advance(solution_type& solution, const solution_type& origin) {
        std::vector<move_type> listed;
        if constexpr (enumerable_for<Neighborhood, Problem>) {
            moves_.for_each(problem_, std::as_const(solution), collect(listed));
        }
        std::optional<move_type> taken;
        for_some(listed, [&](const move_type& move) {
            taken = move;
            return inspect_.check_move(solution, move);
        });
        if constexpr (samplable_for<Neighborhood, Problem>) {
            const bool compare = enumerable_for<Neighborhood, Problem> && options_.samples_are_listed;
            const std::optional<move_type> move = moves_.sample(problem_, std::as_const(solution), random_);
            if (found_ && move && inspect_.check_move(solution, *move) &&
                (!compare || inspect_.check_listed(solution, *move, listed))) {
                taken = move;
            }
        }
        if constexpr (guided_for<Neighborhood, Problem> && metric_problem<Problem>) {
            std::vector<move_type> steps;
            moves_.for_each_step(problem_, std::as_const(solution), origin, collect(steps));
            stranded_ += steps.empty() && distance_between(problem_, solution, origin) > 0 ? 1 : 0;
            guided_ = guided_ || !steps.empty();
            for_some(steps,
                     [&](const move_type& move) { return inspect_.check_step(solution, origin, move); });
        }
        if (found_ && taken) {
            take(solution, *taken, listed);
        }
        return static_cast<bool>(found_);
    }

    void take(solution_type& solution, const move_type& move, std::vector<move_type>& listed) {
        solution_type next = inspect_.after(solution, move);
        if constexpr (incremental_for<Neighborhood, Problem>) {
            for_some(listed,
                     [&](const move_type& other) { return inspect_.check_unchanged(solution, next, other); });
        }
        if constexpr (undoable_problem<Problem>) {
            solution_type trial = solution;
            problem_.checkpoint(trial);
            moves_.apply(problem_, trial, move);
            problem_.rollback(trial);
            if (!inspect_.check_restored(trial, solution, "rollback")) {
                return;
            }
            // The walk goes on from the restored solution, so that a stale cache shows in later deltas.
            problem_.checkpoint(trial);
            moves_.apply(problem_, trial, move);
            problem_.commit(trial);
            inspect_.check_restored(trial, next, "commit");
            next = std::move(trial);
        }
        if (found_ && std::isfinite(as_number(current_cost(problem_, next)))) {
            solution = std::move(next);
        }
    }

    static auto collect(std::vector<move_type>& into) {
        return [&into](const move_type& move) {
            into.push_back(move);
            return true;
        };
    }

    template <class Check>
    void for_some(std::vector<move_type>& moves, Check check) {
        for (std::size_t index = 0;
             found_ && index < moves.size() && std::cmp_less(index, options_.moves_per_step); ++index) {
            std::swap(moves[index], moves[index + random_.below(moves.size() - index)]);
            check(moves[index]);
        }
    }

    const Problem& problem_;
    const Neighborhood& moves_;
    const check_options<Problem>& options_;
    inspector<Problem, Neighborhood> inspect_;
    report& found_;
    random_source<> random_;
    int stranded_ = 0;
    bool guided_ = false;
};

} // namespace detail

/// Checks a problem and a neighborhood against each other on random walks, in every ability that they have.
/// It stops at the first failure.
///
///     if (const auto found = testing::check(problem, moves); !found) std::cerr << found;
template <problem_like Problem, part Neighborhood>
report check(const Problem& problem, const Neighborhood& moves,
             const std::type_identity_t<check_options<Problem>>& options = {}) {
    static_assert(hillwalk::detail::require_problem<Problem>());
    static_assert(hillwalk::detail::require_neighborhood<Neighborhood, Problem>());
    static_assert(enumerable_for<Neighborhood, Problem> || samplable_for<Neighborhood, Problem>,
                  "hillwalk: a check needs the neighborhood's 'for_each' or 'sample'");
    hillwalk::detail::check_setting(options.walks >= 0 && options.steps >= 0 && options.moves_per_step >= 0,
                                    "check: the walks, steps and moves_per_step must not be negative");
    report found;
    detail::walker<Problem, Neighborhood> walker(problem, moves, options, found);
    for (int walk = 1; found && walk <= options.walks; ++walk) {
        walker.walk(walk);
    }
    walker.finish();
    return found;
}

/// Says what a problem lacks.
template <std::destructible Problem>
    requires(!problem_like<Problem>)
auto check(const Problem& /*problem*/, const auto& /*moves*/) {
    static_assert(hillwalk::detail::require_problem<Problem>());
}

} // namespace hillwalk::testing
