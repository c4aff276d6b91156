#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/parallel/detail/island.hpp>
#include <hillwalk/parallel/detail/meeting.hpp>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <future>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// The worker is taken by value, onto this thread's stack, where it shares no cache line with another.
template <class Run>
Run run_island(const island_work<Run>& work, Run worker, int migrations, std::size_t index,
               meeting<problem_of<Run>>& others, island_group<problem_of<Run>>& group) {
    const auto here = attendance<problem_of<Run>>::present(group.outer);
    try {
        const auto migrate = [&](const scored_of<Run>& best, scored_of<Run>& current) {
            return others.arrive(index, best, current);
        };
        const auto gather = [&](gathered& heard, const scored_of<Run>& best) {
            return others.gather(index, best, heard);
        };
        island_hook<problem_of<Run>> hook(run_access::state(worker), group, migrations, migrate, gather);
        others.leave(index, work(worker, index == 0));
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
    island_group<problem_of<Run>> group(run_access::state(run));
    meeting<problem_of<Run>> all(run.problem(), static_cast<std::size_t>(threads), group.outer);
    const auto pass_on_stop = [&] {
        if (run.interrupted_now()) {
            all.cancel();
        }
    };
    std::vector<Run> forks;
    forks.reserve(static_cast<std::size_t>(threads));
    for (int index = 0; index < threads; ++index) {
        forks.push_back(fork_run(run, index, threads, [&all] { return all.cancelled(); }));
    }

    const auto run_fork = [&](std::size_t index) {
        forks[index] = run_island(work, std::move(forks[index]), migrations, index, all, group);
    };
    // The futures know nothing of the run's type, so a program compiles them once for all its problems.
    const function_ref<void(std::size_t)> job = run_fork;
    std::vector<std::future<void>> workers; // Destroying one waits for its thread.
    workers.reserve(forks.size());
    try {
        pass_on_stop();
        for (std::size_t index = 0; index < forks.size(); ++index) {
            workers.push_back(std::async(std::launch::async, job, index));
        }
        for (const auto& worker : workers) {
            while (worker.wait_for(between_looks) != std::future_status::ready) {
                pass_on_stop();
            }
        }
    } catch (...) {
        all.cancel();
        const auto away = attendance<problem_of<Run>>::absent(group.outer);
        workers.clear();
        throw;
    }
    const std::int64_t before = run.iterations();
    for (int index = 0; index < threads; ++index) {
        workers[static_cast<std::size_t>(index)].get();
        join_run(run, forks[static_cast<std::size_t>(index)], island_share(before, index, threads));
    }
    return all.take_best();
}

} // namespace hillwalk::detail
