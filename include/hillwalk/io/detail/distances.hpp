#pragma once

#include <hillwalk/io/detail/reader.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

// Distances from coordinates and from matrices, in any format.
namespace hillwalk::io::detail {

/// Which entries of each row a file lists. A triangle by columns is the other triangle by rows.
struct matrix_format {
    bool below = true;
    bool diagonal = true;
    bool above = true;

    [[nodiscard]] std::size_t entries(std::size_t size) const {
        return ((below && above ? 2 : 1) * (size * (size - 1) / 2)) + (diagonal ? size : 0);
    }
};

inline void require_room_for_matrix(const reader& input, std::string_view place, int size) {
    if (size > most_matrix_nodes) {
        input.fail(place, "these distances need a matrix, and % nodes are more than its limit of %",
                   {size, most_matrix_nodes});
    }
}

/// Sums up what rounding does to the short legs, of which routes are mostly made: each node's shortest one.
class rounding_harm {
public:
    explicit rounding_harm(routing::rounding rule) : rule_(rule) {}

    /// `length` is infinite for a node that has no leg longer than 0.
    void note_shortest_leg(double length) {
        if (std::isfinite(length)) {
            const double result = routing::rounded(length, rule_);
            ++legs_;
            erased_ += result == 0 ? 1 : 0;
            total_ += length;
            error_ += std::abs(result - length);
        }
    }

    /// Legs of no length make every route look as good as any other, so only the user may ask for them.
    void report(reader& input) const {
        constexpr double tolerated_share = 0.1;
        const char* const advice = "use smaller units, or --rounding none ('rounding' in read_options)";
        if (2 * erased_ > legs_) {
            const char* const harm = "rounding turns most distances between neighbors into 0; %";
            if (!input.options().rounding) {
                input.fail({}, harm, {advice});
            }
            input.warn({}, harm, {advice});
        } else if (error_ > tolerated_share * total_) {
            input.warn({}, "rounding changes the distances between neighbors by %%; %",
                       {std::round(100 * error_ / total_), "%", advice});
        }
    }

private:
    routing::rounding rule_;
    int legs_ = 0;
    int erased_ = 0;
    double total_ = 0;
    double error_ = 0;
};

/// Coordinates in degrees or kilometers lose much by rounding to whole numbers. Whole coordinates show that
/// the file's author meant such a grid.
HILLWALK_LAZY void review_rounding(reader& input, const std::vector<routing::point>& points,
                                   routing::rounding rule, routing::metric kind) {
    const auto is_whole = [](routing::point at) {
        return at.x == std::floor(at.x) && at.y == std::floor(at.y);
    };
    if (rule == routing::rounding::none || kind == routing::metric::geographical ||
        std::all_of(points.begin(), points.end(), is_whole)) {
        return;
    }
    constexpr std::size_t most_samples = 32;
    rounding_harm harm(rule);
    for (std::size_t from = 0; from < points.size(); from += (points.size() / most_samples) + 1) {
        double shortest = routing::unlimited;
        for (const routing::point to : points) {
            const double length = routing::distance_between(points[from], to, kind);
            shortest = length > 0 ? std::min(shortest, length) : shortest;
        }
        harm.note_shortest_leg(shortest);
    }
    harm.report(input);
}

/// The distances between `points`, rounded as the options say or else as the file has `declared`.
HILLWALK_LAZY routing::distance_table measure(reader& input, std::vector<routing::point> points,
                                              routing::rounding declared = routing::rounding::none,
                                              routing::metric kind = routing::metric::euclidean) {
    const routing::rounding rule = input.options().rounding.value_or(declared);
    review_rounding(input, points, rule, kind);
    return routing::distance_table::from_coordinates(std::move(points), rule, kind);
}

/// Removes a matrix from `words`. `node_at` has the node that each row and column belongs to.
HILLWALK_LAZY HILLWALK_NOINLINE routing::distance_table
take_matrix(reader& input, word_stream& words, matrix_format format, const std::vector<int>& node_at) {
    const int nodes = static_cast<int>(node_at.size());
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
                const auto from = static_cast<std::size_t>(node_at[row]);
                const auto to = static_cast<std::size_t>(node_at[column]);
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
    harm.report(input);
    return routing::distance_table::from_matrix(nodes, std::move(entries));
}

} // namespace hillwalk::io::detail
