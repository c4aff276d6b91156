#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/loads.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// A shipment is two rows, which share its name or name each other.
namespace hillwalk::io::detail {

struct row_pair {
    std::size_t first = 0;
    std::size_t second = 0;
    bool is_ordered = false; ///< Whether the first is known to be the pickup.
    const sheet_column* column = nullptr;
};

inline std::vector<row_pair> paired_rows(sheet& stops, stop_directory& names, const node_order& order) {
    constexpr std::size_t alone = std::string_view::npos;
    std::vector<row_pair> pairs;
    std::vector<std::size_t> pair_of(stops.rows(), alone);
    const auto add = [&](row_pair pair) {
        const std::size_t known = pair_of[pair.first];
        if (known != pair_of[pair.second] || pair.first == pair.second ||
            (known != alone && pair.is_ordered && pairs[known].is_ordered &&
             pairs[known].first != pair.first)) {
            stops.fail(
                stops.place(std::max(pair.first, pair.second)),
                "by the column %, % and % are a shipment, but each shipment needs two rows of its own, a "
                "pickup and a delivery; if the column is only a note, say %",
                {pair.column->quoted, excerpt(names.id(pair.first)), excerpt(names.id(pair.second)),
                 pair.column->flag("note")});
        }
        if (known == alone) {
            pair_of[pair.first] = pair_of[pair.second] = pairs.size();
            pairs.push_back(pair);
        }
    };
    // "Delivery id" and "Partner" also head the numbers of plain deliveries and the names of firms.
    for (sheet_column& column : stops.columns()) {
        const auto is_stop = [&](std::string_view cell) {
            return !names.rows_called(std::string(cell)).empty();
        };
        if (!column.is_told && is_among(key_of(column.title), "DELIVERYID PARTNER") &&
            std::ranges::none_of(stops.values(column), is_stop)) {
            column.set_meaning(meaning::note, subject::stops);
        }
    }
    std::map<std::string, std::size_t> first_row;
    sheet_column* const named = stops.find(meaning::shipment);
    for (int node = 1; node <= order.customers(); ++node) {
        const std::size_t row = order.row_of[node];
        if (!means_nothing(stops.cell(row, named))) {
            if (const auto [found, is_new] = first_row.emplace(folded(stops.cell(row, named)), row);
                !is_new) {
                add({found->second, row, false, named});
            }
        }
        for (const meaning role : {meaning::partner, meaning::pickup_id, meaning::delivery_id}) {
            const sheet_column* const column = stops.find(role);
            const std::string name = stops.text(row, column);
            if (means_nothing(name) || (name == "0" && names.rows_called(name).empty())) {
                continue;
            }
            const std::size_t other = names.row_called(name, stops, stops.place(row), column->quoted);
            // Goods from or to a depot are no shipment.
            if (!order.is_depot(order.node_of[other])) {
                add(role == meaning::pickup_id ? row_pair{other, row, true, column}
                                               : row_pair{row, other, role == meaning::delivery_id, column});
            }
        }
    }
    for (int node = 1; named != nullptr && !named->is_told && !pairs.empty() && node <= order.customers();
         ++node) {
        const std::size_t row = order.row_of[node];
        if (pair_of[row] == alone && !means_nothing(stops.cell(row, named))) {
            stops.fail(stops.place(row),
                       "the shipment % has only this row; add its other row, or if such a shipment comes "
                       "from or goes to a depot, say %",
                       {excerpt(stops.cell(row, named)), named->flag_in()});
        }
    }
    if (named != nullptr && pairs.empty()) {
        named->set_meaning(meaning::note, subject::stops);
    }
    return pairs;
}

/// Moves the loads of each pair out of `loads`, since they never see a depot.
inline std::vector<routing::shipment> read_shipments(sheet& stops, const stop_directory& names,
                                                     const node_order& order,
                                                     const std::vector<row_pair>& pairs,
                                                     std::vector<routing::load_kind>& loads) {
    std::vector<routing::shipment> shipments;
    // The pickup is the row that says so, or whose load is collected, or whose partner's is negative.
    const auto signs_of_pickup = [&](std::size_t row, std::size_t partner) {
        bool found = is_typed_pickup(stops, row);
        for (const routing::load_kind& load : loads) {
            found = found || (!load.pickups.empty() && load.pickups[order.node_of[row]] > 0) ||
                    load.demands[order.node_of[partner]] < 0;
        }
        return found;
    };
    for (row_pair pair : pairs) {
        const std::string one = excerpt(names.id(pair.first));
        const std::string other = excerpt(names.id(pair.second));
        const bool is_reversed = signs_of_pickup(pair.second, pair.first);
        if (pair.is_ordered ? is_reversed : is_reversed == signs_of_pickup(pair.first, pair.second)) {
            stops.fail(
                stops.place(pair.second),
                "by the column %, % and % are a shipment, but it is not clear which is its pickup; write "
                "'pickup' and 'delivery' in a column 'type', or, if the column is only a note, say %",
                {pair.column->quoted, one, other, pair.column->flag("note")});
        }
        if (is_reversed) {
            std::swap(pair.first, pair.second);
        }
        routing::shipment& goods = shipments.emplace_back();
        goods.pickup = order.node_of[pair.first];
        goods.delivery = order.node_of[pair.second];
        for (routing::load_kind& load : loads) {
            const double collected = load.pickups.empty() ? 0 : std::exchange(load.pickups[goods.pickup], 0);
            // Beside a column of pickups, the pickup's own demand comes from a depot.
            const double loaded = collected > 0 ? collected : std::exchange(load.demands[goods.pickup], 0);
            const double unloaded = std::abs(std::exchange(load.demands[goods.delivery], 0));
            if (loaded > 0 && unloaded > 0 && std::abs(loaded - unloaded) > routing::allowance(loaded)) {
                stops.fail(stops.place(pair.second), "the shipment of % and % loads %, but unloads %",
                           {one, other, loaded, unloaded});
            }
            goods.amounts.push_back(std::max(loaded, unloaded));
        }
    }
    for (routing::load_kind& load : loads) {
        for (int node = 0; node < order.nodes(); ++node) {
            if (load.demands[node] < 0) {
                stops.fail(stops.place(order.row_of[node]),
                           "the load is negative, but the row is no shipment's delivery");
            }
        }
        if (!pairs.empty() &&
            std::all_of(load.pickups.begin(), load.pickups.end(), [](double each) { return each == 0; })) {
            load.pickups.clear();
        }
    }
    return shipments;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
