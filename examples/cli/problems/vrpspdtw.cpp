#include "catalog.hpp"

#include <hillwalk/models/vrpspdtw.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/routing.hpp>

cli::routing_algorithms vrpspdtw_algorithms() {
    return cli::catalog<hillwalk::vrpspdtw, hillwalk::recipes::routing_recipes,
                        hillwalk::recipes::vrpspd_paper_recipes>();
}
