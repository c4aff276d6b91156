#pragma once

#include <hillwalk/io/detail/distances.hpp>
#include <hillwalk/io/table_options.hpp>
#include <hillwalk/io/tables/matching.hpp>
#include <hillwalk/io/tables/timeline.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace hillwalk::io::detail {

/// Works out the distances and the travel times between the nodes, each in one unit.
class travel_reader {
public:
    HILLWALK_LAZY travel_reader(sheet& stops, const table_options& given) : stops_(&stops), given_(&given) {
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

    [[nodiscard]] bool has_times() const { return given_->speed || given_->durations; }
    /// The unit of the travel times as they are given. Null if nothing says.
    [[nodiscard]] const unit* time_unit() const { return given_->speed ? unit_of("min") : time_; }
    /// The unit of the distances, once they are read. Null if nothing says.
    [[nodiscard]] const unit* length_unit() const { return length_; }
    [[nodiscard]] const std::string& account() const { return account_; }

    /// Leaves the distances alone if `data` has some, and no matrix is given.
    HILLWALK_LAZY void read_distances(matrix_matcher& matcher, const stop_places& places,
                                      routing::instance& data) {
        const routing::rounding rule = stops_->input().options().rounding.value_or(routing::rounding::none);
        const std::vector<routing::point>& points = places.plane.empty() ? places.degrees : places.plane;
        if (given_->durations) {
            duration_rows_ = matcher.match(*given_->durations);
        }
        if (given_->distances) {
            const travel_matrix& matrix = *given_->distances;
            const std::vector<int> rows = matcher.match(matrix);
            const unit* own = unit_in(matrix, dimension::length);
            own = own == nullptr && length_ == nullptr && is_in_meters(matrix, rows, places.degrees)
                      ? unit_of("m")
                      : own;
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

    HILLWALK_LAZY void read_durations(const timeline& times, routing::instance& data) {
        const unit* const wanted = times.measure();
        if (given_->durations) {
            const unit* const own = time_ != nullptr || wanted == nullptr ? time_ : likely_unit(wanted, data);
            data.durations = arranged(*given_->durations, duration_rows_, converted(1, own, wanted),
                                      routing::rounding::none);
            account_ += "; travel times from " + given_->durations->name +
                        (own == nullptr ? "" : ", in " + std::string(own->name));
        } else if (given_->speed) {
            constexpr double slowest_in_meters = 1000;
            constexpr double slowest_speed = 1e-6;
            double speed = *given_->speed;
            if (length_ != nullptr && length_->name == "m" && speed < slowest_in_meters) {
                stops_->warn({}, "the distances are in m, but --speed % is taken for km an hour", {speed});
                speed = converted(speed, unit_of("km"), length_);
            }
            if (speed < slowest_speed) {
                stops_->fail({}, "--speed must be at least %", {slowest_speed});
            }
            data.durations = data.distances.scaled(converted(1 / speed, unit_of("h"), wanted));
            account_ += sentence("; travel times at % % an hour",
                                 {speed, length_ == nullptr ? "units" : std::string(length_->name)});
        } else {
            times.require_travel_times();
            if (times.limits_time() && (wanted != nullptr || length_ != nullptr)) {
                stops_->warn({},
                             "driving one % takes one %; for real travel times, give --speed or --durations",
                             {length_ == nullptr ? "unit of distance" : std::string(length_->name),
                              wanted == nullptr ? "unit of time" : std::string(wanted->name)});
            }
        }
    }

private:
    HILLWALK_LAZY const unit* unit_told(const std::string& name, dimension wanted, const char* rule) const {
        const unit* const found = unit_of(name, wanted);
        if (!name.empty() && !measures(found, wanted)) {
            stops_->fail({}, "%, not %", {rule, excerpt(name)});
        }
        return found;
    }

    HILLWALK_LAZY const unit* unit_in(const travel_matrix& matrix, dimension wanted) const {
        const unit* const found = unit_of(matrix.unit, wanted);
        if (!matrix.unit.empty() && !measures(found, wanted)) {
            stops_->fail(
                {}, "% is in %, so it holds no %; are --distances and --durations swapped?",
                {matrix.name, printable(matrix.unit), wanted == dimension::time ? "durations" : "distances"});
        }
        return found;
    }

    HILLWALK_LAZY [[nodiscard]] routing::distance_table rounded(const routing::distance_table& table,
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
    HILLWALK_LAZY routing::distance_table arranged(const travel_matrix& matrix, const std::vector<int>& rows,
                                                   double factor, routing::rounding rule) const {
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

    /// The middle one of the values that `leg` gives from the depot to the other nodes.
    template <class Function>
    static double median_leg(std::size_t nodes, const Function& leg) {
        std::vector<double> legs;
        for (int node = 1; node < static_cast<int>(nodes); ++node) {
            if (const double value = leg(node); value > 0 && std::isfinite(value)) {
                legs.push_back(value);
            }
        }
        std::sort(legs.begin(), legs.end());
        return legs.empty() ? 0 : legs[legs.size() / 2];
    }

    /// No road is hundreds of times as long as the straight line.
    HILLWALK_LAZY static bool is_in_meters(const travel_matrix& matrix, const std::vector<int>& rows,
                                           const std::vector<routing::point>& degrees) {
        const double detour = median_leg(degrees.size(), [&](int node) {
            return matrix.entries(rows[0], rows[node]) /
                   routing::distance_between(degrees[0], degrees[node], routing::metric::great_circle);
        });
        return detour > 500 && detour < 3000;
    }

    /// The unit under which vehicles drive at a likely speed or, without distances, for a likely time.
    HILLWALK_LAZY const unit* likely_unit(const unit* wanted, const routing::instance& data) const {
        constexpr double slowest = 3; // Kilometers an hour. The fastest is less than 60 times that.
        constexpr double fastest = 150;
        constexpr double shortest = 60; // Seconds.
        constexpr double longest = 3 * 3600;
        const travel_matrix& matrix = *given_->durations;
        const auto leg = [&](int node) { return matrix.entries(duration_rows_[0], duration_rows_[node]); };
        const double typical = median_leg(duration_rows_.size(), leg);
        const unit* found =
            typical == 0 || (typical * wanted->size >= shortest && typical * wanted->size <= longest)
                ? wanted
                : nullptr;
        if (measures(length_, dimension::length)) {
            const double pace = median_leg(duration_rows_.size(),
                                           [&](int node) { return data.distances(0, node) / leg(node); });
            for (const unit* const each : {unit_of("s"), unit_of("min"), unit_of("h")}) {
                const double speed =
                    converted(pace, length_, unit_of("km")) * converted(1, unit_of("h"), each);
                found = speed >= slowest && speed <= fastest ? each : found;
            }
        }
        if (found == nullptr) {
            stops_->fail(
                {}, "% has no unit, and a drive of % is unlikely to be in %; say --duration-unit s, min or h",
                {matrix.name, typical, std::string(wanted->name)});
        }
        stops_->warn({}, "% has no unit, and is read in %; if that is wrong, say --duration-unit s, min or h",
                     {matrix.name, std::string(found->name)});
        return found;
    }

    /// For a picture: east is to the right, and a degree of longitude is as short as it is there.
    HILLWALK_LAZY static std::vector<routing::point> flattened(std::vector<routing::point> degrees) {
        const double shrink = degrees.empty() ? 1 : std::cos(routing::detail::radians(degrees[0].x));
        for (routing::point& at : degrees) {
            at = {at.y * shrink, at.x};
        }
        return degrees;
    }

    sheet* stops_;
    const table_options* given_;
    const unit* length_ = nullptr;
    const unit* time_ = nullptr;
    std::vector<int> duration_rows_;
    std::string account_;
};

} // namespace hillwalk::io::detail
