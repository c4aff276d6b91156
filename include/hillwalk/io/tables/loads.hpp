#pragma once

#include <hillwalk/io/tables/depots.hpp>
#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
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

    HILLWALK_LAZY [[nodiscard]] std::string name() const {
        std::string kind = column().kind.empty() ? "load" : lower_case(column().kind);
        return measure() == nullptr ? kind : kind + " (" + std::string(measure()->name) + ')';
    }
};

/// A capacity that does not say what it is of: --capacity, or a line above the titles.
struct plain_capacity {
    std::optional<double> value{};
    const detail::unit* unit = nullptr;
};

class load_matcher {
public:
    load_matcher(sheet& stops, sheet* fleet) : stops_(&stops), fleet_(fleet) {}

    /// The kinds of load that have a capacity. The columns of the others become notes, with a warning.
    HILLWALK_LAZY std::vector<load_source> match(const std::vector<load_capacity>& named,
                                                 plain_capacity plain) {
        adopt_unknown_columns(named);
        collect();
        for (const load_capacity& each : named) {
            load_called(each.title).capacity = each.capacity;
        }
        match_fleet();
        if (plain.value) {
            apply(plain);
        }
        require_a_capacity();
        std::vector<load_source> limited;
        for (const load_source& load : loads_) {
            if (load.is_limited()) {
                limited.push_back(load);
            }
        }
        for (const load_source& load : loads_) {
            if (!load.is_limited()) {
                drop(load, limited);
            }
        }
        for (const load_source& load : limited) {
            report_units(load);
        }
        return limited;
    }

private:
    HILLWALK_LAZY static bool can_be_the_same(const unit* one, const unit* other) {
        return one == nullptr || other == nullptr || one->dimension == other->dimension;
    }

    /// A capacity of barrels shows that the stops' column "Barrels" is a load.
    HILLWALK_LAZY void adopt_unknown_columns(const std::vector<load_capacity>& named) {
        for (sheet_column& column : stops_->columns()) {
            if (column.meaning != meaning::unknown) {
                continue;
            }
            const title_parts title(column.title);
            const std::string kind = load_kind_of(title);
            const auto is_limit = [&](const sheet_column& other) {
                return other.meaning == meaning::capacity && other.kind == kind && !kind.empty();
            };
            const auto is_named = [&](const load_capacity& each) {
                return is_called(column.title, each.title);
            };
            const bool is_limited = std::any_of(named.begin(), named.end(), is_named) ||
                                    (fleet_ != nullptr && std::any_of(fleet_->columns().begin(),
                                                                      fleet_->columns().end(), is_limit));
            const meaning role =
                has_word_among(title.words, pickup_words) ? meaning::pickup : meaning::demand;
            const auto is_rival = [&](const sheet_column& other) {
                return other.meaning == role && other.kind == kind;
            };
            if (is_limited && std::none_of(stops_->columns().begin(), stops_->columns().end(), is_rival)) {
                column.meaning = role;
                column.kind = kind;
                column.unit = unit_for(role, subject::stops, title);
            }
        }
    }

    /// The loads, the likeliest first: what the user has named, "demand", and then as in `load_kinds`.
    HILLWALK_LAZY void collect() {
        const auto rank = [](const sheet_column& column) {
            const bool says_demand = column.kind.empty() || (column.certainty == certainty::plain &&
                                                             !key_of(column.title).starts_with("QUANTITY"));
            return column.certainty == certainty::told ? 0
                                                       : (says_demand ? 1 : 2 + load_kind_index(column.kind));
        };
        std::vector<sheet_column*> pickups;
        for (sheet_column& column : stops_->columns()) {
            if (column.meaning == meaning::pickup) {
                pickups.push_back(&column);
            } else if (column.meaning == meaning::demand) {
                const auto is_later = [&](const load_source& load) {
                    return rank(*load.demand) > rank(column);
                };
                loads_.insert(std::find_if(loads_.begin(), loads_.end(), is_later), {&column});
            }
        }
        for (sheet_column* const pickup : pickups) {
            auto found = std::find_if(loads_.begin(), loads_.end(), [&](const load_source& load) {
                return load.column().kind == pickup->kind;
            });
            const bool is_vague = pickup->kind.empty() || pickup->certainty >= certainty::plain ||
                                  (!loads_.empty() && loads_[0].column().kind.empty());
            if (found == loads_.end() && pickups.size() == 1 && is_vague) {
                found = loads_.begin();
            }
            if (found == loads_.end() || !can_be_the_same(found->measure(), pickup->unit)) {
                loads_.push_back({.pickup = pickup});
            } else {
                found->pickup = pickup;
            }
        }
    }

