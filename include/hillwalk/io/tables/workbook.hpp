#pragma once

#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/tables/account.hpp>
#include <hillwalk/io/tables/settings.hpp>
#include <hillwalk/io/tables/shipments.hpp>
#include <hillwalk/io/tables/travel.hpp>
#include <hillwalk/io/tables/vehicles.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hillwalk::io::detail {

/// Puts the table of stops, the fleet and the matrices together.
class workbook {
public:
    HILLWALK_LAZY workbook(const document& stops, const table_header& header, const table_options& given,
                           const read_options& options)
        : given_(&given), options_(&options), stops_(stops, options, header, subject::stops, given.columns),
          sheets_{&stops_} {
        if (given.fleet) {
            const table_header titles = find_header(given.fleet->text(), subject::vehicles, given.columns);
            if (titles.known == 0) {
                reader(*given.fleet, options)
                    .fail({},
                          "expected a table of vehicles, with titles such as name, count and capacity; say "
                          "what other titles mean with --column TITLE=MEANING");
            }
            sheets_.push_back(
                &fleet_.emplace(*given.fleet, options, titles, subject::vehicles, given.columns));
            settle_fleet_columns(*fleet_);
        }
        require_told_columns(sheets_, given.columns);
    }

    /// With a `base`, that has all about the stops, and their table only its ids.
    HILLWALK_LAZY planning_problem read(std::optional<routing::instance> base = {}) {
        refuse_totals();
        stop_directory names(stops_);
        const node_order order(stops_.rows(),
                               base ? depots_of(*base) : depot_finder(stops_, names).rows(*given_, fleet()));
        planning_problem problem{.data = base ? std::move(*base) : routing::instance()};
        routing::instance& data = problem.data;
        const stop_places places = read_places(stops_, order);
        travel_reader travel(stops_, *given_);
        matrix_matcher matcher(stops_, names, order, places);
        travel.read_distances(matcher, places, data);
        data.further_depots = order.depots - 1;

        timeline times(sheets_, travel.has_times(), travel.time_unit());
        if (base && times.has_clock()) {
            fleet_->fail({}, "the shifts are clock times, but the instance's times are plain numbers");
        }
        travel.read_durations(times, data);
        const std::vector<load_source> loads =
            base ? capacities_for(data) : read_loads(names, order, problem);
        if (fleet_) {
            if (!data.fleet.empty()) {
                fleet_->warn({}, "these vehicles replace those of the instance, with all their limits");
            }
            data.fleet.clear();
            data.vehicles = base ? options_->vehicles.value_or(routing::unlimited_vehicles) : data.vehicles;
            read_fleet(names, order, loads, times, travel.length_unit(), data);
        }
        read_windows(order, times, data);
        if (!base) {
            read_stops(names, order, times, data);
            give_vehicles(order, !loads.empty(), data);
            problem.columns = carried_columns(stops_, order);
        }
        problem.degrees = places.degrees;
        problem.distance_unit = travel.length_unit() == nullptr ? "" : travel.length_unit()->name;
        problem.duration_unit = times.measure() == nullptr ? "" : times.measure()->name;
        problem.understood = {account_of_instance(data) + (base ? "" : account_of_loads(loads)),
                              travel.account()};
        for (sheet* const table : sheets_) {
            warn_of_unused_columns(*table);
            if (table != &stops_ || (!base && stops_.header().known > 0)) {
                problem.understood.push_back(table->input().source().name() + ": " +
                                             account_of_columns(*table, names.id_column()));
            }
        }
        return problem;
    }

private:
    sheet* fleet() { return fleet_ ? &*fleet_ : nullptr; }

    HILLWALK_LAZY static std::vector<std::size_t> depots_of(const routing::instance& data) {
        std::vector<std::size_t> depots{0};
        for (int node = data.customers() + 1; node < data.distances.size(); ++node) {
            depots.push_back(node);
        }
        return depots;
    }

