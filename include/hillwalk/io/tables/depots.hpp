#pragma once

#include <hillwalk/io/tables/directory.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Which rows of a table of stops are depots, and which node each row becomes.
namespace hillwalk::io::detail {

inline constexpr std::string_view list_separators = ",;|>\n";

/// The first depot is node 0, the customers follow in the table's order, and then the other depots.
struct node_order {
    std::vector<std::size_t> row_of{};
    std::vector<int> node_of{};
    int depots = 0;

    HILLWALK_LAZY node_order(std::size_t rows, const std::vector<std::size_t>& depot_rows)
        : node_of(rows, 0) {
        std::vector<std::size_t> further;
        for (const std::size_t row : depot_rows) {
            if (node_of[row] == 0) {
                (row_of.empty() ? row_of : further).push_back(row);
                node_of[row] = 1;
                ++depots;
            }
        }
        for (std::size_t row = 0; row < rows; ++row) {
            if (node_of[row] == 0) {
                row_of.push_back(row);
            }
        }
        row_of.insert(row_of.end(), further.begin(), further.end());
        for (std::size_t node = 0; node < rows; ++node) {
            node_of[row_of[node]] = static_cast<int>(node);
        }
    }

    [[nodiscard]] int nodes() const { return static_cast<int>(row_of.size()); }
    [[nodiscard]] int customers() const { return nodes() - depots; }
    [[nodiscard]] bool is_depot(int node) const { return node == 0 || node > customers(); }
};

/// What a fleet's column 'end' holds for a route that does not return.
HILLWALK_LAZY bool means_open_end(std::string_view cell) {
    return is_among(key_of(cell), "NONE OPEN ANYWHERE LASTSTOP NO FALSE KEIN KEINE OFFEN NEIN AUCUN NON "
                                  "NINGUNO NENHUM");
}

/// The names of the stops in a cell. A name may itself hold a comma, or a list may have blanks only.
HILLWALK_LAZY std::vector<std::string> stops_listed(const std::string& cell, stop_directory& names) {
    if (!names.rows_called(cell).empty()) {
        return {cell};
    }
    if (cell.find_first_of(list_separators) != std::string::npos) {
        return items_of(cell, cell.find_first_of(list_separators.substr(1)) == std::string::npos
                                  ? list_separators
                                  : list_separators.substr(1));
    }
    std::vector<std::string> words = items_of(cell, " ");
    return words.empty() || !names.rows_called(words[0]).empty() ? words : std::vector{cell};
}

class depot_finder {
public:
    depot_finder(sheet& stops, stop_directory& names) : stops_(&stops), names_(&names) {}

    /// The flags count before a column, that before the names, and the names before the order of the rows.
    /// Wherever a vehicle starts, ends or reloads is a depot too.
    HILLWALK_LAZY std::vector<std::size_t> rows(const table_options& given, sheet* fleet) {
        for (const std::string& name : given.depots) {
            found_.push_back(names_->row_called(name, *stops_, {}, "--depot"));
        }
        add_marked(found_.empty());
        const std::vector<std::size_t> bases =
            fleet == nullptr ? std::vector<std::size_t>() : used_by(*fleet);
        add_named(found_.empty(), bases);
        found_.insert(found_.end(), bases.begin(), bases.end());
        if (found_.empty()) {
            // Without any capacity the table is one tour, and a weight only a note.
            if (has_load(0) &&
                (stops_->input().options().capacity || !given.capacities.empty() || fleet != nullptr)) {
                stops_->fail(stops_->place(0), "the first row has a load, so it cannot be the depot; add the "
                                               "depot's row with the id 'depot', or name it with --depot");
            }
            stops_->warn({},
                         "no row is marked as the depot, so the first is taken%; name another with --depot",
                         {names_->id_column() == nullptr ? "" : ", " + excerpt(names_->id(0))});
            found_.push_back(0);
        }
        return found_;
    }

private:
    /// Beside a column "Demand", a "Weight" may be a mere note.
    HILLWALK_LAZY [[nodiscard]] bool has_load(std::size_t row) const {
        const sheet_column* const surest = stops_->find(meaning::demand);
        const bool has_plain = surest != nullptr && surest->certainty >= certainty::plain;
        for (const sheet_column& column : stops_->columns()) {
            const bool is_load =
                column.meaning == meaning::pickup ||
                (column.meaning == meaning::demand && (!has_plain || column.certainty >= certainty::plain));
            const std::string_view number = split_quantity(is_load ? stops_->cell(row, &column) : "").number;
            if (number.find_first_of("123456789") != std::string_view::npos) {
                return true;
            }
        }
        return false;
    }

    HILLWALK_LAZY void add_marked(bool decides) {
        const sheet_column* const marks = stops_->find(meaning::depot);
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            const std::string_view mark = stops_->cell(row, marks);
            bool is_depot = !mark.empty() && (means_yes(mark) || folded(mark) == "DEPOT");
            if (!is_depot && !means_no(mark)) {
                stops_->refuse_cell(mark, *marks, "1 or 0, yes or no");
            }
            for (const sheet_column& column : stops_->columns()) {
                is_depot = is_depot || (marks == nullptr && column.meaning == meaning::type &&
                                        is_among(key_of(stops_->cell(row, &column)), depot_words));
            }
            if (is_depot && decides) {
                found_.push_back(row);
            } else if (is_depot && likeness_of(row) < likeness::has_depot) {
                warn_of_customer(row);
            }
        }
    }