    HILLWALK_LAZY load_source& load_called(const std::string& title) {
        for (load_source& load : loads_) {
            if (is_called(load.column().title, title)) {
                return load;
            }
        }
        for (load_source& load : loads_) {
            if (load.column().kind == load_kind_of(title_parts(title))) {
                return load;
            }
        }
        stops_->fail(stops_->header().text, "--capacity names %, but the table has no such column of loads",
                     {excerpt(title)});
    }

    /// Capacities go to the loads of their kind first. One that is left over goes to a load that is.
    HILLWALK_LAZY void match_fleet() {
        for (const bool is_exact : {true, false}) {
            for (std::size_t index = 0; fleet_ != nullptr && index < fleet_->columns().size(); ++index) {
                sheet_column& limit = fleet_->columns()[index];
                const auto has_it = [&](const load_source& load) { return load.limit == &limit; };
                if (limit.meaning != meaning::capacity || std::any_of(loads_.begin(), loads_.end(), has_it)) {
                    continue;
                }
                const auto suits = [&](const load_source& load) {
                    const std::string& kind = load.column().kind;
                    return load.limit == nullptr && can_be_the_same(load.measure(), limit.unit) &&
                           (is_exact ? kind == limit.kind : kind.empty() || limit.kind.empty());
                };
                if (const auto found = std::find_if(loads_.begin(), loads_.end(), suits);
                    found != loads_.end()) {
                    found->limit = &limit;
                } else if (!is_exact) {
                    fleet_->warn(
                        limit.place,
                        "the capacity % limits nothing, since the stops have no load of that kind; if "
                        "one of their columns is, say --column \"TITLE=demand (%)\"",
                        {limit.quoted, limit.unit != nullptr
                                           ? std::string(limit.unit->name)
                                           : lower_case(limit.kind.empty() ? "UNIT" : limit.kind)});
                    limit.meaning = meaning::note;
                }
            }
        }
    }

    /// Of several columns, a capacity is meant for one whose every load fits it.
    HILLWALK_LAZY void apply(plain_capacity plain) {
        if (loads_.empty()) {
            stops_->fail(stops_->header().text,
                         "a capacity is given, but the table has no column 'demand'; say "
                         "which holds the loads with --column TITLE=demand");
        }
        load_source* chosen = nullptr;
        for (load_source& load : loads_) {
            const double capacity = converted(*plain.value, plain.unit, load.measure());
            const auto fits = [&](std::string_view cell) {
                return rough_number(split_quantity(cell).number) <= capacity;
            };
            if (load.is_limited() || !can_be_the_same(plain.unit, load.measure())) {
                continue;
            }
            const bool is_stated = load.column().certainty == certainty::told || load.column().kind.empty();
            chosen = chosen == nullptr ? &load : chosen;
            if (is_stated || stops_->all_cells(load.column(), fits)) {
                chosen = &load;
                break;
            }
        }
        // Beside a fleet's capacities, it fills their gaps.
        chosen = loads_[0].limit != nullptr || chosen == nullptr ? loads_.data() : chosen;
        if (!can_be_the_same(plain.unit, chosen->measure())) {
            stops_->fail({}, "the capacity is in %, but % is not",
                         {std::string(plain.unit->name), chosen->column().quoted});
        }
        chosen->capacity = chosen->capacity.value_or(converted(*plain.value, plain.unit, chosen->measure()));
    }

    /// A weight may be a mere note in a table for one tour. A demand is not.
    HILLWALK_LAZY void require_a_capacity() const {
        const bool has_one =
            std::any_of(loads_.begin(), loads_.end(), [](auto& load) { return load.is_limited(); });
        for (const load_source& load : loads_) {
            const certainty sure = load.column().certainty;
            if (sure == certainty::told && !load.is_limited() && has_one) {
                stops_->fail(load.column().place,
                             "the load % needs a capacity of its own: --capacity \"%=LOAD\"",
                             {load.column().quoted, printable(load.column().title)});
            }
            if (sure >= certainty::plain && !has_one && fleet_ == nullptr) {
                stops_->fail(load.column().place,
                             "the table has demands, so the vehicles' capacity must be given: "
                             "--capacity, or a column of --fleet");
            }
        }
    }

