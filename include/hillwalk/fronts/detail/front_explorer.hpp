#pragma once

#include <hillwalk/core/detail/pacer.hpp>
#include <hillwalk/core/detail/require.hpp>
#include <hillwalk/fronts/detail/front_builder.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

namespace hillwalk::detail {

// The problem on which a neighborhood lists and draws its moves. A `trade_off` has an overload, because some
// neighborhoods read the terms of a declared problem.
template <class Problem>
const Problem& source_of_moves(const Problem& problem) {
    return problem;
}

// The steps of a Pareto local search. Each offers the archive all neighbors of one solution. That is a member
// which has not been explored, if there is one. Otherwise it is a walker: a member that was kicked, and that
// goes on to a neighbor which dominates it for as long as there is one.
template <class Neighborhood, class Run>
class front_explorer {
    using problem_type = original_problem<Run>;
    using solution_type = solution_of<problem_type>;
    using cost_type = cost_of<problem_type>;
    using move_type = move_of<Neighborhood>;
    using point = front_point<solution_type, cost_type>;
    using source_type = std::remove_cvref_t<decltype(source_of_moves(std::declval<const problem_type&>()))>;
    static_assert(require_neighborhood<Neighborhood, problem_type>());
    static constexpr bool listed = enumerable_for<Neighborhood, source_type>;
    static_assert(listed || samplable_for<Neighborhood, source_type>,
                  "hillwalk: a Pareto local search needs the neighborhood's 'for_each' or 'sample'");

public:
    front_explorer(const Neighborhood& moves, int kick, front_builder<Run>& front)
        : moves_(moves), kick_(kick), front_(front), run_(front.run()), problem_(front.problem()) {
        check_setting(kick >= 0, "the kick of a Pareto local search must not be negative");
    }

    // How many moves a step tries, about. The archive must have a member.
    double width() {
        if (width_ == 0) {
            for_each_move(front_.archive().members().front().solution, [&](const move_type& /*move*/) {
                ++width_;
                return !run_.interrupted();
            });
        }
        return static_cast<double>(std::max<std::int64_t>(1, width_));
    }

    // False if no member is left to explore.
    bool explore_member() {
        auto& unexplored = front_.state().unexplored;
        while (!unexplored.empty()) {
            // In a random order, the whole front gains at the same pace.
            std::swap(unexplored[run_.random().below(unexplored.size())], unexplored.back());
            const point* const member = front_.archive().find(unexplored.back());
            unexplored.pop_back();
            if (member != nullptr) {
                explored_ = *member;
                scan(*explored_, false);
                if (run_.interrupted()) {
                    unexplored.push_back(explored_->cost); // For the next round or search.
                }
                return true;
            }
        }
        return false;
    }

    // False if there is no kick. The archive must have a member.
    bool walk() {
        if (kick_ == 0) {
            return false;
        }
        if (!walker_ && !start_walker()) {
            return true;
        }
        const std::optional<move_type> move = scan(*walker_, true);
        const cost_type before = walker_->cost;
        if (move && !run_.interrupted()) {
            moves_.apply(problem_, walker_->solution, *move);
            walker_->cost = front_.exact_cost_of(walker_->solution);
        }
        // A gain that is only rounding noise could go on for ever.
        if (!dominates(walker_->cost, before) ||
            is_no_worse(blurred(before, -1), as_numbers(walker_->cost))) {
            walker_.reset();
        }
        return true;
    }

private:
    // Of a neighborhood that cannot be listed, a step tries this many.
    static constexpr int samples = 50;

    void for_each_move(const solution_type& solution, auto visit) {
        if constexpr (listed) {
            bool more = true;
            moves_.for_each(source_of_moves(problem_), solution,
                            [&](const move_type& move) { return more = more && visit(move); });
        } else {
            for (int left = samples; left > 0; --left) {
                if (const auto move = moves_.sample(source_of_moves(problem_), solution, run_.random());
                    move && !visit(*move)) {
                    return;
                }
            }
        }
    }

