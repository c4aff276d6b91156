#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/set_partitioning/columns.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// A local search with constraint weighting for set partitioning (after Umetani 2017).
//
// It works in ejection chains. A chain drops one column of a solution. Each step then draws a violated
// row, and adds, drops or swaps a column there if that lowers the reduced costs plus the weights of the
// violated rows. Otherwise that row's weight grows. So a missing or doubled customer travels from route to
// route, until all fits again or has become too dear. Unless it ends nearly as well as the best solution, it
// is undone. With reduced costs a customer is worth its price wherever it lies, so the weights can be small.
//
// The limit of a group counts as one more row, which can only be exceeded.
template <class Random>
class column_search {
public:
    // The problem must outlive it.
    HILLWALK_NOINLINE column_search(const columns& problem, const lagrangian_prices& prices)
        : problem_(problem), none_(problem.size()), group_prices_(prices.of_groups), gap_(-prices.bound),
          rows_(problem.rows + problem.limits.size()), reduced_(none_), adding_(none_),
          dropping_(none_ + 1, std::numeric_limits<double>::infinity()), shared_(none_ + 1), chosen_(none_),
          tabu_until_(none_ + 1) {
        list_columns_of_rows();
        for (int column = 0; column < none_; ++column) {
            adding_[column] = reduced_[column] = problem.reduced_cost(column, prices.of_rows);
        }
        for (int column = 0; column < problem.given; ++column) {
            gap_ += problem.costs[column];
            tolerance_ += 1e-12 * std::abs(problem.costs[column]);
            routes_ += problem.rows_of[column].size() > 1 ? 1 : 0;
        }
        for (int row = 0; row < std::ssize(rows_); ++row) {
            limited_ = limited_ || (is_group(row) && limit_of(row) < problem.rows);
            reweigh(row, first_weight * unit(), first_weight * unit());
            mark(row, !is_group(row));
        }
        for (int column = 0; column < problem.given; ++column) {
            flip(column);
        }
        flipped_.clear();
        change_ = 0;
    }

    // Whether the lower bound proves that there is no better solution.
    [[nodiscard]] bool is_optimal() const { return !(gap_ > 1000 * tolerance_); }

    // Takes so many steps, or stops early with true at a better solution. `chosen` then holds that.
    HILLWALK_NOINLINE bool advance(int steps, Random& random) {
        for (; steps > 0; --steps) {
            ++now_;
            if (violated_.empty() && change_ < -tolerance_) {
                gap_ += std::exchange(change_, 0);
                flipped_.clear();
                return true;
            }
            if (violated_.empty() || (now_ > patient_until_ && change_ + overuse_price() > margin * unit())) {
                begin_chain(random);
            } else {
                step(violated_[random.below(violated_.size())], random);
            }
        }
        return false;
    }

    // For each column, 1 or 0.
    [[nodiscard]] const std::vector<int>& chosen() const { return chosen_; }

private:
    // These four are in units of the gap to the lower bound, for each route.
    static constexpr double first_weight = 0.5;
    static constexpr double increment = 0.25;
    static constexpr double threshold = 2.5; // A solution so far above the best still starts the next chain.
    static constexpr double margin = 5;      // A chain that gets so far above it is given up.

    static constexpr int patience = 500; // The steps within which no chain is given up.
    static constexpr double decay = 0.7; // After a chain, of the weights that it has raised.
    static constexpr int tenure = 6;     // The most steps for which a column may not be flipped back.

    struct row_state {
        double under = 0;   // The weight if no chosen column has it.
        double over = 0;    // The weight of each one too many.
        int covers = 0;     // The chosen columns that have it.
        int owners = 0;     // The exclusive or of those, which is the column itself if there is one.
        int listed_at = -1; // In `violated_`.
        bool raised = false;
    };

    struct move {
        int added;
        int dropped;
        double delta;
    };

    [[nodiscard]] double unit() const { return gap_ / std::max(1, routes_); }
    [[nodiscard]] bool is_chosen(int column) const { return chosen_[column] != 0; }
    [[nodiscard]] bool is_group(int row) const { return row >= problem_.rows; }
    [[nodiscard]] int group_row(int column) const { return problem_.rows + problem_.groups[column]; }
    [[nodiscard]] int limit_of(int row) const { return problem_.limits[row - problem_.rows]; }
    [[nodiscard]] int excess(int row) const { return rows_[row].covers - limit_of(row); }
    [[nodiscard]] bool is_free(int column) const { return tabu_until_[column] <= now_; }