    HILLWALK_LAZY void refuse_totals() {
        const std::size_t last = stops_.rows() - 1;
        for (const sheet_column& column : stops_.columns()) {
            const bool names_it =
                column.position == 0 || column.meaning == meaning::id || column.meaning == meaning::name;
            if (names_it && is_total(stops_.cell(last, &column))) {
                stops_.fail(stops_.place(last),
                            "the last row looks like one of totals; delete it, or rename the customer");
            }
        }
    }

    HILLWALK_LAZY std::vector<load_source> read_loads(stop_directory& names, const node_order& order,
                                                      planning_problem& problem) {
        routing::instance& data = problem.data;
        const sheet_settings settings(stops_, *options_, *given_);
        data.vehicles = settings.vehicles.value_or(routing::unlimited_vehicles);
        has_vehicle_limit_ = settings.vehicles.has_value();
        const std::vector<load_source> sources =
            load_matcher(stops_, fleet()).match(given_->capacities, settings.capacity);
        const std::vector<row_pair> pairs = paired_rows(stops_, names, order);
        std::vector<routing::load_kind> loads;
        for (const load_source& source : sources) {
            loads.push_back(read_load(stops_, order, source, !pairs.empty()));
            problem.load_names.push_back(source.name());
        }
        data.shipments = read_shipments(stops_, names, order, pairs, loads);
        const std::vector<int> shipment_at = routing::detail::shipment_positions(data);
        for (int customer = 1; customer <= order.customers(); ++customer) {
            if (shipment_at[customer] == routing::detail::no_shipment) {
                require_some_load(stops_, order.row_of[customer], sources);
            }
        }
        data.demands.assign(stops_.rows(), 0);
        if (!loads.empty()) {
            data.demands = std::move(loads[0].demands);
            data.pickups = std::move(loads[0].pickups);
            data.capacity = loads[0].capacity;
            data.further_loads.assign(loads.begin() + 1, loads.end());
        }
        return sources;
    }

    /// The loads of an instance file have no titles, so the fleet's capacities are theirs in turn.
    HILLWALK_LAZY std::vector<load_source> capacities_for(const routing::instance& data) {
        std::vector<load_source> loads;
        for (int kind = 0; fleet_ && kind < data.load_kinds(); ++kind) {
            loads.push_back({.capacity = kind == 0 ? data.capacity : data.further_loads[kind - 1].capacity});
        }
        std::size_t next = 0;
        for (std::size_t index = 0; fleet_ && index < fleet_->columns().size(); ++index) {
            if (sheet_column& column = fleet_->columns()[index]; column.meaning == meaning::capacity) {
                if (next == loads.size()) {
                    fleet_->fail(column.place, "the instance has no load for the capacity %",
                                 {column.quoted});
                }
                loads[next++].limit = &column;
            }
        }
        return loads;
    }

    HILLWALK_LAZY void read_fleet(stop_directory& names, const node_order& order,
                                  const std::vector<load_source>& loads, const timeline& times,
                                  const unit* length, routing::instance& data) {
        const sheet_column* const rate = fleet_->find(meaning::distance_cost);
        if (rate != nullptr && rate->unit != nullptr && measures(length, dimension::time)) {
            fleet_->fail(rate->place, "% needs distances, but there are only durations; give --distances",
                         {rate->quoted});
        }
        if (rate != nullptr && rate->unit != nullptr && length == nullptr) {
            fleet_->warn(
                rate->place,
                "the distances have no unit, and are taken to be in %; if they are not, say --distance-unit",
                {std::string(rate->unit->name)});
        }
        const sheet_column* const wage = fleet_->find(meaning::time_cost);
        if (wage != nullptr && wage->unit != nullptr && data.durations.size() == 0) {
            fleet_->fail(wage->place, "% needs travel times: --speed, or --durations", {wage->quoted});
        }
        if (wage != nullptr && wage->unit != nullptr && times.measure() == nullptr) {
            fleet_->fail(wage->place, "% needs the unit of the durations: --duration-unit s, min or h",
                         {wage->quoted});
        }
        vehicle_reader(*fleet_, names, order).read(loads, times, length, data);
        assign_vehicles(stops_, *fleet_, order, data);
    }

