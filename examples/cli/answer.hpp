#pragma once

#include <nlohmann/json.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace cli {

using json = nlohmann::ordered_json;

inline constexpr std::size_t most_reasons_shown = 10; ///< On stderr.

/// Says whether it is time to stop. An empty one never does.
using stop_request = std::function<bool()>;

/// A solution, checked from scratch and spelt in each of the ways in which the program gives it.
struct answer {
    double cost = 0;
    std::vector<std::string> violations;
    std::string summary;                ///< Such as "cost 27591, 26 vehicles".
    std::string file;                   ///< For --output.
    std::string text;                   ///< For stdout.
    json fields;                        ///< The keys that only this kind of problem has.
    std::string map{};                  ///< For --geojson.
    std::vector<std::string> reasons{}; ///< Why stops are left out.
    bool lacks_reasons = false;         ///< Whether the search for those was cut short.
};

/// A whole number has no ".0".
inline json number(double value) {
    return value == std::floor(value) && std::abs(value) < 1e18 ? json(static_cast<std::int64_t>(value))
                                                                : json(value);
}

} // namespace cli
