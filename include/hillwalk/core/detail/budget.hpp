#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>

namespace hillwalk::detail {

// How much a run has spent, by each of its measures.
struct spending {
    double seconds = 0;
    std::int64_t iterations = 0;
    std::int64_t evaluations = 0;
};

// Where the present budget began. That is the start of the run, unless the run is divided into rounds.
struct round_start {
    bool in_round = false;
    spending spent{};
};

// A span of a run's time, iterations and evaluations. Its ends are counted from the start of the run.
struct budget {
    round_start start{};
    std::optional<std::chrono::duration<double>> last_second{};
    std::optional<std::int64_t> last_iteration{};
    std::optional<std::int64_t> last_evaluation{};

    [[nodiscard]] bool endless() const { return !last_second && !last_iteration && !last_evaluation; }

    // The share of it that is spent, if it has an end.
    [[nodiscard]] std::optional<double> used(const spending& spent) const {
        if (endless()) {
            return std::nullopt;
        }
        const auto share = [](auto first, auto now, auto last) {
            return now < last ? static_cast<double>(now - first) / static_cast<double>(last - first) : 1.0;
        };
        const spending& from = start.spent;
        return std::max(
            {last_second ? share(from.seconds, spent.seconds, last_second->count()) : 0.0,
             last_iteration ? share(from.iterations, spent.iterations, *last_iteration) : 0.0,
             last_evaluation ? share(from.evaluations, spent.evaluations, *last_evaluation) : 0.0});
    }
};

} // namespace hillwalk::detail
