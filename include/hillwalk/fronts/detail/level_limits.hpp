#pragma once

#include <hillwalk/declared/detail/ranked_sums.hpp>
#include <hillwalk/encodings/detail/fit.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>

namespace hillwalk::detail {

// The sum on each level of a declared problem, free of the rounding errors of its caches.
template <class Sums>
auto sums_from_scratch(const auto& problem, const auto& values) {
    check_sizes(problem.encoding(), values);
    typename Sums::amounts sums{};
    Sums::for_each_objective(problem.terms(), [&](const auto& term, std::size_t level) {
        sums[level] += term.stated_factor * term.total(nullptr, values);
    });
    return sums;
}

// The term of a constraint on the levels of a declared problem. It has a row for each, which amounts to its
// sum's excess over a limit, in usual changes of that sum. Terms cannot see each other's caches, so it keeps
// those of the objectives a second time.
template <class Problem, class Sums>
class level_limits {
    using amounts = typename Sums::amounts;

public:
    using cache_type = typename Sums::state;

    level_limits(std::shared_ptr<const Problem> problem, const amounts& limits)
        : problem_(std::move(problem)), limits_(limits) {
        constexpr double rounding_share = 1e-12;
        for (std::size_t level = 0; level < limits.size(); ++level) {
            const double usual = problem_->scales(level).front();
            limits_[level] += rounding_share * (std::abs(limits[level]) + usual);
            per_unit_[level] = 1 / usual;
        }
    }

    static int row_count() { return Sums::count; }

    [[nodiscard]] double amount(const auto& values, int row) const {
        return excess(row, sums_from_scratch<Sums>(*problem_, values)[row]);
    }

    [[nodiscard]] double cached_amount(const cache_type& cache, int row) const {
        return excess(row, Sums::sums(terms(), cache)[row]);
    }

    [[nodiscard]] cache_type start(const auto& values, const auto& /*rows*/) const {
        cache_type cache;
        terms().template for_each_of<false>(cache,
                                            [&](const auto& term, auto& own) { term.rebuild(own, values); });
        return cache;
    }

    [[nodiscard]] double delta(const cache_type& cache, const auto& step, const auto& rows) const {
        const amounts before = Sums::sums(terms(), cache);
        const amounts change = Sums::deltas(terms(), cache, step);
        double sum = 0;
        for (int row = 0; row < row_count(); ++row) {
            sum += rows.weight(row) * (excess(row, before[row] + change[row]) - excess(row, before[row]));
        }
        return sum;
    }

    void apply(cache_type& cache, const auto& step, auto& rows) const {
        const amounts before = Sums::sums(terms(), cache);
        terms().template for_each_of<false>(cache,
                                            [&](const auto& term, auto& own) { term.apply(own, step); });
        const amounts after = Sums::sums(terms(), cache);
        for (int row = 0; row < row_count(); ++row) {
            rows.record(row, excess(row, before[row]), excess(row, after[row]));
        }
    }

private:
    [[nodiscard]] const auto& terms() const { return problem_->terms(); }

    // A violation must be finite. An infinite sum forbids the solution anyway.
    [[nodiscard]] double excess(int row, double sum) const {
        return sum > limits_[row] && sum < HUGE_VAL ? (sum - limits_[row]) * per_unit_[row] : 0;
    }

    std::shared_ptr<const Problem> problem_;
    amounts limits_;
    amounts per_unit_{};
};

} // namespace hillwalk::detail
