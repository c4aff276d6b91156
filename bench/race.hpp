#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>
#include <vector>

namespace bench {

/// Runs a composed search and its plain twin in turn, so that both meet the same noise, and reports the
/// medians of their processor times and of the ratios. Each returns its final cost, and the two must agree.
void race(benchmark::State& state, auto composed, auto plain) {
    const auto timed = [](auto& search, std::vector<double>& times) {
        const std::clock_t begin = std::clock();
        const auto cost = search();
        times.push_back(1000.0 * static_cast<double>(std::clock() - begin) / CLOCKS_PER_SEC);
        return cost;
    };
    std::vector<double> composed_times;
    std::vector<double> plain_times;
    std::vector<double> ratios;
    for ([[maybe_unused]] const auto round : state) {
        const auto cost = timed(composed, composed_times);
        if (cost != timed(plain, plain_times)) {
            state.SkipWithError("the composed search and the plain loop end at different costs");
            return;
        }
        ratios.push_back(composed_times.back() / plain_times.back());
    }
    const auto median = [](std::vector<double>& values) {
        std::sort(values.begin(), values.end());
        return values[values.size() / 2];
    };
    state.counters["composed_ms"] = median(composed_times);
    state.counters["plain_ms"] = median(plain_times);
    state.counters["ratio"] = median(ratios);
}

} // namespace bench
