#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/encodings/detail/priced_moves.hpp>
#include <hillwalk/encodings/item_by_item.hpp>

#include <algorithm>
#include <concepts>
#include <optional>
#include <vector>

// A ruin and a recreation for any problem on an encoding. An encoding has no value for "undecided", so the
// ruin unsettles items by random moves, and tells the recreation which they are.

namespace hillwalk {
namespace detail {

struct unsettled_items {
    std::vector<int> names;
};

} // namespace detail

/// The ruin for any problem on an encoding, to be followed by a `greedy_recreation`. It draws a few items at
/// random. Those of a subset are members, and leave it; any others get a random value or place.
struct item_ruin {
    int most = 10; ///< The most items in one ruin, at least 1. The number is drawn uniformly.

    /// Changes the items, and notes them for the recreation. Throws `invalid_setting` if `most` is below 1.
    template <run_like Run>
        requires encoded<solution_of<Run>>
    void ruin(solution_of<Run>& solution, Run& run) const {
        detail::check_setting(most >= 1, "item_ruin: most must be at least 1");
        // No insertion takes an element past a fixed position.
        using moves_type =
            std::conditional_t<fixing_problem<problem_of<Run>> &&
                                   std::same_as<detail::basic_moves<problem_of<Run>>, insertions>,
                               swaps, detail::basic_moves<problem_of<Run>>>;
        std::vector<int>& names = run.template scratch<detail::unsettled_items>().names;
        const int size = solution.size();
        for (int left = std::min(size, run.random().between(1, most)); left > 0; --left) {
            int index = detail::drawn_item(run.problem(), size, run.random());
            if constexpr (std::same_as<moves_type, flips>) {
                for (int draws = 0; draws < size && !solution.contains(index); ++draws) {
                    index = detail::drawn_item(run.problem(), size, run.random());
                }
            }
            if (const auto move = moves_type{}.sample_at(run.problem(), solution, index, run.random())) {
                names.push_back(detail::name_at(solution, index));
                moves_type{}.apply(run.problem(), solution, *move);
                if constexpr (!std::same_as<moves_type, detail::basic_moves<problem_of<Run>>>) {
                    names.push_back(detail::name_at(solution, index));
                }
            }
        }
    }
};

/// The recreation that follows an `item_ruin` or a `group_ruin`. A subset takes in the best item for as long
/// as one lowers the cost, and then drops the members that it is better without. In any other encoding, each
/// item that the ruin changed takes its best value or place.
struct greedy_recreation {
    /// The chance to overlook a value or a place, from 0 to below 1. Without it, a ruin would often just be
    /// undone.
    double blink = 0.1;
    /// The same for a subset: the mean share by which an item's entry is underrated. At least 0.
    double noise = 0.3;

    /// Rebuilds the solution. It never gives up at the ceiling. Throws `invalid_setting` for a setting
    /// outside its range.
    template <run_like Run>
        requires encoded<solution_of<Run>>
    bool recreate(solution_of<Run>& solution, Run& run, double /*ceiling*/) const {
        detail::check_setting(blink >= 0 && blink < 1 && noise >= 0,
                              "greedy_recreation needs 0 <= blink < 1 and noise >= 0");
        std::vector<int>& names = run.template scratch<detail::unsettled_items>().names;
        if constexpr (std::same_as<detail::basic_moves<problem_of<Run>>, flips>) {
            while (!run.interrupted_now() && admit_best(solution, run)) {
            }
            names.clear();
            for (int item = 0; item < solution.size(); ++item) {
                if (solution.contains(item)) {
                    names.push_back(item);
                }
            }
        }
        run.random().shuffle(names);
        for (const int name : names) {
            if (!run.interrupted()) {
                settle(solution, detail::index_named(solution, name), run);
            }
        }
        names.clear();
        return true;
    }

private:
    template <class Run>
    bool admit_best(solution_of<Run>& chosen, Run& run) const {
        std::optional<flip_move> best;
        double least = 0;
        // Where deltas are cheap, a look at the clock for each item would take longer than they do.
        const auto out_of_calls = [&] { return counting_problem<problem_of<Run>> && run.interrupted(); };
        auto& ranking = run.template scratch<detail::entry_ranking>();
        ranking.for_each_useful(
            run.problem(), chosen,
            [&](flip_move move, double score) {
                // Noise only makes a score worse, so most items need no random number.
                if (best && !(score < least)) {
                    return;
                }
                const double factor = 1 + (noise * run.random().exponential());
                score = score > 0 ? score * factor : score / factor;
                if (!best || score < least) {
                    best = move;
                    least = score;
                }
            },
            out_of_calls);
        run.count_evaluations(chosen.size());
        if (best) {
            flips{}.apply(run.problem(), chosen, *best);
        }
        return best.has_value();
    }

    template <class Run>
    void settle(solution_of<Run>& solution, int index, Run& run) const {
        using moves_type = detail::basic_moves<problem_of<Run>>;
        const moves_type moves;
        std::optional<move_of<moves_type>> best;
        cost_of<Run> least{};
        moves.for_each_at(run.problem(), solution, index, [&](const move_of<moves_type>& move) {
            const cost_of<Run> delta = moves.delta(run.problem(), solution, move);
            if (delta < least && !(best && run.random().chance(blink))) {
                best = move;
                least = delta;
            }
            run.count_evaluations(1);
            return !run.interrupted();
        });
        if (best) {
            moves.apply(run.problem(), solution, *best);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