    HILLWALK_LAZY static void widen(routing::time_window& span, routing::time_window window) {
        span = {std::min(span.earliest, window.earliest), std::max(span.latest, window.latest)};
    }

    /// The shifts say when the work is, or else the depots' hours. The other daily windows are placed by
    /// that.
    HILLWALK_LAZY void read_windows(const node_order& order, timeline& times, routing::instance& data) {
        constexpr routing::time_window never{routing::unlimited, 0};
        routing::time_window shifts = never;
        for (std::size_t type = 0; fleet_ && type < fleet_->rows(); ++type) {
            data.fleet[type].shift = times.window(*fleet_, type);
            widen(shifts, data.fleet[type].shift);
        }
        const bool has_shifts = fleet_ && shifts != routing::time_window{};
        routing::time_window work = has_shifts ? shifts : never;
        std::vector<read_window> windows;
        const bool has_windows = stops_.find(meaning::window) != nullptr ||
                                 stops_.find(meaning::earliest) != nullptr ||
                                 stops_.find(meaning::latest) != nullptr;
        for (int node = 0; has_windows && node < order.nodes(); ++node) {
            windows.push_back(times.window(stops_, order.row_of[node]));
            if (!has_shifts && order.is_depot(node)) {
                widen(work, windows.back());
            }
        }
        const auto is_overnight = [](const read_window& each) {
            return each.is_daily && each.latest > whole_day && each.latest < routing::unlimited;
        };
        const routing::time_window hours = work == never ? routing::time_window{} : work;
        if (hours == routing::time_window{} && std::any_of(windows.begin(), windows.end(), is_overnight)) {
            stops_.warn(
                {}, "some windows pass midnight, but the work starts at 00:00 of the day before; give the "
                    "depot its hours, or the vehicles their shifts");
        }
        bool has_moved_one = false;
        for (const read_window& window : windows) {
            data.windows.push_back(timeline::aligned(window, hours));
            if (data.windows.back().earliest > window.earliest && !std::exchange(has_moved_one, true)) {
                stops_.warn(stops_.place(order.row_of[data.windows.size() - 1]),
                            "the work passes midnight, so this window, and any like it, is on the next day");
            }
        }
        const sheet_column* const release = stops_.find(meaning::release);
        for (int node = 0; release != nullptr && node < order.nodes(); ++node) {
            const std::string_view cell = stops_.cell(order.row_of[node], release);
            const bool is_daily =
                times.has_clock() && !cell.empty() && !parse_moment(cell).value_or(moment{}).has_date();
            data.release_times.push_back(
                timeline::aligned({{times.instant(stops_, cell, release, false)}, is_daily}, hours).earliest);
        }
        if (times.has_clock()) {
            data.clock = times.style();
        }
    }

