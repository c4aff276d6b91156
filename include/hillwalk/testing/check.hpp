#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/priced_moves.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/testing/detail/inspector.hpp>
#include <hillwalk/testing/detail/problem_hooks.hpp>
#include <hillwalk/testing/detail/shared_attributes.hpp>
#include <hillwalk/testing/report.hpp>

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::testing {

/// How long and from where `check` walks.
template <problem_like Problem>
struct check_options {
    /// Where each walk starts. By default, at the problem's `initial_solution`.
    std::optional<solution_of<Problem>> initial{};
    /// How many random walks to make, at least 0.
    int walks = 4;
    /// The moves in each walk, at least 0.
    int steps = 50;
    /// How many of the listed moves are checked at each step, at least 0.
    int moves_per_step = 20;
    /// Whether each sampled move must be listed too. Turn it off if `for_each` lists only the promising
    /// moves.
    bool samples_are_listed = true;
    /// Seeds the walks. A failure's report names it.
    std::uint64_t seed = 1;
    /// After this time, the walks end where they are.
    std::chrono::duration<double> time{1};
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
        while (step < options_.steps && !out_of_time() && inspect_.check_solution(solution) &&
               advance(solution, origin)) {
            ++step;
        }
        if constexpr (has_kinds<Neighborhood> && attributed_for<Neighborhood, Problem> &&
                      enumerable_for<Neighborhood, Problem>) {
            if (found_) {
                std::vector<move_type> listed;
                moves_.for_each(problem_, std::as_const(solution), collect(listed));
                check_shared_attributes(problem_, moves_, solution, listed, found_);
            }
        }
        if (!found_) {
            found_.details += text("\nin walk ", number, " after ", step, " steps, with seed ", options_.seed,
                                   ", at the solution ", solution);
        }
    }

    // The first few checks are made however long they take, so that a pass always means something.
    bool out_of_time() {
        constexpr int fewest_checks = 20;
        found_.out_of_time =
            found_.checks >= fewest_checks && std::chrono::steady_clock::now() - begin_ > options_.time;
        return found_.out_of_time;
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
    // Of a larger neighborhood, the rest is checked by its samples only.
    static constexpr std::size_t most_listed = 1'000'000;

    solution_type start() {
        if constexpr (startable_problem<Problem>) {
            if (!options_.initial) {
                return problem_.initial_solution(random_);
            }
        }
        hillwalk::detail::check_setting(options_.initial.has_value(),
                                        "check: give an .initial, or give the problem an initial_solution");
        return adopt(problem_, *options_.initial);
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
            const bool compare = enumerable_for<Neighborhood, Problem> && options_.samples_are_listed &&
                                 !partly_listed<Neighborhood> && listed.size() < most_listed;
            const std::optional<move_type> move = moves_.sample(problem_, std::as_const(solution), random_);
            if (found_ && move && inspect_.check_move(solution, *move) &&
                (!compare || inspect_.check_listed(solution, *move, listed, [&] { return out_of_time(); }))) {
                taken = move;
            }
        }
        if constexpr (guided_for<Neighborhood, Problem> && metric_problem<Problem>) {
            std::vector<move_type> steps;
            moves_.for_each_step(problem_, std::as_const(solution), origin, collect(steps));
            stranded_ +=
                steps.empty() && hillwalk::detail::path_length(moves_, problem_, solution, origin) > 0 ? 1
                                                                                                       : 0;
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
            return into.size() < most_listed;
        };
    }

    template <class Check>
    void for_some(std::vector<move_type>& moves, Check check) {
        for (std::size_t index = 0; found_ && !out_of_time() && index < moves.size() &&
                                    std::cmp_less(index, options_.moves_per_step);
             ++index) {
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
    std::chrono::steady_clock::time_point begin_ = std::chrono::steady_clock::now();
    int stranded_ = 0;
    bool guided_ = false;
};

} // namespace detail

/// Checks a problem and a neighborhood against each other on random walks, in every ability that they have.
/// It stops at the first failure, or after about a second. Its report also lists the hooks of the user's
/// types, and those that are nearly right.
///
///     if (const auto found = testing::check(problem, moves); !found) std::cerr << found;
template <problem_like Problem, part Neighborhood>
    requires(!std::same_as<Neighborhood, check_options<Problem>>)
report check(const Problem& problem, const Neighborhood& moves,
             const std::type_identity_t<check_options<Problem>>& options = {}) {
    static_assert(hillwalk::detail::require_problem<Problem>());
    static_assert(hillwalk::detail::require_neighborhood<Neighborhood, Problem>());
    static_assert(enumerable_for<Neighborhood, Problem> || samplable_for<Neighborhood, Problem>,
                  "hillwalk: a check needs the neighborhood's 'for_each' or 'sample'");
    hillwalk::detail::check_setting(options.walks >= 0 && options.steps >= 0 && options.moves_per_step >= 0,
                                    "check: the walks, steps and moves_per_step must not be negative");
    report found;
    detail::find_hooks(problem, moves, found);
    detail::walker<Problem, Neighborhood> walker(problem, moves, options, found);
    for (int walk = 1; found && !found.out_of_time && walk <= options.walks; ++walk) {
        walker.walk(walk);
    }
    walker.finish();
    return found;
}

/// The same, on every kind of move of the problem's encoding for which it has a delta.
template <problem_like Problem>
report check(const Problem& problem, const std::type_identity_t<check_options<Problem>>& options = {}) {
    using priced = hillwalk::detail::priced_neighborhoods<Problem>;
    static_assert(std::tuple_size_v<priced> > 0,
                  "hillwalk: a check needs an encoding and the problem's 'cost_type delta(solution, move) "
                  "const', or else a neighborhood as its second argument");
    return check(problem, std::apply([](auto... each) { return any_of(each...); }, priced{}), options);
}

/// Is chosen for a type that is no problem, and gives a compile error that says what it lacks.
template <std::destructible Problem>
    requires(!problem_like<Problem>)
auto check(const Problem& /*problem*/, const auto& /*moves*/) {
    static_assert(hillwalk::detail::require_problem<Problem>());
}

} // namespace hillwalk::testing

#include <hillwalk/core/detail/restore_macros.inc>
