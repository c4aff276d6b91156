#pragma once

#include "max_cut.hpp"
#include "number_reader.hpp"
#include "qap.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <utility>

namespace examples {

/// QAPLIB: the size n, then two n by n matrices.
inline qap read_qap(hillwalk::io::document file) {
    number_reader input(std::move(file));
    const auto size = static_cast<int>(input.next("the size", 0, 100'000));
    const std::int64_t wanted = std::int64_t{2} * size * size;
    if (const std::int64_t found = input.words_left(); found < wanted) {
        input.fail("two matrices of size " + std::to_string(size) + " take " + std::to_string(wanted) +
                   " numbers, but only " + std::to_string(found) + " follow");
    }
    double largest_sum = 16.0 * size * size;
    const auto matrix = [&](const char* what) {
        constexpr std::int64_t limit = 1'000'000'000'000;
        square_matrix entries(size);
        std::int64_t largest = 0;
        for (int row = 0; row < size; ++row) {
            for (int column = 0; column < size; ++column) {
                entries[row][column] = input.next(what, -limit, limit);
                largest = std::max(largest, std::abs(entries[row][column]));
            }
        }
        largest_sum *= static_cast<double>(largest);
        return entries;
    };
    square_matrix flow = matrix("an entry of the first matrix");
    square_matrix length = matrix("an entry of the second matrix");
    if (largest_sum > 0x1p63) {
        input.fail("the entries are so large that a cost might not fit in 64 bits");
    }
    input.expect_end("two matrices of size " + std::to_string(size));
    return {std::move(flow), std::move(length)};
}

/// Gset: a line with the numbers of vertices and edges, then a line for each edge: two vertices and a weight.
inline max_cut read_max_cut(hillwalk::io::document file) {
    number_reader input(std::move(file));
    const auto field = [&](const char* layout, bool last, const char* what, int low, int high) {
        const auto value = static_cast<int>(input.next(what, low, high));
        if (input.line_ended() != last) {
            input.fail(std::string("this line must hold ") + layout);
        }
        return value;
    };
    constexpr int limit = 1'000'000'000;
    const char* const head = "two numbers: of vertices and of edges";
    const int vertices = field(head, false, "the number of vertices", 0, 10'000'000);
    const int edges = field(head, true, "the number of edges", 0, limit);
    max_cut graph(vertices);
    for (int edge = 0; edge < edges; ++edge) {
        if (input.at_end()) {
            input.fail("the file ends after " + std::to_string(edge) + " of its " + std::to_string(edges) +
                       " edges");
        }
        const char* const layout = "three numbers: two vertices and a weight";
        const int one = field(layout, false, "a vertex", 1, vertices);
        const int other = field(layout, false, "a vertex", 1, vertices);
        graph.add_edge(one - 1, other - 1, field(layout, true, "a weight", -limit, limit));
    }
    input.expect_end("its " + std::to_string(edges) + " edges");
    return graph;
}

} // namespace examples
