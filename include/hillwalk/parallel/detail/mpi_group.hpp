#pragma once

#include <mpi.h>

#include <algorithm>
#include <climits>
#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk::detail {

// The ranks of one search, on a communicator of their own so that no message meets the user's. Errors are
// left to the communicator's handler, which by default ends the job.
class mpi_group {
public:
    explicit mpi_group(MPI_Comm communicator) {
        MPI_Comm_dup(communicator, &communicator_);
        MPI_Comm_rank(communicator_, &rank_);
        MPI_Comm_size(communicator_, &size_);
        halts_.resize(count());
        end_messages_.resize(count());
        for (int other = 0; other < size_; ++other) {
            MPI_Irecv(&halts_[other], 1, MPI_INT, other, 0, communicator_, &end_messages_[other]);
        }
    }
    mpi_group(const mpi_group&) = delete;
    mpi_group& operator=(const mpi_group&) = delete;
    ~mpi_group() {
        // The others wait for a rank that an exception took away before its search, and would never answer.
        if (!announced_end_) {
            MPI_Abort(communicator_, 1);
        }
        MPI_Waitall(size_, end_messages_.data(), MPI_STATUSES_IGNORE);
        MPI_Comm_free(&communicator_);
    }

    [[nodiscard]] int rank() const { return rank_; }
    [[nodiscard]] int size() const { return size_; }

    // Every rank calls this once, when its search has ended. The receives are posted, so it does not block.
    void announce_end(bool halt_the_others) {
        announced_end_ = true;
        const int halt = halt_the_others ? 1 : 0;
        for (int other = 0; other < size_; ++other) {
            MPI_Send(&halt, 1, MPI_INT, other, 0, communicator_);
        }
    }

    bool halted() {
        int sender = MPI_UNDEFINED;
        int arrived = 0;
        MPI_Testany(size_, end_messages_.data(), &sender, &arrived, MPI_STATUS_IGNORE);
        halted_ = halted_ || (sender != MPI_UNDEFINED && halts_[sender] != 0);
        return halted_;
    }

    template <class Value>
    std::vector<Value> gather(const Value& own) {
        std::vector<Value> all(count());
        MPI_Allgather(&own, sizeof(Value), MPI_BYTE, all.data(), sizeof(Value), MPI_BYTE, communicator_);
        return all;
    }

    // MPI counts bytes in an `int`, so a longer message goes in pieces.
    template <class Value>
    void broadcast(std::vector<Value>& values, int sender, std::size_t longest_piece = INT_MAX) {
        for (auto rest = std::as_writable_bytes(std::span(values)); !rest.empty();) {
            const std::size_t piece = std::min(rest.size(), longest_piece);
            MPI_Bcast(rest.data(), static_cast<int>(piece), MPI_BYTE, sender, communicator_);
            rest = rest.subspan(piece);
        }
    }

private:
    [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(size_); }

    MPI_Comm communicator_ = MPI_COMM_NULL;
    int rank_ = 0;
    int size_ = 0;
    std::vector<int> halts_;
    std::vector<MPI_Request> end_messages_;
    bool halted_ = false;
    bool announced_end_ = false;
};

} // namespace hillwalk::detail
