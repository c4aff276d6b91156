#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/qcars.hpp>
#include <hillwalk/policies/pivot.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

// The parts that the GRASP of Menezes and others needs beyond the model's moves and `path_construction`.

namespace hillwalk::car_renter {

/// The improver that takes the best move of a neighborhood, once, if it improves.
template <has_moves Neighborhood>
struct best_move {
    Neighborhood moves; ///< The neighborhood to scan.

    /// Applies the best move to `current`, if it improves.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        best_improvement{}.pass(moves, current, run);
        run.report(current);
    }
};

/// Drops the city of least bonus for as long as the quota holds, and keeps the best tour on the way.
struct drop_least_bonus {
    /// Replaces `current` with the best of the shorter tours, if that is better.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        const network& map = run.problem();
        tour trip = current.solution;
        while (trip.size() > 1 && !run.interrupted()) {
            int least = 1;
            for (int at = 2; at < trip.size(); ++at) {
                least = map.bonus(trip.city(at)) < map.bonus(trip.city(least)) ? at : least;
            }
            detail::apply_laid(map, trip, detail::removal{least});
            if (!detail::meets_quota(map, trip)) {
                break;
            }
            if (const double cost = current_cost(run.problem(), trip); improves(cost, current.cost)) {
                current = {trip, cost};
            }
        }
        run.report(current);
    }
};

/// An elite memory of the best different solutions, however near they lie.
struct best_pool {
    int size = 10; ///< The most members, at least 1.

    /// What it keeps during one search, as `start` returns it.
    template <problem_like Problem>
    class state {
    public:
        state(int size, const Problem& problem) : size_(static_cast<std::size_t>(size)), problem_(&problem) {}

        bool offer(const scored<Problem>& candidate) {
            const auto worse = std::find_if(members_.begin(), members_.end(), [&](const auto& member) {
                return is_better(*problem_, candidate, member);
            });
            const auto twin = [&](const auto& member) { return member.solution == candidate.solution; };
            if (std::cmp_equal(worse - members_.begin(), size_) ||
                std::any_of(members_.begin(), worse, twin)) {
                return false;
            }
            members_.insert(worse, candidate);
            if (members_.size() > size_) {
                members_.pop_back();
            }
            return true;
        }

        const scored<Problem>* pick(const scored<Problem>& /*candidate*/, random_like auto& random) const {
            return members_.empty() ? nullptr : &members_[random.below(members_.size())];
        }

        [[nodiscard]] const std::vector<scored<Problem>>& members() const { return members_; }

    private:
        std::size_t size_;
        const Problem* problem_;
        std::vector<scored<Problem>> members_;
    };

    /// Returns an empty pool for one search. Throws `invalid_setting` for a size below 1.
    template <run_like Run>
    state<problem_of<Run>> start(Run& run) const {
        hillwalk::detail::check_setting(size > 0, "best_pool: the size must be at least 1");
        return {size, run.problem()};
    }
};

/// A relinker. It writes the source's stops over the target's, one position after the other, repairs a copy
/// after each, and gives the best of those.
struct overwrite_stops {
    /// Returns the best tour on the path from `target` to `source`, or nothing if their stops agree.
    template <run_like Run>
    std::optional<scored_of<Run>> combine(const scored_of<Run>& source, const scored_of<Run>& target,
                                          Run& run) const {
        const network& map = run.problem();
        std::optional<scored_of<Run>> best;
        itinerary plan = target.solution.itinerary();
        const int shared = std::min(source.solution.size(), target.solution.size());
        for (int at = 0; at < shared && !run.interrupted_now(); ++at) {
            if (source.solution[at] == target.solution[at]) {
                continue;
            }
            plan.cities[at] = source.solution.city(at);
            plan.cars[at] = source.solution.car(at);
            auto point = score(run.problem(), detail::mended(map, plan));
            repair(point, run);
            if (!best || is_better(run.problem(), point, *best)) {
                best = std::move(point);
            }
        }
        return best;
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
