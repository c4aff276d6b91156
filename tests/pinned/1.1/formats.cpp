// The file formats that release 1.1 added.

#include <hillwalk/io/format.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/routing/check.hpp>

#include <cassert>

namespace hw = hillwalk;
namespace io = hillwalk::io;

// A function of release 1.0 can still be passed on by its name.
[[maybe_unused]] constexpr auto by_its_name = &hillwalk::io::read_routing_instance;

int main() {
    const io::document tour("tour", "3\n0 5 9\n7 0 2\n3 8 0\n0 100\n0 10\n5 20\n");
    assert(io::detect_format(tour) == io::format::tsptw);
    const auto data = io::read_routing_instance(tour);
    assert(data.vehicles == 1 && hw::routing::check(data, {{1, 2}}).distance == 10);
    assert(!hw::routing::check(data, {{2, 1}}).feasible());
}
