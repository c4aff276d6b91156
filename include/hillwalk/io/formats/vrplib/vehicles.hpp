#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/window.hpp>
#include <hillwalk/io/formats/vrplib/nodes.hpp>
#include <hillwalk/io/formats/vrplib/vocabulary.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// The vehicles of a VRPLIB file, in PyVRP's dialect. A key says something of all of them, and a section of
/// the same name has a row for each.
class vrplib_vehicles {
public:
    vrplib_vehicles(reader& input, const tsplib_layout& file, const vrplib_nodes& nodes,
                    routing::instance& data)
        : input_(&input), file_(&file), nodes_(&nodes), data_(&data) {}

    /// Fills the instance's fleet, unless its vehicles are plain ones. `common` is what they all start from.
    HILLWALK_LAZY void read(routing::vehicle_type common) {
        bool is_plain = common.end == routing::back_to_start && common.longest_duration == routing::unlimited;
        std::size_t listed = 0;
        for (std::size_t field = 0; field < vehicle_fields.size(); ++field) {
            const entry* const key = field == capacity ? nullptr : file_->find(vehicle_fields[field]);
            const entry* const section = file_->find(sentence("%_SECTION", {vehicle_fields[field]}));
            if (key != nullptr && section != nullptr) {
                input_->fail(section->place, "there is both % and %", {key->name, section->name});
            }
            if (key != nullptr) {
                set(common, field, key->value);
            } else if (section != nullptr) {
                listed = read_rows(*section, listed, rows_[field]);
            }
            is_given_[field] = key != nullptr || section != nullptr;
            is_plain = is_plain && !is_given_[field];
        }
        // PyVRP starts such vehicles at the first depot, and other programs wherever it is best.
        if (nodes_->depots() > 1 && !is_given_[start] && !is_given_[reload_depots] &&
            (listed > 0 || data_->vehicles != routing::unlimited_vehicles)) {
            input_->fail(
                file_->value("DEPOT_SECTION"),
                "there are several depots, but the file does not say where its vehicles start; add a "
                "VEHICLES_DEPOT_SECTION with a row 'vehicle depot' for each, or 'VEHICLES_DEPOT : %' for all",
                {nodes_->id(routing::depot)});
        }
        if (listed > 0) {
            add_listed(common, listed);
        } else if (!is_plain || nodes_->depots() > 1) {
            add_unlisted(common);
        }
    }

private:
    /// The positions in `vehicle_fields`.
    enum position : std::uint8_t {
        capacity,
        start,
        fixed_cost,
        distance_cost,
        time_cost,
        longest_duration,
        shift,
        allowed_customers,
        reload_depots,
        longest_distance,
        most_stops,
        most_reloads
    };

    /// Each type lists the customers that it may not serve, which a short file can make very many.
    static constexpr std::size_t most_forbidden = 100'000'000;

    /// Puts what follows each vehicle's id into `rows`, and gives the number of vehicles. `listed` is that of
    /// the sections before, or 0.
    HILLWALK_LAZY std::size_t read_rows(const entry& section, std::size_t listed,
                                        std::vector<std::string_view>& rows) const {
        const std::size_t count = count_rows(section.value);
        const bool is_declared = file_->has("VEHICLES");
        const std::size_t expected = is_declared ? static_cast<std::size_t>(data_->vehicles) : listed;
        if (count == 0 || ((is_declared || listed > 0) && count != expected)) {
            input_->fail(section.place,
                         count == 0 ? "% has no rows" : "% has % rows, but there are % vehicles",
                         {section.name, count, expected});
        }
        rows = std::vector<std::string_view>(count);
        std::string_view rest = section.value;
        for (auto row = take_row(rest); !row.empty(); row = take_row(rest)) {
            const int id = input_->whole_number(take_word(row), "a vehicle's id", 1, static_cast<int>(count));
            if (rows[id - 1].data() != nullptr) {
                input_->fail(row, "% names vehicle % twice", {section.name, id});
            }
            rows[id - 1] = row;
        }
        return count;
    }

    /// Vehicles that follow each other and are alike become one type, so that their numbers stay.
    HILLWALK_LAZY void add_listed(const routing::vehicle_type& common, std::size_t listed) {
        std::vector<routing::vehicle_type>& fleet = data_->fleet;
        std::size_t forbidden = 0;
        for (std::size_t vehicle = 0; vehicle < listed; ++vehicle) {
            bool repeats = vehicle > 0;
            for (const auto& rows : rows_) {
                repeats = repeats && (rows.empty() || rows[vehicle] == rows[vehicle - 1]);
            }
            if (repeats) {
                ++fleet.back().count;
                continue;
            }
            fleet.push_back(common);
            for (std::size_t field = 0; field < rows_.size(); ++field) {
                if (!rows_[field].empty()) {
                    set(fleet.back(), field, rows_[field][vehicle]);
                }
            }
            count_forbidden(forbidden);
        }
        if (fleet.size() == 1) {
            fleet[0].count = input_->options().vehicles.value_or(fleet[0].count);
        }
    }

