#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/declared/term.hpp>

#include <algorithm>

namespace hillwalk::detail {

// The weighted sum of all terms' deltas, or else a lower bound on it that is `hopeless`. A term can give up
// only where the others are bounded. So those that cannot come first among the objectives, and only the last
// objective is asked to. The constraints follow, none of which can gain more than it is broken by.
template <class Encoding, class Terms>
HILLWALK_FLATTEN double early_delta(const Terms& terms, const auto& kept, const auto& step, auto hopeless) {
    double sum = -0.0; // A compiler may leave out adding to -0, but not to 0.
    const auto add = [&]<class Term>(const Term& term, const auto& own, double factor,
                                     [[maybe_unused]] double rest, [[maybe_unused]] bool may_give_up) {
        if constexpr (yielding_term_for<typename Term::term_type, Encoding>) {
            may_give_up = may_give_up && factor > 0;
            sum += factor * term.term.delta(own.cache, step, own.rows, [&](double least) {
                return may_give_up && hopeless(sum + (factor * least) + rest);
            });
        } else {
            sum += factor * term.delta(own, step);
        }
    };
    int yielding = 0;
    terms.template for_each_of<false>(kept, [&]<class Term>(const Term& term, const auto& own) {
        if constexpr (yielding_term_for<typename Term::term_type, Encoding>) {
            ++yielding;
        } else {
            add(term, own, term.factor, 0, false);
        }
    });
    constexpr bool has_constraints = Terms::objective_count < Terms::term_count;
    double to_mend = has_constraints ? kept.weight * terms.template total<true>(kept) : 0;
    terms.template for_each_of<false>(kept, [&]<class Term>(const Term& term, const auto& own) {
        if constexpr (yielding_term_for<typename Term::term_type, Encoding>) {
            add(term, own, term.factor, -to_mend, --yielding == 0);
        }
    });
    bool gave_up = false;
    terms.template for_each_of<true>(kept, [&](const auto& term, const auto& own) {
        gave_up = gave_up || hopeless(sum - to_mend);
        if (!gave_up) {
            const double factor = kept.weight * term.factor * own.rows.scale;
            to_mend = std::max(0.0, to_mend - (factor * own.rows.total));
            add(term, own, factor, -to_mend, true);
        }
    });
    return gave_up ? sum - to_mend : sum;
}

} // namespace hillwalk::detail
