#include "catalog.hpp"

cli::routing_algorithms vrptw_algorithms() {
    return cli::catalog<hillwalk::vrptw>();
}
