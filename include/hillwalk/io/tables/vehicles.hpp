#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/loads.hpp>
#include <hillwalk/io/tables/speeds.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

// The table of vehicles.
namespace hillwalk::io::detail {

/// The skills in a row. A column of yes and no is one skill, which its title names.
inline std::vector<std::string> read_skills(sheet& table, std::size_t row) {
    std::vector<std::string> skills;
    for (const sheet_column* const column : table.find_all(meaning::skills)) {
        const std::string cell = table.text(row, column);
        const bool is_flag =
            column->is_told && read_title(column->title, table.about()).meaning != meaning::skills;
        if (means_nothing(cell) || (means_no(cell) && (is_flag || cell.size() > 1 || cell == "0"))) {
            continue;
        }
        for (const std::string& item :
             items_of(is_flag && means_yes(cell) ? column->title : cell, ",;|/+&\n")) {
            skills.push_back(
                lower_case(joined(without(words_of(folded(item)), "NEEDS REQUIRES REQUIRED HAS"), " ")));
        }
    }
    return skills;
}

/// "Tail lift" is one skill, but "fridge crane" may be two. That matters if one of its words is a skill too.
inline void refuse_unseparated_skills(sheet& stops, const routing::instance& data) {
    std::set<std::string> skills;
    for (const routing::vehicle_type& type : data.fleet) {
        skills.insert(type.skills.begin(), type.skills.end());
    }
    for (const std::vector<std::string>& needed : data.needed_skills) {
        skills.insert(needed.begin(), needed.end());
    }
    const sheet_column& column = *stops.find(meaning::skills);
    for (const std::string& skill : skills) {
        const std::vector<std::string> words = items_of(skill, " ");
        const std::string reversed = joined({words.rbegin(), words.rend()}, " ");
        if (!column.is_told && reversed != skill &&
            (skills.contains(reversed) ||
             std::ranges::any_of(words, [&](auto& word) { return skills.contains(word); }))) {
            stops.fail({}, "% may be several skills; put semicolons between them, or if it is one, say %",
                       {excerpt(skill), column.flag_in()});
        }
    }
}

/// The column by which the plan calls a vehicle, or null.
inline const sheet_column* name_column(sheet& fleet) {
    return fleet.find(fleet.find(meaning::name) != nullptr ? meaning::name : meaning::type);
}

class vehicle_reader {
public:
    vehicle_reader(sheet& fleet, stop_directory& names, const node_order& order)
        : fleet_(&fleet), names_(&names), order_(&order) {}

    /// All but the times of day, which depend on the depots' hours.
    void read(const std::vector<load_source>& loads, const timeline& times, const travel_reader& travel,
              routing::instance& data) {
        std::map<std::string, int> uses;
        for (row_ = 0; row_ < fleet_->rows(); ++row_) {
            routing::vehicle_type& type = data.fleet.emplace_back();
            type.name = fleet_->text(row_, name_column(*fleet_));
            if (const int use = ++uses[type.name]; use > 1 && !type.name.empty()) {
                type.name += " (" + std::to_string(use) + ')';
            }
            type.count = read_count(meaning::count, 1, 0);
            for (const load_source& load : loads) {
                type.capacities.push_back(read_capacity(load));
            }
            read_costs(times.measure(), travel.length_unit(), type);
            read_ends(type);
            type.longest_duration =
                times.duration(*fleet_, row_, fleet_->find(meaning::longest_duration), routing::unlimited);
            read_overtime(*fleet_, row_, times, type);
            type.most_stops = means_nothing(cell(meaning::most_stops))
                                  ? routing::unlimited_stops
                                  : read_count(meaning::most_stops, 0, 1);
            type.longest_distance = read_longest_distance(*fleet_, row_, travel.length_unit());
            type.speed_factor = read_speed_factor(*fleet_, row_, travel);
            type.skills = read_skills(*fleet_, row_);
            type.beginning = nodes_in(meaning::first_stops);
            read_reloads(times, type, data.reload_time);
        }
        std::set<int> used{routing::depot};
        for (const routing::vehicle_type& type : data.fleet) {
            used.insert(std::max(type.end, routing::depot));
            used.insert(type.reload_depots.begin(), type.reload_depots.end());
        }
        if (std::ssize(used) < order_->depots && fleet_->find(meaning::start) == nullptr &&
            fleet_->find(meaning::depot) == nullptr) {
            fleet_->fail(fleet_->header().text,
                         "there are % depots; add a column 'start' that says where each vehicle starts",
                         {order_->depots});
        }
    }

private:
    [[nodiscard]] std::string_view cell(meaning role) const { return fleet_->cell(row_, fleet_->find(role)); }

    [[nodiscard]] int read_count(meaning role, int otherwise, int least) const {
        const std::string_view text = cell(role);
        if (text.empty() || means_unlimited(text)) {
            return text.empty() ? otherwise : routing::unlimited_vehicles;
        }
        if (!is_number(text) && least == 0 && (means_yes(text) || means_no(text))) {
            return means_yes(text) ? 1 : 0;
        }
        const double count = rough_number(text);
        if (!is_number(text) || count != std::floor(count) || count < least || count > most_nodes) {
            fleet_->refuse_cell(text, *fleet_->find(role),
                                least == 0 ? "a whole number up to a million, or 'unlimited'"
                                           : "a whole number from 1 up to a million, or 'unlimited'");
        }
        return fleet_->input().whole_number(text, "a count", least, most_nodes);
    }

