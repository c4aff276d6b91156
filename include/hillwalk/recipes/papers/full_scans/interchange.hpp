#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/papers/full_scans/exhaustive.hpp>

#include <algorithm>
#include <concepts>
#include <type_traits>

namespace hillwalk::routing {

/// A pattern for `exhaustive`: Osman's lambda-interchange (1993), in which customers in a row trade places
/// with others. It leaves out relocations to a route that is too full, and swaps of neighbors, which are
/// relocations. Its use throws `invalid_setting` for a setting outside its range.
struct interchange {
    int moved = 1;         ///< How many customers in a row move, from 1 to 1000.
    int displaced = 0;     ///< How many they trade places with, from 0 (a relocation) to `moved`.
    bool or_fewer = false; ///< Whether shorter stretches count too, down to one customer.

private:
    template <pair_pattern>
    friend struct exhaustive;

    [[nodiscard]] int key() const {
        return (((moved * (moved + 1) / 2) + displaced) * 2) + (or_fewer ? 1 : 0);
    }

    template <route_solution Solution, std::predicate<const trade&, double> Visitor>
    bool for_each(const Solution& solution, int one, int other, const Visitor& visit) const {
        check();
        for (int out = fewest(moved); out <= moved; ++out) {
            // Stretches of the same length need only one order of the routes.
            const int longest = std::min(displaced, one <= other ? out : out - 1);
            for (int in = fewest(displaced); in <= longest; ++in) {
                for (int first = 1; first + out <= solution.route(one).end(); ++first) {
                    if (!try_everywhere(solution, {one, first, first + out}, other, in, visit)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    template <route_solution Solution>
    trade draw(const Solution& solution, int one, int other, random_like auto& random) const {
        check();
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

    static bool try_everywhere(const auto& solution, const stretch part, int other, int in,
                               const auto& visit) {
        const auto& network = solution.network();
        const auto& source = solution.route(part.route);
        const auto& target = solution.route(other);
        const bool within = part.route == other;
        const int before = source[part.first - 1];
        const int front = source[part.first];
        const int back = source[part.last - 1];
        const int behind = source[part.last];
        if (in == 0 && !within && network.violation_bound(target.total(), network.visit(front)) > 0) {
            return true;
        }
        const double taken_out = (in == 0 ? network.distance(before, behind) : 0) -
                                 source.leg_to(part.first).distance - source.leg_to(part.last).distance;
        const stop* const stops = target.stops().data();
        const distance_table& table = network.data().distances;
        // The usual case has a loop of its own, over four rows of the table.
        if (!within && table.symmetric() && table.row(depot) != nullptr) {
            const double* const to_front = table.row(front);
            const double* const to_back = table.row(back);
            const double* const to_before = table.row(before);
            const double* const to_behind = table.row(behind);
            const auto walk = [&](const auto size) {
                for (int first = 1, end = target.end() - size; first <= end; ++first) {
                    const stop* const at = stops + first;
                    double change = taken_out + to_front[at[-1].node] + to_back[at[size].node] - at->leg;
                    if (size > 0) {
                        change += to_before[at->node] + to_behind[at[size - 1].node] - at[size].leg;
                    }
                    if (!visit(trade{part, {other, first, first + size}}, change)) {
                        return false;
                    }
                }
                return true;
            };
            return in == 0 ? walk(std::integral_constant<int, 0>{}) : walk(in);
        }
        for (int first = within && in == part.size() ? part.last : 1, end = target.end() - in; first <= end;
             ++first) {
            const int last = first + in;
            if (within && last >= part.first && first <= part.last) {
                continue;
            }
            double change = taken_out + network.distance(stops[first - 1].node, front) +
                            network.distance(back, stops[last].node) - stops[first].leg;
            if (in > 0) {
                change += network.distance(before, stops[first].node) +
                          network.distance(stops[last - 1].node, behind) - stops[last].leg;
            }
            const stretch place{other, first, last};
            if (!visit(within && first < part.first ? trade{place, part} : trade{part, place}, change)) {
                return false;
            }
        }
        return true;
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
