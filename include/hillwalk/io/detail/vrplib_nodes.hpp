#pragma once

#include <hillwalk/io/detail/tsplib_layout.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// The next row of a section. Some tools close every section with -1.
inline std::string_view take_row(std::string_view& rows) {
    const std::string_view row = take_line(rows);
    return row == "-1" ? take_line(rows) : row;
}

inline std::size_t count_rows(std::string_view rows) {
    std::size_t count = 0;
    while (!take_row(rows).empty()) {
        ++count;
    }
    return count;
}

/// Numbers the nodes of a file as an instance does: the depot is 0, and the customers follow in file order.
class vrplib_nodes {
public:
    /// The caller has made sure that the file holds `size` nodes.
    HILLWALK_LAZY vrplib_nodes(const reader& input, const tsplib_layout& file, int size) : input_(&input) {
        const std::vector<std::int64_t> listed = listed_ids(file, size);
        const auto [least, most] = std::ranges::minmax(listed);
        // Consecutive ids name the rows of a matrix, in whatever order the file lists them.
        const bool consecutive = most - least == size - 1;
        const std::int64_t depot = depot_id(file, consecutive ? least : listed.front());
        ids_.push_back(depot);
        matrix_order_.resize(listed.size());
        for (std::size_t position = 0; position < listed.size(); ++position) {
            const std::int64_t id = listed[position];
            if (id != depot) {
                ids_.push_back(id);
            }
            node_of_[id] = id == depot ? routing::depot : static_cast<int>(ids_.size()) - 1;
            matrix_order_[consecutive ? static_cast<std::size_t>(id - least) : position] = node_of_[id];
        }
        if (!node_of_.contains(depot)) {
            input.fail(file.find("DEPOT_SECTION")->place,
                       "the depot is " + std::to_string(depot) + ", but no node has that id");
        }
    }

    [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
    /// The node that a row or a column of the matrix belongs to.
    [[nodiscard]] int in_matrix(int position) const { return matrix_order_[position]; }

    HILLWALK_LAZY [[nodiscard]] std::vector<std::string> ids() const {
        std::vector<std::string> names;
        names.reserve(ids_.size());
        for (const std::int64_t id : ids_) {
            names.push_back(std::to_string(id));
        }
        return names;
    }

    /// Calls `visit(node, values)` for each row, with what follows the id. `layout` names all `columns`; if
    /// `columns` is 0, the caller counts them. Every customer must have one row.
    void for_each_row(const entry& section, std::size_t columns, std::string_view layout,
                      const auto& visit) const {
        std::vector<bool> seen(ids_.size());
        std::string_view rows = section.value;
        for (auto row = take_row(rows); !row.empty(); row = take_row(rows)) {
            if (columns != 0) {
                input_->expect_words(row, columns, layout);
            }
            const std::int64_t id = id_of(take_word(row));
            const auto found = node_of_.find(id);
            if (found == node_of_.end() || seen[found->second]) {
                input_->fail(row, section.name + " names node " + std::to_string(id) +
                                      (found == node_of_.end() ? ", which does not exist" : " twice"));
            }
            seen[found->second] = true;
            visit(found->second, row);
        }
        if (const auto missing = std::find(seen.begin() + 1, seen.end(), false); missing != seen.end()) {
            input_->fail(section.place, section.name + " has no row for node " +
                                            std::to_string(ids_[missing - seen.begin()]));
        }
    }

private:
    HILLWALK_LAZY [[nodiscard]] std::int64_t id_of(std::string_view word) const {
        const double id = input_->number(word, "a node's id");
        if (id != std::floor(id)) {
            input_->fail(word, "a node's id is " + excerpt(word) + ", and must be a whole number");
        }
        return static_cast<std::int64_t>(id);
    }

    HILLWALK_LAZY [[nodiscard]] std::vector<std::int64_t> listed_ids(const tsplib_layout& file,
                                                                     int size) const {
        std::vector<std::int64_t> listed;
        for (const auto* name : {"NODE_COORD_SECTION", "DEMAND_SECTION", "PICKUP_AND_DELIVERY_SECTION",
                                 "LINEHAUL_SECTION", "TIME_WINDOW_SECTION", "DISPLAY_DATA_SECTION"}) {
            const entry* const section = file.find(name);
            if (section == nullptr || count_rows(section->value) != static_cast<std::size_t>(size)) {
                continue;
            }
            std::set<std::int64_t> seen;
            std::string_view rows = section->value;
            for (auto row = take_row(rows); !row.empty(); row = take_row(rows)) {
                listed.push_back(id_of(first_word(row)));
                if (!seen.insert(listed.back()).second) {
                    input_->fail(row,
                                 section->name + " names node " + std::to_string(listed.back()) + " twice");
                }
            }
            return listed;
        }
        for (int id = 1; id <= size; ++id) {
            listed.push_back(id);
        }
        return listed;
    }

    HILLWALK_LAZY [[nodiscard]] std::int64_t depot_id(const tsplib_layout& file,
                                                      std::int64_t otherwise) const {
        const entry* const section = file.find("DEPOT_SECTION");
        word_stream words(section == nullptr ? std::string_view() : section->value);
        std::vector<std::string_view> depots;
        for (auto word = words.next(); !word.empty(); word = words.next()) {
            if (parse_number(word) != -1) {
                depots.push_back(word);
            }
        }
        if (depots.size() > 1) {
            static_cast<void>(id_of(depots[1]));
            input_->fail(section->place, "several depots are not supported, and DEPOT_SECTION lists " +
                                             std::to_string(depots.size()));
        }
        return depots.empty() ? otherwise : id_of(depots.front());
    }

    const reader* input_;
    std::vector<std::int64_t> ids_;
    std::vector<int> matrix_order_;
    std::map<std::int64_t, int> node_of_;
};

} // namespace hillwalk::io::detail
