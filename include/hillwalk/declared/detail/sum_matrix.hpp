#pragma once

#include <hillwalk/declared/detail/packed_lists.hpp>
#include <hillwalk/declared/terms/addends.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk::detail {

// What is known of the amounts of all addends. It tells how large the rounding errors of their sums can be.
class addend_range {
public:
    [[nodiscard]] double largest() const { return largest_; }
    // No sum but 0 is smaller in size than this. It is 0 if amounts can cancel.
    [[nodiscard]] double least_sum() const { return std::clamp(least_, 0.0, largest_); }
    [[nodiscard]] bool whole() const { return whole_; }

protected:
    void take_in(const addend& each) {
        if (!std::isfinite(each.amount)) {
            refuse_numbered("what item ", each.item, " adds is not finite");
        }
        largest_ = std::max(largest_, std::abs(each.amount));
        least_ = each.amount != 0 ? std::min(least_, each.amount) : least_;
        whole_ = whole_ && each.amount == std::floor(each.amount);
    }

private:
    double largest_ = 0;
    double least_ = HUGE_VAL; // Of the amounts that are not 0.
    bool whole_ = true;
};

// The addends of a term on sums, by item and value for deltas, and by row for everything else.
class sum_matrix : public addend_range {
public:
    struct column_entry {
        int row;
        double amount;
    };
    struct row_entry {
        int item;
        int value;
        double amount;
    };

    // The list is in the order of items and values. Reals count as having the one value 1.
    void build(addend_list list, int items, int values) {
        values_ = values;
        rows_ = std::max(0, list.rows);
        for (const addend& each : list.all) {
            take_in(each);
            rows_ = std::max(rows_, each.row + 1);
        }
        merge_repeats(list.all);
        columns_.fill(static_cast<std::size_t>(items) * values, [&](auto add) {
            for (const addend& each : list.all) {
                if (each.amount != 0) {
                    add(key(each.item, each.value), {each.row, each.amount});
                }
            }
        });
        by_row_.fill(rows_, [&](auto add) {
            for (const addend& each : list.all) {
                if (each.amount != 0) {
                    add(each.row, {each.item, each.value, each.amount});
                }
            }
        });
    }

    [[nodiscard]] int rows() const { return rows_; }
    // No row stands in it twice.
    [[nodiscard]] std::span<const column_entry> column(int item, int value) const {
        return columns_[key(item, value)];
    }
    [[nodiscard]] std::span<const row_entry> row(int index) const { return by_row_[index]; }

private:
    [[nodiscard]] std::size_t key(int item, int value) const {
        return (static_cast<std::size_t>(item) * values_) + value;
    }

    // Where an item and value name a row twice, the first addend takes over the second's amount.
    void merge_repeats(std::vector<addend>& all) const {
        std::vector<addend*> latest(rows_);
        for (addend& each : all) {
            addend*& earlier = latest[each.row];
            if (earlier != nullptr && earlier->item == each.item && earlier->value == each.value) {
                earlier->amount += std::exchange(each.amount, 0);
            } else {
                earlier = &each;
            }
        }
    }

    packed_lists<column_entry> columns_;
    packed_lists<row_entry> by_row_;
    int rows_ = 0;
    int values_ = 0;
};

} // namespace hillwalk::detail
