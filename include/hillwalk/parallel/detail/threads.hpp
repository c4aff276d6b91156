#pragma once

#include <hillwalk/parallel/detail/island.hpp>
#include <hillwalk/parallel/detail/meeting.hpp>

#include <chrono>
#include <cstddef>
#include <future>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// The worker is taken by value, onto this thread's stack, where it shares no cache line with another.
template <class Run>
Run run_island(const island_work<Run>& work, Run worker, int migrations, std::size_t index,
               meeting<problem_of<Run>>& others) {
    const auto here = attendance<problem_of<Run>>::present(run_access::supervisor(worker));
    try {
        run_access::on_migration(worker, migrations,
                                 [&](const scored_of<Run>& best, scored_of<Run>& current) {
                                     return others.arrive(index, best, current);
                                 });
        others.leave(index, work(worker));
    } catch (...) {
        others.cancel();
        throw;
    }
    if (ends_the_others(worker)) {
        others.cancel();
    }
    return worker;
}

// The calling thread only watches the run: its stop token and the rules of enclosing searches.
template <class Run>
scored_of<Run> run_on_threads(const island_work<Run>& work, int threads, int migrations, Run& run) {
    constexpr std::chrono::milliseconds between_looks(2);
    meeting<problem_of<Run>> all(run.problem(), static_cast<std::size_t>(threads),
                                 run_access::supervisor(run));
    const auto pass_on_stop = [&] {
        if (run.interrupted_now()) {
            all.cancel();
        }
    };
    std::vector<Run> forks;
    forks.reserve(static_cast<std::size_t>(threads));
    for (int index = 0; index < threads; ++index) {
        forks.push_back(run_access::fork(run, index, threads, [&all] { return all.cancelled(); }));
    }

    std::vector<std::future<Run>> workers; // Destroying one waits for its thread.
    workers.reserve(forks.size());
    try {
        pass_on_stop();
        for (std::size_t index = 0; index < forks.size(); ++index) {
            workers.push_back(std::async(std::launch::async, [&, index] {
                return run_island(work, std::move(forks[index]), migrations, index, all);
            }));
        }
        for (const auto& worker : workers) {
            while (worker.wait_for(between_looks) != std::future_status::ready) {
                pass_on_stop();
            }
        }
    } catch (...) {
        all.cancel();
        const auto away = attendance<problem_of<Run>>::absent(run_access::supervisor(run));
        workers.clear();
        throw;
    }
    for (auto& worker : workers) {
        run_access::join(run, worker.get());
    }
    return all.take_best();
}

} // namespace hillwalk::detail
