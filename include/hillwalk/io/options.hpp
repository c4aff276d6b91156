#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace hillwalk::io {

// A file past one of these limits is refused before anything is allocated for it.

/// The size of the largest file that is read: 1 GiB.
inline constexpr std::size_t most_file_bytes = std::size_t{1} << 30U;
/// The most nodes that a routing file may have.
inline constexpr int most_nodes = 1'000'000;
/// The most nodes that a file with a distance matrix may have.
inline constexpr int most_matrix_nodes = 10'000;

/// What separates a number's whole part from its decimals.
enum class decimal_mark : std::uint8_t {
    point, ///< As in 1.5.
    comma  ///< As in 1,5.
};

/// What the caller knows better than the file. An empty member leaves the choice to the file.
struct read_options {
    /// How to round the distances that are computed from coordinates.
    std::optional<routing::rounding> rounding{};
    /// What to minimize. No file says so.
    routing::objective objective = routing::objective::distance;
    /// The most routes that a solution may have.
    std::optional<int> vehicles{};
    /// The capacity of a vehicle.
    std::optional<double> capacity{};
    /// The share of the bonuses that a car renter must collect, from 0 to 1.
    std::optional<double> quota{};
    /// Settles what numbers such as 1,234 and 1.234 mean.
    std::optional<io::decimal_mark> decimal_mark{};
    /// Is called with a sentence for each remark, such as a key that was ignored. What may change the
    /// problem is refused instead.
    std::function<void(const std::string&)> warn{};
    /// Whether a pair for which a matrix in CSV has no value is a missing arc. Otherwise it is refused.
    bool sparse = false;
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
