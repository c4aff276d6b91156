#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/directory.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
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

    node_order(std::size_t rows, const std::vector<std::size_t>& depot_rows) : node_of(rows, 0) {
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

/// Whether a cell is a word such as "yes" or "none", and not the name of a stop.
inline bool is_no_stop(const std::string& cell, stop_directory& names) {
    return means_nothing(cell) ||
           ((means_yes(cell) || means_no(cell) || means_open_end(cell)) && names.rows_called(cell).empty());
}

inline bool is_free_start(const std::string& cell, stop_directory& names) {
    return means_free_start(cell) && names.rows_called(cell).empty();
}

/// The names of the stops in a cell. A name may itself hold a comma, or a list may have blanks only.
inline std::vector<std::string> stops_listed(const std::string& cell, stop_directory& names) {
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

/// Finds the depots. A row with an order is never one, and a row that may be one is never simply served.
class depot_finder {
public:
    depot_finder(sheet& stops, stop_directory& names) : stops_(&stops), names_(&names) {}

    std::vector<std::size_t> rows(const table_options& given, sheet* fleet) {
        for (const std::string& name : given.depots) {
            found_.push_back(names_->row_called(name, *stops_, {}, "--depot"));
        }
        const std::size_t told = found_.size();
        settle_depot_column();
        std::vector<sign> signs;
        signs.reserve(stops_->rows());
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            signs.push_back(sign_of(row));
        }
        const bool has_marks = std::ranges::count(signs, sign::marked) > 0;
        for (std::size_t row = 0; row < stops_->rows() && told == 0; ++row) {
            if (signs[row] == sign::marked || (signs[row] == sign::named && !has_marks)) {
                found_.push_back(row);
            }
        }
        if (fleet != nullptr) {
            add_bases(*fleet);
        }
        // Where a flag or a column lists the depots, a name such as "Bus Depot" is a customer's.
        const sign least = told > 0 || has_marks ? sign::named : sign::partly_named;
        const std::set<std::size_t> sure(found_.begin(), found_.end());
        std::vector<std::size_t> doubtful;
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            if (signs[row] >= least && !sure.contains(row) && order_at(row) == nullptr) {
                doubtful.push_back(row);
            }
        }
        if (found_.empty()) {
            add_only_candidate(doubtful, signs, fleet != nullptr);
        } else if (!doubtful.empty()) {
            refuse_doubt(doubtful[0], signs[doubtful[0]] < sign::named);
        }
        for (std::size_t index = 0; index < found_.size(); ++index) {
            require_no_order(found_[index], index < told);
        }
        return found_;
    }

private:
    /// How a row says that it is a depot.
    enum class sign : std::uint8_t {
        none,
        partly_named, ///< "Bus Depot", "Depot Hamburg"
        synonym,      ///< "Warehouse", as its name or its type
        named,        ///< "Depot", "Main Depot", "Depot 2"
        marked        ///< By a column 'depot' or 'type'.
    };

    static bool has_amount(std::string_view cell) {
        return cell.find_first_of("123456789") != std::string_view::npos;
    }

    /// The column that gives the row a load or a prize, or null.
    [[nodiscard]] const sheet_column* order_at(std::size_t row) const {
        for (const sheet_column& column : stops_->columns()) {
            if ((column.content == content::load || column.meaning == meaning::prize) &&
                has_amount(split_quantity(stops_->cell(row, &column)).number)) {
                return &column;
            }
        }
        return nullptr;
    }

    /// A column "Depot" marks the depots with yes and no, or else names the depot that serves each stop.
    void settle_depot_column() {
        sheet_column* const column = stops_->find(meaning::depot);
        if (column == nullptr) {
            return;
        }
        bool has_yes = false;
        bool has_typed = false;
        bool agrees = true;
        for (std::size_t row = 0; row < stops_->rows(); ++row) {
            const std::string_view cell = stops_->cell(row, column);
            if (!means_yes(cell) && !means_no(cell) && column->is_told) {
                stops_->refuse_cell(cell, *column, "1 or 0, yes or no");
            }
            const bool is_typed = sign_of(row) == sign::marked;
            has_yes = has_yes || means_yes(cell);
            has_typed = has_typed || is_typed || !(means_yes(cell) || means_no(cell));
            agrees = agrees && (means_yes(cell) ? is_typed : means_no(cell));
        }
        if (column->is_told || (has_yes && (agrees || !has_typed))) {
            marks_ = column;
        } else {
            column->set_meaning(meaning::start, subject::stops);
        }
    }

    [[nodiscard]] sign sign_of(std::size_t row) const {
        if (marks_ != nullptr) {
            return means_yes(stops_->cell(row, marks_)) ? sign::marked : sign::none;
        }
        sign most = sign::none;
        for (const sheet_column& column : stops_->columns()) {
            const bool is_type = column.meaning == meaning::type;
            if (!is_type && column.meaning != meaning::id && column.meaning != meaning::name &&
                &column != names_->id_column()) {
                continue;
            }
            std::vector<std::string> words = words_of(stops_->cell(row, &column));
            for (std::string& word : words) {
                word.resize(word.find_last_not_of("0123456789") + 1);
            }
            const std::string name = joined(without(words, depot_filler_words));
            if (name == "DEPOT" && (is_type || order_at(row) == nullptr || words.size() == 1)) {
                most = std::max(most, is_type ? sign::marked : sign::named);
            } else if (has_word_among(words, "DEPOT") || has_word_among(words, depot_words)) {
                most = std::max(most, is_among(name, depot_words) ? sign::synonym : sign::partly_named);
            }
        }
        return most;
    }

    /// With no depot named, one row must show by its name that it is no order. An empty load alone does not:
    /// the amount may not be known yet.
    void add_only_candidate(const std::vector<std::size_t>& doubtful, const std::vector<sign>& signs,
                            bool has_fleet) {
        const std::size_t row = doubtful.empty() ? 0 : doubtful[0];
        std::size_t without_order = 0;
        for (std::size_t other = 0; other < stops_->rows(); ++other) {
            without_order += order_at(other) == nullptr ? 1 : 0;
        }
        // Through places alone there is one tour, which is as long from any start.
        bool is_tour = !has_fleet;
        bool is_nameless = true;
        bool is_base = row == 0 && names_->id_column() != nullptr && names_->id(0) == "0";
        for (const sheet_column& column : stops_->columns()) {
            const bool is_label = column.meaning >= meaning::note && column.meaning <= meaning::address;
            const bool is_neutral =
                key_of(column.title).empty() || is_among(key_of(column.title), place_titles);
            is_tour = is_tour &&
                      (is_label ? is_neutral
                                : column.meaning <= meaning::coordinates || column.meaning == meaning::type);
            is_nameless = is_nameless && (!is_label || (is_neutral && column.meaning == meaning::id));
            const std::vector<std::string> words =
                without(words_of(stops_->cell(0, &column)), depot_filler_words);
            const bool names_it =
                column.position == 0 || column.meaning == meaning::id || column.meaning == meaning::name;
            is_base = is_base || (row == 0 && names_it && !words.empty() &&
                                  (words[0] == "DEPOT" || is_among(joined(words), base_words)));
        }
        const bool is_evident = is_base || (signs[row] == sign::synonym && (row == 0 || is_tour)) ||
                                (row == 0 && is_tour) ||
                                (without_order == 1 && (is_nameless || !doubtful.empty()));
        const char* const any_place = has_free_start_ ? " (any place will do if no route touches it)" : "";
        if (order_at(row) != nullptr) {
            stops_->fail(stops_->place(0),
                         "no row is marked as the depot, and the first has an order; add a row with the id "
                         "'depot'%, or name the depot's row with --depot",
                         {any_place});
        }
        if (doubtful.size() > 1 || !is_evident) {
            stops_->fail(stops_->place(row),
                         "no row is marked as the depot; add a row with the id 'depot'%, or if this row is "
                         "one, say %, and so for each",
                         {any_place, flag_for(row)});
        }
        found_.push_back(row);
    }

    [[nodiscard]] std::string flag_for(std::size_t row) const {
        return "--depot " + shell_word(printable(names_->id(row)));
    }

    [[noreturn]] void refuse_doubt(std::size_t row, bool may_be_customer) const {
        std::vector<std::string> flags;
        for (const std::size_t depot : std::set(found_.begin(), found_.end())) {
            flags.push_back(flag_for(depot));
        }
        stops_->fail(
            stops_->place(row),
            may_be_customer
                ? "% may be a customer or a depot; if it is a customer, say %; if it is a depot, add %"
                : "% looks like a depot, but is not among them; say % %, or delete or rename it",
            {excerpt(names_->id(row)), joined(flags, " "), flag_for(row)});
    }

    void require_no_order(std::size_t row, bool is_told) const {
        if (const sheet_column* const column = order_at(row)) {
            stops_->fail(stops_->place(row),
                         "% is a depot, so nobody would serve its order under %; empty that cell, or give "
                         "the depot and the "
                         "customer a row each",
                         {excerpt(names_->id(row)), column->quoted});
        }
        if (!is_told && has_amount(stops_->cell(row, stops_->find(meaning::service)))) {
            stops_->fail(stops_->place(row),
                         "% is a depot, and hillwalk plans no service time there; to plan without it, name "
                         "each depot, as in %; "
                         "for the time to load, open the depot later, or give the fleet a 'reload time'",
                         {excerpt(names_->id(row)), flag_for(row)});
        }
    }

    /// Wherever a vehicle starts, ends or reloads is a depot too.
    void add_bases(sheet& fleet) {
        std::set<std::size_t> bases;
        for (const meaning role : {meaning::depot, meaning::start, meaning::end, meaning::reload_depots}) {
            const sheet_column* const column = fleet.find(role);
            for (std::size_t type = 0; type < fleet.rows(); ++type) {
                const std::string cell = fleet.text(type, column);
                const bool is_start = role == meaning::depot || role == meaning::start;
                has_free_start_ = has_free_start_ || (is_start && is_free_start(cell, *names_));
                if (is_start ? means_nothing(cell) || is_free_start(cell, *names_)
                             : is_no_stop(cell, *names_)) {
                    continue;
                }
                // A shift from 8 to 17 must not make depots of the stops 8 and 17.
                const std::vector<std::size_t> rows = names_->rows_called(cell);
                const bool is_new =
                    rows.empty() || (!found_.empty() && std::ranges::count(found_, rows[0]) == 0);
                if (role != meaning::reload_depots && is_number(cell) && is_new && !column->is_told) {
                    fleet.fail(
                        fleet.place(type),
                        "% is %, which is no depot's id; if the column holds times, say %; if depots, say %",
                        {column->quoted, excerpt(cell),
                         column->flag(role == meaning::end ? "shift end" : "shift start"),
                         column->flag_in()});
                }
                for (const std::string& name :
                     role == meaning::reload_depots ? stops_listed(cell, *names_) : std::vector{cell}) {
                    bases.insert(names_->row_called(name, fleet, fleet.place(type), column->quoted));
                }
            }
        }
        for (const std::size_t row : found_) {
            bases.erase(row);
        }
        found_.insert(found_.end(), bases.begin(), bases.end());
    }

    sheet* stops_;
    stop_directory* names_;
    const sheet_column* marks_ = nullptr;
    std::vector<std::size_t> found_;
    bool has_free_start_ = false;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
