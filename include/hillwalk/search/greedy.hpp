#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/restricted_list.hpp>
#include <hillwalk/search/detail/missing_part.hpp>

#include <cmath>
#include <vector>

namespace hillwalk {
namespace detail {

template <class Element>
struct any_element_visitor {
    void operator()(const Element& /*element*/, double /*score*/) const {}
};

} // namespace detail

/// A solution under construction. `for_each_element` lists the candidates that could be added next, each with
/// a score, of which lower is better. It lists none when the solution is complete. `add` adds one, and
/// `finish` returns the solution, which it completes quickly if need be.
template <class Builder, class Run>
concept builder_for = requires(Builder& builder, const typename Builder::element_type& element,
                               detail::any_element_visitor<typename Builder::element_type> visit) {
    builder.for_each_element(visit);
    builder.add(element);
    { builder.finish() } -> std::convertible_to<solution_of<Run>>;
};

/// A greedy heuristic that leaves the choice of each element to the library, so that a GRASP can randomize
/// it. Its `begin(run)` returns a builder; see `builder_for`.
template <class Form, class Run>
concept greedy_form_for = requires(const Form& form, Run& run) {
    { form.begin(run) } -> builder_for<Run>;
};

/// The greedy, or semi-greedy, construction. In each step it scores the candidates, keeps the best in a
/// restricted candidate list (RCL), and adds one that it draws from the list.
template <part Form = detail::missing_part, list_restriction List = by_count, list_bias Bias = uniform_bias>
struct greedy {
    static_assert(detail::is_given<Form>, "hillwalk: greedy needs its .form slot filled with a greedy form");

    Form form;        ///< Lists and scores the candidates; see `greedy_form_for`.
    double alpha = 0; ///< How long the list is, from 0 (only the best) to 1 (all candidates).
    [[no_unique_address]] List list{}; ///< Makes the list: `by_count` or `by_value`.
    [[no_unique_address]] Bias bias{}; ///< Draws a candidate from the list.

    /// Builds a solution. Throws `invalid_setting` for an alpha outside its range.
    template <run_like Run>
    solution_of<Run> operator()(Run& run) const {
        static_assert(
            greedy_form_for<Form, Run>,
            "hillwalk: a greedy form needs 'begin(run)', which gives a builder with 'element_type', "
            "'for_each_element(visit)', 'add(element)' and 'finish()'");
        detail::check_setting(alpha >= 0 && alpha <= 1, "greedy: alpha must lie between 0 and 1");
        auto builder = form.begin(run);
        using element_type = typename decltype(builder)::element_type;
        std::vector<element_type> elements;
        std::vector<ranked> choices;
        while (!run.interrupted_now()) {
            elements.clear();
            choices.clear();
            builder.for_each_element([&](const element_type& element, double score) {
                choices.push_back({std::isnan(score) ? HUGE_VAL : score, elements.size()});
                elements.push_back(element);
            });
            if (choices.empty()) {
                break;
            }
            list(choices, alpha);
            const std::size_t position = bias(choices, run.random());
            builder.add(elements[choices[position].index]);
        }
        return builder.finish();
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
