#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/car_renter/city_moves.hpp>
#include <hillwalk/models/car_renter/order_moves.hpp>

#include <variant>

namespace hillwalk::car_renter {

namespace detail {

// Takes the cars of a guide that has the same cycle. The guide must outlive the move.
struct adoption {
    const tour* guide;

    void lay(const tour& /*trip*/, layout auto& out) const {
        for (const stretch& each : guide->stretches()) {
            out.drive(each.first, each.last, each.car);
        }
    }
};

struct relinking_step {
    std::variant<addition, removal, relocation, adoption> move;

    void lay(const tour& trip, layout auto& out) const {
        std::visit([&](const auto& chosen) { chosen.lay(trip, out); }, move);
    }
};

} // namespace detail

/// The neighborhood for path relinking on tours. Each move drops a city that the guiding solution lacks, or
/// gives a city the successor that it has there, and cuts no leg that the two share. The last move takes over
/// the guide's cars.
struct relinking_steps : laid_moves<detail::relinking_step> {
    /// Lists the moves toward the guide, which must outlive them.
    template <visitor_of<detail::relinking_step> Visitor>
    static void for_each_step(const network& /*map*/, const tour& trip, const tour& guide, Visitor visit) {
        bool same_cycle = true;
        for (int at = 0; at < trip.size(); ++at) {
            if (!shared(trip, guide, at)) {
                same_cycle = false;
                const auto step = step_at(trip, guide, at);
                if (step && !go_on(visit, *step)) {
                    return;
                }
            }
        }
        if (same_cycle && trip != guide) {
            go_on(visit, detail::relinking_step{detail::adoption{&guide}});
        }
    }

private:
    static bool shared(const tour& trip, const tour& guide, int leg) {
        return guide.successor(trip.city(leg)) == trip.city(leg + 1);
    }

    static std::optional<detail::relinking_step> step_at(const tour& trip, const tour& guide, int at) {
        const int wanted = guide.successor(trip.city(at));
        if (wanted == tour::absent) {
            return detail::relinking_step{detail::removal{at}};
        }
        const int first = trip.position(wanted);
        if (first == tour::absent) {
            return detail::relinking_step{detail::addition{wanted, at, trip.car(at)}};
        }
        // The successor brings along the cities that already follow it as in the guide. The base cannot move.
        int last = first;
        while (last < trip.size() && shared(trip, guide, last)) {
            ++last;
        }
        const detail::relocation move{first, last + 1, at, trip.car(at), false};
        return detail::move_if(move.fits(trip), detail::relinking_step{move});
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
