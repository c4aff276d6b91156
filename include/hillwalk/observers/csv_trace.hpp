#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/events.hpp>
#include <hillwalk/observers/detail/text.hpp>

#include <cstdint>
#include <ostream>
#include <string>

namespace hillwalk {

/// An observer that logs a run's convergence as CSV, in the columns `seconds,iterations,best,current`. It
/// writes a row for each new best solution and, unless `every` is 0, one after each `every` iterations.
/// `best` is empty until there is a feasible solution.
class csv_trace {
public:
    /// Writes the header line. The stream must outlive the observer. Throws `invalid_setting` for a negative
    /// `every`.
    explicit csv_trace(std::ostream& out, std::int64_t every = 0) : out_(&out), every_(every) {
        detail::check_setting(every >= 0, "csv_trace: every must not be negative");
        out << "seconds,iterations,best,current\n";
    }

    /// Hears an event of the run, and writes its row if one is due.
    template <problem_like Problem>
    void operator()(const new_best<Problem>& event) {
        best_ = detail::cost_text(event.cost);
        write(event.seconds, event.iterations, best_);
    }

    template <problem_like Problem>
    void operator()(const iteration_ended<Problem>& event) {
        if (every_ > 0 && event.iterations % every_ == 0) {
            write(event.seconds, event.iterations, detail::cost_text(event.current));
        }
    }

private:
    void write(double seconds, std::int64_t iterations, const std::string& current) {
        *out_ << detail::comma_separated(
            {{detail::rounded_text(seconds, 6), std::to_string(iterations), best_, current}});
    }

    std::ostream* out_;
    std::int64_t every_;
    std::string best_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
