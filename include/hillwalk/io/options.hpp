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
inline constexpr std::size_t most_file_bytes = std::size_t{1} << 30U;
inline constexpr int most_nodes = 1'000'000;
inline constexpr int most_matrix_nodes = 10'000;

enum class decimal_mark : std::uint8_t { point, comma };

/// What the caller knows better than the file. An empty member leaves the choice to the file.
struct read_options {
    std::optional<routing::rounding> rounding{};
    routing::objective objective = routing::objective::distance;
    std::optional<int> vehicles{};
    std::optional<double> capacity{};
    std::optional<double> quota{};                  ///< The share of the bonuses that a car renter collects.
    std::optional<io::decimal_mark> decimal_mark{}; ///< Settles numbers such as 1,234 and 1.234.
    std::function<void(const std::string&)> warn{}; ///< Hears of what was ignored or assumed.
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
