#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/models/car_renter/tour.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace hillwalk::car_renter {
namespace detail {

// A shortest path over (set of cars returned, position). A step drives one more car to a later position.
class car_program {
public:
    static constexpr int most_cars = 10;

    template <class Run>
    void improve(tour& trip, Run& run) {
        const network& map = run.problem();
        choose_cars(map, trip, run.random());
        measure(map, trip);
        const std::size_t sets = std::size_t{1} << cars_.size();
        states_.assign(sets * width_, {});
        states_[0].cost = 0;
        double bound = trip.cost();
        std::size_t best = 0;
        for (std::size_t set = 0; set < sets; ++set) {
            if (improves(at(set, trip.size()).cost, bound)) {
                bound = at(set, trip.size()).cost;
                best = set;
            }
            for (int from = 0; from < trip.size(); ++from) {
                if (at(set, from).cost + least_left_[from] < bound && !run.interrupted()) {
                    extend(map, trip, set, from);
                }
            }
        }
        if (best != 0) {
            trace(map, trip, best);
        }
    }

private:
    struct state {
        double cost = HUGE_VAL;
        int from = 0;
        int choice = 0;
    };

    state& at(std::size_t set, int position) { return states_[(set * width_) + position]; }

    void choose_cars(const network& map, const tour& trip, random_like auto& random) {
        cars_.resize(map.cars());
        std::iota(cars_.begin(), cars_.end(), 0);
        if (map.cars() > most_cars) {
            random.shuffle(cars_);
            std::stable_partition(cars_.begin(), cars_.end(), [&](int car) { return trip.rents(car); });
            cars_.resize(most_cars);
        }
    }

    void measure(const network& map, const tour& trip) {
        width_ = trip.size() + 1;
        left_.assign(cars_.size() * width_, 0);
        least_left_.assign(width_, 0);
        for (int position = trip.size() - 1; position >= 0; --position) {
            double least = HUGE_VAL;
            for (std::size_t choice = 0; choice < cars_.size(); ++choice) {
                const double leg = map.leg(cars_[choice], trip.city(position), trip.city(position + 1));
                left_[(choice * width_) + position] = left_[(choice * width_) + position + 1] + leg;
                least = std::min(least, leg);
            }
            least_left_[position] = least_left_[position + 1] + least;
        }
    }

    void extend(const network& map, const tour& trip, std::size_t set, int from) {
        for (std::size_t choice = 0; choice < cars_.size(); ++choice) {
            const std::size_t larger = set | (std::size_t{1} << choice);
            const double* const left = &left_[choice * width_];
            const double start = at(set, from).cost;
            for (int to = from + 1; larger != set && to <= trip.size(); ++to) {
                const double cost =
                    start + (left[from] - left[to]) + map.fee(cars_[choice], trip.city(from), trip.city(to));
                if (cost < at(larger, to).cost) {
                    at(larger, to) = {cost, from, static_cast<int>(choice)};
                }
            }
        }
    }

    void trace(const network& map, tour& trip, std::size_t set) {
        stop_buffer stops(trip.size());
        for (int to = trip.size(); to > 0;) {
            const state step = at(set, to);
            for (; to > step.from; --to) {
                stops[to - 1] = {trip.city(to - 1), cars_[step.choice]};
            }
            set ^= std::size_t{1} << step.choice;
        }
        trip.assign(map, stops);
    }

    std::vector<int> cars_;
    std::vector<double> left_;       // For each car, the cost of driving it from a position to the end.
    std::vector<double> least_left_; // The same with the cheapest car on each leg: a lower bound.
    std::vector<state> states_;
    std::size_t width_ = 0;
};

template <run_like Run>
void assign_best_cars(tour& trip, Run& run) {
    if (!run.interrupted()) {
        run.template scratch<car_program>().improve(trip, run);
    }
}

} // namespace detail

/// The improver that gives a fixed cycle its best cars, by dynamic programming. It is exact for up to 10
/// cars. Of more it considers 10: those in use first, and then some drawn at random.
struct best_cars {
    /// The most cars that it considers. Its work doubles with each.
    static constexpr int most_cars = detail::car_program::most_cars;

    /// Changes the cars of `current` if that makes it cheaper. The cities and their order stay.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::assign_best_cars(current.solution, run);
        current.cost = current_cost(run.problem(), current.solution);
        run.report(current);
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
