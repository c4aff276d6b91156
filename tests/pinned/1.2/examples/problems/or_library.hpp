#pragma once

// The data of four classic problems, read from the files of the OR-Library (Beasley 1990) and of DIMACS.

#include "command_line.hpp"

#include <utility>
#include <vector>

namespace examples {

struct set_cover_data {
    std::vector<int> prices;
    number_table rows_of; ///< For each column, the rows that it covers.
};

/// The numbers of rows and columns, each column's price, and for each row a count and so many columns,
/// from 1.
set_cover_data read_set_cover(const hillwalk::io::document& file);

struct gap_data {
    number_table costs; ///< By job and agent, as `uses` is.
    number_table uses;
    std::vector<int> capacities;
};

/// The numbers of agents and jobs, the costs agent by agent, the uses of resource likewise, and the
/// capacities.
gap_data read_gap(const hillwalk::io::document& file);

struct graph {
    int vertices = 0;
    std::vector<std::pair<int, int>> edges;
};

/// Comments on lines that begin with c, then `p edge VERTICES EDGES`, and `e U V` for each edge, from 1. Many
/// files miscount their edges, so that number is not relied on.
graph read_graph(const hillwalk::io::document& file);

/// Each job has an operation for each machine. Job j's k-th operation has the number j * machines + k.
struct job_shop_data {
    int jobs = 0;
    int machines = 0;
    std::vector<int> machine_of;
    std::vector<int> duration_of;
};

/// The numbers of jobs and machines, and for each job its operations in order: a machine from 0 and a
/// duration.
job_shop_data read_job_shop(const hillwalk::io::document& file);

} // namespace examples
