#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/term.hpp>
#include <hillwalk/scheduling/tasks.hpp>

#include <algorithm>
#include <concepts>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// Makes a term of a `Rows` with `row_count()` and `amount(plan, row)`. A move may shift any task, so each row
// is computed anew.
template <class Rows>
struct schedule_term {
    std::vector<double> start(const tasks& plan, const auto& /*rows*/) const {
        std::vector<double> amounts(self().row_count());
        for (int row = 0; row < std::ssize(amounts); ++row) {
            amounts[row] = self().amount(plan, row);
        }
        return amounts;
    }

    static double cached_amount(const std::vector<double>& amounts, int row) { return amounts[row]; }

    [[nodiscard]] double delta(const std::vector<double>& amounts, const auto& step, const auto& rows) const {
        double sum = 0;
        for_each_change(step,
                        [&](int row, double after) { sum += rows.weight(row) * (after - amounts[row]); });
        return sum;
    }

    void for_each_touched_row(const std::vector<double>& amounts, const auto& step, auto visit) const {
        for_each_change(step, [&](int row, double after) { visit(row, amounts[row], after); });
    }

    void apply(std::vector<double>& amounts, const auto& step, auto& rows) const {
        for_each_change(step, [&](int row, double after) {
            rows.record(row, std::exchange(amounts[row], after), after);
        });
    }

private:
    [[nodiscard]] const Rows& self() const { return static_cast<const Rows&>(*this); }

    void for_each_change(const schedule_step& step, auto visit) const {
        for (int row = 0, count = self().row_count(); row < count; ++row) {
            visit(row, self().amount(step.after, row));
        }
    }
};

// A term with a row for each task, which amounts to `Rows::of(lateness, weight)`.
template <class Rows>
class due_date_term : public schedule_term<Rows> {
public:
    void prepare(const tasks& plan) {
        dates_.clear();
        for (const task& each : plan.data().tasks) {
            dates_.push_back({each.due.value_or(INT64_MAX), each.weight});
        }
    }

    [[nodiscard]] int row_count() const { return static_cast<int>(dates_.size()); }

    [[nodiscard]] double amount(const tasks& plan, int row) const {
        return Rows::of(plan.end(row) - dates_[row].due, dates_[row].weight);
    }

    static std::string describe(const tasks& plan, int row) {
        return task_title(plan.data(), row) + " ends at " + std::to_string(plan.end(row)) +
               ", and is due at " + std::to_string(*plan.data().tasks[row].due);
    }

private:
    struct date {
        ticks due;
        double weight;
    };

    std::vector<date> dates_;
};

} // namespace detail

/// The term for the time at which the last task ends.
struct makespan {
    /// It has one row; see `term_for`.
    static int row_count() { return 1; }
    /// The makespan.
    static double amount(const tasks& plan, int /*row*/) { return static_cast<double>(plan.makespan()); }
    /// It needs no cache.
    static detail::no_cache start(const tasks& /*plan*/, const auto& /*rows*/) { return {}; }
    /// The change that a step would cause.
    static double delta(detail::no_cache /*cache*/, const auto& step, const auto& rows) {
        return rows.weight(0) * (amount(step.after, 0) - amount(step.before, 0));
    }
    /// Records that change.
    static void apply(detail::no_cache /*cache*/, const auto& step, auto& rows) {
        rows.record(0, amount(step.before, 0), amount(step.after, 0));
    }
};

/// The term for the weighted tardiness. A row is a task: its `weight` times the time by which it ends after
/// it is `due`.
struct tardiness : detail::due_date_term<tardiness> {
    /// What a task of this lateness and weight amounts to.
    static double of(ticks lateness, double weight) {
        return weight * static_cast<double>(std::max<ticks>(0, lateness));
    }
};

/// The term for the weighted number of tardy tasks. A row is a task: its `weight` if it ends after it is
/// `due`.
struct tardy_count : detail::due_date_term<tardy_count> {
    /// What a task of this lateness and weight amounts to.
    static double of(ticks lateness, double weight) { return lateness > 0 ? weight : 0; }
};

/// The term for the weighted completion time. A row is a task: its `weight` times its end.
class completion_time : public detail::schedule_term<completion_time> {
public:
    /// Takes the weights from the problem's encoding; see `prepared_term_for`.
    void prepare(const tasks& plan) {
        weights_.clear();
        for (const task& each : plan.data().tasks) {
            weights_.push_back(each.weight);
        }
    }
    /// The number of tasks; see `term_for`.
    [[nodiscard]] int row_count() const { return static_cast<int>(weights_.size()); }
    /// What one task amounts to.
    [[nodiscard]] double amount(const tasks& plan, int row) const {
        return weights_[row] * static_cast<double>(plan.end(row));
    }

private:
    std::vector<double> weights_;
};

