#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/papers/full_scans/exhaustive.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// A pattern for `exhaustive`: it cuts two legs, and joins the ends the other way. Within a route that is a
/// 2-opt, and between two routes a 2-opt*.
struct two_legs {
private:
    template <pair_pattern>
    friend struct exhaustive;

    [[nodiscard]] static int key() { return 0; }

    static void check() {}

    // One order of two routes joins heads to tails, and the other order heads to heads.
    static void draft(place from, int index, const auto& pair) {
        const anchor cut{from, pair.source.end()};
        const int end = pair.target.end();
        for (int position = from.route == index ? from.position + 2 : 1; position <= end; ++position) {
            pair.offer(rejoin(cut, {{index, position}, end}));
        }
    }

    template <route_solution Solution>
    trade draw(const Solution& solution, int one, int other, random_like auto& random) const {
        const auto somewhere = [&](int index) {
            return anchor{{index, random.between(1, solution.route(index).end())},
                          solution.route(index).end()};
        };
        const anchor first = somewhere(one);
        return rejoin(first, somewhere(other));
    }

    // Cuts the legs that arrive at two stops.
    static trade rejoin(const anchor& one, const anchor& other) {
        if (one.route == other.route) {
            const int last = std::max(one.position, other.position);
            return {{one.route, std::min(one.position, other.position), last, true}, {one.route, last, last}};
        }
        if (one.route < other.route) {
            return {{one.route, one.position, one.end}, {other.route, other.position, other.end}};
        }
        return {{one.route, one.position, one.end, true}, {other.route, 1, other.position, true}};
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
