#pragma once

#include <hillwalk/core/detail/migration.hpp>
#include <hillwalk/core/run.hpp>
#include <hillwalk/fronts/archive.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

// The search for a front is an ordinary run, on a problem whose one solution is the whole archive. So
// `solve`, the `solver`, the islands and the combinators serve it as they are.
namespace hillwalk::detail {

// All that a search hands to the next: the archive, and how far the work on it has come.
template <class Problem>
struct front_state {
    pareto_archive memory{};
    pareto_set<solution_of<Problem>, cost_of<Problem>> archive{memory};
    std::vector<cost_of<Problem>> unexplored{}; // Some of these may have been displaced since.
    std::int64_t version = 0;                   // Grows with each change to the archive.
    std::int64_t sums = 0;                      // How many weighted sums have been solved.
    double sum_effort = 0;                      // The evaluations that those took.
    double local_effort = 0;                    // Those of the Pareto local search.

    void take_members(const front_state& other) {
        for (const auto& member : other.archive.members()) {
            if (archive.admits(member.cost)) {
                archive.offer(member.solution, member.cost);
            }
        }
        version = std::max(version, other.version) + 1;
    }

    void take_all(const front_state& other) {
        take_members(other);
        unexplored.insert(unexplored.end(), other.unexplored.begin(), other.unexplored.end());
        sums = std::max(sums, other.sums);
        sum_effort = std::max(sum_effort, other.sum_effort);
        local_effort = std::max(local_effort, other.local_effort);
    }
};

template <class Problem>
struct front_of {
    // A loop copies its best solution all the time, so this is only a pointer. A search never changes a state
    // that it is given, but makes its own.
    using solution_type = std::shared_ptr<const front_state<Problem>>;
    using cost_type = std::int64_t;

    std::shared_ptr<const Problem> original;
    std::vector<solution_of<Problem>> initial;

    static solution_type initial_solution(auto& /*random*/) {
        return std::make_shared<const front_state<Problem>>();
    }
    // A later version counts as better.
    static cost_type evaluate(const solution_type& state) { return -state->version; }
};

template <class Problem>
struct original_of {};
template <class Problem>
struct original_of<front_of<Problem>> {
    using type = Problem;
};

// The problem with several objectives that a run is about.
template <class Run>
using original_problem = typename original_of<problem_of<Run>>::type;

// No island's archive is the best: each has points that the others lack.
template <class Problem>
struct pooling<front_of<Problem>> {
    static scored<front_of<Problem>> of(const front_of<Problem>& problem,
                                        const std::vector<const scored<front_of<Problem>>*>& offers) {
        const auto all =
            std::make_shared<front_state<Problem>>(front_state<Problem>{offers[0]->solution->memory});
        for (const auto* each : offers) {
            all->take_all(*each->solution);
        }
        return {all, problem.evaluate(all)};
    }
};

// Shows an observer the events of the original problem, and none of the run's own. `Observer` may be a
// reference.
template <class Problem, class Observer>
struct front_observer {
    Observer wrapped;

    template <class Event>
        requires(std::same_as<Event, new_best<Problem>> || std::same_as<Event, iteration_ended<Problem>> ||
                 std::same_as<Event, operator_used>) &&
                std::invocable<Observer&, const Event&>
    void operator()(const Event& event) {
        wrapped(event);
    }

    // A run takes only observers that accept one of its events.
    void operator()(const iteration_ended<front_of<Problem>>& /*event*/) const {}
};

} // namespace hillwalk::detail