    HILLWALK_LAZY void drop(const load_source& load, const std::vector<load_source>& limited) {
        const sheet_column& column = load.column();
        if (limited.empty()) {
            stops_->warn(column.place,
                         "the column % looks like a load, but nothing limits it; give --capacity, "
                         "or a column 'capacity' in --fleet",
                         {column.quoted});
        } else {
            stops_->warn(
                column.place,
                "took % for the load, and % is not limited; to take that instead, say %; to limit both, "
                "add --capacity \"%=LOAD\", or a column of it to --fleet",
                {limited[0].column().quoted, column.quoted, column.flag("demand"), printable(column.title)});
        }
        for (sheet_column* const each : {load.demand, load.pickup}) {
            if (each != nullptr) {
                each->meaning = meaning::note;
            }
        }
    }

    HILLWALK_LAZY void report_units(const load_source& load) {
        const unit* const measure = load.measure();
        if (load.limit != nullptr && load.capacity) {
            fleet_->warn(load.limit->place, "the column % counts, and --capacity is only for its empty cells",
                         {load.limit->quoted});
        }
        if (load.demand != nullptr && load.pickup != nullptr && load.pickup->unit != nullptr &&
            load.pickup->unit != measure && load.limit == nullptr) {
            stops_->warn(load.pickup->place, "converted % to %, and took the capacity to be in % too",
                         {load.pickup->quoted, std::string(measure->name), std::string(measure->name)});
        }
        if (load.limit != nullptr && (load.limit->unit == nullptr) != (measure == nullptr)) {
            const bool stops_lack_it = measure == nullptr;
            const sheet_column& bare = stops_lack_it ? load.column() : *load.limit;
            const std::string name((stops_lack_it ? load.limit->unit : measure)->name);
            sheet& table = stops_lack_it ? *stops_ : *fleet_;
            table.warn(bare.place,
                       "the column % has no unit, and is taken to be in % as % is; if it is not, say %",
                       {bare.quoted, name, (stops_lack_it ? *load.limit : load.column()).quoted,
                        bare.flag(table.name_of(bare) + " (UNIT)")});
        }
    }

    sheet* stops_;
    sheet* fleet_;
    std::vector<load_source> loads_;
};

/// Whether a column such as "Type" says that a row's load is collected.
HILLWALK_LAZY bool is_typed_pickup(sheet& stops, std::size_t row) {
    for (const sheet_column& column : stops.columns()) {
        if (column.meaning == meaning::type && is_among(key_of(stops.cell(row, &column)), pickup_words)) {
            return true;
        }
    }
    return false;
}

/// The demands and pickups of each node. A demand may be negative only at the end of a shipment.
HILLWALK_LAZY routing::load_kind read_load(sheet& stops, const node_order& order, const load_source& source,
                                           bool has_shipments) {
    routing::load_kind load{.name = source.name(), .capacity = source.capacity.value_or(routing::unlimited)};
    const double least = has_shipments ? -routing::detail::largest_amount : 0;
    bool has_pickups = source.pickup != nullptr;
    for (int node = 0; node < order.nodes(); ++node) {
        const std::size_t row = order.row_of[node];
        double demand =
            stops.amount(stops.cell(row, source.demand), source.demand, 0, source.measure(), least);
        double pickup = stops.amount(stops.cell(row, source.pickup), source.pickup, 0, source.measure());
        if (demand > 0 && pickup == 0 && is_typed_pickup(stops, row)) {
            std::swap(demand, pickup);
            has_pickups = true;
        }
        if (order.is_depot(node) && demand + pickup != 0) {
            stops.warn(stops.place(row), "ignored the depot's own demand");
            demand = pickup = 0;
        }
        load.demands.push_back(demand);
        load.pickups.push_back(pickup);
    }
    load.pickups.resize(has_pickups ? load.pickups.size() : 0);
    return load;
}

/// A customer with no load at all is more often a slip than a visit for nothing.
HILLWALK_LAZY void require_some_load(sheet& stops, std::size_t row, const std::vector<load_source>& sources) {
    bool has_any = false;
    const sheet_column* blank = nullptr;
    for (const load_source& source : sources) {
        const std::string_view demand = stops.cell(row, source.demand);
        if (is_among(upper_case(std::string(demand.substr(0, 5))), "NA N/A NULL")) {
            stops.refuse_cell(demand, *source.demand, "a number");
        }
        const bool has_one = !demand.empty() || !stops.cell(row, source.pickup).empty();
        has_any = has_any || has_one;
        blank = has_one || blank != nullptr ? blank : source.demand;
    }
    if (blank != nullptr && !has_any) {
        stops.fail(stops.place(row), "the row has no demand; write 0 if there is none");
    }
    if (blank != nullptr && is_among(blank->kind, "WEIGHT VOLUME")) {
        stops.warn(stops.place(row), "the row has no %, which is taken for 0", {blank->quoted});
    }
}

} // namespace hillwalk::io::detail
