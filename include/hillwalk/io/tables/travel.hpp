#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/table_options.hpp>
#include <hillwalk/io/tables/matching.hpp>
#include <hillwalk/io/tables/timeline.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace hillwalk::io::detail {

/// A speed without a unit is in that of the distances, but no vehicle makes under 1,000 meters an hour.
inline double speed_in(double speed, const unit* length) {
    constexpr double slowest_in_meters = 1000;
    const bool is_in_km = length != nullptr && length->name == "m" && speed < slowest_in_meters;
    return is_in_km ? converted(speed, unit_of("km"), length) : speed;
}

/// Works out the distances and the travel times between the nodes, each in one unit.
class travel_reader {
public:
    travel_reader(sheet& stops, const table_options& given)
        : stops_(&stops), given_(&given), speed_(given.speed) {
        length_ = unit_told(given.distance_unit, dimension::length, "--distance-unit must be km, m or mi");
        const unit* const told =
            unit_told(given.duration_unit, dimension::time, "--duration-unit must be s, min or h");
        time_ = given.durations ? unit_in(*given.durations, dimension::time) : nullptr;
        if (told != nullptr && (!given.durations || (time_ != nullptr && time_ != told))) {
            stops.fail({}, "--duration-unit is for --durations that state no unit of their own");
        }
        time_ = time_ != nullptr ? time_ : told;
        if (given.speed && (given.durations || !(*given.speed > 0 && std::isfinite(*given.speed)))) {
            stops.fail({},
                       given.durations ? "give --speed or --durations, not both" : "--speed must be above 0");
        }
    }

    [[nodiscard]] bool has_times() const { return speed_ || given_->durations; }
    /// The distance for each hour, once the distances are read. Nothing if the travel times do not come from
    /// one.
    [[nodiscard]] std::optional<double> speed() const {
        return speed_ ? std::optional(speed_in(*speed_, length_)) : std::nullopt;
    }
    void set_speed(double speed) { speed_ = speed; }
    /// The unit of the travel times as they are given. Null if nothing says.
    [[nodiscard]] const unit* time_unit() const { return speed_ ? unit_of("min") : time_; }
    /// The unit of the distances, once they are read. Null if nothing says.
    [[nodiscard]] const unit* length_unit() const { return length_; }
    [[nodiscard]] const std::string& account() const { return account_; }

    /// Leaves the distances alone if `data` has some, and no matrix is given.
    void read_distances(matrix_matcher& matcher, const stop_places& places, routing::instance& data) {
        const routing::rounding rule = stops_->input().options().rounding.value_or(routing::rounding::none);
        const std::vector<routing::point>& points = places.plane.empty() ? places.degrees : places.plane;
        if (given_->durations) {
            duration_rows_ = match(matcher, *given_->durations);
        }
        if (given_->distances) {
            const travel_matrix& matrix = *given_->distances;
            const std::vector<int> rows = match(matcher, matrix);
            const unit* own = unit_in(matrix, dimension::length);
            own = own == nullptr && length_ == nullptr && is_in_meters(matrix, rows, places.degrees)
                      ? unit_of("m")
                      : own;
            require_likely_unit(matrix, rows, places.degrees, own != nullptr ? own : length_);
            length_ = length_ != nullptr ? length_ : own;
            data.display_points = data.distances.size() > 0 && data.display_points.empty()
                                      ? data.distances.points()
                                      : data.display_points;
            data.distances = arranged(matrix, rows, converted(1, own, length_), rule);
            account_ = "distances from " + matrix.name;
        } else if (!points.empty()) {
            const bool on_globe = places.plane.empty();
            const unit* const own = on_globe ? unit_of("km") : places.plane_unit;
            length_ = length_ != nullptr ? length_ : own;
            const auto kind = on_globe ? routing::metric::great_circle : routing::metric::euclidean;
            data.distances =
                converted(1, own, length_) == 1
                    ? measure(stops_->input(), points, routing::rounding::none, kind)
                    : rounded(routing::distance_table::from_coordinates(points, routing::rounding::none, kind)
                                  .scaled(converted(1, own, length_)),
                              rule);
            account_ = on_globe ? "distances as the crow flies" : "distances along straight lines";
        } else if (data.distances.size() > 0) {
            account_ = "distances from the instance";
        } else if (given_->durations) {
            data.distances = arranged(*given_->durations, duration_rows_, 1, rule);
            length_ = time_;
            account_ = "the durations count as distances";
        } else {
            stops_->fail(
                stops_->header().text,
                "the table needs the columns x and y, or latitude and longitude; say which they are with "
                "--column TITLE=latitude and the like, or give --distances or --durations");
        }
        account_ += length_ == nullptr ? "" : ", in " + std::string(length_->name);
        if (data.distances.points().empty() && !points.empty()) {
            data.display_points = places.plane.empty() ? flattened(places.degrees) : places.plane;
        }
    }

