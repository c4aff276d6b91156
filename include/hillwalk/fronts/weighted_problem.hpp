#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/fronts/detail/bounding_box.hpp>
#include <hillwalk/fronts/objectives.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace hillwalk {

/// What `weighted_sum` makes of a black box or of a type of your own. It refers to that problem, has the same
/// solutions, and passes its members on. Its cost is the weighted sum, of which less is better. If it is
/// `Bounded`, the cost is `lexicographic`: first by how much the objectives miss their bounds, and then that
/// sum.
template <front_problem Problem, bool Bounded>
class weighted_problem {
    using vector_cost = cost_of<Problem>;
    using numbers = per_objective<vector_cost>;

public:
    /// That of the original problem.
    using solution_type = solution_of<Problem>;
    /// The weighted sum, after the excess over the bounds if there are any.
    using cost_type = std::conditional_t<Bounded, lexicographic<double, double>, double>;
    /// As the original problem declares it; see `positional_problem`.
    static constexpr bool prefers_swaps = positional_problem<Problem>;
    /// As the original problem declares it; see `estimated_for`.
    static constexpr bool estimates = estimated_for<void, Problem>;

    /// Weights and limits apply to the objectives `as_numbers`. A `counting_problem` tells `listener` of each
    /// call of its cost function during a run.
    weighted_problem(const Problem& original, const numbers& weights, const numbers& limits,
                     evaluation_log<solution_type, vector_cost>* listener = nullptr)
        : original_(&original), weights_(weights), limits_(limits), listener_(listener) {}

    /// The problem with several objectives.
    [[nodiscard]] const Problem& original() const { return *original_; }

    /// The cost of a solution with these objectives. Throws `invalid_instance` for a NaN.
    [[nodiscard]] cost_type weigh(const vector_cost& cost) const {
        const bool allowed = detail::is_allowed(cost);
        const double sum = allowed ? detail::dot_product(weights_, as_numbers(cost)) : HUGE_VAL;
        if constexpr (Bounded) {
            return {allowed ? excess(cost) : HUGE_VAL, sum};
        } else {
            return sum;
        }
    }

    /// The delta of a move that makes this change to a solution's objectives.
    [[nodiscard]] cost_type weigh_change(const solution_type& solution, const vector_cost& change) const {
        double sum = detail::dot_product(weights_, as_numbers(change));
        if (std::isnan(sum)) [[unlikely]] {
            sum = infinite_change(solution, as_numbers(change));
        }
        if constexpr (Bounded) {
            const vector_cost before = current_cost(original(), solution);
            return {std::isfinite(sum) ? excess(before + change) - excess(before) : sum, sum};
        } else {
            return sum;
        }
    }

    /// The cost, from scratch.
    [[nodiscard]] cost_type evaluate(const solution_type& solution) const {
        return weigh(original().evaluate(solution));
    }
    /// The cost, from what the solution keeps.
    [[nodiscard]] cost_type cached_cost(const solution_type& solution) const
        requires caching_problem<Problem>
    {
        return weigh(original().cached_cost(solution));
    }
    /// The change in cost that a move of an encoding would cause.
    template <std::copyable Move>
        requires pricing_for<Problem, Move>
    [[nodiscard]] cost_type delta(const solution_type& solution, const Move& move) const {
        return weigh_change(solution, original().delta(solution, move));
    }
    /// Makes such a move.
    template <std::copyable Move>
        requires applying_for<Problem, Move>
    void apply(solution_type& solution, const Move& move) const {
        original().apply(solution, move);
    }

    /// Whether the solution meets the original constraints, and the bounds.
    [[nodiscard]] bool feasible(const solution_type& solution) const
        requires(Bounded || constrained_problem<Problem>)
    {
        if constexpr (constrained_problem<Problem>) {
            if (!original().feasible(solution)) {
                return false;
            }
        }
        return !Bounded || excess(current_cost(original(), solution)) == 0;
    }
    /// Whether it would after a move.
    template <std::copyable Move>
        requires(!Bounded && screening_for<Problem, Move>)
    [[nodiscard]] bool feasible_after(const solution_type& solution, const Move& move) const {
        return original().feasible_after(solution, move);
    }

