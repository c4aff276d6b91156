#include "catalog.hpp"

#include <hillwalk/models/vrpspd.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/routing.hpp>

cli::routing_algorithms vrpspd_algorithms() {
    return cli::catalog<hillwalk::vrpspd, hillwalk::recipes::routing_recipes,
                        hillwalk::recipes::vrpspd_paper_recipes>();
}
