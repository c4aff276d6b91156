#pragma once

#include "monitor.hpp"
#include "request.hpp"

#include <hillwalk/core/stop.hpp>
#include <hillwalk/io/routes_file.hpp>
#include <hillwalk/models/car_renter/instance.hpp>
#include <hillwalk/recipes/description.hpp>
#include <hillwalk/routing/instance.hpp>

#include <cstdint>
#include <optional>
#include <vector>

// All that the commands know of the searches. No model or search type crosses this line.
namespace cli {

using hw::recipes::description;
using hw::recipes::setting;

struct job {
    const request& asked;
    std::vector<setting> settings;
    std::optional<double> deadline; ///< In seconds since the program started.
    cli::monitor& monitor;
};

template <class Plan>
struct found {
    Plan plan;
    std::int64_t iterations = 0;
    hw::stop_reason reason = hw::stop_reason::finished;
};

/// `Data` is an instance and `Plan` a solution, both as plain data.
template <class Data, class Plan>
struct algorithm : description {
    found<Plan> (*run)(const Data& data, const std::optional<Plan>& initial, const job& work);
};

using routing_algorithms = std::vector<algorithm<hw::routing::instance, hw::io::routes_file>>;
using car_renter_algorithms = std::vector<algorithm<hw::car_renter::instance, hw::car_renter::itinerary>>;

} // namespace cli

// Defined in searches.cpp.
cli::routing_algorithms cvrp_algorithms();
cli::routing_algorithms vrpspd_algorithms();
cli::routing_algorithms vrptw_algorithms();
cli::routing_algorithms vrpspdtw_algorithms();
cli::routing_algorithms rich_vrp_algorithms();
cli::routing_algorithms workday_vrp_algorithms();
cli::car_renter_algorithms qcars_algorithms();
