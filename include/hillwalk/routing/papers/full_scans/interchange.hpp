#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/papers/full_scans/exhaustive.hpp>

#include <algorithm>

namespace hillwalk::routing {

/// A pattern for `exhaustive`: Osman's lambda-interchange (1993), in which customers in a row change places
/// with others. It leaves out relocations to a route that is too full, and swaps of neighbors, which are
/// relocations. Its use throws `invalid_setting` for a setting outside its range.
struct interchange {
    int moved = 1;         ///< How many customers in a row move, from 1 to 1000.
    int displaced = 0;     ///< How many they change places with, from 0 (a relocation) to `moved`.
    bool or_fewer = false; ///< Whether shorter stretches count too, down to one customer.

private:
    template <pair_pattern>
    friend struct exhaustive;

    [[nodiscard]] int key() const {
        return (((moved * (moved + 1) / 2) + displaced) * 2) + (or_fewer ? 1 : 0);
    }

    void draft(place from, int index, const auto& pair) const {
        const auto& network = pair.solution.network();
        const bool within = from.route == index;
        const int longest = std::min(moved, pair.source.end() - from.position);
        for (int out = std::max(1, fewest(moved)); out <= longest; ++out) {
            const stretch part{from.route, from.position, from.position + out};
            if (displaced == 0 &&
                (within ||
                 network.violation_bound(pair.target.total(), network.visit(pair.source[part.first])) <= 0)) {
                pair.slide(part, {index, 1, 1});
            }
            // Stretches of the same length need only one order of the two.
            const int most = std::min(displaced, from.route <= index ? out : out - 1);
            for (int in = std::max(1, fewest(displaced)); in <= most; ++in) {
                const int first = within && in == out ? part.last : 1;
                pair.slide(part, {index, first, first + in});
            }
        }
    }

    template <route_solution Solution>
    trade draw(const Solution& solution, int one, int other, random_like auto& random) const {
        const auto somewhere = [&](int index, int longest) {
            const int length = random.between(fewest(longest), longest);
            const int first = random.between(1, std::max(1, solution.route(index).end() - length));
            return stretch{index, first, first + length};
        };
        return {somewhere(one, moved), somewhere(other, displaced)};
    }

    void check() const {
        hillwalk::detail::check_setting(moved >= 1 && moved <= 1000 && displaced >= 0 && displaced <= moved,
                                        "interchange needs 0 <= displaced <= moved, and 1 <= moved <= 1000");
    }

    [[nodiscard]] int fewest(int most) const { return or_fewer ? std::min(1, most) : most; }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
