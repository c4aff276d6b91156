#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// That a pickup comes before its delivery has no summary of constant size, so no rule can see to it. Instead
// no operator ever makes a move that would part the two, or turn them around.

#include <hillwalk/routing/solution.hpp>

#include <initializer_list>

namespace hillwalk::routing::detail {

// Of the stop at a place. It is in no route if there is no partner, or a ruin has taken it.
template <class Solution>
place place_of_partner(const Solution& solution, place at) {
    const int partner = solution.network().fleet().order_of(solution.route(at.route)[at.position]).partner;
    return partner == nobody || solution.route_of(partner) == no_route ? place{} : solution.place_of(partner);
}

// Whether some stops in a row can go to another route without parting a shipment.
template <class Solution>
HILLWALK_NOINLINE bool holds_whole_shipments(const Solution& solution, const stretch& part) {
    for (int position = part.first; position < part.last; ++position) {
        const place other = place_of_partner(solution, {part.route, position});
        if (other.route != no_route &&
            (part.reversed || other.position < part.first || other.position >= part.last)) {
            return false;
        }
    }
    return true;
}

// Whether adjacent parts of one route can be driven in this order, with each pickup before its delivery.
template <class Solution>
bool keeps_shipments_in_order(const Solution& solution, std::initializer_list<stretch> parts) {
    for (auto part = parts.begin(); solution.network().fleet().has_shipments() && part != parts.end();
         ++part) {
        for (int position = part->first; position < part->last; ++position) {
            // A partner further along is the delivery, and must not be driven first.
            const int later = place_of_partner(solution, {part->route, position}).position;
            for (auto first = parts.begin(); later > position && first <= part; ++first) {
                if (later >= first->first && later < first->last && (first != part || part->reversed)) {
                    return false;
                }
            }
        }
    }
    return true;
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
