#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/formats/detail/pairs.hpp>
#include <hillwalk/io/formats/vrplib.hpp>
#include <hillwalk/io/formats/vrplib/vehicles.hpp>
#include <hillwalk/routing/vehicles.hpp>

#include <cstddef>
#include <string_view>
#include <vector>

// What PyVRP and LKH-3 add to VRPLIB: vehicles, depots, kinds of load, prizes, backhauls and shipments.
namespace hillwalk::io {
namespace detail {

/// A section with a column for each kind of load, if the file has it.
HILLWALK_LAZY void read_loads(const reader& input, const vrplib_reader& vrplib, const char* name,
                              bool are_pickups, routing::instance& data) {
    const entry* const section = vrplib.file().find(name);
    if (section == nullptr) {
        return;
    }
    const vrplib_nodes& nodes = vrplib.nodes();
    const char* const what = are_pickups ? "a pickup" : "a demand";
    const int kinds = data.load_kinds();
    std::vector<std::string_view> rows(nodes.size());
    nodes.for_each_row(
        *section, kinds + 1,
        sentence(kinds == 1 ? "an id and %" : "an id and % for each kind of load", {what}).c_str(),
        [&](int node, std::string_view row) { rows[node] = row; });
    for (int kind = 0; kind < kinds; ++kind) {
        std::vector<double> values(nodes.size());
        for (int node = 0; node < nodes.size(); ++node) {
            values[node] = rows[node].empty() ? 0 : input.number(take_word(rows[node]), what);
        }
        std::vector<double>& demands = kind == 0 ? data.demands : data.further_loads[kind - 1].demands;
        std::vector<double>& pickups = kind == 0 ? data.pickups : data.further_loads[kind - 1].pickups;
        vrplib.assign(*section, are_pickups ? pickups : demands, values);
    }
}

HILLWALK_LAZY void read_several_demands(const reader& input, const vrplib_reader& vrplib,
                                        routing::instance& data) {
    read_loads(input, vrplib, "DEMAND_SECTION", false, data);
    read_loads(input, vrplib, "LINEHAUL_SECTION", false, data);
    if (vrplib.file().has("CAPACITY")) {
        std::string_view values = vrplib.file().value("CAPACITY");
        data.capacity = input.upper_limit(take_word(values), "CAPACITY");
        for (routing::load_kind& kind : data.further_loads) {
            kind.capacity = input.upper_limit(take_word(values), "CAPACITY");
        }
    }
}

/// PyVRP's BACKHAUL_SECTION has a row for each node, with its pickup. LKH-3's lists the nodes whose demand is
/// a pickup, in lines of any length, and ends with -1.
HILLWALK_LAZY void read_backhauls(const reader& input, const vrplib_reader& vrplib, routing::instance& data) {
    const std::string_view text = trimmed(vrplib.file().value("BACKHAUL_SECTION"));
    const bool has_amounts = count_rows(text) >= static_cast<std::size_t>(vrplib.nodes().customers()) &&
                             words_in_first_row(text) > 1;
    if (!vrplib.type().backhauls_last || !text.ends_with("-1") || has_amounts || data.load_kinds() > 1 ||
        data.demands.empty()) {
        read_loads(input, vrplib, "BACKHAUL_SECTION", true, data);
        return;
    }
    data.pickups = std::vector<double>(data.demands.size());
    word_stream words(text.substr(0, text.size() - 2));
    for (auto word = words.next(); !word.empty(); word = words.next()) {
        const int node = vrplib.nodes().node_named(word, "BACKHAUL_SECTION");
        if (vrplib.nodes().is_depot(node) || data.demands[node] == 0) {
            input.fail(word,
                       "BACKHAUL_SECTION lists node %, which has no demand to collect or is listed twice",
                       {vrplib.nodes().id(node)});
        }
        std::swap(data.pickups[node], data.demands[node]);
    }
}

HILLWALK_LAZY void read_shipments(const reader& input, const vrplib_nodes& nodes, const entry& section,
                                  routing::instance& data) {
    const auto partner = [&](std::string_view id) {
        return parse_number(id) == 0 ? 0 : nodes.node_named(id, section.name.c_str());
    };
    std::vector<pair_row> pairs(nodes.size());
    nodes.for_each_row(section, 0, "", [&](int node, std::string_view row) {
        pairs[node] = {row, input.number(take_word(row), "a demand", -routing::detail::largest_amount)};
        for (int skipped = 0; skipped < 3; ++skipped) { // The window and the service time.
            take_word(row);
        }
        pairs[node].pickup = partner(take_word(row));
        pairs[node].delivery = partner(take_word(row));
    });
    data.shipments = shipments_of(input, pairs, nodes.customers());
}

inline void require_pure_backhauls(const reader& input, const routing::instance& data) {
    for (int customer = 1; customer <= data.customers(); ++customer) {
        double demand = 0;
        double pickup = 0;
        for (int kind = 0; kind < data.load_kinds(); ++kind) {
            demand += data.demand_of(kind, customer);
            pickup += data.pickup_of(kind, customer);
        }
        if (demand > 0 && pickup > 0) {
            input.fail(
                {},
                "node % has both a demand and a pickup, but the pickups must come after all the deliveries",
                {data.ids[customer]});
        }
    }
}

HILLWALK_LAZY void parse_vrplib_fleet(reader& input, routing::instance& data) {
    const vrplib_reader vrplib(input, data);
    const tsplib_layout& file = vrplib.file();
    const problem_type& type = vrplib.type();
    data.further_depots = vrplib.nodes().depots() - 1;
    data.further_loads = std::vector<routing::load_kind>(load_kinds_of(file) - 1);
    if (data.further_loads.empty()) {
        vrplib.read_demands();
    } else {
        read_several_demands(input, vrplib, data);
    }
    read_backhauls(input, vrplib, data);
    vrplib.read_amounts("PRIZE_SECTION", "a prize", data.prizes);
    vrplib.read_amounts("RELEASE_TIME_SECTION", "a release time", data.release_times);
    vrplib.read_times();
    if (const entry* const section = file.find("PICKUP_AND_DELIVERY_SECTION");
        section != nullptr && type.pairs) {
        read_shipments(input, vrplib.nodes(), *section, data);
    }
    routing::vehicle_type common;
    common.end = type.open_routes ? routing::open_end : routing::back_to_start;
    common.longest_duration = vrplib.read_limits();
    vrplib_vehicles(input, file, vrplib.nodes(), data).read(common);
    vrplib.require_complete();
    vrplib.read_distances();
    if (type.backhauls_last) {
        // A backhaul's window may close before any delivery is done, so with windows it may have a route of
        // its own.
        data.backhauls = type.windows ? routing::backhauls::last : routing::backhauls::last_never_alone;
        require_pure_backhauls(input, data);
    }
    for (const routing::load_kind& kind : data.further_loads) {
        refuse_depot_loads(input, data, kind.demands);
        refuse_depot_loads(input, data, kind.pickups);
    }
    if (!routing::is_rich(data)) {
        drop_idle_limit(data);
    }
}

} // namespace detail

/// Reads any VRPLIB or TSPLIB file, also one that needs the model `rich_vrp`. Throws `read_error`.
HILLWALK_LAZY_PUBLIC routing::instance read_vrplib_fleet(const document& source,
                                                         const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::require_vrplib(input, "VRPLIB or TSPLIB");
        detail::parse_vrplib_fleet(input, data);
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
