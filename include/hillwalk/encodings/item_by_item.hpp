#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/encodings/detail/priced_moves.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// Ranks the items whose entry into a subset would lower the cost. A problem that can tell its objective from
// its penalties ranks them itself.
//
// Of any other, only deltas are known, in which the penalty drowns the price. But the highest delta ever seen
// for an item is what it costs where it mends nothing, and the present delta shows how much of that it earns
// back. Their ratio is Chvátal's rule in a cover, and the value for each unit of weight in a knapsack.
class entry_ranking {
public:
    // Calls `visit(move, score)` for each such item, until `give_up()`. A lower score is better.
    template <class Problem>
    void for_each_useful(const Problem& problem, const solution_of<Problem>& chosen, auto visit,
                         auto give_up) {
        for (int item = 0; item < chosen.size(); ++item) {
            if (chosen.contains(item)) {
                continue;
            }
            if (give_up()) {
                return;
            }
            if (const std::optional<double> found = score_of(problem, chosen, item)) {
                visit(flip_move{item}, *found);
            }
        }
    }

    // Nothing if the item's entry would not lower the cost.
    template <class Problem>
    std::optional<double> score_of(const Problem& problem, const solution_of<Problem>& chosen, int item) {
        const auto no_gain = [](const cost_of<Problem>& delta) { return !(delta < cost_of<Problem>{}); };
        const flip_move move{item};
        if (is_fixed(problem, item)) {
            return std::nullopt;
        }
        if constexpr (greedy_scoring_for<Problem, flip_move>) {
            if (const auto delta = delta_unless(flips{}, problem, chosen, move, no_gain);
                delta && !no_gain(*delta)) {
                return problem.greedy_score(chosen, move);
            }
        } else {
            highest_.resize(chosen.size());
            const cost_of<Problem> delta = flips{}.delta(problem, chosen, move);
            const double amount = as_score(delta);
            if (!no_gain(delta)) {
                return score(highest_[item], amount);
            }
            if (constrained_problem<Problem> && std::isfinite(amount)) {
                highest_[item] = std::max(highest_[item], amount);
            }
        }
        return std::nullopt;
    }

private:
    // An item whose price is still unknown comes after all others, in the order of the deltas.
    static double score(double price, double delta) { return price > 0 ? delta / price : 1 / (1 - delta); }

    std::vector<double> highest_;
};

} // namespace detail

/// The greedy form of any problem on an encoding, which needs nothing but the problem's deltas.
///
/// A subset starts empty, and takes in items for as long as one lowers the cost. Any other encoding starts as
/// the problem's `initial_solution`, and settles one item after the other: it chooses the item's value, or
/// the element's place among those that are settled.
struct item_by_item {
    /// A solution under construction, as `begin` returns it; see `builder_for`.
    template <startable_problem Problem>
    class builder {
        using moves_type = detail::basic_moves<Problem>;
        using move_type = move_of<moves_type>;
        static constexpr bool grows = std::same_as<moves_type, flips>;

    public:
        /// Nothing stands for leaving the item as it is.
        using element_type = std::optional<move_type>;

        builder(const Problem& problem, random_like auto& random, detail::entry_ranking& ranking)
            : problem_(problem), ranking_(ranking), solution_(problem.initial_solution(random)),
              items_(solution_.size()) {
            if constexpr (grows) {
                for (int item = 0; item < solution_.size(); ++item) {
                    if (solution_.contains(item) && !is_fixed(problem, item)) {
                        add(flip_move{item});
                    }
                }
            } else if constexpr (!std::same_as<moves_type, insertions> && !std::same_as<moves_type, swaps>) {
                items_ = items_.randomized(random);
            }
        }

        template <std::invocable<const element_type&, double> Visitor>
        void for_each_element(Visitor visit) const {
            if constexpr (grows) {
                ranking_.for_each_useful(problem_, solution_, visit, [] { return false; });
            } else if (settled_ < solution_.size()) {
                visit(std::nullopt, 0.0);
                moves_type{}.for_each_at(problem_, solution_, items_[settled_], [&](const move_type& move) {
                    if (respects_settled(move)) {
                        visit(move,
                              as_score<cost_of<Problem>>(moves_type{}.delta(problem_, solution_, move)));
                    }
                });
            }
        }

        void add(const element_type& move) {
            if (move) {
                moves_type{}.apply(problem_, solution_, *move);
            }
            ++settled_;
        }

        solution_of<Problem> finish() { return std::move(solution_); }

    private:
        [[nodiscard]] bool respects_settled(const move_type& move) const {
            if constexpr (std::same_as<move_type, insert_move>) {
                return move.to <= settled_;
            } else if constexpr (std::same_as<move_type, swap_move>) {
                return move.first >= settled_ && move.second >= settled_;
            } else {
                return true;
            }
        }

        const Problem& problem_;
        detail::entry_ranking& ranking_;
        solution_of<Problem> solution_;
        permutation items_; // In the order in which they are settled.
        int settled_ = 0;
    };

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <run_like Run>
        requires encoded<solution_of<Run>>
    builder<problem_of<Run>> begin(Run& run) const {
        return {run.problem(), run.random(), run.template scratch<detail::entry_ranking>()};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
