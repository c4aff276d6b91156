// Pinned: never edited after its release. Islands on MPI ranks.

#include <hillwalk/parallel/mpi_islands.hpp>
#include <hillwalk/parallel/serialization.hpp>

#include <cassert>
#include <vector>

namespace hw = hillwalk;

namespace {

struct least_number {
    using solution_type = int;
    using cost_type = int;

    static int evaluate(int number) { return number; }
    static std::vector<int> serialize(int number) { return {number}; }
    static int deserialize(const std::vector<int>& values) { return values.front(); }
};

static_assert(hw::serializable_problem<least_number>);

} // namespace

int main() {
    const hw::mpi_session session;
    const auto own_number = [&](auto& /*run*/) { return 10 - session.rank(); };
    const hw::mpi_islands search{.search = own_number, .migrations = 1, .communicator = MPI_COMM_WORLD};
    assert(hw::solve(least_number{}, search).solution == 11 - session.size());
}
