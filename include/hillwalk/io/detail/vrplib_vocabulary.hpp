#pragma once

#include <hillwalk/io/detail/tsplib_layout.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

/// What a file's TYPE promises.
struct problem_type {
    std::string_view name;
    bool one_vehicle = false;
    bool demands = false;
    bool pickups = false;
    bool windows = false;
    bool pairs = false;
    bool backhauls_last = false;
    bool open_routes = false;
    std::string_view needs{}; ///< Further entries, each as a key or as a section.
};

inline constexpr std::array problem_types{
    problem_type{.name = ""},
    problem_type{.name = "TSP", .one_vehicle = true},
    problem_type{.name = "ATSP", .one_vehicle = true},
    problem_type{.name = "TSPTW", .one_vehicle = true, .windows = true},
    problem_type{.name = "VRP"},
    problem_type{.name = "CVRP", .demands = true},
    problem_type{.name = "ACVRP", .demands = true},
    problem_type{.name = "DCVRP", .demands = true},
    problem_type{.name = "ADCVRP", .demands = true},
    problem_type{.name = "VRPTW", .windows = true},
    problem_type{.name = "CVRPTW", .demands = true, .windows = true},
    problem_type{.name = "VRPSPD", .demands = true, .pickups = true},
    problem_type{.name = "VRPMPD", .demands = true, .pickups = true},
    problem_type{.name = "MVRPB", .demands = true, .pickups = true},
    problem_type{.name = "VRPSPDTW", .demands = true, .pickups = true, .windows = true},
    problem_type{.name = "VRPMPDTW", .demands = true, .pickups = true, .windows = true},
    problem_type{.name = "VRPB", .demands = true, .pickups = true, .backhauls_last = true},
    problem_type{.name = "VRPBTW", .demands = true, .pickups = true, .windows = true, .backhauls_last = true},
    problem_type{.name = "OVRP", .demands = true, .open_routes = true},
    problem_type{.name = "OVRPTW", .demands = true, .windows = true, .open_routes = true},
    problem_type{.name = "PDPTW", .windows = true, .pairs = true, .needs = "PICKUP_AND_DELIVERY"},
    problem_type{.name = "HFVRP", .demands = true, .needs = "CAPACITY_SECTION"},
    problem_type{.name = "HVRP", .demands = true, .needs = "CAPACITY_SECTION"},
    problem_type{.name = "HFVRPTW", .demands = true, .windows = true, .needs = "CAPACITY_SECTION"},
    problem_type{.name = "MDVRP", .needs = "DEPOT"},
    problem_type{.name = "MDVRPTW", .windows = true, .needs = "DEPOT"},
    problem_type{.name = "SDVRP", .needs = "VEHICLES_ALLOWED_CLIENTS"},
    problem_type{.name = "SDVRPTW", .windows = true, .needs = "VEHICLES_ALLOWED_CLIENTS"},
    problem_type{.name = "PCVRP", .needs = "PRIZE"},
    problem_type{.name = "PCVRPTW", .windows = true, .needs = "PRIZE"},
    problem_type{.name = "MTVRP", .demands = true, .needs = "VEHICLES_RELOAD_DEPOT"},
    problem_type{.name = "MTVRPTW", .demands = true, .windows = true, .needs = "VEHICLES_RELOAD_DEPOT"},
    problem_type{
        .name = "MTVRPTWR", .demands = true, .windows = true, .needs = "VEHICLES_RELOAD_DEPOT RELEASE_TIME"}};

/// What a file may say of its vehicles: as a key for all of them, or with _SECTION for each.
inline constexpr std::array vehicle_fields{"CAPACITY",
                                           "VEHICLES_DEPOT",
                                           "VEHICLES_FIXED_COST",
                                           "VEHICLES_UNIT_DISTANCE_COST",
                                           "VEHICLES_UNIT_DURATION_COST",
                                           "VEHICLES_MAX_DURATION",
                                           "VEHICLES_SHIFT",
                                           "VEHICLES_ALLOWED_CLIENTS",
                                           "VEHICLES_RELOAD_DEPOT",
                                           "VEHICLES_MAX_RELOADS"};

HILLWALK_LAZY HILLWALK_COLD bool is_vehicle_field(std::string_view name) {
    constexpr std::string_view suffix = "_SECTION";
    name.remove_suffix(name.ends_with(suffix) ? suffix.size() : 0);
    return std::ranges::count(vehicle_fields, name) > 0;
}

struct unsupported_feature {
    std::string_view spelling; ///< Found within a key, a section or a TYPE.
    std::string_view name;
};

inline constexpr std::array unsupported_features{
    unsupported_feature{"PDP", "pickup-delivery pairs under a TYPE other than PDPTW"},
    unsupported_feature{"PDTSP", "pickup-delivery pairs under a TYPE other than PDPTW"},
    unsupported_feature{"VEHICLE_KIND", "vehicle types in this spelling"},
    unsupported_feature{"VEHICLE_TYPE", "vehicle types in this spelling"},
    unsupported_feature{"VEHICLES_MAX_DISTANCE", "limits on the distance alone"},
    unsupported_feature{"VEHICLES_", "such rules for vehicle types"},
    unsupported_feature{"CAPACITIES", "vehicle types in this spelling"},
    unsupported_feature{"CAPACITY_", "several kinds of load in this spelling"},
    unsupported_feature{"FIXED_COST", "costs for each vehicle in this spelling"},
    unsupported_feature{"BACKHAUL",
                        "backhauls under a TYPE that does not give their order, as VRPB and VRPSPD do,"},
    unsupported_feature{"PRIZE", "optional customers in this spelling"},
    unsupported_feature{"RELEASE_TIME", "release times in this spelling"},
    unsupported_feature{"MUTUALLY_EXCLUSIVE", "groups of which one customer is served"},
    unsupported_feature{"FIXED_EDGES", "fixed edges"},
    unsupported_feature{"EDGE_DATA", "incomplete graphs"},
    unsupported_feature{"ENERGY_", "batteries and charging stations"},
    unsupported_feature{"STATIONS", "batteries and charging stations"},
    unsupported_feature{"RISK_THRESHOLD", "risk limits"},
    unsupported_feature{"MAX_", "limits other than CAPACITY, DISTANCE and VEHICLES"}};

