#pragma once

// The data of permutation flow shops, in which all jobs pass the machines in turn and in one order.

#include <cstddef>
#include <vector>

namespace hillwalk::io {
class document;
} // namespace hillwalk::io

namespace examples {

struct flow_shop_data {
    int jobs = 0;
    int machines = 0;
    int factories = 1;
    std::vector<std::vector<int>> durations; ///< By job and machine.
    std::vector<int> setups;                 ///< By the job before, the job after and the machine.

    /// Each machine's set-up time between two jobs. Either may be `jobs`, for none, which needs no set-up.
    [[nodiscard]] const int* setups_between(int before, int after) const {
        return &setups[((static_cast<std::size_t>(before) * (jobs + 1)) + after) * machines];
    }
};

/// The numbers of jobs and machines, and a row of durations for each job.
flow_shop_data read_flow_shop(const hillwalk::io::document& file);

/// The same, and then for each machine a square of set-up times, whose row is the job before.
flow_shop_data read_setup_flow_shop(const hillwalk::io::document& file);

/// The numbers of jobs, machines and factories, and a row of durations for each job.
flow_shop_data read_distributed_flow_shop(const hillwalk::io::document& file);

} // namespace examples
