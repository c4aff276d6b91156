#pragma once

#include <hillwalk/io/detail/vrplib_nodes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// Which entries of each row a file lists. A triangle by columns is the other triangle by rows.
struct matrix_format {
    bool below = true;
    bool diagonal = true;
    bool above = true;

    HILLWALK_LAZY [[nodiscard]] std::size_t entries(std::size_t size) const {
        return ((below && above ? 2 : 1) * (size * (size - 1) / 2)) + (diagonal ? size : 0);
    }
};

HILLWALK_LAZY matrix_format format_of(const reader& input, const tsplib_layout& file) {
    const std::string name = file.choice("EDGE_WEIGHT_FORMAT");
    if (name.empty() || name == "FULL_MATRIX") {
        return {};
    }
    const bool below = is_one_of(name, {"LOWER_ROW", "LOWER_DIAG_ROW", "UPPER_COL", "UPPER_DIAG_COL"});
    const bool above = is_one_of(name, {"UPPER_ROW", "UPPER_DIAG_ROW", "LOWER_COL", "LOWER_DIAG_COL"});
    if (!below && !above) {
        input.fail(file.find("EDGE_WEIGHT_FORMAT")->place, excerpt(name) + " is not the format of a matrix");
    }
    return {below, name.find("DIAG") != std::string::npos, above};
}

HILLWALK_LAZY void require_room_for_matrix(const reader& input, std::string_view place, int size) {
    if (size > most_matrix_nodes) {
        input.fail(place, "these distances need a matrix, and " + std::to_string(size) +
                              " nodes are more than its limit of " + std::to_string(most_matrix_nodes));
    }
}

HILLWALK_LAZY void require_whole_matrix(const reader& input, const tsplib_layout& file, const entry& section,
                                        int size) {
    require_room_for_matrix(input, section.place, size);
    const std::size_t needed = format_of(input, file).entries(static_cast<std::size_t>(size));
    if (const std::size_t found = count_words(section.value); found != needed) {
        const std::string format = file.choice("EDGE_WEIGHT_FORMAT");
        input.fail(section.place,
                   "EDGE_WEIGHT_SECTION has " + std::to_string(found) + " entries, but " +
                       (format.empty() ? "with no EDGE_WEIGHT_FORMAT, a full matrix" : format) + " of " +
                       std::to_string(size) + " nodes has " + std::to_string(needed));
    }
}

/// Sums up what rounding does to the short legs, of which routes are mostly made: each node's shortest one.
class rounding_harm {
public:
    explicit rounding_harm(routing::rounding rule) : rule_(rule) {}

    /// `length` is infinite for a node that has no leg longer than 0.
    HILLWALK_LAZY void note_shortest_leg(double length) {
        if (std::isfinite(length)) {
            const double result = routing::rounded(length, rule_);
            ++legs_;
            erased_ += result == 0 ? 1 : 0;
            total_ += length;
            error_ += std::abs(result - length);
        }
    }

    HILLWALK_LAZY void warn(reader& input) const {
        constexpr double tolerated_share = 0.1;
        const bool erases_most = 2 * erased_ > legs_;
        if (erases_most || error_ > tolerated_share * total_) {
            const std::string harm = erases_most ? "turns most distances between neighbors into 0"
                                                 : "changes the distances between neighbors by " +
                                                       figure(std::round(100 * error_ / total_)) + "%";
            input.warn({}, "rounding " + harm +
                               "; use smaller units, or --rounding none ('rounding' in read_options)");
        }
    }

private:
    routing::rounding rule_;
    int legs_ = 0;
    int erased_ = 0;
    double total_ = 0;
    double error_ = 0;
};

/// Removes a matrix from `words`. `node_at(position)` is the node that a row or a column belongs to.
inline routing::distance_table take_matrix(reader& input, word_stream& words, int nodes, matrix_format format,
                                           const auto& node_at) {
    const routing::rounding rule = input.options().rounding.value_or(routing::rounding::none);
    const auto size = static_cast<std::size_t>(nodes);
    std::vector<double> entries(size * size);
    std::vector<double> shortest(size, routing::unlimited);
    for (int row = 0; row < nodes; ++row) {
        for (int column = 0; column < nodes; ++column) {
            if (column == row && format.diagonal) {
                words.next(); // Any filler will do.
            } else if ((column < row && format.below) || (column > row && format.above)) {
                const double length = input.distance(words.next());
                const double entry = length == routing::missing_arc ? length : routing::rounded(length, rule);
                const auto from = static_cast<std::size_t>(node_at(row));
                const auto to = static_cast<std::size_t>(node_at(column));
                entries[(from * size) + to] = entry;
                if (length > 0) {
                    shortest[from] = std::min(shortest[from], length);
                    shortest[to] = std::min(shortest[to], length);
                }
                if (format.below != format.above) {
                    entries[(to * size) + from] = entry;
                }
            }
        }
    }
    rounding_harm harm(rule);
    for (const double length : shortest) {
        harm.note_shortest_leg(length);
    }
    harm.warn(input);
    return routing::distance_table::from_matrix(nodes, std::move(entries));
}

HILLWALK_LAZY routing::distance_table read_matrix(reader& input, const tsplib_layout& file,
                                                  const vrplib_nodes& nodes) {
    word_stream words(file.find("EDGE_WEIGHT_SECTION")->value);
    return take_matrix(input, words, nodes.size(), format_of(input, file),
                       [&](int position) { return nodes.in_matrix(position); });
}

} // namespace hillwalk::io::detail