/// The term for the largest time by which a task ends after it is `due`, without weights. It is negative if
/// all are early, and 0 if none has a due date.
class largest_lateness : public detail::schedule_term<largest_lateness> {
public:
    /// Takes the due dates from the problem's encoding; see `prepared_term_for`.
    void prepare(const tasks& plan) {
        dates_.clear();
        for (int task = 0; task < plan.size(); ++task) {
            if (const auto& due = plan.data().tasks[task].due) {
                dates_.emplace_back(task, *due);
            }
        }
    }
    /// It has one row; see `term_for`.
    static int row_count() { return 1; }
    /// The largest lateness.
    [[nodiscard]] double amount(const tasks& plan, int /*row*/) const {
        ticks largest = dates_.empty() ? 0 : INT64_MIN;
        for (const auto& [task, due] : dates_) {
            largest = std::max(largest, plan.end(task) - due);
        }
        return static_cast<double>(largest);
    }

private:
    std::vector<std::pair<int, ticks>> dates_;
};

/// The term for the set-up times of all machines together.
struct setup_time : detail::schedule_term<setup_time> {
    /// It has one row; see `term_for`.
    static int row_count() { return 1; }
    /// The sum of the set-ups.
    static double amount(const tasks& plan, int /*row*/) {
        ticks sum = 0;
        for (int task = 0; task < plan.size(); ++task) {
            sum += plan.setup(task);
        }
        return static_cast<double>(sum);
    }
};

/// The constraint that each task ends by its `deadline`, and that all is ready for one with a fixed `start`.
/// A row is a task, and amounts to the time by which it misses those.
class deadlines : public detail::schedule_term<deadlines> {
public:
    /// Takes the deadlines from the problem's encoding; see `prepared_term_for`.
    void prepare(const tasks& plan) {
        limits_.clear();
        for (const task& each : plan.data().tasks) {
            limits_.push_back({each.deadline.value_or(INT64_MAX), each.start.has_value()});
        }
    }
    /// The number of tasks; see `term_for`.
    [[nodiscard]] int row_count() const { return static_cast<int>(limits_.size()); }
    /// What one task amounts to.
    [[nodiscard]] double amount(const tasks& plan, int row) const {
        return static_cast<double>(std::max<ticks>(0, plan.end(row) - limits_[row].deadline) +
                                   (limits_[row].fixed ? delay(plan, row) : 0));
    }
    /// Says what is wrong with a task; see `describing_term_for`.
    [[nodiscard]] std::string describe(const tasks& plan, int row) const {
        const task& given = plan.data().tasks[row];
        const std::string title = detail::task_title(plan.data(), row);
        if (given.start && delay(plan, row) > 0) {
            return title + " is fixed to start at " + std::to_string(*given.start) +
                   ", but is not ready until " + std::to_string(*given.start + delay(plan, row));
        }
        return title + " ends at " + std::to_string(plan.end(row)) + ", and must end by " +
               std::to_string(limits_[row].deadline);
    }

private:
    struct limit {
        ticks deadline;
        bool fixed;
    };

    static ticks delay(const tasks& plan, int row) {
        const task& given = plan.data().tasks[row];
        ticks ready = plan.start(row);
        for (const auto [earlier, lag] : given.after) {
            ready = std::max(ready, plan.end(earlier) + lag);
        }
        return ready - *given.start;
    }

    std::vector<limit> limits_;
};

/// The term for any function of a schedule. It calls `function(plan)` for one row, or `function(plan, row)`
/// for each of several, with the `tasks` as the plan.
template <std::copy_constructible Function>
class schedule_costs : public detail::schedule_term<schedule_costs<Function>> {
public:
    /// With one row.
    explicit schedule_costs(Function function) : function_(std::move(function)) {
        static_assert(std::invocable<const Function&, const tasks&>,
                      "hillwalk: schedule_costs needs a function of a 'const hillwalk::tasks&', or a number "
                      "of rows and a function of that and a row");
    }

    /// With so many rows, such as one for each task.
    template <std::integral Count>
    schedule_costs(Count rows, Function function)
        : function_(std::move(function)), rows_(static_cast<int>(rows)) {
        static_assert(
            std::invocable<const Function&, const tasks&, int>,
            "hillwalk: schedule_costs with rows needs a function of a 'const hillwalk::tasks&' and a row");
    }

    /// Checks the number of rows; see `prepared_term_for`.
    void prepare(const tasks& /*plan*/) const {
        if (rows_ < 0) {
            throw invalid_instance("its number of rows is negative");
        }
    }
    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return rows_; }
    /// What one row amounts to.
    [[nodiscard]] double amount(const tasks& plan, [[maybe_unused]] int row) const {
        if constexpr (std::invocable<const Function&, const tasks&, int>) {
            return static_cast<double>(function_(plan, row));
        } else {
            return static_cast<double>(function_(plan));
        }
    }

private:
    Function function_;
    int rows_ = 1;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
