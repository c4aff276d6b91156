#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/options.hpp>
#include <hillwalk/io/tables/matrix_list.hpp>
#include <hillwalk/io/travel_matrix.hpp>

#include <string_view>

namespace hillwalk::io {

/// Whether the file starts as JSON does. `read_osrm_table` is for such a file.
inline bool is_json(const document& source) {
    const std::string_view text = detail::trimmed(source.text());
    return text.starts_with('{') || (text.starts_with('[') && text.ends_with(']'));
}

/// Reads a matrix from CSV: a square or a triangle, with or without labels, or a row for each pair. Throws
/// `read_error`.
inline travel_matrix read_matrix(const document& source, travel wanted, const read_options& options = {}) {
    detail::reader input(source, options, true);
    if (is_json(source)) {
        input.fail({}, "this is JSON, which io::read_osrm_table reads");
    }
    if (const auto columns = detail::find_pair_columns(source.text(), wanted)) {
        return detail::read_pairs(input, *columns, wanted);
    }
    return detail::matrix_grid(source.text()).read(input, wanted);
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
