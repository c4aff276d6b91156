#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/io/formats/vrplib/layout.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <map>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// The keys that name the one depot, in place of a DEPOT_SECTION.
inline constexpr std::string_view depot_keys = "DEPOT DEPOT_ID DEPOT_NODE";

/// Numbers the nodes of a file as an instance does: the first depot is 0, the customers follow in file order,
/// and any further depots come last. An id is a whole number, which a double holds exactly.
class vrplib_nodes {
public:
    /// The caller has made sure that the file holds `size` nodes.
    HILLWALK_LAZY vrplib_nodes(const reader& input, const tsplib_layout& file, int size)
        : input_(&input), ids_(size), matrix_order_(size) {
        const std::vector<double> listed = list_ids(file, size);
        const double least = node_of_.begin()->first;
        // Consecutive ids name the rows of a matrix, in whatever order the file lists them.
        const bool consecutive = node_of_.rbegin()->first - least == size - 1;
        number_depots(file, consecutive ? least : listed.front());
        int customers = 0;
        for (int position = 0; position < size; ++position) {
            int& node = node_of_[listed[position]];
            node = node == unnumbered ? ++customers : node;
            ids_[node] = listed[position];
            matrix_order_[consecutive ? static_cast<int>(listed[position] - least) : position] = node;
        }
    }

    [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
    [[nodiscard]] int depots() const { return depots_; }
    [[nodiscard]] int customers() const { return size() - depots_; }
    [[nodiscard]] bool is_depot(int node) const { return node == routing::depot || node > customers(); }
    [[nodiscard]] double id(int node) const { return ids_[node]; }
    /// The node that each row and column of the matrix belongs to.
    [[nodiscard]] const std::vector<int>& matrix_order() const { return matrix_order_; }

    /// The node with an id, which the entry called `source` names.
    HILLWALK_LAZY [[nodiscard]] int node_named(std::string_view word, const char* source) const {
        const auto found = node_of_.find(id_of(word));
        if (found == node_of_.end()) {
            input_->fail(word, "% names node %, which does not exist", {source, id_of(word)});
        }
        return found->second;
    }

    /// Calls `visit(node, values)` for each row, with what follows the id. `layout` names all `columns`; if
    /// `columns` is 0, the caller counts them. Every customer must have one row.
    HILLWALK_LAZY void for_each_row(const entry& section, std::size_t columns, const char* layout,
                                    hillwalk::detail::function_ref<void(int, std::string_view)> visit) const {
        std::vector<int> visits(ids_.size());
        std::string_view rows = section.value;
        for (auto row = take_row(rows); !row.empty(); row = take_row(rows)) {
            if (columns != 0) {
                input_->expect_words(row, columns, layout);
            }
            const int node = node_named(take_word(row), section.name.c_str());
            if (++visits[node] > 1) {
                input_->fail(row, "% names node % twice", {section.name, ids_[node]});
            }
            visit(node, row);
        }
        for (int customer = 1; customer <= customers(); ++customer) {
            if (visits[customer] == 0) {
                input_->fail(section.place, "% has no row for node %", {section.name, ids_[customer]});
            }
        }
    }

private:
    static constexpr int unnumbered = -1;

    [[nodiscard]] double id_of(std::string_view word) const {
        const double value = input_->number(word, "a node's id");
        if (value != std::floor(value)) {
            input_->fail(word, "a node's id is %, and must be a whole number", {excerpt(word)});
        }
        return value;
    }

    /// The ids in the first section that has a row for each node. Without one, they count from 1.
    HILLWALK_LAZY std::vector<double> list_ids(const tsplib_layout& file, int size) {
        std::string_view names = "NODE_COORD_SECTION DEMAND_SECTION PICKUP_AND_DELIVERY_SECTION "
                                 "LINEHAUL_SECTION TIME_WINDOW_SECTION DISPLAY_DATA_SECTION";
        const entry* section = nullptr;
        while (section == nullptr && !names.empty()) {
            const std::string_view name = take_word(names);
            section = count_rows(file.value(name)) == ids_.size() ? file.find(name) : nullptr;
        }
        std::vector<double> listed(size);
        std::string_view rows = section == nullptr ? std::string_view() : section->value;
        for (int position = 0; position < size; ++position) {
            const std::string_view row = take_row(rows);
            listed[position] = section == nullptr ? position + 1 : id_of(first_word(row));
            node_of_[listed[position]] = unnumbered;
            if (section != nullptr && std::ssize(node_of_) == position) {
                input_->fail(row, "% names node % twice", {section->name, listed[position]});
            }
        }
        return listed;
    }

    HILLWALK_LAZY void number_depots(const tsplib_layout& file, double otherwise) {
        std::vector<double> depots;
        bool is_closed = false;
        word_stream words(file.value("DEPOT_SECTION"));
        for (auto word = words.next(); !word.empty(); word = words.next()) {
            if (parse_number(word) == -1) {
                is_closed = !depots.empty();
            } else if (is_closed) {
                input_->fail(word, "DEPOT_SECTION goes on after its -1");
            } else {
                depots.push_back(depot_id(word));
            }
        }
        for (const entry& key : file.entries()) {
            if (is_among(key.name, depot_keys) && depots.empty()) {
                depots.push_back(depot_id(key.value));
            } else if (is_among(key.name, depot_keys) &&
                       (depots.size() > 1 || depots[0] != depot_id(key.value))) {
                input_->fail(key.place, "% contradicts the depots that the file names elsewhere", {key.name});
            }
        }
        depots_ = std::max(1, static_cast<int>(depots.size()));
        for (int index = 0; index < depots_; ++index) {
            int& node = node_of_[depots.empty() ? otherwise : depots[index]];
            if (node != unnumbered || depots_ > size()) {
                input_->fail(file.find("DEPOT_SECTION")->place, "DEPOT_SECTION names a depot twice");
            }
            node = index == 0 ? routing::depot : size() - depots_ + index;
        }
    }

    [[nodiscard]] double depot_id(std::string_view word) const {
        if (!node_of_.contains(id_of(word))) {
            input_->fail(word, "the depot is %, but no node has that id", {id_of(word)});
        }
        return id_of(word);
    }

    const reader* input_;
    int depots_ = 1;
    std::vector<double> ids_;
    std::vector<int> matrix_order_;
    std::map<double, int> node_of_;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