    void read_durations(const timeline& times, routing::instance& data) {
        const unit* const wanted = times.measure();
        if (given_->durations) {
            const unit* const own = time_;
            if (own == nullptr && wanted != nullptr) {
                stops_->fail({}, "% does not say its unit; say --duration-unit s, min or h",
                             {given_->durations->name});
            }
            data.durations = arranged(*given_->durations, duration_rows_, converted(1, own, wanted),
                                      routing::rounding::none);
            account_ += "; travel times from " + given_->durations->name +
                        (own == nullptr ? "" : ", in " + std::string(own->name));
        } else if (speed_) {
            constexpr double slowest_speed = 1e-6;
            const double speed = speed_in(*speed_, length_);
            if (speed < slowest_speed) {
                stops_->fail({}, "--speed must be at least %", {slowest_speed});
            }
            data.durations = data.distances.scaled(converted(1 / speed, unit_of("h"), wanted));
            account_ += sentence("; travel times at % % an hour",
                                 {speed, length_ == nullptr ? "units" : std::string(length_->name)});
        } else {
            times.require_travel_times();
            if (times.limits_time() && (wanted != nullptr || length_ != nullptr)) {
                stops_->fail({},
                             "the tables limit times, but nothing says how long driving one % takes; give "
                             "--speed or --durations. At --speed 60 it takes a minute",
                             {length_ == nullptr ? "unit of distance" : std::string(length_->name)});
            }
        }
        account_ += estimates_;
    }

private:
    /// Whoever asks OSRM for a `fallback_speed` wants its estimates, but must learn where they are.
    std::vector<int> match(matrix_matcher& matcher, const travel_matrix& matrix) {
        std::vector<int> rows = matcher.match(matrix);
        const std::vector<std::string> pairs = matcher.pairs_among(matrix.estimated, matrix);
        if (!pairs.empty() && estimates_.empty()) {
            estimates_ = sentence("; guesses from the straight line for %", {counted(pairs.size(), "drive")});
            stops_->warn({},
                         "the routing service found no road %; the values of % for these are guesses "
                         "('fallback_speed_cells')",
                         {some_of(pairs, 3), matrix.name});
        }
        return rows;
    }

    const unit* unit_told(const std::string& name, dimension wanted, const char* rule) const {
        const unit* const found = unit_of(name, wanted);
        if (!name.empty() && !measures(found, wanted)) {
            stops_->fail({}, "%, not %", {rule, excerpt(name)});
        }
        return found;
    }

    const unit* unit_in(const travel_matrix& matrix, dimension wanted) const {
        const unit* const found = unit_of(matrix.unit, wanted);
        if (!matrix.unit.empty() && !measures(found, wanted)) {
            stops_->fail(
                {}, "% is in %, so it holds no %; are --distances and --durations swapped?",
                {matrix.name, printable(matrix.unit), wanted == dimension::time ? "durations" : "distances"});
        }
        return found;
    }

