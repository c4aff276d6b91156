#pragma once

#include <hillwalk/io/detail/coordinates.hpp>
#include <hillwalk/io/detail/matrix.hpp>
#include <hillwalk/io/detail/pairs.hpp>
#include <hillwalk/io/detail/vrplib_fleet.hpp>
#include <hillwalk/io/detail/vrplib_nodes.hpp>
#include <hillwalk/io/detail/vrplib_vocabulary.hpp>
#include <hillwalk/io/detail/window.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// TSPLIB, and its extensions by VRPLIB, LKH-3 and PyVRP.
class vrplib_reader {
public:
    HILLWALK_LAZY HILLWALK_COLD explicit vrplib_reader(reader& input)
        : input_(&input), file_(input), type_(type_of(input, file_)) {
        review_entries(input, file_, type_);
    }

    HILLWALK_LAZY HILLWALK_COLD routing::instance read() {
        const vrplib_nodes nodes(*input_, file_, dimension());
        data_.name = file_.name();
        data_.ids = nodes.ids();
        data_.further_depots = nodes.depots() - 1;
        data_.further_loads = std::vector<routing::load_kind>(load_kinds() - 1);
        read_demands(nodes);
        read_loads(nodes, "LINEHAUL_SECTION", false);
        read_loads(nodes, "BACKHAUL_SECTION", true);
        read_amounts(nodes, "SERVICE_TIME_SECTION", "a service time", data_.service_times);
        read_amounts(nodes, "PRIZE_SECTION", "a prize", data_.prizes);
        read_amounts(nodes, "RELEASE_TIME_SECTION", "a release time", data_.release_times);
        read_windows(nodes);
        read_pickups_and_deliveries(nodes);
        read_keys(nodes);
        routing::vehicle_type common;
        common.end = type_.open_routes ? routing::open_end : routing::back_to_start;
        read_other_limits(common);
        vrplib_fleet(*input_, file_, nodes, data_).read(common);
        data_.backhauls =
            type_.backhauls_last ? routing::backhauls::last_never_alone : routing::backhauls::anywhere;
        keep_promises();
        require_true_depots(nodes);
        read_distances(nodes);
        return std::move(data_);
    }

private:
    HILLWALK_LAZY [[nodiscard]] bool is_explicit() const {
        const std::string type = file_.choice("EDGE_WEIGHT_TYPE");
        return type == "EXPLICIT" || (type.empty() && file_.find("EDGE_WEIGHT_SECTION") != nullptr);
    }

    HILLWALK_LAZY [[nodiscard]] const entry& required(const std::string& name) const {
        const entry* const found = file_.find(name);
        if (found == nullptr) {
            input_->fail({}, "the file has no " + name);
        }
        return *found;
    }

    /// The number of nodes, once it is certain that the file holds that many.
    HILLWALK_LAZY [[nodiscard]] HILLWALK_COLD int dimension() const {
        const entry* const key = is_explicit() ? &required("DIMENSION") : file_.find("DIMENSION");
        const int declared =
            key == nullptr ? 0 : input_->whole_number(key->value, "DIMENSION", 1, most_nodes);
        if (is_explicit()) {
            require_whole_matrix(*input_, file_, required("EDGE_WEIGHT_SECTION"), declared);
            return declared;
        }
        if (const entry* const matrix = file_.find("EDGE_WEIGHT_SECTION")) {
            input_->fail(matrix->place, "there is a matrix, but the EDGE_WEIGHT_TYPE is not EXPLICIT");
        }
        const entry& section = required("NODE_COORD_SECTION");
        const std::size_t rows = count_rows(section.value);
        if (rows == 0 || rows > most_nodes ||
            (key != nullptr && rows != static_cast<std::size_t>(declared))) {
            input_->fail(section.place,
                         "NODE_COORD_SECTION has " + std::to_string(rows) + " rows, but " +
                             (key != nullptr ? "DIMENSION is " + std::to_string(declared)
                                             : "must have 1 to " + std::to_string(most_nodes)));
        }
        return static_cast<int>(rows);
    }

