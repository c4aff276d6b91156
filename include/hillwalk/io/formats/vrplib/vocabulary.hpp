#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/formats/vrplib/layout.hpp>
#include <hillwalk/io/formats/vrplib/nodes.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

/// What a file's TYPE promises.
struct problem_type {
    const char* name;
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
                                           "VEHICLES_MAX_DISTANCE",
                                           "VEHICLES_MAX_STOPS",
                                           "VEHICLES_MAX_RELOADS"};

inline bool is_vehicle_field(std::string_view name) {
    constexpr std::string_view suffix = "_SECTION";
    name.remove_suffix(name.ends_with(suffix) ? suffix.size() : 0);
    return std::count(vehicle_fields.begin(), vehicle_fields.end(), name) > 0;
}

struct unsupported_feature {
    const char* spelling; ///< Found within a key, a section or a TYPE.
    const char* name;
};

inline constexpr std::array unsupported_features{
    unsupported_feature{"PDP", "pickup-delivery pairs under a TYPE other than PDPTW"},
    unsupported_feature{"PDTSP", "pickup-delivery pairs under a TYPE other than PDPTW"},
    unsupported_feature{"VEHICLE_KIND", "vehicle types in this spelling"},
    unsupported_feature{"VEHICLE_TYPE", "vehicle types in this spelling"},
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
    unsupported_feature{
        "MAX_",
        "limits other than CAPACITY, DISTANCE, VEHICLES, VEHICLES_MAX_DISTANCE and VEHICLES_MAX_STOPS"}};

/// What other tools call DISTANCE, the limit on a route's travel and service.
inline constexpr std::string_view duration_keys =
    "DURATION DURATION_LIMIT ROUTE_DURATION MAX_DURATION MAX_ROUTE_DURATION";
/// What they call VEHICLES.
inline constexpr std::string_view vehicle_keys =
    "TRUCKS NUM_TRUCKS NUM_VEHICLES NB_VEHICLES NUMBER_OF_VEHICLES MAX_VEHICLES FLEET_SIZE";

/// Whether `key` is one of `names` and gives an amount, and not a name or a remark.
inline bool is_limit(const entry& key, std::string_view names) {
    return is_among(key.name, names) && !key.value.empty() &&
           (is_digit(key.value.front()) || starts_with_value(key.value));
}

/// Whether one of the words of `name`, which underscores separate, starts with one of `stems`.
HILLWALK_LAZY bool mentions(std::string_view name, std::string_view stems) {
    for (; !name.empty(); take(name, 1)) {
        const std::string_view word = take(name, name.find('_'));
        for (std::string_view rest = stems; !rest.empty();) {
            if (word.starts_with(take_word(rest))) {
                return true;
            }
        }
    }
    return false;
}

/// Whether an unknown key may change the problem. A number, a yes or a no may, unless the key's name shows
/// that it only describes the file. Other text may if the name is about where routes start and end, or what
/// they cost.
HILLWALK_LAZY bool looks_like_constraint(const entry& key) {
    const std::string_view first = first_word(key.value);
    const bool is_amount =
        count_words(key.value) <= 2 && (is_number(first) || is_number(first.substr(0, first.find(':'))) ||
                                        is_among(upper_case(first), "YES NO TRUE FALSE"));
    const bool is_remark =
        mentions(key.name,
                 "BEST BKS OPTIM KNOWN BOUND TOTAL NETWORK ID INSTANCE SEED VERSION YEAR WEEK DATE CREATED "
                 "EXPORTED GENERAT AUTHOR NOTE GRID DISPLAY") ||
        is_among(
            key.name,
            "COST CUSTOMERS NODES NUM_CUSTOMERS NUM_CLIENTS NUM_NODES NUMBER_OF_CUSTOMERS NUMBER_OF_NODES");
    if (mentions(key.name, "DEPOT WAREHOUSE START END OPEN RETURN SPLIT OBJECTIVE FORBID PRECED")) {
        return !is_remark || mentions(key.name, "ID DATE");
    }
    const bool is_restrictive = mentions(key.name, "MAX LIMIT DUE LATEST EARLIEST VEHICLE");
    return (is_amount && (!is_remark || (is_restrictive && !mentions(key.name, "BEST OPTIM KNOWN")))) ||
           (!is_remark && !first.empty() && is_digit(first.front()) &&
            mentions(key.name,
                     "MAX LIMIT DURATION LENGTH DISTANCE RANGE CAPACITY PAYLOAD VEHICLE TRUCK FLEET ROUTE "
                     "SHIFT WORK BREAK DEADLINE HORIZON WINDOW SERVICE SPEED"));
}