    [[nodiscard]] double read_capacity(const load_source& load) const {
        const std::string_view text = fleet_->cell(row_, load.limit);
        if (means_unlimited(text)) {
            return routing::unlimited;
        }
        if (means_nothing(text) && !load.capacity && load.limit != nullptr) {
            fleet_->fail(
                fleet_->place(row_),
                "the row has no %; write one or 'unlimited', or give one for all such rows with --capacity %",
                {load.limit->quoted, load.demand == nullptr && load.pickup == nullptr
                                         ? "LOAD"
                                         : shell_word(load.column().handle + "=LOAD")});
        }
        const unit* const wanted =
            load.measure() == nullptr && load.limit != nullptr ? load.limit->unit : load.measure();
        return fleet_->amount(text, load.limit, load.capacity.value_or(routing::unlimited), wanted);
    }

    [[nodiscard]] double rate(meaning role, double otherwise, const unit* wanted) const {
        return read_rate(*fleet_, row_, fleet_->find(role), otherwise, wanted);
    }

    void read_costs(const unit* time, const unit* length, routing::vehicle_type& type) const {
        type.fixed_cost = rate(meaning::fixed_cost, 0, nullptr);
        type.time_cost = rate(meaning::time_cost, 0, time);
        const sheet_column* const column = fleet_->find(meaning::distance_cost);
        type.distance_cost = rate(meaning::distance_cost,
                                  converted(1, length, column == nullptr ? nullptr : column->unit), length);
    }

    [[nodiscard]] int node_called(const std::string& name, meaning role) const {
        return order_
            ->node_of[names_->row_called(name, *fleet_, fleet_->place(row_), fleet_->find(role)->quoted)];
    }

    [[nodiscard]] std::vector<int> nodes_in(meaning role) const {
        std::vector<int> nodes;
        const std::string text = fleet_->text(row_, fleet_->find(role));
        for (const std::string& name :
             means_nothing(text) ? std::vector<std::string>() : stops_listed(text, *names_)) {
            nodes.push_back(node_called(name, role));
        }
        return nodes;
    }

    [[nodiscard]] bool is_word(meaning role) const { return is_no_stop(std::string(cell(role)), *names_); }

    /// The depot that the column names, or `free_start`. Nothing if its cell is empty.
    [[nodiscard]] std::optional<int> start_in(meaning role) const {
        const std::string text = fleet_->text(row_, fleet_->find(role));
        if (is_free_start(text, *names_)) {
            return routing::free_start;
        }
        return means_nothing(text) ? std::nullopt : std::optional(node_called(text, role));
    }

    /// Where a vehicle reloads, or returns to, if its row only says that it does.
    [[nodiscard]] int home_of(const routing::vehicle_type& type) const {
        for (const int node : {type.start, start_in(meaning::depot).value_or(type.start), type.end}) {
            if (node >= routing::depot) {
                return node;
            }
        }
        if (order_->depots > 1) {
            fleet_->fail(fleet_->place(row_), "the vehicle starts at no depot, so name the one at which it "
                                              "ends or reloads");
        }
        return routing::depot;
    }

    void read_ends(routing::vehicle_type& type) const {
        const std::optional<int> home = start_in(meaning::depot);
        type.start = start_in(meaning::start).value_or(home.value_or(routing::depot));
        if (!is_word(meaning::end)) {
            type.end = node_called(fleet_->text(row_, fleet_->find(meaning::end)), meaning::end);
        } else if (means_open_end(cell(meaning::end)) ||
                   (means_no(cell(meaning::end)) && !means_nothing(cell(meaning::end)))) {
            type.end = routing::open_end;
        } else if (type.start == routing::free_start &&
                   (home >= routing::depot || means_yes(cell(meaning::end)))) {
            type.end = home_of(type);
        }
    }

    /// A vehicle that may make several trips reloads where it starts, unless the row says where.
    void read_reloads(const timeline& times, routing::vehicle_type& type, double& reload_time) {
        const sheet_column* const time = fleet_->find(meaning::reload_time);
        type.most_trips = read_count(meaning::most_trips, routing::unlimited_trips, 1);
        const bool is_implied = cell(meaning::most_trips).empty()
                                    ? fleet_->find(meaning::reload_depots) == nullptr &&
                                          !means_nothing(cell(meaning::reload_time))
                                    : type.most_trips > 1;
        if (!is_word(meaning::reload_depots)) {
            type.reload_depots = nodes_in(meaning::reload_depots);
        } else if (means_yes(cell(meaning::reload_depots)) ||
                   (cell(meaning::reload_depots).empty() && is_implied)) {
            type.reload_depots = {home_of(type)};
        }
        if (const double own = times.duration(*fleet_, row_, time, -1);
            own >= 0 && !type.reload_depots.empty()) {
            if (has_reload_time_ && own != reload_time) {
                fleet_->fail(fleet_->place(row_),
                             "hillwalk cannot plan with several reload times; write the longest in each row");
            }
            reload_time = own;
            has_reload_time_ = true;
        }
    }

    sheet* fleet_;
    stop_directory* names_;
    const node_order* order_;
    std::size_t row_ = 0;
    bool has_reload_time_ = false;
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
