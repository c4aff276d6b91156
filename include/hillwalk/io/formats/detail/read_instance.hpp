#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/io/detail/reader.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

// What comes before and after the parser of any format.
namespace hillwalk::io::detail {

/// The most lines that may come before the first one by which a file's format is recognized.
inline constexpr int most_lines_above = 1000;

inline bool are_zeros(const std::vector<double>& amounts) {
    return static_cast<std::size_t>(std::count(amounts.begin(), amounts.end(), 0.0)) == amounts.size();
}

/// Drops the lists that constrain nothing, so that the plainest model that fits can be chosen.
inline void drop_idle_lists(routing::instance& data) {
    if (are_zeros(data.service_times)) {
        data.service_times.clear();
    }
    if (std::count(data.windows.begin(), data.windows.end(), routing::time_window{}) ==
        std::ssize(data.windows)) {
        data.windows.clear();
    }
}

/// Drops a duration limit that is so high that no route from the one depot can reach it.
inline void drop_idle_limit(routing::instance& data) {
    if (!data.distances.points().empty()) {
        // By the triangle inequality, no route is longer than a round trip to each customer. Each way gets 2
        // more, since the distances may be rounded.
        double longest = 0;
        for (int customer = 1; customer <= data.customers(); ++customer) {
            longest += (2 * (data.distances(routing::depot, customer) + 2)) + data.service_time(customer);
        }
        data.duration_limit = longest < data.duration_limit ? routing::unlimited : data.duration_limit;
    }
}

inline void take_name_and_objective(const reader& input, routing::instance& data) {
    if (input.options().quota) {
        input.fail({}, "--quota, or 'quota' in read_options, is for car renter problems, and this is a "
                       "vehicle routing one");
    }
    if (data.name.empty()) {
        data.name = stem_of(input.source().name());
    }
    data.objective = input.options().objective;
}

/// Refuses a demand or a pickup at a depot, which no route would ever serve. Most often the file has named
/// the wrong node as its depot.
inline void refuse_depot_loads(const reader& input, const routing::instance& data,
                               const std::vector<double>& loads) {
    for (int node = 0; node < std::ssize(loads); ++node) {
        if (data.is_depot(node) && loads[node] > 0) {
            input.fail({},
                       "node % is a depot, but has a load of %; if it is a customer, name the true depot, "
                       "and else write 0",
                       {excerpt(data.ids[node]), loads[node]});
        }
    }
}

HILLWALK_LAZY routing::instance
read_instance(const document& source, const read_options& options,
              hillwalk::detail::function_ref<void(reader&, routing::instance&)> parse) {
    reader input(source, options);
    routing::instance data;
    if (!(options.capacity.value_or(0) >= 0) || options.vehicles.value_or(0) < 0) {
        input.fail({}, "the capacity and the number of vehicles must be at least 0");
    }
    if (first_word(input.text()).empty()) {
        input.fail({}, "the file is empty");
    }
    try {
        parse(input, data);
    } catch (const read_error&) {
        throw;
    } catch (const invalid_instance& error) {
        input.fail({}, "%", {error.what()});
    }
    refuse_depot_loads(input, data, data.demands);
    refuse_depot_loads(input, data, data.pickups);
    data.capacity = options.capacity.value_or(data.capacity);
    data.vehicles = options.vehicles.value_or(data.vehicles);
    take_name_and_objective(input, data);
    drop_idle_lists(data);
    return data;
}

} // namespace hillwalk::io::detail
