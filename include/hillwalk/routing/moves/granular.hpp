#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/routing/detail/edges.hpp>
#include <hillwalk/routing/trade_cost.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk::routing {

enum class scope : std::uint8_t { anywhere, within_routes, between_routes };

/// A stop, with the position at which its route returns to the depot.
struct anchor : place {
    int end;
};

/// The arithmetic of a kind of move. `link` names the two stretches whose trade puts the customer at `from`
/// next to the stop at `to`, in one of `variants` ways; stretches that make no sense are sorted out later.
/// Tried at every pair of stops, the first `distinct_variants` alone give every move. `mirrored` says that
/// variant 0 then gives each move twice.
template <class Shape>
concept move_shape = requires(anchor from, anchor to) {
    { Shape::link(from, to, 0) } -> std::same_as<trade>;
    { Shape::variants } -> std::convertible_to<int>;
    { Shape::distinct_variants } -> std::convertible_to<int>;
    { Shape::mirrored } -> std::convertible_to<bool>;
    { Shape::reach } -> std::convertible_to<scope>;
};

/// Gives a shape every ability of a neighborhood, on every route model. It goes customer by customer, through
/// each one's near neighbors. Its tabu attributes are the edges.
template <move_shape Shape>
struct granular {
    /// A move must put a customer next to one of its so many nearest (Toth and Vigo 2003), unless `complete`.
    int neighbors = 20;
    routing::scope scope = scope::anywhere;

    using move_type = trade;
    static constexpr bool resumable = true;

    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each(const Problem& problem, const solution_of<Problem>& solution, Visitor visit) const {
        for_each_changed(problem, solution, 0, visit);
    }

    template <route_problem Problem, visitor_of<trade> Visitor>
    void for_each_changed(const Problem& /*problem*/, const solution_of<Problem>& solution, revision since,
                          Visitor visit) const {
        hillwalk::detail::check_setting(neighbors >= 0,
                                        "a routing neighborhood cannot have fewer than 0 neighbors");
        const auto changed = [&](int route) { return solution.changes().changed(route, since); };
        // One call site keeps the visitor inlined. It may apply moves, so places are looked up afresh.
        const auto link = [&](int customer, int other, place target, int variants) {
            for (int variant = 0; variant < variants; ++variant) {
                const auto move = make_move(solution, solution.place_of(customer),
                                            other == depot ? target : solution.place_of(other), variant);
                if (move && !go_on(visit, *move)) {
                    return false;
                }
            }
            return true;
        };
        for (int index = 0; index < solution.slots(); ++index) {
            const bool all_pairs = neighbors == complete;
            if (!all_pairs && !changed(index) && !changed(solution.spare())) {
                continue;
            }
            for (int position = 1; position < solution.route(index).end(); ++position) {
                const int customer = solution.route(index)[position];
                const bool opens = solution.may_open_route() && (changed(index) || changed(solution.spare()));
                if ((opens && !link(customer, depot, {solution.spare(), 0}, Shape::distinct_variants)) ||
                    !(all_pairs ? link_everywhere(solution, customer, changed, link)
                                : !changed(index) || link_nearby(solution, customer, changed, link))) {
                    return;
                }
            }
        }
    }

    template <route_problem Problem>
    std::optional<trade> sample(const Problem& /*problem*/, const solution_of<Problem>& solution,
                                random_like auto& random) const {
        const int customers = solution.network().customers();
        if (customers == 0 || !solution.unassigned().empty()) {
            return std::nullopt;
        }
        const int customer = random.between(1, customers);
        const auto near = solution.network().neighbors().nearest(customer, std::max(0, neighbors));
        const int choices =
            neighbors == complete ? customers + solution.slots() : static_cast<int>(near.size());
        const int drawn = random.below(choices + 1);
        place target{solution.spare(), 0};
        if (drawn < choices && neighbors != complete) {
            return make_move(solution, solution.place_of(customer), solution.place_of(near[drawn]),
                             random.below(Shape::variants));
        }
        if (drawn < choices) {
            target = drawn < customers ? solution.place_of(drawn + 1) : place{drawn - customers, 0};
        }
        if (solution.route(target.route).empty() &&
            (target.route != solution.spare() || !solution.may_open_route())) {
            return std::nullopt;
        }
        return make_move(solution, solution.place_of(customer), target,
                         random.below(Shape::distinct_variants));
    }

