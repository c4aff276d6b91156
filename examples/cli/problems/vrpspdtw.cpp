#include "catalog.hpp"

cli::routing_algorithms vrpspdtw_algorithms() {
    return cli::catalog<hillwalk::vrpspdtw>();
}
