#pragma once

#include <hillwalk/core/random.hpp>
#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

// Measures how much a move usually changes a term, which puts terms of any units on one scale.
namespace hillwalk::detail {

// A random move of the simplest kind, for an encoding with at least two items.
template <class Encoding>
auto probe_move(const Encoding& values, random_source<>& random) {
    const int item = random.below(values.size());
    if constexpr (requires { values.low(0); }) {
        return set_move{item, random.uniform(values.low(item), values.high(item))};
    } else if constexpr (requires { values.contains(0); }) {
        return flip_move{item};
    } else if constexpr (requires { values.group_count(); }) {
        return reassign_move{item, random.below(values.group_count())};
    } else {
        return swap_move{item, (item + 1 + random.below(std::max(1, values.size() - 1))) % values.size()};
    }
}

// The median size of the term's deltas that are not 0, at random solutions and at the shape itself. It is 0
// if there are none. A median, because a few costs of 1e9 must not move it.
template <class Term, class Encoding>
double typical_change(const Term& term, const Encoding& shape) {
    constexpr double rounding_share = 1e-13;
    constexpr int draws = 100;
    constexpr std::size_t enough = 20;
    random_source<> random;
    std::vector<double> sizes;
    for (int round = 0; round < 2 && sizes.size() < enough && shape.size() > 0; ++round) {
        const Encoding values = round == 0 ? shape.randomized(random) : shape;
        typename Term::state kept;
        term.rebuild(kept, values);
        const double total = std::abs(kept.ledger.total);
        const double noise = rounding_share * (std::isfinite(total) ? std::max(1.0, total) : 1);
        for (int draw = 0; draw < draws; ++draw) {
            const double size = std::abs(term.delta(kept, step_of(values, probe_move(values, random))));
            if (size > noise && std::isfinite(size)) {
                sizes.push_back(size);
            }
        }
    }
    std::sort(sizes.begin(), sizes.end());
    return sizes.empty() ? 0 : sizes[sizes.size() / 2];
}

} // namespace hillwalk::detail
