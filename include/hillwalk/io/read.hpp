#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/format.hpp>
#include <hillwalk/io/formats/cordeau.hpp>
#include <hillwalk/io/formats/li_lim.hpp>
#include <hillwalk/io/formats/or_library.hpp>
#include <hillwalk/io/formats/plain_table.hpp>
#include <hillwalk/io/formats/solomon.hpp>
#include <hillwalk/io/formats/tsptw.hpp>
#include <hillwalk/io/formats/vrplib_fleet.hpp>
#include <hillwalk/io/options.hpp>
#include <hillwalk/io/read_usual.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/validate.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <filesystem>
#include <string_view>

// The readers of all formats of routing problems.
namespace hillwalk {
namespace io {
namespace detail {

/// `numbers` is the text from its first row of numbers on.
HILLWALK_LAZY [[noreturn]] void refuse_unknown_format(const reader& input, std::string_view numbers) {
    std::string_view rest = input.text();
    const std::string_view first = take_line(rest);
    if (const char* const problem = cordeau_problem(numbers)) {
        input.fail(take_line(numbers),
                   "this type of Cordeau's format is not supported (it means %); types 2 and 6, with several "
                   "depots, are",
                   {problem});
    }
    if (lists_vehicle_types(numbers)) {
        input.fail(take_line(numbers), "vehicle types in this format are not supported (it looks like that "
                                       "of a fleet size and mix problem)");
    }
    if (upper_case(first.substr(0, 5)) == "ROUTE") {
        input.fail(first, "this is a solution, not an instance");
    }
    input.fail(first,
               "unknown format: expected VRPLIB, TSPLIB, Solomon, OR-Library, TSPTW, Cordeau, Li and "
               "Lim, CaRS, or a table whose header has x and y, or latitude and longitude; io::read_tables "
               "knows more titles");
}

HILLWALK_LAZY void parse_any_format(reader& input, routing::instance& data) {
    const auto [kind, text] = detect(input.text());
    switch (kind) {
    case format::vrplib:
        parse_vrplib_fleet(input, data);
        break;
    case format::solomon:
        parse_solomon(input, data);
        break;
    case format::or_library:
        parse_or_library(input, text, data);
        break;
    case format::table:
        parse_plain_table(input, text, data);
        break;
    case format::tsptw:
        parse_tsptw(input, text, data);
        break;
    case format::cordeau:
        parse_cordeau(input, text, data);
        break;
    case format::li_lim:
        parse_li_lim(input, text, data);
        break;
    case format::car_renter:
        input.fail({}, "this is a car renter instance, not a vehicle routing one");
    case format::unknown:
        refuse_unknown_format(input, text);
    }
}

/// What follows the reading of a planner's tables. Throws `invalid_instance`.
HILLWALK_LAZY void finish_instance(const reader& input, routing::instance& data) {
    take_name_and_objective(input, data);
    routing::validate(data);
    drop_idle_lists(data);
    if (!routing::is_rich(data)) {
        drop_idle_limit(data);
    }
}

} // namespace detail

/// Reads a routing instance in any of the formats. Of tables it reads only the plain ones, and leaves the
/// rest to `read_tables`. Throws `read_error`, which names the line and the cause.
HILLWALK_LAZY_PUBLIC routing::instance read_routing_instance(const document& source,
                                                             const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::parse_any_format(input, data);
    });
}

namespace detail {

template <class Model>
struct general_reader {
    static routing::instance read(const document& source, const read_options& options) {
        return read_routing_instance(source, options);
    }
};

template <class Model>
general_reader<Model> reader_for(int);

} // namespace detail
} // namespace io

/// Reads a file of any format into a model: `read<cvrp>("A-n33-k5.vrp")`. Throws `io::read_error` if the file
/// is malformed, and what the model throws if the data do not suit it.
template <io::routing_readable Model>
    requires true // With one more constraint, it is preferred to the `read` of read_usual.hpp.
Model read(const std::filesystem::path& path, const io::read_options& options = {}) {
    return Model(io::detail::read_with<io::detail::general_reader<Model>>(path, options));
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
