#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/sentence.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/geometry.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::routing {

namespace detail {
class fleet_data;
} // namespace detail

/// In a matrix, says that no vehicle can drive directly from one node to the other.
inline constexpr double missing_arc = std::numeric_limits<double>::infinity();

/// A function from two nodes to the distance from the first to the second.
template <class Function>
concept distance_function = std::is_invocable_r_v<double, const Function&, int, int>;

/// The distance matrix: how far it is from each node to each other. Node 0 is the depot. Copies share their
/// data.
///
/// Distances are doubles, which hold every integer up to 2^53 exactly, so integer instances have exact costs.
class distance_table {
public:
    /// Up to this many points, distances are stored. Above it they are computed when asked for.
    static constexpr int most_stored_points = 1500;
    /// No distance or coordinate may be larger, so that the sums of whole numbers stay exact.
    static constexpr double largest_value = 1e12;

    distance_table() = default;

    /// The distances between points, the depot's first. Throws `invalid_instance` for a coordinate that is
    /// not a number or is beyond `largest_value`.
    static distance_table from_coordinates(std::vector<point> points,
                                           routing::rounding rule = routing::rounding::none,
                                           routing::metric kind = routing::metric::euclidean) {
        for (std::size_t node = 0; node < points.size(); ++node) {
            if (!(std::abs(points[node].x) <= largest_value && std::abs(points[node].y) <= largest_value)) {
                refuse("a coordinate of node % is not a number between -1e12 and 1e12", {node});
            }
        }
        distance_table table;
        table.size_ = static_cast<int>(points.size());
        table.points_ = std::move(points);
        table.rounding_ = rule;
        table.metric_ = kind;
        if (table.size_ <= most_stored_points) {
            table.store(tabulate(table.size_, table));
        } else {
            table.place_on_globe();
        }
        return table;
    }

    /// `entries` holds `size` rows, one after the other. The diagonal is ignored. An entry may be
    /// `missing_arc`, or what other programs write for it: the largest signed integer of 32 bits, or of 64
    /// bits and anything above. Throws `invalid_instance` for a wrong count, or another entry outside 0 to
    /// `largest_value`.
    static distance_table from_matrix(int size, std::vector<double> entries) {
        if (size < 0 || entries.size() != square(size)) {
            refuse("a distance matrix of % nodes cannot have % entries", {size, entries.size()});
        }
        distance_table table;
        table.size_ = size;
        for (int from = 0; from < size; ++from) {
            entries[table.index(from, from)] = 0;
        }
        table.stand_in_for_missing_arcs(entries);
        for (int from = 0; from < size && table.symmetric_; ++from) {
            for (int to = 0; to < from; ++to) {
                table.symmetric_ =
                    table.symmetric_ && entries[table.index(from, to)] == entries[table.index(to, from)];
            }
        }
        table.store(std::move(entries));
        return table;
    }

    static distance_table from_matrix(const std::vector<std::vector<double>>& rows) {
        std::vector<double> entries;
        for (const auto& row : rows) {
            if (row.size() != rows.size()) {
                refuse("the distance matrix is not square: it has % rows, and one of them has % entries",
                       {rows.size(), row.size()});
            }
            entries.insert(entries.end(), row.begin(), row.end());
        }
        return from_matrix(static_cast<int>(rows.size()), std::move(entries));
    }

    /// Makes a matrix by calling `function(from, to)` once for each pair of different nodes. Throws as
    /// `from_matrix` does.
    template <distance_function Function>
    static distance_table from_function(int size, const Function& function) {
        return from_matrix(size, tabulate(size, function));
    }

    /// The same in another unit: each distance times `factor`, which is above 0. This turns distances into
    /// travel times too. Throws `invalid_instance` if a stored distance gets too large.
    HILLWALK_LAZY [[nodiscard]] distance_table scaled(double factor) const {
        assert(factor > 0 && "the factor must be above 0");
        if (entries_ != nullptr && factor != 1) {
            return from_function(size_, [&](int from, int to) { return (*this)(from, to) * factor; });
        }
        distance_table table = *this;
        table.scale_ *= factor;
        return table;
    }

    /// The distance from one node to another, or `missing_arc` if there is no arc.
    double operator()(int from, int to) const {
        assert(from >= 0 && from < size_ && to >= 0 && to < size_ && "both nodes must exist");
        const double found = length(from, to);
        return found < missing_length_ ? found : missing_arc;
    }

    /// Whether a vehicle can drive directly from one node to the other.
    [[nodiscard]] bool has_arc(int from, int to) const { return (*this)(from, to) != missing_arc; }

    /// The distance as searches see it. It is `missing_length()` for a missing arc, since a search subtracts
    /// lengths, and infinity minus infinity is no number.
    [[nodiscard]] HILLWALK_ALWAYS_INLINE double length(int from, int to) const {
        return entries_ != nullptr ? entries_[index(from, to)] : compute(from, to);
    }

    /// The finite length that stands for a missing arc: over twice that of any route on the arcs that exist.
    /// Infinite if no arc is missing.
    [[nodiscard]] double missing_length() const { return missing_length_; }

    /// The number of nodes, the depot included.
    [[nodiscard]] int size() const { return size_; }
    /// Whether every distance is the same in both directions.
    [[nodiscard]] bool symmetric() const { return symmetric_; }
    /// The coordinates of the nodes. Empty unless the distances come from them.
    [[nodiscard]] const std::vector<point>& points() const { return points_; }
    /// How distances are computed from the points.
    [[nodiscard]] routing::metric metric() const { return metric_; }
    /// How those distances are rounded.
    [[nodiscard]] routing::rounding rounding() const { return rounding_; }
    /// The `length` of each arc from a node, as an array. Null where distances are not stored.
    [[nodiscard]] const double* row(int from) const {
        assert(from >= 0 && (from < size_ || entries_ == nullptr) && "the node must exist");
        return entries_ != nullptr ? entries_ + index(from, 0) : nullptr;
    }

private:
    friend detail::fleet_data;

