#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/random.hpp>
#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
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
    } else if constexpr (has_lists<Encoding>) {
        const int list = random.below(values.value_count());
        const auto places = std::ssize(values.list(list)) + (list == values[item] ? 0 : 1);
        return relocate_move{item, list,
                             is_left_out(values, list) ? 0 : random.below(static_cast<int>(places))};
    } else if constexpr (has_groups<Encoding>) {
        return reassign_move{item, random.below(values.group_count())};
    } else {
        return swap_move{item, (item + 1 + random.below(std::max(1, values.size() - 1))) % values.size()};
    }
}

template <decoded Encoding>
auto probe_move(const Encoding& values, random_source<>& random) {
    return values.probe_move(random);
}

// Amounts that differ by this factor are on different scales: a temperature that suits the larger leaves the
// smaller to chance.
inline constexpr double scale_gap = 16;

// Sorts the amounts, largest first, and keeps one for each scale.
inline std::vector<double> distinct_scales(std::vector<double> amounts) {
    std::sort(amounts.begin(), amounts.end(), std::greater{});
    std::vector<double> scales;
    for (const double amount : amounts) {
        if (scales.empty() || scale_gap * amount < scales.back()) {
            scales.push_back(amount);
        }
    }
    return scales;
}

// An infinity counts as one.
inline bool is_whole(double amount) {
    return amount == std::floor(amount);
}

// As a factor it adds no rounding error, so that equal moves stay equal.
inline double nearest_power_of_two(double amount) {
    return std::exp2(std::round(std::log2(amount)));
}

// The sizes of one term's deltas that are not 0.
class change_sample {
public:
    static constexpr double rounding_share = 1e-13;

    [[nodiscard]] bool enough() const { return sizes_.size() >= wanted; }

    // `total` is the term's value, beside which a tiny delta is a rounding error.
    HILLWALK_NOINLINE void add(double delta, double total) {
        const double noise = rounding_share * (std::isfinite(total) ? std::max(1.0, std::abs(total)) : 1);
        const bool whole = is_whole(delta) && is_whole(total);
        if (std::isfinite(delta) && delta != 0) {
            // Amounts far below 1 are rounding errors only beside larger ones.
            const bool is_noise = !whole && std::abs(delta) <= noise;
            // Beside a total that holds a forbidding price, an ordinary change looks like noise.
            constexpr double ordinary = 1e-6;
            if (!is_noise || std::abs(delta) >= ordinary) {
                least_ = std::min(least_, std::abs(delta));
            }
            if (!is_noise) {
                sizes_.push_back(std::abs(delta));
            } else if (std::abs(delta) > rounding_share * std::abs(total)) {
                tiny_.push_back(std::abs(delta));
            }
        }
        whole_ = whole_ && whole;
    }

    // To be called after the last `add`.
    void close() {
        if (sizes_.empty()) {
            sizes_.swap(tiny_);
        }
    }

    // The least change that may be more than noise, or infinity.
    [[nodiscard]] double least() const { return least_; }

    // Whether every delta and every total was a whole number.
    [[nodiscard]] bool whole() const { return whole_; }

    // Not the mean, which a few costs of 1e9 would move. It is 0 if there are none.
    HILLWALK_NOINLINE double median() {
        std::sort(sizes_.begin(), sizes_.end());
        return sizes_.empty() ? 0 : sizes_[sizes_.size() / 2];
    }

    // One table may hold both wishes of 1 to 50 and a price of a million. This appends the median of each
    // such cluster of sizes, times `factor`.
    HILLWALK_NOINLINE void list_clusters(double factor, std::vector<double>& medians) {
        // Among real numbers, a few may lie far below all others by chance.
        constexpr std::size_t fewest = 5;
        std::sort(sizes_.begin(), sizes_.end());
        for (std::size_t first = 0, end = 1; factor > 0 && end <= sizes_.size(); ++end) {
            if (end == sizes_.size() ||
                (end - first >= fewest && sizes_[end] > scale_gap * sizes_[end - 1])) {
                medians.push_back(factor * sizes_[(first + end) / 2]);
                first = end;
            }
        }
    }

private:
    static constexpr std::size_t wanted = 20;
    std::vector<double> sizes_;
    std::vector<double> tiny_;
    double least_ = HUGE_VAL;
    bool whole_ = true;
};

