#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/sentence.hpp>
#include <hillwalk/io/detail/words.hpp>
#include <hillwalk/io/document.hpp>
#include <hillwalk/io/travel_matrix.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <exception>
#include <initializer_list>
#include <iterator>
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
        if (distances_.rows + durations_.rows == 0) {
            refuse(code_.empty() && message_.empty()
                       ? "expected the answer of OSRM's table service, with 'durations' or 'distances'"
                       : "the routing service answered %: %",
                   {excerpt(code_), excerpt(message_)});
        }
        if (!sources_.empty() && !destinations_.empty() && sources_ != destinations_) {
            refuse("the 'sources' are not the 'destinations'; ask for the table of all places");
        }
    }

    /// Gives each matrix once.
    std::optional<travel_matrix> matrix(travel wanted) {
        grid& found = wanted == travel::distances ? distances_ : durations_;
        if (found.rows == 0) {
            return std::nullopt;
        }
        if (found.rows != found.width) {
            refuse("the matrix has % rows of % values, and must be square", {found.rows, found.width});
        }
        if (wanted == travel::distances && !is_among(unit_, "m km mi meters kilometers miles")) {
            refuse("the distances are in %, and must be in m, km or mi", {excerpt(unit_)});
        }
        travel_matrix result{.name = source_->name(),
                             .entries =
                                 routing::distance_table::from_matrix(found.rows, std::move(found.entries)),
                             .unit = wanted == travel::distances ? unit_ : "s",
                             .estimated = estimated_,
                             .negative = std::move(found.negative)};
        for (const matrix_cell cell : estimated_) {
            if (std::max(cell.from, cell.to) >= found.rows) {
                refuse("'fallback_speed_cells' names a cell that the matrix lacks");
            }
        }
        add_places(sources_.empty() ? destinations_ : sources_, result);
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
        if (is_at({"code"})) {
            code_ = text;
        } else if (is_at({"message"}) || is_at({"error"}) || is_at({"error", "message"})) {
            message_ = text;
        } else if (is_at({"units"}) || is_at({"metadata", "query", "units"})) {
            unit_ = text;
        }
        return value(std::nullopt);
    }
    bool key(std::string& name) {
        path_.back().key = name;
        if (path_.size() == 1) {
            grid_ = name == "distances" ? &distances_ : (name == "durations" ? &durations_ : nullptr);
            places_ = name == "sources" ? &sources_ : (name == "destinations" ? &destinations_ : nullptr);
            if ((grid_ != nullptr && grid_->rows > 0) || (places_ != nullptr && !places_->empty())) {
                refuse("% is given twice", {excerpt(name)});
            }
        }
        return true;
    }
    bool start_object(std::size_t /*size*/) { return value(std::nullopt) && descend(); }
    bool end_object() {
        path_.pop_back();
        return true;
    }
    bool start_array(std::size_t /*size*/) {
        return (grid_ == nullptr || path_.size() <= 2 || value(std::nullopt)) && descend();
    }
    bool end_array() {
        if (grid_ != nullptr && path_.size() == 3) {
            const int values = path_.back().values;
            grid_->width = grid_->rows == 0 ? values : grid_->width;
            if (values != grid_->width || ++grid_->rows > grid_->width) {
                refuse("row % of % has % values, and the first has %; the matrix must be square",
                       {grid_->rows + (values != grid_->width ? 1 : 0), excerpt(path_[0].key), values,
                        grid_->width});
            }
        }
        path_.pop_back();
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
    static constexpr std::size_t most_depth = 16;

    /// An object or an array that is being read.
    struct level {
        std::string key{}; ///< The last one so far. Empty in an array.
        int values = 0;    ///< So far, and without the arrays.
    };

    struct grid {
        std::vector<double> entries{};
        std::vector<matrix_cell> negative{};
        int rows = 0;
        int width = 0;
    };

    /// A place that was asked for, after the service has moved it to a road.
    struct waypoint {
        std::optional<routing::point> degrees{};
        std::optional<double> snapped{}; ///< In kilometers.

        bool operator==(const waypoint& other) const { return degrees == other.degrees; }
    };

    [[noreturn]] void refuse(const char* pattern, hillwalk::detail::fillings blanks = {}) const {
        throw read_error(source_->name() + ": " + hillwalk::detail::sentence(pattern, blanks), 0);
    }

    /// Whether these keys lead to the present value. That of an array is empty.
    [[nodiscard]] bool is_at(std::initializer_list<std::string_view> keys) const {
        return std::equal(keys.begin(), keys.end(), path_.begin(), path_.end(),
                          [](std::string_view wanted, const level& each) { return wanted == each.key; });
    }

    bool descend() {
        if (path_.size() == most_depth) {
            refuse("the JSON nests deeper than the limit of % levels", {most_depth});
        }
        path_.emplace_back();
        return true;
    }

    /// Any value that is no array. It is empty unless it is a number or null, which is infinite.
    bool value(std::optional<double> number) {
        const int position = path_.empty() ? 0 : path_.back().values++;
        if (grid_ != nullptr && !(path_.size() == 1 && number == routing::missing_arc)) {
            add_entry(number, position);
        } else if (places_ != nullptr) {
            add_to_place(number, position);
        } else if (is_at({"fallback_speed_cells", "", ""}) && position < 2) {
            const bool is_index = number && *number >= 0 && *number < most_matrix_nodes;
            const int index = is_index ? static_cast<int>(*number) : most_matrix_nodes;
            if (position == 0) {
                estimated_.push_back({index, index});
            }
            estimated_.back().to = index;
        }
        return true;
    }

    void add_entry(std::optional<double> number, int column) {
        if (path_.size() != 3 || !number ||
            (*number > routing::distance_table::largest_value && *number != routing::missing_arc)) {
            refuse("row % of % must be a list of numbers from 0 to 1e12, and nulls",
                   {grid_->rows + 1, excerpt(path_[0].key)});
        }
        if (column == most_matrix_nodes) {
            refuse("the matrix has more columns than the limit of %", {most_matrix_nodes});
        }
        if (*number < 0 && column != grid_->rows) {
            grid_->negative.push_back({grid_->rows, column});
        }
        grid_->entries.push_back(*number < 0 ? routing::missing_arc : *number);
    }

    void add_to_place(std::optional<double> number, int position) {
        constexpr double meters_in_a_kilometer = 1000;
        if (path_.size() == 2) {
            if (position == most_matrix_nodes) {
                refuse("the file has more places than the limit of %", {most_matrix_nodes});
            }
            // openrouteservice writes null for a place with no road near it.
            places_->push_back({.snapped = number == routing::missing_arc ? number : std::nullopt});
        }
        if (path_.size() < 3 || places_->empty() || !number || !std::isfinite(*number)) {
            return;
        }
        waypoint& place = places_->back();
        if (path_.size() == 3 && is_among(path_[2].key, "distance snapped_distance")) {
            place.snapped = *number / meters_in_a_kilometer;
        } else if (path_.size() == 4 && path_[2].key == "location" && position < 2) {
            // The longitude comes first.
            place.degrees = position == 0
                                ? routing::point{0, *number}
                                : routing::point{*number, place.degrees.value_or(routing::point{}).y};
        }
    }

    void add_places(const std::vector<waypoint>& places, travel_matrix& result) const {
        if (!places.empty() && std::ssize(places) != result.entries.size()) {
            refuse("the matrix has % rows, but the file has % places",
                   {result.entries.size(), places.size()});
        }
        bool has_degrees = true;
        bool has_snapped = true;
        for (const waypoint& place : places) {
            result.degrees.push_back(place.degrees.value_or(routing::point{}));
            result.snapped.push_back(place.snapped.value_or(0));
            has_degrees = has_degrees && (place.degrees || place.snapped == routing::missing_arc);
            has_snapped = has_snapped && place.snapped;
        }
        result.degrees.resize(has_degrees ? places.size() : 0);
        result.snapped.resize(has_snapped ? places.size() : 0);
    }

    const document* source_;
    std::vector<level> path_;
    grid distances_;
    grid durations_;
    grid* grid_ = nullptr; ///< The one that is being read.
    std::vector<waypoint> sources_;
    std::vector<waypoint> destinations_;
    std::vector<waypoint>* places_ = nullptr; ///< Those that are being read.
    std::vector<matrix_cell> estimated_;
    std::string unit_ = "m";
    std::string code_;
    std::string message_;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
