#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/loop.hpp>
#include <hillwalk/policies/alpha.hpp>
#include <hillwalk/policies/elite_pool.hpp>
#include <hillwalk/search/detail/missing_part.hpp>
#include <hillwalk/search/fresh_starts.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/search/path_relinking.hpp>

#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk {

/// In the `.relink` slot of a GRASP: it does no path relinking.
struct no_relinking {};

/// When a GRASP does its path relinking.
enum class relink_when : std::uint8_t {
    /// In each iteration, between the new local optimum and an elite solution.
    during,
    /// Once the iterations end, between the best solution and each elite one in turn.
    after,
    /// As `during`, and at the end between all pairs of elite solutions, until no result is admitted.
    pairs,
};

/// The greedy randomized adaptive search procedure, GRASP (Feo and Resende 1989). Each iteration builds a
/// solution by randomized greedy choices, and improves it with a local search. With a memory and a relinker,
/// it also explores the paths between good solutions.
///
/// It can run from scratch. Given a solution, it improves that one in its first iteration.
template <part Construction = detail::missing_part, part Improver = no_improvement, part Memory = no_memory,
          part Relinker = no_relinking, part Alpha = drawn_alpha, list_restriction List = by_count,
          list_bias Bias = uniform_bias, stop_rule Stop = budget_share>
struct grasp {
    static_assert(
        detail::is_given<Construction>,
        "hillwalk: grasp needs its .construct slot filled with a greedy form or another construction");

    /// Builds each solution. A greedy form, such as `routing::savings`, scores its candidates and leaves the
    /// choice to the GRASP, which randomizes it by `alpha`, `list` and `bias`. Any other construction is
    /// taken as it is, and varied only if it repeats itself; see `fresh_starts`.
    Construction construct;
    /// The local search, or any other improver, for each new solution.
    Improver improve{};
    /// Keeps elite solutions for relinking: an `elite_pool`, for example.
    Memory memory{};
    /// Combines a solution with an elite one: a `path_relinking`, for example. It needs a memory.
    Relinker relink{};
    /// When to relink. The relinking at the end needs a `stop` that leaves some of the run's budget for it,
    /// such as `budget_share{0.8}`.
    relink_when when = relink_when::during;
    /// Chooses how random each construction is: `fixed_alpha`, `drawn_alpha` or `reactive_alpha`.
    Alpha alpha{};
    /// Makes the restricted candidate list: `by_count` or `by_value`.
    List list{};
    /// Draws a candidate from that list.
    Bias bias{};
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// Under the default stop rule, a search that is nested, or whose run has no budget, ends after this many
    /// iterations without a new best.
    static constexpr int patience = 100;

    /// Runs the search, from scratch or from a given solution. Throws `invalid_setting` for a setting that is
    /// outside its range or would have no effect.
    template <run_like Run>
    solution_of<Run> operator()(Run& run) const {
        auto alphas = start(alpha, run);
        auto first = [&] {
            const nested_scope scope(run);
            return build(alphas, run);
        }();
        search(first, true, alphas, run);
        return std::move(first.solution);
    }

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        auto alphas = start(alpha, run);
        search(current, false, alphas, run);
    }

private:
    static constexpr bool remembers = !std::same_as<Memory, no_memory>;
    static constexpr bool relinks = !std::same_as<Relinker, no_relinking>;
    static_assert(remembers || !relinks,
                  "hillwalk: relinking in a GRASP needs .memory = hillwalk::elite_pool{}");

    template <class Alphas, class Run>
    scored_of<Run> build(Alphas& alphas, Run& run) const {
        static_assert(alpha_policy<Alphas>,
                      "hillwalk: the .alpha slot needs a policy, such as hillwalk::fixed_alpha{0.2}");
        if constexpr (greedy_form_for<Construction, Run>) {
            return hillwalk::construct(
                greedy<Construction, List, Bias>{construct, alphas.next(run.random()), list, bias}, run);
        } else {
            return hillwalk::construct(construct, run);
        }
    }

    // A function that replaces a solution by the next start, and says whether there was one.
    template <class Alphas, class Run>
    auto later_starts([[maybe_unused]] const scored_of<Run>& first, [[maybe_unused]] Alphas& alphas,
                      Run& run) const {
        if constexpr (greedy_form_for<Construction, Run>) {
            return [this, &alphas, &run](scored_of<Run>& current) {
                current = build(alphas, run);
                return true;
            };
        } else {
            refuse_unused_alpha();
            return [starts = fresh_starts(construct, improve, first, run)](scored_of<Run>& current) mutable {
                return starts.next(current);
            };
        }
    }

    void refuse_unused_alpha() const {
        constexpr bool by_default = std::same_as<Alpha, drawn_alpha> && std::same_as<List, by_count> &&
                                    std::same_as<Bias, uniform_bias>;
        static_assert(by_default,
                      "hillwalk: .alpha, .list and .bias need a greedy form in the .construct slot");
        detail::check_setting(alpha.low == drawn_alpha{}.low && alpha.high == drawn_alpha{}.high,
                              "grasp: .alpha needs a greedy form in the .construct slot");
    }

    template <class Alphas, class Run>
    void search(scored_of<Run>& current, bool constructed, Alphas& alphas, Run& run) const {
        detail::check_setting(relinks || when == relink_when::during,
                              "grasp: .when needs a relinker in the .relink slot");
        auto elite = start(memory, run);
        static_assert(!remembers || elite_memory_for<decltype(elite), problem_of<Run>>,
                      "hillwalk: the .memory slot of a GRASP needs 'offer', 'pick' and 'members'");
        static_assert(
            !relinks || recombination_for<Relinker, Run>,
            "hillwalk: the .relink slot needs a relinker, such as hillwalk::path_relinking{neighborhood}");
        {
            auto next_start = later_starts(current, alphas, run);
            loop steps(current, run, stop, patience);
            for (bool first = true; steps.next() && (first || next_start(current)); first = false) {
                improve_with(improve, current, run);
                if constexpr (greedy_form_for<Construction, Run> && learning_alpha<Alphas>) {
                    if ((constructed || !first) && is_feasible(run.problem(), current)) {
                        alphas.record(as_score(current.cost));
                    }
                }
                steps.offer(current);
                remember(current, elite, steps, run);
            }
            steps.finish();
        }
        if constexpr (relinks) {
            relink_elite(current, elite, run);
        }
    }

    template <class Elite, class Loop, class Run>
    void remember(const scored_of<Run>& current, Elite& elite, Loop& steps, Run& run) const {
        if constexpr (relinks) {
            const scored_of<Run>* partner =
                when == relink_when::after ? nullptr : elite.pick(current, run.random());
            if (const auto child =
                    partner ? detail::child_of(relink, current, *partner, run) : std::nullopt) {
                steps.offer(*child);
                elite.offer(*child);
            }
        }
        if constexpr (remembers) {
            elite.offer(current);
        }
    }

    template <class Elite, class Run>
    void relink_elite(scored_of<Run>& best, Elite& elite, Run& run) const {
        const nested_scope scope(run);
        const auto keep = [&](const scored_of<Run>& candidate) {
            if (is_better(run.problem(), candidate, best)) {
                best = candidate;
                run.report(best);
            }
        };
        if (when == relink_when::pairs) {
            detail::relink_all_pairs(relink, elite, run);
        }
        for (const auto& member : elite.members()) {
            keep(member);
            if (when == relink_when::after && !run.interrupted_now()) {
                if (const auto child = detail::child_of(relink, best, member, run)) {
                    keep(*child);
                }
            }
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
