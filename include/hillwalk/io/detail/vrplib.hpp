#pragma once

#include <hillwalk/io/detail/coordinates.hpp>
#include <hillwalk/io/detail/matrix.hpp>
#include <hillwalk/io/detail/vrplib_nodes.hpp>
#include <hillwalk/io/detail/vrplib_vocabulary.hpp>
#include <hillwalk/io/detail/window.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// TSPLIB, and its extensions by VRPLIB and LKH-3.
class vrplib_reader {
public:
    HILLWALK_LAZY explicit vrplib_reader(reader& input)
        : input_(&input), file_(input), type_(type_of(input, file_)) {
        review_entries(input, file_, type_);
    }

    HILLWALK_LAZY routing::instance read() {
        const vrplib_nodes nodes(*input_, file_, dimension());
        data_.name = file_.name();
        data_.ids = nodes.ids();
        read_demands(nodes);
        read_amounts(nodes, "LINEHAUL_SECTION", "a demand", data_.demands);
        read_amounts(nodes, "BACKHAUL_SECTION", "a pickup", data_.pickups);
        read_amounts(nodes, "SERVICE_TIME_SECTION", "a service time", data_.service_times);
        read_windows(nodes);
        read_pickups_and_deliveries(nodes);
        read_keys(nodes);
        read_other_limits();
        keep_promises();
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
    HILLWALK_LAZY [[nodiscard]] int dimension() const {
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

    HILLWALK_LAZY void read_distances(const vrplib_nodes& nodes) {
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
    HILLWALK_LAZY void assign(const entry& source, std::vector<double>& amounts,
                              std::vector<double> values) const {
        const auto is_blank = [](const auto& all) {
            return std::ranges::all_of(all, [](double amount) { return amount == 0; });
        };
        if (is_blank(amounts)) {
            amounts = std::move(values);
        } else if (!is_blank(values) && !std::equal(values.begin() + 1, values.end(), amounts.begin() + 1)) {
            input_->fail(source.place, source.name + " contradicts another section");
        }
    }

    HILLWALK_LAZY void read_amounts(const vrplib_nodes& nodes, std::string_view name, std::string_view what,
                                    std::vector<double>& amounts) const {
        if (const entry* const section = file_.find(name)) {
            std::vector<double> values(nodes.size());
            nodes.for_each_row(*section, 2, "an id and " + std::string(what), [&](int node, auto row) {
                values[node] = input_->number(take_word(row), what);
            });
            assign(*section, amounts, std::move(values));
        }
    }

    HILLWALK_LAZY void assign_windows(const entry& source, std::vector<routing::time_window> windows) {
        if (!data_.windows.empty() && data_.windows != windows) {
            input_->fail(source.place, source.name + " contradicts the windows of another section");
        }
        data_.windows = std::move(windows);
    }

    /// OptaPlanner puts each node's window and service time beside its demand. Under a TYPE without windows,
    /// further columns could as well be other kinds of load.
    HILLWALK_LAZY void read_demands(const vrplib_nodes& nodes) {
        constexpr std::size_t columns = 5;
        const entry* const section = file_.find("DEMAND_SECTION");
        std::string_view rows = section == nullptr ? std::string_view() : section->value;
        if (section == nullptr || !type_.windows || count_words(take_row(rows)) != columns) {
            read_amounts(nodes, "DEMAND_SECTION", "a demand", data_.demands);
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

    HILLWALK_LAZY void read_windows(const vrplib_nodes& nodes) {
        if (const entry* const section = file_.find("TIME_WINDOW_SECTION")) {
            std::vector<routing::time_window> windows(nodes.size());
            nodes.for_each_row(*section, 3, "id, earliest, latest",
                               [&](int node, auto row) { windows[node] = take_window(*input_, row); });
            assign_windows(*section, std::move(windows));
        }
    }

    HILLWALK_LAZY void read_pickups_and_deliveries(const vrplib_nodes& nodes) {
        const entry* const section = file_.find("PICKUP_AND_DELIVERY_SECTION");
        if (section == nullptr) {
            return;
        }
        std::vector<routing::time_window> windows(nodes.size());
        std::vector<double> services(nodes.size());
        std::vector<double> pickups(nodes.size());
        std::vector<double> deliveries(nodes.size());
        std::vector<double> loads(nodes.size());
        const std::string_view layout = "id, demand, earliest, latest, service, pickup, delivery";
        nodes.for_each_row(*section, 7, layout, [&](int node, auto row) {
            // In files of pairs this column is the load, and the last two name the partner.
            const double load = input_->number(take_word(row), "a demand", -routing::detail::largest_amount);
            if (load < 0 || (load > 0 && !type_.pickups)) {
                input_->fail(row, "pickup-delivery pairs are not supported");
            }
            loads[node] = load;
            windows[node] = take_window(*input_, row);
            services[node] = input_->number(take_word(row), "a service time");
            pickups[node] = input_->number(take_word(row), "a pickup");
            deliveries[node] = input_->number(take_word(row), "a delivery");
        });
        assign(*section, data_.service_times, std::move(services));
        assign(*section, data_.pickups, std::move(pickups));
        assign(*section, data_.demands, std::move(deliveries));
        warn_of_lost_loads(*section, loads);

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
    HILLWALK_LAZY void warn_of_lost_loads(const entry& section, const std::vector<double>& loads) const {
        for (std::size_t node = 1; node < loads.size(); ++node) {
            if (loads[node] > 0 && data_.demands[node] == 0 && data_.pickups[node] == 0) {
                input_->warn(section.place, "ignored the demands in the second column of " + section.name +
                                                ", though node " + data_.ids[node] +
                                                " has no other load; only the last "
                                                "two columns count, the pickup and the delivery");
                return;
            }
        }
    }

    /// DISTANCE and VEHICLES under other names. Where a file has several limits, all of them hold.
    HILLWALK_LAZY void read_other_limits() {
        for (const auto* name : duration_keys) {
            const entry* const key = file_.find(name);
            const double limit =
                key != nullptr && is_amount(*key) ? input_->upper_limit(key->value, name) : 0;
            if (limit > 0 && limit < routing::unlimited && !data_.windows.empty()) {
                input_->fail(key->place, "a limit on a route's duration with its waiting is not supported (" +
                                             excerpt(name) + "); DISTANCE limits its travel and service");
            }
            data_.duration_limit = limit > 0 ? std::min(data_.duration_limit, limit) : data_.duration_limit;
        }
        for (const auto* name : fleet_keys) {
            if (const entry* const key = file_.find(name); key != nullptr && is_amount(*key)) {
                const int limit = input_->whole_number(key->value, name, 0, routing::unlimited_vehicles);
                data_.vehicles = limit > 0 ? std::min(data_.vehicles, limit) : data_.vehicles;
            }
        }
    }

    HILLWALK_LAZY void read_keys(const vrplib_nodes& nodes) {
        if (const entry* const key = file_.find("CAPACITY")) {
            data_.capacity = input_->upper_limit(key->value, "CAPACITY");
        }
        if (const entry* const key = file_.find("DISTANCE")) {
            const double limit = input_->upper_limit(key->value, "DISTANCE");
            data_.duration_limit = limit == 0 ? routing::unlimited : limit;
        }
        if (const entry* const key = file_.find("SERVICE_TIME")) {
            assign(*key, data_.service_times,
                   std::vector<double>(nodes.size(), input_->number(key->value, "SERVICE_TIME")));
        }
        const bool is_tour = type_.name.empty() && data_.demands.empty() && data_.windows.empty() &&
                             file_.find("CAPACITY") == nullptr && file_.find("DISTANCE") == nullptr &&
                             std::ranges::none_of(file_.entries(), [](const auto& each) {
                                 return is_known_limit(each.second);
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

    /// A file that was cut short must not pass for an easier problem.
    HILLWALK_LAZY void keep_promises() const {
        const std::string type = "the TYPE is " + std::string(type_.name) + ", but the file has ";
        const std::string_view place = type_.name.empty() ? std::string_view() : file_.find("TYPE")->place;
        if (type_.pickups && data_.pickups.empty()) {
            input_->fail(place, type + "no PICKUP_AND_DELIVERY_SECTION");
        }
        if (type_.demands && data_.demands.empty()) {
            input_->fail(place, type + "no DEMAND_SECTION");
        }
        if (type_.windows && data_.windows.empty()) {
            input_->fail(place, type + "no TIME_WINDOW_SECTION");
        }
        const bool has_loads = std::ranges::any_of(data_.demands, [](double demand) { return demand > 0; }) ||
                               std::ranges::any_of(data_.pickups, [](double pickup) { return pickup > 0; });
        const bool has_capacity = file_.find("CAPACITY") != nullptr || input_->options().capacity;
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
