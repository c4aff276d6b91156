#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/cordeau.hpp>
#include <hillwalk/io/detail/li_lim.hpp>
#include <hillwalk/io/detail/plain_columns.hpp>
#include <hillwalk/io/detail/table.hpp>
#include <hillwalk/io/detail/tsptw.hpp>
#include <hillwalk/io/detail/vrplib.hpp>
#include <hillwalk/io/document.hpp>
#include <hillwalk/io/format.hpp>
#include <hillwalk/io/options.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validate.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <concepts>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk {
namespace io {
namespace detail {

/// `numbers` is the text from its first row of numbers on.
HILLWALK_LAZY [[noreturn]] void refuse_unknown_format(const reader& input, std::string_view numbers) {
    std::string_view rest = input.text();
    const std::string_view first = take_line(rest);
    if (first.empty()) {
        input.fail({}, "the file is empty");
    }
    if (const auto cause = unsupported_format(numbers)) {
        input.fail(take_line(numbers), *cause);
    }
    if (upper_case(first.substr(0, 5)) == "ROUTE") {
        input.fail(first, "this is a solution, not an instance");
    }
    input.fail(first, "unknown format: expected VRPLIB, TSPLIB, Solomon, OR-Library, TSPTW, Cordeau, Li and "
                      "Lim, CaRS, or a table "
                      "whose header has x and y, or latitude and longitude");
}

HILLWALK_LAZY routing::instance read_any_format(reader& input) {
    const auto [kind, text, title] = detect(input.text());
    switch (kind) {
    case format::vrplib:
        return vrplib_reader(input).read();
    case format::table: {
        std::string_view rest = text;
        return table_reader(input, text, *table_separator(take_line(rest))).read();
    }
    case format::or_library:
        return read_or_library(input, text);
    case format::tsptw:
        return read_tsptw(input, text);
    case format::cordeau:
        return read_cordeau(input, text);
    case format::li_lim:
        return read_li_lim(input, text);
    case format::solomon: {
        routing::instance data = read_solomon(input, text);
        data.name = title;
        return data;
    }
    case format::car_renter:
        input.fail({}, "this is a car renter instance, not a vehicle routing one");
    case format::unknown:
        break;
    }
    refuse_unknown_format(input, text);
}

HILLWALK_LAZY void warn_of_depot_loads(reader& input, const routing::instance& data) {
    for (int node = 0; node < data.distances.size(); ++node) {
        if (data.is_depot(node) && ((!data.demands.empty() && data.demands[node] > 0) ||
                                    (!data.pickups.empty() && data.pickups[node] > 0))) {
            input.warn({}, "ignored the depot's own demand");
            return;
        }
    }
}

/// Drops the data that constrain nothing, so that the plainest model that fits can be chosen.
HILLWALK_LAZY void drop_fillers(routing::instance& data) {
    if (std::ranges::all_of(data.service_times, [](double time) { return time == 0; })) {
        data.service_times.clear();
    }
    if (std::ranges::all_of(data.windows, [](auto window) { return window == routing::time_window{}; })) {
        data.windows.clear();
    }
    if (!data.distances.points().empty() && !routing::is_rich(data)) {
        // No route is longer than a trip to each customer and back; the 2 covers rounding.
        double longest = 0;
        for (int customer = 1; customer <= data.customers(); ++customer) {
            longest += (2 * (data.distances(routing::depot, customer) + 2)) + data.service_time(customer);
        }
        data.duration_limit = longest < data.duration_limit ? routing::unlimited : data.duration_limit;
    }
}

/// What follows the reading of any format. Throws `invalid_instance`.
HILLWALK_LAZY void finish_instance(const reader& input, routing::instance& data) {
    const read_options& options = input.options();
    if (options.quota) {
        input.fail({}, "--quota, or 'quota' in read_options, is for car renter problems, and this is a "
                       "vehicle routing one");
    }
    if (data.name.empty()) {
        data.name = stem_of(input.source().name());
    }
    data.objective = options.objective;
    routing::validate(data);
    drop_fillers(data);
}

} // namespace detail

/// Reads a routing instance in any of the formats. Of tables it reads only the plain ones, and leaves the
/// rest to `read_tables`. Throws `read_error`, which names the line and the cause.
HILLWALK_LAZY_PUBLIC routing::instance read_routing_instance(const document& source,
                                                             const read_options& options = {}) {
    detail::reader input(source, options);
    try {
        routing::instance data = detail::read_any_format(input);
        detail::warn_of_depot_loads(input, data);
        data.capacity = options.capacity.value_or(data.capacity);
        data.vehicles = options.vehicles.value_or(data.vehicles);
        detail::finish_instance(input, data);
        return data;
    } catch (const read_error&) {
        throw;
    } catch (const invalid_instance& error) {
        input.fail({}, error.what());
    }
}

/// A model that is built from the data of a routing problem.
template <class Model>
concept routing_readable = std::constructible_from<Model, routing::instance>;

} // namespace io

/// Reads a file into a model: `read<cvrp>("A-n33-k5.vrp")`. Throws `io::read_error` if the file is malformed,
/// and what the model throws if the data do not suit it.
template <io::routing_readable Model>
Model read(const std::filesystem::path& path, const io::read_options& options = {}) {
    return Model(io::read_routing_instance(io::document::load(path), options));
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
