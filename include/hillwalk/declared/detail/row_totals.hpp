#pragma once

#include <cassert>
#include <cstddef>
#include <vector>

// Where a solution keeps what a term's rows amount to. Terms read the weights there, and record their
// changes.
namespace hillwalk::detail {

inline constexpr double heaviest_weight = 0x1p26;

// Of an objective, whose rows all weigh 1 and need not be told apart.
struct objective_rows {
    static constexpr bool tracks_rows = false;
    static constexpr double scale = 1;
    double total = 0;

    void clear(int /*rows*/) { total = 0; }
    static constexpr double weight(int /*row*/) { return 1; }
    void record(int /*row*/, double before, double after) { total += after - before; }
};

// Of a constraint: a weight for each row, and a list of those that are broken.
struct constraint_rows {
    struct entry {
        int row;
        double amount;
    };

    static constexpr bool tracks_rows = true;
    static constexpr int unlisted = -1;
    double total = 0; // With the rows' weights, but without the scale.
    double scale = 1; // The weight of the whole constraint.
    std::vector<entry> broken;
    std::vector<double> weights;
    std::vector<int> places; // Of each row in `broken`.

    // Keeps the weights.
    void clear(int rows) {
        total = 0;
        broken.clear();
        weights.resize(rows, 1);
        places.assign(rows, unlisted);
    }

    [[nodiscard]] double weight(int row) const { return weights[row]; }

    void record(int row, double before, double after) {
        assert(!(after < 0) && "a constraint's amount must not be negative");
        if (before != after) {
            total += weights[row] * (after - before);
            relist(row, after);
        }
    }

private:
    void relist(int row, double amount) {
        int& place = places[row];
        if (amount != 0 && place == unlisted) {
            place = static_cast<int>(broken.size());
            broken.push_back({row, amount});
        } else if (amount != 0) {
            broken[place].amount = amount;
        } else if (place != unlisted) {
            places[broken.back().row] = place;
            broken[place] = broken.back();
            broken.pop_back();
            place = unlisted;
            // Rounding errors must not leave a penalty on a feasible solution.
            total = broken.empty() ? 0 : total;
        }
    }
};

// Whether the weights fit a term of so many rows. Those of another problem's solution may not.
inline bool has_rows(const objective_rows& /*rows*/, int /*count*/) {
    return true;
}

inline bool has_rows(const constraint_rows& rows, int count) {
    return std::ssize(rows.weights) == count;
}

} // namespace hillwalk::detail
