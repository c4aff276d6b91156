// Islands across processes and machines: mpirun -n 2 machines [INSTANCE [SECONDS [SEED [SOLUTION]]]]
#include <hillwalk/cvrp.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/io/save.hpp>
#include <hillwalk/parallel/mpi_islands.hpp>
#include <hillwalk/recipes/routing.hpp>

#include <chrono>
#include <exception>
#include <iostream>
#include <string>

namespace hw = hillwalk;

int main(int argc, char** argv) {
    const hw::mpi_session session;
    try {
        const auto problem = hw::read<hw::cvrp>(argc > 1 ? argv[1] : "examples/sample.vrp");
        const std::chrono::duration<double> time(argc > 2 ? std::stod(argv[2]) : 0.5);
        const auto seed = argc > 3 ? std::stoull(argv[3]) : 1;

        const hw::mpi_islands search{hw::recipes::routing_auto{}(problem)};
        const auto result = hw::solve(problem, search, {.time = time, .seed = seed});

        // Every rank has the result, and one speaks.
        if (session.rank() == 0) {
            std::cout << session.size() << " ranks: cost " << result.cost << " after " << result.iterations
                      << " iterations\n";
            if (argc > 4) {
                hw::io::save(argv[4], hw::io::routes_text(result.solution.routes(), result.cost));
            }
        }
        return result.feasible ? 0 : 1;
    } catch (const std::exception& error) {
        // The other ranks may be waiting for this one, as when the file is missing on one machine only.
        std::cerr << error.what() << '\n';
        MPI_Abort(MPI_COMM_WORLD, 2);
    }
}
