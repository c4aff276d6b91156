#pragma once

#include <hillwalk/io/tables/matrix_grid.hpp>
#include <hillwalk/io/tables/places.hpp>
#include <hillwalk/io/travel_matrix.hpp>

#include <algorithm>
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

    HILLWALK_LAZY std::vector<int> match(const travel_matrix& matrix) {
        const auto size = static_cast<std::size_t>(matrix.entries.size());
        if (!matrix.labels.empty() && match_labels(matrix)) {
            return found_;
        }
        const bool is_counted = only_count(matrix.labels) && size == stops_->rows();
        if (!matrix.labels.empty() && !is_counted) {
            stops_->fail(stops_->place(unmatched_),
                         "% has no row for %, or not one of its own; its rows are labeled %",
                         {matrix.name, excerpt(names_->id(unmatched_)), some_of(excerpts(matrix.labels))});
        }
        if (!matrix.degrees.empty() && !places_->degrees.empty() && match_places(matrix)) {
            return found_;
        }
        if (size != stops_->rows()) {
            stops_->fail({},
                         "the table has %, with the depots, but % has %; label the matrix with the ids, and "
                         "leave its corner empty",
                         {counted(stops_->rows(), "row"), matrix.name, size});
        }
        if (!matrix.labels.empty()) {
            stops_->warn({}, "the labels of % are not the ids, so its rows are taken in the table's order",
                         {matrix.name});
        }
        return {order_->row_of.begin(), order_->row_of.end()};
    }

private:
    /// The labels may be the ids, or the cells of another column, such as the addresses.
    HILLWALK_LAZY bool match_labels(const travel_matrix& matrix) {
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
    HILLWALK_LAZY bool match_column(const std::map<std::string, std::vector<int>>& labeled,
                                    const sheet_column& column, bool is_exact) {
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

    /// A routing service moves each place to the nearest road. That shows a table that was sorted since.
    HILLWALK_LAZY bool match_places(const travel_matrix& matrix) {
        constexpr double near = 1; // Kilometers.
        constexpr double as_near = 0.05;
        bool is_in_order = matrix.degrees.size() == stops_->rows();
        found_.clear();
        for (int node = 0; node < order_->nodes(); ++node) {
            const auto apart = [&](routing::point at) {
                return routing::distance_between(places_->degrees[node], at, routing::metric::great_circle);
            };
            const std::size_t row = order_->row_of[node];
            const double own = row < matrix.degrees.size() ? apart(matrix.degrees[row]) : routing::unlimited;
            std::size_t nearest = row;
            double least = own;
            for (std::size_t other = 0; own > as_near && other < matrix.degrees.size(); ++other) {
                if (const double gap = apart(matrix.degrees[other]); gap < least && gap + as_near < own) {
                    least = gap;
                    nearest = other;
                }
            }
            if (least > near) {
                stops_->warn(stops_->place(row),
                             "% has no place within % km of %; its rows are taken in the table's order",
                             {matrix.name, near, excerpt(names_->id(row))});
                return false;
            }
            is_in_order = is_in_order && nearest == row;
            found_.push_back(static_cast<int>(nearest));
        }
        if (!is_in_order) {
            stops_->warn(
                {},
                "the places of % are not the table's rows in turn, so each stop is matched with the nearest",
                {matrix.name});
        }
        return true;
    }

    sheet* stops_;
    const stop_directory* names_;
    const node_order* order_;
    const stop_places* places_;
    std::vector<int> found_;
    std::size_t unmatched_ = 0;
};

} // namespace hillwalk::io::detail