/// What other tools call DISTANCE, the limit on a route's travel and service.
inline constexpr std::array duration_keys{"DURATION", "DURATION_LIMIT", "ROUTE_DURATION", "MAX_DURATION",
                                          "MAX_ROUTE_DURATION"};
/// What they call VEHICLES.
inline constexpr std::array fleet_keys{"TRUCKS",      "NUM_TRUCKS",         "NUM_VEHICLES",
                                       "NB_VEHICLES", "NUMBER_OF_VEHICLES", "MAX_VEHICLES",
                                       "FLEET_SIZE"};

/// Whether a key gives an amount, and not a name or a remark.
HILLWALK_LAZY HILLWALK_COLD bool is_amount(const entry& key) {
    return !key.is_section() && !key.value.empty() &&
           (is_digit(key.value.front()) || starts_with_value(key.value));
}

HILLWALK_LAZY HILLWALK_COLD bool is_known_limit(const entry& key) {
    return is_amount(key) &&
           (std::ranges::count(duration_keys, key.name) + std::ranges::count(fleet_keys, key.name) > 0);
}

/// Whether an unknown key seems to restrict the routes, so that a solution which ignores it could be wrong.
HILLWALK_LAZY HILLWALK_COLD bool looks_like_constraint(const entry& key) {
    const auto mentions = [&](std::string_view words) {
        for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
            if (key.name.find(word) != std::string::npos) {
                return true;
            }
        }
        return false;
    };
    return is_amount(key) && parse_number(key.value) != 0 &&
           mentions("MAX LIMIT DURATION LENGTH DISTANCE RANGE CAPACITY PAYLOAD VEHICLE TRUCK FLEET ROUTE "
                    "SHIFT WORK "
                    "BREAK DEADLINE HORIZON WINDOW SERVICE SPEED") &&
           !mentions("BEST OPTIM KNOWN BOUND TOTAL UNIT MIN_ NETWORK _ID");
}

HILLWALK_LAZY HILLWALK_COLD void refuse_feature(const reader& input, std::string_view place,
                                                const std::string& word) {
    for (const auto& [spelling, name] : unsupported_features) {
        if (word.find(spelling) != std::string::npos) {
            input.fail(place, std::string(name) + " are not supported (" + excerpt(word) + ")");
        }
    }
}

HILLWALK_LAZY HILLWALK_COLD problem_type type_of(const reader& input, const tsplib_layout& file) {
    const std::string name = file.choice("TYPE");
    for (const problem_type& type : problem_types) {
        if (type.name == name) {
            return type;
        }
    }
    const std::string_view place = file.find("TYPE")->place;
    if (name == "TOUR") {
        input.fail(place, "this is a tour, not an instance");
    }
    if (name == "CARS") {
        input.fail(place, "this is a car renter instance, not a vehicle routing one");
    }
    refuse_feature(input, place, name);
    input.fail(place, "problems of TYPE " + excerpt(name) + " are not supported");
}

/// Refuses what would change the problem, and warns of the keys that are merely unknown.
HILLWALK_LAZY HILLWALK_COLD void review_entries(reader& input, const tsplib_layout& file,
                                                const problem_type& type) {
    for (const auto& [name, found] : file.entries()) {
        if (is_one_of(name, {"NAME",
                             "COMMENT",
                             "TYPE",
                             "DIMENSION",
                             "CAPACITY",
                             "VEHICLES",
                             "SALESMEN",
                             "DISTANCE",
                             "SERVICE_TIME",
                             "SCALE",
                             "EDGE_WEIGHT_TYPE",
                             "EDGE_WEIGHT_FORMAT",
                             "NODE_COORD_TYPE",
                             "DISPLAY_DATA_TYPE",
                             "NODE_COORD_SECTION",
                             "EDGE_WEIGHT_SECTION",
                             "DISPLAY_DATA_SECTION",
                             "DEMAND_SECTION",
                             "DEPOT_SECTION",
                             "SERVICE_TIME_SECTION",
                             "TIME_WINDOW_SECTION",
                             "PRIZE_SECTION",
                             "RELEASE_TIME_SECTION",
                             "DEPOTS",
                             "NUM_DEPOTS",
                             "DEMAND_DIMENSION",
                             "PICKUP_AND_DELIVERY_SECTION"}) ||
            is_vehicle_field(name) ||
            (type.pickups && is_one_of(name, {"LINEHAUL_SECTION", "BACKHAUL_SECTION"})) ||
            is_known_limit(found)) {
            continue;
        }
        refuse_feature(input, found.place, name);
        if (found.is_section()) {
            input.fail(found.place, "the section " + excerpt(name) + " is not supported");
        }
        if (looks_like_constraint(found)) {
            input.fail(
                found.place,
                "the key " + excerpt(name) +
                    " looks like a constraint, and is not supported; "
                    "the limits are CAPACITY, DISTANCE and VEHICLES. To solve without it, delete the line");
        }
        input.warn(found.place, "ignored the unknown key " + excerpt(name));
    }
}

} // namespace hillwalk::io::detail
