#pragma once

#include <hillwalk/parallel/islands.hpp>

namespace hillwalk {

/// Runs one search on several threads that never meet, and keeps the best result: `islands` without
/// migration. Give it a `multi_start` or a `grasp` for many starts on each thread.
template <part Search>
struct parallel_multi_start {
    Search search;
    int threads = hardware_threads();

    template <run_like Run>
        requires detail::self_starting<Search, Run>
    solution_of<Run> operator()(Run& run) const {
        return islands<Search>{search, threads, 0}(run);
    }

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        islands<Search>{search, threads, 0}(current, run);
    }
};

} // namespace hillwalk