    void list_columns_of_rows() {
        std::vector<int>& starts = columns_of_.starts;
        starts.assign(problem_.rows + 1, 0);
        for (const int row : problem_.rows_of.values) {
            ++starts[row];
        }
        for (int row = 0; row < problem_.rows; ++row) {
            starts[row + 1] += starts[row];
        }
        columns_of_.values.resize(starts.back());
        for (int column = none_ - 1; column >= 0; --column) {
            for (const int row : problem_.rows_of[column]) {
                columns_of_.values[--starts[row]] = column;
            }
        }
    }

    void begin_chain(Random& random) {
        if (!violated_.empty() || change_ > threshold * unit()) {
            while (!flipped_.empty()) {
                flip(flipped_.back());
            }
        }
        flipped_.clear();
        for (const int row : raised_) {
            rows_[row].raised = false;
            reweigh(row, (decay - 1) * rows_[row].under, (decay - 1) * rows_[row].over);
        }
        raised_.clear();
        patient_until_ = now_ + patience;
        make({none_, rows_[random.below(problem_.rows)].owners, 0}, random);
    }

    void step(int row, Random& random) {
        move best{none_, none_, -tolerance_};
        const bool missing = rows_[row].covers == 0 && !is_group(row);
        if (missing) {
            for (const int column : columns_of_[row]) {
                try_adding(column, best);
            }
        } else if (is_group(row)) {
            try_dropping(member_of(row, random), best);
        } else {
            for (const int column : columns_of_[row]) {
                if (is_chosen(column)) {
                    try_dropping(column, best);
                }
            }
        }
        if (best.added != none_ || best.dropped != none_) {
            make(best, random);
            return;
        }
        reweigh(row, missing ? increment * unit() : 0, missing ? 0 : increment * unit());
        if (!std::exchange(rows_[row].raised, true)) {
            raised_.push_back(row);
        }
    }

    // The first chosen column of a group, from a random one on.
    int member_of(int row, Random& random) const {
        int column = random.below(none_);
        while (!is_chosen(column) || group_row(column) != row) {
            column = column + 1 < none_ ? column + 1 : 0;
        }
        return column;
    }

    // Alone, and in place of each chosen column with which it shares a row. A row that passes from the one to
    // the other stays covered once, and so the weights that each flip alone would pay are taken off.
    void try_adding(int column, move& best) {
        if (!is_free(column)) {
            return;
        }
        consider({column, none_, adding_[column]}, best);
        const auto rows = problem_.rows_of[column];
        for (const int row : rows) {
            shared_[only_owner(row)] += rows_[row].under + rows_[row].over;
        }
        for (const int row : rows) {
            const int owner = only_owner(row);
            consider({column, owner, adding_[column] + dropping_[owner] - std::exchange(shared_[owner], 0)},
                     best);
        }
    }

    // Alone, and for each column with which it shares a row.
    void try_dropping(int column, move& best) {
        if (!is_free(column)) {
            return;
        }
        const double dropping = dropping_[column];
        consider({none_, column, dropping}, best);
        for (const int row : problem_.rows_of[column]) {
            if (rows_[row].covers == 1) {
                const double both = rows_[row].under + rows_[row].over;
                for (const int other : columns_of_[row]) {
                    shared_[other] += both;
                }
            }
        }
        for (const int row : problem_.rows_of[column]) {
            if (rows_[row].covers == 1) {
                for (const int other : columns_of_[row]) {
                    consider({other, column, dropping + adding_[other] - std::exchange(shared_[other], 0)},
                             best);
                }
            }
        }
    }

    HILLWALK_ALWAYS_INLINE void consider(move tried, move& best) const {
        if (limited_) {
            tried.delta += group_delta(tried);
        }
        if (tried.delta < best.delta && tried.added != tried.dropped && is_free(tried.added) &&
            is_free(tried.dropped)) {
            best = tried;
        }
    }

