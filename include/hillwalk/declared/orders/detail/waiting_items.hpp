#pragma once

#include <hillwalk/declared/orders/detail/places.hpp>

#include <vector>

namespace hillwalk::detail {

// The items that a recreation or a construction has yet to insert. A solution always holds all its items, so
// they wait at the ends of their lists, hidden from the terms that can do that, or else are left out.
class waiting_items {
public:
    void start_over(const auto& solution) {
        items_.clear();
        hidden_.assign(list_count_of(solution), 0);
    }

    [[nodiscard]] bool empty() const { return items_.empty(); }
    // For each list, how many of its last items are hidden.
    [[nodiscard]] const int* hidden() const { return hidden_.data(); }

    template <class Problem>
    void take_out(const Problem& problem, solution_of<Problem>& solution, int item,
                  random_like auto& random) {
        const int list = list_holding(solution, item);
        const int outside = list_count_of(solution);
        const auto go_to = [&](int to, int position) {
            const auto move = move_to(solution, item, to, position);
            const bool allowed = allows(problem, solution, move);
            if (allowed && (to != list || position != rank_in(solution, item))) {
                problem.apply(solution, move);
            }
            return allowed;
        };
        if (list == outside || (leaves_items_out(solution) && go_to(outside, 0))) {
            items_.push_back({item, false});
            return;
        }
        const int visible = length_of(solution, list) - hidden_[list];
        const bool at_end = go_to(list, visible - 1);
        items_.push_back({item, at_end});
        if (at_end) {
            hide(problem, solution, list, hidden_[list] + 1);
        } else {
            // Fixed items are in the way.
            go_to(list, random.below(visible));
        }
    }

    // Takes all items out. They come back in a random order of the lists, and in each list from its front.
    template <class Problem>
    void take_all_out(const Problem& problem, solution_of<Problem>& solution, random_like auto& random) {
        std::vector<int> turns(solution.size());
        for (int item = 0; item < solution.size(); ++item) {
            turns[item] = item;
        }
        random.shuffle(turns);
        for (const int item : turns) {
            if (const int list = list_holding(solution, item); list == list_count_of(solution)) {
                items_.push_back({item, false});
            } else {
                items_.push_back(
                    {list_of(solution, list)[length_of(solution, list) - ++hidden_[list]], true});
            }
        }
        for (int list = 0; list < list_count_of(solution); ++list) {
            hide(problem, solution, list, hidden_[list]);
        }
    }

    // Returns the item that was taken out last. It counts again, where it has waited.
    template <class Problem>
    int next(const Problem& problem, solution_of<Problem>& solution) {
        const auto [item, is_hidden] = items_.back();
        items_.pop_back();
        if (is_hidden) {
            const int list = list_holding(solution, item);
            hide(problem, solution, list, hidden_[list] - 1);
        }
        return item;
    }

    // Lets all items count again, where they are.
    template <class Problem>
    void finish(const Problem& problem, solution_of<Problem>& solution) {
        // No running total leads back from an infinite amount.
        if (!empty() || is_forbidden(problem.cached_cost(solution))) {
            solution = order_type<Problem>(solution.plain());
        }
        items_.clear();
    }

private:
    struct entry {
        int item;
        bool is_hidden;
    };

    template <class Problem>
    void hide(const Problem& problem, solution_of<Problem>& solution, int list, int count) {
        hidden_[list] = count;
        problem.refresh(solution);
        problem.terms().for_each(
            solution.cache, [&]<class Term>([[maybe_unused]] const Term& term, [[maybe_unused]] auto& own) {
                if constexpr (hiding_term_for<typename Term::term_type, order_type<Problem>>) {
                    term.term.hide(own.cache, solution.plain(), list, count, own.rows);
                }
            });
    }

    std::vector<entry> items_;
    std::vector<int> hidden_;
};

} // namespace hillwalk::detail
