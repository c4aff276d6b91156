#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/term.hpp>

#include <cstdint>
#include <utility>
#include <vector>

// The ways to say what each item adds to the rows of a `sums`.

namespace hillwalk {

/// Says what the items add to a `sums`, for an assignment or `lists`: a row is a group, to which each of its
/// items adds its size.
template <std::copy_constructible Sizes>
struct group_loads {
    /// One number for all items, a list `sizes[item]`, a table `sizes[item][group]`, or a function
    /// `sizes(item, group)`.
    Sizes sizes;
};

/// Says what the items add to a `sums`, for a subset or reals: a coefficient times the item's value, as in a
/// linear program.
template <std::copy_constructible Matrix>
struct coefficients {
    Matrix matrix; ///< A table `matrix[row][item]`.
};

/// Says what the items add to a `sums`, by any rule. It is not for reals.
template <std::copy_constructible Function>
struct contributions {
    /// How many rows there are.
    int rows;
    /// `function(item, value, add)` calls `add(row, amount)` for each row that the item adds to while it has
    /// that value. It is asked once for each item and value.
    Function function;
};

namespace detail {

// While the item has the value, it adds the amount to the row. Of reals, it adds the amount times its value.
struct addend {
    int item;
    int value;
    int row;
    double amount;
};

struct addend_list {
    static constexpr int unknown = -1;

    std::vector<addend> all;
    int rows = unknown;

    void add(int item, int value, std::int64_t row, double amount) {
        check_index(row, rows == unknown ? INT32_MAX : rows, "row", "item", item);
        all.push_back({item, value, static_cast<int>(row), amount});
    }
};

template <class Matrix, class Encoding>
void list_addends(const coefficients<Matrix>& given, const Encoding& encoding, addend_list& list) {
    static_assert(quantitative<Encoding>,
                  "hillwalk: coefficients are for a subset or reals; use group_loads or contributions");
    list.rows = static_cast<int>(std::ssize(given.matrix));
    check_table(given.matrix, list.rows, "row", encoding.size(), "item");
    for (int item = 0; item < encoding.size(); ++item) {
        for (int row = 0; row < list.rows; ++row) {
            list.add(item, 1, row, static_cast<double>(given.matrix[row][item]));
        }
    }
}

template <class Function, class Encoding>
void list_addends(const contributions<Function>& given, const Encoding& encoding, addend_list& list) {
    static_assert(discrete<Encoding>, "hillwalk: contributions are not for reals; use coefficients");
    if (given.rows < 0) {
        refuse_numbered("it cannot have ", given.rows, " rows");
    }
    list.rows = given.rows;
    for (int item = 0; item < encoding.size(); ++item) {
        for (int value = 0; value < known_values(encoding); ++value) {
            given.function(item, value,
                           [&](std::int64_t row, double amount = 1) { list.add(item, value, row, amount); });
        }
    }
}

// A plain list with an entry for each item: its amount in the one row, or else its rows.
template <class List, class Encoding>
void list_addends(const List& given, const Encoding& encoding, addend_list& list) {
    static_assert(quantitative<Encoding>,
                  "hillwalk: on this encoding, sums needs group_loads or contributions");
    check_size(std::ssize(given), encoding.size(), number_list<List> ? "amounts" : "lists of rows", "item");
    list.rows = number_list<List> ? 1 : list.rows;
    for (int item = 0; item < encoding.size(); ++item) {
        if constexpr (number_list<List>) {
            list.add(item, 1, 0, static_cast<double>(given[item]));
        } else {
            for (const auto& entry : given[item]) {
                if constexpr (std::is_arithmetic_v<std::remove_cvref_t<decltype(entry)>>) {
                    static_assert(std::integral<std::remove_cvref_t<decltype(entry)>>,
                                  "hillwalk: a list of rows holds whole numbers; wrap a matrix in "
                                  "hillwalk::coefficients");
                    list.add(item, 1, entry, 1);
                } else {
                    const auto& [row, amount] = entry;
                    list.add(item, 1, row, static_cast<double>(amount));
                }
            }
        }
    }
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