HILLWALK_LAZY void review_unknown_key(reader& input, const entry& key) {
    if (looks_like_constraint(key)) {
        input.fail(key.place,
                   "the key '%' looks like a constraint, and is not supported. To solve without it, put # in "
                   "front of the line",
                   {key.name});
    }
    input.warn(key.place, "ignored the unknown key '%'", {key.name});
}

HILLWALK_LAZY void refuse_feature(const reader& input, std::string_view place, std::string_view word) {
    for (const auto& [spelling, name] : unsupported_features) {
        if (word.find(spelling) != std::string_view::npos) {
            input.fail(place, "% are not supported (%)", {name, excerpt(word)});
        }
    }
}

HILLWALK_LAZY const problem_type& type_of(const reader& input, const tsplib_layout& file) {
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
    if (name.ends_with("CARS")) {
        input.fail(place, "this is a car renter instance, not a vehicle routing one");
    }
    refuse_feature(input, place, name);
    input.fail(place, "problems of TYPE % are not supported", {excerpt(name)});
}

/// Refuses what would change the problem, and warns of the keys that are only remarks.
HILLWALK_LAZY void review_entries(reader& input, const tsplib_layout& file, const problem_type& type) {
    constexpr std::string_view known =
        "NAME COMMENT TYPE DIMENSION VEHICLES SALESMEN DISTANCE SERVICE_TIME SCALE EDGE_WEIGHT_TYPE "
        "EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE NODE_COORD_SECTION EDGE_WEIGHT_SECTION "
        "DISPLAY_DATA_SECTION DEMAND_SECTION DEPOT_SECTION SERVICE_TIME_SECTION TIME_WINDOW_SECTION "
        "PRIZE_SECTION RELEASE_TIME_SECTION DEPOTS NUM_DEPOTS DEMAND_DIMENSION PICKUP_AND_DELIVERY_SECTION";
    for (const entry& found : file.entries()) {
        if (is_among(found.name, known) || is_among(found.name, depot_keys) || is_vehicle_field(found.name) ||
            (type.pickups && is_among(found.name, "LINEHAUL_SECTION BACKHAUL_SECTION")) ||
            is_limit(found, duration_keys) || is_limit(found, vehicle_keys)) {
            continue;
        }
        refuse_feature(input, found.place, found.name);
        if (found.is_section()) {
            input.fail(found.place, "the section '%' is not supported", {found.name});
        }
        review_unknown_key(input, found);
    }
}

/// There are several kinds of load if the capacity has as many values as each demand.
inline std::size_t load_kinds_of(const tsplib_layout& file) {
    const std::size_t columns = std::max(words_in_first_row(file.value("DEMAND_SECTION")),
                                         words_in_first_row(file.value("LINEHAUL_SECTION")));
    const std::size_t capacities = std::max(words_in_first_row(file.value("CAPACITY")) + 1,
                                            words_in_first_row(file.value("CAPACITY_SECTION")));
    return columns > 2 && columns == capacities ? columns - 1 : 1;
}

/// The first entry that only `read_vrplib_fleet` reads, or null.
HILLWALK_LAZY const entry* rich_entry(const tsplib_layout& file, const problem_type& type) {
    for (const entry& found : file.entries()) {
        if (found.name == "CAPACITY" ? load_kinds_of(file) > 1
                                     : is_vehicle_field(found.name) ||
                                           is_among(found.name, "PRIZE_SECTION RELEASE_TIME_SECTION")) {
            return &found;
        }
    }
    return type.pairs || type.backhauls_last || type.open_routes ? file.find("TYPE") : nullptr;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
