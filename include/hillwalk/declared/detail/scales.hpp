#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/random.hpp>
#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

// Measures how much a move usually changes a term, which puts terms of any units on one scale.
namespace hillwalk::detail {

// A random move of the simplest kind, for an encoding with at least two items.
template <class Encoding>
auto probe_move(const Encoding& values, random_source<>& random) {
    const int item = random.below(values.size());
    if constexpr (has_bounds<Encoding>) {
        return set_move{item, random.uniform(values.low(item), values.high(item))};
    } else if constexpr (has_members<Encoding>) {
        return flip_move{item};
    } else if constexpr (has_groups<Encoding>) {
        return reassign_move{item, random.below(values.group_count())};
    } else {
        return swap_move{item, (item + 1 + random.below(std::max(1, values.size() - 1))) % values.size()};
    }
}

// The sizes of one term's deltas that are not 0.
class change_sample {
public:
    [[nodiscard]] bool enough() const { return sizes_.size() >= wanted; }

    // `total` is the term's value, beside which a tiny delta is a rounding error.
    HILLWALK_NOINLINE void add(double delta, double total) {
        constexpr double rounding_share = 1e-13;
        const double noise = rounding_share * (std::isfinite(total) ? std::max(1.0, std::abs(total)) : 1);
        if (std::abs(delta) > noise && std::isfinite(delta)) {
            sizes_.push_back(std::abs(delta));
        }
    }

    // Not the mean, which a few costs of 1e9 would move. It is 0 if there are none.
    HILLWALK_NOINLINE double median() {
        std::sort(sizes_.begin(), sizes_.end());
        return sizes_.empty() ? 0 : sizes_[sizes_.size() / 2];
    }

private:
    static constexpr std::size_t wanted = 20;
    std::vector<double> sizes_;
};

// For each term, how much a move usually changes it: at a random solution, or else at the encoding itself.
template <class Terms, class Encoding>
std::array<double, Terms::term_count> typical_changes(const Terms& terms, const Encoding& encoding) {
    constexpr int draws = 100;
    random_source<> random;
    std::array<change_sample, Terms::term_count> samples;
    typename Terms::state kept;
    for (const Encoding& values : {encoding.randomized(random), encoding}) {
        std::array<bool, Terms::term_count> needed{};
        std::ranges::transform(samples, needed.begin(), [](const auto& each) { return !each.enough(); });
        if (encoding.size() == 0 || std::ranges::count(needed, true) == 0) {
            break;
        }
        terms.rebuild(kept, values);
        for (int draw = 0; draw < draws; ++draw) {
            const auto step = step_of(values, probe_move(values, random));
            std::size_t index = 0;
            terms.for_each(kept, [&](const auto& term, const auto& own) {
                if (needed[index]) {
                    samples[index].add(term.delta(own, step), own.rows.total);
                }
                ++index;
            });
        }
    }
    std::array<double, Terms::term_count> medians{};
    std::ranges::transform(samples, medians.begin(), [](change_sample& each) { return each.median(); });
    return medians;
}

} // namespace hillwalk::detail
