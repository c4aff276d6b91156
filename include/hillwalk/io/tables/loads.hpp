#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/depots.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Which columns are loads, and which capacity limits each.
namespace hillwalk::io::detail {

/// One kind of load, as the tables give it.
struct load_source {
    sheet_column* demand = nullptr;
    sheet_column* pickup = nullptr;
    sheet_column* limit = nullptr;    ///< The fleet's column of capacities.
    std::optional<double> capacity{}; ///< For the vehicles that have none there.

    [[nodiscard]] sheet_column& column() const { return demand != nullptr ? *demand : *pickup; }
    [[nodiscard]] bool is_limited() const { return limit != nullptr || capacity; }
    /// The unit in which the instance has it.
    [[nodiscard]] const unit* measure() const {
        const unit* const own = demand != nullptr ? demand->unit : nullptr;
        return own == nullptr && pickup != nullptr ? pickup->unit : own;
    }

    [[nodiscard]] std::string name() const {
        std::string kind = column().kind.empty() ? "load" : lower_case(column().kind);
        return measure() == nullptr ? kind : kind + " (" + std::string(measure()->name) + ')';
    }
};

/// Loads of the user's own kinds count where both sides name them: "Kegs" beside "Capacity kegs" in the
/// fleet, or beside --capacity Kegs=20.
inline void adopt_own_loads(sheet& stops, sheet* fleet, const std::vector<load_capacity>& named) {
    for (sheet_column& column : stops.columns()) {
        if (column.meaning != meaning::unknown && column.content != content::load) {
            continue;
        }
        bool is_limited = std::ranges::any_of(named, [&](const load_capacity& each) {
            return is_called(column.title, each.title, subject::stops);
        });
        for (std::size_t index = 0; fleet != nullptr && index < fleet->columns().size(); ++index) {
            sheet_column& limit = fleet->columns()[index];
            const bool is_own = limit.meaning == meaning::unknown && limit.role == meaning::capacity;
            if ((is_own || limit.meaning == meaning::capacity) && limit.kind == column.kind &&
                !limit.kind.empty()) {
                limit.set_meaning(meaning::capacity, subject::vehicles);
                limit.unit = is_own ? unit_for(limit, title_parts(limit.title).unit) : limit.unit;
                is_limited = true;
            }
        }
        if (is_limited && column.meaning == meaning::unknown) {
            column.set_meaning(column.role == meaning::pickup ? meaning::pickup : meaning::demand,
                               subject::stops);
            column.unit = unit_for(column, title_parts(column.title).unit);
        }
    }
}

/// Without a unit in its title, a column of loads has that of its cells. Then each of them needs one.
inline void settle_load_units(sheet& table) {
    for (sheet_column& column : table.columns()) {
        if (column.content != content::load || column.unit != nullptr) {
            continue;
        }
        std::string_view bare;
        for (const std::string_view cell : table.values(column)) {
            const auto [number, suffix] = split_quantity(cell);
            bare = suffix.empty() && rough_number(number) != 0 ? cell : bare;
            if (!suffix.empty() && column.unit == nullptr) {
                column.unit = unit_for(column, suffix);
                const std::string kind =
                    column.unit != nullptr ? load_kind_of(column.unit) : load_kind_of(key_of(suffix));
                column.kind =
                    (column.kind.empty() || column.kind == "QUANTITY") && !kind.empty() ? kind : column.kind;
            }
        }
        if (column.unit != nullptr && !bare.empty()) {
            table.fail(bare, "% has no unit, but other cells of % have one; say which it is, as in %",
                       {excerpt(bare), column.quoted,
                        column.flag_in(
                            measures(column.unit, dimension::mass) ? "kg" : std::string(column.unit->name))});
        }
    }
}

class load_matcher {
public:
    load_matcher(sheet& stops, sheet* fleet) : stops_(&stops), fleet_(fleet) {}