    HILLWALK_LAZY void warn_of_customer(std::size_t row) {
        if (std::find(found_.begin(), found_.end(), row) == found_.end()) {
            stops_->warn(stops_->place(row),
                         "% is served as a customer; if it is a depot, name it with --depot",
                         {excerpt(names_->id(row))});
        }
    }

    /// How much a row's id or name says that it is a depot.
    enum class likeness : std::uint8_t { none, has_synonym, is_synonym, has_depot, is_depot };

    HILLWALK_LAZY [[nodiscard]] likeness likeness_of(std::size_t row) const {
        likeness most = likeness::none;
        for (const sheet_column& column : stops_->columns()) {
            if (column.meaning != meaning::id && column.meaning != meaning::name &&
                &column != names_->id_column()) {
                continue;
            }
            std::vector<std::string> words = words_of(stops_->cell(row, &column));
            if (words.size() == 1 && words[0] == "DEPOT") {
                return likeness::is_depot;
            }
            const bool is_one_word = words.size() == 1 && is_among(words[0], depot_words);
            for (std::string& word : words) {
                word.resize(word.find_last_not_of("0123456789") + 1);
            }
            // These are the names of shops and streets.
            if (has_word_among(words, depot_words) &&
                !has_word_among(words, "HOME OFFICE ROAD RD STREET ST LANE")) {
                most = std::max(most, has_word_among(words, "DEPOT")
                                          ? likeness::has_depot
                                          : (is_one_word ? likeness::is_synonym : likeness::has_synonym));
            }
        }
        return most == likeness::none || has_load(row) ? likeness::none : most;
    }

    HILLWALK_LAZY void add_named(bool decides, const std::vector<std::size_t>& bases) {
        std::vector<likeness> likenesses;
        likenesses.reserve(stops_->rows());
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            likenesses.push_back(likeness_of(row));
        }
        const likeness most = *std::max_element(likenesses.begin(), likenesses.end());
        const likeness least = most >= likeness::has_depot ? likeness::has_depot : likeness::has_synonym;
        std::vector<std::string> guessed;
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            const bool is_whole_name =
                likenesses[row] == likeness::is_depot || likenesses[row] == likeness::is_synonym;
            if (likenesses[row] < least) {
                continue;
            }
            if (!decides) {
                if (likenesses[row] >= likeness::has_depot &&
                    std::find(bases.begin(), bases.end(), row) == bases.end()) {
                    warn_of_customer(row);
                }
                continue;
            }
            found_.push_back(row);
            if (!is_whole_name && std::find(bases.begin(), bases.end(), row) == bases.end()) {
                guessed.push_back(excerpt(names_->id(row)));
            }
        }
        if (!guessed.empty()) {
            stops_->warn({}, "took % for %, by the name; to choose, name each depot with --depot",
                         {some_of(guessed), guessed.size() == 1 ? "a depot" : "depots"});
        }
    }

    HILLWALK_LAZY std::vector<std::size_t> used_by(sheet& fleet) {
        std::vector<std::size_t> bases;
        for (const meaning role : {meaning::depot, meaning::start, meaning::end, meaning::reload_depots}) {
            const sheet_column* const column = fleet.find(role);
            for (std::size_t type = 0; type < fleet.rows(); ++type) {
                const std::string cell = fleet.text(type, column);
                const bool is_word = means_no(cell) || means_yes(cell) || means_open_end(cell);
                const bool may_be_word = role == meaning::end || role == meaning::reload_depots;
                if (means_nothing(cell) || (may_be_word && is_word && names_->rows_called(cell).empty())) {
                    continue;
                }
                if (is_number(cell) && role != meaning::reload_depots && names_->rows_called(cell).empty()) {
                    fleet.refuse_cell(fleet.cell(type, column), *column, "the id of a depot");
                }
                for (const std::string& name :
                     role == meaning::reload_depots ? stops_listed(cell, *names_) : std::vector{cell}) {
                    bases.push_back(names_->row_called(name, fleet, fleet.place(type), column->quoted));
                    if (has_load(bases.back()) &&
                        std::find(found_.begin(), found_.end(), bases.back()) == found_.end() &&
                        likeness_of(bases.back()) != likeness::is_depot) {
                        fleet.fail(fleet.place(type),
                                   "% is %, which has a load and so is no depot; give the depot a row of its "
                                   "own, or name it with --depot",
                                   {column->quoted, excerpt(name)});
                    }
                }
            }
        }
        std::sort(bases.begin(), bases.end());
        return bases;
    }

    sheet* stops_;
    stop_directory* names_;
    std::vector<std::size_t> found_;
};

} // namespace hillwalk::io::detail
