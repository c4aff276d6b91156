#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/matrix_grid.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A matrix as databases and maps export it, with a row for each pair: from, to, distance.
namespace hillwalk::io::detail {

struct pair_columns {
    std::string_view rows{}; ///< The text below the titles.
    char separator = ',';
    std::size_t from = 0;
    std::size_t to = 0;
    std::optional<std::size_t> value{};
    std::string_view value_title{};
};

inline std::optional<pair_columns> find_pair_columns(std::string_view text, travel wanted) {
    constexpr int most_title_lines = 20;
    constexpr std::size_t most_columns = 20;
    const char separator = matrix_separator(text);
    const bool is_time = wanted == travel::durations;
    for (int line = 0; line < most_title_lines && !text.empty(); ++line) {
        const std::vector<csv_cell> titles = take_csv_row(text, separator).cells;
        pair_columns found{text, separator, titles.size(), titles.size()};
        for (std::size_t index = titles.size() > most_columns ? 0 : titles.size(); index-- > 0;) {
            const title_parts title(titles[index].text);
            const std::string key = joined(without(title.words, "ID NAME STOP NODE"));
            const unit* const measure = unit_of(title.unit);
            const bool says_time =
                has_word_among(title.words, "DURATION TIME DAUER FAHRZEIT DUREE TIEMPO TEMPO") ||
                measures(measure, dimension::time);
            const bool says_length =
                !says_time && (measures(measure, dimension::length) ||
                               has_word_among(title.words, "DISTANCE DIST ENTFERNUNG DISTANCIA"));
            if (is_among(key, "FROM ORIGIN SOURCE VON DE ORIGEN ORIGEM")) {
                found.from = index;
            } else if (is_among(key, "TO DESTINATION DEST TARGET NACH VERS DESTINO PARA")) {
                found.to = index;
            } else if (says_time || says_length ? says_time == is_time : titles.size() == 3) {
                found.value = index;
                found.value_title = titles[index].text;
            }
        }
        if (found.from < titles.size() && found.to < titles.size()) {
            return found;
        }
    }
    return std::nullopt;
}

inline travel_matrix read_pairs(reader& input, const pair_columns& columns, travel wanted) {
    constexpr std::size_t sparsest = 50; // Fewer rows than one for so many entries do not pay for the memory.
    if (!columns.value) {
        input.fail({}, wanted == travel::durations ? "the table has no column 'duration'"
                                                   : "the table has no column 'distance'");
    }
    matrix_cells matrix(input, wanted);
    matrix.note_title(columns.value_title);
    std::map<std::string, std::size_t> positions;
    std::vector<std::string> labels;
    std::size_t pairs = 0;
    for (const bool is_survey : {true, false}) {
        for (std::string_view text = columns.rows; !text.empty();) {
            const csv_row row = take_csv_row(text, columns.separator);
            if (row.cells.empty()) {
                continue;
            }
            if (!row.well_quoted || row.cells.size() <= std::max(columns.from, columns.to)) {
                input.fail(row.place, "expected where a drive starts, where it ends, and its value");
            }
            const auto position = [&](std::size_t column) {
                const auto [found, is_new] =
                    positions.try_emplace(row.cells[column].unquoted(), labels.size());
                if (is_new && labels.size() == static_cast<std::size_t>(most_matrix_nodes)) {
                    input.fail(row.place, sentence("the table has more places than the limit of %",
                                                   {most_matrix_nodes}));
                }
                labels.resize(positions.size(), found->first);
                return found->second;
            };
            const std::size_t from = position(columns.from);
            const std::size_t to = position(columns.to);
            const std::string_view value =
                *columns.value < row.cells.size() ? row.cells[*columns.value].text : "";
            is_survey ? matrix.note_entry(value) : matrix.set(from, to, value);
            ++pairs;
        }
        if (is_survey && (pairs == 0 || pairs * sparsest < labels.size() * labels.size())) {
            input.fail({},
                       sentence("the table has % places, but only % pairs of them", {labels.size(), pairs}));
        }
        if (is_survey) {
            matrix.begin(labels.size(), columns.separator);
        }
    }
    return matrix.finish(labels);
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
