#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/encodings/detail/order_change.hpp>
#include <hillwalk/encodings/detail/surrogate.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/ordering_problem.hpp>
#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/search/detail/annealing.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace hillwalk {
namespace detail {

// A temperature that follows the share of the tries that should go uphill. It falls with each climb and rises
// with each try, by steps that shrink as it settles (Robbins and Monro 1951).
class tracking_temperature {
public:
    // 0 until enough worsenings have been seen. It begins at the least of those.
    [[nodiscard]] double value() const { return seen_ < first_sample ? 0 : value_; }

    void record(double worse_by, bool accepted, double wanted_share) {
        constexpr double first_step = 0.3;
        constexpr double least_step = 0.01;
        constexpr double widest_range = 1e6;
        if (seen_ < first_sample) {
            if (worse_by > 0 && std::isfinite(worse_by)) {
                ++seen_;
                value_ = std::min(value_, worse_by);
                highest_ = std::max(highest_, widest_range * worse_by);
            }
            return;
        }
        wanted_ += wanted_share;
        const double step = std::max(least_step, first_step / std::sqrt(1 + wanted_));
        // Where no move is worse, or only infinitely so, it would otherwise rise for ever.
        value_ =
            std::min(highest_, value_ * (1 + (step * (wanted_share - (accepted && worse_by > 0 ? 1 : 0)))));
    }

private:
    static constexpr int first_sample = 50;

    double value_ = HUGE_VAL;
    double highest_ = 0;
    double wanted_ = 0; // Climbs, so far.
    int seen_ = 0;
};

// It outlasts one search, since a race or a run in rounds makes several.
struct screening_model : linear_surrogate<32749> {};

} // namespace detail

/// Simulated annealing for an order whose cost takes long to compute. It learns from each delta to guess
/// those of other moves, and evaluates only the most promising of several. The guess goes by the kind and the
/// length of a move, by where it acts, and by which elements it makes neighbors or moves earlier. Its moves
/// are insertions of an element or a block, swaps and reversals. It finds its temperatures as
/// `adaptive_annealing` does, and stays colder if the budget is small for the size of the order.
template <stop_rule Stop = budget_share>
struct screened_annealing {
    /// The moves that are drawn for each that is evaluated, at least 1.
    int candidates = 8;
    /// The share of the evaluated moves that should be accepted worsenings at the start. Above 0 and below 1.
    double start_uphill_share = 0.018;
    /// The same at the end. Above 0, and at most `start_uphill_share`.
    double end_uphill_share = 0.0018;
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// The moves that one iteration evaluates.
    static constexpr int moves_per_iteration = 1000;
    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 100;

    /// Runs the search from `current`, and leaves the best solution there. Throws `invalid_setting` for a
    /// setting outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(
            ordering_problem<problem_of<Run>> && detail::prices_move<problem_of<Run>, swap_move> &&
                detail::prices_move<problem_of<Run>, block_move>,
            "hillwalk: screened_annealing needs a permutation or a multipermutation, a cost that is one "
            "number, and deltas for swap_move and block_move");
        detail::check_setting(candidates >= 1 && 0 < end_uphill_share &&
                                  end_uphill_share <= start_uphill_share && start_uphill_share < 1,
                              "screened_annealing needs candidates >= 1 and 0 < end_uphill_share <= "
                              "start_uphill_share < 1");
        auto& model = run.template scratch<detail::screening_model>();
        detail::tracking_temperature temperature;
        loop steps(current, run, stop, patience);
        while (current.solution.size() > 1 && steps.next()) {
            const double uphill_share = share_at(steps, current.solution.size());
            for (int left = moves_per_iteration; left > 0 && !run.interrupted(); --left) {
                const auto change = most_promising(model, current.solution, run.random());
                if (!change) {
                    continue;
                }
                const auto try_move = [&]<class Move>(const Move& move) {
                    const detail::encoded_moves<Move> moves{};
                    if (!allows(run.problem(), current.solution, move)) {
                        learn(model, current.solution, *change, HUGE_VAL, temperature.value());
                        return;
                    }
                    const cost_of<Run> delta = moves.delta(run.problem(), current.solution, move);
                    run.count_evaluations(1);
                    const double worse_by = worsening(delta, cost_of<Run>{});
                    learn(model, current.solution, *change, worse_by, temperature.value());
                    // From a NaN or an infinite cost, any move may be a way out.
                    const bool accepted = worse_by <= temperature.value() * run.random().exponential() ||
                                          detail::is_forbidden(current.cost);
                    temperature.record(worse_by, accepted, uphill_share);
                    if (accepted && !(steps.would_keep(current.cost) &&
                                      detail::save_best(moves, move, delta, current, run, steps))) {
                        apply_move(moves, move, delta, current, run);
                    }
                };
                if (change->what == detail::order_change::kind::swap) {
                    try_move(swap_move{change->from, change->to});
                } else {
                    try_move(change->as_block_move());
                }
            }
            steps.offer(current);
        }
        steps.finish();
    }

private:
    // A search that cannot try each move many times has no time to undo its climbs.
    [[nodiscard]] double share_at(const auto& steps, double size) const {
        constexpr double ample_sweeps = 20;
        const double used = steps.budget_used();
        const double done = static_cast<double>(steps.iterations()) * moves_per_iteration;
        const double tries = done > 0 && used > 0 ? done / used : moves_per_iteration;
        return geometric_schedule{}(start_uphill_share, end_uphill_share, used) *
               std::min(1.0, tries / (ample_sweeps * size * size));
    }

    std::optional<detail::order_change> most_promising(const detail::screening_model& model,
                                                       const detail::ordering& order, auto& random) const {
        // Now and then a move is taken unseen, so that a wrong guess does not last.
        constexpr double unscreened_share = 0.2;
        constexpr int draws_for_each = 4; // Some give no move.
        std::optional<detail::order_change> best;
        double least = HUGE_VAL;
        int left = random.chance(unscreened_share) ? 1 : candidates;
        for (auto draws = std::int64_t{draws_for_each} * left; left > 0 && draws > 0; --draws) {
            if (const auto change = detail::draw_change(order, random)) {
                --left;
                if (const double guess = model.guess(detail::change_features{order, *change});
                    guess < least) {
                    best = change;
                    least = guess;
                }
            }
        }
        return best;
    }

    // It learns the logarithm of the delta in temperatures, since all large worsenings are equally useless. A
    // move that changes nothing counts as slightly bad, or it would try no others.
    static void learn(detail::screening_model& model, const detail::ordering& order,
                      const detail::order_change& change, double worse_by, double temperature) {
        constexpr double rate = 0.3;
        constexpr double no_change = 0.5;
        constexpr double farthest = 1e4; // In temperatures.
        if (temperature > 0) {
            const double size = std::log1p(std::min(farthest, std::abs(worse_by) / temperature));
            model.learn(detail::change_features{order, change},
                        worse_by == 0 ? no_change : (worse_by < 0 ? -size : size), rate);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
