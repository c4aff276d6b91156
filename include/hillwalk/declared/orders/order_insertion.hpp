#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/declared/orders/detail/waiting_items.hpp>

#include <concepts>
#include <optional>
#include <utility>

namespace hillwalk {

/// The greedy form of an `order_problem`. It takes the items in a random order, and offers each one's places
/// among those before it, as the heuristic of Nawaz, Enscore and Ham (1983) does.
struct order_insertion {
    /// A solution under construction, as `begin` returns it; see `builder_for`.
    template <order_problem Problem>
    class builder {
    public:
        /// Nothing stands for leaving the item where it has waited: at the end of a list, or in none.
        using element_type = std::optional<move_of<detail::single_moves<Problem>>>;

        builder(const Problem& problem, random_like auto& random)
            : problem_(problem), solution_(problem.initial_solution(random)) {
            waiting_.start_over(solution_);
            waiting_.take_all_out(problem, solution_, random);
            advance();
        }

        template <std::invocable<const element_type&, double> Visitor>
        void for_each_element(Visitor visit) const {
            if (item_ == no_item) {
                return;
            }
            visit(std::nullopt, 0.0);
            const auto never = [](const cost_of<Problem>& /*bound*/) { return false; };
            detail::for_each_place(
                problem_, solution_, item_, [&](int list) { return waiting_.hidden()[list]; },
                [&](const auto& move) {
                    visit(move, as_score(detail::steering_delta(problem_, solution_, move, never)));
                });
        }

        void add(const element_type& move) {
            if (move) {
                problem_.apply(solution_, *move);
            }
            advance();
        }

        solution_of<Problem> finish() {
            waiting_.finish(problem_, solution_);
            return std::move(solution_);
        }

    private:
        void advance() { item_ = waiting_.empty() ? no_item : waiting_.next(problem_, solution_); }

        const Problem& problem_;
        solution_of<Problem> solution_;
        detail::waiting_items waiting_;
        int item_ = no_item;
    };

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <run_like Run>
        requires order_problem<problem_of<Run>>
    builder<problem_of<Run>> begin(Run& run) const {
        return {run.problem(), run.random()};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
