// Pinned: never edited after its release. Every header, and the readers and writers on the stored files.

#include <hillwalk/core/cost.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/events.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/problem.hpp>
#include <hillwalk/core/random.hpp>
#include <hillwalk/core/run.hpp>
#include <hillwalk/core/solve.hpp>
#include <hillwalk/core/stop.hpp>
#include <hillwalk/core/undo.hpp>
#include <hillwalk/encodings.hpp>
#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/black_box.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/flips.hpp>
#include <hillwalk/encodings/insertions.hpp>
#include <hillwalk/encodings/moves.hpp>
#include <hillwalk/encodings/permutation.hpp>
#include <hillwalk/encodings/reassignments.hpp>
#include <hillwalk/encodings/reversals.hpp>
#include <hillwalk/encodings/subset.hpp>
#include <hillwalk/encodings/swaps.hpp>
#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/experiments/report.hpp>
#include <hillwalk/hillwalk.hpp>
#include <hillwalk/io/car_renter.hpp>
#include <hillwalk/io/car_renter_instance.hpp>
#include <hillwalk/io/document.hpp>
#include <hillwalk/io/errors.hpp>
#include <hillwalk/io/escape.hpp>
#include <hillwalk/io/format.hpp>
#include <hillwalk/io/options.hpp>
#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/io/routes_file.hpp>
#include <hillwalk/io/save.hpp>
#include <hillwalk/models/car_renter/best_cars.hpp>
#include <hillwalk/models/car_renter/car_moves.hpp>
#include <hillwalk/models/car_renter/check.hpp>
#include <hillwalk/models/car_renter/city_moves.hpp>
#include <hillwalk/models/car_renter/insertion.hpp>
#include <hillwalk/models/car_renter/instance.hpp>
#include <hillwalk/models/car_renter/neighborhood.hpp>
#include <hillwalk/models/car_renter/network.hpp>
#include <hillwalk/models/car_renter/order_moves.hpp>
#include <hillwalk/models/car_renter/path_construction.hpp>
#include <hillwalk/models/car_renter/recreate.hpp>
#include <hillwalk/models/car_renter/relinking.hpp>
#include <hillwalk/models/car_renter/ruin.hpp>
#include <hillwalk/models/car_renter/tour.hpp>
#include <hillwalk/models/car_renter/validate.hpp>
#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/models/qcars.hpp>
#include <hillwalk/models/vrpspd.hpp>
#include <hillwalk/models/vrpspdtw.hpp>
#include <hillwalk/models/vrptw.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/parallel/serialization.hpp>
#include <hillwalk/policies/acceptance.hpp>
#include <hillwalk/policies/alpha.hpp>
#include <hillwalk/policies/aspiration.hpp>
#include <hillwalk/policies/candidate_list.hpp>
#include <hillwalk/policies/controller.hpp>
#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/policies/elite_pool.hpp>
#include <hillwalk/policies/feasible_moves.hpp>
#include <hillwalk/policies/horizon_controllers.hpp>
#include <hillwalk/policies/judge.hpp>
#include <hillwalk/policies/neighborhood_change.hpp>
#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/policies/pivot.hpp>
#include <hillwalk/policies/pricing.hpp>
#include <hillwalk/policies/restricted_list.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/policies/schedule.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/policies/tabu_memory.hpp>
#include <hillwalk/policies/tenure.hpp>
#include <hillwalk/recipes/car_renter.hpp>
#include <hillwalk/recipes/car_renter/bundles.hpp>
#include <hillwalk/recipes/car_renter/descents.hpp>
#include <hillwalk/recipes/car_renter/menezes.hpp>
#include <hillwalk/recipes/car_renter/menezes_parts.hpp>
#include <hillwalk/recipes/car_renter/tuned.hpp>
#include <hillwalk/recipes/car_renter/walks.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/papers/adaptive_tabu.hpp>
#include <hillwalk/recipes/papers/ggvns.hpp>
#include <hillwalk/recipes/papers/k_fit.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/recipes/routing.hpp>
#include <hillwalk/recipes/routing/descents.hpp>
#include <hillwalk/recipes/routing/tuned.hpp>
#include <hillwalk/recipes/routing/walks.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/routing/broken_pairs.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/clusters/assignment.hpp>
#include <hillwalk/routing/clusters/fitting.hpp>
#include <hillwalk/routing/clusters/medians.hpp>
#include <hillwalk/routing/constructions/cheapest_insertion.hpp>
#include <hillwalk/routing/constructions/fitted_clusters.hpp>
#include <hillwalk/routing/constructions/nearest_neighbor.hpp>
#include <hillwalk/routing/constructions/random_seeds.hpp>
#include <hillwalk/routing/constructions/route_by_route.hpp>
#include <hillwalk/routing/constructions/savings.hpp>
#include <hillwalk/routing/constructions/solomon_insertion.hpp>
#include <hillwalk/routing/constructions/sweep.hpp>
#include <hillwalk/routing/distance_table.hpp>
#include <hillwalk/routing/fleet_minimization.hpp>
#include <hillwalk/routing/geometry.hpp>
#include <hillwalk/routing/insertion.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/intensification.hpp>
#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/moves/exchange.hpp>
#include <hillwalk/routing/moves/exhaustive.hpp>
#include <hillwalk/routing/moves/granular.hpp>
#include <hillwalk/routing/moves/interchange.hpp>
#include <hillwalk/routing/moves/or_opt.hpp>
#include <hillwalk/routing/moves/relinking_steps.hpp>
#include <hillwalk/routing/moves/three_opt.hpp>
#include <hillwalk/routing/moves/two_legs.hpp>
#include <hillwalk/routing/moves/two_opt.hpp>
#include <hillwalk/routing/moves/two_opt_star.hpp>
#include <hillwalk/routing/neighbor_lists.hpp>
#include <hillwalk/routing/network.hpp>
#include <hillwalk/routing/place.hpp>
#include <hillwalk/routing/recreations/greedy_reinsertion.hpp>
#include <hillwalk/routing/recreations/regret_reinsertion.hpp>
#include <hillwalk/routing/route.hpp>
#include <hillwalk/routing/route_exchange.hpp>
#include <hillwalk/routing/ruins/radial_removal.hpp>
#include <hillwalk/routing/ruins/random_removal.hpp>
#include <hillwalk/routing/ruins/string_removal.hpp>
#include <hillwalk/routing/ruins/tail_crossing.hpp>
#include <hillwalk/routing/rule.hpp>
#include <hillwalk/routing/rules/capacity.hpp>
#include <hillwalk/routing/rules/duration.hpp>
#include <hillwalk/routing/rules/pickup_and_delivery.hpp>
#include <hillwalk/routing/rules/time_windows.hpp>
#include <hillwalk/routing/solution.hpp>
#include <hillwalk/routing/trade.hpp>
#include <hillwalk/routing/trade_cost.hpp>
#include <hillwalk/routing/validate.hpp>
#include <hillwalk/search.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/compound_perturbation.hpp>
#include <hillwalk/search/copy_and_evaluate.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/drawn_once.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/greedy.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/memetic.hpp>
#include <hillwalk/search/multi_start.hpp>
#include <hillwalk/search/only_improving.hpp>
#include <hillwalk/search/path_relinking.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/planned.hpp>
#include <hillwalk/search/repeat.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/simulated_annealing.hpp>
#include <hillwalk/search/tabu.hpp>
#include <hillwalk/search/vnd.hpp>
#include <hillwalk/search/vns.hpp>
#include <hillwalk/testing/check.hpp>
#include <hillwalk/testing/check_rules.hpp>
#include <hillwalk/testing/report.hpp>