    HILLWALK_LAZY void read_stops(const stop_directory& names, const node_order& order, const timeline& times,
                                  routing::instance& data) {
        // Without a column of ids the nodes' numbers serve, unless flags or a fleet speak of the rows'
        // numbers.
        const bool is_numbered = names.id_column() == nullptr && given_->depots.empty() && !fleet_;
        const sheet_column* const service = stops_.find(meaning::service);
        for (int node = 0; node < order.nodes(); ++node) {
            const std::size_t row = order.row_of[node];
            data.ids.push_back(is_numbered ? std::to_string(node) : names.id(row));
            data.service_times.push_back(times.duration(stops_, row, service, 0));
            if (order.is_depot(node) && data.service_times.back() > 0) {
                stops_.warn(stops_.place(row),
                            "ignored the depot's service time; for the time to load, open it later, "
                            "or give the fleet a 'reload time'");
            }
        }
        for (sheet_column& column : stops_.columns()) {
            const bool needs_fleet = column.meaning == meaning::skills ||
                                     column.meaning == meaning::vehicle ||
                                     column.meaning == meaning::position;
            if (needs_fleet && (!fleet_ || (column.meaning == meaning::position &&
                                            stops_.find(meaning::vehicle) == nullptr))) {
                stops_.warn(column.place, "the column % is not used; it needs %",
                            {column.quoted, fleet_ ? "a column 'vehicle'" : "the vehicles of --fleet"});
                column.meaning = meaning::note;
            }
            if (column.meaning == meaning::date) {
                require_one_day(order, column);
            }
        }
        for (int node = 0; stops_.find(meaning::skills) != nullptr && node < order.nodes(); ++node) {
            data.needed_skills.push_back(read_skills(stops_, order.row_of[node]));
        }
        if (!data.needed_skills.empty()) {
            split_skills_at_blanks(*fleet_, data);
        }
        read_prizes(order, data);
    }

    HILLWALK_LAZY void require_one_day(const node_order& order, sheet_column& column) {
        std::string_view first;
        for (int customer = 1; customer <= order.customers(); ++customer) {
            const std::string_view day = stops_.cell(order.row_of[customer], &column);
            first = first.empty() ? day : first;
            if (!day.empty() && day != first) {
                stops_.warn(
                    day,
                    "the column % has several days, but all stops are planned together; plan each day "
                    "apart, or write the dates into the windows, or say %",
                    {column.quoted, column.flag("note")});
                break;
            }
        }
        column.meaning = meaning::note;
    }

    /// A stop with a prize is optional, unless a column says that it is required.
    HILLWALK_LAZY void read_prizes(const node_order& order, routing::instance& data) {
        const sheet_column* const prize = stops_.find(meaning::prize);
        const sheet_column* const optional = stops_.find(meaning::optional);
        const sheet_column* const required = stops_.find(meaning::required);
        bool has_warned = false;
        for (int node = 0;
             (prize != nullptr || optional != nullptr || required != nullptr) && node < order.nodes();
             ++node) {
            const std::size_t row = order.row_of[node];
            const bool may_be_left = optional != nullptr ? means_yes(stops_.cell(row, optional))
                                                         : !means_yes(stops_.cell(row, required));
            const std::string_view cell = stops_.cell(row, prize);
            const double value = means_unlimited(cell) ? 0 : stops_.amount(cell, prize, 0);
            data.prizes.push_back(may_be_left ? value : 0);
            const bool is_said = optional != nullptr || !stops_.cell(row, required).empty();
            if (may_be_left && is_said && value == 0 && !order.is_depot(node) &&
                !std::exchange(has_warned, true)) {
                stops_.warn(stops_.place(row),
                            "an optional stop is always served unless it has a prize, which is what "
                            "it costs to leave it out; add a column 'prize'");
            }
        }
    }

    /// Without a fleet, each depot has its vehicles. With no load and no window, that is one tour each.
    HILLWALK_LAZY void give_vehicles(const node_order& order, bool has_loads, routing::instance& data) const {
        if (fleet_) {
            return;
        }
        const bool is_one_tour = !has_loads && data.windows.empty() && !has_vehicle_limit_;
        for (int node = 0; order.depots > 1 && node < order.nodes(); ++node) {
            if (order.is_depot(node)) {
                data.fleet.push_back({.name = data.ids[node],
                                      .count = is_one_tour ? 1 : routing::unlimited_vehicles,
                                      .start = node});
            }
        }
        data.vehicles = is_one_tour ? order.depots : data.vehicles;
    }

    const table_options* given_;
    const read_options* options_;
    sheet stops_;
    std::optional<sheet> fleet_;
    std::vector<sheet*> sheets_;
    bool has_vehicle_limit_ = false;
};

} // namespace hillwalk::io::detail
