#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/models/car_renter/detail/attribute_layout.hpp>
#include <hillwalk/models/car_renter/detail/layouts.hpp>
#include <hillwalk/models/car_renter/tour.hpp>

#include <array>
#include <concepts>
#include <optional>

namespace hillwalk::car_renter {

/// What a move describes its result to. It takes the pieces of the new tour in order, where a piece is the
/// old tour's stops from `first` up to, and without, `last`. The library has one layout that prices a move,
/// one that applies it, and one that lists its attributes.
template <class Layout>
concept layout = requires(Layout& out, int first, int last, int city, int car) {
    out.keep(first, last);         // As they are.
    out.drive(first, last, car);   // All left with this car.
    out.reverse(first, last, car); // The same, last stop first.
    out.add(city, car);            // A city from outside the tour.
    out.drop(first);               // Names a stop that is in no piece.
};

/// A move whose `lay(trip, out)` tells a `layout` the pieces of the tour that it leads to. Everything else
/// about the move follows from that.
template <class Move>
concept laid_move = std::copyable<Move> && requires(const Move& move, const tour& trip,
                                                    detail::building_layout& out) { move.lay(trip, out); };

namespace detail {

template <laid_move Move>
double delta_of(const network& map, const tour& trip, const Move& move) {
    detail::pricing_layout out(map, trip);
    move.lay(trip, out);
    return out.delta();
}

template <laid_move Move>
void apply_laid(const network& map, tour& trip, const Move& move) {
    detail::building_layout out{trip};
    move.lay(trip, out);
    trip.assign(map, out.stops);
}

} // namespace detail

/// A base for a neighborhood of such moves. It supplies their deltas, their feasibility and their tabu
/// attributes.
template <laid_move Move>
struct laid_moves {
    /// One move, as a plain value.
    using move_type = Move;

    /// The change in cost that the move would cause, the penalty for a missed quota included.
    static double delta(const network& map, const tour& trip, const Move& move) {
        return detail::delta_of(map, trip, move);
    }
    /// Makes the move.
    static void apply(const network& map, tour& trip, const Move& move) {
        detail::apply_laid(map, trip, move);
    }

    /// Whether the tour would meet the quota after the move.
    static bool feasible_after(const network& map, const tour& trip, const Move& move) {
        detail::pricing_layout out(map, trip);
        move.lay(trip, out);
        return out.bonus() >= map.required_bonus();
    }

    /// How many attributes there are, for a tabu list.
    static attribute attribute_count(const network& map, const tour& /*trip*/) {
        return detail::attribute_layout::count(map);
    }

    /// Lists the attributes that the move would add to the tour.
    template <visitor_of<attribute> Visitor>
    static void for_each_added(const network& map, const tour& trip, const Move& move, Visitor visit) {
        detail::attribute_layout out(map, trip);
        move.lay(trip, out);
        for (const attribute key : out.added()) {
            visit(key);
        }
    }

    /// Lists the attributes that the move would drop from the tour.
    template <visitor_of<attribute> Visitor>
    static void for_each_dropped(const network& map, const tour& trip, const Move& move, Visitor visit) {
        detail::attribute_layout out(map, trip);
        move.lay(trip, out);
        for (const attribute key : out.dropped()) {
            visit(key);
        }
    }
};

/// Three numbers that name a move, or how many values each of them takes.
using move_index = std::array<int, 3>;

/// A neighborhood that numbers its moves by three indices. Its `extents(map, trip)` says how many values each
/// index takes, and its `at(map, trip, index)` gives the move with those indices, if there is one.
template <class Kind>
concept indexed_kind = requires(const Kind& kind, const network& map, const tour& trip) {
    { kind.extents(map, trip) } -> std::convertible_to<move_index>;
    { kind.at(map, trip, move_index{}) } -> std::convertible_to<std::optional<move_of<Kind>>>;
};

/// A base that also enumerates and samples the moves. `Kind` derives from it, and is an `indexed_kind`.
template <class Kind, laid_move Move>
    requires std::is_class_v<Kind>
struct indexed_moves : laid_moves<Move> {
    /// An enumeration may go on after a move is applied; see `resumable_neighborhood`.
    static constexpr bool resumable = true;

    /// Lists the moves, in the order of their indices.
    template <visitor_of<Move> Visitor>
    void for_each(const network& map, const tour& trip, Visitor visit) const {
        const Kind& kind = derived();
        // The visitor may change the tour, and with it the extents.
        move_index ends = kind.extents(map, trip);
        for (int first = 0; first < ends[0]; ++first) {
            for (int second = 0; first < ends[0] && second < ends[1]; ++second) {
                for (int third = 0; first < ends[0] && second < ends[1] && third < ends[2]; ++third) {
                    if (const std::optional<Move> move = kind.at(map, trip, {first, second, third})) {
                        if (!go_on(visit, *move)) {
                            return;
                        }
                        ends = kind.extents(map, trip);
                    }
                }
            }
        }
    }

    /// Draws indices uniformly, and returns their move if there is one.
    std::optional<Move> sample(const network& map, const tour& trip, random_like auto& random) const {
        const Kind& kind = derived();
        move_index index = kind.extents(map, trip);
        if (index[0] <= 0 || index[1] <= 0 || index[2] <= 0) {
            return std::nullopt;
        }
        for (int& value : index) {
            value = random.below(value);
        }
        return kind.at(map, trip, index);
    }

private:
    [[nodiscard]] const Kind& derived() const {
        static_assert(indexed_kind<Kind>,
                      "hillwalk: indexed_moves needs 'move_index extents(map, trip) const' and "
                      "'std::optional<Move> at(map, trip, index) const'");
        return static_cast<const Kind&>(*this);
    }
};

namespace detail {

template <class Move>
std::optional<Move> move_if(bool valid, const Move& move) {
    return valid ? std::optional(move) : std::nullopt;
}

} // namespace detail
} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
