#pragma once

#include <hillwalk/io/tables/loads.hpp>
#include <hillwalk/io/tables/timeline.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

// The table of vehicles, and what the table of stops says of them.
namespace hillwalk::io::detail {

/// The skills in a row. A column of yes and no is one skill, which its title names.
HILLWALK_LAZY std::vector<std::string> read_skills(sheet& table, std::size_t row) {
    std::vector<std::string> skills;
    for (const sheet_column& column : table.columns()) {
        const std::string cell = column.meaning == meaning::skills ? table.text(row, &column) : "";
        const bool is_flag =
            column.certainty == certainty::told && !is_among(key_of(column.title), skill_titles);
        if (means_nothing(cell) || (means_no(cell) && (is_flag || cell.size() > 1 || cell == "0"))) {
            continue;
        }
        for (const std::string& item :
             items_of(is_flag && means_yes(cell) ? column.title : cell, ",;|/+&\n")) {
            skills.push_back(lower_case(joined(words_of(folded(item)), " ")));
        }
    }
    return skills;
}

/// "Tail lift" is one skill, and "fridge crane" two. It shows where one of the words is a skill by itself, or
/// a stop needs the words of a vehicle in another order.
HILLWALK_LAZY void split_skills_at_blanks(sheet& fleet, routing::instance& data) {
    std::vector<std::vector<std::string>*> lists;
    lists.reserve(data.fleet.size() + data.needed_skills.size());
    for (routing::vehicle_type& type : data.fleet) {
        lists.push_back(&type.skills);
    }
    for (std::vector<std::string>& needed : data.needed_skills) {
        lists.push_back(&needed);
    }
    std::set<std::string> skills;
    for (const std::vector<std::string>* list : lists) {
        skills.insert(list->begin(), list->end());
    }
    const auto is_list = [&](const std::string& skill) {
        const std::vector<std::string> words = items_of(skill, " ");
        return words.size() > 1 &&
               (skills.contains(joined({words.rbegin(), words.rend()}, " ")) ||
                std::any_of(words.begin(), words.end(), [&](auto& word) { return skills.contains(word); }));
    };
    const auto example = std::find_if(skills.begin(), skills.end(), is_list);
    if (example == skills.end()) {
        return;
    }
    fleet.warn({}, "took each word of % for a skill; join the words of one skill, as in taillift",
               {excerpt(*example)});
    for (std::vector<std::string>* list : lists) {
        *list = items_of(joined(*list, " "), " ");
    }
}

/// Some titles of a fleet mean one thing or another, by the columns beside them.
HILLWALK_LAZY void settle_fleet_columns(sheet& fleet) {
    sheet_column* const count = fleet.find(meaning::count);
    if (count != nullptr && count->certainty != certainty::told && fleet.rows() > 1 &&
        is_among(key_of(count->title), "NUMBER NUM")) {
        std::map<std::string_view, int> seen;
        for (std::size_t row = 0; row < fleet.rows(); ++row) {
            ++seen[fleet.cell(row, count)];
        }
        if (seen.size() == fleet.rows()) {
            fleet.warn(count->place, "took % for how many vehicles each row has; if it names them, say %",
                       {count->quoted, count->flag("name")});
        }
    }
    if (sheet_column* const type = fleet.find(meaning::type);
        type != nullptr && fleet.find(meaning::name) == nullptr) {
        type->meaning = meaning::name;
    }
}

class vehicle_reader {
public:
    vehicle_reader(sheet& fleet, stop_directory& names, const node_order& order)
        : fleet_(&fleet), names_(&names), order_(&order) {}

    /// All but the shifts, which depend on the depots' hours. `length` is the unit of the distances.
    HILLWALK_LAZY void read(const std::vector<load_source>& loads, const timeline& times, const unit* length,
                            routing::instance& data) {
        std::map<std::string, int> uses;
        for (row_ = 0; row_ < fleet_->rows(); ++row_) {
            routing::vehicle_type& type = data.fleet.emplace_back();
            type.name = fleet_->text(row_, fleet_->find(meaning::name));
            if (is_total(type.name)) {
                fleet_->fail(fleet_->place(row_),
                             "the row looks like one of totals; delete it, or rename the vehicle");
            }
            require_a_vehicle(loads);
            if (const int use = ++uses[type.name]; use > 1 && !type.name.empty()) {
                type.name += " (" + std::to_string(use) + ')';
            }
            type.count = read_count(meaning::count, 1, 0);
            for (const load_source& load : loads) {
                type.capacities.push_back(read_capacity(load));
            }
            read_costs(times.measure(), length, type);
            read_ends(type);
            type.longest_duration =
                times.duration(*fleet_, row_, fleet_->find(meaning::longest_duration), routing::unlimited);
            type.skills = read_skills(*fleet_, row_);
            type.beginning = nodes_in(meaning::beginning);
            read_reloads(times, type, data.reload_time);
        }
        if (order_->depots > 1 && fleet_->find(meaning::start) == nullptr &&
            fleet_->find(meaning::depot) == nullptr) {
            fleet_->warn({}, "there are % depots, but no column 'start', so every vehicle starts at %",
                         {order_->depots, excerpt(names_->id(order_->row_of[0]))});
        }
    }

private:
    [[nodiscard]] std::string_view cell(meaning role) const { return fleet_->cell(row_, fleet_->find(role)); }

