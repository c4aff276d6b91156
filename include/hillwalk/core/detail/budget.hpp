#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>

namespace hillwalk::detail {

// Where the present budget began. That is the start of the run, unless the run is divided into rounds.
struct round_start {
    bool in_round = false;
    double first_second = 0;
    std::int64_t first_iteration = 0;
};

// A span of a run's time and iterations. Its ends are counted from the start of the run.
struct budget {
    round_start start{};
    std::optional<std::chrono::duration<double>> last_second{};
    std::optional<std::int64_t> last_iteration{};

    // The share of it that is spent, if it has an end.
    [[nodiscard]] std::optional<double> used(double seconds, std::int64_t iterations) const {
        if (!last_second && !last_iteration) {
            return std::nullopt;
        }
        const auto share = [](auto first, auto now, auto last) {
            return now < last ? static_cast<double>(now - first) / static_cast<double>(last - first) : 1.0;
        };
        return std::max(last_second ? share(start.first_second, seconds, last_second->count()) : 0.0,
                        last_iteration ? share(start.first_iteration, iterations, *last_iteration) : 0.0);
    }
};

} // namespace hillwalk::detail