    /// Each depot has vehicles of its own, unless the file says where they start or reload.
    void add_unlisted(routing::vehicle_type& common) const {
        common.count = routing::unlimited_vehicles;
        std::size_t forbidden = 0;
        data_->fleet.push_back(common);
        for (int node = nodes_->customers() + 1;
             node < nodes_->size() && !is_given_[start] && !is_given_[reload_depots]; ++node) {
            common.start = node;
            data_->fleet.push_back(common);
            count_forbidden(forbidden);
        }
    }

    void count_forbidden(std::size_t& forbidden) const {
        forbidden += data_->fleet.back().barred_customers.size();
        if (forbidden > most_forbidden) {
            input_->fail({}, "the vehicle types may not serve more than 100,000,000 customers in all");
        }
    }

    HILLWALK_LAZY void set(routing::vehicle_type& type, std::size_t field, std::string_view values) const {
        const char* const name = vehicle_fields[field];
        if (field != allowed_customers && field != reload_depots) {
            const auto kinds = static_cast<std::size_t>(field == capacity ? data_->load_kinds() : 1);
            if (const std::size_t expected = field == shift ? 2 : kinds; count_words(values) != expected) {
                input_->fail(values, "the number of values of % is %, and must be %",
                             {name, count_words(values), expected});
            }
        }
        const std::string_view word = first_word(values);
        switch (field) {
        case capacity:
            for (int kind = 0; kind < data_->load_kinds(); ++kind) {
                type.capacities.push_back(input_->upper_limit(take_word(values), name));
            }
            type.capacities[0] = input_->options().capacity.value_or(type.capacities[0]);
            break;
        case start:
            type.start = depot_named(word, name);
            break;
        case fixed_cost:
            type.fixed_cost = input_->number(word, name);
            break;
        case distance_cost:
            type.distance_cost = input_->number(word, name);
            break;
        case time_cost:
            type.time_cost = input_->number(word, name);
            break;
        case longest_duration:
            if (const double limit = input_->upper_limit(word, name); limit > 0) {
                type.longest_duration = std::min(type.longest_duration, limit);
            }
            break;
        case shift:
            type.shift = take_window(*input_, values);
            break;
        case allowed_customers:
            type.barred_customers = all_customers_but(values);
            break;
        case reload_depots:
            for (auto id = take_word(values); !id.empty(); id = take_word(values)) {
                type.reload_depots.push_back(depot_named(id, name));
            }
            break;
        case longest_distance:
            if (const double limit = input_->upper_limit(word, name); limit > 0) {
                type.longest_distance = limit;
            }
            break;
        case most_stops:
            if (const double limit = input_->upper_limit(word, name); limit > 0 && limit < most_nodes) {
                type.most_stops = input_->whole_number(word, name, 1, most_nodes);
            }
            break;
        default: // The most reloads. Programs write their largest integer for no limit.
            if (input_->upper_limit(word, name) < most_nodes) {
                type.most_trips = 1 + input_->whole_number(word, name, 0, most_nodes);
            }
        }
    }

    HILLWALK_LAZY [[nodiscard]] int depot_named(std::string_view id, const char* field) const {
        const int node = nodes_->node_named(id, field);
        if (!nodes_->is_depot(node)) {
            input_->fail(id, "% names node %, which is no depot", {field, excerpt(id)});
        }
        return node;
    }

    HILLWALK_LAZY [[nodiscard]] std::vector<int> all_customers_but(std::string_view ids) const {
        std::vector<int> is_named(nodes_->size(), 0);
        for (auto id = take_word(ids); !id.empty(); id = take_word(ids)) {
            is_named[nodes_->node_named(id, vehicle_fields[allowed_customers])] = 1;
        }
        std::vector<int> others;
        for (int customer = 1; customer <= nodes_->customers(); ++customer) {
            if (is_named[customer] == 0) {
                others.push_back(customer);
            }
        }
        return others;
    }

    reader* input_;
    const tsplib_layout* file_;
    const vrplib_nodes* nodes_;
    routing::instance* data_;
    std::array<std::vector<std::string_view>, vehicle_fields.size()> rows_;
    std::array<bool, vehicle_fields.size()> is_given_{};
};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