    /// There are several if the capacity has as many values as each demand.
    HILLWALK_LAZY [[nodiscard]] HILLWALK_COLD std::size_t load_kinds() const {
        const auto words_in_first_row = [&](const char* name) {
            std::string_view rows =
                file_.find(name) == nullptr ? std::string_view() : file_.find(name)->value;
            return count_words(take_row(rows));
        };
        const std::size_t columns =
            std::max(words_in_first_row("DEMAND_SECTION"), words_in_first_row("LINEHAUL_SECTION"));
        const std::size_t capacities =
            std::max(words_in_first_row("CAPACITY") + 1, words_in_first_row("CAPACITY_SECTION"));
        return columns > 2 && columns == capacities ? columns - 1 : 1;
    }

    HILLWALK_LAZY HILLWALK_COLD void read_distances(const vrplib_nodes& nodes) {
        if (!is_explicit()) {
            read_distances_from_coordinates(*input_, file_, nodes, data_);
            return;
        }
        const std::size_t axes = file_.choice("NODE_COORD_TYPE") == "THREED_COORDS" ? 3 : 2;
        if (const entry* const display = file_.find("DISPLAY_DATA_SECTION")) {
            data_.display_points = read_coordinates(*input_, *display, nodes, 2).points;
        } else if (const entry* const section = file_.find("NODE_COORD_SECTION")) {
            data_.display_points = read_coordinates(*input_, *section, nodes, axes).points;
        }
        data_.distances = read_matrix(*input_, file_, nodes);
    }

    /// Two sections may give the same values, as long as one is all zeros or they agree.
    HILLWALK_LAZY HILLWALK_COLD void assign(const entry& source, std::vector<double>& amounts,
                                            std::vector<double> values) const {
        const auto is_blank = [](const auto& all) {
            return std::ranges::all_of(all, [](double amount) { return amount == 0; });
        };
        if (is_blank(amounts)) {
            amounts = std::move(values);
        } else if (!is_blank(values) && !std::equal(values.begin() + 1, values.end() - data_.further_depots,
                                                    amounts.begin() + 1)) {
            input_->fail(source.place, source.name + " contradicts another section");
        }
    }

    HILLWALK_LAZY HILLWALK_COLD void read_amounts(const vrplib_nodes& nodes, std::string_view name,
                                                  std::string_view what, std::vector<double>& amounts) const {
        if (const entry* const section = file_.find(name)) {
            std::vector<double> values(nodes.size());
            nodes.for_each_row(*section, 2, "an id and " + std::string(what), [&](int node, auto row) {
                values[node] = input_->number(take_word(row), what);
            });
            assign(*section, amounts, std::move(values));
        }
    }

    /// A section with a column for each kind of load.
    HILLWALK_LAZY HILLWALK_COLD void read_loads(const vrplib_nodes& nodes, std::string_view name,
                                                bool are_pickups) {
        const entry* const section = file_.find(name);
        const char* const what = are_pickups ? "a pickup" : "a demand";
        const int kinds = data_.load_kinds();
        if (section == nullptr) {
            return;
        }
        std::vector<double> table; // It grows with the rows, since the first may promise more than they hold.
        std::vector<int> row_of(nodes.size(), -1);
        int rows = 0;
        nodes.for_each_row(*section, kinds + 1,
                           sentence(kinds == 1 ? "an id and %" : "an id and % for each kind of load", {what}),
                           [&](int node, std::string_view row) {
                               row_of[node] = rows++;
                               for (int kind = 0; kind < kinds; ++kind) {
                                   table.push_back(input_->number(take_word(row), what));
                               }
                           });
        for (int kind = 0; kind < kinds; ++kind) {
            std::vector<double> values(nodes.size());
            for (int node = 0; node < nodes.size(); ++node) {
                values[node] = row_of[node] < 0 ? 0 : table[(row_of[node] * kinds) + kind];
            }
            assign(*section, loads(kind, are_pickups), std::move(values));
        }
    }

