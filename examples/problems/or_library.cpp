#include "or_library.hpp"

#include "number_reader.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

namespace examples {

set_cover_data read_set_cover(const hillwalk::io::document& file) {
    number_reader input(file);
    const int rows = read_count(input, "the number of rows");
    const int columns = read_count(input, "the number of columns");
    set_cover_data data{read_list(input, columns, "a column's price"), number_table(columns)};
    for (int row = 0; row < rows; ++row) {
        const int count = read_count(input, "the number of columns that cover a row", 1);
        for (const int column : read_list(input, count, "a column", 1, columns)) {
            data.rows_of[column - 1].push_back(row);
        }
    }
    input.expect_end("its " + std::to_string(rows) + " rows");
    return data;
}

gap_data read_gap(const hillwalk::io::document& file) {
    number_reader input(file);
    const int agents = read_count(input, "the number of agents", 1);
    const int jobs = read_count(input, "the number of jobs");
    const auto by_job = [&](const char* what, int low) {
        number_table entries(jobs);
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

graph read_graph(const hillwalk::io::document& file) {
    constexpr int most_vertices = 10'000'000;
    number_reader input(file);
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

job_shop_data read_job_shop(const hillwalk::io::document& file) {
    number_reader input(file);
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
