#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/detail/priced_moves.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace hillwalk::detail {

// The two kinds of step of a `weighting` search, and its memory.
template <class Run>
class weighting_walk {
    using problem_type = problem_of<Run>;
    // An insertion would change too many items for one of them to answer for it.
    using moves_type = std::conditional_t<std::same_as<basic_moves<problem_type>, insertions>, swaps,
                                          basic_moves<problem_type>>;
    using move_type = move_of<moves_type>;

public:
    weighting_walk(solution_of<Run>& solution, Run& run)
        : problem_(run.problem()), solution_(solution), run_(run),
          changed_at_(solution.size(), -longest_tenure), listed_(solution.size(), 1) {
        problem_.refresh(solution);
        for (int item = 0; item < solution.size(); ++item) {
            costly_.push_back(item);
        }
    }

    [[nodiscard]] double objective() const { return problem_.terms().template total<false>(solution_.cache); }
    [[nodiscard]] int broken_count() const { return problem_.terms().broken_count(solution_.cache); }

    // How many moves `mend` has tried.
    [[nodiscard]] std::int64_t tried() const { return tried_; }

    // From now on `mend` ignores the objective, and makes the best of the first few moves that mend anything.
    void hurry() { hurried_ = true; }

    // Draws a broken row, and makes the move of its items that mends most for what it adds to the objective.
    // Then the rows that are still broken gain weight. No move adds as much as `allowance`.
    void mend(double allowance = HUGE_VAL) {
        const auto& terms = problem_.terms();
        const double at_stake = terms.template total<true>(solution_.cache);
        const double least_price = free_share * finest_share(problem_) * problem_.typical_change();
        choice<move_type> best;
        choice<swap_move> best_swap;
        int looks_left = most_looks;
        int menders_left = hurried_ ? few_menders : most_looks;
        std::int64_t tried = 0;
        const auto consider = [&](auto& leader, int item, const auto& move) {
            ++tried;
            const auto step = step_of(solution_.plain(), move);
            const double added = hurried_ ? 0 : terms.template delta<false>(solution_.cache, step);
            const double price = std::max(least_price, added);
            // Most moves could not win even if they mended everything.
            if (at_stake >= leader.merit * price && added < allowance) {
                --looks_left;
                const double merit = -terms.template delta<true>(solution_.cache, step) / price;
                if (merit > 0) {
                    --menders_left;
                    offer(leader, {move, merit, item});
                }
            }
        };
        const std::int64_t tabu_from = steps_ - run_.random().below(longest_tenure);
        terms.with_broken_row(
            solution_.cache, solution_, run_.random().below(broken_count()), [&](int count, auto item_at) {
                for (int left = count, rank = run_.random().below(count);
                     left > 0 && looks_left > 0 && menders_left > 0; --left) {
                    rank = rank + 1 < count ? rank + 1 : 0;
                    if (const int item = item_at(rank); item != no_item && changed_at_[item] < tabu_from) {
                        moves_type{}.for_each_at(problem_, solution_, item,
                                                 [&](const move_type& move) { consider(best, item, move); });
                        if constexpr (problem_type::limits_groups) {
                            // A swap is needed only where no single move mends.
                            if (!hurried_ || !best.move) {
                                for_each_free_swap(item, tabu_from,
                                                   [&](swap_move move) { consider(best_swap, item, move); });
                            }
                        }
                    }
                }
            });
        run_.count_evaluations(tried);
        tried_ += tried;
        last_mended_ = best.move ? best.item : no_item;
        if constexpr (problem_type::limits_groups) {
            if (best_swap.merit > best.merit) {
                last_mended_ = best_swap.item;
                best.move.reset();
                make(best_swap);
            }
        }
        if constexpr (problem_type::limits_groups) {
            // Where too many groups are in use, no move of one item shows that it is on the way to fewer.
            if (!best.move && !best_swap.move && problem_.counts_groups()) {
                close_group_if_that_mends();
            }
        }
        make(best);
        ++steps_;
        terms.raise_broken(solution_.cache, solution_, 1, 1);
    }

    // Makes the move that breaks least for what it takes off the objective, and says whether there was one.
    bool economize() {
        choice<move_type> best;
        best.merit = -HUGE_VAL;
        // Where the objective ties items together, a move may have made another item costly.
        enlist(run_.random().below(solution_.size()));
        const auto size = [&] { return static_cast<int>(costly_.size()); };
        for (int looks = 0, place = run_.random().below(size()); looks < std::min(size(), most_costly);) {
            place = place < size() ? place : 0;
            if (consider_savings(costly_[place], best)) {
                ++place;
                ++looks;
            } else {
                listed_[costly_[place]] = 0;
                costly_[place] = costly_.back();
                costly_.pop_back();
            }
        }
        make(best);
        return best.move.has_value();
    }

