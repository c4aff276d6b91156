#include "catalog.hpp"

#include <hillwalk/models/vrptw.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/routing.hpp>

cli::routing_algorithms vrptw_algorithms() {
    return cli::catalog<hillwalk::vrptw, hillwalk::recipes::routing_recipes,
                        hillwalk::recipes::vrptw_paper_recipes>();
}
