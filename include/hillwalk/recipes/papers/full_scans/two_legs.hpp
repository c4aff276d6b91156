#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/recipes/papers/full_scans/exhaustive.hpp>

#include <algorithm>
#include <concepts>

namespace hillwalk::routing {

/// A pattern for `exhaustive`: it cuts two legs, and joins the ends the other way. Within a route that is a
/// 2-opt, and between two routes a 2-opt*.
struct two_legs {
private:
    template <pair_pattern>
    friend struct exhaustive;

    [[nodiscard]] static int key() { return 0; }

    template <route_solution Solution, std::predicate<const trade&, double> Visitor>
    bool for_each(const Solution& solution, int one, int other, const Visitor& visit) const {
        const auto& network = solution.network();
        const auto& source = solution.route(one);
        const auto& target = solution.route(other);
        const int one_end = source.end();
        const int other_end = target.end();
        // One order of two routes joins heads to tails, and the other order heads to heads.
        const bool crosses = one < other;
        for (int cut = 1; cut <= one_end; ++cut) {
            const leg first = source.leg_to(cut);
            const int end = crosses && cut == one_end ? other_end - 1 : other_end;
            for (int second_cut = one == other                    ? cut + 2
                                  : one > other && cut == one_end ? 2
                                                                  : 1;
                 second_cut <= end; ++second_cut) {
                const leg second = target.leg_to(second_cut);
                const double change = network.distance(first.from, crosses ? second.to : second.from) +
                                      (crosses ? network.distance(second.from, first.to)
                                               : network.distance(first.to, second.to)) -
                                      first.distance - second.distance;
                if (!visit(rejoin({{one, cut}, one_end}, {{other, second_cut}, other_end}), change)) {
                    return false;
                }
            }
        }
        return true;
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
