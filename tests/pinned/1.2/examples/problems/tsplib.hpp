#pragma once

#include <utility>
#include <vector>

namespace hillwalk::io {
class document;
} // namespace hillwalk::io

namespace examples {

/// The length of the leg from each city to each other.
using leg_lengths = std::vector<std::vector<int>>;

/// Reads two TSPLIB files with the same number of cities. Legs are rounded to whole numbers.
std::pair<leg_lengths, leg_lengths> read_two_maps(const hillwalk::io::document& first,
                                                  const hillwalk::io::document& second);

} // namespace examples
