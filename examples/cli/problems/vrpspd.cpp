#include "catalog.hpp"

cli::routing_algorithms vrpspd_algorithms() {
    return cli::catalog<hillwalk::vrpspd>();
}
