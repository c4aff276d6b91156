#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/run.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/scheduling/detail/rivals.hpp>
#include <hillwalk/scheduling/scheduling_problem.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

namespace hillwalk {
namespace detail {

// A schedule has too many features for an attribute each, so they share these by a hash.
inline constexpr attribute schedule_attributes = 1U << 15U;

inline attribute schedule_attribute(int task, std::int64_t feature) {
    return scrambled((static_cast<std::uint64_t>(feature) << 24U) + task) % schedule_attributes;
}

} // namespace detail

/// The neighborhood of `tasks` for any terms. A task passes others that compete with it, changes its mode, or
/// trades places with another. Each delta is exact, and computes the schedule from the first change on.
struct task_moves : detail::encoded_moves<task_move> {
    /// `for_each` lists only the short moves, and `sample` draws long ones too; see `partly_listed`.
    static constexpr bool lists_samples = false;

    /// Lists the moves of every task, or of the critical ones if only the makespan counts.
    template <problem_on_tasks Problem, visitor_of<task_move> Visitor>
    void for_each(const Problem& problem, const tasks& plan, Visitor visit) const {
        const bool only_critical = goals_of(problem).makespan_alone();
        for (int task = 0; task < plan.size(); ++task) {
            if (!only_critical || plan.chains(true).is_member[task] != 0) {
                for (const task_move& move : short_moves(plan, task)) {
                    if (!go_on(visit, move)) {
                        return;
                    }
                }
            }
        }
    }

    /// Draws a move, more often of a task that holds up a late one or the last.
    template <problem_on_tasks Problem>
    std::optional<task_move> sample(const Problem& problem, const tasks& plan,
                                    random_like auto& random) const {
        if (plan.size() == 0) {
            return std::nullopt;
        }
        const schedule_goals goals = goals_of(problem);
        const double critical_share = goals.makespan_alone() ? 0.7 : 0.5;
        if (random.chance(critical_share)) {
            if (const std::vector<int>& critical = plan.chains(goals.makespan_factor > 0).members;
                !critical.empty()) {
                return drawn_move(plan, critical[random.below(critical.size())], random);
            }
        }
        return drawn_move(plan, random.below(plan.size()), random);
    }

    /// Draws a move of one task; see `samplable_at_for`.
    template <problem_on_tasks Problem>
    std::optional<task_move> sample_at(const Problem& /*problem*/, const tasks& plan, int task,
                                       random_like auto& random) const {
        return drawn_move(plan, task, random);
    }

    /// An attribute is a task's starting at some time in some mode; see `attributed_for`.
    static attribute attribute_count(const problem_on_tasks auto& /*problem*/, const tasks& /*plan*/) {
        return detail::schedule_attributes;
    }
    /// The new starts of the moved task and of the one whose place it takes, if they differ.
    static void for_each_added(const problem_on_tasks auto& /*problem*/, const tasks& plan,
                               const task_move& move, visitor_of<attribute> auto visit) {
        for_each_shifted(plan, move, plan.step(move).after, visit);
    }
    /// Their old starts.
    static void for_each_dropped(const problem_on_tasks auto& /*problem*/, const tasks& plan,
                                 const task_move& move, visitor_of<attribute> auto visit) {
        for_each_shifted(plan, move, plan, visit);
    }

    /// Lists a few of the moves toward a guide: a task takes its mode there, or passes the tasks just before
    /// it that come after it there.
    static void for_each_step(const problem_on_tasks auto& /*problem*/, const tasks& plan, const tasks& guide,
                              visitor_of<task_move> auto visit) {
        // A path has more steps than there are tasks, and each candidate costs a whole schedule.
        int left = 6;
        for (int seen = 0; seen < plan.size() && left > 0; ++seen) {
            const int task = plan.order()[((plan.salt() >> 20U) + seen) % plan.size()];
            int place = plan.place(task);
            while (place > 0 && guide.place(plan.order()[place - 1]) > guide.place(task)) {
                --place;
            }
            if (place < plan.place(task) || plan.mode(task) != guide.mode(task)) {
                left = go_on(visit, task_move{task, guide.mode(task), place}) ? left - 1 : 0;
            }
        }
    }

    /// What those steps reduce: the tasks in another mode, and the pairs in another order.
    static double distance(const problem_on_tasks auto& /*problem*/, const tasks& plan, const tasks& guide) {
        std::int64_t count = 0;
        std::vector<int> seen(plan.size() + 1); // A Fenwick tree over the guide's places, from its last.
        for (const int task : plan.order()) {
            count += plan.mode(task) != guide.mode(task) ? 1 : 0;
            const int node = plan.size() - guide.place(task);
            for (int below = node - 1; below > 0; below &= below - 1) {
                count += seen[below];
            }
            for (int above = node; above <= plan.size(); above += above & -above) {
                ++seen[above];
            }
        }
        return static_cast<double>(count);
    }

