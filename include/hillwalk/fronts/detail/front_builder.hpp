#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/fronts/detail/front_state.hpp>
#include <hillwalk/fronts/weighted_sum.hpp>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

namespace hillwalk::detail {

// Hears a run on a weighted sum. Its type says nothing of the run around it, so that a search for weighted
// sums is compiled once, whatever the observers of the front.
template <class Weighted, bool HearsOperators>
struct sum_observer {
    function_ref<void(const solution_of<Weighted>&)> on_best;
    function_ref<void(const operator_used&)> on_operator;

    void operator()(const new_best<Weighted>& event) const { on_best(event.solution); }
    void operator()(const operator_used& event) const
        requires HearsOperators
    {
        on_operator(event);
    }
};

// The stop token of a run within another. Asking it also waits out a pause of the outer run.
template <class Run>
struct outer_run_token {
    Run* outer;
    [[nodiscard]] bool stop_requested() const { return outer->interrupted_now(); }
};

template <class Engine>
Engine engine_of(const random_source<Engine>& random);

// An archive holds many solutions, so it drops the caches that come back by themselves. That of a black box
// is its cost, for which it would pay again.
template <class Problem, class Solution>
Solution without_cache(const Solution& solution) {
    return solution;
}
template <class Problem, class Encoding, class Cache>
    requires(!counting_problem<Problem>)
watched<Encoding, Cache> without_cache(const watched<Encoding, Cache>& solution) {
    return solution.plain();
}

// The archive of one search for a front, with all that fills it: the solutions that the search offers, those
// that a black box evaluates, those of the runs on weighted sums, and those of other islands.
template <class Run>
class front_builder {
public:
    using problem_type = original_problem<Run>;
    using solution_type = solution_of<problem_type>;
    using cost_type = cost_of<problem_type>;
    using numbers = per_objective<cost_type>;
    static_assert(startable_problem<problem_type>,
                  "hillwalk: the search for a front needs the problem's 'solution_type "
                  "initial_solution(auto& random) const'");

    // Puts a state of its own into `current`. It has a member then, unless no start was feasible.
    front_builder(scored_of<Run>& current, Run& run, const pareto_archive& memory)
        : run_(run), current_(current), outermost_(!run.nested()),
          state_(std::make_shared<front_state<problem_type>>(front_state<problem_type>{memory})) {
        if constexpr (counting_problem<problem_type>) {
            log_.count = [this](const cost_type& cost) {
                run_.count_evaluations(1);
                return archive().admits(cost);
            };
            log_.keep = [this](const solution_type& solution, const cost_type& cost) {
                keep(solution, cost);
            };
            logged_.emplace(original().logging_to(log_));
        }
        const bool is_first = current.solution->version == 0;
        state_->take_all(*current.solution);
        publish();
        run.report(current);
        if (is_first) {
            for (const solution_type& given : run.problem().initial) {
                start_from(given);
            }
        }
        if (archive().empty()) {
            solve_evenly(no_improvement{});
        }
        publish();
    }
    front_builder(const front_builder&) = delete;
    front_builder& operator=(const front_builder&) = delete;
    ~front_builder() = default;

    [[nodiscard]] Run& run() const { return run_; }
    [[nodiscard]] const problem_type& problem() const { return logged_ ? *logged_ : original(); }
    [[nodiscard]] front_state<problem_type>& state() const { return *state_; }
    [[nodiscard]] const auto& archive() const { return state_->archive; }

    [[nodiscard]] bounding_box<cost_type::count> extent() const {
        bounding_box<cost_type::count> all;
        for (const auto& member : archive().members()) {
            all.add(as_numbers(member.cost));
        }
        return all;
    }

    // No rounding error of a delta gets into the archive. A black box has computed what it remembers in full.
    [[nodiscard]] cost_type exact_cost_of(const solution_type& solution) const {
        return counting_problem<problem_type> ? current_cost(problem(), solution)
                                              : cost_type(problem().evaluate(solution));
    }

    void offer(const solution_type& solution, const cost_type& cost) {
        if (archive().admits(cost) && meets_constraints(solution)) {
            keep(solution, cost);
        }
    }

    // Takes the place of `steps.next()`.
    bool next(auto& steps) {
        publish();
        steps.offer(current_);
        const std::int64_t before = steps.iterations();
        const bool more = steps.next();
        if (steps.migrated()) {
            state_->take_members(*current_.solution); // Their finders explore them.
            publish();
        }
        if (outermost_ && steps.iterations() > before) {
            run_.announce(iteration_ended<problem_type>{last_cost, run_.seconds(), run_.iterations()});
        }
        return more;
    }

    [[nodiscard]] auto weighted(const numbers& weights) {
        if constexpr (weighing_problem<problem_type>) {
            return original().weighted(weights);
        } else {
            return weighted_problem<problem_type, false>(original(), weights, {}, &log_);
        }
    }

