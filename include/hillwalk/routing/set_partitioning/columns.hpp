#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

// A set partitioning problem, and its Lagrangian relaxation. Neither knows of routes.
namespace hillwalk::routing::detail {

// Lists of numbers, one after the other in one array.
struct packed_lists {
    std::vector<int> values;
    std::vector<int> starts{0};

    [[nodiscard]] std::span<const int> operator[](int index) const {
        return {values.data() + starts[index], values.data() + starts[index + 1]};
    }
    // The values that were appended since the last call become a list.
    void end_list() { starts.push_back(static_cast<int>(values.size())); }
};

// Choose columns of least cost, so that each row lies in exactly one, and no group has more than its limit.
// A row is a customer, a column is a route, and a group is a vehicle type.
struct columns {
    int rows = 0;
    packed_lists rows_of{};
    std::vector<double> costs{};
    std::vector<int> groups{};
    std::vector<int> limits{}; // Of each group.
    int given = 0;             // So many first columns are a solution.

    [[nodiscard]] int size() const { return static_cast<int>(costs.size()); }

    // Its rows must have been appended to `rows_of`.
    void end_column(double cost, int group) {
        rows_of.end_list();
        costs.push_back(cost);
        groups.push_back(group);
    }

    // What a column costs beyond the prices of its rows.
    [[nodiscard]] double reduced_cost(int column, const std::vector<double>& prices) const {
        double cost = costs[column];
        for (const int row : rows_of[column]) {
            cost -= prices[row];
        }
        return cost;
    }
};

// Puts a price on each row and each limit, in place of the constraint. The best choice is then every column
// that costs less than its rows' prices, and its value is a lower bound. Subgradient steps with momentum
// raise that bound to nearly that of the linear program.
class lagrangian_prices {
public:
    static constexpr int steps = 2000;

    std::vector<double> of_rows;
    std::vector<double> of_groups;
    double bound = -std::numeric_limits<double>::infinity();

    // At first the rows of each given column share its cost.
    HILLWALK_LAZY explicit lagrangian_prices(const columns& problem)
        : of_rows(problem.rows), of_groups(problem.limits.size()), slopes_(of_rows.size() + of_groups.size()),
          momenta_(slopes_.size()) {
        for (int column = 0; column < problem.given; ++column) {
            const auto rows = problem.rows_of[column];
            for (const int row : rows) {
                of_rows[row] = problem.costs[column] / static_cast<double>(rows.size());
                step_ += first_step * std::abs(of_rows[row]) / problem.rows;
            }
        }
    }

    HILLWALK_LAZY HILLWALK_NOINLINE void step(const columns& problem) {
        double value = 0;
        for (int row = 0; row < problem.rows; ++row) {
            value += of_rows[row];
            slopes_[row] = 1;
        }
        for (std::size_t group = 0; group < of_groups.size(); ++group) {
            value -= of_groups[group] * problem.limits[group];
            slopes_[problem.rows + group] = -problem.limits[group];
        }
        for (int column = 0; column < problem.size(); ++column) {
            const int group = problem.groups[column];
            if (const double cost = problem.reduced_cost(column, of_rows) + of_groups[group]; cost < 0) {
                value += cost;
                ++slopes_[problem.rows + group];
                for (const int row : problem.rows_of[column]) {
                    --slopes_[row];
                }
            }
        }
        bound = std::max(bound, value);
        for (int row = 0; row < problem.rows; ++row) {
            of_rows[row] += change_of(row);
        }
        for (std::size_t group = 0; group < of_groups.size(); ++group) {
            of_groups[group] = std::max(0.0, of_groups[group] + change_of(problem.rows + group));
        }
        step_ *= shrinking;
    }

private:
    static constexpr double first_step = 0.02; // In mean prices.
    static constexpr double shrinking = 0.997;
    static constexpr double inertia = 0.9;

    // A row may lie in hundreds of cheap columns that are nearly alike, so its change is capped.
    double change_of(std::size_t index) {
        const double momentum = momenta_[index] =
            (inertia * momenta_[index]) + ((1 - inertia) * slopes_[index]);
        return step_ * momentum / (1 + std::abs(momentum));
    }

    std::vector<double> slopes_; // The subgradient, for the rows and then for the groups.
    std::vector<double> momenta_;
    double step_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
