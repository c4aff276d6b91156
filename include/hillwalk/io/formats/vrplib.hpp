#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/window.hpp>
#include <hillwalk/io/formats/detail/read_instance.hpp>
#include <hillwalk/io/formats/vrplib/distances.hpp>
#include <hillwalk/io/formats/vrplib/vocabulary.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// Reads the TSPLIB format, with its extensions by VRPLIB and by the solver LKH-3. A file consists of entries:
// keys with one value, such as `CAPACITY : 100`, and sections with many rows, such as DEMAND_SECTION. Start
// reading at `parse_vrplib`, which lists the steps.
namespace hillwalk::io {
namespace detail {

/// Whether this line proves the file to be VRPLIB, since no other format has one like it.
HILLWALK_LAZY bool is_vrplib_line(std::string_view line) {
    const entry found = entry_of(line);
    return found.is_section() || is_among(found.name, "DIMENSION EDGE_WEIGHT_TYPE");
}

/// Fills an instance from the entries of a file, one step at a time. The reader for files with several depots
/// or vehicle types, in vrplib_fleet.hpp, uses the same steps.
class vrplib_reader {
public:
    HILLWALK_LAZY vrplib_reader(reader& input, routing::instance& data)
        : input_(&input), data_(&data), file_(input), type_(&reviewed_type(input, file_)),
          nodes_(input, file_, dimension_of(input, file_)) {
        data.name = file_.name();
        for (int node = 0; node < nodes_.size(); ++node) {
            data.ids.push_back(figure(nodes_.id(node)));
        }
    }

    [[nodiscard]] const tsplib_layout& file() const { return file_; }
    [[nodiscard]] const problem_type& type() const { return *type_; }
    [[nodiscard]] const vrplib_nodes& nodes() const { return nodes_; }

    /// Reads a section with one amount for each node, if the file has it.
    HILLWALK_LAZY void read_amounts(const char* name, const char* what, std::vector<double>& amounts) const {
        if (const entry* const section = file_.find(name)) {
            std::vector<double> values(nodes_.size());
            nodes_.for_each_row(
                *section, 2, sentence("an id and %", {what}).c_str(),
                [&](int node, std::string_view row) { values[node] = input_->number(take_word(row), what); });
            assign(*section, amounts, values);
        }
    }

    /// Stores `values` in `amounts`. Two sections may fill the same list, as long as one is all zeros or they
    /// agree.
    void assign(const entry& source, std::vector<double>& amounts, std::vector<double>& values) const {
        if (are_zeros(amounts)) {
            amounts.swap(values);
        } else if (!are_zeros(values) &&
                   !std::equal(values.begin() + 1, values.begin() + 1 + nodes_.customers(),
                               amounts.begin() + 1)) {
            input_->fail(source.place, "% contradicts another section", {source.name});
        }
    }

    /// Reads the demands and the capacity.
    HILLWALK_LAZY void read_demands() const {
        // The files of the solver OptaPlanner have each node's window and service time beside its demand.
        constexpr std::size_t columns = 5;
        if (type_->windows && words_in_first_row(file_.value("DEMAND_SECTION")) == columns) {
            data_->demands = std::vector<double>(nodes_.size());
            data_->service_times = std::vector<double>(nodes_.size());
            data_->windows = std::vector<routing::time_window>(nodes_.size());
            nodes_.for_each_row(*file_.find("DEMAND_SECTION"), columns,
                                "id, demand, earliest, latest, service", [&](int node, std::string_view row) {
                                    data_->demands[node] = input_->number(take_word(row), "a demand");
                                    data_->windows[node] = take_window(*input_, row);
                                    data_->service_times[node] =
                                        input_->number(take_word(row), "a service time");
                                });
        } else {
            read_amounts("DEMAND_SECTION", "a demand", data_->demands);
        }
        read_amounts("LINEHAUL_SECTION", "a demand", data_->demands);
        if (file_.has("CAPACITY")) {
            data_->capacity = input_->upper_limit(file_.value("CAPACITY"), "CAPACITY");
        }
    }

    HILLWALK_LAZY void read_times() const {
        read_amounts("SERVICE_TIME_SECTION", "a service time", data_->service_times);
        if (const entry* const section = file_.find("TIME_WINDOW_SECTION")) {
            std::vector<routing::time_window> windows(nodes_.size());
            nodes_.for_each_row(*section, 3, "id, earliest, latest", [&](int node, std::string_view row) {
                windows[node] = take_window(*input_, row);
            });
            assign_windows(*section, windows);
        }
        if (const entry* const section = file_.find("PICKUP_AND_DELIVERY_SECTION")) {
            read_pickups_and_deliveries(*section);
        }
        if (const entry* const key = file_.find("SERVICE_TIME")) {
            std::vector<double> times(nodes_.size(), input_->number(key->value, "SERVICE_TIME"));
            assign(*key, data_->service_times, times);
        }
    }

