#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/detail/run_search.hpp>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

// A search that fits itself to a budget, as annealing does, has a good answer only when the budget ends. So
// a run that may end at any time is divided into rounds, each as long as all before it together. The search
// takes each round for the whole budget, and begins it at the best solution so far.
namespace hillwalk::detail {

// Runs a search once, from a solution or, given null, from scratch.
template <class Run>
using attempt = std::type_identity_t<function_ref<scored_of<Run>(const scored_of<Run>*)>>;

// A search as the rounds see it, whatever its type and its run's.
template <class Problem>
struct restartable {
    function_ref<scored<Problem>(const scored<Problem>*)> search;
    function_ref<void(scored<Problem>&)> repair;
};

// Whether only the end of its present budget has ended a run.
inline bool ran_out(const verdict& ended) {
    return ended == stop_reason::time || ended == stop_reason::evaluations;
}

// While it lives, the run's budget reaches from now to the given ends.
template <class Problem>
class round_scope {
public:
    round_scope(run_state<Problem>& run, budget ends) : run_(run), whole_(run.budget()) {
        ends.start = {true, run.spent()};
        set(ends);
    }
    round_scope(const round_scope&) = delete;
    round_scope& operator=(const round_scope&) = delete;
    ~round_scope() { set(whole_); }

private:
    // A run whose budget was spent goes on under its new budget.
    void set(const budget& next) noexcept {
        run_.round = next.start;
        run_.limits.time = next.last_second;
        run_.limits.iterations = next.last_iteration;
        run_.limits.evaluations = next.last_evaluation;
        if (ran_out(run_.ended)) {
            run_.ended.reset();
            run_.interrupted = false;
        }
    }

    run_state<Problem>& run_;
    budget whole_;
};

// The first `part` of a budget. A part above 1 extends its time.
inline budget part_of(budget whole, double part) {
    if (whole.last_second && part != 1) {
        const std::chrono::duration<double> first(whole.start.spent.seconds);
        whole.last_second = first + (part * (*whole.last_second - first));
    }
    const auto shorten = [&](std::optional<std::int64_t>& last, std::int64_t first) {
        if (last && part < 1) {
            last = first + static_cast<std::int64_t>(std::ceil(part * static_cast<double>(*last - first)));
        }
    };
    shorten(whole.last_iteration, whole.start.spent.iterations);
    shorten(whole.last_evaluation, whole.start.spent.evaluations);
    return whole;
}

// Where each round ends.
class round_schedule {
public:
    // The rounds fill `whole`. If that has no end, they go on for ever, by the clock.
    explicit round_schedule(const budget& whole) : whole_(whole), endless_(whole.endless()) {
        const double first_end = whole.start.spent.seconds + shortest_seconds;
        if (endless_) {
            whole_.last_second.emplace(first_end);
        } else {
            const double shortest = *whole.used({first_end, whole.start.spent.iterations + fewest_iterations,
                                                 whole.start.spent.evaluations + fewest_evaluations});
            while (part_ >= 2 * shortest) {
                part_ /= 2;
            }
        }
    }

    [[nodiscard]] budget round() const { return part_of(whole_, part_); }

    // Moves on to a round that ends well after now. False if the budget is spent.
    bool advance(const spending& spent) {
        constexpr double too_full = 0.7; // The rest of such a round is not worth a start.
        while ((endless_ || part_ < 1) && round().used(spent) > too_full) {
            part_ *= 2;
        }
        return round().used(spent) < 1;
    }

private:
    static constexpr double shortest_seconds = 0.1;
    static constexpr int fewest_iterations = 100;
    static constexpr int fewest_evaluations = 10'000;

    budget whole_;
    bool endless_;
    double part_ = 1;
};

// Spends `share` of the budget that the run has left in rounds, or goes on for ever if it has no budget. It
// ends sooner if the run is stopped, or if the search has no iterations to make.
template <class Problem>
scored<Problem> in_rounds(const restartable<Problem>& job, const scored<Problem>* start, double share,
                          run_state<Problem>& run) {
    budget left = run.budget();
    left.start = {true, run.spent()};
    round_schedule schedule(part_of(left, share));
    std::optional<scored<Problem>> best;
    if (start != nullptr) {
        best = *start;
    }
    bool from_scratch = !best;
    for (bool again = true; again;) {
        const round_scope round(run, schedule.round());
        const std::int64_t before = run.iterations;
        const std::int64_t evaluated = run.spent().evaluations;
        if (!from_scratch) {
            job.repair(*best);
        }
        auto found = job.search(from_scratch ? nullptr : &*best);
        if (best) {
            keep_unless_worse(*run.problem, *best, std::move(found));
        } else {
            best = std::move(found);
        }
        // A construction that ran out of time has finished in haste, and gets another chance.
        const bool iterated = run.iterations > before;
        from_scratch = from_scratch && !iterated;
        // A problem with no move is never evaluated, and so would never use up a budget of evaluations.
        const bool spends = run.limits.time || run.limits.iterations || !run.limits.evaluations ||
                            run.spent().evaluations > evaluated;
        again = (run.ended ? ran_out(run.ended) : iterated && spends) && schedule.advance(run.spent());
    }
    return std::move(*best);
}

// Spends `share` of the budget in rounds, and all the rest in one more round from `start`.
template <class Run>
HILLWALK_NOINLINE scored_of<Run> with_early_rounds(attempt<Run> search, const scored_of<Run>* start,
                                                   double share, Run& run) {
    const auto repair_it = [&](scored_of<Run>& solution) { repair(solution, run); };
    auto& state = run_access::state(run);
    auto best = in_rounds({search, repair_it}, start, share, state);
    const bool solved = satisfaction_problem<problem_of<Run>> && is_feasible(run.problem(), best);
    if (!solved && !run.interrupted_now()) {
        const round_scope rest(state, state.budget());
        keep_unless_worse(run.problem(), best, search(start));
    }
    run.interrupted_now();
    return best;
}

} // namespace hillwalk::detail
