#include "catalog.hpp"

cli::routing_algorithms cvrp_algorithms() {
    return cli::catalog<hillwalk::cvrp>();
}
