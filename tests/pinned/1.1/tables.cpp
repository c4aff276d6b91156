// A planner's tables, and the plan for them.

#include <hillwalk/io/matrix.hpp>
#include <hillwalk/io/osrm.hpp>
#include <hillwalk/io/plan.hpp>
#include <hillwalk/io/plan_json.hpp>
#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/table_options.hpp>
#include <hillwalk/io/tables.hpp>
#include <hillwalk/io/travel_matrix.hpp>
#include <hillwalk/routing/why_not.hpp>

#include <cassert>
#include <filesystem>
#include <string>
#include <vector>

namespace io = hillwalk::io;
namespace routing = hillwalk::routing;

namespace {

void matrices() {
    const io::document square("square", "km,a,b\na,0,2\nb,3,0\n");
    const io::travel_matrix matrix = io::read_matrix(square, io::travel::distances, {});
    assert(matrix.name == "square" && matrix.entries(1, 0) == 3 && matrix.labels.at(1) == "b");
    assert(matrix.unit == "km" && matrix.degrees.empty());
    const routing::distance_table meters = matrix.entries.scaled(1000);
    assert(meters(0, 1) == 2000);
    assert(io::read_matrix_problem({.distances = matrix}, {}).data.customers() == 1);

    const io::document answer("answer", R"({"durations": [[0, 60], [null, 0]]})");
    const io::osrm_table table = io::read_osrm_table(answer);
    assert(io::is_json(answer) && !table.distances && !table.durations->entries.has_arc(1, 0));
    assert(io::read_travel_matrix(answer, io::travel::durations, {}).unit == "s");
}

void plans() {
    static_assert(io::most_table_columns >= 1000 && io::most_table_cells >= 20'000'000 &&
                  io::most_fleet_rows >= 10'000);
    const io::document stops("stops",
                             "id,lat,lon,Kegs,open,note\nyard,0,0,,8:00\ninn,0,1,2,,Ring\nbar,0,2,9\n");
    const io::table_options given{
        .fleet = io::document("fleet", "name\nvan\n"),
        .distances = {},
        .durations = io::read_matrix({"times", "0,2,4\n2,0,2\n4,2,0"}, io::travel::durations),
        .speed = {},
        .depots = {"yard"},
        .columns = {io::column_meaning{.title = "Kegs", .meaning = "demand"}},
        .capacities = {io::load_capacity{.title = "Kegs", .capacity = 5}},
        .distance_unit = "mi",
        .duration_unit = "h"};
    const io::planning_problem problem = io::read_tables(stops, given, {});
    const routing::instance& data = problem.data;
    const io::carried_column& note = problem.columns.back();
    assert(note.title == "note" && note.cells.at(1) == "Ring" && problem.degrees.at(2).y == 2);
    assert(problem.load_names.at(0) == "kegs" && problem.distance_unit == "mi" &&
           problem.duration_unit == "min");
    assert(!problem.understood.empty() && data.clock(510, false) == "08:30");

    const io::routes_file solution{.routes = {{1}}};
    assert(io::read_routes({"plan", io::plan_csv(problem, solution)}, data).routes == solution.routes);
    assert(io::plan_json(problem, solution)[0][1]["arrival"] == "10:00");
    assert(io::plan_geojson(problem, solution).find("LineString") != std::string::npos);
    const routing::exclusion bar = routing::why_not(data, solution.routes, {}, 1).at(0);
    assert(bar.customer == 2 && bar.is_hopeless && !bar.reason.empty());
}

std::vector<double> numbers(const routing::instance& data) {
    std::vector<double> all{data.capacity, static_cast<double>(data.vehicles)};
    for (int node = 0; node <= data.customers(); ++node) {
        all.insert(all.end(),
                   {data.demand(node), data.pickup(node), data.service_time(node), data.window(node).earliest,
                    data.window(node).latest, data.distances(0, node)});
    }
    return all;
}

void both_readers_agree(const std::filesystem::path& folder) {
    for (const char* name : {"corner.csv", "corner_timed.csv", "corner.vrp"}) {
        const io::document file = io::document::load(folder / name);
        const routing::instance plain = io::read_routing_instance(file, {.capacity = 2});
        const routing::instance full = io::read_tables(file, {}, {.capacity = 2}).data;
        assert(numbers(plain) == numbers(full) && plain.ids == full.ids);
    }
}

} // namespace

int main(int /*count*/, char** arguments) {
    matrices();
    plans();
    both_readers_agree((std::filesystem::path(arguments[1]) / "../../1.0/files").lexically_normal());
}