    std::vector<double>& loads(int kind, bool are_pickups) {
        if (kind == 0) {
            return are_pickups ? data_.pickups : data_.demands;
        }
        return are_pickups ? data_.further_loads[kind - 1].pickups : data_.further_loads[kind - 1].demands;
    }

    HILLWALK_LAZY HILLWALK_COLD void assign_windows(const entry& source,
                                                    std::vector<routing::time_window> windows) {
        if (!data_.windows.empty() && data_.windows != windows) {
            input_->fail(source.place, source.name + " contradicts the windows of another section");
        }
        data_.windows = std::move(windows);
    }

    /// OptaPlanner puts each node's window and service time beside its demand. Under a TYPE without windows,
    /// or beside several capacities, further columns are no such thing.
    HILLWALK_LAZY HILLWALK_COLD void read_demands(const vrplib_nodes& nodes) {
        constexpr std::size_t columns = 5;
        const entry* const section = file_.find("DEMAND_SECTION");
        std::string_view rows = section == nullptr ? std::string_view() : section->value;
        if (section == nullptr || !type_.windows || data_.load_kinds() > 1 ||
            count_words(take_row(rows)) != columns) {
            read_loads(nodes, "DEMAND_SECTION", false);
            return;
        }
        data_.demands.resize(nodes.size());
        data_.windows.resize(nodes.size());
        data_.service_times.resize(nodes.size());
        nodes.for_each_row(*section, columns, "id, demand, earliest, latest, service",
                           [&](int node, auto row) {
                               data_.demands[node] = input_->number(take_word(row), "a demand");
                               data_.windows[node] = take_window(*input_, row);
                               data_.service_times[node] = input_->number(take_word(row), "a service time");
                           });
    }

    HILLWALK_LAZY HILLWALK_COLD void read_windows(const vrplib_nodes& nodes) {
        if (const entry* const section = file_.find("TIME_WINDOW_SECTION")) {
            std::vector<routing::time_window> windows(nodes.size());
            nodes.for_each_row(*section, 3, "id, earliest, latest",
                               [&](int node, auto row) { windows[node] = take_window(*input_, row); });
            assign_windows(*section, std::move(windows));
        }
    }

    HILLWALK_LAZY HILLWALK_COLD void read_pickups_and_deliveries(const vrplib_nodes& nodes) {
        const entry* const section = file_.find("PICKUP_AND_DELIVERY_SECTION");
        if (section == nullptr) {
            return;
        }
        std::vector<pair_row> pairs(nodes.size());
        const auto partner = [&](std::string_view id) {
            return parse_number(id) == 0 ? 0 : nodes.node_named(id, "PICKUP_AND_DELIVERY_SECTION");
        };
        std::vector<routing::time_window> windows(nodes.size());
        std::vector<double> services(nodes.size());
        std::vector<double> pickups(nodes.size());
        std::vector<double> deliveries(nodes.size());
        const std::string_view layout = "id, demand, earliest, latest, service, pickup, delivery";
        nodes.for_each_row(*section, 7, layout, [&](int node, auto row) {
            // In files of pairs this column is the load, and the last two name the partner.
            const double load = input_->number(take_word(row), "a demand", -routing::detail::largest_amount);
            if (!type_.pairs && (load < 0 || (load > 0 && !type_.pickups))) {
                input_->fail(row, "these are pickup-delivery pairs, which need the TYPE PDPTW");
            }
            pairs[node] = {row, load};
            windows[node] = take_window(*input_, row);
            services[node] = input_->number(take_word(row), "a service time");
            if (type_.pairs) {
                pairs[node].pickup = partner(take_word(row));
                pairs[node].delivery = partner(take_word(row));
            } else {
                pickups[node] = input_->number(take_word(row), "a pickup");
                deliveries[node] = input_->number(take_word(row), "a delivery");
            }
        });
        assign(*section, data_.service_times, std::move(services));
        assign(*section, data_.demands, std::move(deliveries));
        if (type_.pairs) {
            data_.shipments = shipments_of(*input_, pairs, nodes.customers());
        } else {
            assign(*section, data_.pickups, std::move(pickups));
            warn_of_lost_loads(*section, pairs);
        }

        // The columns must be filled where there are no windows: with zeros, or one huge window for all.
        const routing::time_window last = windows.back();
        const bool is_shared = std::all_of(windows.begin() + 1, windows.end(),
                                           [&](routing::time_window window) { return window == last; }) &&
                               (windows.front() == last || windows.front().latest == 0);
        const bool is_filler =
            !type_.windows && is_shared && last.earliest == 0 && (last.latest == 0 || last.latest >= 1e6);
        if (!is_filler) {
            assign_windows(*section, std::move(windows));
        }
    }

