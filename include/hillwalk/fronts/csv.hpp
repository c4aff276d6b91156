#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/figure.hpp>
#include <hillwalk/fronts/front_result.hpp>
#include <hillwalk/io/detail/csv.hpp>

#include <concepts>
#include <cstddef>
#include <limits>
#include <locale>
#include <sstream>
#include <string>
#include <tuple>

namespace hillwalk::io {
namespace detail {

// It stands for `routing::route_solution`, whose header most programs with a front do not need.
template <class Solution>
concept has_routes = requires { Solution::network_type::identical_vehicles; };

template <class Solution>
concept prints_itself = requires(std::ostream& out, const Solution& solution) { out << solution; };

template <class Solution>
concept lists_numbers =
    requires(std::ostream& out, const Solution& solution) { out << *std::begin(solution); };

template <class Solution>
concept has_text = has_routes<Solution> || prints_itself<Solution> || lists_numbers<Solution>;

template <has_text Solution>
void write_solution(std::ostream& out, const Solution& solution) {
    const char* separator = "";
    if constexpr (has_routes<Solution>) {
        for (const auto& route : solution.routes()) {
            write_solution(out << std::exchange(separator, " | "), route);
        }
    } else if constexpr (prints_itself<Solution>) {
        out << solution;
    } else {
        for (const auto& value : solution) {
            out << std::exchange(separator, " ") << value;
        }
    }
}

// Neighbors on a front may differ only in their last digits.
template <class Cost>
std::string objective_text(Cost cost) {
    if constexpr (!number<Cost>) {
        return objective_text(cost.value);
    } else if constexpr (std::integral<Cost>) {
        return std::to_string(cost);
    } else {
        return figure(cost + 0.0, std::same_as<Cost, float> ? 7 : 15);
    }
}

} // namespace detail

/// A front as the text of a CSV file, for `save`. It has a column for each objective, under the front's
/// `names`, and a row for each point. The last column is the `solution`, if that prints with `<<`, is a list
/// of numbers, or has routes, which a bar then separates. Throws `invalid_setting` unless there is one name
/// for each objective.
template <front_problem Problem>
std::string csv(const front_result<Problem>& front) {
    constexpr bool with_solutions = detail::has_text<solution_of<Problem>>;
    hillwalk::detail::check_names<Problem>(front.names);
    std::string text;
    for (const std::string& name : front.names) {
        text += detail::csv_text(name) + ',';
    }
    text += with_solutions ? "\"solution\"," : "";
    text.back() = '\n';
    std::ostringstream cell;
    cell.imbue(std::locale::classic());
    cell.precision(std::numeric_limits<double>::max_digits10);
    for (const auto& point : front) {
        std::apply([&](auto... each) { ((text += detail::objective_text(each) + ','), ...); },
                   point.cost.values);
        if constexpr (with_solutions) {
            cell.str({});
            detail::write_solution(cell, point.solution);
            // A list of numbers may begin with a minus, and is no formula.
            const bool numeric = cell.str().find_first_not_of("0123456789.e+-| ") == std::string::npos;
            text += (numeric ? detail::csv_quoted(cell.str()) : detail::csv_text(cell.str())) + ',';
        }
        text.back() = '\n';
    }
    return text;
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