    /// That of the original problem.
    solution_type initial_solution(random_like auto& random) const
        requires startable_problem<Problem>
    {
        return original().initial_solution(random);
    }
    /// That of the original problem.
    [[nodiscard]] solution_type adopt(const solution_type& solution) const
        requires adopting_problem<Problem>
    {
        return original().adopt(solution);
    }
    /// That of the original problem.
    [[nodiscard]] auto distance(const solution_type& one, const solution_type& other) const
        requires metric_problem<Problem>
    {
        return distance_between(original(), one, other);
    }
    /// That of the original problem, which is given the run on this one.
    template <run_like Run>
        requires repairable_in<Problem, Run>
    void repair(solution_type& solution, Run& run) const {
        original().repair(solution, run);
    }
    /// That of the original problem.
    [[nodiscard]] double penalty_weight(const solution_type& solution) const
        requires penalized_problem<Problem>
    {
        return original().penalty_weight(solution);
    }
    /// That of the original problem.
    void set_penalty_weight(solution_type& solution, double weight) const
        requires penalized_problem<Problem>
    {
        original().set_penalty_weight(solution, weight);
    }

    /// That of the original problem.
    [[nodiscard]] bool is_fixed(int item) const
        requires fixing_problem<Problem>
    {
        return original().is_fixed(item);
    }
    /// That of the original problem.
    [[nodiscard]] std::span<const int> free_items() const
        requires fixing_problem<Problem>
    {
        return original().free_items();
    }
    /// That of the original problem.
    template <std::destructible Values, std::copyable Move>
        requires restricting_for<Problem, Move>
    [[nodiscard]] bool allows(const Values& values, const Move& move) const {
        return original().allows(values, move);
    }

    /// The same problem for one run; see `counting_problem`. This object and the log must outlive it.
    [[nodiscard]] weighted_problem logging_to(evaluation_log<solution_type, cost_type>& log) const
        requires counting_problem<Problem>
    {
        weighted_problem copy = *this;
        const auto logged = std::make_shared<relay>(*this, log);
        copy.original_ = &logged->problem;
        copy.relay_ = logged;
        return copy;
    }

private:
    // Passes each call of the cost function on to a run's log, and to the listener.
    struct relay {
        relay(const weighted_problem& owner, evaluation_log<solution_type, cost_type>& to)
            : problem(owner.original().logging_to(log)) {
            log.count = [this, &owner, &to](const vector_cost& cost) {
                run_wants = to.count(owner.weigh(cost)) && (!Bounded || owner.excess(cost) == 0);
                listener_wants = owner.listener_ != nullptr && owner.listener_->count(cost);
                return run_wants || listener_wants;
            };
            log.keep = [this, &owner, &to](solution_type solution, const vector_cost& cost) {
                if (listener_wants) {
                    owner.listener_->keep(solution, cost);
                }
                if (run_wants) {
                    to.keep(std::move(solution), owner.weigh(cost));
                }
            };
        }

        evaluation_log<solution_type, vector_cost> log;
        Problem problem;
        bool run_wants = false;
        bool listener_wants = false;
    };

    [[nodiscard]] double excess(const vector_cost& cost) const {
        const numbers values = detail::blurred(cost, -1);
        double sum = 0;
        for (std::size_t index = 0; index < values.size(); ++index) {
            sum += std::max(0.0, values[index] - limits_[index]);
        }
        return sum;
    }

    // A NaN stems from an infinity, which was weighed by 0 or taken from another, or else from a fault.
    HILLWALK_COLD double infinite_change(const solution_type& solution, const numbers& change) const {
        const bool was_allowed = detail::is_allowed(current_cost(original(), solution));
        for (std::size_t index = 0; index < change.size(); ++index) {
            if (std::isnan(change[index])) {
                if (was_allowed) {
                    detail::refuse_objective(index, "a move's delta", change[index]);
                }
                return change[index];
            }
        }
        return std::ranges::max(change) == HUGE_VAL ? HUGE_VAL : -HUGE_VAL;
    }

    const Problem* original_;
    numbers weights_;
    numbers limits_;
    evaluation_log<solution_type, vector_cost>* listener_;
    std::shared_ptr<void> relay_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
