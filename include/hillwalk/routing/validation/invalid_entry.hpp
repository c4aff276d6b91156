#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>

#include <cstdint>
#include <string>

namespace hillwalk::routing {

/// Thrown when the working day of one node, vehicle type or shipment is bad or contradicts itself. It says
/// which, so that a reader of tables can name the row.
class invalid_entry : public invalid_instance {
public:
    /// The lists of an instance.
    enum class lists : std::uint8_t {
        nodes,    ///< The depots and the customers.
        fleet,    ///< The vehicle types.
        shipments ///< The shipments.
    };

    /// The message names the entry and the cause.
    invalid_entry(const std::string& message, lists list, int index)
        : invalid_instance(message), list_(list), index_(index) {}

    /// The list that holds the entry.
    [[nodiscard]] lists list() const { return list_; }
    /// The entry's position in it, from 0.
    [[nodiscard]] int index() const { return index_; }

private:
    lists list_;
    int index_;
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
