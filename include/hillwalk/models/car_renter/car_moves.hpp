#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/car_renter/neighborhood.hpp>

#include <algorithm>
#include <optional>

// The moves that change the cars, or the order of their stretches.
namespace hillwalk::car_renter {

namespace detail {

// Gives the legs from `first` up to `last` to `car`.
struct handover {
    int first;
    int last;
    int car;

    void lay(const tour& trip, layout auto& out) const {
        out.keep(0, first);
        out.drive(first, last, car);
        out.keep(last, trip.size());
    }
};

// Gives the head of a stretch, up to and with the leg that leaves `position`, or its tail from there.
inline handover part_of_stretch(const tour& trip, int position, bool head, int car) {
    const stretch& own = trip.stretches()[trip.stretch_at(position)];
    return head ? handover{own.first, position + 1, car} : handover{position, own.last, car};
}

inline bool is_whole_stretch(const tour& trip, const handover& move) {
    const stretch& own = trip.stretches()[trip.stretch_at(move.first)];
    return move.first == own.first && move.last == own.last;
}

inline std::optional<handover> to_neighbor(const tour& trip, int position, bool previous) {
    const int neighbor = trip.stretch_at(position) + (previous ? -1 : 1);
    if (neighbor < 0 || neighbor == trip.stretch_count()) {
        return std::nullopt;
    }
    return part_of_stretch(trip, position, previous, trip.stretches()[neighbor].car);
}

} // namespace detail

/// The neighborhood that moves a change of cars to an earlier or a later city.
struct move_change : indexed_moves<move_change, detail::handover> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& /*map*/, const tour& trip) { return {trip.size(), 2, 1}; }
    /// The move with these indices, if there is one.
    static std::optional<detail::handover> at(const network& /*map*/, const tour& trip, move_index index) {
        const auto move = detail::to_neighbor(trip, index[0], index[1] == 0);
        return move && !detail::is_whole_stretch(trip, *move) ? move : std::nullopt;
    }
};

/// The neighborhood that rents one more car, for the first or the last legs of a stretch.
struct add_car : indexed_moves<add_car, detail::handover> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& map, const tour& trip) {
        return {trip.stretch_count() < map.cars() ? map.cars() : 0, trip.size(), 2};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::handover> at(const network& /*map*/, const tour& trip, move_index index) {
        const detail::handover move = detail::part_of_stretch(trip, index[1], index[2] == 0, index[0]);
        return detail::move_if(!trip.rents(move.car) && !detail::is_whole_stretch(trip, move), move);
    }
};

/// The neighborhood that rents one car fewer: the car before a stretch, or after it, drives that stretch too.
struct drop_car : indexed_moves<drop_car, detail::handover> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& /*map*/, const tour& trip) {
        return {trip.stretch_count(), 2, 1};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::handover> at(const network& /*map*/, const tour& trip, move_index index) {
        const stretch& own = trip.stretches()[index[0]];
        return detail::to_neighbor(trip, index[1] == 0 ? own.last - 1 : own.first, index[1] == 0);
    }
};

/// The neighborhood that gives a whole stretch to a car that is not yet rented.
struct replace_car : indexed_moves<replace_car, detail::handover> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& map, const tour& trip) {
        return {trip.stretch_count(), map.cars(), 1};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::handover> at(const network& /*map*/, const tour& trip, move_index index) {
        const stretch& own = trip.stretches()[index[0]];
        return detail::move_if(!trip.rents(index[1]), detail::handover{own.first, own.last, index[1]});
    }
};

namespace detail {

// Makes stretch `from` the one with the number `to`, with its car and its cities. The base stays first.
struct reordering {
    int from;
    int to;
    bool reversed;

    void lay(const tour& trip, layout auto& out) const {
        for (int place = 0; place < trip.stretch_count(); ++place) {
            const int other = place - (place > to ? 1 : 0);
            const stretch& own = trip.stretches()[place == to ? from : other + (other >= from ? 1 : 0)];
            out.drive(0, place == 0 ? 1 : 0, own.car);
            const int first = std::max(1, own.first);
            reversed&& place == to ? out.reverse(first, own.last, own.car) : out.keep(first, own.last);
        }
    }
};

} // namespace detail

/// The neighborhood that moves a whole stretch with its car to another place in the tour, or reverses it, or
/// both.
struct move_stretch : indexed_moves<move_stretch, detail::reordering> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& /*map*/, const tour& trip) {
        return {trip.stretch_count(), trip.stretch_count(), 2};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::reordering> at(const network& /*map*/, const tour& trip, move_index index) {
        const stretch& own = trip.stretches()[index[0]];
        const bool reversed = index[2] == 1;
        return detail::move_if(reversed ? own.last - std::max(1, own.first) > 1 : index[0] != index[1],
                               detail::reordering{index[0], index[1], reversed});
    }
};

namespace detail {

// Drives the tour the other way round. Each leg keeps its car, so each car is rented where it was returned.
struct turnaround {
    static void lay(const tour& trip, layout auto& out) {
        out.drive(0, 1, trip.stretches().back().car);
        for (int index = trip.stretch_count() - 1; index >= 0; --index) {
            const stretch& own = trip.stretches()[index];
            out.reverse(own.first + 1, std::min(own.last + 1, trip.size()), own.car);
        }
    }
};

} // namespace detail

/// The neighborhood of one move: driving the whole tour the other way round. Each leg keeps its car.
struct reverse_tour : indexed_moves<reverse_tour, detail::turnaround> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& /*map*/, const tour& trip) {
        return {trip.size() > 2 || trip.stretch_count() > 1 ? 1 : 0, 1, 1};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::turnaround> at(const network& /*map*/, const tour& /*trip*/,
                                                move_index /*index*/) {
        return detail::turnaround{};
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