    // The same with more nodes: one that is no distance from anywhere, and then a copy of each original.
    HILLWALK_LAZY [[nodiscard]] distance_table extended(const std::vector<int>& originals) const {
        const int size = size_ + 1 + static_cast<int>(originals.size());
        const auto original = [&](int node) { return node < size_ ? node : originals[node - size_ - 1]; };
        if (entries_ != nullptr) {
            return from_function(size, [&](int from, int to) {
                return from == size_ || to == size_ ? 0 : (*this)(original(from), original(to));
            });
        }
        distance_table table = *this;
        table.size_ = size;
        table.anywhere_ = size_;
        for (int node = size_; node < size; ++node) {
            table.points_.push_back(node == size_ ? point{} : points_[original(node)]);
        }
        table.place_on_globe();
        return table;
    }

    [[noreturn]] HILLWALK_COLD static void refuse(const char* pattern, hillwalk::detail::fillings blanks) {
        throw invalid_instance(hillwalk::detail::sentence(pattern, blanks));
    }

    static std::size_t square(int size) {
        return size < 0 ? 0 : static_cast<std::size_t>(size) * static_cast<std::size_t>(size);
    }

    template <distance_function Function>
    static std::vector<double> tabulate(int size, const Function& function) {
        std::vector<double> entries;
        entries.reserve(square(size));
        for (int from = 0; from < size; ++from) {
            for (int to = 0; to < size; ++to) {
                entries.push_back(from == to ? 0 : static_cast<double>(function(from, to)));
            }
        }
        return entries;
    }

    [[nodiscard]] std::size_t index(int from, int to) const {
        return (static_cast<std::size_t>(from) * static_cast<std::size_t>(size_)) +
               static_cast<std::size_t>(to);
    }

    // Apart, so that a look-up in a stored table is small enough to be inlined everywhere.
    [[nodiscard]] HILLWALK_NOINLINE double compute(int from, int to) const {
        // A search on a large instance spends much of its time here. So the usual metric and rounding are
        // tested first, which saves a switch over each.
        if (metric_ == routing::metric::euclidean && rounding_ == routing::rounding::nearest &&
            anywhere_ < 0) {
            return rounded(distance_between(points_[from], points_[to]), routing::rounding::nearest) * scale_;
        }
        return compute_any(from, to);
    }

    [[nodiscard]] HILLWALK_NOINLINE double compute_any(int from, int to) const {
        if (from == to || from == anywhere_ || to == anywhere_) {
            return 0;
        }
        const double exact =
            on_globe_.empty() ? distance_between(points_[from], points_[to], metric_) : over_globe(from, to);
        return rounded(exact, rounding_) * scale_;
    }

    // The sines and cosines of a great circle would take most of a search's time, so they are found once for
    // each point.
    void place_on_globe() {
        for (std::size_t node = on_globe_.size() / 3;
             metric_ == routing::metric::great_circle && node < points_.size(); ++node) {
            const double latitude = detail::radians(points_[node].x);
            const double longitude = detail::radians(points_[node].y);
            for (const double coordinate : {std::cos(latitude) * std::cos(longitude),
                                            std::cos(latitude) * std::sin(longitude), std::sin(latitude)}) {
                on_globe_.push_back(coordinate);
            }
        }
    }

    [[nodiscard]] double over_globe(std::size_t from, std::size_t to) const {
        double chord_squared = 0;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const double apart = on_globe_[(3 * from) + axis] - on_globe_[(3 * to) + axis];
            chord_squared += apart * apart;
        }
        return detail::arc_kilometers(chord_squared / 4);
    }

    static bool means_missing(double entry) { return entry == INT32_MAX || entry >= 0x1p63; }

    void stand_in_for_missing_arcs(std::vector<double>& entries) {
        // A route leaves each node once at most, and so is no longer than the sum of their longest arcs.
        double longest_route = 0;
        bool any_missing = false;
        for (int from = 0; from < size_; ++from) {
            double longest = 0;
            for (int to = 0; to < size_; ++to) {
                const double entry = entries[index(from, to)];
                if (means_missing(entry)) {
                    any_missing = true;
                } else if (entry >= 0 && entry <= largest_value) {
                    longest = std::max(longest, entry);
                } else {
                    refuse("the distance from node % to node % is not a number between 0 and 1e12, or "
                           "infinity for no arc",
                           {from, to});
                }
            }
            longest_route += longest;
        }
        if (any_missing) {
            // A power of two adds no rounding error of its own to a sum.
            missing_length_ = std::ldexp(4.0, longest_route > 0 ? std::ilogb(longest_route) : 0);
            std::replace_if(entries.begin(), entries.end(), means_missing, missing_length_);
        }
    }

    void store(std::vector<double> entries) {
        storage_ = std::make_shared<const std::vector<double>>(std::move(entries));
        entries_ = storage_->data();
    }

    const double* entries_ = nullptr;
    double missing_length_ = missing_arc;
    double scale_ = 1; // Of the distances that are computed.
    int size_ = 0;
    int anywhere_ = -1; // The node that is no distance from any other, if there is one.
    bool symmetric_ = true;
    routing::rounding rounding_ = routing::rounding::none;
    routing::metric metric_ = routing::metric::euclidean;
    std::vector<point> points_;
    std::vector<double>
        on_globe_; // Where great circles are computed: x, y and z of each point on the unit sphere.
    std::shared_ptr<const std::vector<double>> storage_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
