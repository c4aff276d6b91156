#include "catalog.hpp"

#include <hillwalk/models/qcars.hpp>
#include <hillwalk/recipes/car_renter.hpp>

cli::car_renter_algorithms qcars_algorithms() {
    return cli::catalog<hillwalk::qcars, hillwalk::recipes::car_renter_recipes,
                        hillwalk::recipes::car_renter_paper_recipes>();
}
