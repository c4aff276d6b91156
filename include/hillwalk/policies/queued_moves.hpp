#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/policies/candidate_list.hpp>
#include <hillwalk/policies/detail/tournament.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace hillwalk {
namespace detail {

// Each item's best allowed move, as of when the item was last priced.
template <class Neighborhood, class Run>
class move_queue {
public:
    template <class Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              bool fresh, int refresh, bool local) {
        const auto& problem = run.problem();
        const int items = problem.item_count();
        const auto price = [&](int item) { price_item(moves, solution, run, chooser, item); };
        const auto price_all = [&] {
            for (int item = 0; item < items && !run.interrupted(); ++item) {
                price(item);
            }
        };
        ++round_;
        touch_log& log = problem.touched(solution);
        const auto price_touched = [&] {
            while (const std::optional<int> item = log.next_for(*this)) {
                price(*item);
            }
        };
        if (fresh || !log.recording()) {
            clear(items);
            if (local && log.recording() && !log.items().empty()) {
                price_touched();
            } else if (local && items > 0) {
                price(run.random().below(items));
            } else {
                price_all();
            }
        } else {
            price_touched();
            for (int left = std::min<int>(refresh, std::ssize(members_)); left > 0; --left) {
                next_in_turn_ = (next_in_turn_ + 1) % members_.size();
                price(members_[next_in_turn_]);
            }
        }
        log.restart(/*thorough=*/true);

        if (!settle(price)) {
            // No move is within the limit. Then any will do, of another item if need be.
            const double usual = std::exchange(limit_, HUGE_VAL);
            for (int left = local && items > 0 ? further_seeds : 0; left > 0 && !settle(price); --left) {
                price(run.random().below(items));
            }
            if (!settle(price)) {
                price_all();
            }
            limit_ = usual;
            if (!settle(price)) {
                // Every move is tabu, and the chooser takes the least bad.
                for (int item = 0; item < items && !run.interrupted(); ++item) {
                    moves.for_each_at(problem, solution, item, [&](const move_of<Neighborhood>& move) {
                        return show_move(moves, move, problem, solution, chooser);
                    });
                }
                return;
            }
        }
        const entry& best = entries_[scores_.winner()];
        chooser.offer(*best.move, best.delta);
        limit_ = std::max(forgetting * limit_, slack * scores_.least());
    }

private:
    // The limit rises to `slack` times a worsening that was taken, and falls by `forgetting` in each
    // iteration.
    static constexpr double slack = 1.5;
    static constexpr double forgetting = 0.995;
    static constexpr int further_seeds = 3;

    struct entry {
        std::optional<move_of<Neighborhood>> move;
        cost_of<Run> delta{};
        std::int64_t priced_in = 0; // The last scan that evaluated it, or 0.
    };

    void clear(int items) {
        if (std::ssize(entries_) != items) {
            entries_.assign(items, {});
            scores_.reset(items);
            members_.clear();
        }
        for (const int item : members_) {
            entries_[item].priced_in = 0;
            scores_.set(item, HUGE_VAL);
        }
        members_.clear();
    }

    // The best score in the queue may be stale, so it evaluates that item again, until the best is one of
    // this scan. False if no item has a move.
    bool settle(const auto& price) {
        while (scores_.least() < HUGE_VAL && entries_[scores_.winner()].priced_in != round_) {
            price(scores_.winner());
        }
        return scores_.least() < HUGE_VAL;
    }

    template <class Chooser>
    HILLWALK_NOINLINE void price_item(const Neighborhood& moves, const solution_of<Run>& solution, Run& run,
                                      const Chooser& chooser, int item) {
        entry& best = entries_[item];
        if (std::exchange(best.priced_in, round_) == 0) {
            members_.push_back(item);
        }
        double least = HUGE_VAL;
        const auto consider = [&](const move_of<Neighborhood>& move) {
            const cost_of<Run> delta = moves.delta(run.problem(), solution, move);
            if (as_number(delta) < least) {
                if (const double score = chooser.score(move, delta); score < least) {
                    least = score;
                    best.move = move;
                    best.delta = delta;
                }
            }
            return true;
        };
        if (!run.interrupted()) {
            moves.for_each_at(run.problem(), solution, item,
                              limited_visitor{consider, [&] { return std::min(least, limit_); }});
        }
        scores_.set(item, least);
    }

    std::vector<entry> entries_;
    tournament scores_;
    std::int64_t round_ = 0;
    std::vector<int> members_; // The items that have been priced.
    std::size_t next_in_turn_ = 0;
    double limit_ = 0; // Somewhat above the worsenings that the search has lately had to accept.
};

} // namespace detail

/// The candidate list for tabu search on large problems. It keeps each item's best allowed move in a priority
/// queue (after Zachariadis and Kiranoudis 2010). An iteration evaluates only the moves of the items that the
/// last move touched, so it takes about the same time on a problem of any size. A move is evaluated once more
/// before it is taken.
struct queued_moves {
    /// How many other items are evaluated in each iteration, in turn, since their moves too may have become
    /// better or ceased to be tabu. At least 0.
    int refresh = 2;
    /// Whether the queue begins in one place, not with all items, and grows only by those that moves touch.
    /// The place is that of the last perturbation, or else a random item. That suits a search with
    /// `elite_returns`: after each return it explores another region in depth.
    bool local = false;

    /// Updates the queue and shows the chooser its best move. `fresh` is as for `all_moves`. Throws
    /// `invalid_setting` for a negative `refresh`.
    template <part Neighborhood, run_like Run, move_chooser_for<Neighborhood, Run> Chooser>
    void scan(const Neighborhood& moves, const solution_of<Run>& solution, Run& run, Chooser& chooser,
              bool fresh) const {
        static_assert(itemized_for<Neighborhood, problem_of<Run>> && tracked_problem<problem_of<Run>> &&
                          detail::scalar_cost<cost_of<Run>>,
                      "hillwalk: queued_moves needs a cost that is one number, the problem's 'touched' and "
                      "'item_count', and the neighborhood's 'for_each_at'");
        detail::check_setting(refresh >= 0, "queued_moves: refresh must not be negative");
        run.template scratch<detail::move_queue<Neighborhood, Run>>().scan(moves, solution, run, chooser,
                                                                           fresh, refresh, local);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
