#pragma once

#include "support/catch.hpp"

#include <hillwalk/io/read.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace files {

namespace io = hillwalk::io;
namespace routing = hillwalk::routing;

inline constexpr std::string_view clean = R"(NAME : small
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EXACT_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 -1.5 2
DEMAND_SECTION
1 0
2 4
3 2.5
DEPOT_SECTION
1
-1
EOF
)";

/// `text` with every `old` replaced. There must be one.
inline std::string edited(std::string_view text, std::string_view old, std::string_view replacement) {
    std::string result(text);
    REQUIRE(result.find(old) != std::string::npos);
    for (auto at = result.find(old); at != std::string::npos;
         at = result.find(old, at + replacement.size())) {
        result.replace(at, old.size(), replacement);
    }
    return result;
}

inline routing::instance read(std::string_view text, const io::read_options& options = {}) {
    return io::read_routing_instance({"file", std::string(text)}, options);
}

inline void expect_refusal(std::string_view text, const std::string& message,
                           const io::read_options& options = {}) {
    CAPTURE(io::printable(text));
    CHECK_THROWS_WITH(read(text, options), Catch::Matchers::ContainsSubstring(message));
}

/// One on each line.
inline std::string warnings(std::string_view text, io::read_options options = {}) {
    std::string all;
    options.warn = [&](const std::string& message) { all += message + "\n"; };
    read(text, options);
    return all;
}

/// Every number of an instance, to compare two of them.
inline std::vector<double> numbers(const routing::instance& data) {
    std::vector<double> all{data.capacity, data.duration_limit, static_cast<double>(data.vehicles)};
    for (int from = 0; from <= data.customers(); ++from) {
        all.insert(all.end(), {data.demand(from), data.pickup(from), data.service_time(from),
                               data.window(from).earliest, data.window(from).latest});
        for (int to = 0; to <= data.customers(); ++to) {
            all.push_back(data.distances(from, to));
        }
    }
    return all;
}

/// `text` says just what `clean` does.
inline void expect_clean(std::string_view text, const io::read_options& options = {}) {
    CAPTURE(io::printable(text));
    const routing::instance expected{
        .distances = routing::distance_table::from_coordinates({{0, 0}, {3, 4}, {-1.5, 2}}),
        .demands = {0, 4, 2.5},
        .capacity = 10};
    CHECK(numbers(read(text, options)) == numbers(expected));
}

} // namespace files
