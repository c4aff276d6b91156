#include <hillwalk/io/read.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/io/save.hpp>
#include <hillwalk/routing/check.hpp>

#include <iostream>

namespace hw = hillwalk;

int main() {
    // io::document::load(path) reads a file. hw::read<hw::cvrp>(path, options) goes on to build the model.
    const hw::io::document table("shops", "id,x,y,demand\ndepot,0,0,0\nbakery,3,4,6\nkiosk,6,8,3\n");
    const auto data = hw::io::read_routing_instance(table, {.capacity = 10});

    const hw::routing::route_list routes{{1, 2}};
    const auto checked = hw::routing::check(data, routes);
    hw::io::save("shops.sol", hw::io::routes_text(routes, checked.distance));
    std::cout << data.ids[1] << ' ' << checked.distance << '\n'; // bakery 20
}