// For each term, by how much some random moves change it: at a random solution, or else at the encoding
// itself.
template <class Terms, class Encoding>
std::array<change_sample, Terms::term_count> sampled_changes(const Terms& terms, const Encoding& encoding,
                                                             const auto& fixings) {
    // Each delta of a decoded encoding computes all its values anew.
    const int draws = decoded<Encoding> ? std::clamp(30'000 / (1 + encoding.size()), 2, 100) : 100;
    constexpr int most_tries = 100'000; // Where most items are fixed.
    random_source<> random;
    std::array<change_sample, Terms::term_count> samples;
    typename Terms::state kept;
    for (const Encoding& values : {fixings.imposed(encoding.randomized(random)), fixings.imposed(encoding)}) {
        std::array<bool, Terms::term_count> needed{};
        std::ranges::transform(samples, needed.begin(), [](const auto& each) { return !each.enough(); });
        if (encoding.size() == 0 || std::ranges::count(needed, true) == 0) {
            break;
        }
        terms.rebuild(kept, values);
        for (int draw = 0, tries = 0; draw < draws && tries < most_tries; ++tries) {
            const auto move = probe_move(values, random);
            if (!fixings.allows(values, move)) {
                continue;
            }
            ++draw;
            const auto step = step_of(values, move);
            std::size_t index = 0;
            terms.for_each(kept, [&](const auto& term, const auto& own) {
                if (needed[index]) {
                    double delta = term.delta(own, step);
                    // Beside a total of 0, only a new computation tells a tiny amount from a rounding error.
                    if (own.rows.total == 0 && delta != 0 &&
                        std::abs(delta) <= change_sample::rounding_share) {
                        Encoding moved = values;
                        moved.apply(move);
                        delta = term.total(nullptr, moved);
                    }
                    samples[index].add(delta, own.rows.total);
                }
                ++index;
            });
        }
    }
    for (change_sample& each : samples) {
        each.close();
    }
    return samples;
}

// How much random moves change a sum of objectives.
struct problem_scales {
    double typical_change = 0;
    double least_change = HUGE_VAL;
    std::vector<double> sizes; // Of the changes, one for each scale, largest first.
    double default_weight = 1; // A weight on violations that no gain pays for.
    bool whole = true;         // It was seen to take only whole numbers.
};

// Of the objectives for whose number among the objectives `counts` is true.
template <class Terms>
problem_scales scales_of(const Terms& terms, std::array<change_sample, Terms::term_count>& samples,
                         auto counts) {
    problem_scales found;
    auto next = samples.begin();
    std::size_t objective = 0;
    terms.for_each([&]<class Term>(const Term& term) {
        change_sample& sample = *next++;
        if (!Term::is_constraint && counts(objective++)) {
            found.typical_change += std::abs(term.stated_factor) * sample.median();
            sample.list_clusters(std::abs(term.stated_factor), found.sizes);
            if (term.stated_factor != 0) {
                found.least_change =
                    std::min(found.least_change, std::abs(term.stated_factor) * sample.least());
            }
            found.whole = found.whole && sample.whole() && is_whole(term.stated_factor);
        }
    });
    found.typical_change = found.typical_change > 0 ? found.typical_change : 1;
    found.sizes = distinct_scales(found.sizes.empty() ? std::vector{found.typical_change} : found.sizes);
    // No gain may pay for a violation, not even one on the largest scale.
    constexpr double over_typical = 0x1p17;
    constexpr double over_largest = 0x1p10;
    found.default_weight =
        std::max(over_typical,
                 over_largest * std::exp2(std::ceil(std::log2(found.sizes.front() / found.typical_change))));
    return found;
}

// Gives each constraint a factor that makes its usual change as large as the objective's. Tells each
// term what it must know to watch its rounding errors.
template <class Terms>
void scale_terms(Terms& terms, std::array<change_sample, Terms::term_count>& samples, double typical_change) {
    auto next = samples.begin();
    terms.for_each([&]<class Term>(Term& term) {
        change_sample& sample = *next++;
        const double usual = sample.median();
        // The usual change may itself be a forbidding price.
        term.unit = usual > 0 ? std::min(1.0, usual) : 1;
        term.whole = sample.whole();
        if constexpr (Term::is_constraint) {
            term.factor = nearest_power_of_two((usual > 0 ? 1 / usual : 1) * typical_change);
        }
    });
}

// Whether a constraint of an assignment limits the groups in use, as in "at most eight sites". With the items
// spread over all groups, it then comes nearer to holding whenever two groups merge.
template <class Terms, class Encoding>
bool finds_limit_on_groups(const Terms& terms, const Encoding& encoding, const auto& fixings) {
    constexpr int merges = 6;
    const int used = std::min(encoding.size(), encoding.group_count());
    if (used < 2) {
        return false;
    }
    typename Terms::state kept;
    const auto violations = [&](int closed, int into) {
        Encoding groups = encoding;
        for (int item = 0; item < groups.size(); ++item) {
            groups.apply(reassign_move{item, item % used == closed ? into : item % used});
        }
        groups = fixings.imposed(std::move(groups));
        std::vector<double> totals;
        terms.template for_each_of<true>(kept, [&](const auto& term, auto& own) {
            term.rebuild(own, groups);
            totals.push_back(own.rows.total);
        });
        return totals;
    };
    const std::vector<double> spread = violations(0, 0);
    std::vector<bool> always_lower(spread.size(), true);
    const auto any_left = [&] {
        return std::find(always_lower.begin(), always_lower.end(), true) != always_lower.end();
    };
    random_source<> random;
    for (int merge = 0; merge < merges && any_left(); ++merge) {
        const auto [closed, into] = two_indices(used, random);
        const std::vector<double> merged = violations(closed, into);
        for (std::size_t index = 0; index < spread.size(); ++index) {
            always_lower[index] = always_lower[index] && merged[index] < spread[index];
        }
    }
    return any_left();
}

} // namespace hillwalk::detail