    /// The kinds of load that have a capacity. The columns of the others become notes. `plain` is a capacity
    /// that does not say what it is of, in the unit `plain_unit` if that is known.
    std::vector<load_source> match(const std::vector<load_capacity>& named, std::optional<double> plain,
                                   const unit* plain_unit) {
        collect();
        for (const load_capacity& each : named) {
            load_called(each.title).capacity = each.capacity;
        }
        if (fleet_ != nullptr) {
            match_fleet();
        }
        if (plain && (named.empty() ||
                      !std::ranges::all_of(loads_, [](auto& load) { return load.capacity.has_value(); }))) {
            apply(*plain, plain_unit);
        }
        std::vector<load_source> limited;
        std::ranges::copy_if(loads_, std::back_inserter(limited), &load_source::is_limited);
        for (const load_source& load : loads_) {
            if (!load.is_limited()) {
                make_note(load, !limited.empty());
            } else if (load.limit != nullptr) {
                require_one_unit(load);
            }
        }
        return limited;
    }

private:
    /// Whether `load` can be of this kind and in this unit. Either may be unknown.
    static bool suits(const load_source& load, const std::string& kind, const unit* measure) {
        const std::string& own = load.column().kind;
        return (own == kind || own.empty() || kind.empty()) &&
               (load.measure() == nullptr || measure == nullptr ||
                load.measure()->dimension == measure->dimension);
    }

    /// The one load among those that are `free` that something of a `kind` is for, or null. Of several it is
    /// the one that the user has named, or else the one of just that kind.
    template <class Predicate>
    load_source* only_load(const std::string& kind, const unit* measure, const std::string& what,
                           const Predicate& is_free) {
        std::vector<load_source*> found;
        int best = 0;
        for (load_source& load : loads_) {
            const int rank = load.column().is_told ? 3 : (load.column().kind == kind ? 2 : 1);
            if (is_free(load) && suits(load, kind, measure) && rank >= best) {
                found.resize(rank > std::exchange(best, rank) ? 0 : found.size());
                found.push_back(&load);
            }
        }
        if (found.size() > 1) {
            const sheet_column& first = found[0]->column();
            stops_->fail(first.place,
                         first.is_told
                             ? "% may be for % or for %; give each load a capacity of its own, as in %"
                             : "% may be for % or for %; say which, as in %",
                         {what, first.quoted, found[1]->column().quoted,
                          first.is_told ? capacity_flag(first) : first.flag_in()});
        }
        return found.empty() ? nullptr : found[0];
    }

    static std::string capacity_flag(const sheet_column& column) {
        return "--capacity " + shell_word(column.handle + "=LOAD");
    }

    /// The loads, in a fixed order of their kinds: the first is the plan's column 'load'.
    void collect() {
        const auto rank = [](const load_source& load) {
            const std::string& kind = load.column().kind;
            const auto listed =
                std::ranges::find_if(load_kinds, [&](auto words) { return is_among(kind, words); });
            return load.column().is_told ? -2 : (kind.empty() ? -1 : listed - load_kinds.begin());
        };
        for (sheet_column* const demand : stops_->find_all(meaning::demand)) {
            if (!stops_->values(*demand).empty() || stops_->find_all(meaning::demand).size() == 1) {
                loads_.insert(std::ranges::upper_bound(loads_, rank({demand}), {}, rank), {demand});
            }
        }
        for (sheet_column* const pickup : stops_->find_all(meaning::pickup)) {
            const auto is_free = [](const load_source& load) { return load.pickup == nullptr; };
            if (load_source* const load = only_load(pickup->kind, pickup->unit, pickup->quoted, is_free)) {
                load->pickup = pickup;
            } else {
                loads_.push_back({.pickup = pickup});
            }
        }
    }

