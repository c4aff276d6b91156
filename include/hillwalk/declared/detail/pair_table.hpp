#pragma once

#include <hillwalk/declared/detail/pair_graph.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace hillwalk::detail {

// Makes the delta of a term on pairs a look-up. A solution keeps a table of what each item's pairs would
// amount to at each of its values, if the other items stayed as they are. This class knows how to keep such
// tables.
class pair_table {
public:
    using link = pair_graph::link;
    using entries = std::vector<double>;

    // Stays inactive where a table would be too large, too slow to update, or spoilt by an infinity.
    template <class Function>
    void plan(int items, int values, const Function& function) {
        constexpr std::int64_t most_entries = 1 << 24;
        constexpr int most_dense_values = 256;
        values_ = values;
        if (values < 2 || std::int64_t{items} * values > most_entries ||
            std::int64_t{values} * values > most_entries) {
            return;
        }
        const double same = function(0, 0);
        const double different = function(0, 1);
        bonus_ = same - different;
        bool finite = true;
        diagonal_ = true;
        for (int first = 0; first < values; ++first) {
            for (int second = 0; second < values; ++second) {
                const double amount = function(first, second);
                finite = finite && std::isfinite(amount);
                diagonal_ = diagonal_ && amount == (first == second ? same : different);
            }
        }
        active_ = finite && (diagonal_ || values <= most_dense_values);
        if (active_ && (!diagonal_ || values == 2)) {
            for (int index = 0; index < 2 * values * values; ++index) {
                const int other = index / values % values;
                const int own = index % values;
                amounts_.push_back(index < values * values ? function(own, other) : function(other, own));
            }
        }
    }

    [[nodiscard]] bool active() const { return active_; }
    // Whether only the equality of the two values matters.
    [[nodiscard]] bool diagonal() const { return active_ && diagonal_; }

    // With two values, one entry for each item will do: the difference between them.
    template <bool Binary>
    [[nodiscard]] entries empty_table(int items) const {
        return entries(static_cast<std::size_t>(items) * (Binary ? 1 : values_));
    }

    template <bool Binary>
    [[nodiscard]] double delta(const entries& table, int item, int from, int to) const {
        if constexpr (Binary) {
            return (to - from) * table[item];
        } else {
            const double* own = &table[static_cast<std::size_t>(item) * values_];
            return own[to] - own[from];
        }
    }

    // Adds what an item at `value` means for the other end of one of its links.
    template <bool Binary>
    void add(entries& table, const link& to_other, int value, double weight) const {
        if constexpr (Binary) {
            const double* amounts = amounts_for(to_other, value);
            table[to_other.other] += weight * (amounts[1] - amounts[0]);
        } else if (diagonal_) {
            entries_of(table, to_other)[value] += weight * bonus_;
        } else {
            add_difference(entries_of(table, to_other), amounts_for(to_other, value), nullptr, weight);
        }
    }

    // Tells the other ends of an item's links that it has changed its value.
    template <bool Binary>
    void update(entries& table, std::span<const link> links, int from, int to, const auto& rows) const {
        const auto weight = [&](const link& each) { return each.factor * rows.weight(each.row()); };
        if constexpr (Binary) {
            const double turn = (to - from) * (amounts_[0] - amounts_[1] - amounts_[2] + amounts_[3]);
            for (const link& each : links) {
                table[each.other] += weight(each) * turn;
            }
        } else if (diagonal_) {
            const double bonus = bonus_;
            for (const link& each : links) {
                double* others = entries_of(table, each);
                const double amount = weight(each) * bonus;
                others[from] -= amount;
                others[to] += amount;
            }
        } else {
            for (const link& each : links) {
                add_difference(entries_of(table, each), amounts_for(each, to), amounts_for(each, from),
                               weight(each));
            }
        }
    }

private:
    double* entries_of(entries& table, const link& to_other) const {
        return &table[static_cast<std::size_t>(to_other.other) * values_];
    }

    // For each value of the link's other end, with this end at `value`.
    [[nodiscard]] const double* amounts_for(const link& to_other, int value) const {
        return &amounts_[static_cast<std::size_t>((to_other.is_second() ? 0 : values_) + value) * values_];
    }

    void add_difference(double* into, const double* plus, const double* minus, double weight) const {
        const int count = values_;
        for (int value = 0; value < count; ++value) {
            into[value] += weight * (plus[value] - (minus != nullptr ? minus[value] : 0));
        }
    }

    std::vector<double> amounts_; // The function by second and first value, and then by first and second.
    double bonus_ = 0;            // Of equal values over different ones.
    int values_ = 0;
    bool diagonal_ = false;
    bool active_ = false;
};

} // namespace hillwalk::detail