    // Offers the neighbors. For a walker, returns the best move to one that dominates it. That is never a
    // member, whose neighbors are known: the points that are missing lie next to those just behind the front.
    std::optional<move_type> scan(const point& from, bool walks) {
        constexpr per_objective<cost_type> no_change{};
        std::optional<move_type> best;
        double least = 0;
        pacer pace(run_);
        front_.last_cost = from.cost;
        width_ = 0;
        for_each_move(from.solution, [&](const move_type& move) {
            // The log of a black box counts its evaluations, and hears of its neighbors.
            if (counting_problem<problem_type> ? run_.interrupted() : pace.interrupted_at(moves_, move)) {
                return false;
            }
            ++width_;
            const cost_type delta = moves_.delta(problem_, from.solution, move);
            const auto change = as_numbers(delta);
            if (is_no_worse(no_change, change)) {
                return true;
            }
            if constexpr (!counting_problem<problem_type>) {
                if (const cost_type after = from.cost + delta;
                    is_nan(after) || front_.archive().admits(after)) {
                    offer_neighbor(from.solution, move);
                }
            }
            if (walks && is_no_worse(change, no_change) && dot_product(direction_, change) < least &&
                front_.archive().find(from.cost + delta) == nullptr &&
                leads_to_feasible(moves_, problem_, from.solution, move)) {
                least = dot_product(direction_, change);
                best = move;
            }
            return true;
        });
        return best;
    }

    HILLWALK_NOINLINE void offer_neighbor(const solution_type& solution, const move_type& move) {
        if constexpr (screened_for<Neighborhood, problem_type>) {
            if (!moves_.feasible_after(problem_, solution, move)) {
                return;
            }
        }
        neighbor_ = solution;
        moves_.apply(problem_, *neighbor_, move);
        front_.offer(*neighbor_, front_.exact_cost_of(*neighbor_));
    }

    // Tight constraints can cut the feasible solutions into parts that no feasible move joins. So once the
    // kicks have stopped finding points, every other one may break constraints, and is repaired. A problem of
    // the user's own type may rely on never meeting such a move.
    bool next_kick_is_free() {
        if constexpr (constrained_problem<problem_type> &&
                      (weighing_problem<problem_type> || counting_problem<problem_type>)) {
            const std::int64_t version = front_.state().version;
            idle_kicks_ = std::exchange(version_at_kick_, version) == version ? idle_kicks_ + 1 : 0;
            return idle_kicks_ > front_.archive().size() && idle_kicks_ % 2 == 0;
        } else {
            return false;
        }
    }

    // False if the kick has led to no feasible solution.
    bool start_walker() {
        const auto& members = front_.archive().members();
        // The ranges take a look at every member, and change slowly.
        if (const std::int64_t version = front_.state().version; version >= weights_valid_until_) {
            weights_ = front_.extent().even_weights();
            weights_valid_until_ = version + 1 + (std::ssize(members) / 8);
        }
        for (std::size_t index = 0; index < weights_.size(); ++index) {
            direction_[index] = weights_[index] * run_.random().exponential();
        }
        walker_ = members[run_.random().below(members.size())];
        const bool is_free = next_kick_is_free();
        constexpr int tries_for_each_move = 20;
        int left = run_.random().between(1, kick_);
        for (auto tries = std::int64_t{left} * tries_for_each_move;
             left > 0 && tries > 0 && !run_.interrupted(); --tries) {
            if (const auto move = random_move(walker_->solution);
                move && (is_free || leads_to_feasible(moves_, problem_, walker_->solution, *move))) {
                moves_.apply(problem_, walker_->solution, *move);
                --left;
            }
        }
        if (is_free) {
            std::optional<solution_type> feasible = front_.repaired(walker_->solution);
            if (!feasible) {
                walker_.reset();
                return false;
            }
            walker_->solution = std::move(*feasible);
        }
        if (run_.evaluations_left() > 0) {
            walker_->cost = front_.exact_cost_of(walker_->solution);
            front_.offer(walker_->solution, walker_->cost);
        }
        return true;
    }

    std::optional<move_type> random_move(const solution_type& solution) {
        if constexpr (samplable_for<Neighborhood, source_type>) {
            return moves_.sample(source_of_moves(problem_), solution, run_.random());
        } else {
            std::optional<move_type> drawn;
            int seen = 0;
            for_each_move(solution, [&](const move_type& move) {
                drawn = run_.random().below(++seen) == 0 ? move : drawn;
                return !run_.interrupted();
            });
            return drawn;
        }
    }

    const Neighborhood& moves_;
    int kick_;
    front_builder<Run>& front_;
    Run& run_;
    const problem_type& problem_;
    std::int64_t width_ = 0;
    std::optional<point> explored_; // A copy, because a neighbor may displace the member.
    std::optional<point> walker_;
    std::optional<solution_type> neighbor_;
    per_objective<cost_type> weights_{};
    per_objective<cost_type> direction_{}; // The walker's own weights.
    std::int64_t weights_valid_until_ = 0;
    std::int64_t version_at_kick_ = 0;
    std::size_t idle_kicks_ = 0; // Those since the archive last changed.
};

} // namespace hillwalk::detail