    load_source& load_called(const std::string& title) {
        for (const bool is_title : {true, false}) {
            for (load_source& load : loads_) {
                if (is_title
                        ? is_called(load.column().title, title, subject::stops)
                        : load.column().kind == read_load_title(title_parts(title), subject::stops).kind) {
                    return load;
                }
            }
        }
        stops_->fail(stops_->header().text, "--capacity names %, but the table has no such column of loads",
                     {excerpt(title)});
    }

    /// Capacities go to the loads of their kind first. One that is left over goes to a load that is.
    void match_fleet() {
        std::vector<sheet_column*> left = fleet_->find_all(meaning::capacity);
        for (const bool is_exact : {true, false}) {
            std::erase_if(left, [&](sheet_column* limit) {
                load_source* const load = only_load(
                    limit->kind, limit->unit, "the fleet's " + limit->quoted, [&](const load_source& each) {
                        return each.limit == nullptr &&
                               (!is_exact || (each.column().kind == limit->kind && !limit->kind.empty()));
                    });
                if (load != nullptr) {
                    load->limit = limit;
                }
                return load != nullptr;
            });
        }
        for (sheet_column* const limit : left) {
            for (const load_source& load : loads_) {
                if (!load.is_limited() || suits(load, limit->kind, limit->unit)) {
                    fleet_->fail(limit->place,
                                 "it is not clear whether % limits %; if not, say %; if so, say % %",
                                 {limit->quoted, load.column().quoted, limit->flag("note"),
                                  limit->flag_in("units"), load.column().flag_in("units")});
                }
            }
            fleet_->warn(limit->place, "the stops have no load for the capacity %, so it is only a note",
                         {limit->quoted});
            limit->set_meaning(meaning::note, subject::vehicles);
        }
    }

    /// Beside a fleet's capacities, a plain one fills their gaps.
    void apply(double capacity, const unit* measure) {
        const bool has_limits = std::ranges::any_of(loads_, [](auto& load) { return load.limit != nullptr; });
        load_source* const load =
            only_load(load_kind_of(measure), measure, "the capacity", [&](const load_source& each) {
                return !each.capacity &&
                       (!has_limits ||
                        (each.limit != nullptr && fleet_->values(*each.limit).size() < fleet_->rows()));
            });
        if (load == nullptr) {
            stops_->fail(stops_->header().text,
                         has_limits ? "the fleet gives each vehicle its capacity; leave the other capacity "
                                      "out, or say what it is for with --capacity TITLE=LOAD"
                                    : "a capacity is given, but the table has no column 'demand' for it; say "
                                      "which holds the loads with --column TITLE=demand");
        }
        if (!has_limits && load->pickup != nullptr && load->pickup->unit != nullptr &&
            load->pickup->unit != load->measure() && measure == nullptr) {
            stops_->fail(load->pickup->place, "% and % have different units; give the capacity in %, as in %",
                         {load->column().quoted, load->pickup->quoted, std::string(load->measure()->name),
                          capacity_flag(load->column())});
        }
        load->capacity = converted(capacity, measure, load->measure());
    }

    /// A weight may be a mere note. A demand is not.
    void make_note(const load_source& load, bool has_others) {
        const sheet_column& column = load.column();
        const bool is_demand = column.kind.empty() || has_word_among(words_of(column.title), "DEMAND");
        if (!stops_->values(column).empty() &&
            (column.is_told || (is_demand && !has_others && fleet_ == nullptr))) {
            stops_->fail(column.place,
                         "the table has the demands %, so the vehicles' capacity must be given: %, or a "
                         "column of --fleet",
                         {column.quoted, has_others ? capacity_flag(column) : "--capacity"});
        }
        stops_->warn(column.place,
                     "nothing limits the load %, so it is only a note; to limit it, give %, or a column of "
                     "it in --fleet",
                     {column.quoted, capacity_flag(column)});
        for (sheet_column* const each : {load.demand, load.pickup}) {
            if (each != nullptr) {
                each->set_meaning(meaning::note, subject::stops);
            }
        }
    }