    /// The column `demand` counts for nothing, which matters where a customer has no other load.
    HILLWALK_LAZY HILLWALK_COLD void warn_of_lost_loads(const entry& section,
                                                        const std::vector<pair_row>& rows) const {
        for (std::size_t node = 1; node < rows.size(); ++node) {
            if (rows[node].load > 0 && data_.demands[node] == 0 && data_.pickups[node] == 0) {
                input_->warn(section.place, "ignored the demands in the second column of " + section.name +
                                                ", though node " + data_.ids[node] +
                                                " has no other load; only the last "
                                                "two columns count, the pickup and the delivery");
                return;
            }
        }
    }

    /// DISTANCE and VEHICLES under other names. Where a file has several limits, all of them hold. Beside
    /// windows, a duration counts the waiting too, and so is a limit of the `common` vehicle type.
    HILLWALK_LAZY HILLWALK_COLD void read_other_limits(routing::vehicle_type& common) {
        for (const auto* name : duration_keys) {
            const entry* const key = file_.find(name);
            const double limit =
                key != nullptr && is_amount(*key) ? input_->upper_limit(key->value, name) : 0;
            double& kept = data_.windows.empty() ? data_.duration_limit : common.longest_duration;
            kept = limit > 0 ? std::min(kept, limit) : kept;
        }
        for (const auto* name : fleet_keys) {
            if (const entry* const key = file_.find(name); key != nullptr && is_amount(*key)) {
                const int limit = input_->whole_number(key->value, name, 0, routing::unlimited_vehicles);
                data_.vehicles = limit > 0 ? std::min(data_.vehicles, limit) : data_.vehicles;
            }
        }
    }

    HILLWALK_LAZY HILLWALK_COLD void read_keys(const vrplib_nodes& nodes) {
        if (const entry* const key = file_.find("CAPACITY")) {
            std::string_view values = key->value;
            data_.capacity =
                input_->upper_limit(data_.load_kinds() == 1 ? values : take_word(values), "CAPACITY");
            for (routing::load_kind& kind : data_.further_loads) {
                kind.capacity = input_->upper_limit(take_word(values), "CAPACITY");
            }
        }
        require_count("DEPOTS", nodes.depots(), "depots");
        require_count("NUM_DEPOTS", nodes.depots(), "depots");
        require_count("DEMAND_DIMENSION", data_.load_kinds(), "kinds of load");
        if (const entry* const key = file_.find("DISTANCE")) {
            const double limit = input_->upper_limit(key->value, "DISTANCE");
            data_.duration_limit = limit == 0 ? routing::unlimited : limit;
        }
        if (const entry* const key = file_.find("SERVICE_TIME")) {
            assign(*key, data_.service_times,
                   std::vector<double>(nodes.size(), input_->number(key->value, "SERVICE_TIME")));
        }
        const bool is_tour = type_.name.empty() && data_.demands.empty() && data_.windows.empty() &&
                             nodes.depots() == 1 && file_.find("CAPACITY") == nullptr &&
                             file_.find("DISTANCE") == nullptr &&
                             std::ranges::none_of(file_.entries(), [](const auto& each) {
                                 return is_known_limit(each.second) || is_vehicle_field(each.first);
                             });
        data_.vehicles = type_.one_vehicle || is_tour ? 1 : routing::unlimited_vehicles;
        for (const auto* name : {"SALESMEN", "VEHICLES"}) {
            if (const entry* const key = file_.find(name)) {
                data_.vehicles = input_->whole_number(key->value, name, 0, routing::unlimited_vehicles);
                if (type_.one_vehicle && data_.vehicles > 1) {
                    input_->fail(key->place, "several salesmen are not supported");
                }
            }
        }
    }

