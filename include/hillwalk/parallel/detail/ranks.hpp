#pragma once

#include <hillwalk/core/detail/rounds.hpp>
#include <hillwalk/parallel/detail/island.hpp>
#include <hillwalk/parallel/detail/mpi_group.hpp>
#include <hillwalk/parallel/serialization.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::detail {

enum class rank_state : std::uint8_t { searching, ended, failed };

// What a rank tells the others at each migration.
template <class Cost>
struct rank_report {
    rank_state state = rank_state::failed;
    bool feasible = false;
    Cost cost{};
    std::size_t length = 0;
    std::int64_t iterations = 0;
    std::int64_t moves = 0;
    std::int64_t evaluations = 0;
    std::optional<std::size_t> message_length{};
};

// A `meeting` between processes. A rank that has ended takes part in the migrations until all have.
template <class Problem>
class rank_meeting {
    using report = rank_report<cost_of<Problem>>;
    using values =
        decltype(detail::serialize(std::declval<const Problem&>(), std::declval<solution_of<Problem>>()));
    static_assert(std::is_trivially_copyable_v<report>,
                  "hillwalk: a cost that is sent must be trivially copyable");

public:
    rank_meeting(const Problem& problem, mpi_group& group) : problem_(problem), group_(group) {}

    // All that can throw happens here, so that no rank drops out in the middle of a migration.
    void offer(const scored<Problem>& best, rank_state state, std::int64_t iterations = 0,
               std::int64_t moves = 0, std::int64_t evaluations = 0) {
        offer_ = detail::serialize(problem_, best.solution);
        own_ = {state, is_feasible(problem_, best), best.cost, offer_.size(), iterations, moves, evaluations};
    }
    // Adds a message to the offer.
    void post(const std::vector<int>& message) {
        message_ = message;
        own_.message_length = message.size();
    }
    void give_up() { own_ = {}; }

    void share_best() {
        reports_ = group_.gather(own_);
        leader_ = 0;
        for (int rank = 1; rank < group_.size(); ++rank) {
            const report& other = reports_[rank];
            const report& best = reports_[leader_];
            if (other.feasible == best.feasible ? improves(other.cost, best.cost) : other.feasible) {
                leader_ = rank;
            }
        }
        best_of_all_ = offer_;
        best_of_all_.resize(reports_[leader_].length);
        group_.broadcast(best_of_all_, leader_);

        heard_.messages.clear();
        for (int rank = 0; rank < group_.size(); ++rank) {
            if (const auto length = reports_[rank].message_length) {
                if (rank == group_.rank()) {
                    heard_.own = static_cast<int>(heard_.messages.size());
                }
                heard_.messages.push_back(rank == group_.rank() ? message_ : std::vector<int>(*length));
                group_.broadcast(heard_.messages.back(), rank);
            }
        }
    }

    [[nodiscard]] const gathered& heard() const { return heard_; }

    [[nodiscard]] scored<Problem> best_of_all() const {
        return {detail::deserialize(problem_, best_of_all_), reports_[leader_].cost};
    }
    [[nodiscard]] const std::vector<report>& reports() const { return reports_; }
    [[nodiscard]] std::optional<std::ptrdiff_t> first_rank(rank_state state) const {
        const auto found = std::ranges::find(reports_, state, &report::state);
        return found == reports_.end() ? std::nullopt : std::optional(found - reports_.begin());
    }

private:
    const Problem& problem_;
    mpi_group& group_;
    report own_;
    values offer_;
    values best_of_all_;
    std::vector<int> message_;
    gathered heard_{.among_islands = true};
    std::vector<report> reports_;
    int leader_ = 0;
};

// Every rank makes all forks, and so has the stream that a thread of the same number would.
template <class Run>
Run own_fork(Run& run, mpi_group& group) {
    const auto stop_requested = [&] { return run.interrupted_now() || group.halted(); };
    std::vector<Run> forks;
    forks.reserve(static_cast<std::size_t>(group.size()));
    for (int rank = 0; rank < group.size(); ++rank) {
        forks.push_back(fork_run(run, rank, group.size(), stop_requested));
    }
    return std::move(forks[group.rank()]);
}

template <class Run>
scored_of<Run> run_on_ranks(const island_work<Run>& work, MPI_Comm communicator, int migrations, Run& run) {
    mpi_group group(communicator);
    rank_meeting all(run.problem(), group);
    Run worker = own_fork(run, group);
    const std::int64_t first_iteration = worker.iterations();
    auto& state = run_access::state(run);
    island_group<problem_of<Run>> alone(state);
    const auto migrate = [&](const scored_of<Run>& best, scored_of<Run>& current) {
        all.offer(best, rank_state::searching);
        all.share_best();
        return !all.first_rank(rank_state::failed) &&
               take_migrant(run.problem(), all.best_of_all(), best, current);
    };
    const auto gather = [&](gathered& heard, const scored_of<Run>& best) {
        all.offer(best, rank_state::searching);
        all.post(heard.messages.front());
        all.share_best();
        heard = all.heard();
        return std::ssize(heard.messages) == group.size();
    };

    std::optional<scored_of<Run>> result;
    std::exception_ptr failure;
    try {
        island_hook<problem_of<Run>> hook(run_access::state(worker), alone, migrations, migrate, gather);
        result = work(worker, group.rank() == 0);
        all.offer(*result, rank_state::ended, worker.iterations() - first_iteration, worker.moves(),
                  island_evaluations(worker));
    } catch (...) {
        failure = std::current_exception();
        all.give_up();
    }
    group.announce_end(failure || ends_the_others(worker) || worker.reason() == stop_reason::requested);
    do {
        all.share_best();
    } while (all.first_rank(rank_state::searching));

    if (failure) {
        std::rethrow_exception(failure);
    }
    if (const auto rank = all.first_rank(rank_state::failed)) {
        throw std::runtime_error("mpi_islands: the search failed on rank " + std::to_string(*rank));
    }
    join_run(run, worker, first_iteration);
    for (int rank = 0; rank < group.size(); ++rank) {
        if (rank != group.rank()) {
            state.count_iterations(all.reports()[rank].iterations);
            state.moves += all.reports()[rank].moves;
            state.evaluations += all.reports()[rank].evaluations;
        }
    }
    detail::replace(run.problem(), *result, all.best_of_all());
    run.report(*result);
    // In a run of several rounds, a rank that is stopped keeps all the others from beginning the next.
    for (const verdict ended : group.gather(state.ended)) {
        if (run.in_round() && ended && !ran_out(ended)) {
            state.ended = ended;
            state.interrupted = true;
        }
    }
    return std::move(*result);
}

} // namespace hillwalk::detail