    static double largest(const sheet& table, const sheet_column& column) {
        double most = 0;
        for (const std::string_view cell : table.values(column)) {
            most = means_unlimited(cell)
                       ? most
                       : std::max(most, table.amount(cell, &column, 0, column.unit, -routing::unlimited));
        }
        return most;
    }

    /// Where only one side has a unit, the other has it too. Tonnes beside kilograms would show in the sizes.
    void require_one_unit(const load_source& load) const {
        constexpr double thousand = 1000;
        const double most = largest(*stops_, load.column());
        const double room = largest(*fleet_, *load.limit);
        // Beside 12 pallets or cubic meters, a plain 3500 is more likely the payload.
        constexpr double least_payload = 500;
        constexpr double many = 20;
        if (load.limit->kind.empty() && !load.limit->is_told && !load.column().kind.empty() &&
            load.column().kind != "WEIGHT" && most > 0 && room >= std::max(least_payload, many * most)) {
            fleet_->fail(
                load.limit->place, "% may be a weight; if it limits %, say %; if not, say %",
                {load.limit->quoted, load.column().quoted, load.limit->flag_in(), load.limit->flag("note")});
        }
        if ((load.limit->unit == nullptr) != (load.measure() == nullptr) && most > 0 && room > 0 &&
            (room < most || room >= thousand * most)) {
            const bool stops_lack_it = load.measure() == nullptr;
            const sheet_column& bare = stops_lack_it ? load.column() : *load.limit;
            const sheet_column& other = stops_lack_it ? *load.limit : load.column();
            const bool is_mass = measures(stops_lack_it ? other.unit : load.measure(), dimension::mass);
            const bool is_small = stops_lack_it == (room < most);
            (stops_lack_it ? stops_ : fleet_)
                ->fail(bare.place,
                       "% has no unit, and its numbers do not suit that of %; say which it has, as in %",
                       {bare.quoted, other.quoted,
                        bare.flag_in(is_mass ? (is_small ? "kg" : "t") : (is_small ? "l" : "m3"))});
        }
    }

    sheet* stops_;
    sheet* fleet_;
    std::vector<load_source> loads_;
};

/// Whether a column such as "Type" says that a row's load is collected.
inline bool is_typed_pickup(sheet& stops, std::size_t row) {
    return std::ranges::any_of(stops.find_all(meaning::type), [&](const sheet_column* column) {
        return is_among(key_of(stops.cell(row, column)), pickup_words);
    });
}

/// The demands and pickups of each node. A demand may be negative only at the end of a shipment.
inline routing::load_kind read_load(sheet& stops, const node_order& order, const load_source& source,
                                    bool has_shipments) {
    routing::load_kind load{.name = source.name(), .capacity = source.capacity.value_or(routing::unlimited)};
    const double least = has_shipments ? -routing::detail::largest_amount : 0;
    bool has_pickups = source.pickup != nullptr;
    for (int node = 0; node < order.nodes(); ++node) {
        const std::size_t row = order.row_of[node];
        const std::string_view cell = stops.cell(row, source.demand);
        // An empty cell is no load, but these stand for one that is not known.
        if (!order.is_depot(node) && is_among(upper_case(cell), "NA N/A NULL") &&
            stops.cell(row, source.pickup).empty()) {
            stops.refuse_cell(cell, *source.demand, "a number");
        }
        double demand = stops.amount(cell, source.demand, 0, source.measure(), least);
        double pickup = stops.amount(stops.cell(row, source.pickup), source.pickup, 0, source.measure());
        if (demand > 0 && pickup == 0 && is_typed_pickup(stops, row)) {
            std::swap(demand, pickup);
            has_pickups = true;
        }
        load.demands.push_back(demand);
        load.pickups.push_back(pickup);
    }
    load.pickups.resize(has_pickups ? load.pickups.size() : 0);
    return load;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
