#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/experiments/detail/borrowed.hpp>

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/normal.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

// Tests of significance, with the values that R 4.2 gives by default.
namespace hillwalk {
namespace experiments::detail {

// By default Boost.Math computes in long double, which takes longer to compile.
using in_doubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

struct ranking {
    std::vector<double> ranks; // From 1. Values that tie share the mean of their ranks.
    double ties = 0;           // The sum of t^3 - t over the groups of t values that tie.
};

inline std::vector<std::size_t> ascending_order(const std::vector<double>& values) {
    check_setting(std::none_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }),
                  "a test of significance cannot rank a NaN");
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::sort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
        return values[one] != values[other] ? values[one] < values[other] : one < other;
    });
    return order;
}

inline ranking ranked_values(const std::vector<double>& values) {
    const std::vector<std::size_t> order = ascending_order(values);
    ranking found{std::vector<double>(values.size())};
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        while (end < order.size() && values[order[end]] == values[order[first]]) {
            ++end;
        }
        for (std::size_t place = first; place < end; ++place) {
            found.ranks[order[place]] = static_cast<double>(first + 1 + end) / 2;
        }
        const auto tied = static_cast<double>(end - first);
        found.ties += (tied * tied * tied) - tied;
    }
    return found;
}

// The chance that the ranks 1 to `count`, each taken with a chance of a half, add up to at most `sum`.
// Boost.Math does not have this distribution.
inline double signed_rank_cdf(std::size_t sum, int count) {
    std::vector<double> subsets(sum + 1); // How many have each total.
    subsets[0] = 1;
    for (std::size_t rank = 1; rank <= static_cast<std::size_t>(count); ++rank) {
        for (std::size_t total = sum; total >= rank; --total) {
            subsets[total] += subsets[total - rank];
        }
    }
    return std::ldexp(std::accumulate(subsets.begin(), subsets.end(), 0.0), -count);
}

} // namespace experiments::detail

/// What `wilcoxon_test` finds.
struct wilcoxon_result {
    double positive_ranks = 0; ///< The sum of the ranks of the positive differences. R calls it V.
    double negative_ranks = 0; ///< The same of the negative ones.
    int pairs = 0;             ///< The differences that are not zero.
    bool exact = false;        ///< Whether the p-value is exact, and not from the normal distribution.
    double p_value = 1;        ///< The chance of sums at least as unequal, if neither sign is favored.
};

/// Wilcoxon's signed-rank test (1945), two-sided, on the differences within pairs. Zeros are left out. The
/// p-value is exact for fewer than 50 differences without zeros and ties. Otherwise it is the normal
/// approximation, corrected for ties and for continuity. Throws `invalid_setting` for a NaN.
inline wilcoxon_result wilcoxon_test(const std::vector<double>& differences) {
    using namespace experiments::detail;
    std::vector<double> sizes;
    for (const double difference : differences) {
        if (difference != 0) {
            sizes.push_back(std::abs(difference));
        }
    }
    const ranking ranked = ranked_values(sizes);
    wilcoxon_result found;
    for (const double difference : differences) {
        if (difference != 0) {
            (difference > 0 ? found.positive_ranks : found.negative_ranks) +=
                ranked.ranks[static_cast<std::size_t>(found.pairs++)];
        }
    }
    if (found.pairs == 0) {
        return found;
    }
    const double smaller = std::min(found.positive_ranks, found.negative_ranks);
    found.exact = found.pairs < 50 && ranked.ties == 0 && sizes.size() == differences.size();
    double tail = 0;
    if (found.exact) {
        tail = signed_rank_cdf(static_cast<std::size_t>(smaller), found.pairs);
    } else {
        const double count = found.pairs;
        const double variance = (count * (count + 1) * ((2 * count) + 1) / 24) - (ranked.ties / 48);
        tail = cdf(boost::math::normal_distribution<double, in_doubles>(count * (count + 1) / 4,
                                                                        std::sqrt(variance)),
                   smaller + 0.5);
    }
    found.p_value = std::min(1.0, 2 * tail);
    return found;
}

/// Holm's correction (1979) of the p-values of several tests, in their order. If those below some level are
/// called significant, the chance of even one false claim is at most that level.
inline std::vector<double> holm_correction(std::vector<double> p_values) {
    auto tests_left = static_cast<double>(p_values.size());
    double largest = 0;
    for (const std::size_t index : experiments::detail::ascending_order(p_values)) {
        largest = std::max(largest, std::min(1.0, tests_left * p_values[index]));
        p_values[index] = largest;
        tests_left -= 1;
    }
    return p_values;
}

/// What `friedman_test` finds.
struct friedman_result {
    std::vector<double> mean_ranks{}; ///< Of each column. The smallest value of a row has the rank 1.
    double chi_squared = 0;           ///< The statistic, corrected for ties.
    int degrees_of_freedom = 0;       ///< One less than the columns.
    double p_value = 1;               ///< The chance of ranks at least as unequal, if all columns are alike.
};

/// Friedman's test (1937) on a table with a row for each instance and a column for each search. The p-value
/// is from the chi-squared distribution, and is 1 if all values of each row tie. Throws `invalid_setting` for
/// an empty table, for rows of different lengths, and for a NaN.
inline friedman_result friedman_test(const std::vector<std::vector<double>>& rows) {
    using namespace experiments::detail;
    check_setting(!rows.empty() && !rows.front().empty(), "friedman_test: the table is empty");
    const std::size_t columns = rows.front().size();
    friedman_result found{.mean_ranks = std::vector<double>(columns),
                          .degrees_of_freedom = static_cast<int>(columns) - 1};
    double ties = 0;
    for (const std::vector<double>& row : rows) {
        check_setting(row.size() == columns, "friedman_test: the rows differ in length");
        const ranking ranked = ranked_values(row);
        ties += ranked.ties;
        for (std::size_t column = 0; column < columns; ++column) {
            found.mean_ranks[column] += ranked.ranks[column];
        }
    }
    const auto n = static_cast<double>(rows.size());
    const auto k = static_cast<double>(columns);
    double squares = 0;
    for (double& rank : found.mean_ranks) {
        squares += std::pow(rank - (n * (k + 1) / 2), 2);
        rank /= n;
    }
    if (squares > 0) {
        found.chi_squared = 12 * squares / ((n * k * (k + 1)) - (ties / (k - 1)));
        const boost::math::chi_squared_distribution<double, in_doubles> chance(k - 1);
        found.p_value = cdf(complement(chance, found.chi_squared));
    }
    return found;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
