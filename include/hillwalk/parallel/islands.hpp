#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/parallel/detail/threads.hpp>

#include <algorithm>
#include <thread>
#include <utility>

namespace hillwalk {

/// The threads that this machine runs at once.
inline int hardware_threads() {
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

/// The island model: runs one search on several threads, each with a random stream of its own, and keeps the
/// best result. At each migration, the islands that are behind go on from the best feasible solution of all.
///
/// The threads divide an iteration limit among them; the result then depends on the seed and on `threads`
/// only. The problem and the search are shared, so their const members must be safe to call from several
/// threads.
template <part Search>
struct islands {
    /// The search that each island runs.
    Search search;
    /// The number of islands, at least 1.
    int threads = hardware_threads();
    /// How many migrations are spread evenly over the run's budget. With 0, the islands are independent.
    int migrations = 10;

    /// Runs the islands, each from a start of its own or all from a given solution. Throws `invalid_setting`
    /// for a setting outside its range.
    template <run_like Run>
        requires detail::self_starting<Search, Run>
    solution_of<Run> operator()(Run& run) const {
        return spread(run,
                      [&](Run& island, bool is_first) {
                          return detail::search_from_own_start(search, is_first, island);
                      })
            .solution;
    }

    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        current = spread(run, [&](Run& island, bool /*is_first*/) {
            return detail::search_from(search, current, island);
        });
    }

private:
    template <class Run>
    scored_of<Run> spread(Run& run, const detail::island_work<Run>& work) const {
        detail::check_setting(threads > 0, "islands: threads must be at least 1");
        detail::check_setting(migrations >= 0, "islands: migrations must not be negative");
        return threads == 1 ? work(run, true) : detail::run_on_threads(work, threads, migrations, run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
