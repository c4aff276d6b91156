#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/sheet.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace hillwalk::io::detail {

inline std::vector<std::string> excerpts(std::vector<std::string> names) {
    for (std::string& name : names) {
        name = excerpt(name);
    }
    return names;
}

/// What the rows of a table of stops are called, so that flags and other tables can name them.
class stop_directory {
public:
    explicit stop_directory(sheet& stops) : stops_(&stops) {
        choose_ids();
        for (std::size_t row = 0; row < stops.rows(); ++row) {
            ids_.push_back(id_column_ == nullptr ? std::to_string(row) : stops.text(row, id_column_));
        }
    }

    /// Null where the rows have only their numbers.
    [[nodiscard]] const sheet_column* id_column() const { return id_column_; }
    [[nodiscard]] const std::string& id(std::size_t row) const { return ids_[row]; }

    /// The rows that have this id, or else this name.
    [[nodiscard]] std::vector<std::size_t> rows_called(const std::string& name) {
        if (exact_.empty()) {
            make_index();
        }
        std::vector<std::size_t> rows;
        auto [first, last] = exact_.equal_range(name);
        if (first == last) {
            std::tie(first, last) = loose_.equal_range(loose_id(name));
        }
        // Two are enough to show that a name is ambiguous.
        for (; first != last && rows.size() < 2; ++first) {
            if (rows.empty() || rows[0] != first->second) {
                rows.push_back(first->second);
            }
        }
        return rows;
    }

    /// The one row that the cell at `place` of `source` names. `role` starts the message if there is none.
    std::size_t row_called(const std::string& name, const sheet& source, std::string_view place,
                           const std::string& role) {
        const std::vector<std::size_t> rows = rows_called(name);
        if (rows.size() > 1) {
            source.fail(place, "% is %, but several stops are called so; give them a column 'id'",
                        {role, excerpt(name)});
        }
        if (rows.empty()) {
            source.fail(place, "% is %, but no stop has that id or name; they are %",
                        {role, excerpt(name), some_of(excerpts(ids_))});
        }
        return rows[0];
    }

private:
    /// The first row whose cell is empty or, if `once`, is that of an earlier row.
    [[nodiscard]] std::optional<std::size_t> first_flaw(const sheet_column& column, bool once) const {
        std::set<std::string_view> seen;
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            const std::string_view cell = stops_->cell(row, &column);
            if (cell.empty() || (once && !seen.insert(cell).second)) {
                return row;
            }
        }
        return std::nullopt;
    }

    /// The first column of ids that tells the rows apart, or else the names or the addresses, which may
    /// repeat.
    void choose_ids() {
        for (const sheet_column* const column : stops_->find_all(meaning::id)) {
            const std::optional<std::size_t> flaw = first_flaw(*column, true);
            if (!column->is_told && key_of(column->title) != "ID") {
                id_column_ = id_column_ == nullptr && !flaw ? column : id_column_;
            } else if (flaw) {
                stops_->refuse_cell(stops_->cell(*flaw, column), *column, "an id that no other row has");
            } else {
                id_column_ = column;
                return;
            }
        }
        for (const sheet_column* const column :
             {stops_->find(meaning::name), stops_->find(meaning::address)}) {
            id_column_ = id_column_ == nullptr && column != nullptr && !first_flaw(*column, false)
                             ? column
                             : id_column_;
        }
    }

    void make_index() {
        for (std::size_t row = 0; row < ids_.size(); ++row) {
            exact_.emplace(ids_[row], row);
            loose_.emplace(loose_id(ids_[row]), row);
            for (const sheet_column& column : stops_->columns()) {
                const bool names_it = column.meaning == meaning::id || column.meaning == meaning::name ||
                                      column.meaning == meaning::address;
                if (names_it && &column != id_column_ && !stops_->cell(row, &column).empty()) {
                    loose_.emplace(loose_id(stops_->text(row, &column)), row);
                }
            }
        }
    }

    sheet* stops_;
    const sheet_column* id_column_ = nullptr;
    std::vector<std::string> ids_;
    std::multimap<std::string, std::size_t> exact_;
    std::multimap<std::string, std::size_t> loose_;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