    void make_random_move() {
        make(choice<move_type>{.move = moves_type{}.sample(problem_, solution_, run_.random())});
    }

    // Empties the smaller of two random groups into the others that are in use, whatever that breaks. Where
    // the objective counts groups, no single move would show that it is on the way to a saving.
    void close_group() {
        std::vector<int> sizes(solution_.group_count());
        for (const int group : solution_) {
            ++sizes[group];
        }
        const int one = solution_[run_.random().below(solution_.size())];
        const int other = solution_[run_.random().below(solution_.size())];
        const int closed = sizes[one] < sizes[other] ? one : other;
        for (int item = 0; item < solution_.size(); ++item) {
            if (solution_[item] == closed) {
                choice<move_type> best{.merit = -HUGE_VAL};
                moves_type{}.for_each_at(problem_, solution_, item, [&](const move_type& move) {
                    if (sizes[move.group] > 0) {
                        const auto step = step_of(solution_.plain(), move);
                        offer(best,
                              {move, -problem_.terms().template delta<true>(solution_.cache, step), item});
                    }
                });
                make(best);
            }
        }
    }

private:
    template <class Move>
    struct choice {
        std::optional<Move> move{};
        double merit = 0;
        int item = 0;
    };

    static constexpr int longest_tenure = 4;
    static constexpr int most_looks = 2000;    // At the constraints, in one `mend`.
    static constexpr int few_menders = 16;     // Are enough to choose from in a hurry.
    static constexpr int most_partners = 1000; // For the swaps of one item.
    static constexpr int most_costly = 200;    // Items that one `economize` looks at.
    static constexpr double free_share =
        1e-3; // Of a usual change: a move that costs less counts as costing this.

    void close_group_if_that_mends() {
        const auto violation = [&] { return problem_.terms().template total<true>(solution_.cache); };
        const double before = violation();
        const solution_of<Run> kept = solution_;
        close_group();
        if (!(violation() < before)) {
            solution_ = kept;
        }
    }

    // Of two equal moves, that of the item which has been left alone for longer.
    template <class Move>
    void offer(choice<Move>& best, const choice<Move>& other) const {
        if (other.merit > best.merit ||
            (other.merit == best.merit && changed_at_[other.item] < changed_at_[best.item])) {
            best = other;
        }
    }

    // The item's swaps with a run of other items, but for those that have changed lately.
    void for_each_free_swap(int item, std::int64_t tabu_from, auto visit) const {
        const int size = solution_.size();
        for (int left = std::min(size, most_partners), other = run_.random().below(size); left > 0; --left) {
            other = other + 1 < size ? other + 1 : 0;
            if (solution_[other] != solution_[item] && changed_at_[other] < tabu_from &&
                allows(problem_, solution_, swap_move{item, other})) {
                visit(swap_move{item, other});
            }
        }
    }

    // Says whether any move of the item lowers the objective.
    bool consider_savings(int item, choice<move_type>& best) const {
        const auto& terms = problem_.terms();
        const bool just_changed = item == last_mended_;
        bool costly = false;
        std::int64_t tried = 0;
        moves_type{}.for_each_at(problem_, solution_, item, [&](const move_type& move) {
            const auto step = step_of(solution_.plain(), move);
            ++tried;
            if (const double saving = -terms.template delta<false>(solution_.cache, step); saving > 0) {
                costly = true;
                if (!just_changed) {
                    offer(best, {move, -terms.template delta<true>(solution_.cache, step) / saving, item});
                }
            }
        });
        run_.count_evaluations(tried);
        return costly;
    }

    void make(const auto& chosen) {
        if (chosen.move) {
            const auto step = step_of(solution_.plain(), *chosen.move);
            for (int index = 0; index < step.size(); ++index) {
                changed_at_[step[index].item] = steps_;
                enlist(step[index].item);
            }
            problem_.apply(solution_, *chosen.move);
            run_.count_move();
            if constexpr (checks_moves) {
                check_cost<moves_type>(problem_, solution_, problem_.cached_cost(solution_), "a move",
                                       "cached_cost");
            }
        }
    }

    void enlist(int item) {
        if (std::exchange(listed_[item], 1) == 0) {
            costly_.push_back(item);
        }
    }

    const problem_type& problem_;
    solution_of<Run>& solution_;
    Run& run_;
    std::vector<std::int64_t> changed_at_;
    std::vector<int> costly_; // The items that may have a move that lowers the objective.
    std::vector<int> listed_; // Whether each is among those.
    std::int64_t steps_ = 1;  // Counts the calls of `mend`.
    std::int64_t tried_ = 0;
    int last_mended_ = no_item;
    bool hurried_ = false;
};

} // namespace hillwalk::detail
