#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/matrix.hpp>
#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/io/solutions/stop_table.hpp>
#include <hillwalk/io/table_options.hpp>
#include <hillwalk/io/tables/workbook.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io {
namespace detail {

inline planning_problem read_workbook(const document& stops, const table_header& header,
                                      const table_options& given, const read_options& options,
                                      std::optional<routing::instance> base = {}) {
    const reader input(stops, options, true);
    workbook tables(stops, header, given, options);
    try {
        planning_problem problem = tables.read(std::move(base));
        finish_instance(input, problem.data);
        return problem;
    } catch (const read_error&) {
        throw;
    } catch (const routing::invalid_entry& fault) {
        tables.blame_row(fault);
        input.fail({}, printable(fault.what()));
    } catch (const invalid_instance& error) {
        input.fail({}, printable(error.what()));
    }
}

/// Reads stops of which only the names are known as a table of that one column.
inline planning_problem read_named_stops(const std::string& file, const std::vector<std::string>& names,
                                         int count, const table_options& given, const read_options& options,
                                         std::optional<routing::instance> base = {}) {
    std::string text = "name,note\n";
    for (int row = 0; row < count; ++row) {
        text += csv_quoted(names.empty() || names[row].empty() ? std::to_string(row) : names[row]);
        // The second cell keeps a name from passing for a comment or for the title.
        text += ",-\n";
    }
    const document stops(file, text);
    return read_workbook(stops, {stops.text()}, given, options, std::move(base));
}

inline planning_problem read_instance_with(const document& source, const table_options& given,
                                           const read_options& options) {
    routing::instance data = read_routing_instance(source, options);
    if (!given.depots.empty() || !given.capacities.empty() || (!given.columns.empty() && !given.fleet)) {
        reader(source, options)
            .fail({}, "--depot, --column and --capacity TITLE=LOAD are for a table of stops");
    }
    if (!given.fleet && !given.distances && !given.durations && !given.speed && given.distance_unit.empty() &&
        given.duration_unit.empty()) {
        return {std::move(data)};
    }
    const std::vector<std::string> ids = data.ids;
    const int nodes = data.distances.size();
    return read_named_stops(source.name(), ids, nodes, given, options, std::move(data));
}

} // namespace detail

/// Reads a problem whose stops are the rows of the `distances` or, without those, of the `durations`. Throws
/// `read_error`, also if there are neither.
inline planning_problem read_matrix_problem(const table_options& given, const read_options& options = {}) {
    if (!given.distances && !given.durations) {
        throw read_error("there is no table of stops, and no matrix", 0);
    }
    const travel_matrix& matrix = given.distances ? *given.distances : *given.durations;
    planning_problem problem =
        detail::read_named_stops(matrix.name, matrix.labels, matrix.entries.size(), given, options);
    problem.columns.clear();
    return problem;
}

/// Reads a planner's tables: the `stops`, and the fleet and the matrices that are `given`. In place of a
/// table, `stops` may be a matrix as CSV, or an instance in any format of `read_routing_instance`. Throws
/// `read_error`, which names the line, the cause, and the program's flag that settles it.
inline planning_problem read_tables(const document& stops, const table_options& given = {},
                                    const read_options& options = {}) {
    const format kind = detect_format(stops);
    std::string_view text = stops.text();
    if ((kind != format::table && kind != format::unknown) ||
        (kind == format::unknown && detail::stop_columns_of(detail::take_line(text)) && !given.distances &&
         !given.durations)) {
        return detail::read_instance_with(stops, given, options);
    }
    const detail::matrix_grid grid(stops.text());
    const auto pairs = detail::find_pair_columns(stops.text(), travel::distances);
    const bool is_matrix =
        grid.is_certain() || (kind != format::table && pairs && pairs->value && pairs->from + pairs->to == 1);
    const detail::table_header header =
        is_matrix ? detail::table_header()
                  : detail::find_header(stops.text(), detail::subject::stops, given.columns);
    const bool has_matrix = given.distances || given.durations;
    if (is_matrix || (header.known < 2 && !has_matrix && grid.is_likely())) {
        table_options alone = given;
        travel_matrix matrix = read_matrix(stops, travel::distances, options);
        const bool is_time = detail::measures(detail::unit_of(matrix.unit), detail::dimension::time);
        std::optional<travel_matrix>& place = is_time || given.distances ? alone.durations : alone.distances;
        if (place) {
            detail::reader(stops, options).fail({}, "this is a matrix, and not a table of stops");
        }
        place = std::move(matrix);
        return read_matrix_problem(alone, options);
    }
    const bool is_table = header.known >= (has_matrix ? 1 : 2) ||
                          (header.cells >= 2 && header.numbers == 0 && detail::count_lines(header.text) > 1);
    return is_table ? detail::read_workbook(stops, header, given, options)
                    : detail::read_instance_with(stops, given, options);
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