    // Runs a search on a weighted sum, and offers each of its new best solutions to the archive.
    // Returns the last of them, if there is one.
    template <class Weighted, class Search>
    std::optional<solution_type> solve_sum(const Weighted& sum, const Search& search,
                                           const solution_type* start, std::int64_t evaluations = INT64_MAX) {
        constexpr bool heard_by_log = counting_problem<problem_type> && !weighing_problem<problem_type>;
        solve_options<Weighted> options;
        options.stop_token = outer_run_token<Run>{&run_};
        options.seed = run_.random().below(UINT32_MAX);
        if (const std::int64_t most = std::min(evaluations, run_.evaluations_left()); most == 0) {
            return std::nullopt;
        } else if (most < INT64_MAX) {
            options.evaluations = most;
        }
        if (start != nullptr) {
            options.initial.emplace(*start);
        }
        const auto on_best = [&]([[maybe_unused]] const solution_type& solution) {
            if constexpr (!heard_by_log) {
                if (const cost_type cost = problem().evaluate(solution); archive().admits(cost)) {
                    if constexpr (weighing_problem<problem_type> && adopting_problem<problem_type>) {
                        keep(problem().adopt(solution), cost);
                    } else {
                        keep(solution, cost);
                    }
                }
            }
        };
        const auto on_operator = [&](const operator_used& event) { run_.announce(event); };
        auto found = solve<decltype(engine_of(run_.random()))>(
            sum, search, std::move(options),
            sum_observer<Weighted, Run::template observes<operator_used>>{on_best, on_operator});
        if constexpr (!heard_by_log) {
            run_.count_evaluations(found.evaluations);
        }
        last_cost = exact_cost_of(found.solution);
        is_allowed(last_cost); // A declared problem takes a NaN for infeasible, and reports none.
        return found ? std::optional<solution_type>(std::move(found.solution)) : std::nullopt;
    }

    // The same where nothing is known of the objectives, from a new start or from a given one.
    template <class Search>
    void solve_evenly(const Search& search, const solution_type* start = nullptr) {
        solve_sum(plain_sum(), search, start);
    }

    // A feasible solution near the given one, if the problem can make one.
    std::optional<solution_type> repaired(const solution_type& solution) {
        if (meets_constraints(solution)) {
            return solution;
        }
        const auto sum = plain_sum(); // Its solutions may refer to it, until they are adopted.
        const std::int64_t before = run_.evaluations();
        const std::optional<solution_type> found = solve_sum(sum, no_improvement{}, &solution);
        state_->local_effort += static_cast<double>(run_.evaluations() - before);
        return found ? std::optional(adopt(problem(), *found)) : std::nullopt;
    }

    cost_type last_cost{}; // Of the solution that the search worked on last.

private:
    [[nodiscard]] const problem_type& original() const { return *run_.problem().original; }

    [[nodiscard]] auto plain_sum() {
        numbers ones{};
        ones.fill(1);
        return weighted(ones);
    }

    bool meets_constraints([[maybe_unused]] const solution_type& solution) const {
        if constexpr (constrained_problem<problem_type>) {
            return problem().feasible(solution);
        } else {
            return true;
        }
    }

    void start_from(const solution_type& given) {
        if (run_.evaluations_left() == 0) {
            return;
        }
        const solution_type own = adopt(problem(), given);
        if (meets_constraints(own)) {
            offer(own, problem().evaluate(own));
        } else {
            solve_evenly(no_improvement{}, &own); // That repairs it.
        }
    }

    void keep(const solution_type& solution, const cost_type& cost) {
        if (!state_->archive.offer(without_cache<problem_type>(solution), cost)) {
            return;
        }
        ++state_->version;
        auto& unexplored = state_->unexplored;
        if (unexplored.size() > 2 * archive().size()) {
            std::erase_if(unexplored, [&](const cost_type& each) { return archive().find(each) == nullptr; });
        }
        unexplored.push_back(cost);
        if constexpr (Run::template observes<new_best<problem_type>>) {
            run_.announce(new_best<problem_type>{solution, cost, run_access::state(run_).clock.peek(),
                                                 run_.iterations()});
        }
    }

    void publish() { current_ = {state_, -state_->version}; }

    Run& run_;
    scored_of<Run>& current_;
    bool outermost_;
    std::shared_ptr<front_state<problem_type>> state_;
    evaluation_log<solution_type, cost_type> log_;
    std::optional<problem_type> logged_; // A `counting_problem`, as it tells `log_` of its evaluations.
};

// With this a search for a front is also a construction. Islands would otherwise try to vary their starts by
// its moves, which are not for archives.
template <class Run>
solution_of<Run> from_empty_archive(const auto& search, Run& run) {
    scored_of<Run> current = construct(initial_solution{}, run);
    search(current, run);
    return current.solution;
}

// A front of real numbers never stops growing, so idle iterations cannot end a search that has no budget.
// This says whether the search must set itself a limit.
template <class Stop, class Run>
bool has_no_end(Run& run) {
    return std::same_as<Stop, budget_share> && (run.nested() || !run.budget_used());
}

} // namespace hillwalk::detail
