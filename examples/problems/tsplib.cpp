#include "tsplib.hpp"

#include <hillwalk/core/errors.hpp>
#include <hillwalk/io/formats/vrplib.hpp>

#include <cmath>
#include <limits>
#include <string>

namespace examples {
namespace {

leg_lengths read_map(const hillwalk::io::document& file) {
    // The tables grow with the square of this, and so does the time of one scan of the neighbors.
    constexpr int most_cities = 5000;
    const auto distances = hillwalk::io::read_vrplib(file).distances;
    const int cities = distances.size();
    if (cities > most_cities) {
        throw hillwalk::invalid_instance(file.name() + " has " + std::to_string(cities) +
                                         " cities, and the limit is " + std::to_string(most_cities));
    }
    leg_lengths legs(cities, std::vector<int>(cities));
    for (int from = 0; from < cities; ++from) {
        for (int to = 0; to < cities; ++to) {
            const double length = from == to ? 0 : std::round(distances(from, to));
            if (!(length <= std::numeric_limits<int>::max())) {
                throw hillwalk::invalid_instance(
                    file.name() + ": the leg from city " + std::to_string(from + 1) + " to city " +
                    std::to_string(to + 1) + " is missing, or longer than 2147483647");
            }
            legs[from][to] = static_cast<int>(length);
        }
    }
    return legs;
}

} // namespace

std::pair<leg_lengths, leg_lengths> read_two_maps(const hillwalk::io::document& first,
                                                  const hillwalk::io::document& second) {
    std::pair maps{read_map(first), read_map(second)};
    if (maps.first.size() != maps.second.size()) {
        throw hillwalk::invalid_instance(first.name() + " has " + std::to_string(maps.first.size()) +
                                         " cities, but " + second.name() + " has " +
                                         std::to_string(maps.second.size()));
    }
    return maps;
}

} // namespace examples