    HILLWALK_LAZY HILLWALK_COLD void require_count(const char* name, int count, const char* things) const {
        if (const entry* const key = file_.find(name); key != nullptr && parse_number(key->value) != count) {
            input_->fail(key->place, sentence("% is %, but the number of % in the sections is %",
                                              {name, excerpt(key->value), things, count}));
        }
    }

    /// Some old files have the depot's coordinates in DEPOT_SECTION, which must not pass for two ids.
    HILLWALK_LAZY HILLWALK_COLD void require_true_depots(const vrplib_nodes& nodes) const {
        if (type_.name.starts_with("MD") && nodes.depots() == 1 && data_.fleet.empty()) {
            input_->fail(required("TYPE").place, "the TYPE promises several depots, but the file has one");
        }
        for (int node = 0; nodes.depots() > 1 && node < std::ssize(data_.demands); ++node) {
            if (nodes.is_depot(node) && data_.demands[node] > 0) {
                input_->fail(
                    required("DEPOT_SECTION").place,
                    sentence("node % is one of several depots, but has a demand", {data_.ids[node]}));
            }
        }
    }

    /// A file that was cut short must not pass for an easier problem.
    HILLWALK_LAZY HILLWALK_COLD void keep_promises() const {
        const std::string type = "the TYPE is " + std::string(type_.name) + ", but the file has ";
        const std::string_view place = type_.name.empty() ? std::string_view() : file_.find("TYPE")->place;
        if (type_.pickups && data_.pickups.empty()) {
            input_->fail(place, type + (type_.backhauls_last ? "no BACKHAUL_SECTION"
                                                             : "no PICKUP_AND_DELIVERY_SECTION"));
        }
        for (std::string_view needs = type_.needs; !needs.empty();) {
            const std::string name(take_word(needs));
            const std::string section = name.ends_with("_SECTION") ? name : name + "_SECTION";
            if (file_.find(name) == nullptr && file_.find(section) == nullptr) {
                input_->fail(place, sentence("%no %", {type, section}));
            }
        }
        if (type_.demands && data_.demands.empty()) {
            input_->fail(place, type + "no DEMAND_SECTION");
        }
        if (type_.windows && data_.windows.empty()) {
            input_->fail(place, type + "no TIME_WINDOW_SECTION");
        }
        const bool has_loads = std::ranges::any_of(data_.demands, [](double demand) { return demand > 0; }) ||
                               std::ranges::any_of(data_.pickups, [](double pickup) { return pickup > 0; }) ||
                               !data_.shipments.empty();
        const bool has_capacity = file_.find("CAPACITY") != nullptr ||
                                  file_.find("CAPACITY_SECTION") != nullptr || input_->options().capacity;
        if (has_loads && type_.one_vehicle) {
            input_->fail(place, type + "demands");
        }
        if (has_loads && !has_capacity) {
            input_->fail({}, "the file has demands, but no CAPACITY");
        }
        if (has_capacity && data_.demands.empty() && !type_.one_vehicle) {
            input_->fail({}, "there is a capacity, but the file has no DEMAND_SECTION");
        }
    }

    reader* input_;
    tsplib_layout file_;
    problem_type type_;
    routing::instance data_;
};

} // namespace hillwalk::io::detail
