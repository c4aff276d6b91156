#pragma once

// The command line that the programs for single problems share. It is compiled once, in command_line.cpp.

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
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

struct answer {
    bool feasible = false;
    std::int64_t cost = 0;
    std::int64_t iterations = 0;
    std::vector<int> solution;
};

using solver = std::function<answer(const hillwalk::io::document&, const request&)>;

/// Reads the flags and the file, calls `solve`, prints its answer, and returns the exit code.
int run_command_line(int argc, char** argv, const std::string& name,
                     const std::vector<std::string>& algorithms, const solver& solve);

} // namespace examples
