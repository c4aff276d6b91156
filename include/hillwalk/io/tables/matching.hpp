#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/matrix_grid.hpp>
#include <hillwalk/io/tables/places.hpp>
#include <hillwalk/io/travel_matrix.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace hillwalk::io::detail {

/// Finds the row of a matrix that belongs to each node: by its label, by its place, or by its position.
class matrix_matcher {
public:
    matrix_matcher(sheet& stops, const stop_directory& names, const node_order& order,
                   const stop_places& places)
        : stops_(&stops), names_(&names), order_(&order), places_(&places) {}

    std::vector<int> match(const travel_matrix& matrix) {
        if (matrix.labels.empty() && !matrix.degrees.empty() && !places_->degrees.empty()) {
            match_places(matrix);
        } else if (matrix.labels.empty() || !match_labels(matrix)) {
            match_positions(matrix);
        }
        if (const std::vector<std::string> pairs = pairs_among(matrix.negative, matrix); !pairs.empty()) {
            stops_->fail({},
                         "% has a negative value %, which is a fault of the routing service; write the true "
                         "one, or null for a missing arc",
                         {matrix.name, some_of(pairs, 3)});
        }
        return found_;
    }

    /// Names each of the `cells` that lies between two stops, after `matrix` was the last to be matched.
    [[nodiscard]] std::vector<std::string> pairs_among(const std::vector<matrix_cell>& cells,
                                                       const travel_matrix& matrix) const {
        constexpr int unused = -1;
        std::vector<int> node_at(matrix.entries.size(), unused);
        for (int node = 0; node < order_->nodes(); ++node) {
            node_at[found_[node]] = node;
        }
        constexpr std::size_t most_named = 3;
        std::vector<std::string> pairs;
        for (const auto [from, to] : cells) {
            if (from != to && node_at[from] != unused && node_at[to] != unused) {
                pairs.push_back(pairs.size() < most_named
                                    ? sentence("from % to %", {name_of(node_at[from]), name_of(node_at[to])})
                                    : "");
            }
        }
        return pairs;
    }

private:
    /// A place that a routing service moves by more kilometers to reach a road is not on its map.
    static constexpr double farthest_road = 2;

    [[nodiscard]] std::string name_of(int node) const { return excerpt(names_->id(order_->row_of[node])); }

    void match_positions(const travel_matrix& matrix) {
        const auto size = static_cast<std::size_t>(matrix.entries.size());
        if (!matrix.labels.empty() && (size != stops_->rows() || !count_the_rows(matrix.labels))) {
            stops_->fail(stops_->place(unmatched_),
                         "% has no row for %, or not one of its own; its rows are labeled %",
                         {matrix.name, excerpt(names_->id(unmatched_)), some_of(excerpts(matrix.labels))});
        }
        if (size != stops_->rows()) {
            stops_->fail({},
                         "the table has %, with the depots, but % has %; label the matrix with the ids, and "
                         "leave its corner empty",
                         {counted(stops_->rows(), "row"), matrix.name, size});
        }
        found_.assign(order_->row_of.begin(), order_->row_of.end());
        for (int node = 0; node < order_->nodes(); ++node) {
            require_road(matrix, node, order_->row_of[node]);
        }
    }

