#pragma once

#include <hillwalk/io/options.hpp>
#include <hillwalk/io/table_options.hpp>

#include <cctype>
#include <chrono>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

namespace hw = hillwalk;

enum exit_code : std::uint8_t { success = 0, infeasible = 1, bad_input = 2 };

class usage_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What the command line asks for.
struct request {
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
    std::string instance;
    hw::io::read_options reading;
    hw::io::table_options tables; ///< Without the files below, which are not read yet.
    std::optional<std::string> fleet;
    std::optional<std::string> distances;
    std::optional<std::string> durations;
    std::optional<double> longest_route_cost;
    std::string algorithm = "auto";
    std::vector<std::string> settings; ///< Each is NAME=VALUE.
    std::optional<double> time;
    std::optional<std::int64_t> iterations;
    std::optional<double> target;
    std::uint64_t seed = 1;
    int threads = 1;
    std::optional<std::string> solution; ///< To check, or to start from.
    std::optional<std::string> output;
    std::optional<std::string> plot;
    std::optional<std::string> geojson;
    std::optional<std::string> trace;
    bool json = false;

    [[nodiscard]] bool has_table_flags() const {
        return fleet || distances || durations || geojson || tables.speed || !tables.depots.empty() ||
               !tables.columns.empty() || !tables.capacities.empty() || !tables.distance_unit.empty() ||
               !tables.duration_unit.empty();
    }

    /// Whether the output has this extension, in any letter case.
    [[nodiscard]] bool writes(std::string_view extension) const {
        std::string name = output.value_or("");
        for (char& letter : name) {
            letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
        }
        return name.ends_with(extension);
    }

    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
};

exit_code solve(const request& asked);
exit_code check(const request& asked);
/// Of all algorithms, if `name` is empty.
exit_code list(const std::string& name);

} // namespace cli