    /// A line of text below the table would be a vehicle that carries anything for nothing.
    HILLWALK_LAZY void require_a_vehicle(const std::vector<load_source>& loads) const {
        const auto is_filled = [&](const sheet_column& column) {
            return !fleet_->cell(row_, &column).empty();
        };
        const auto has_no_default = [](const load_source& load) { return !load.capacity; };
        if (std::none_of(fleet_->columns().begin() + 1, fleet_->columns().end(), is_filled) &&
            fleet_->columns()[0].meaning != meaning::capacity &&
            std::any_of(loads.begin(), loads.end(), has_no_default)) {
            fleet_->fail(fleet_->place(row_),
                         "the row has no capacity; give it one, or 'unlimited', or delete it");
        }
    }

    HILLWALK_LAZY [[nodiscard]] int read_count(meaning role, int otherwise, int least) const {
        const std::string_view text = cell(role);
        if (text.empty() || means_unlimited(text)) {
            return text.empty() ? otherwise : routing::unlimited_vehicles;
        }
        if (!is_number(text) && least == 0 && (means_yes(text) || means_no(text))) {
            return means_yes(text) ? 1 : 0;
        }
        const double count = rough_number(text);
        if (!is_number(text) || count != std::floor(count) || count < least || count > most_nodes) {
            fleet_->refuse_cell(text, *fleet_->find(role), "a whole number up to a million, or 'unlimited'");
        }
        return fleet_->input().whole_number(text, "a count", least, most_nodes);
    }

    HILLWALK_LAZY [[nodiscard]] double read_capacity(const load_source& load) const {
        const std::string_view text = fleet_->cell(row_, load.limit);
        if (means_unlimited(text)) {
            return routing::unlimited;
        }
        if (means_nothing(text) && !load.capacity && load.limit != nullptr) {
            fleet_->warn(fleet_->place(row_), "the row has no %, so that load is not limited",
                         {load.limit->quoted});
        }
        const unit* const wanted =
            load.measure() == nullptr && load.limit != nullptr ? load.limit->unit : load.measure();
        return fleet_->amount(text, load.limit, load.capacity.value_or(routing::unlimited), wanted);
    }

    /// A cost for each km is a thousandth of that for each meter.
    HILLWALK_LAZY [[nodiscard]] double read_rate(meaning role, double otherwise, const unit* wanted) const {
        const sheet_column* const column = fleet_->find(role);
        const std::string_view text = cell(role);
        return means_nothing(text) ? otherwise
                                   : converted(fleet_->amount(text, column, 0), wanted, column->unit);
    }

    HILLWALK_LAZY void read_costs(const unit* time, const unit* length, routing::vehicle_type& type) const {
        type.fixed_cost = read_rate(meaning::fixed_cost, 0, nullptr);
        type.time_cost = read_rate(meaning::time_cost, 0, time);
        const sheet_column* const rate = fleet_->find(meaning::distance_cost);
        type.distance_cost = read_rate(meaning::distance_cost,
                                       converted(1, length, rate == nullptr ? nullptr : rate->unit), length);
    }

    HILLWALK_LAZY [[nodiscard]] int node_called(const std::string& name, meaning role) const {
        return order_
            ->node_of[names_->row_called(name, *fleet_, fleet_->place(row_), fleet_->find(role)->quoted)];
    }

    HILLWALK_LAZY [[nodiscard]] std::vector<int> nodes_in(meaning role) const {
        std::vector<int> nodes;
        const std::string text = fleet_->text(row_, fleet_->find(role));
        for (const std::string& name :
             means_nothing(text) ? std::vector<std::string>() : stops_listed(text, *names_)) {
            nodes.push_back(node_called(name, role));
        }
        return nodes;
    }

