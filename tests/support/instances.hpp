#pragma once

#include "support/catch.hpp"

#include <cstdlib>
#include <filesystem>
#include <optional>

namespace support {

/// A file or folder of the public instances, which the project does not ship. Without them the
/// caller returns early, and the test's output says that it was skipped:
///
///     const auto folder = support::instances("cvrp");
///     if (!folder) return;
inline std::optional<std::filesystem::path> instances(const std::filesystem::path& relative = {}) {
    const char* const root = std::getenv("HILLWALK_INSTANCES");
    if (root == nullptr || *root == '\0') {
        WARN("Skipped: set HILLWALK_INSTANCES to the folder of public instances");
        return std::nullopt;
    }
    auto path = root / relative;
    // A wrong path must not pass for a skip.
    if (!std::filesystem::exists(path)) {
        FAIL("HILLWALK_INSTANCES is set, but " << path << " does not exist");
    }
    return path;
}

} // namespace support
