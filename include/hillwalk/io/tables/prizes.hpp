#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/depots.hpp>
#include <hillwalk/routing/instance.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

// Which stops may be left out, and what that costs.
namespace hillwalk::io::detail {

/// What a cell of yes or no says. Nothing if it is empty.
inline std::optional<bool> read_yes(const sheet& stops, std::size_t row, const sheet_column* column) {
    const std::string_view cell = stops.cell(row, column);
    if (!means_yes(cell) && !means_no(cell)) {
        stops.refuse_cell(cell, *column, "yes or no");
    }
    return means_nothing(cell) ? std::nullopt : std::optional(means_yes(cell));
}

/// A stop with a prize is optional, unless a column says that it or the other end of its shipment is not.
inline void read_prizes(sheet& stops, const node_order& order, routing::instance& data) {
    // An instance takes a prize of 0 for a stop that must be served. This one shows in no sum.
    constexpr double no_prize = 1e-18;
    const sheet_column* const prize = stops.find(meaning::prize);
    const sheet_column* const optional = stops.find(meaning::optional);
    const sheet_column* const required = stops.find(meaning::required);
    if (prize == nullptr && optional == nullptr && required == nullptr) {
        return;
    }
    std::vector<bool> is_required(order.nodes());
    std::vector<bool> is_optional(order.nodes());
    data.prizes.assign(order.nodes(), 0);
    for (int node = 1; node <= order.customers(); ++node) {
        const std::size_t row = order.row_of[node];
        const std::string_view cell = stops.cell(row, prize);
        const std::optional<bool> may_skip = read_yes(stops, row, optional);
        const std::optional<bool> must_serve = read_yes(stops, row, required);
        is_required[node] = must_serve == true || may_skip == false || means_unlimited(cell);
        is_optional[node] = !is_required[node] && (may_skip || must_serve);
        if (!is_required[node] && (optional == nullptr || is_optional[node]) && !means_nothing(cell)) {
            data.prizes[node] = std::max(stops.amount(cell, prize, 0), is_optional[node] ? no_prize : 0);
        }
    }
    for (const routing::shipment& each : data.shipments) {
        const bool is_kept = is_required[each.pickup] || is_required[each.delivery];
        const bool is_settled = is_kept || data.prizes[each.pickup] + data.prizes[each.delivery] > 0;
        for (const int node : {each.pickup, each.delivery}) {
            data.prizes[node] = is_kept ? 0 : data.prizes[node];
            is_optional[node] = is_optional[node] && !is_settled;
        }
    }
    for (int node = 1; node <= order.customers(); ++node) {
        if (is_optional[node] && data.prizes[node] == 0) {
            stops.fail(stops.place(order.row_of[node]),
                       "the stop is optional, but has no prize, which is what it costs to leave it out; give "
                       "it one in a column 'prize'%",
                       {prize != nullptr ? ""
                                         : ", or to serve all stops, say " +
                                               (optional != nullptr ? optional : required)->flag("note")});
        }
    }
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
