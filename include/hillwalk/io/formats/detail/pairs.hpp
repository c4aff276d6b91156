#pragma once

#include <hillwalk/io/detail/reader.hpp>

#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// What Li and Lim's format, and LKH's, say of a customer's shipment. A partner is a node, or 0 for none.
struct pair_row {
    std::string_view place{};
    double load = 0;  ///< Negative at a delivery.
    int pickup = 0;   ///< Of a delivery.
    int delivery = 0; ///< Of a pickup.
};

/// `rows` has one for each node. Each of the first `customers` after the depot must be half of a pair.
HILLWALK_LAZY std::vector<routing::shipment> shipments_of(const reader& input,
                                                          const std::vector<pair_row>& rows, int customers) {
    std::vector<routing::shipment> shipments;
    for (int node = 1; node <= customers; ++node) {
        const pair_row& row = rows[node];
        const bool is_pickup = row.delivery != 0;
        if (is_pickup == (row.pickup != 0)) {
            input.fail(row.place, "a customer must name either its pickup or its delivery");
        }
        const int partner = is_pickup ? row.delivery : row.pickup;
        if (partner > customers || (is_pickup ? rows[partner].pickup : rows[partner].delivery) != node) {
            input.fail(row.place, "the % that this customer names does not name it back",
                       {is_pickup ? "delivery" : "pickup"});
        }
        if (is_pickup && (row.load < 0 || rows[partner].load != -row.load)) {
            input.fail(row.place,
                       "a pickup has a demand of % and its delivery of %, but the first must "
                       "be at least 0 and the second its negative",
                       {row.load, rows[partner].load});
        }
        if (is_pickup) {
            shipments.push_back({node, partner, std::vector<double>(1, row.load)});
        }
    }
    return shipments;
}

} // namespace hillwalk::io::detail
