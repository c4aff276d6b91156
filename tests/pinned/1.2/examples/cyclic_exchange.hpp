#pragma once

#include <hillwalk/routing/evaluation/edges.hpp>
#include <hillwalk/routing/splice.hpp>

#include <array>

// A cyclic exchange (Thompson and Psaraftis 1993): each of three customers, of three routes, takes the place
// of the next. It can gain where the routes are so full that no two customers can trade places.
struct cyclic_exchange {
    int neighbors = 5; // A customer takes the place of one of its so many nearest.

    using move_type = std::array<int, 3>; // The customers.

    void for_each(const auto& problem, const auto& solution, auto visit) const {
        const auto& lists = problem.network().neighbors();
        for (int first = 1; first <= problem.data().customers(); ++first) {
            for (const int second : lists.nearest(first, neighbors)) {
                // Each cycle is listed once, from its lowest customer.
                if (second < first || !in_two_routes(solution, first, second)) {
                    continue;
                }
                for (const int third : lists.nearest(second, neighbors)) {
                    const move_type move{first, second, third};
                    if (third > first && in_two_routes(solution, second, third) &&
                        in_two_routes(solution, third, first) &&
                        hillwalk::routing::may_splice(solution, splices_of(solution, move)) &&
                        !hillwalk::go_on(visit, move)) {
                        return;
                    }
                }
            }
        }
    }

    static double delta(const auto& /*problem*/, const auto& solution, const move_type& move) {
        return hillwalk::routing::effect_of_splices(solution, splices_of(solution, move)).delta;
    }

    static void apply(const auto& /*problem*/, auto& solution, const move_type& move) {
        hillwalk::routing::apply_splices(solution, splices_of(solution, move));
    }

    // The tabu attributes are edges, numbered as in the built-in neighborhoods.
    static hillwalk::attribute attribute_count(const auto& problem, const auto& /*solution*/) {
        return hillwalk::routing::edge_count(problem);
    }

    static void for_each_added(const auto& /*problem*/, const auto& solution, const move_type& move,
                               auto visit) {
        for (int index = 0; index < 3; ++index) {
            edges_around(solution, move[(index + 1) % 3], move[index], visit);
        }
    }

    static void for_each_dropped(const auto& /*problem*/, const auto& solution, const move_type& move,
                                 auto visit) {
        for (const int customer : move) {
            edges_around(solution, customer, customer, visit);
        }
    }

private:
    static bool in_two_routes(const auto& solution, int one, int other) {
        const int route = solution.route_of(one);
        const int other_route = solution.route_of(other);
        return route != other_route && route != hillwalk::routing::no_route &&
               other_route != hillwalk::routing::no_route;
    }

    // Each route gets a hole where its customer is, and the customer before that in the cycle fills it.
    static std::array<hillwalk::routing::splice, 3> splices_of(const auto& solution, const move_type& move) {
        const auto only = [&](int customer) {
            const hillwalk::routing::place at = solution.place_of(customer);
            return hillwalk::routing::stretch{at.route, at.position, at.position + 1};
        };
        const std::array stretches{only(move[0]), only(move[1]), only(move[2])};
        return {
            {{stretches[0], {stretches[2]}}, {stretches[1], {stretches[0]}}, {stretches[2], {stretches[1]}}}};
    }

    // The two edges that `customer` has in the place of `holder`.
    static void edges_around(const auto& solution, int holder, int customer, auto& visit) {
        const auto [route, position] = solution.place_of(holder);
        visit(hillwalk::routing::edge_attribute(solution.route(route)[position - 1], customer));
        visit(hillwalk::routing::edge_attribute(customer, solution.route(route)[position + 1]));
    }
};
