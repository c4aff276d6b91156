#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/numbers.hpp>
#include <hillwalk/io/escape.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <algorithm>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A plan calls a vehicle by the name of its type, with its number if the type has several: "Van #2". Without
// a name of its own, a vehicle has only its number in the whole fleet.
namespace hillwalk::io::detail {

/// Each type's name, or nothing where that would not tell it from another.
inline std::string type_label(const routing::instance& data, int type) {
    for (int other = 0; other < std::ssize(data.fleet); ++other) {
        if (other != type && data.fleet[other].name == data.fleet[type].name) {
            return {};
        }
    }
    return data.fleet.empty() ? "" : printable(trimmed(data.fleet[type].name));
}

inline std::string vehicle_label(const routing::instance& data, int vehicle) {
    const std::optional<int> type = routing::type_of_vehicle(data, vehicle);
    const std::string name = type ? type_label(data, *type) : "";
    if (name.empty()) {
        return '#' + std::to_string(vehicle + 1LL);
    }
    return data.fleet[*type].count == 1
               ? name
               : name + " #" + std::to_string(vehicle - routing::first_vehicle(data, *type) + 1);
}

/// The vehicle that a label names. A type's name alone is its first vehicle.
inline std::optional<int> labeled_vehicle(const routing::instance& data, std::string_view label) {
    take(label, label.starts_with('\'') && label.find_first_of("=+-@") == 1 ? 1 : 0);
    const std::size_t digits = label.find_last_not_of("0123456789") + 1;
    const double number = parse_number(label.substr(digits)).value_or(0);
    std::string_view stem = trimmed(label.substr(0, digits));
    stem = trimmed(stem.substr(0, stem.size() - (stem.ends_with('#') ? 1 : 0)));
    std::optional<int> found;
    if (stem.empty() && number >= 1 && number < routing::unlimited_vehicles &&
        routing::type_of_vehicle(data, static_cast<int>(number) - 1)) {
        found = static_cast<int>(number) - 1;
    }
    for (int type = 0; type < std::ssize(data.fleet); ++type) {
        const std::string name = printable(trimmed(data.fleet[type].name));
        const int count = routing::detail::numbered_vehicles(data, data.fleet[type]);
        if (name == label && count > 0) {
            return routing::first_vehicle(data, type);
        }
        if (!found && count > 0 && !name.empty() && upper_case(name) == upper_case(label)) {
            found = routing::first_vehicle(data, type);
        } else if (!name.empty() && upper_case(name) == upper_case(stem) && number >= 1 && count > 0) {
            // One too many is still of that type, and `check` counts them.
            found =
                routing::first_vehicle(data, type) + static_cast<int>(std::min<double>(number, count)) - 1;
        }
    }
    return found;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