    /// Whether a cell is a word such as "yes" or "none", and not the name of a stop.
    HILLWALK_LAZY [[nodiscard]] bool is_word(meaning role) const {
        const std::string text(cell(role));
        return means_nothing(text) || ((means_yes(text) || means_no(text) || means_open_end(text)) &&
                                       names_->rows_called(text).empty());
    }

    HILLWALK_LAZY void read_ends(routing::vehicle_type& type) const {
        for (const meaning role : {meaning::depot, meaning::start}) {
            if (!means_nothing(cell(role))) {
                type.start = node_called(fleet_->text(row_, fleet_->find(role)), role);
            }
        }
        if (!is_word(meaning::end)) {
            type.end = node_called(fleet_->text(row_, fleet_->find(meaning::end)), meaning::end);
        } else if (means_open_end(cell(meaning::end)) ||
                   (means_no(cell(meaning::end)) && !means_nothing(cell(meaning::end)))) {
            type.end = routing::open_end;
        }
    }

    /// A vehicle that may make several trips reloads where it starts, unless the row says where.
    HILLWALK_LAZY void read_reloads(const timeline& times, routing::vehicle_type& type, double& reload_time) {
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
            type.reload_depots = {type.start};
        }
        if (const double own = times.duration(*fleet_, row_, time, -1);
            own >= 0 && !type.reload_depots.empty()) {
            if (has_reload_time_ && own != reload_time) {
                fleet_->warn(fleet_->place(row_),
                             "all vehicles have one reload time, so the longest is taken");
            }
            reload_time = std::max(reload_time, own);
            has_reload_time_ = true;
        }
    }

    sheet* fleet_;
    stop_directory* names_;
    const node_order* order_;
    std::size_t row_ = 0;
    bool has_reload_time_ = false;
};

/// The stops' column 'vehicle' bars the other vehicles, and with a 'position' it begins a route.
HILLWALK_LAZY void assign_vehicles(sheet& stops, sheet& fleet, const node_order& order,
                                   routing::instance& data) {
    sheet_column* const column = stops.find(meaning::vehicle);
    const sheet_column* const position = stops.find(meaning::position);
    if (column == nullptr) {
        return;
    }
    if (fleet.rows() * stops.rows() > most_table_cells) {
        stops.fail(column->place, "stops times vehicle types are more than the limit of %",
                   {most_table_cells});
    }
    std::multimap<std::string, std::size_t> types;
    for (std::size_t type = 0; type < fleet.rows(); ++type) {
        for (const meaning role : {meaning::name, meaning::type}) {
            types.emplace(loose_id(fleet.text(type, fleet.find(role))), type);
        }
    }
    std::vector<std::map<double, int>> beginnings(fleet.rows());
    for (int customer = 1; customer <= order.customers(); ++customer) {
        const std::size_t row = order.row_of[customer];
        const std::string cell = stops.text(row, column);
        const bool is_free = means_nothing(cell) || means_unlimited(cell);
        std::vector<bool> is_allowed(fleet.rows(), is_free);
        const bool is_one = types.contains(loose_id(cell));
        for (const std::string& name :
             is_free ? std::vector<std::string>() : items_of(cell, is_one ? "" : list_separators)) {
            if (!types.contains(loose_id(name))) {
                stops.refuse_cell(stops.cell(row, column), *column, "the names of vehicles of the fleet");
            }
            for (auto [each, last] = types.equal_range(loose_id(name)); each != last; ++each) {
                is_allowed[each->second] = true;
            }
        }
        for (std::size_t type = 0; type < fleet.rows(); ++type) {
            if (!is_allowed[type]) {
                data.fleet[type].barred_customers.push_back(customer);
            }
        }
        if (const double place = stops.amount(stops.cell(row, position), position, -1); place >= 0) {
            const auto type = std::find(is_allowed.begin(), is_allowed.end(), true) - is_allowed.begin();
            if (std::count(is_allowed.begin(), is_allowed.end(), true) != 1 ||
                !beginnings[type].emplace(place, customer).second) {
                stops.fail(stops.place(row), "a stop with a % needs one vehicle, and a position of its own",
                           {position->quoted});
            }
        }
    }
    for (std::size_t type = 0; type < fleet.rows(); ++type) {
        for (const auto& [place, customer] : beginnings[type]) {
            data.fleet[type].beginning.push_back(customer);
        }
    }
}

} // namespace hillwalk::io::detail
