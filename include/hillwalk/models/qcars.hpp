#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The quota car renter problem, with its moves, constructions, ruins and recreations.

#include <hillwalk/core/detail/hidden_members.hpp>
#include <hillwalk/models/car_renter/best_cars.hpp>
#include <hillwalk/models/car_renter/car_moves.hpp>
#include <hillwalk/models/car_renter/check.hpp>
#include <hillwalk/models/car_renter/city_moves.hpp>
#include <hillwalk/models/car_renter/insertion.hpp>
#include <hillwalk/models/car_renter/order_moves.hpp>
#include <hillwalk/models/car_renter/path_construction.hpp>
#include <hillwalk/models/car_renter/recreate.hpp>
#include <hillwalk/models/car_renter/relinking.hpp>
#include <hillwalk/models/car_renter/ruin.hpp>

#include <utility>
#include <vector>

namespace hillwalk {

/// The quota traveling car renter problem. A tour is one cycle from city 0 that collects a quota of the
/// cities' bonuses, driven in stretches. Each stretch has a car of its own, and pays that car's legs and a
/// fee for where it is returned. With the full quota it is the traveling car renter problem, CaRS.
class qcars : public car_renter::network {
public:
    /// A cycle of cities with its cars.
    using solution_type = car_renter::tour;
    /// Legs, fees and penalties are real numbers.
    using cost_type = double;

    /// Throws `invalid_instance`, with the cause, for bad data.
    HILLWALK_LAZY explicit qcars(car_renter::instance data) : network(std::move(data)) {}

    /// Makes a tour of any plan, as for a warm start. Unknown and repeated cities are left out, and where a
    /// car cannot be rented the one before drives on. If it misses the quota, `solve` repairs that.
    [[nodiscard]] solution_type make_solution(const car_renter::itinerary& plan) const {
        return car_renter::detail::mended(*this, plan);
    }

    /// The same trip under this problem's prices and quota, without the cities and cars that it lacks.
    [[nodiscard]] solution_type adopt(const solution_type& trip) const {
        solution_type fresh = make_solution(trip.itinerary());
        fresh.set_penalty_weight(trip.penalty_weight());
        return fresh;
    }

    /// The cost, with the penalty for a missed quota, computed from scratch.
    [[nodiscard]] double evaluate(const solution_type& trip) const { return cached_cost(adopt(trip)); }
    /// The same cost as the tour has kept it, in constant time.
    [[nodiscard]] double cached_cost(const solution_type& trip) const {
        return car_renter::detail::penalized_cost(*this, trip);
    }
    /// Whether the tour meets the quota.
    [[nodiscard]] bool feasible(const solution_type& trip) const {
        return car_renter::detail::meets_quota(*this, trip);
    }
    /// How different two tours are: the number of cities whose successors differ, or 1 if only the cars do.
    [[nodiscard]] int distance(const solution_type& one, const solution_type& other) const {
        return car_renter::detail::distance(*this, one, other);
    }

    /// The tour's price for missing the quota; see `penalized_problem`.
    static double penalty_weight(const solution_type& trip) { return trip.penalty_weight(); }
    /// Sets that price. Infinity forbids missing the quota.
    static void set_penalty_weight(solution_type& trip, double weight) { trip.set_penalty_weight(weight); }

    /// The tour's stops, to send to another process.
    static std::vector<car_renter::stop> serialize(const solution_type& trip) {
        std::vector<car_renter::stop> stops(trip.size());
        for (int position = 0; position < trip.size(); ++position) {
            stops[position] = trip[position];
        }
        return stops;
    }
    /// The tour that `serialize` wrote.
    [[nodiscard]] solution_type deserialize(const std::vector<car_renter::stop>& stops) const {
        return {*this, stops};
    }

    /// A quick random tour: each car drives one leg to a random city, and further cities are appended until
    /// the quota is met.
    solution_type initial_solution(random_like auto& random) const {
        solution_type trip = car_renter::detail::random_skeleton(*this, random);
        car_renter::detail::append_until_quota(*this, trip);
        return trip;
    }

    /// Meets the quota, by inserting the cities with the least detour for their bonus.
    template <run_like Run>
    void repair(solution_type& trip, Run& run) const {
        car_renter::detail::meet_quota(trip, run);
    }
};

namespace detail {

template <class Problem>
constexpr bool require_heeded(const qcars* /*base*/, as_derived<Problem> /*type*/) {
    static_assert(
        !hides_cost<Problem, qcars> || restates_cost<Problem, qcars>,
        "hillwalk: the car renter's moves would ignore a derived model's 'evaluate' or 'cached_cost', "
        "unless it defines both, and 'static constexpr bool estimates = true'");
    static_assert(!hides_feasible<Problem, qcars> && !hides_data<Problem, qcars>,
                  "hillwalk: the car renter's moves would ignore a derived model's 'feasible' or 'data'");
    return true;
}

} // namespace detail

namespace car_renter {

/// Verifies a plan against the problem's instance.
inline check_result check(const qcars& problem, const itinerary& plan) {
    return check(problem.data(), plan);
}

} // namespace car_renter

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
