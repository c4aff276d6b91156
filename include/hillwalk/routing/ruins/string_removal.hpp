#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/ruins/ruin_extension.hpp>
#include <hillwalk/routing/solution.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// The ruin of SISR, slack induction by string removals (Christiaens and Vanden Berghe 2020). It removes one
/// string, which is customers in a row, from each of a few routes that pass near one customer. Its use throws
/// `invalid_setting` for a setting outside its range.
///
/// It takes at least two strings if there are two routes nearby, so a `removed` below 1 + `longest` acts like
/// that number, unless routes are shorter than `longest`.
struct string_removal {
    double removed = 10; ///< About how many customers a ruin removes on average. At least 1.
    int longest = 8;     ///< The most customers in a string, at least 1.
    double split = 0.5;  ///< The share of the strings whose middle stays in the route, from 0 to 1.

    /// It only edits the solution, so a rollback can undo its work; see `edits_in_place`.
    static constexpr bool in_place = true;

    /// Keeps the center: the customer around which strings are removed. It moves along the routes, one
    /// customer for each ruin. So each has its turn, and the data that the last ruin brought into the
    /// processor's cache serve the next.
    class state;
    /// Returns the working state for one search, which does the ruining.
    state start(route_run auto& run) const;

    /// Removes strings from the routes that pass near one customer; see `centered_ruin_for`.
    template <route_solution Solution>
    HILLWALK_NOINLINE HILLWALK_FLATTEN void ruin_around(int center, Solution& solution,
                                                        random_like auto& random) const {
        hillwalk::detail::check_setting(
            removed >= 1 && longest >= 1 && split >= 0 && split <= 1,
            "string_removal needs removed >= 1, longest >= 1 and split from 0 to 1");
        using extension = detail::ruin_extension<Solution>;
        center = extension::center_for(solution, center);
        const double mean_size =
            extension::removable_customers(solution) / std::max(1.0, 1.0 * solution.vehicles());
        const double most_length = std::min<double>(longest, mean_size);
        // A string's length averages (1 + most_length) / 2, and the number of strings is drawn so that the
        // product averages `removed`. That number is at least 2, since a lone string among full routes can
        // only go back where it was.
        const auto strings =
            static_cast<std::size_t>(random.uniform(2, std::max(3.0, (4 * removed / (1 + most_length)) - 1)));

        // The trips that have lost a string. In a CVRP a trip is a whole route, and every customer is
        // removable.
        boost::container::small_vector<int, 16> ruined;
        const auto ruin_at = [&](int customer) {
            if (solution.route_of(customer) == no_route || !extension::is_removable(solution, customer)) {
                return;
            }
            if (const int trip = extension::trip_of(solution, customer);
                std::find(ruined.begin(), ruined.end(), trip) == ruined.end()) {
                ruined.push_back(trip);
                remove_string(solution.place_of(customer), most_length, solution, random);
            }
        };
        extension::begin(solution, center, removed, random);
        ruin_at(center);
        for (const int customer : solution.network().neighbors().nearest(center)) {
            if (ruined.size() >= strings) {
                break;
            }
            ruin_at(customer);
        }
    }

private:
    static constexpr double mean_kept = 16; // The mean number that stay in the middle of a split string.
    static constexpr int most_further = 20; // The most that `whole_locations` adds at either end.

    // Widens a stretch to take in adjacent customers at the same location (the same address, in the neighbor
    // lists), but not before the position `earliest`. One that was removed alone would only be put back
    // beside the others.
    static stretch whole_locations(stretch part, int earliest, const auto& solution) {
        const auto& addresses = solution.network().neighbors().addresses();
        const auto& route = solution.route(part.route);
        if (addresses.count() < solution.network().customers()) {
            const auto continues = [&](int position) {
                return solution.network().is_customer_stop(std::max(route[position - 1], route[position])) &&
                       addresses.of(route[position - 1]) == addresses.of(route[position]);
            };
            const stretch drawn = part;
            while (part.first > earliest && drawn.first - part.first < most_further &&
                   continues(part.first)) {
                --part.first;
            }
            while (part.last < route.end() && part.last - drawn.last < most_further && continues(part.last)) {
                ++part.last;
            }
        }
        return part;
    }

    // Removes `length` customers from a span of the route that includes the place `through`. In a split
    // string, `kept` further customers in the middle of the span stay. The part behind them is removed first,
    // so that the positions of the front part still hold.
    template <class Solution>
    HILLWALK_NOINLINE HILLWALK_FLATTEN void remove_string(place through, double most_length,
                                                          Solution& solution, auto& random) const {
        using extension = detail::ruin_extension<Solution>;
        const int size = solution.route(through.route).size();
        const int length =
            std::min(size, static_cast<int>(random.uniform(1, std::min<double>(size, most_length) + 1)));
        int kept = 0;
        if (length > 1 && length < size && random.chance(split)) {
            kept = std::min(size - length, 1 + static_cast<int>(mean_kept * random.exponential()));
        }
        const int span = length + kept;
        const int first = random.between(std::max(1, through.position + 1 - span),
                                         std::min(through.position, size + 1 - span));
        const int front = kept > 0 ? random.between(1, length - 1) : length;
        if (kept > 0) {
            extension::remove(solution, whole_locations({through.route, first + front + kept, first + span},
                                                        first + front, solution));
        }
        extension::remove(solution, whole_locations({through.route, first, first + front}, 1, solution));
        // A split string leaves two gaps, but a solution records only one for each route. This gives the rear
        // one an equal chance.
        if (kept > 0 && random.chance(0.5)) {
            solution.mark_gap({through.route, std::min(first + kept, solution.route(through.route).end())});
        }
    }
};

class string_removal::state {
public:
    explicit state(const string_removal& settings) : settings_(settings) {}

    template <route_run Run>
    void ruin(solution_of<Run>& solution, Run& run) {
        const auto& network = solution.network();
        if (solution.vehicles() == 0) {
            if (detail::ruin_extension<solution_of<Run>>::works_without_routes && network.customers() > 0) {
                settings_.ruin_around(run.random().between(1, network.customers()), solution, run.random());
            }
            return;
        }
        if (center_.route == no_route) {
            const int drawn = run.random().between(1, solution.network().customers());
            center_ = solution.route_of(drawn) == no_route ? place{0, 1} : solution.place_of(drawn);
        }
        while (center_.route >= solution.slot_count() ||
               center_.position >= solution.route(center_.route).end()) {
            center_ = {(center_.route + 1) % solution.slot_count(), 1};
        }
        const int stop = solution.route(center_.route)[center_.position++];
        settings_.ruin_around(network.is_customer_stop(stop) ? stop
                                                             : run.random().between(1, network.customers()),
                              solution, run.random());
    }

private:
    string_removal settings_;
    place center_;
};

string_removal::state string_removal::start(route_run auto& /*run*/) const {
    return state(*this);
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
