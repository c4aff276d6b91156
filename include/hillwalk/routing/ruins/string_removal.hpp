#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/solution.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// Removes one string of customers from each of a few routes that pass near a random customer (Christiaens
/// and Vanden Berghe 2020).
struct string_removal {
    double removed = 10; ///< Customers, on average.
    int longest = 10;    ///< String.
    double split = 0.5;  ///< The share of the strings whose middle stays in the route.
    double growth = 0.9; ///< The chance, again and again, that such a middle is one customer longer.

    template <route_run Run>
    void ruin(solution_of<Run>& solution, Run& run) const {
        if (const int customers = solution.network().customers(); customers > 0) {
            ruin_around(run.random().between(1, customers), solution, run.random());
        }
    }

    template <route_solution Solution>
    void ruin_around(int center, Solution& solution, random_like auto& random) const {
        hillwalk::detail::check_setting(removed >= 1 && longest >= 1,
                                        "string_removal must remove at least 1 customer");
        const double mean_size = solution.network().customers() / std::max(1.0, 1.0 * solution.vehicles());
        const double most_length = std::min<double>(longest, mean_size);
        // Lengths average (1 + most_length) / 2, and the count is drawn so that the product is `removed`.
        const double most_strings = std::max(1.0, (4 * removed / (1 + most_length)) - 1);
        const auto strings = static_cast<std::size_t>(random.uniform(1, most_strings + 1));

        boost::container::small_vector<int, 16> ruined;
        const auto ruin_at = [&](int customer) {
            const int index = solution.route_of(customer);
            if (index != no_route && std::find(ruined.begin(), ruined.end(), index) == ruined.end()) {
                ruined.push_back(index);
                remove_string(solution.place_of(customer), most_length, solution, random);
            }
        };
        ruin_at(center);
        for (const int customer : solution.network().neighbors().nearest(center)) {
            if (ruined.size() >= strings) {
                break;
            }
            ruin_at(customer);
        }
    }

private:
    void remove_string(place through, double most_length, auto& solution, auto& random) const {
        const int size = solution.route(through.route).size();
        const int length =
            std::min(size, static_cast<int>(random.uniform(1, std::min<double>(size, most_length) + 1)));
        int kept = 0;
        if (length > 1 && length < size && random.chance(split)) {
            for (kept = 1; length + kept < size && random.chance(growth);) {
                ++kept;
            }
        }
        const int span = length + kept;
        const int first = random.between(std::max(1, through.position + 1 - span),
                                         std::min(through.position, size + 1 - span));
        const int front = kept > 0 ? random.between(1, length - 1) : length;
        if (kept > 0) {
            solution.remove({through.route, first + front + kept, first + span});
        }
        solution.remove({through.route, first, first + front});
        if (kept > 0 && random.chance(0.5)) {
            solution.mark_gap({through.route, first + kept});
        }
    }
};

} // namespace hillwalk::routing
