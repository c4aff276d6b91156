#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/models/car_renter/neighborhood.hpp>

#include <algorithm>
#include <optional>

// The moves that change the order of the cities. Most join a city to one of its `neighbors`, up to 32.
namespace hillwalk::car_renter {
namespace detail {

inline int checked_count(int count) {
    hillwalk::detail::check_setting(count > 0,
                                    "car_renter: a move's 'neighbors' and 'longest' must be at least 1");
    return count;
}

// The position of a city that is near one end of the leg that leaves `leg`: end 0 is its start.
inline int near_position(const network& map, const tour& trip, int leg, int end, int rank) {
    return trip.position(map.near_city(trip.car(leg), trip.city(leg + end), rank));
}

// Takes the stops from `first` up to `last` to the leg that leaves `after`, where `car` drives them.
struct relocation {
    int first;
    int last;
    int after;
    int car;
    bool reversed;

    [[nodiscard]] bool fits(const tour& trip) const {
        return first > 0 && last <= trip.size() && (after < first - 1 || after >= last);
    }

    void lay(const tour& trip, layout auto& out) const {
        const bool earlier = after < first;
        out.keep(0, earlier ? after + 1 : first);
        out.keep(last, earlier ? last : after + 1);
        reversed ? out.reverse(first, last, car) : out.drive(first, last, car);
        out.keep(after + 1, earlier ? first : after + 1);
        out.keep(earlier ? last : after + 1, trip.size());
    }
};

} // namespace detail

/// Or-opt: the neighborhood that moves a city, or a few in a row either way round, next to a near city.
struct move_city : indexed_moves<move_city, detail::relocation> {
    /// `neighbors` is how many near cities count, and `longest` the most cities in a row. Throws
    /// `invalid_setting` unless both are at least 1.
    explicit move_city(int neighbors = 8, int longest = 3)
        : longest_(detail::checked_count(longest)), neighbors_(detail::checked_count(neighbors)) {}

    /// How many values each of a move's three indices takes; see `indexed_moves`.
    [[nodiscard]] move_index extents(const network& map, const tour& trip) const {
        return {trip.size(), map.near_count(neighbors_), 2 * ((2 * longest_) - 1)};
    }

    /// The move with these indices, if there is one.
    static std::optional<detail::relocation> at(const network& map, const tour& trip, move_index index) {
        const auto [after, rank, variant] = index;
        const int end = variant % 2;
        const int near = detail::near_position(map, trip, after, end, rank);
        // The row runs on from the near city or back from it, and is turned so that this city meets `end`.
        const int length = 1 + ((variant + 2) / 4);
        const bool runs_on = variant / 2 % 2 == 0;
        const int first = runs_on ? near : near + 1 - length;
        const detail::relocation move{first, first + length, after, trip.car(after + end),
                                      length > 1 && runs_on == (end == 1)};
        return detail::move_if(move.fits(trip), move);
    }

private:
    int longest_;
    int neighbors_;
};

/// The neighborhood that moves a path of any length into a leg whose ends are near the path's ends: the 3-opt
/// moves that keep one path whole. A long path stays with its car.
struct move_path : indexed_moves<move_path, detail::relocation> {
    /// `neighbors` is how many near cities count. Throws `invalid_setting` unless it is at least 1.
    explicit move_path(int neighbors = 6) : neighbors_(detail::checked_count(neighbors)) {}

    /// How many values each of a move's three indices takes; see `indexed_moves`.
    [[nodiscard]] move_index extents(const network& map, const tour& trip) const {
        return {trip.size(), map.near_count(neighbors_), map.near_count(neighbors_)};
    }

    /// The move with these indices, if there is one.
    static std::optional<detail::relocation> at(const network& map, const tour& trip, move_index index) {
        constexpr int longest_with_another_car = 6;
        const int after = index[0];
        const int head = detail::near_position(map, trip, after, 0, index[1]);
        const int tail = detail::near_position(map, trip, after, 1, index[2]);
        const detail::relocation move{std::min(head, tail), std::max(head, tail) + 1, after, trip.car(after),
                                      tail < head};
        return detail::move_if(
            move.fits(trip) && (move.last - move.first <= longest_with_another_car ||
                                (trip.car(move.first) == move.car && trip.car(move.last - 2) == move.car)),
            move);
    }

private:
    int neighbors_;
};

namespace detail {

// Reverses the cities from `first` up to `last`. Each position keeps its car.
struct reversal {
    int first;
    int last;

    void lay(const tour& trip, layout auto& out) const {
        out.keep(0, first);
        for (int at = first; at < last;) {
            const stretch& own = trip.stretches()[trip.stretch_at(at)];
            const int end = std::min(own.last, last);
            out.reverse(first + last - end, first + last - at, own.car);
            at = end;
        }
        out.keep(last, trip.size());
    }
};

} // namespace detail

/// 2-opt: the neighborhood that reverses a part of the tour so as to join two near cities. Each position
/// keeps its car. Costs may be asymmetric.
struct two_opt : indexed_moves<two_opt, detail::reversal> {
    /// `neighbors` is how many near cities count. Throws `invalid_setting` unless it is at least 1.
    explicit two_opt(int neighbors = 8) : neighbors_(detail::checked_count(neighbors)) {}

    /// How many values each of a move's three indices takes; see `indexed_moves`.
    [[nodiscard]] move_index extents(const network& map, const tour& trip) const {
        return {trip.size(), map.near_count(neighbors_), 2};
    }

    /// The move with these indices, if there is one.
    static std::optional<detail::reversal> at(const network& map, const tour& trip, move_index index) {
        const auto [leg, rank, end] = index;
        const int near = detail::near_position(map, trip, leg, end, rank);
        const int other = near == 0 && end == 1 ? trip.size() - 1 : near - end;
        const detail::reversal move{std::min(leg, other) + 1, std::max(leg, other) + 1};
        return detail::move_if(near != tour::absent && move.last - move.first > 1, move);
    }

private:
    int neighbors_;
};

/// The whole 2-opt neighborhood: every reversal, near or not.
struct full_two_opt : indexed_moves<full_two_opt, detail::reversal> {
    /// How many values each of a move's three indices takes; see `indexed_moves`.
    static move_index extents(const network& /*map*/, const tour& trip) {
        return {trip.size() - 1, trip.size() - 1, 1};
    }
    /// The move with these indices, if there is one.
    static std::optional<detail::reversal> at(const network& /*map*/, const tour& /*trip*/,
                                              move_index index) {
        return detail::move_if(index[0] < index[1], detail::reversal{index[0] + 1, index[1] + 2});
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
