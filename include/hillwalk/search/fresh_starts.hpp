#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/search/greedy.hpp>

#include <concepts>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// A problem whose `greedy_form()` returns a greedy form; see `greedy_form_for`. Where a construction always
/// builds the same solution, a search that restarts randomizes this form instead.
template <class Problem, class Run>
concept greedy_problem_in = requires(const Problem& problem) {
    { problem.greedy_form() } -> greedy_form_for<Run>;
};

/// An improver whose member `moves` is its neighborhood, as that of a `descent` is. A search that restarts
/// can then vary a start by random moves.
template <class Improver, class Problem>
concept move_based_for = neighborhood_for<decltype(Improver::moves), Problem>;

template <part Pivot, part... Stages>
class vnd;

namespace detail {

// Tells whether any random number has been drawn since it was made.
template <class Run>
class draw_watch {
    using engine_type = std::remove_cvref_t<decltype(std::declval<Run&>().random().engine())>;

public:
    explicit draw_watch(Run& run) : engine_(run.random().engine()) {}

    [[nodiscard]] bool drew(Run& run) const {
        if constexpr (std::equality_comparable<engine_type>) {
            return engine_ != run.random().engine();
        } else {
            return true;
        }
    }

private:
    engine_type engine_;
};

template <class Neighborhood, class Run>
std::optional<move_of<Neighborhood>> any_move(const Neighborhood& moves, const solution_of<Run>& solution,
                                              Run& run) {
    std::optional<move_of<Neighborhood>> drawn;
    if constexpr (samplable_for<Neighborhood, problem_of<Run>>) {
        drawn = moves.sample(run.problem(), solution, run.random());
    } else if constexpr (enumerable_for<Neighborhood, problem_of<Run>>) {
        int seen = 0;
        moves.for_each(run.problem(), solution, [&](const move_of<Neighborhood>& move) {
            if (run.random().below(++seen) == 0) {
                drawn = move;
            }
            return !run.interrupted();
        });
    }
    return drawn;
}

// Takes a random walk in the neighborhoods of an improver. False if it shows none.
template <class Part, class Run>
bool scramble(const Part& part, solution_of<Run>& solution, Run& run) {
    if constexpr (neighborhood_for<Part, problem_of<Run>>) {
        constexpr int shortest = 10;
        constexpr int longest = 100;
        for (int left = run.random().between(shortest, longest); left > 0 && !run.interrupted(); --left) {
            const auto move = any_move(part, solution, run);
            if (move && keeps_feasible(part, run.problem(), solution, *move)) {
                part.apply(run.problem(), solution, *move);
            }
        }
        return true;
    } else if constexpr (move_based_for<Part, problem_of<Run>>) {
        return scramble(part.moves, solution, run);
    } else {
        return false;
    }
}

template <class Pivot, class... Stages, class Run>
bool scramble(const vnd<Pivot, Stages...>& search, solution_of<Run>& solution, Run& run) {
    bool any = false;
    std::apply([&](const auto&... stages) { ((any = scramble(stages, solution, run) || any), ...); },
               search.stages());
    return any;
}

template <class Construction>
inline constexpr bool is_greedy = false;
template <class Form, class List, class Bias>
inline constexpr bool is_greedy<greedy<Form, List, Bias>> = true;

} // namespace detail

/// Gives a search that restarts one start after another. They are what the construction builds, unless that
/// is the same as it built before. Then it takes the first of these that there is:
///
/// 1. the construction's own greedy form, randomized as in a GRASP;
/// 2. the problem's `greedy_form`, likewise;
/// 3. random moves of the improver's neighborhoods, from the repeated solution;
/// 4. the problem's `initial_solution`.
template <part Construction, part Improver, run_like Run>
class fresh_starts {
public:
    /// `first` is the start that the search already has. Both parts and the run must outlive this object.
    fresh_starts(const Construction& construction, const Improver& improver, const scored_of<Run>& first,
                 Run& run)
        : construction_(construction), improver_(improver), run_(run), built_(first), watch_(run) {}

    /// Replaces `current`, the result of the last start, by a new start. Returns false if another iteration
    /// could only repeat the last: the start is the same, and nothing that follows it is random.
    bool next(scored_of<Run>& current) {
        const bool same_result =
            std::exchange(last_result_, current.cost) == current.cost && !watch_.drew(run_);
        watch_ = detail::draw_watch(run_);
        if (repeats_ < 2 && build_anew()) {
            current = built_;
            return true;
        }
        // A short candidate list may leave no choice, and random moves may cancel.
        constexpr double least_alpha = 0.1;
        constexpr double most_alpha = 0.5;
        constexpr int tries = 5;
        for (int tried = 0; tried < tries; ++tried) {
            current = varied(tried == 0 ? least_alpha : most_alpha, tried == 0 ? most_alpha : 1);
            if (!is_same(current, built_) || run_.interrupted()) {
                return true;
            }
        }
        return !same_result;
    }

private:
    static constexpr bool comparable =
        std::equality_comparable<solution_of<Run>> || metric_problem<problem_of<Run>>;

    // Runs the construction, and says whether it built something new. A random one may repeat itself by
    // chance, so only repeats without a random choice count toward giving it up.
    bool build_anew() {
        scored_of<Run> built = construct(construction_, run_);
        bool by_chance = watch_.drew(run_);
        if constexpr (detail::is_greedy<Construction>) {
            by_chance = construction_.alpha > 0;
        }
        const bool same = is_same(built, built_) && (comparable || !by_chance);
        repeats_ = same && !by_chance ? repeats_ + 1 : 0;
        built_ = std::move(built);
        return !same;
    }

    [[nodiscard]] bool is_same(const scored_of<Run>& one, const scored_of<Run>& other) const {
        if (!detail::ties(one.cost, other.cost)) {
            return false;
        }
        if constexpr (metric_problem<problem_of<Run>>) {
            return distance_between(run_.problem(), one.solution, other.solution) == 0;
        } else if constexpr (comparable) {
            return one.solution == other.solution;
        } else {
            return true;
        }
    }

    scored_of<Run> varied(double least_alpha, double most_alpha) {
        [[maybe_unused]] const auto& problem = run_.problem();
        [[maybe_unused]] const auto alpha = [&] { return run_.random().uniform(least_alpha, most_alpha); };
        if constexpr (detail::is_greedy<Construction>) {
            return construct(
                Construction{construction_.form, alpha(), construction_.list, construction_.bias}, run_);
        } else if constexpr (greedy_form_for<Construction, Run>) {
            return construct(greedy<Construction>{construction_, alpha()}, run_);
        } else if constexpr (greedy_problem_in<problem_of<Run>, Run>) {
            return construct(greedy<decltype(problem.greedy_form())>{problem.greedy_form(), alpha()}, run_);
        } else {
            solution_of<Run> solution = built_.solution;
            if (detail::scramble(improver_, solution, run_)) {
                return construct([&](Run& /*run*/) { return solution; }, run_);
            }
            if constexpr (startable_problem<problem_of<Run>>) {
                return construct(initial_solution{}, run_);
            } else {
                return built_;
            }
        }
    }

    const Construction& construction_;
    const Improver& improver_;
    Run& run_;
    scored_of<Run> built_; // By the construction, last time.
    int repeats_ = 0;      // In a row.
    detail::draw_watch<Run> watch_;
    std::optional<cost_of<Run>> last_result_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
