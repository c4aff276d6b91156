#include "catalog.hpp"

#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/routing.hpp>

cli::routing_algorithms cvrp_algorithms() {
    return cli::catalog<hillwalk::cvrp, hillwalk::recipes::routing_recipes,
                        hillwalk::recipes::cvrp_paper_recipes>();
}
