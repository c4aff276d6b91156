#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/car_renter/neighborhood.hpp>

#include <optional>

// The moves that change which cities are visited.
namespace hillwalk::car_renter {

namespace detail {

// Visits `city` after a position. With the next stop's car, the change of cars comes forward to the new
// city.
struct addition {
    int city;
    int after;
    int car;

    void lay(const tour& trip, layout auto& out) const {
        out.keep(0, after + 1);
        out.add(city, car);
        out.keep(after + 1, trip.size());
    }
};

} // namespace detail

/// The neighborhood that inserts an unvisited city anywhere in the tour.
struct add_city : indexed_moves<add_city, detail::addition> {
    /// `moves_change` lets the new city become the place of a change of cars.
    explicit add_city(bool moves_change = true) : cars_(moves_change ? 2 : 1) {}

    /// How many values each of a move's three indices takes; see `indexed_moves`.
    [[nodiscard]] move_index extents(const network& /*map*/, const tour& trip) const {
        return {trip.outside_count(), trip.size(), cars_};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::addition> at(const network& /*map*/, const tour& trip, move_index index) {
        const auto [which, after, next] = index;
        return detail::move_if(next == 0 || trip.car(after) != trip.car(after + 1),
                               detail::addition{trip.outside()[which], after, trip.car(after + next)});
    }

private:
    int cars_;
};

namespace detail {

struct removal {
    int position;

    void lay(const tour& trip, layout auto& out) const {
        out.keep(0, position);
        out.drop(position);
        out.keep(position + 1, trip.size());
    }
};

} // namespace detail

/// The neighborhood that leaves out one city. It is empty where the quota needs every city.
struct drop_city : indexed_moves<drop_city, detail::removal> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& map, const tour& trip) {
        return {map.needs_every_city() ? 0 : trip.size() - 1, 1, 1};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::removal> at(const network& /*map*/, const tour& /*trip*/, move_index index) {
        return detail::removal{index[0] + 1};
    }
};

namespace detail {

struct replacement {
    int position;
    int city;

    void lay(const tour& trip, layout auto& out) const {
        out.keep(0, position);
        out.drop(position);
        out.add(city, trip.car(position));
        out.keep(position + 1, trip.size());
    }
};

} // namespace detail

/// The neighborhood that puts an unvisited city in the place of a visited one.
struct replace_city : indexed_moves<replace_city, detail::replacement> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& /*map*/, const tour& trip) {
        return {trip.outside_count(), trip.size() - 1, 1};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::replacement> at(const network& /*map*/, const tour& trip, move_index index) {
        return detail::replacement{index[1] + 1, trip.outside()[index[0]]};
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
