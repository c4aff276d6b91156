#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/declared/orders/detail/places.hpp>
#include <hillwalk/policies/pivot.hpp>
#include <hillwalk/search/detail/best_guard.hpp>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// The items that a descent has yet to look at. Each round takes them in a random order.
class item_rounds {
public:
    void start_over(int items, int lists) {
        now_.clear();
        later_.clear();
        is_due_.assign(items, 0);
        is_whole_.assign(lists + 1, 0);
    }

    void add_list(const auto& solution, int list) {
        if (std::exchange(is_whole_[list], 1) == 0) {
            add(list_of(solution, list));
        }
    }

    void add(std::span<const int> items) {
        for (const int item : items) {
            if (std::exchange(is_due_[item], 1) == 0) {
                later_.push_back(item);
            }
        }
    }

    int next(const auto& solution, random_like auto& random) {
        if (now_.empty()) {
            std::swap(now_, later_);
            random.shuffle(now_);
        }
        if (now_.empty()) {
            return no_item;
        }
        const int item = now_.back();
        now_.pop_back();
        is_due_[item] = is_whole_[list_holding(solution, item)] = 0;
        return item;
    }

private:
    std::vector<int> now_;
    std::vector<int> later_;
    std::vector<char> is_due_;
    std::vector<char> is_whole_; // For each list, that all its items have just been added.
};

} // namespace detail

/// The descent for an `order_problem`. It puts one item after the other in its best place, and if it has no
/// better one, tries its swaps. Where the largest list counts, it also makes the moves that even the lists
/// out, if they cost nothing.
///
/// After a `logged` perturbation it looks only at what has changed, and an item also goes to a place that is
/// as good as its own. Otherwise it ends where no item has a move to make.
struct order_descent {
    /// After a `logged` perturbation, it looks at all the items of a list that has changed, and of the
    /// largest, if they are no more than this. Of a longer list it looks at those beside the changes.
    int longest_whole = 200;

    /// Improves `current` until no item that it looks at has a better place, or the run is interrupted.
    template <run_like Run>
        requires order_problem<problem_of<Run>>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::descend_without_losing_best(current, run, [&] {
            const bool is_local = current.solution.touched().recording();
            const auto pass = [&] { return descend(current, run, is_local); };
            // On one list, a pass has looked at every item since the last gain.
            while (observed<order_descent>(current.solution, run, pass) && !is_local &&
                   detail::list_count_of(current.solution) > 1) {
            }
        });
    }

private:
    // Says whether it has gained anything.
    template <class Run>
    bool descend(scored_of<Run>& current, Run& run, bool is_local) const {
        auto& solution = current.solution;
        const int count = detail::list_count_of(solution);
        auto& rounds = run.template scratch<detail::item_rounds>();
        rounds.start_over(solution.size(), count);
        const auto is_short = [&](std::span<const int> items) {
            return !is_local || std::ssize(items) <= longest_whole;
        };
        const auto wake_list = [&](int list) {
            if (is_short(detail::list_of(solution, list))) {
                rounds.add_list(solution, list);
            }
        };
        // Makes the items due that the changes since an entry of the log may concern.
        const auto wake = [&](std::size_t logged) {
            const auto touched = std::span(solution.touched().items()).subspan(logged);
            for (const int item : touched) {
                wake_list(detail::list_holding(solution, item));
            }
            rounds.add(touched);
            if (detail::leaves_items_out(solution)) {
                wake_list(count);
            }
            if (const auto largest = detail::largest_list_of(run.problem(), solution); is_short(largest)) {
                rounds.add(largest);
            }
        };
        for (int list = 0; list < count && !is_local; ++list) {
            wake_list(list);
        }
        if constexpr (detail::is_on_lists<problem_of<Run>>) {
            // Any item that is left out may fit the room that a perturbation has made.
            constexpr int most_candidates = 50;
            const auto out = solution.left_out();
            for (int turn = 0; turn < std::min<int>(most_candidates, out.size()); ++turn) {
                rounds.add(out.subspan(
                    std::ssize(out) > most_candidates ? run.random().below(out.size()) : turn, 1));
            }
        }
        wake(is_local ? 0 : solution.touched().items().size());
        bool gained = false;
        for (int item = 0; (item = rounds.next(solution, run.random())) != no_item && !run.interrupted();) {
            const int from = detail::list_holding(solution, item);
            const std::size_t logged = solution.touched().items().size();
            if (!is_fixed(run.problem(), detail::index_named(solution, item)) &&
                improve(item, current, run, is_local)) {
                gained = true;
                wake_list(from);
                wake_list(detail::list_holding(solution, item));
                wake(logged);
            }
        }
        return gained;
    }

    template <class Run>
    static bool improve(int item, scored_of<Run>& current, Run& run, bool sideways) {
        using problem_type = problem_of<Run>;
        if (make(detail::single_moves<problem_type>{},
                 detail::best_place(current.solution, item, nullptr, run), current, run, sideways)) {
            return true;
        }
        if constexpr (detail::is_on_lists<problem_type> ||
                      !detail::prices_all_places_at_once<problem_type>()) {
            return make(detail::swaps_of<problem_type>{}, best_swap(current.solution, item, run), current,
                        run, false);
        } else {
            return false;
        }
    }

    template <class Run>
    HILLWALK_NOINLINE static auto best_swap(const solution_of<Run>& solution, int item, Run& run) {
        using problem_type = problem_of<Run>;
        const auto& problem = run.problem();
        detail::best_of_moves<swap_move, cost_of<Run>> best;
        detail::swaps_of<problem_type>{}.for_each_at(
            problem, solution, detail::index_named(solution, item), [&](swap_move move) {
                if (!detail::prices_all_places_at_once<problem_type>() ||
                    solution[move.first] != solution[move.second]) {
                    best.offer(problem, solution, move, run.random());
                }
            });
        run.count_evaluations(best.tried);
        return best;
    }

    // Makes the move if it pays, or `sideways` if it costs nothing. Says whether it has paid.
    template <class Run>
    static bool make(const auto& moves, const auto& best, scored_of<Run>& current, Run& run, bool sideways) {
        const cost_of<Run> before = current.cost;
        const bool pays = detail::lowers(before, best.delta);
        if (!best.move || !(pays || sideways)) {
            return false;
        }
        constexpr bool is_smoothed = detail::has_largest_list<problem_of<Run>>();
        const cost_of<Run> delta =
            is_smoothed ? run.problem().delta(current.solution, *best.move) : best.delta;
        if (cost_of<Run>{} < delta) {
            return false;
        }
        apply_move(moves, *best.move, delta, current, run);
        // A `meet` that errs on a rare list must not keep the descent going for ever.
        return pays && (is_smoothed ? !run.inexact_deltas() : improves(current.cost, before));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