    /// Reads the limits on a route's duration and on the number of vehicles. Of several, the tightest holds.
    /// In a file with time windows, a key such as DURATION counts the waiting too, which `duration_limit`
    /// does not. So such a limit is returned rather than stored; the result is `unlimited` if there is none.
    [[nodiscard]] double read_limits() const {
        // A file with no TYPE, demands, windows or limits is a traveling salesman problem, with one vehicle.
        bool is_tour =
            *type_->name == '\0' && data_->demands.empty() && data_->windows.empty() && nodes_.depots() == 1;
        double with_waiting = routing::unlimited;
        for (const entry& key : file_.entries()) {
            if (key.name == "DISTANCE" || is_limit(key, duration_keys)) {
                const double limit = input_->upper_limit(key.value, key.name);
                double& kept =
                    key.name == "DISTANCE" || data_->windows.empty() ? data_->duration_limit : with_waiting;
                kept = limit > 0 ? std::min(kept, limit) : kept;
                is_tour = false;
            } else if (is_among(key.name, "VEHICLES SALESMEN") || is_limit(key, vehicle_keys)) {
                const int limit = input_->whole_number(key.value, key.name, 0, routing::unlimited_vehicles);
                if (type_->one_vehicle && limit > 1) {
                    input_->fail(key.place, "several salesmen are not supported");
                }
                // Under any key but VEHICLES and SALESMEN, 0 means that there is no limit.
                const bool counts = limit > 0 || !is_among(key.name, vehicle_keys);
                data_->vehicles = counts ? std::min(data_->vehicles, limit) : data_->vehicles;
                is_tour = false;
            }
            is_tour = is_tour && !is_vehicle_field(key.name);
        }
        data_->vehicles = type_->one_vehicle || is_tour ? std::min(data_->vehicles, 1) : data_->vehicles;
        return with_waiting;
    }

    /// Fails unless the file has all that its TYPE and its counts promise. A file that was cut short must not
    /// pass for an easier problem.
    HILLWALK_LAZY void require_complete() const {
        require_count("DEPOTS", nodes_.depots(), "depots");
        require_count("NUM_DEPOTS", nodes_.depots(), "depots");
        require_count("DEMAND_DIMENSION", data_->load_kinds(), "kinds of load");
        require(!type_->pickups || !data_->pickups.empty(),
                type_->backhauls_last ? "no BACKHAUL_SECTION" : "no PICKUP_AND_DELIVERY_SECTION");
        for (std::string_view needs = type_->needs; !needs.empty();) {
            const std::string name(take_word(needs));
            const std::string section = sentence(name.ends_with("_SECTION") ? "%" : "%_SECTION", {name});
            require(file_.has(name) || file_.has(section), sentence("no %", {section}).c_str());
        }
        require(!type_->demands || !data_->demands.empty(), "no DEMAND_SECTION");
        require(!type_->windows || !data_->windows.empty(), "no TIME_WINDOW_SECTION");
        require(type_->needs != "DEPOT" || nodes_.depots() > 1 || !data_->fleet.empty(),
                "not several depots");
        const bool has_loads =
            !are_zeros(data_->demands) || !are_zeros(data_->pickups) || !data_->shipments.empty();
        const bool has_capacity =
            file_.has("CAPACITY") || file_.has("CAPACITY_SECTION") || input_->options().capacity;
        require(!has_loads || !type_->one_vehicle, "demands");
        if (has_loads && !has_capacity) {
            input_->fail({}, "the file has demands, but no CAPACITY");
        }
        if (has_capacity && data_->demands.empty() && !type_->one_vehicle) {
            input_->fail({}, "there is a capacity, but the file has no DEMAND_SECTION");
        }
    }

    HILLWALK_LAZY void read_distances() const {
        if (has_matrix(file_)) {
            read_distances_from_matrix(*input_, file_, nodes_, *data_);
        } else {
            read_distances_from_coordinates(*input_, file_, nodes_, *data_);
        }
    }

private:
    HILLWALK_LAZY static const problem_type& reviewed_type(reader& input, const tsplib_layout& file) {
        const problem_type& found = type_of(input, file);
        review_entries(input, file, found);
        return found;
    }

    void assign_windows(const entry& source, std::vector<routing::time_window>& windows) const {
        if (!data_->windows.empty() && data_->windows != windows) {
            input_->fail(source.place, "% contradicts the windows of another section", {source.name});
        }
        data_->windows.swap(windows);
    }

