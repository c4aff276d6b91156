#pragma once

// The command line that the programs for single problems share. It is compiled once, in command_line.cpp.

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace hillwalk::io {
class document;
} // namespace hillwalk::io

namespace examples {

struct request {
    std::string algorithm = "auto";
    std::optional<double> seconds;
    std::optional<std::int64_t> iterations;
    std::optional<std::int64_t> target;
    std::int64_t seed = 1;
    std::chrono::steady_clock::time_point begin = std::chrono::steady_clock::now();

    [[nodiscard]] std::chrono::duration<double> elapsed() const;
    /// Nothing if only the iterations are limited.
    [[nodiscard]] std::optional<std::chrono::duration<double>> time_left() const;
};

using number_table = std::vector<std::vector<int>>;

/// A solution as it is printed: a list of numbers, or a list of such lists. Times may need 64 bits.
using printed_solution = std::variant<std::vector<int>, number_table, std::vector<std::int64_t>,
                                      std::vector<std::vector<std::int64_t>>>;

/// A solution with its cost under each of several goals.
struct trade_off {
    std::vector<std::int64_t> costs;
    printed_solution solution;
};

struct answer {
    bool feasible = false;
    std::int64_t cost = 0;
    std::int64_t iterations = 0;
    printed_solution solution{};
    /// For a problem with several goals. It is printed in place of the cost and the solution.
    std::optional<std::vector<trade_off>> front{};
};

using solver = std::function<answer(const hillwalk::io::document&, const request&)>;
using solver_of_files = std::function<answer(const std::vector<hillwalk::io::document>&, const request&)>;

/// Reads the flags and the file, calls `solve`, prints its answer, and returns the exit code.
int run_command_line(int argc, char** argv, const std::string& name,
                     const std::vector<std::string>& algorithms, const solver& solve);

/// The same for an instance that takes `file_count` files.
int run_command_line(int argc, char** argv, const std::string& name,
                     const std::vector<std::string>& algorithms, int file_count,
                     const solver_of_files& solve);

/// The flags of the program `experiment`.
struct experiment_request {
    std::vector<std::string> files{"examples/sample.vrp"};
    std::optional<std::chrono::duration<double>> time;
    std::optional<std::int64_t> iterations;
    int seeds = 5;
    int threads = 0;
    std::string report = "report.html";
    std::optional<std::string> runs;
};

/// Reads those flags, calls `compare`, and returns the exit code.
int run_experiment_command_line(int argc, char** argv, void (*compare)(const experiment_request&));

} // namespace examples
