#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/events.hpp>
#include <hillwalk/observers/detail/text.hpp>
#include <hillwalk/observers/part_names.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <typeinfo>
#include <vector>

namespace hillwalk {

/// An observer that shows which operators pay: it counts each one's calls, gains and time. Operators are told
/// apart by their types and roles. Timing a call reads the clock twice, which slows a search whose steps are
/// short.
class operator_statistics {
public:
    /// The figures of one operator.
    struct row {
        std::string name;              ///< Its `part_name`.
        std::int64_t calls = 0;        ///< How often it was used.
        std::int64_t improvements = 0; ///< The calls after which the cost was lower.
        double gain = 0;               ///< How far the cost fell in all. Infinite changes are left out.
        double seconds = 0;            ///< The time that all calls took.
        operator_role role = operator_role::improvement; ///< What it was used for.
        double gain_of_improvements = 0;                 ///< The gain without the calls that raised the cost.
        std::int64_t iterations = 0; ///< The iterations of the outermost search that used it.
        std::int64_t new_bests = 0;  ///< Those of them that found a new best solution.
    };

    /// Hears an event of the run. A use of an operator is added to that one's row.
    void operator()(const operator_used& event) {
        const std::size_t index = index_of(event);
        row& used = rows_[index];
        const double gain = std::isfinite(event.gain) ? event.gain : 0;
        ++used.calls;
        used.improvements += event.gain > 0 ? 1 : 0;
        used.gain += gain;
        used.gain_of_improvements += std::max(gain, 0.0);
        used.seconds += event.seconds;
        if (operators_[index].last_iteration != iteration_) {
            operators_[index].last_iteration = iteration_;
            ++used.iterations;
            used.new_bests += found_best_ ? 1 : 0;
        }
    }

    template <problem_like Problem>
    void operator()(const new_best<Problem>& /*event*/) {
        for (std::size_t index = 0; index < rows_.size() && !found_best_; ++index) {
            rows_[index].new_bests += operators_[index].last_iteration == iteration_ ? 1 : 0;
        }
        found_best_ = true;
    }

    template <problem_like Problem>
    void operator()(const iteration_ended<Problem>& /*event*/) {
        ++iteration_;
        found_best_ = false;
    }

    /// A row for each operator, in the order of first use.
    [[nodiscard]] const std::vector<row>& rows() const { return rows_; }
    /// The rows as text in aligned columns.
    [[nodiscard]] std::string table() const { return detail::aligned_text(cells(), 1); }
    /// The rows as comma-separated values, with a header line.
    [[nodiscard]] std::string csv() const { return detail::comma_separated(cells(), 1); }

private:
    struct known_operator {
        const std::type_info* type;
        std::int64_t last_iteration = -1;
    };

    std::size_t index_of(const operator_used& event) {
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (rows_[index].role == event.role && *operators_[index].type == event.type) {
                return index;
            }
        }
        rows_.push_back({.name = part_name(event), .role = event.role});
        operators_.push_back({&event.type});
        return rows_.size() - 1;
    }

    [[nodiscard]] detail::text_rows cells() const {
        detail::text_rows cells{{"operator", "calls", "improvements", "gain", "seconds", "new_bests"}};
        for (const row& used : rows_) {
            cells.push_back({used.name, std::to_string(used.calls), std::to_string(used.improvements),
                             detail::rounded_text(used.gain, 9), detail::rounded_text(used.seconds, 3),
                             std::to_string(used.new_bests)});
        }
        return cells;
    }

    std::vector<known_operator> operators_;
    std::vector<row> rows_;
    std::int64_t iteration_ = 0;
    bool found_best_ = false; // In this iteration.
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
