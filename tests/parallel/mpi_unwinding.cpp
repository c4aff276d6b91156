// One rank leaves by an exception while the others wait for it. The job must end, and not hang.

#include <hillwalk/parallel/mpi_islands.hpp>

#include <cstdio>
#include <stdexcept>

int main() {
    try {
        const hillwalk::mpi_session session;
        if (session.rank() == 0) {
            throw std::runtime_error("the exception got out");
        }
        MPI_Barrier(MPI_COMM_WORLD);
    } catch (const std::runtime_error& error) {
        std::puts(error.what());
        return 1;
    }
}
