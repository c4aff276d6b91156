#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/encodings/item_by_item.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {

/// A quick greedy form for a subset. As `item_by_item` does, it starts empty and takes in items for as long
/// as one lowers the cost. But it keeps their scores in a heap, and in each step renews only those at the top
/// (Minoux 1978). That finds the best items wherever an entry never makes another more attractive, as in a
/// cover or a knapsack.
struct lazy_entries {
    int count = 8; ///< How many candidates it lists in each step, at least 1.

    /// A solution under construction, as `begin` returns it; see `builder_for`.
    template <run_like Run>
    class builder {
    public:
        using element_type = flip_move;

        builder(Run& run, int count)
            : run_(run), ranking_(run.template scratch<detail::entry_ranking>()),
              chosen_(run.problem().initial_solution(run.random())), count_(count) {
            for (int item = 0; item < chosen_.size(); ++item) {
                if (chosen_.contains(item) && !is_fixed(run.problem(), item)) {
                    flips{}.apply(run.problem(), chosen_, flip_move{item});
                }
            }
            renew();
        }

        template <std::invocable<const flip_move&, double> Visitor>
        void for_each_element(Visitor visit) const {
            for (const entry& each : listed_) {
                visit(flip_move{each.item}, each.score);
            }
        }

        void add(flip_move move) {
            flips{}.apply(run_.problem(), chosen_, move);
            ++step_;
            for (const entry& each : listed_) {
                if (each.item != move.item) {
                    push(each);
                }
            }
            listed_.clear();
            renew();
        }

        solution_of<Run> finish() { return std::move(chosen_); }

    private:
        struct entry {
            double score;
            double lot; // Breaks ties.
            int item;
            int step; // In which the score was computed.

            // The heap has its greatest entry on top.
            friend bool operator<(const entry& left, const entry& right) {
                return left.score > right.score || (left.score == right.score && left.lot > right.lot);
            }
        };

        void push(const entry& each) {
            heap_.push_back(each);
            std::push_heap(heap_.begin(), heap_.end());
        }

        void rate(int item) {
            run_.count_evaluations(1);
            if (const std::optional<double> score = ranking_.score_of(run_.problem(), chosen_, item)) {
                push({std::isnan(*score) ? HUGE_VAL : *score, run_.random().uniform(), item, step_});
            }
        }

        void list_best() {
            while (!heap_.empty() && std::ssize(listed_) < count_ && !run_.interrupted()) {
                std::pop_heap(heap_.begin(), heap_.end());
                const entry top = heap_.back();
                heap_.pop_back();
                if (top.step == step_) {
                    listed_.push_back(top);
                } else {
                    rate(top.item);
                }
            }
        }

        void renew() {
            list_best();
            // An item that was of no use may have become useful.
            if (listed_.empty()) {
                for (int item = 0; item < chosen_.size() && !run_.interrupted(); ++item) {
                    if (!chosen_.contains(item)) {
                        rate(item);
                    }
                }
                list_best();
            }
        }

        Run& run_;
        detail::entry_ranking& ranking_;
        solution_of<Run> chosen_;
        std::vector<entry> heap_;
        std::vector<entry> listed_;
        int count_;
        int step_ = 0;
    };

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`. Throws
    /// `invalid_setting` for a count below 1.
    template <run_like Run>
        requires std::derived_from<solution_of<Run>, subset>
    builder<Run> begin(Run& run) const {
        detail::check_setting(count >= 1, "lazy_entries: the count must be at least 1");
        return {run, count};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
