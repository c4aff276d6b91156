#pragma once

// The data of four classic problems, read from the files of the OR-Library (Beasley 1990) and of DIMACS.

#include "number_reader.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace examples {

using table = std::vector<std::vector<int>>;

inline constexpr int largest_number = 1'000'000'000;

// Reads how many of something follow. Each takes a number at least, so a wrong count takes no memory.
inline int read_count(number_reader& input, const char* what, int least = 0) {
    const auto count = static_cast<int>(input.next(what, least, largest_number));
    if (count > input.letters_left()) {
        input.fail(std::string(what) + " is " + std::to_string(count) +
                   ", but the file is too short for so many");
    }
    return count;
}

inline std::vector<int> read_list(number_reader& input, int count, const char* what, int low = 0,
                                  int high = largest_number) {
    std::vector<int> list;
    while (std::ssize(list) < count) {
        list.push_back(static_cast<int>(input.next(what, low, high)));
    }
    return list;
}

struct set_cover_data {
    std::vector<int> prices;
    table rows_of; ///< For each column, the rows that it covers.
};

/// The numbers of rows and columns, each column's price, and for each row a count and so many columns,
/// from 1.
inline set_cover_data read_set_cover(hillwalk::io::document file) {
    number_reader input(std::move(file));
    const int rows = read_count(input, "the number of rows");
    const int columns = read_count(input, "the number of columns");
    set_cover_data data{read_list(input, columns, "a column's price"), table(columns)};
    for (int row = 0; row < rows; ++row) {
        const int count = read_count(input, "the number of columns that cover a row", 1);
        for (const int column : read_list(input, count, "a column", 1, columns)) {
            data.rows_of[column - 1].push_back(row);
        }
    }
    input.expect_end("its " + std::to_string(rows) + " rows");
    return data;
}

struct gap_data {
    table costs; ///< By job and agent, as `uses` is.
    table uses;
    std::vector<int> capacities;
};

/// The numbers of agents and jobs, the costs agent by agent, the uses of resource likewise, and the
/// capacities.
inline gap_data read_gap(hillwalk::io::document file) {
    number_reader input(std::move(file));
    const int agents = read_count(input, "the number of agents", 1);
    const int jobs = read_count(input, "the number of jobs");
    const auto by_job = [&](const char* what, int low) {
        table entries(jobs);
        for (int agent = 0; agent < agents; ++agent) {
            for (auto& of_job : entries) {
                of_job.push_back(static_cast<int>(input.next(what, low, largest_number)));
            }
        }
        return entries;
    };
    gap_data data{by_job("a cost", -largest_number), by_job("a use of resource", 0),
                  read_list(input, agents, "a capacity")};
    input.expect_end("the capacities of its " + std::to_string(agents) + " agents");
    return data;
}

struct graph {
    int vertices = 0;
    std::vector<std::pair<int, int>> edges;
};

/// Comments on lines that begin with c, then `p edge VERTICES EDGES`, and `e U V` for each edge, from 1. Many
/// files miscount their edges, so that number is not relied on.
inline graph read_graph(hillwalk::io::document file) {
    constexpr int most_vertices = 10'000'000;
    number_reader input(std::move(file));
    graph data;
    bool has_header = false;
    while (!input.at_end()) {
        const std::string_view kind = input.next_word();
        if (kind.starts_with('c')) {
            input.skip_line();
        } else if (kind == "p" && !std::exchange(has_header, true)) {
            input.next_word();
            data.vertices = static_cast<int>(input.next("the number of vertices", 0, most_vertices));
            input.next("the number of edges", 0, largest_number);
        } else if (kind == "e" && has_header) {
            const auto one = static_cast<int>(input.next("a vertex", 1, data.vertices));
            const auto other = static_cast<int>(input.next("a vertex", 1, data.vertices));
            if (one == other) {
                input.fail("vertex " + std::to_string(one) + " is its own neighbor, so no coloring exists");
            }
            data.edges.emplace_back(std::min(one, other) - 1, std::max(one, other) - 1);
        } else {
            input.fail("a line must be a comment with c, the one header 'p edge VERTICES EDGES', or after "
                       "that an edge 'e U V'");
        }
    }
    if (!has_header) {
        input.fail("the header 'p edge VERTICES EDGES' is missing");
    }
    // Some files list each edge in both directions.
    std::sort(data.edges.begin(), data.edges.end());
    data.edges.erase(std::unique(data.edges.begin(), data.edges.end()), data.edges.end());
    return data;
}

/// Each job has an operation for each machine. Job j's k-th operation has the number j * machines + k.
struct job_shop_data {
    int jobs = 0;
    int machines = 0;
    std::vector<int> machine_of;
    std::vector<int> duration_of;
};

/// The numbers of jobs and machines, and for each job its operations in order: a machine from 0 and a
/// duration.
inline job_shop_data read_job_shop(hillwalk::io::document file) {
    number_reader input(std::move(file));
    job_shop_data data{
        read_count(input, "the number of jobs"), read_count(input, "the number of machines"), {}, {}};
    for (std::int64_t left = std::int64_t{data.jobs} * data.machines; left > 0; --left) {
        data.machine_of.push_back(static_cast<int>(input.next("a machine", 0, data.machines - 1)));
        data.duration_of.push_back(static_cast<int>(input.next("a duration", 0, largest_number)));
    }
    input.expect_end("its " + std::to_string(data.jobs) + " jobs");
    return data;
}

} // namespace examples
