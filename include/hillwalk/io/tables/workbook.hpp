#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/planning_problem.hpp>
#include <hillwalk/io/tables/account.hpp>
#include <hillwalk/io/tables/assignments.hpp>
#include <hillwalk/io/tables/columns.hpp>
#include <hillwalk/io/tables/days.hpp>
#include <hillwalk/io/tables/prizes.hpp>
#include <hillwalk/io/tables/rows.hpp>
#include <hillwalk/io/tables/settings.hpp>
#include <hillwalk/io/tables/shipments.hpp>
#include <hillwalk/io/tables/travel.hpp>
#include <hillwalk/io/tables/vehicles.hpp>
#include <hillwalk/routing/validation/invalid_entry.hpp>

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
    workbook(const document& stops, const table_header& header, const table_options& given,
             const read_options& options)
        : given_(&given), options_(&options),
          fleet_header_(given.fleet ? find_header(given.fleet->text(), subject::vehicles, given.columns)
                                    : table_header()),
          stops_(stops, options, header, subject::stops, given.columns, fleet_header_), sheets_{&stops_} {
        if (given.fleet) {
            sheets_.push_back(&fleet_.emplace(*given.fleet, options, fleet_header_, subject::vehicles,
                                              given.columns, header));
        }
        require_told_columns(sheets_, given.columns);
        adopt_own_loads(stops_, fleet(), given.capacities);
        if (fleet_ && fleet_header_.known == 0 && fleet_->find(meaning::capacity) == nullptr) {
            fleet_->fail({}, "expected a table of vehicles, with titles such as name, count and capacity; "
                             "say what other titles mean with --column TITLE=MEANING");
        }
        for (sheet* const table : sheets_) {
            settle_totals(*table);
            refuse_unknown_columns(*table);
            refuse_withdrawn_rows(*table);
            settle_load_units(*table);
            refuse_rival_columns(*table);
        }
        if (fleet_) {
            refuse_footers(*fleet_);
            refuse_shared_notes(stops_, *fleet_);
        }
        refuse_columns_without_vehicles();
    }

    /// With a `base`, that has all about the stops, and their table only its ids.
    planning_problem read(std::optional<routing::instance> base = {}) {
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
        if (fleet_) {
            settle_speeds(*fleet_, travel);
        }

        timeline times(sheets_, travel.has_times(), travel.time_unit());
        if (base && times.has_clock()) {
            fleet_->fail({}, "the shifts are clock times, but the instance's times are plain numbers");
        }
        travel.read_durations(times, data);
        const std::vector<load_source> loads =
            base ? capacities_for(data) : read_loads(names, order, problem);
        if (fleet_) {
            data.fleet.clear();
            data.vehicles = base ? options_->vehicles.value_or(routing::unlimited_vehicles) : data.vehicles;
            read_fleet(names, order, loads, times, travel, data);
        }
        read_windows(stops_, fleet(), order, times, data);
        if (!base) {
            read_stops(names, order, times, data);
            give_vehicles(order, !loads.empty(), data);
            assign_depots(stops_, names, order, data);
            const sheet_column* const id = names.id_column();
            problem.columns = carried_columns(stops_, order.row_of,
                                              id != nullptr && key_of(id->title) == "ID" ? id : nullptr);
        }
        if (fleet_) {
            type_rows_ = split_named_types(stops_, data.fleet);
            assign_vehicles(stops_, *fleet_, type_rows_, order, data);
            problem.vehicle_columns = carried_columns(*fleet_, type_rows_, name_column(*fleet_));
        }
        node_rows_ = base ? std::vector<std::size_t>() : order.row_of;
        problem.style = {stops_.header().separator,
                         stops_.has_decimal_comma() ? decimal_mark::comma : decimal_mark::point,
                         stops_.input().source().encoding() != encoding::utf8};
        problem.degrees = places.degrees;
        problem.distance_unit = travel.length_unit() == nullptr ? "" : travel.length_unit()->name;
        problem.duration_unit = times.measure() == nullptr ? "" : times.measure()->name;
        problem.understood = {account_of_instance(data) + (base ? "" : account_of_loads(loads)),
                              travel.account()};
        for (sheet* const table : sheets_) {
            if (table != &stops_ || (!base && stops_.header().known > 0)) {
                problem.understood.push_back(
                    table->input().source().name() + ": " +
                    account_of_columns(*table, table == &stops_ ? names.id_column() : name_column(*table)));
            }
        }
        return problem;
    }

    /// Fails with the row of the entry that `routing::validate` has refused, if it has one.
    void blame_row(const routing::invalid_entry& fault) const {
        const auto index = static_cast<std::size_t>(fault.index());
        if (fault.list() == routing::invalid_entry::lists::fleet && index < type_rows_.size()) {
            fleet_->fail(fleet_->place(type_rows_[index]), "%", {printable(fault.what())});
        }
        if (fault.list() == routing::invalid_entry::lists::nodes && index < node_rows_.size()) {
            stops_.fail(stops_.place(node_rows_[index]), "%", {printable(fault.what())});
        }
    }

