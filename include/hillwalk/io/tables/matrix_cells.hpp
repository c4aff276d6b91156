#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/reader.hpp>
#include <hillwalk/io/tables/titles.hpp>
#include <hillwalk/io/travel_matrix.hpp>

#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

inline bool means_no_arc(std::string_view cell) {
    return !cell.empty() && !is_digit(cell.back()) &&
           (is_infinity(cell) || means_nothing(cell) || is_among(upper_case(cell), "NAN X #N/A"));
}

/// Whether a cell can be an entry, and so need not be a label. Durations such as 0:15 count.
inline bool is_entry(std::string_view cell) {
    const auto [number, suffix] = split_quantity(cell);
    const unit* const measure =
        suffix.size() > 1 || cell.find(' ') != std::string_view::npos ? unit_of(suffix) : nullptr;
    return cell.empty() || (is_number(number) && (suffix.empty() || measure != nullptr)) ||
           parse_duration(cell) || (means_no_arc(cell) && upper_case(cell) != "X");
}

/// The entries of a matrix, whatever the layout of its file.
class matrix_cells {
public:
    static constexpr double absent = std::numeric_limits<double>::quiet_NaN();

    matrix_cells(reader& input, travel wanted)
        : input_(&input), expected_(wanted == travel::durations ? dimension::time : dimension::length) {}

    /// Takes a unit from a title such as "Driving time (min)" or "km".
    void note_title(std::string_view title) {
        const unit* const found =
            unit_of(unit_of(title) != nullptr ? std::string(title) : title_parts(title).unit, expected_);
        unit_ = measures(found, dimension::length) || measures(found, dimension::time) ? found : unit_;
    }

    /// Every entry must be noted before the first is read.
    void note_entry(std::string_view cell) {
        if (cell.find_first_of(".,") != std::string_view::npos) {
            evidence_.note(split_quantity(cell).number);
        }
    }

    void begin(std::size_t size, char separator) {
        input_->settle_decimal_mark(evidence_, separator != ';');
        size_ = size;
        entries_.assign(size * size, absent);
    }

    void set(std::size_t from, std::size_t to, std::string_view cell) {
        // A look-up that has failed does not say that there is no road.
        if (from == to || cell.empty() ||
            (!is_digit(cell.back()) && is_among(upper_case(cell), "NAN NA N/A #N/A NULL NONE"))) {
            return;
        }
        double& entry = entries_[(from * size_) + to];
        const double value = read(cell);
        if (!std::isnan(entry) && entry != value) {
            input_->fail(cell, "this pair is given twice, with different values");
        }
        entry = value;
    }

    /// An entry that is left out is that of the way back if all are given one way only, as in a triangle.
    travel_matrix finish(std::vector<std::string> labels) {
        bool is_one_way = true;
        for (std::size_t from = 0; from < size_ && is_one_way; ++from) {
            for (std::size_t to = 0; to < from; ++to) {
                is_one_way = is_one_way && (std::isnan(at(from, to)) || std::isnan(at(to, from)));
            }
        }
        for (std::size_t from = 0; from < size_; ++from) {
            for (std::size_t to = 0; to < size_; ++to) {
                if (from != to && std::isnan(at(from, to))) {
                    const bool has_way_back = is_one_way && !std::isnan(at(to, from));
                    at(from, to) = has_way_back ? at(to, from) : routing::missing_arc;
                    if (!has_way_back && !input_->options().sparse) {
                        const auto name = [&](std::size_t row) {
                            return labels.empty() ? sentence("row %", {row + 1}) : excerpt(labels[row]);
                        };
                        input_->fail(
                            {},
                            "there is no value from % to %; give one, or 'inf' for a missing arc, or say "
                            "--sparse if every pair that is left out is one",
                            {name(from), name(to)});
                    }
                }
            }
        }
        // One cell's unit says nothing about the others.
        if (!unit_cell_.empty() && !bare_cell_.empty()) {
            input_->fail(
                bare_cell_,
                "% has a unit, but % has none; write the unit of such numbers into the corner or the title",
                {excerpt(unit_cell_), excerpt(bare_cell_)});
        }
        return {.name = input_->source().name(),
                .entries = routing::distance_table::from_matrix(static_cast<int>(size_), std::move(entries_)),
                .labels = std::move(labels),
                .unit = unit_ == nullptr ? "" : std::string(unit_->name)};
    }

private:
    double& at(std::size_t from, std::size_t to) { return entries_[(from * size_) + to]; }

    double read(std::string_view cell) {
        if (is_digit(cell.back()) && cell.find_first_of(":h") == std::string_view::npos) {
            const double value = input_->distance(cell);
            bare_cell_ = bare_cell_.empty() && value > 0 && value != routing::missing_arc ? cell : bare_cell_;
            return value;
        }
        if (means_no_arc(cell)) {
            return routing::missing_arc;
        }
        const auto seconds = parse_duration(cell);
        const auto [number, suffix] = split_quantity(cell);
        const unit* const given = seconds ? unit_of("s") : unit_of(suffix, expected_);
        unit_cell_ = unit_ == nullptr ? cell : unit_cell_;
        unit_ = unit_ == nullptr ? (seconds ? unit_of("min") : given) : unit_;
        if (given == nullptr || given->dimension != unit_->dimension ||
            !(measures(given, dimension::length) || measures(given, dimension::time))) {
            return input_->distance(cell);
        }
        const double value = converted(seconds ? *seconds : input_->distance(number), given, unit_);
        return value <= routing::distance_table::largest_value ? value : input_->distance(cell);
    }

    reader* input_;
    dimension expected_;
    const unit* unit_ = nullptr;
    std::string_view unit_cell_; ///< The entry that gave the unit, if no title did.
    std::string_view bare_cell_; ///< The first entry above 0 that has no unit.
    decimal_evidence evidence_;
    std::size_t size_ = 0;
    std::vector<double> entries_;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
