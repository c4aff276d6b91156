#include "catalog.hpp"

cli::car_renter_algorithms qcars_algorithms() {
    return cli::catalog<hillwalk::qcars>();
}