    /// Tries to make a schedule feasible, by random moves that do not raise its cost. A declared problem's
    /// `repair` calls it.
    template <run_like Run>
    void repair(solution_of<Run>& plan, Run& run) const {
        // Each try computes a whole schedule, and the search that follows can mend the rest.
        constexpr int patience = 30;
        const auto& problem = run.problem();
        for (int idle = 0; idle < patience && !problem.feasible(plan) && !run.interrupted(); ++idle) {
            const std::optional<task_move> move = sample(problem, plan, run.random());
            if (move && !(cost_of<Run>{} < problem.delta(plan, *move))) {
                const double before = problem.terms().plain_violation(plan.cache);
                problem.apply(plan, *move);
                idle = problem.terms().plain_violation(plan.cache) < before ? 0 : idle;
            }
        }
    }

private:
    static std::vector<task_move> short_moves(const tasks& plan, int task) {
        constexpr int most_passed = 4;
        const detail::task_network& network = plan.network();
        std::vector<task_move> moves;
        if (network.is_pinned(task)) {
            return moves;
        }
        for (const int step : {-1, 1}) {
            int place = plan.place(task);
            for (int passed = 0; passed < most_passed; ++passed) {
                if (place = detail::next_rival(plan, task, place + step, step); place < 0) {
                    break;
                }
                moves.push_back({task, plan.mode(task), place});
            }
        }
        for (const int index : network.usable[task]) {
            const int mode = index - network.first_mode[task];
            if (mode != plan.mode(task)) {
                const auto gap = detail::gap_at(plan, network.modes[index].machine, plan.start(task));
                moves.push_back({task, mode,
                                 gap.before == task || gap.after == task
                                     ? plan.place(task)
                                     : detail::place_in(plan, task, gap)});
                for (const int other : {gap.before, gap.after}) {
                    if (other != plan.size() && other != task) {
                        moves.push_back({task, mode, plan.place(other), 0, other});
                    }
                }
                if (gap.before != plan.size() && gap.before != task) {
                    moves.push_back({task, mode, detail::place_in(plan, task, {plan.size(), gap.before})});
                }
            }
        }
        return moves;
    }

    // From 1 to about `most`. Each order of magnitude is as likely as the next.
    static int any_scale(int most, auto& random) {
        const int scale = 1 << random.below(static_cast<int>(std::bit_width(static_cast<unsigned>(most))));
        return scale + random.below(scale);
    }

    static std::optional<task_move> drawn_move(const tasks& plan, int task, auto& random) {
        // The shares of the draws that choose a mode anew, that trade places, and that take followers along.
        constexpr double new_modes = 0.7;
        constexpr double trades = 0.35;
        constexpr double blocks = 0.4;
        const detail::task_network& network = plan.network();
        if (network.is_pinned(task)) {
            return std::nullopt;
        }
        const auto modes = network.usable[task];
        // The lesser of two draws favors the short modes.
        const int index = modes.size() > 1 && random.chance(new_modes)
                              ? modes[std::min(random.below(modes.size()), random.below(modes.size()))]
                              : plan.table().mode[task];
        const int machine = network.modes[index].machine;
        const int step = random.chance(0.5) ? -1 : 1;
        task_move move{task, index - network.first_mode[task], plan.place(task)};
        int other = plan.size();
        if (machine != plan.machine(task) && machine != no_machine) {
            const double width =
                network.mean_duration * any_scale(1 + (plan.size() / network.work.machines), random);
            const auto gap = detail::gap_at(
                plan, machine, plan.start(task) + (step * static_cast<ticks>(width * random.uniform())));
            move.place = detail::place_in(plan, task, gap);
            other = step < 0 ? gap.after : gap.before;
        } else if (move.mode == plan.mode(task) || random.chance(0.5)) {
            const int target =
                std::clamp(move.place + (step * any_scale(plan.size(), random)), 0, plan.size() - 1);
            int place = detail::next_rival(plan, task, target, step);
            place = place >= 0 ? place : detail::next_rival(plan, task, target, -step);
            if (place >= 0 && place != move.place) {
                other = plan.order()[move.place = place];
            } else if (move.mode == plan.mode(task)) {
                return std::nullopt;
            }
        }
        const bool can_trade = other != plan.size() && (plan.machine(other) == plan.machine(task) ||
                                                        network.mode_on(other, plan.machine(task)) >= 0);
        if (can_trade && random.chance(trades)) {
            move.partner = other;
            move.place = plan.place(other);
        } else if (network.has_setups && machine != no_machine && random.chance(blocks)) {
            constexpr int most_followers = 7;
            move.followers = any_scale(most_followers, random);
        }
        return move;
    }

    static void for_each_shifted(const tasks& plan, const task_move& move, const tasks& shown, auto& visit) {
        const tasks& after = plan.step(move).after;
        const auto show = [&](int task) {
            if (after.start(task) != plan.start(task) || after.mode(task) != plan.mode(task)) {
                visit(detail::schedule_attribute(shown.table().mode[task], shown.start(task)));
            }
        };
        show(move.task);
        if (move.place != plan.place(move.task)) {
            show(plan.order()[move.place]);
        }
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
