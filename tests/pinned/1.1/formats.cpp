// The file formats that release 1.1 added.

#include <hillwalk/io/format.hpp>
#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/routing/check.hpp>

#include <cassert>

namespace hw = hillwalk;
namespace io = hillwalk::io;

// A function of release 1.0 can still be passed on by its name.
[[maybe_unused]] constexpr auto by_its_name = &hillwalk::io::read_routing_instance;

namespace {

void fleets_and_shipments() {
    const io::document yards("yards", "2 2 1 2\n0 9\n0 9\n1 3 4 0 4 1 2 1 2\n2 9 9 0 0 0 0\n3 0 0 0 0 0 0\n");
    assert(io::detect_format(yards) == io::format::cordeau);
    const auto data = io::read_routing_instance(yards);
    const io::routes_file file = io::read_routes({"solution", "Route #4: 1\n"}, data);
    assert(file.types.at(0) == 1 && file.vehicles.at(0) == 3);
    assert(hw::routing::check(data, file.routes, file.types).cost == 10);
    assert(io::solution_text(data, file) == "Route #1:\nRoute #2:\nRoute #3:\nRoute #4: 1\n");
    assert(io::plot(data, file.routes, {}, file.types).starts_with("<svg"));

    const io::document pairs("pairs", "1 9 1\n0 0 0 0 0 99 0 0 0\n1 3 4 2 0 99 0 0 2\n2 6 8 -2 0 99 0 1 0\n");
    assert(io::detect_format(pairs) == io::format::li_lim);
    assert(io::read_routing_instance(pairs).shipments.size() == 1);
}

} // namespace

int main() {
    fleets_and_shipments();
    const io::document tour("tour", "3\n0 5 9\n7 0 2\n3 8 0\n0 100\n0 10\n5 20\n");
    assert(io::detect_format(tour) == io::format::tsptw);
    const auto data = io::read_routing_instance(tour);
    assert(data.vehicles == 1 && hw::routing::check(data, {{1, 2}}).distance == 10);
    assert(!hw::routing::check(data, {{2, 1}}).feasible());
}