private:
    sheet* fleet() { return fleet_ ? &*fleet_ : nullptr; }

    static std::vector<std::size_t> depots_of(const routing::instance& data) {
        std::vector<std::size_t> depots{0};
        for (int node = data.customers() + 1; node < data.distances.size(); ++node) {
            depots.push_back(node);
        }
        return depots;
    }

    void refuse_columns_without_vehicles() {
        for (const sheet_column& column : stops_.columns()) {
            const bool is_position = column.meaning == meaning::position;
            const bool needs_fleet = column.meaning == meaning::skills || column.meaning == meaning::vehicle;
            if ((is_position && stops_.find(meaning::vehicle) == nullptr) || (needs_fleet && !fleet_)) {
                stops_.fail(column.place, "the column % needs %; to plan without it, say %",
                            {column.quoted, is_position ? "a column 'vehicle'" : "the vehicles of --fleet",
                             column.flag("note")});
            }
        }
    }

    std::vector<load_source> read_loads(stop_directory& names, const node_order& order,
                                        planning_problem& problem) {
        routing::instance& data = problem.data;
        const sheet_settings settings(stops_, *options_, *given_);
        data.vehicles = settings.vehicles.value_or(routing::unlimited_vehicles);
        has_vehicle_limit_ = settings.vehicles.has_value();
        const std::vector<load_source> sources =
            load_matcher(stops_, fleet())
                .match(given_->capacities, settings.capacity, settings.capacity_unit);
        const std::vector<row_pair> pairs = paired_rows(stops_, names, order);
        std::vector<routing::load_kind> loads;
        for (const load_source& source : sources) {
            loads.push_back(read_load(stops_, order, source, !pairs.empty()));
            problem.load_names.push_back(source.name());
        }
        data.shipments = read_shipments(stops_, names, order, pairs, loads);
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
    std::vector<load_source> capacities_for(const routing::instance& data) {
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

    void read_fleet(stop_directory& names, const node_order& order, const std::vector<load_source>& loads,
                    const timeline& times, const travel_reader& travel, routing::instance& data) {
        if (const sheet_column* const rate = fleet_->find(meaning::distance_cost);
            rate != nullptr && rate->unit != nullptr) {
            require_lengths(*fleet_, *rate, rate->unit->name, travel.length_unit());
        }
        settle_time_rates(*fleet_, times, data.durations.size() > 0);
        vehicle_reader(*fleet_, names, order).read(loads, times, travel, data);
    }

    void read_stops(const stop_directory& names, const node_order& order, const timeline& times,
                    routing::instance& data) {
        // Without a column of ids the nodes' numbers serve, unless flags or a fleet speak of the rows'
        // numbers.
        const bool is_numbered = names.id_column() == nullptr && given_->depots.empty() && !fleet_;
        const sheet_column* const service = stops_.find(meaning::service);
        for (int node = 0; node < order.nodes(); ++node) {
            const std::size_t row = order.row_of[node];
            data.ids.push_back(is_numbered ? std::to_string(node) : names.id(row));
            data.service_times.push_back(times.duration(stops_, row, service, 0));
            if (stops_.find(meaning::skills) != nullptr) {
                data.needed_skills.push_back(read_skills(stops_, row));
            }
        }
        if (!data.needed_skills.empty()) {
            refuse_unseparated_skills(stops_, data);
        }
        read_prizes(stops_, order, data);
        settle_time_rates(stops_, times, data.durations.size() > 0);
        read_late_costs(stops_, order, times, data);
        read_rides(stops_, order, times, data);
    }

    /// Without a fleet, each depot has its vehicles. With no load and no window, that is one tour each.
    void give_vehicles(const node_order& order, bool has_loads, routing::instance& data) const {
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
    table_header fleet_header_;
    sheet stops_;
    std::optional<sheet> fleet_;
    std::vector<sheet*> sheets_;
    std::vector<std::size_t> node_rows_;
    std::vector<std::size_t> type_rows_;
    bool has_vehicle_limit_ = false;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
