#pragma once

#include <hillwalk/core/detail/function_ref.hpp>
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

/// Numbers the nodes of a file as an instance does: the first depot is 0, the customers follow in file order,
/// and the further depots come last.
class vrplib_nodes {
public:
    /// The caller has made sure that the file holds `size` nodes.
    HILLWALK_LAZY HILLWALK_COLD vrplib_nodes(const reader& input, const tsplib_layout& file, int size)
        : input_(&input) {
        const std::vector<std::int64_t> listed = listed_ids(file, size);
        const auto [least, most] = std::ranges::minmax(listed);
        // Consecutive ids name the rows of a matrix, in whatever order the file lists them.
        const bool consecutive = most - least == size - 1;
        const std::vector<std::int64_t> depots = depot_ids(file, consecutive ? least : listed.front());
        depots_ = static_cast<int>(depots.size());
        for (int index = 0; index < depots_; ++index) {
            node_of_[depots[index]] = index == 0 ? routing::depot : size - depots_ + index;
        }
        ids_.push_back(depots.front());
        for (const std::int64_t id : listed) {
            if (!node_of_.contains(id)) {
                node_of_[id] = static_cast<int>(ids_.size());
                ids_.push_back(id);
            }
        }
        if (static_cast<int>(ids_.size()) != size - depots_ + 1) {
            refuse_depots(*file.find("DEPOT_SECTION"), depots, listed);
        }
        for (int index = 1; index < depots_; ++index) {
            ids_.push_back(depots[index]);
        }
        matrix_order_.resize(listed.size());
        for (std::size_t position = 0; position < listed.size(); ++position) {
            const std::int64_t id = listed[position];
            matrix_order_[consecutive ? static_cast<std::size_t>(id - least) : position] = node_of_[id];
        }
    }

    [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
    [[nodiscard]] int depots() const { return depots_; }
    [[nodiscard]] int customers() const { return size() - depots_; }
    [[nodiscard]] bool is_depot(int node) const { return node == routing::depot || node > customers(); }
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

    /// The node with an id, which the entry called `source` names.
    HILLWALK_LAZY [[nodiscard]] HILLWALK_NOINLINE int node_named(std::string_view id,
                                                                 const char* source) const {
        const auto found = node_of_.find(id_of(id));
        if (found == node_of_.end()) {
            input_->fail(id, sentence("% names node %, which does not exist", {source, id_of(id)}));
        }
        return found->second;
    }

    /// Calls `visit(node, values)` for each row, with what follows the id. `layout` names all `columns`; if
    /// `columns` is 0, the caller counts them. Every customer must have one row.
    HILLWALK_LAZY HILLWALK_NOINLINE void
    for_each_row(const entry& section, std::size_t columns, std::string_view layout,
                 hillwalk::detail::function_ref<void(int, std::string_view)> visit) const {
        std::vector<bool> seen(ids_.size());
        std::string_view rows = section.value;
        for (auto row = take_row(rows); !row.empty(); row = take_row(rows)) {
            if (columns != 0) {
                input_->expect_words(row, columns, layout);
            }
            const int node = node_named(take_word(row), section.name.c_str());
            if (seen[node]) {
                input_->fail(row, sentence("% names node % twice", {section.name, ids_[node]}));
            }
            seen[node] = true;
            visit(node, row);
        }
        for (int customer = 1; customer <= customers(); ++customer) {
            if (!seen[customer]) {
                input_->fail(section.place,
                             sentence("% has no row for node %", {section.name, ids_[customer]}));
            }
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

    HILLWALK_LAZY [[nodiscard]] std::vector<std::int64_t> depot_ids(const tsplib_layout& file,
                                                                    std::int64_t otherwise) const {
        const entry* const section = file.find("DEPOT_SECTION");
        word_stream words(section == nullptr ? std::string_view() : section->value);
        std::vector<std::int64_t> depots;
        bool is_closed = false;
        for (auto word = words.next(); !word.empty(); word = words.next()) {
            if (parse_number(word) == -1) {
                is_closed = !depots.empty();
                continue;
            }
            depots.push_back(id_of(word));
            if (is_closed) {
                input_->fail(word, "DEPOT_SECTION goes on after its -1");
            }
        }
        if (depots.empty()) {
            depots.push_back(otherwise);
        }
        return depots;
    }

    /// For depots that are not so many different nodes.
    HILLWALK_LAZY [[noreturn]] HILLWALK_COLD void
    refuse_depots(const entry& section, const std::vector<std::int64_t>& depots,
                  const std::vector<std::int64_t>& listed) const {
        const std::set<std::int64_t> known(listed.begin(), listed.end());
        for (const std::int64_t id : depots) {
            if (!known.contains(id)) {
                input_->fail(section.place, sentence("the depot is %, but no node has that id", {id}));
            }
        }
        input_->fail(section.place, "DEPOT_SECTION names a depot twice");
    }

    const reader* input_;
    int depots_ = 1;
    std::vector<std::int64_t> ids_;
    std::vector<int> matrix_order_;
    std::map<std::int64_t, int> node_of_;
};

} // namespace hillwalk::io::detail