    [[nodiscard]] int only_owner(int row) const { return rows_[row].covers == 1 ? rows_[row].owners : none_; }

    [[nodiscard]] double group_delta(const move& tried) const {
        const int into = tried.added == none_ ? -1 : group_row(tried.added);
        const int from = tried.dropped == none_ ? -1 : group_row(tried.dropped);
        const auto weight = [&](int row) { return group_prices_[row - problem_.rows] + rows_[row].over; };
        return into == from ? 0
                            : (into >= 0 && excess(into) >= 0 ? weight(into) : 0) -
                                  (from >= 0 && excess(from) > 0 ? weight(from) : 0);
    }

    [[nodiscard]] double overuse_price() const {
        double sum = 0;
        for (int row = problem_.rows; limited_ && row < std::ssize(rows_); ++row) {
            sum += std::max(0, excess(row)) * group_prices_[row - problem_.rows];
        }
        return sum;
    }

    void make(const move& made, Random& random) {
        for (const int column : {made.dropped, made.added}) {
            if (column != none_) {
                flip(column);
                tabu_until_[column] = now_ + 1 + random.below(tenure);
            }
        }
    }

    // Chooses a column or drops it, and keeps the deltas of all others up to date.
    HILLWALK_NOINLINE void flip(int column) {
        const int sign = is_chosen(column) ? -1 : 1;
        chosen_[column] += sign;
        change_ += sign * reduced_[column];
        if (std::erase(flipped_, column) == 0) {
            flipped_.push_back(column);
        }
        double dropping = -reduced_[column];
        for (const int row : problem_.rows_of[column]) {
            row_state& state = rows_[row];
            const double both = state.under + state.over;
            const int others = sign > 0 ? state.covers : state.covers - 1;
            if (others == 0) {
                for (const int other : columns_of_[row]) {
                    adding_[other] += sign * both;
                }
            } else if (others == 1) {
                dropping_[sign > 0 ? state.owners : state.owners ^ column] -= sign * both;
            }
            dropping += others == 0 ? state.under : -state.over;
            state.covers += sign;
            state.owners ^= column;
            mark(row, state.covers != 1);
        }
        dropping_[column] = dropping;
        rows_[group_row(column)].covers += sign;
        mark(group_row(column), excess(group_row(column)) > 0);
    }

    // Adds to the two weights of a row.
    HILLWALK_NOINLINE void reweigh(int row, double under, double over) {
        row_state& state = rows_[row];
        state.under += under;
        state.over += over;
        if (is_group(row)) {
            return;
        }
        const double adding = state.covers == 0 ? -under : over;
        const double dropping = state.covers == 1 ? under : -over;
        // `dropping_` is read only for a chosen column, and `flip` computes it afresh.
        for (const int column : columns_of_[row]) {
            adding_[column] += adding;
            dropping_[column] += dropping;
        }
    }

    void mark(int row, bool violated) {
        int& at = rows_[row].listed_at;
        if (violated && at < 0) {
            at = static_cast<int>(violated_.size());
            violated_.push_back(row);
        } else if (!violated && at >= 0) {
            rows_[violated_.back()].listed_at = at;
            violated_[std::exchange(at, -1)] = violated_.back();
            violated_.pop_back();
        }
    }

    const columns& problem_;
    int none_; // Stands for no column.
    packed_lists columns_of_;
    std::vector<double> group_prices_;
    double gap_;           // From the lower bound to the best solution.
    double tolerance_ = 0; // A smaller change of the cost is a rounding error.
    int routes_ = 0;
    bool limited_ = false; // Whether any group can exceed its limit.
    std::vector<row_state> rows_;
    std::vector<double> reduced_;
    std::vector<double> adding_;   // For each column, what it would add to the reduced costs and the weights.
    std::vector<double> dropping_; // The same for dropping a chosen one.
    std::vector<double> shared_;   // All 0 between two moves.
    std::vector<int> chosen_;
    std::vector<std::int64_t> tabu_until_;
    std::vector<int> violated_;
    std::vector<int> raised_;
    std::vector<int> flipped_; // The columns in which it differs from the chain's start.
    double change_ = 0;        // Of the reduced costs, since the best solution.
    std::int64_t now_ = 0;
    std::int64_t patient_until_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
