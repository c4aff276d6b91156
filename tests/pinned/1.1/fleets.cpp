// The model for fleets, its rules and its parts.

#include <hillwalk/core/solve.hpp>
#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/recipes/papers/k_fit/assignment.hpp>
#include <hillwalk/routing/moves/fleet_moves.hpp>
#include <hillwalk/routing/ruins/fleet_changes.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/rules/backhauls.hpp>
#include <hillwalk/routing/rules/fleet.hpp>
#include <hillwalk/routing/rules/loads.hpp>
#include <hillwalk/routing/rules/pickup_and_delivery.hpp>
#include <hillwalk/routing/rules/schedule.hpp>
#include <hillwalk/search/descent.hpp>

#include <cassert>
#include <concepts>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

// On a line: the depot at 0, and customers at 10, 20 and 90. The last is not worth its way.
routing::instance line() {
    return {.distances = routing::distance_table::from_coordinates({{0, 0}, {10, 0}, {20, 0}, {90, 0}}),
            .demands = {0, 4, 4, 1},
            .fleet = {{.capacities = {10}, .fixed_cost = 50, .distance_cost = 2},
                      {.capacities = {8}, .fixed_cost = 10, .reload_depots = {routing::depot}}},
            .prizes = {0, 0, 0, 30}};
}

void rules() {
    const routing::instance data = line();
    const routing::vehicle small{routing::vehicle_types(data)[1], 1};
    assert(small.type == 1);
    const routing::leg out{0, 1, 10};

    const routing::fleet_rule fleet(data);
    static_assert(routing::fleet_rule::keeps_fleet);
    assert(fleet.order_matters() && fleet.violation_bound(fleet.visit(1), fleet.reload(0), small) == 0);

    const routing::load_rule loads(data);
    static_assert(routing::load_rule::keeps_capacity && routing::load_rule::keeps_pickups &&
                  routing::load_rule::keeps_vehicle_loads && routing::load_rule::most_kinds >= 6);
    const auto full = loads.join(loads.visit(1), out, loads.visit(2));
    assert(loads.order_matters() && loads.violation_bound(full, loads.visit(3), small) > 0);
    assert(loads.violation(loads.join(full, out, loads.reload(0)), 0, small) == 0);

    const routing::schedule_rule times(data);
    static_assert(routing::schedule_rule::keeps_windows && routing::schedule_rule::keeps_duration_limit &&
                  routing::schedule_rule::keeps_schedule);
    assert(!times.order_matters() && times.leg_bound(out) == 0 && times.cost(times.reload(0), 0, small) == 0);

    const routing::backhaul_rule order(data);
    static_assert(routing::backhaul_rule::keeps_backhauls);
    assert(!order.order_matters() && order.leg_bound(out) == 0);

    const routing::pickup_and_delivery_rule plain(data);
    assert(plain.violation_bound(plain.visit(1), plain.visit(2)) == 0);
    assert(!(routing::cluster{.load = 4, .capacity = 5}.has_room(2, data)));
}

} // namespace

int main() {
    rules();
    static_assert(
        std::derived_from<hw::rich_vrp, routing::rich_model<>> && routing::fleet_problem<hw::rich_vrp> &&
        routing::fleet_solution<hw::rich_vrp::solution_type> && hw::rich_vrp::network_type::has_fleet);
    const hw::rich_vrp problem(line());
    const auto& network = problem.network();
    assert(network.is_customer(3) && !network.is_reload(3) && network.nodes() >= 4 &&
           network.most_vehicles() == 2);
    assert(network.ordered() && network.typical_trip_cost() > 0);
    assert(network.distances().size() == network.nodes());

    auto plan = problem.make_solution({{1, 2, 3}}, {0});
    const int slot = plan.route_of(1);
    assert(plan.route(slot).type() == 0 && plan.route(slot).distance_cost() == 2 &&
           plan.objective_value() == 410);

    const auto result =
        hw::solve(problem, hw::descent{routing::fleet_moves{.neighbors = 2}}, {.initial = plan});
    assert(result.cost == 80 && result.solution.route_types() == routing::type_list{1});

    plan.remove(3);
    plan.skip(3);
    assert(plan.has_free(1));
    plan.set_type(slot, 1);
    assert(plan.is_skipped(3) && plan.skipped() == std::vector{3} && plan.cost() == 80);
    assert(routing::check(problem, plan.routes(), plan.route_types()).cost == 80);

    hw::run_context run(problem);
    routing::fleet_changes{.ruin = routing::string_removal{}, .share = 0}.start(run).ruin(plan, run);
    assert(!plan.unassigned().empty());
}
