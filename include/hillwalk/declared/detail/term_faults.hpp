#pragma once

#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/declared/explanation.hpp>

#include <algorithm>
#include <cmath>
#include <string>

// Compares what a term says of a step with its rows' amounts from scratch.
namespace hillwalk::detail {

template <class Term, class Encoding>
std::string fault_of(const Term& term, typename Term::state kept, const Encoding& before,
                     const Encoding& after, const auto& step) {
    if constexpr (Term::is_constraint) {
        // Rows of unequal weight show whether the term reads the weights.
        term.raise_broken(kept, before, 2, 1);
    }
    const double was = term.total(&kept, before);
    const double is = term.total(&kept, after);
    const auto wrong = [&](double told, double truth) {
        constexpr double rounding_share = 1e-9;
        return std::isfinite(was) && std::isfinite(is) &&
               !(std::abs(told - truth) <= rounding_share * std::max({1.0, std::abs(was), std::abs(is)}));
    };
    const std::string truth = ", but the weighted amounts of its rows go from " + figure(was, shown_digits) +
                              " to " + figure(is, shown_digits);
    if (const double delta = term.delta(kept, step); wrong(delta, is - was)) {
        return "delta gives " + figure(delta, shown_digits) + truth;
    }
    term.apply(kept, step);
    if (wrong(kept.rows.total, is)) {
        return "what apply records leads to " + figure(kept.rows.total, shown_digits) + truth;
    }
    if constexpr (Term::is_constraint) {
        for (int row = 0; row < term.term.row_count(); ++row) {
            const bool broken = term.term.amount(after, row) != 0;
            if (broken != (kept.rows.places[row] != constraint_rows::unlisted)) {
                return "after apply, row " + std::to_string(row) +
                       (broken ? " is broken, but is not recorded so" : " holds, but is recorded as broken");
            }
        }
    }
    return {};
}

template <class Terms, class Encoding, class Move>
std::string find_term_fault(const Terms& terms, const typename Terms::state& kept, const Encoding& before,
                            const Move& move) {
    Encoding after = before;
    after.apply(move);
    std::string fault;
    terms.for_each(kept, [&](const auto& term, const auto& own) {
        if (const std::string found = fault_of(term, own, before, after, step_of(before, move));
            fault.empty() && !found.empty()) {
            fault = "the term \"" + term.name + "\": " + found;
        }
    });
    return fault;
}

} // namespace hillwalk::detail
