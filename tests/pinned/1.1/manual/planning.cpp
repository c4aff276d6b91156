#include <hillwalk/io/plan.hpp>
#include <hillwalk/io/tables.hpp>
#include <hillwalk/routing/why_not.hpp>

#include <iostream>

namespace hw = hillwalk;

int main() {
    // io::document::load(path) reads a file.
    const hw::io::document stops("stops", "Name,Lat,Lon,Weight (kg),Window\n"
                                          "Depot,52.0,10.0,,07:00-16:00\n"
                                          "Bakery,52.1,10.1,400,08:00-10:00\n"
                                          "Mill,52.2,10.0,1500,\n");
    const hw::io::document fleet("fleet", "Name,Count,Payload (t)\nVan,2,1.2\n");
    const hw::io::planning_problem problem =
        hw::io::read_tables(stops, {.fleet = fleet, .speed = 40},
                            {.warn = [](const std::string& doubt) { std::cerr << doubt << '\n'; }});

    const hw::io::routes_file solution{.routes = {{1}}, .types = {0}};
    std::cout << hw::io::plan_csv(problem, solution);
    for (const hw::routing::exclusion& stop :
         hw::routing::why_not(problem.data, solution.routes, solution.types)) {
        std::cout << stop.reason << '\n'; // The mill's 1500 kg are above the capacity of 1200.
    }
}