    [[nodiscard]] routing::distance_table rounded(const routing::distance_table& table,
                                                  routing::rounding rule) const {
        if (rule == routing::rounding::none) {
            return table;
        }
        require_room_for_matrix(stops_->input(), {}, table.size());
        return routing::distance_table::from_function(table.size(), [&](int from, int to) {
            return table.has_arc(from, to) ? routing::rounded(table(from, to), rule) : routing::missing_arc;
        });
    }

    /// The matrix in the order of the nodes. It is shared where nothing changes.
    routing::distance_table arranged(const travel_matrix& matrix, const std::vector<int>& rows, double factor,
                                     routing::rounding rule) const {
        const int size = static_cast<int>(rows.size());
        require_room_for_matrix(stops_->input(), {}, size);
        bool is_in_order = size == matrix.entries.size();
        for (int node = 0; node < size; ++node) {
            is_in_order = is_in_order && rows[node] == node;
        }
        const auto entry = [&](int from, int to) { return matrix.entries(rows[from], rows[to]); };
        return rounded((is_in_order ? matrix.entries : routing::distance_table::from_function(size, entry))
                           .scaled(factor),
                       rule);
    }

    /// How many units of the matrix a typical drive from the depot has for each kilometer of the straight
    /// line. It is 0 if nothing shows that.
    static double typical_detour(const travel_matrix& matrix, const std::vector<int>& rows,
                                 const std::vector<routing::point>& degrees) {
        constexpr double shortest = 0.1; // Kilometers. The road to a neighbor may be any times as long.
        std::vector<double> detours;
        for (std::size_t node = 1; node < degrees.size(); ++node) {
            const double straight =
                routing::distance_between(degrees[0], degrees[node], routing::metric::great_circle);
            if (straight > shortest && matrix.entries(rows[0], rows[node]) > 0 &&
                matrix.entries.has_arc(rows[0], rows[node])) {
                detours.push_back(matrix.entries(rows[0], rows[node]) / straight);
            }
        }
        std::sort(detours.begin(), detours.end());
        return detours.empty() ? 0 : detours[detours.size() / 2];
    }

    /// No road is hundreds of times as long as the straight line.
    static bool is_in_meters(const travel_matrix& matrix, const std::vector<int>& rows,
                             const std::vector<routing::point>& degrees) {
        const double detour = typical_detour(matrix, rows, degrees);
        return detour > 500 && detour < 3000;
    }

    /// Shows kilometers that pass for meters, and meters that pass for kilometers.
    void require_likely_unit(const travel_matrix& matrix, const std::vector<int>& rows,
                             const std::vector<routing::point>& degrees, const unit* own) const {
        const double detour = converted(typical_detour(matrix, rows, degrees), own, unit_of("km"));
        if (own != nullptr && detour > 0 && (detour < 0.01 || detour > 500)) {
            stops_->fail({},
                         "in %, the distances of % are % times those as the crow flies; write their true "
                         "unit into the file, "
                         "in the corner of a table or as \"units\": \"km\" in JSON",
                         {std::string(own->name), matrix.name, figure(detour, 2)});
        }
    }

    /// For a picture: east is to the right, and a degree of longitude is as short as it is there.
    static std::vector<routing::point> flattened(std::vector<routing::point> degrees) {
        const double shrink = degrees.empty() ? 1 : std::cos(routing::detail::radians(degrees[0].x));
        const double home = degrees.empty() ? 0 : degrees[0].y;
        for (routing::point& at : degrees) {
            at = {(home + std::remainder(at.y - home, 360)) * shrink, at.x};
        }
        return degrees;
    }

    sheet* stops_;
    const table_options* given_;
    std::optional<double> speed_;
    const unit* length_ = nullptr;
    const unit* time_ = nullptr;
    std::vector<int> duration_rows_;
    std::string account_;
    std::string estimates_;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