    /// Whether the labels only number the rows, as those of a data frame do, and no id says otherwise.
    [[nodiscard]] bool count_the_rows(const std::vector<std::string>& labels) const {
        std::vector<std::string> ids;
        bool agree = true;
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            ids.push_back(loose_id(names_->id(row)));
            const bool is_label =
                parse_number(ids.back()).value_or(routing::unlimited) <= parse_number(labels.back());
            agree = agree && (!is_label || ids.back() == labels[row]);
        }
        return only_count(labels) && (agree || only_count(ids));
    }

    void require_road(const travel_matrix& matrix, int node, std::size_t row) const {
        if (row < matrix.snapped.size() && matrix.snapped[row] > farthest_road) {
            stops_->fail(stops_->place(order_->row_of[node]),
                         "the routing service of % found no road within % km of %; check that its map holds "
                         "the stop, and "
                         "that the request has the longitude first, or move the stop to a road",
                         {matrix.name, farthest_road, name_of(node)});
        }
    }

    /// The labels may be the ids, or the cells of another column, such as the addresses.
    bool match_labels(const travel_matrix& matrix) {
        std::vector<const sheet_column*> columns{names_->id_column()};
        for (const sheet_column& column : stops_->columns()) {
            if (column.meaning <= meaning::address && &column != names_->id_column()) {
                columns.push_back(&column);
            }
        }
        for (const bool is_exact : {true, false}) {
            std::map<std::string, std::vector<int>> labeled;
            for (std::size_t row = 0; row < matrix.labels.size(); ++row) {
                labeled[is_exact ? matrix.labels[row] : loose_id(matrix.labels[row])].push_back(
                    static_cast<int>(row));
            }
            for (const sheet_column* const column : columns) {
                // Row numbers are no ids: the labels may count from 1.
                if (column != nullptr && match_column(labeled, *column, is_exact)) {
                    return true;
                }
            }
        }
        return false;
    }

    /// Rows of one name share a label if they are at one place. Otherwise they need one each, in turn.
    bool match_column(const std::map<std::string, std::vector<int>>& labeled, const sheet_column& column,
                      bool is_exact) {
        const std::vector<routing::point>& points =
            places_->degrees.empty() ? places_->plane : places_->degrees;
        std::map<std::string, std::vector<int>> users;
        found_.assign(stops_->rows(), 0);
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            const std::string name =
                is_exact ? stops_->text(row, &column) : loose_id(stops_->text(row, &column));
            const auto rows = labeled.find(name);
            const int node = order_->node_of[row];
            std::vector<int>& nodes = users[name];
            nodes.push_back(node);
            const bool may_share =
                rows != labeled.end() && rows->second.size() == 1 &&
                (points.empty() ? column.meaning != meaning::name : points[nodes[0]] == points[node]);
            if (rows == labeled.end() || (nodes.size() > rows->second.size() && !may_share)) {
                unmatched_ = std::max(unmatched_, row);
                return false;
            }
            found_[node] = rows->second[std::min(nodes.size(), rows->second.size()) - 1];
        }
        return true;
    }

    /// By how many kilometers a stop misses the place that was asked for in `row`, as far as the reply shows.
    /// It is infinite if the row cannot be the stop's. A service moves each place to the nearest road, and
    /// says how far.
    static double misfit(const travel_matrix& matrix, std::size_t row, routing::point stop) {
        constexpr double unknown_snap = 1;
        constexpr double rounding = 0.05; // Of the degrees in the table, or in the request.
        constexpr double other_formula = 1.01;
        constexpr double kilometers_in_a_degree = 111;
        if (row >= matrix.degrees.size() ||
            std::abs(stop.x - matrix.degrees[row].x) * kilometers_in_a_degree > farthest_road) {
            return routing::unlimited;
        }
        const double gap =
            routing::distance_between(stop, matrix.degrees[row], routing::metric::great_circle);
        if (row >= matrix.snapped.size()) {
            return gap <= unknown_snap ? gap : routing::unlimited;
        }
        const bool fits = gap <= std::min((matrix.snapped[row] * other_formula) + rounding, farthest_road);
        return fits ? std::abs(gap - matrix.snapped[row]) : routing::unlimited;
    }

    /// So the table may have been sorted, or have lost rows, since the service was asked.
    void match_places(const travel_matrix& matrix) {
        constexpr double as_good = 0.005; // Kilometers. A row that is better by less leaves a stop its own.
        found_.clear();
        for (int node = 0; node < order_->nodes(); ++node) {
            const std::size_t own = order_->row_of[node];
            std::size_t best = own;
            double least = misfit(matrix, own, places_->degrees[node]) - as_good;
            for (std::size_t other = 0; least > 0 && other < matrix.degrees.size(); ++other) {
                if (const double found = misfit(matrix, other, places_->degrees[node]); found < least) {
                    least = found;
                    best = other;
                }
            }
            if (least == routing::unlimited) {
                require_road(matrix, node, own);
                stops_->fail(
                    stops_->place(own),
                    "% has no row for the place of %; ask the routing service again for the stops as they "
                    "are now, each with its longitude first",
                    {matrix.name, name_of(node)});
            }
            found_.push_back(static_cast<int>(best));
        }
    }

    sheet* stops_;
    const stop_directory* names_;
    const node_order* order_;
    const stop_places* places_;
    std::vector<int> found_;
    std::size_t unmatched_ = 0;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