    template <route_problem Problem>
    double delta(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move) const {
        return effect_of(solution, move).delta;
    }

    template <route_problem Problem>
    double delta_bound(const Problem& /*problem*/, const solution_of<Problem>& solution,
                       const trade& move) const {
        return detail::least_delta(solution, move);
    }

    template <route_problem Problem>
    bool feasible_after(const Problem& problem, const solution_of<Problem>& solution,
                        const trade& move) const {
        const trade_effect effect = effect_of(solution, move);
        return solution.violating() + effect.violating == 0 && solution.unassigned().empty() &&
               solution.vehicles() + effect.vehicles <= problem.data().vehicles;
    }

    template <route_problem Problem>
    void apply(const Problem& /*problem*/, solution_of<Problem>& solution, const trade& move) const {
        apply_trade(solution, move);
    }

    template <route_problem Problem>
    attribute attribute_count(const Problem& problem, const solution_of<Problem>& /*solution*/) const {
        return detail::edge(depot, problem.data().customers() + 1);
    }

    template <route_problem Problem, visitor_of<attribute> Visitor>
    void for_each_added(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                        Visitor visit) const {
        for (const attribute edge : detail::changed_edges(solution, move).added) {
            visit(edge);
        }
    }

    template <route_problem Problem, visitor_of<attribute> Visitor>
    void for_each_dropped(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                          Visitor visit) const {
        for (const attribute edge : detail::changed_edges(solution, move).dropped) {
            visit(edge);
        }
    }

    template <route_problem Problem>
    bool changed(const Problem& /*problem*/, const solution_of<Problem>& solution, const trade& move,
                 revision since) const {
        return solution.changes().changed(move.one.route, since) ||
               solution.changes().changed(move.other.route, since);
    }

    template <route_problem Problem>
    revision settled(const Problem& /*problem*/, const solution_of<Problem>& solution) const {
        return solution.changes().settled(key());
    }

    template <route_problem Problem>
    void settle(const Problem& /*problem*/, solution_of<Problem>& solution, revision at) const {
        solution.changes().settle(key(), at);
    }

private:
    [[nodiscard]] detail::change_log::key key() const {
        return {&hillwalk::detail::type_tag<Shape>,
                (std::min(neighbors, 1000) * 3) + static_cast<int>(scope)};
    }

    [[nodiscard]] bool reaches(int route, int other) const {
        const auto barred = route == other ? scope::between_routes : scope::within_routes;
        return other != no_route && scope != barred && Shape::reach != barred;
    }

    std::optional<trade> make_move(const auto& solution, place from, place to, int variant) const {
        const int end = solution.route(to.route).end();
        const place behind{to.route, to.position + 1};
        const bool twin = Shape::mirrored && neighbors == complete && variant == 0 && behind.position < end &&
                          behind > from;
        if (!reaches(from.route, to.route) || twin) {
            return std::nullopt;
        }
        const auto [one, other] = Shape::link({from, solution.route(from.route).end()}, {to, end}, variant);
        return make_trade(solution, one, other);
    }

    bool link_everywhere(const auto& solution, int customer, const auto& changed, const auto& link) const {
        for (int index = 0; index < solution.slots(); ++index) {
            const int own = solution.route_of(customer);
            if (!reaches(own, index) || !(changed(own) || changed(index))) {
                continue;
            }
            for (int position = 0; position < solution.route(index).end() && !solution.route(index).empty();
                 ++position) {
                if (!link(customer, depot, {index, position}, Shape::distinct_variants)) {
                    return false;
                }
            }
        }
        return true;
    }

    // For a customer of a changed route: its own neighbors, and those in unchanged routes that count it as
    // one.
    bool link_nearby(const auto& solution, int customer, const auto& changed, const auto& link) const {
        const neighbor_lists& lists = solution.network().neighbors();
        for (const int other : lists.nearest(customer, neighbors)) {
            if (reaches(solution.route_of(customer), solution.route_of(other)) &&
                !link(customer, other, {}, Shape::variants)) {
                return false;
            }
        }
        for (const auto& [other, rank] : lists.listings()[customer]) {
            if (rank >= neighbors) {
                break;
            }
            const int route = solution.route_of(other);
            if (reaches(solution.route_of(customer), route) && !changed(route) &&
                !link(other, customer, {}, Shape::variants)) {
                return false;
            }
        }
        return true;
    }
};

} // namespace hillwalk::routing