#include <cassert>
#include <concepts>
#include <filesystem>
#include <string>
#include <vector>

namespace hw = hillwalk;
namespace io = hillwalk::io;

namespace {

void formats(const std::filesystem::path& folder) {
    const auto format_of = [&](const char* name) {
        return io::detect_format(io::document::load(folder / name));
    };
    assert(format_of("corner.vrp") == io::format::vrplib && format_of("corner.csv") == io::format::table);
    assert(format_of("corner_solomon.txt") == io::format::solomon &&
           format_of("corner_or_library.txt") == io::format::or_library);
    assert(format_of("valley.pcar") == io::format::car_renter &&
           format_of("corner.sol") == io::format::unknown);
    static_assert(io::most_file_bytes >= 1U << 30U && io::most_nodes >= 1'000'000 &&
                  io::most_matrix_nodes >= 10'000);

    const io::document typed("typed", "caf\xE9\r\n");
    assert(typed.name() == "typed" && typed.text().starts_with("caf\xC3\xA9") && typed.guessed_code_page());
    assert(io::printable("a\x1B") == "a\\u001b");
}

void options() {
    int warnings = 0;
    io::read_options given{.rounding = hw::routing::rounding::down,
                           .objective = hw::routing::objective::fleet,
                           .vehicles = 3,
                           .capacity = 5000,
                           .quota = {},
                           .decimal_mark = io::decimal_mark::comma,
                           .warn = [&](const std::string& /*message*/) { ++warnings; }};
    const io::document table("table", "x;y;demand;color\n0;0;0;red\n10;10;1,250;blue\n");
    const auto data = io::read_routing_instance(table, given);
    assert(data.distances(0, 1) == 14 && data.vehicles == 3 && data.capacity == 5000 &&
           data.demand(1) == 1.25);
    assert(data.objective == hw::routing::objective::fleet && warnings > 0);
    given.decimal_mark = io::decimal_mark::point;
    assert(io::read_routing_instance(table, given).demand(1) == 1250);
}

void routes(const std::filesystem::path& folder) {
    static_assert(io::routing_readable<hw::cvrp>);
    const auto data = hw::read<hw::cvrp>(folder / "corner.csv", {.capacity = 2}).data();
    assert(io::id_of(data, 1) == "mill");
    const io::routes_file stored = io::read_routes(io::document::load(folder / "corner.sol"), data);
    assert(stored.cost == 80 && hw::routing::check(data, stored.routes).distance == 80);
    assert(io::read_routes(io::document::load(folder / "corner_stops.csv"), data, {}).routes ==
           stored.routes);
    assert(io::read_routes({"lines", io::routes_text(stored.routes, 80)}, data).routes == stored.routes);
    assert(io::routes_csv(data, stored.routes).starts_with("route,stop,customer,id"));

    const std::vector history{io::cost_sample{.seconds = 0, .cost = 90}, io::cost_sample{1, 80}};
    assert(io::plot(data, stored.routes, history).find("<svg") != std::string::npos);
    assert(io::plot("title", history).find("<svg") != std::string::npos);
}

void itineraries(const std::filesystem::path& folder) {
    const auto data = io::read_car_renter_instance(io::document::load(folder / "valley.pcar"));
    assert(hw::read<hw::qcars>(folder / "valley.pcar", {.quota = 1}).needs_every_city());
    assert(io::read_car_renter_instance({"copy", io::car_renter_instance_text(data)}, {}) == data);
    const io::itinerary_file stored = io::read_itinerary(io::document::load(folder / "valley.sol"));
    assert(stored.cost == 9 && hw::car_renter::check(data, stored.itinerary).cost == 9);
    assert(io::read_itinerary({"copy", io::itinerary_text(stored.itinerary, 9)}, {}).itinerary ==
           stored.itinerary);
    assert(io::plot(data, stored.itinerary).find("<svg") != std::string::npos);
}

void saving_and_errors() {
    io::require_writable("pinned.txt");
    io::save("pinned.txt", "x,y\n0,0\n1,far\n");
    int refusals = 0;
    try {
        io::read_routing_instance(io::document::load("pinned.txt"));
    } catch (const io::read_error& error) {
        refusals += error.line() == 3 ? 1 : 0;
    }
    try {
        io::save("pinned.txt/inside", "");
    } catch (const io::write_error&) {
        ++refusals;
    }
    assert(refusals == 2);
    static_assert(std::derived_from<io::read_error, hw::invalid_instance>);
}

} // namespace

int main(int /*count*/, char** arguments) {
    formats(arguments[1]);
    options();
    routes(arguments[1]);
    itineraries(arguments[1]);
    saving_and_errors();
}
