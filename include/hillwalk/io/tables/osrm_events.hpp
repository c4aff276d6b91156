#pragma once

#include <hillwalk/io/document.hpp>
#include <hillwalk/io/travel_matrix.hpp>
#include <hillwalk/routing/detail/messages.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// Hears of each value as the JSON library parses it. A tree of the whole file would take many times its
/// size, and could not be refused before it is built.
template <class Json = nlohmann::json>
class osrm_events {
public:
    explicit osrm_events(const document& source) : source_(&source) {
        Json::sax_parse(source.text().begin(), source.text().end(), this);
        if (!code_.empty() && grids_[0].rows + grids_[1].rows == 0) {
            refuse("OSRM answered %: %", {excerpt(code_), excerpt(message_)});
        }
        if (grids_[0].rows + grids_[1].rows == 0) {
            refuse("expected the answer of OSRM's table service, with 'durations' or 'distances'");
        }
        if (!places_[0].empty() && !places_[1].empty() && places_[0] != places_[1]) {
            refuse("the 'sources' are not the 'destinations'; ask OSRM for the table of all places");
        }
    }

    /// Gives each matrix once.
    std::optional<travel_matrix> matrix(travel wanted) {
        grid& found = grids_[wanted == travel::distances ? 0 : 1];
        if (found.rows == 0) {
            return std::nullopt;
        }
        if (found.rows != found.width) {
            refuse("the matrix has % rows of % values, and must be square", {found.rows, found.width});
        }
        travel_matrix result{.name = source_->name(),
                             .entries =
                                 routing::distance_table::from_matrix(found.rows, std::move(found.entries)),
                             .unit = wanted == travel::distances ? "m" : "s"};
        const std::vector<double>& places = places_[places_[0].empty() ? 1 : 0];
        for (int row = 0; std::ssize(places) == 2 * found.rows && row < found.rows; ++row) {
            result.degrees.push_back(
                {places[(2 * row) + 1], places[2 * row]}); // OSRM has the longitude first.
        }
        return result;
    }

    // What the JSON library calls.
    bool null() { return value(routing::missing_arc); }
    bool boolean(bool /*value*/) { return value(std::nullopt); }
    bool number_integer(typename Json::number_integer_t number) { return value(static_cast<double>(number)); }
    bool number_unsigned(typename Json::number_unsigned_t number) {
        return value(static_cast<double>(number));
    }
    bool number_float(double number, const std::string& /*text*/) { return value(number); }
    bool binary(typename Json::binary_t& /*bytes*/) { return value(std::nullopt); }
    bool string(std::string& text) {
        if (depth_ == 1 && (section_ == "code" || section_ == "message")) {
            (section_ == "code" ? code_ : message_) = text;
        }
        return value(std::nullopt);
    }
    bool key(std::string& name) {
        if (depth_ == 1) {
            section_ = name;
            grid_ = name == "distances" ? grids_.data() : (name == "durations" ? &grids_[1] : nullptr);
            if (grid_ != nullptr && grid_->rows > 0) {
                refuse("% is given twice", {excerpt(name)});
            }
        }
        is_location_ =
            depth_ == 3 && name == "location" && (section_ == "sources" || section_ == "destinations");
        return true;
    }
    bool start_object(std::size_t /*size*/) { return value(std::nullopt) && descend(); }
    bool end_object() {
        --depth_;
        is_location_ = false;
        return true;
    }
    bool start_array(std::size_t /*size*/) {
        if (grid_ != nullptr && depth_ > 2) {
            value(std::nullopt);
        }
        in_row_ = 0;
        return descend();
    }
    bool end_array() {
        if (grid_ != nullptr && depth_ == 3) {
            grid_->width = grid_->rows == 0 ? in_row_ : grid_->width;
            if (in_row_ != grid_->width || ++grid_->rows > grid_->width) {
                refuse("row % of % has % values, and the first has %; the matrix must be square",
                       {grid_->rows + (in_row_ != grid_->width ? 1 : 0), excerpt(section_), in_row_,
                        grid_->width});
            }
        }
        --depth_;
        return true;
    }
    bool parse_error(std::size_t position, const std::string& /*token*/, const std::exception& /*error*/) {
        const std::string_view text = source_->text();
        const std::size_t at = std::min(position - (position > 0 ? 1 : 0), text.size());
        const int line = 1 + static_cast<int>(std::count(text.begin(), text.begin() + at, '\n'));
        throw read_error(
            source_->name() + ':' + std::to_string(line) + ": the JSON " +
                (at == text.size() ? "ends too early" : "is malformed at " + excerpt(text.substr(at, 20))),
            line);
    }

private:
    static constexpr int most_depth = 16;

    struct grid {
        std::vector<double> entries{};
        int rows = 0;
        int width = 0;
    };

    [[noreturn]] void refuse(const char* pattern, routing::detail::fillings blanks = {}) const {
        throw read_error(source_->name() + ": " + routing::detail::sentence(pattern, blanks), 0);
    }

    bool descend() {
        if (++depth_ > most_depth) {
            refuse("the JSON nests deeper than the limit of % levels", {most_depth});
        }
        return true;
    }

    /// Any value that is no array. It is empty unless it is a number or null.
    bool value(std::optional<double> number) {
        if (grid_ != nullptr && !(depth_ == 1 && number == routing::missing_arc)) {
            const bool is_length =
                number && *number >= 0 && *number <= routing::distance_table::largest_value;
            if (depth_ != 3 || !(is_length || number == routing::missing_arc)) {
                refuse("row % of % must be a list of numbers from 0 to 1e12, and nulls",
                       {grid_->rows + 1, excerpt(section_)});
            }
            if (++in_row_ > most_matrix_nodes) {
                refuse("the matrix has more columns than the limit of %", {most_matrix_nodes});
            }
            grid_->entries.push_back(*number);
        } else if (is_location_ && depth_ == 4 && number && std::isfinite(*number)) {
            std::vector<double>& places = places_[section_ == "sources" ? 0 : 1];
            if (std::ssize(places) == 2 * most_matrix_nodes) {
                refuse("the file has more places than the limit of %", {most_matrix_nodes});
            }
            places.push_back(*number);
        }
        return true;
    }

    const document* source_;
    std::array<grid, 2> grids_{}; ///< The distances, and the durations.
    std::array<std::vector<double>, 2>
        places_{};         ///< Of the sources and of the destinations, two numbers each.
    grid* grid_ = nullptr; ///< The one that is being read.
    std::string section_;  ///< The last key at the top level.
    std::string code_;
    std::string message_;
    int depth_ = 0;
    int in_row_ = 0;
    bool is_location_ = false;
};

} // namespace hillwalk::io::detail