    /// Reads the PICKUP_AND_DELIVERY_SECTION of LKH-3's files. Under the TYPE PDPTW, its demands and its last
    /// two columns describe pickup-delivery pairs, which are left to vrplib_fleet.hpp.
    HILLWALK_LAZY void read_pickups_and_deliveries(const entry& section) const {
        std::vector<routing::time_window> windows(nodes_.size());
        std::vector<double> services(nodes_.size());
        std::vector<double> pickups(nodes_.size());
        std::vector<double> deliveries(nodes_.size());
        const char* const layout = "id, demand, earliest, latest, service, pickup, delivery";
        nodes_.for_each_row(section, 7, layout, [&](int node, std::string_view row) {
            const double demand =
                input_->number(take_word(row), "a demand", -routing::detail::largest_amount);
            windows[node] = take_window(*input_, row);
            services[node] = input_->number(take_word(row), "a service time");
            if (type_->pairs) {
                return;
            }
            if (demand < 0 || (demand > 0 && !type_->pickups)) {
                input_->fail(row, "these are pickup-delivery pairs, which need the TYPE PDPTW");
            }
            pickups[node] = input_->number(take_word(row), "a pickup");
            deliveries[node] = input_->number(take_word(row), "a delivery");
            if (demand > 0 && !nodes_.is_depot(node) && pickups[node] + deliveries[node] == 0 &&
                (data_->demands.empty() || data_->demands[node] == 0) &&
                (data_->pickups.empty() || data_->pickups[node] == 0)) {
                input_->fail(
                    row, "this node's only load is in the second column, which does not count; write it in "
                         "one of the last two, the pickup and the delivery");
            }
        });
        assign(section, data_->service_times, services);
        assign(section, data_->demands, deliveries);
        if (!type_->pairs) {
            assign(section, data_->pickups, pickups);
        }

        // A problem without time windows must still fill those columns. Files do so with zeros, or with one
        // huge window for all, and neither is a constraint.
        const routing::time_window last = windows.back();
        const bool is_shared = std::count(windows.begin() + 1, windows.end(), last) == nodes_.size() - 1 &&
                               (windows.front() == last || windows.front().latest == 0);
        const bool is_filler =
            !type_->windows && is_shared && last.earliest == 0 && (last.latest == 0 || last.latest >= 1e6);
        if (!is_filler) {
            assign_windows(section, windows);
        }
    }

    HILLWALK_LAZY void require_count(const char* name, int count, const char* things) const {
        if (const entry* const key = file_.find(name); key != nullptr && parse_number(key->value) != count) {
            input_->fail(key->place, "% is %, but the number of % in the sections is %",
                         {name, excerpt(key->value), things, count});
        }
    }

    void require(bool holds, const char* otherwise) const {
        if (!holds) {
            input_->fail(file_.value("TYPE"), "the TYPE is %, but the file has %", {type_->name, otherwise});
        }
    }

    reader* input_;
    routing::instance* data_;
    tsplib_layout file_;
    const problem_type* type_;
    vrplib_nodes nodes_;
};

/// Reads a file with one depot and identical vehicles. Any other is called rich, and is refused.
HILLWALK_LAZY void parse_vrplib(reader& input, routing::instance& data) {
    const char* const is_rich =
        "% needs the model rich_vrp or workday_vrp, and a reader that this program does not include; "
        "include <hillwalk/io/read.hpp>";
    const vrplib_reader vrplib(input, data);
    if (const entry* const found = rich_entry(vrplib.file(), vrplib.type())) {
        input.fail(found->place, is_rich, {excerpt(found->place)});
    }
    if (vrplib.nodes().depots() > 1) {
        input.fail(vrplib.file().value("DEPOT_SECTION"), is_rich, {"a file with several depots"});
    }
    vrplib.read_demands();
    vrplib.read_amounts("BACKHAUL_SECTION", "a pickup", data.pickups);
    vrplib.read_times();
    if (vrplib.read_limits() != routing::unlimited) {
        input.fail({}, is_rich, {"a limit on the duration beside time windows"});
    }
    vrplib.require_complete();
    vrplib.read_distances();
    drop_idle_limit(data);
}

/// Fails unless the file is VRPLIB. `formats` are those that the caller reads.
HILLWALK_LAZY void require_vrplib(const reader& input, const char* formats) {
    std::string_view rest = input.text();
    for (int line = 0; line < most_lines_above && !rest.empty(); ++line) {
        if (is_vrplib_line(take_line(rest))) {
            return;
        }
    }
    input.fail({},
               "this is no % file; to read the other formats and plain tables too, include "
               "<hillwalk/io/read.hpp>",
               {formats});
}

} // namespace detail

/// Reads a VRPLIB or TSPLIB file with one depot and vehicles that are all alike. Throws `read_error`, which
/// names the line and the cause, also for a file that needs `read_vrplib_fleet`.
HILLWALK_LAZY_PUBLIC routing::instance read_vrplib(const document& source, const read_options& options = {}) {
    return detail::read_instance(source, options, [](detail::reader& input, routing::instance& data) {
        detail::require_vrplib(input, "VRPLIB or TSPLIB");
        detail::parse_vrplib(input, data);
    });
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
