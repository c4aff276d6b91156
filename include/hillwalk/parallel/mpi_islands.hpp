#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Needs an MPI library: link `hillwalk::mpi`. No other header includes this one.

#include <hillwalk/core/errors.hpp>
#include <hillwalk/parallel/detail/ranks.hpp>

#include <mpi.h>

#include <exception>

namespace hillwalk {

/// Starts MPI, and ends it when destroyed. A program that starts MPI itself needs none.
///
/// If an exception destroys it, it leaves MPI as it is. Ending MPI waits for all ranks, and the others may be
/// waiting for this one. When this process then exits, the launcher ends the job.
class mpi_session {
public:
    mpi_session() {
        int provided = 0;
        // A `solver` calls MPI from a thread of its own, while the main thread waits.
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
    }
    mpi_session(const mpi_session&) = delete;
    mpi_session& operator=(const mpi_session&) = delete;
    ~mpi_session() {
        if (std::uncaught_exceptions() <= exceptions_) {
            MPI_Finalize();
        }
    }

    /// The number of this process, from 0.
    [[nodiscard]] int rank() const { return rank_; }
    /// How many processes the job has.
    [[nodiscard]] int size() const { return size_; }

private:
    int exceptions_ = std::uncaught_exceptions();
    int rank_ = 0;
    int size_ = 0;
};

/// `islands` with one island on each MPI rank. Every rank must run it, equally often, on the same problem and
/// with the same options, and every rank gets the best solution of all. If the search throws on one rank, it
/// throws on all.
template <part Search>
struct mpi_islands {
    /// The search that each rank runs.
    Search search;
    /// How many migrations are spread evenly over the run's budget. With 0, the ranks are independent.
    int migrations = 10;
    /// The processes that take part.
    MPI_Comm communicator = MPI_COMM_WORLD;

    /// Runs this rank's island, from scratch or from a given solution. Throws `invalid_setting` for negative
    /// migrations, or if MPI has not been started.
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
        static_assert(
            serializable_problem<problem_of<Run>>,
            "hillwalk: mpi_islands needs the problem's 'std::vector<T> serialize(solution) const' and "
            "'solution_type deserialize(const std::vector<T>&) const'");
        detail::check_setting(migrations >= 0, "mpi_islands: migrations must not be negative");
        int started = 0;
        MPI_Initialized(&started);
        detail::check_setting(started != 0,
                              "mpi_islands: MPI has not been started: make an mpi_session first");
        int ranks = 0;
        MPI_Comm_size(communicator, &ranks);
        return ranks == 1 ? work(run, true) : detail::run_on_ranks(work, communicator, migrations, run);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
